//! What an expression can be, and how it becomes what its context needs.

use std::rc::Rc;

use trackside_checker::words::quoted;
use trackside_checker::{Diagnostic, Result};

use super::Compiler;
use crate::code::{Comparison, Condition, Effects, Expr, Instruction, Role, Runner, Shape, Type};
use crate::operator::Op;
use crate::syntax::Node;

pub(super) enum Value {
    Number(Expr),
    Place(Place),
    Clocks(Clocks),
    /// A truth that depends on clocks.
    Timed(Condition),
}

/// A variable, or a part of one.
pub(super) struct Place {
    pub address: Expr,
    pub of: Rc<Type>,
    pub is_const: bool,
    /// What writing to it does.
    pub root: Root,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Root {
    Local,
    Reference,
    State,
}

/// `plus - minus + offset`, of two clocks and a number.
pub(super) struct Clocks {
    plus: Option<Expr>,
    minus: Option<Expr>,
    offset: Expr,
}

impl From<Condition> for Value {
    fn from(condition: Condition) -> Self {
        if let Condition::Data(expr) = condition {
            Self::Number(expr)
        } else {
            Self::Timed(condition)
        }
    }
}

impl Value {
    pub fn has_clock(&self) -> bool {
        matches!(self, Self::Clocks(_))
            || matches!(self, Self::Place(it) if it.of.shape == Shape::Clock)
    }

    pub fn unfit(&self, node: &Node, wanted: &str) -> Diagnostic {
        let noun = match self {
            Self::Number(_) => "a value",
            Self::Place(place) => place.of.noun(),
            Self::Clocks(_) => "a sum with a clock",
            Self::Timed(_) => "a condition on clocks",
        };
        let mistake =
            node.mistake(format!("{} is {noun}, where {wanted} is needed.", quoted(node.text())));
        match self.has_clock() || matches!(self, Self::Timed(_)) {
            true => mistake.with_hint(
                "A clock can be set to a number, and compared in a guard, an invariant or a query.",
            ),
            false => mistake,
        }
    }
}

impl Clocks {
    pub fn combined(self, op: Op, other: Self, node: &Node) -> Result<Self> {
        let (plus, minus) =
            if op == Op::Add { (other.plus, other.minus) } else { (other.minus, other.plus) };
        if self.plus.is_some() && plus.is_some() || self.minus.is_some() && minus.is_some() {
            return Err(node.mistake("A sum of two clocks is beyond timed automata."));
        }
        let offset = Expr::binary(op, self.offset, other.offset);
        Ok(Self { plus: self.plus.or(plus), minus: self.minus.or(minus), offset })
    }

    /// How it compares with 0.
    pub fn compared(self, op: Op) -> Condition {
        let [x, y] = [self.plus, self.minus].map(|clock| clock.unwrap_or(Expr::number(0)));
        let limit = self.offset.negative();
        let below = |is_strict| {
            Condition::Clocks(Box::new(Comparison {
                x: x.clone(),
                y: y.clone(),
                limit: limit.clone(),
                is_strict,
            }))
        };
        match op {
            Op::Less | Op::AtMost => below(op == Op::Less),
            Op::Greater | Op::AtLeast => below(op == Op::AtLeast).not(),
            Op::Equal => Condition::All(vec![below(false), below(true).not()]),
            _ => Condition::Any(vec![below(true), below(false).not()]),
        }
    }
}

impl Compiler<'_> {
    /// What is in a cell. For a clock or a channel that is which one it is.
    pub(super) fn load(&self, address: Expr) -> Expr {
        match address.constant().map(|it| it as usize) {
            Some(at) if matches!(self.code.cells[at].role, Role::State | Role::Scratch) => {
                Expr::leaf(Instruction::Cell(at as u32))
            }
            Some(at) => Expr::number(self.code.memory.borrow()[at]),
            None => Expr::new(Instruction::Load, vec![address]),
        }
    }

    pub(super) fn as_number(&self, value: Value, node: &Node) -> Result<Expr> {
        match value {
            Value::Number(expr) => Ok(expr),
            Value::Place(place) if place.of.is_number() => Ok(self.load(place.address)),
            other => Err(other.unfit(node, "a number")),
        }
    }

    pub(super) fn as_clocks(&self, value: Value, node: &Node) -> Result<Clocks> {
        let (plus, offset) = match value {
            Value::Clocks(clocks) => return Ok(clocks),
            Value::Place(it) if it.of.shape == Shape::Clock => {
                (Some(self.load(it.address)), Expr::number(0))
            }
            other => (None, self.as_number(other, node)?),
        };
        Ok(Clocks { plus, minus: None, offset })
    }

    pub(super) fn as_condition(&self, value: Value, node: &Node) -> Result<Condition> {
        match value {
            Value::Timed(condition) => Ok(condition),
            other => self.as_number(other, node).map(Condition::Data),
        }
    }

    pub(super) fn number(&mut self, node: &Node) -> Result<Expr> {
        let value = self.value(node)?;
        self.as_number(value, node)
    }

    pub(super) fn condition(&mut self, node: &Node) -> Result<Condition> {
        let value = self.value(node)?;
        let condition = self.as_condition(value, node)?;
        if let Some((_, all)) = self.watched.iter_mut().find(|it| it.0 == node.span) {
            all.push(condition.clone());
        }
        Ok(condition)
    }

    /// A condition that changes nothing.
    pub fn test(&mut self, node: &Node) -> Result<Condition> {
        self.effects = Effects::default();
        let condition = self.condition(node)?;
        self.refuse_writes(node).map(|()| condition)
    }

    pub(super) fn refuse_writes(&self, node: &Node) -> Result<()> {
        if !self.effects.writes_state {
            return Ok(());
        }
        let mistake =
            node.mistake("This changes a variable, which only an assignment label may do.");
        Err(mistake.with_hint("To compare, write “==”."))
    }

    pub(super) fn place(&mut self, node: &Node, wanted: &str) -> Result<Place> {
        match self.value(node)? {
            Value::Place(place) => Ok(place),
            other => Err(other.unfit(node, wanted)),
        }
    }

    /// A number that is known before the model runs.
    pub(super) fn constant(&mut self, node: &Node) -> Result<i32> {
        let outer = std::mem::take(&mut self.effects);
        let expr = self.number(node)?;
        let Effects { reads_state, writes_state, .. } = std::mem::replace(&mut self.effects, outer);
        if expr.constant().is_none() && (reads_state || writes_state || !self.is_closed(&expr)) {
            return Err(node.mistake(format!("{} is not constant.", quoted(node.text()))));
        }
        self.run_now(&expr, node)
    }

    /// Whether it reads no variable of the function at hand.
    pub(super) fn is_closed(&self, expr: &Expr) -> bool {
        let is_scratch = |at: usize| self.code.cells[at].role == Role::Scratch;
        match expr.instruction {
            Instruction::Cell(at) => !is_scratch(at as usize),
            Instruction::Load if expr.parts[0].base().is_some_and(is_scratch) => false,
            _ => expr.parts.iter().all(|part| self.is_closed(part)),
        }
    }

    pub(super) fn run_now(&mut self, expr: &Expr, node: &Node) -> Result<i32> {
        let mut runner = Runner::new(&self.code, &[]);
        let (value, operations) = (runner.value(expr), runner.operations);
        drop(runner);
        let value = value.map_err(|error| node.mistake(format!("This has no value: {error}.")))?;
        self.spend(operations as usize / 32, node).map(|()| value)
    }
}
