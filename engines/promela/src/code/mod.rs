//! A program in the form in which it runs. Variables are bits at known offsets in a state, and
//! each proctype is a graph of places with statements on its edges.

mod expr;
mod statement;

use std::ops::Range;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;
use trackside_checker::formula::Formula;

pub(crate) use self::expr::{Expr, Index, Pattern, Receive, Reference, Remote, Table};
pub(crate) use self::statement::{Action, Edge, Place, Run, Statement, Turn};

/// 64 kB.
pub(crate) const MAX_STATE_BITS: u32 = 8 << 16;
pub(crate) const MAX_PROCESSES: usize = 255;
pub(crate) const MAX_CHANNELS: usize = 255;
/// A state's first word is the machine's own, and the globals follow.
pub(crate) const HEADER_BITS: u32 = 64;

/// What to say of a claim that [is misread](Claim::is_misread).
pub(crate) const MISREAD: &str = "In SPIN, [] and <> bind tighter than a comparison. So this \
    claim compares a formula with a number, and says nothing about the program. Add brackets, \
    as in [] (x != 3).";

#[derive(Default)]
pub(crate) struct Code {
    pub names: FxHashMap<Arc<str>, Meaning>,
    pub variables: Vec<Variable>,
    pub records: Vec<Record>,
    /// For each kind of `mtype`, its name and those of its values from 1. The first has no name.
    pub mtypes: Vec<(Arc<str>, Vec<Arc<str>>)>,
    pub globals: Scope,
    /// With the never claims and the `trace` block, which are never started.
    pub proctypes: Vec<Proctype>,
    /// The proctype of each process at the start.
    pub active: Vec<usize>,
    pub statements: Vec<Statement>,
    pub places: Vec<Place>,
    pub place_bits: u32,
    pub claims: Vec<Claim>,
    /// The expressions in `ltl` blocks, under their names as facts.
    pub atoms: FxHashMap<Arc<str>, Expr>,
    /// The `trace` or `notrace` block.
    pub monitor: Option<usize>,
    /// If so, a process's first byte is its priority.
    pub has_priorities: bool,
    pub has_last: bool,
    pub has_timeout: bool,
    /// The last `d_step` that passed the limit on operations: its state, its process and the
    /// statement to blame. A trace through it is replayed several times, and need not wait again.
    pub endless: Mutex<(Vec<u64>, usize, u32)>,
    /// Whether there is one, so that threads need not queue for the lock.
    pub has_endless: AtomicBool,
}

#[derive(Clone, Copy)]
pub(crate) enum Meaning {
    Variable(u32),
    Constant(i32),
    Record(usize),
    Proctype(usize),
}

/// Room for one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    pub bits: u8,
    pub sort: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Unsigned,
    Signed,
    Bool,
    Mtype(u8),
    Channel,
}

#[derive(Clone, Copy)]
pub(crate) enum Type {
    Cell(Cell),
    Record(usize),
}

/// A variable, or a field of a record.
#[derive(Clone)]
pub(crate) struct Variable {
    pub name: Arc<str>,
    pub kind: Type,
    /// That of an array.
    pub length: Option<u32>,
    pub offset: u32,
    pub bits: u32,
    /// The proctype of a local.
    pub owner: Option<usize>,
    pub is_hidden: bool,
    pub initial: Initial,
}

#[derive(Clone)]
pub(crate) enum Initial {
    /// One for each element. The last goes on to the end, and none is 0.
    Values(Vec<Expr>),
    /// A new channel with this capacity and these fields.
    Channel(u32, Arc<[Cell]>),
}

pub(crate) struct Record {
    pub fields: Vec<Variable>,
    pub bits: u32,
    pub depth: usize,
}

/// The globals, or the locals of a proctype.
#[derive(Default)]
pub(crate) struct Scope {
    pub bits: u32,
    pub variables: Vec<u32>,
    pub channels: Vec<Channel>,
}

/// A count of messages, and after it the messages from the oldest.
pub(crate) struct Channel {
    pub name: String,
    pub offset: u32,
    pub capacity: u32,
    pub count_bits: u32,
    pub fields: Arc<[Cell]>,
    pub message_bits: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Process,
    Never,
    Trace,
    NoTrace,
}

#[derive(Default)]
pub(crate) struct Proctype {
    pub name: Arc<str>,
    pub role: Role,
    pub locals: Scope,
    /// How many of the locals are parameters.
    pub parameters: usize,
    pub provided: Option<Expr>,
    pub priority: Option<i32>,
    pub labels: Vec<Arc<str>>,
    pub statements: Range<usize>,
    /// It starts at the first.
    pub places: Range<usize>,
}

/// An `ltl` block or a never claim.
pub(crate) struct Claim {
    pub name: String,
    pub line: u32,
    pub body: ClaimBody,
    /// Whether it does not say what it seems to.
    pub is_misread: bool,
}

pub(crate) enum ClaimBody {
    Ltl(Formula),
    Never(usize),
}

/// One number in a variable.
pub(crate) struct Leaf<'c> {
    pub offset: u32,
    pub cell: Cell,
    /// The variable or field that it is, or is an element of.
    pub of: &'c Variable,
    pub element: usize,
    /// Such as `a[1].b`, if that was asked for.
    pub name: &'c str,
}

impl Cell {
    pub const BYTE: Self = Self { bits: 8, sort: Sort::Unsigned };

    /// A number as it is after being stored here.
    #[inline(always)]
    pub fn cut(self, value: i32) -> i32 {
        let spare = 32 - u32::from(self.bits);
        match self.sort {
            Sort::Signed => (value << spare) >> spare,
            _ => ((value as u32) << spare >> spare) as i32,
        }
    }
}

impl Channel {
    /// Where a message starts, from the start of the channel.
    #[inline(always)]
    pub fn slot(&self, index: u32) -> u32 {
        self.count_bits + index * self.message_bits
    }
}

impl Code {
    pub fn bits_of(&self, kind: Type) -> u32 {
        match kind {
            Type::Cell(cell) => cell.bits.into(),
            Type::Record(record) => self.records[record].bits,
        }
    }

    pub fn scope(&self, owner: Option<usize>) -> &Scope {
        owner.map_or(&self.globals, |proctype| &self.proctypes[proctype].locals)
    }

    /// Calls `each` with every number in a variable, in order.
    pub fn leaves(&self, variable: &Variable, is_named: bool, each: &mut dyn FnMut(Leaf)) {
        self.leaves_from(variable, 0, is_named.then_some(""), each);
    }

    fn leaves_from(
        &self,
        of: &Variable,
        base: u32,
        path: Option<&str>,
        each: &mut dyn FnMut(Leaf),
    ) {
        for element in 0..of.length.unwrap_or(1) {
            let offset = base + of.offset + element * self.bits_of(of.kind);
            let name = path.map(|path| {
                let index = of.length.map_or(String::new(), |_| format!("[{element}]"));
                format!("{path}{}{}{index}", if path.is_empty() { "" } else { "." }, of.name)
            });
            match of.kind {
                Type::Cell(cell) => {
                    let name = name.as_deref().unwrap_or_default();
                    each(Leaf { offset, cell, of, element: element as usize, name });
                }
                Type::Record(record) => {
                    for field in &self.records[record].fields {
                        self.leaves_from(field, offset, name.as_deref(), each);
                    }
                }
            }
        }
    }

    /// The offset and cell of each number in a value of some type.
    pub fn cells(&self, kind: Type) -> Vec<(u32, Cell)> {
        let mut cells = Vec::new();
        match kind {
            Type::Cell(cell) => cells.push((0, cell)),
            Type::Record(record) => {
                for field in &self.records[record].fields {
                    self.leaves(field, false, &mut |leaf| cells.push((leaf.offset, leaf.cell)));
                }
            }
        }
        cells
    }

    /// The same for the parameters of a proctype.
    pub fn parameter_cells(&self, proctype: usize) -> Vec<(u32, Cell)> {
        let (proctype, mut cells) = (&self.proctypes[proctype], Vec::new());
        for &variable in &proctype.locals.variables[..proctype.parameters] {
            let variable = &self.variables[variable as usize];
            self.leaves(variable, false, &mut |leaf| cells.push((leaf.offset, leaf.cell)));
        }
        cells
    }

    /// The expressions that variables and fields start with.
    pub fn first_values(&self) -> impl Iterator<Item = &Expr> {
        let all = self.variables.iter().chain(self.records.iter().flat_map(|it| &it.fields));
        all.flat_map(|variable| match &variable.initial {
            Initial::Values(values) => &values[..],
            Initial::Channel(..) => &[],
        })
    }

    /// For each variable, whether some statement stores into it.
    pub fn written(&self) -> Vec<bool> {
        let mut is_written = vec![false; self.variables.len()];
        let targets = self.statements.iter().flat_map(Statement::targets);
        targets.for_each(|it| is_written[it.variable as usize] = true);
        is_written
    }

    #[inline(always)]
    pub fn statement(&self, edge: &Edge) -> &Statement {
        &self.statements[edge.statement as usize]
    }
}
