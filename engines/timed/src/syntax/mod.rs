//! From a text to a tree, by recursive descent. Expressions, types, declarations and statements
//! are all one kind of node.

mod cursor;
mod declarations;
mod expressions;
mod labels;
mod statements;

use std::ops::Range;

use trackside_checker::Diagnostic;

pub(crate) use self::cursor::{MAX_DEPTH, Parser, is_name};
pub(crate) use self::labels::Quantifier;
use crate::operator::Op;

/// A part of a text. What its parts are depends on its kind.
#[derive(Clone)]
pub(crate) struct Node<'a> {
    pub kind: Kind,
    /// The name that it uses or declares.
    pub name: &'a str,
    pub parts: Vec<Self>,
    pub span: Range<usize>,
    /// The whole text, in which the span is counted.
    pub source: &'a str,
    pub depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Number(i32),
    /// Of a value or of a type.
    Name,
    Deadlock,
    Not,
    Negate,
    Binary(Op),
    /// Any number of operands.
    And,
    Or,
    Imply,
    /// A condition and two branches, as an expression.
    Choice,
    /// A place and a value, which the operator combines with the old one.
    Assign(Option<Op>),
    /// `x++` or `x--`, which give the old value.
    Step(Op),
    Index,
    Field,
    /// What is called, and then the arguments.
    Call,
    /// These bind their name to each value of a type, in a body.
    Forall,
    Exists,
    Sum,
    /// Values in braces.
    List,

    /// With its bounds, if it has any.
    Int,
    Scalar,
    Bool,
    Clock,
    Void,
    Channel {
        is_urgent: bool,
        is_broadcast: bool,
    },
    /// Its fields, as variables.
    Struct,
    /// The type of an element, and the size.
    Array,
    Const,

    /// A type, and perhaps a first value.
    Variable,
    /// A parameter with `&`.
    Reference,
    Typedef,
    /// The type of the result, the parameters and the body.
    Function,
    /// The use of a template, and then its own parameters.
    Instance,
    /// Lists of channels, from low to high.
    Priorities,
    /// Lists of processes, from low to high.
    System,

    Block,
    If,
    /// The condition, the body, and what follows each round.
    While,
    DoWhile,
    /// Binds its name to each value of a type, for a body.
    Each,
    Return,
    Break,
    Continue,
}

impl<'a> Node<'a> {
    /// As it was written.
    pub fn text(&self) -> &'a str {
        self.source.get(self.span.clone()).unwrap_or_default()
    }

    pub fn mistake(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).at(self.source, self.span.clone())
    }
}
