//! Operators, assignments and quantifiers.

use trackside_checker::Result;
use trackside_checker::words::quoted;

use super::values::{Place, Root, Value};
use super::{Compiler, Symbol};
use crate::code::{Condition, Expr, Instruction, Shape};
use crate::operator::Op;
use crate::syntax::{Kind, Node};

impl Compiler<'_> {
    pub(super) fn value(&mut self, node: &Node) -> Result<Value> {
        self.spend(1, node)?;
        match node.kind {
            Kind::Number(value) => Ok(Value::Number(Expr::number(value))),
            Kind::Name => self.named(node),
            Kind::Deadlock if self.processes.is_some() => {
                Ok(Value::Timed(Condition::Deadlock(true)))
            }
            Kind::Deadlock => Err(node.mistake("Only a query can ask about “deadlock”.")),
            Kind::Not => Ok(self.condition(&node.parts[0])?.not().into()),
            Kind::And | Kind::Or | Kind::Imply => self.connective(node),
            Kind::Negate => self.operation(Op::Subtract, node),
            Kind::Binary(op) => self.operation(op, node),
            Kind::Choice => self.choice(node),
            Kind::Assign(op) => self.assignment(op, node),
            Kind::Step(op) => self.assignment(Some(op), node),
            Kind::Index => self.element(node),
            Kind::Field => self.field(node),
            Kind::Call => self.call(node),
            Kind::Forall | Kind::Exists | Kind::Sum => self.quantified(node),
            _ => Err(node.mistake("A single value is needed here.")),
        }
    }

    fn connective(&mut self, node: &Node) -> Result<Value> {
        let mut parts = Vec::new();
        for part in &node.parts {
            let condition = self.condition(part)?;
            parts.push(if node.kind == Kind::Imply && parts.is_empty() {
                condition.not()
            } else {
                condition
            });
        }
        Ok(Condition::connective(node.kind == Kind::And, parts).into())
    }

    fn operation(&mut self, op: Op, node: &Node) -> Result<Value> {
        let (left, right) = (&node.parts[0], &node.parts[node.parts.len() - 1]);
        let a = if node.kind == Kind::Negate {
            Value::Number(Expr::number(0))
        } else {
            self.value(left)?
        };
        let b = self.value(right)?;
        let is_comparison = op.opposite().is_some();
        if (a.has_clock() || b.has_clock())
            && (is_comparison || matches!(op, Op::Add | Op::Subtract))
        {
            let (a, b) = (self.as_clocks(a, left)?, self.as_clocks(b, right)?);
            return Ok(match is_comparison {
                true => Value::Timed(a.combined(Op::Subtract, b, node)?.compared(op)),
                false => Value::Clocks(a.combined(op, b, node)?),
            });
        }
        Ok(Value::Number(match (a, b) {
            (Value::Place(a), Value::Place(b))
                if matches!(op, Op::Equal | Op::Unequal)
                    && !a.of.is_number()
                    && a.of.is_data
                    && a.of.matches(&b.of) =>
            {
                let same =
                    Expr::new(Instruction::Same(a.of.size as u32), vec![a.address, b.address]);
                if op == Op::Equal { same } else { same.not() }
            }
            (a, b) => Expr::binary(op, self.as_number(a, left)?, self.as_number(b, right)?),
        }))
    }

    fn choice(&mut self, node: &Node) -> Result<Value> {
        let condition = self.number(&node.parts[0])?;
        let (yes, no) = (self.value(&node.parts[1])?, self.value(&node.parts[2])?);
        self.either(condition, [yes, no], [&node.parts[1], &node.parts[2]])
    }

    /// The first value if a condition is true, and else the second.
    pub(super) fn either(
        &mut self,
        condition: Expr,
        values: [Value; 2],
        nodes: [&Node; 2],
    ) -> Result<Value> {
        Ok(match values {
            [Value::Place(a), Value::Place(b)]
                if a.of.matches(&b.of) && (a.of.is_data || a.of == b.of) =>
            {
                let address = Expr::choice(condition, a.address, b.address);
                Value::Place(Place {
                    address,
                    of: a.of,
                    is_const: a.is_const || b.is_const,
                    root: a.root.max(b.root),
                })
            }
            [yes, no] => {
                match (self.as_condition(yes, nodes[0])?, self.as_condition(no, nodes[1])?) {
                    (Condition::Data(yes), Condition::Data(no)) => {
                        Value::Number(Expr::choice(condition, yes, no))
                    }
                    (yes, no) => {
                        let unless =
                            |excuse, branch| Condition::Any(vec![Condition::Data(excuse), branch]);
                        Value::Timed(Condition::All(vec![
                            unless(condition.clone().not(), yes),
                            unless(condition, no),
                        ]))
                    }
                }
            }
        })
    }

    fn assignment(&mut self, op: Option<Op>, node: &Node) -> Result<Value> {
        let target = &node.parts[0];
        let place = self.place(target, "a variable")?;
        if place.is_const {
            return Err(target.mistake(format!("{} is constant.", quoted(target.text()))));
        }
        self.note_write(place.root);
        if place.of.is_number() || place.of.shape == Shape::Clock && op.is_none() {
            let value = node.parts.get(1).map_or(Ok(Expr::number(1)), |it| self.number(it))?;
            let store = Instruction::Store { op, gives_old: node.parts.len() == 1 };
            return Ok(Value::Number(Expr::new(store, vec![place.address, value])));
        }
        if op.is_some() || !place.of.is_data {
            return Err(Value::Place(place).unfit(target, "a number"));
        }
        let from = self.matching(&node.parts[1], &place.of)?;
        let address =
            Expr::new(Instruction::Copy(place.of.size as u32), vec![place.address, from.address]);
        Ok(Value::Place(Place { address, ..place }))
    }

    pub(super) fn note_write(&mut self, root: Root) {
        self.effects.writes_state |= root == Root::State;
        self.effects.writes_references |= root == Root::Reference;
    }

    fn quantified(&mut self, node: &Node) -> Result<Value> {
        let ((low, high), body) = (self.range(&node.parts[0])?, &node.parts[1]);
        let (mut terms, mut conditions) = (Vec::new(), Vec::new());
        for value in low..=high {
            self.open_scope();
            self.define(node, Symbol::Number(value))?;
            match node.kind {
                Kind::Sum => terms.push(self.number(body)?),
                _ => conditions.push(self.condition(body)?),
            }
            self.close_scope();
        }
        Ok(match node.kind {
            Kind::Sum => Value::Number(Expr::new(Instruction::Sum, terms)),
            kind => Condition::connective(kind == Kind::Forall, conditions).into(),
        })
    }
}
