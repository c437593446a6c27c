//! Expressions, with their names looked up.

use std::ops::Range;
use std::sync::Arc;

use trackside_checker::formula::Op;

use super::Cell;
use crate::operator::Binary;

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Constant(i32),
    Load(Reference),
    /// The operators with one operand are written as these too: `!x` is `x == 0`.
    Binary(Binary, Box<[Expr; 2]>),
    Conditional(Box<[Expr; 3]>),
    Length(Box<Expr>),
    IsFull(Box<Expr>),
    Poll(Box<Receive>),
    Pid,
    /// `_nr_pr`, which is also the value of `run`.
    ProcessCount,
    Timeout,
    Last,
    NonProgress,
    Enabled(Box<Expr>),
    PlaceOf(Box<Expr>),
    PriorityOf(Box<Expr>),
    At(Box<Remote>, Arc<str>),
    Remote(Box<Remote>, Reference),
    Table(Box<Table>),
    /// Only while an `ltl` block is read: an operator of the formula, and the tokens of each operand.
    Logic(Op, Vec<(Expr, Range<usize>)>),
}

/// The name of a channel, such as `link[(i + 1) % N]`, worked out for each value of the one byte
/// that it turns on.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// A plain local, or the pid.
    pub key: Expr,
    /// 0 where the name goes wrong.
    pub channels: [u8; 256],
    pub name: Expr,
}

/// A process of some proctype: that with a pid, or else the oldest.
#[derive(Clone, Debug)]
pub(crate) struct Remote {
    pub proctype: usize,
    pub pid: Option<Expr>,
}

/// A variable, or an element or a field of one.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub variable: u32,
    pub is_local: bool,
    /// In bits, from the start of the state or of the process's locals.
    pub offset: u32,
    pub cell: Cell,
    /// Those that are not constant.
    pub indices: Box<[Index]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Index {
    pub value: Expr,
    pub count: u32,
    pub stride: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Receive {
    pub channel: Expr,
    pub fields: Vec<Pattern>,
    /// `??`
    pub is_random: bool,
    /// `?<…>`
    pub leaves_message: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Pattern {
    Match(Expr),
    Store(Reference),
    Discard,
}

impl Reference {
    pub fn visit_indices<'e>(&'e self, each: &mut dyn FnMut(&'e Expr)) {
        self.indices.iter().for_each(|index| index.value.visit(each));
    }
}

impl Receive {
    pub fn visit<'e>(&'e self, each: &mut dyn FnMut(&'e Expr)) {
        self.channel.visit(each);
        for field in &self.fields {
            match field {
                Pattern::Match(value) => value.visit(each),
                Pattern::Store(target) => target.visit_indices(each),
                Pattern::Discard => {}
            }
        }
    }
}

impl Expr {
    /// An operation, which is worked out now if it can be.
    pub fn binary(operator: Binary, left: Self, right: Self) -> Self {
        if let (&Self::Constant(left), &Self::Constant(right)) = (&left, &right)
            && let Some(value) = operator.apply(left, right)
        {
            return Self::Constant(value);
        }
        Self::Binary(operator, Box::new([left, right]))
    }

    pub fn negated(self) -> Self {
        Self::binary(Binary::Equal, self, Self::Constant(0))
    }

    /// Calls `each` with this and with every expression in it.
    pub fn visit<'e>(&'e self, each: &mut dyn FnMut(&'e Self)) {
        if let Self::Table(table) = self {
            return table.name.visit(each);
        }
        each(self);
        match self {
            Self::Load(reference) => reference.visit_indices(each),
            Self::Binary(_, operands) => operands.iter().for_each(|it| it.visit(each)),
            Self::Conditional(operands) => operands.iter().for_each(|it| it.visit(each)),
            Self::Length(it)
            | Self::IsFull(it)
            | Self::Enabled(it)
            | Self::PlaceOf(it)
            | Self::PriorityOf(it) => it.visit(each),
            Self::Poll(receive) => receive.visit(each),
            Self::At(remote, _) => remote.pid.iter().for_each(|it| it.visit(each)),
            Self::Remote(remote, reference) => {
                remote.pid.iter().for_each(|it| it.visit(each));
                reference.visit_indices(each);
            }
            _ => {}
        }
    }

    /// Whether some expression in it passes a test.
    pub fn contains(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        let mut is_found = false;
        self.visit(&mut |it| is_found |= test(it));
        is_found
    }
}
