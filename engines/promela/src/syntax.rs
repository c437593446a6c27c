//! How the statements of a body are nested. The parser writes this, and the compiler flattens it.

use crate::source::Token;

pub(crate) type Sequence = Vec<Item>;

pub(crate) struct Item {
    pub labels: Vec<Token>,
    pub line: u32,
    pub form: Form,
}

/// The numbers are those of statements in the program's code.
pub(crate) enum Form {
    Simple(u32),
    Else(u32),
    Goto(u32, Token),
    Break(u32, Token),
    /// `if` or `do`, and the statement that stands for leaving it.
    Choice {
        options: Vec<Sequence>,
        is_loop: bool,
        exit: u32,
    },
    Block(Sequence),
    Atomic(Sequence),
    DStep(Sequence),
    /// The main part, and the escape.
    Unless(Box<[Item; 2]>),
}

/// The body of a proctype, and the statement that removes its process.
pub(crate) struct Body {
    pub proctype: usize,
    pub name: Token,
    pub items: Sequence,
    pub exit: u32,
}
