//! The compiled form of declarations and expressions.
//!
//! Every number, clock and channel has a cell at a fixed address. That goes for the variables of
//! functions too, since a function cannot call itself.

mod condition;
mod expr;
mod run;
mod types;

use std::cell::RefCell;
use std::rc::Rc;

pub(crate) use self::condition::{Comparison, Condition};
pub(crate) use self::expr::{Expr, Instruction, Jump};
pub(crate) use self::run::Runner;
pub(crate) use self::types::{Shape, Type};

#[derive(Clone, Default)]
pub(crate) struct Code {
    pub cells: Vec<Cell>,
    /// The value in each cell. A clock's is its number, from 1, and a channel's is its address.
    /// Whoever runs code first copies a state into it.
    pub memory: RefCell<Vec<i32>>,
    /// The addresses of the cells that make up the discrete part of a state.
    pub slots: Vec<usize>,
    /// The address of each clock.
    pub clocks: Vec<usize>,
    /// In order of address.
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
}

#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub role: Role,
    pub low: i32,
    pub high: i32,
    /// Whether any number but 0 is stored as 1.
    pub is_bool: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    State,
    /// A function's own.
    Scratch,
    Constant,
    Clock,
    /// With its priority, if it has been given one.
    Channel(Option<u32>),
}

/// A run of cells with a name.
#[derive(Clone)]
pub(crate) struct Variable {
    /// With that of its process before it, if it has one.
    pub name: String,
    pub process: Option<usize>,
    pub address: usize,
    pub of: Rc<Type>,
}

#[derive(Clone)]
pub(crate) struct Function {
    pub name: String,
    pub parameters: Vec<Parameter>,
    /// The address and the type of its result.
    pub result: (usize, Rc<Type>),
    pub body: Expr,
    pub effects: Effects,
}

#[derive(Clone)]
pub(crate) struct Parameter {
    pub address: usize,
    pub of: Rc<Type>,
    /// Whether its cell holds an address. If it is constant, the next cells can hold a value for
    /// it to point at.
    pub is_reference: bool,
    pub is_const: bool,
}

/// What running some code may do.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effects {
    pub reads_state: bool,
    pub writes_state: bool,
    pub writes_references: bool,
    /// How deep the functions that it calls are nested.
    pub depth: usize,
}

impl Code {
    /// The variable that a cell belongs to.
    pub fn variable_at(&self, address: usize) -> &Variable {
        let after = self.variables.partition_point(|it| it.address <= address);
        &self.variables[after.saturating_sub(1)]
    }

    /// A cell as an expression, such as `Gate.list[2]`.
    pub fn name_at(&self, address: usize) -> String {
        let Variable { name, address: first, of, .. } = self.variable_at(address);
        format!("{name}{}", of.path_to(address - first))
    }

    /// The rows of a matrix for its clocks.
    pub fn rows(&self) -> usize {
        self.clocks.len() + 1
    }
}

impl Cell {
    /// What it holds if it is given nothing: 0, or else the least that it can.
    pub fn default_value(self) -> i32 {
        if (self.low..=self.high).contains(&0) { 0 } else { self.low }
    }
}
