//! Expressions and statements without clock values, as a tree. What is constant is folded.

use crate::operator::Op;

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Expr {
    pub instruction: Instruction,
    pub parts: Box<[Self]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Instruction {
    Constant(i32),
    /// The value at a known address.
    Cell(u32),
    /// Whether the process whose location is at an address is in this one.
    At(u32, i32),
    /// The value at the address that its part gives.
    Load,
    /// From the address of an array and an index, the address of an element.
    Element {
        low: i32,
        count: u32,
        stride: u32,
    },
    Binary(Op),
    Not,
    All,
    Any,
    Sum,
    Choice,
    /// An address and a value.
    Store {
        op: Option<Op>,
        gives_old: bool,
    },
    /// To an address, from an address, this many cells.
    Copy(u32),
    /// Whether this many cells are the same at two addresses.
    Same(u32),
    /// Gives this many cells at an address their default values.
    Clear(u32),
    /// Gives the address of the result.
    Call(u32),
    /// An argument that is passed by reference, and yet has no lasting address.
    Temporary,
    /// Gives the value of its last part.
    Block,
    /// The condition, the body, and perhaps what follows each round.
    Loop {
        tests_first: bool,
    },
    Jump(Jump),
    /// A query has named a process that is not there.
    NoProcess,
}

/// Why a statement ends early.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Jump {
    Return,
    Break,
    Continue,
    Error,
}

impl Expr {
    pub fn new(instruction: Instruction, parts: Vec<Self>) -> Self {
        Self { instruction, parts: parts.into() }
    }

    pub fn leaf(instruction: Instruction) -> Self {
        Self { instruction, parts: Box::default() }
    }

    pub fn number(value: i32) -> Self {
        Self::leaf(Instruction::Constant(value))
    }

    pub fn address(address: usize) -> Self {
        Self::number(address as i32)
    }

    pub fn constant(&self) -> Option<i32> {
        if let Instruction::Constant(value) = self.instruction { Some(value) } else { None }
    }

    /// What cannot be worked out is left to fail if it is ever run.
    pub fn binary(op: Op, a: Self, b: Self) -> Self {
        match a.constant().zip(b.constant()).and_then(|(a, b)| op.apply(a, b).ok()) {
            Some(value) => Self::number(value),
            None if matches!(op, Op::Add | Op::Subtract) && b.constant() == Some(0) => a,
            None => Self::new(Instruction::Binary(op), vec![a, b]),
        }
    }

    pub fn not(self) -> Self {
        match self.constant() {
            Some(value) => Self::number((value == 0).into()),
            None => Self::new(Instruction::Not, vec![self]),
        }
    }

    pub fn negative(self) -> Self {
        Self::binary(Op::Subtract, Self::number(0), self)
    }

    /// "And" or "or", from left to right.
    pub fn connective(is_all: bool, parts: Vec<Self>) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match part.constant() {
                Some(value) if (value != 0) == is_all => {}
                Some(_) => {
                    kept.push(part);
                    break;
                }
                None => kept.push(part),
            }
        }
        match kept.first().map(Self::constant) {
            None => Self::number(is_all.into()),
            Some(Some(_)) => Self::number((!is_all).into()),
            Some(None) => Self::new(if is_all { Instruction::All } else { Instruction::Any }, kept),
        }
    }

    pub fn choice(condition: Self, yes: Self, no: Self) -> Self {
        match condition.constant() {
            Some(0) => no,
            Some(_) => yes,
            None => Self::new(Instruction::Choice, vec![condition, yes, no]),
        }
    }

    pub fn store(address: Self, value: Self) -> Self {
        Self::new(Instruction::Store { op: None, gives_old: false }, vec![address, value])
    }

    /// The number of its nodes.
    pub fn size(&self) -> usize {
        1 + self.parts.iter().map(Self::size).sum::<usize>()
    }

    /// Whether it calls a function.
    pub fn has_call(&self) -> bool {
        matches!(self.instruction, Instruction::Call(_)) || self.parts.iter().any(Self::has_call)
    }

    /// Whether this address may be in a function's result, which the next call overwrites.
    pub fn is_in_result(&self) -> bool {
        match self.instruction {
            Instruction::Call(_) => true,
            Instruction::Element { .. } | Instruction::Binary(Op::Add) => {
                self.parts[0].is_in_result()
            }
            Instruction::Choice => self.parts[1..].iter().any(Self::is_in_result),
            _ => false,
        }
    }

    /// Some address in the variable that this address is in, if that is known.
    pub fn base(&self) -> Option<usize> {
        match self.instruction {
            Instruction::Constant(address) => usize::try_from(address).ok(),
            Instruction::Element { .. } | Instruction::Binary(Op::Add) => self.parts[0].base(),
            _ => None,
        }
    }
}
