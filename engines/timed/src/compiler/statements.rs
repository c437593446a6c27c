//! The statements of functions, and the updates of edges.

use trackside_checker::Result;

use super::values::Value;
use super::{Compiler, Symbol};
use crate::code::{Expr, Instruction, Jump, Role, Shape};
use crate::operator::Op;
use crate::syntax::{Kind, Node};

impl Compiler<'_> {
    pub(super) fn statements(&mut self, nodes: &[Node]) -> Result<Expr> {
        let mut parts = Vec::new();
        for node in nodes {
            parts.push(self.statement(node)?);
        }
        Ok(Expr::new(Instruction::Block, parts))
    }

    pub(super) fn statement(&mut self, node: &Node) -> Result<Expr> {
        self.spend(1, node)?;
        let parts = &node.parts;
        Ok(match node.kind {
            Kind::Block => {
                self.open_scope();
                let block = self.statements(parts)?;
                self.close_scope();
                block
            }
            Kind::Variable | Kind::Typedef | Kind::Function => self.declare(node)?,
            Kind::If => Expr::choice(
                self.number(&parts[0])?,
                self.statement(&parts[1])?,
                self.statements(&parts[2..])?,
            ),
            Kind::While | Kind::DoWhile => {
                let parts = vec![
                    self.number(&parts[0])?,
                    self.loop_body(&parts[1])?,
                    self.statements(&parts[2..])?,
                ];
                Expr::new(Instruction::Loop { tests_first: node.kind == Kind::While }, parts)
            }
            Kind::Each => self.each(node)?,
            Kind::Return => self.result(node)?,
            Kind::Break | Kind::Continue if self.loops == 0 => {
                return Err(node.mistake("This is not in a loop."));
            }
            Kind::Break => Expr::leaf(Instruction::Jump(Jump::Break)),
            Kind::Continue => Expr::leaf(Instruction::Jump(Jump::Continue)),
            _ => match self.value(node)? {
                Value::Number(expr) => expr,
                Value::Place(place) => place.address,
                other => {
                    let mistake = other.unfit(node, "an assignment");
                    return Err(mistake.with_hint(
                        "To set a clock, write “=”. A condition belongs in the guard.",
                    ));
                }
            },
        })
    }

    fn loop_body(&mut self, node: &Node) -> Result<Expr> {
        self.loops += 1;
        let body = self.statement(node);
        self.loops -= 1;
        body
    }

    /// `for (i : type) body`
    fn each(&mut self, node: &Node) -> Result<Expr> {
        let ((low, high), (of, _)) = (self.range(&node.parts[0])?, self.type_of(&node.parts[0])?);
        let address = self.allocate(node.name, &of, Role::Scratch, node)?;
        self.open_scope();
        self.define(node, Symbol::Variable { address, of, is_const: false, is_reference: false })?;
        let body = self.loop_body(&node.parts[1])?;
        self.close_scope();
        if low > high {
            return Ok(Expr::number(0));
        }
        let (counter, place) = (self.load(Expr::address(address)), Expr::address(address));
        let step =
            Expr::store(place.clone(), Expr::binary(Op::Add, counter.clone(), Expr::number(1)));
        let step = Expr::new(Instruction::Block, vec![step, Expr::number(1)]);
        let goes_on = Expr::choice(
            Expr::binary(Op::Less, counter, Expr::number(high)),
            step,
            Expr::number(0),
        );
        let rounds = Expr::new(Instruction::Loop { tests_first: false }, vec![goes_on, body]);
        Ok(Expr::new(Instruction::Block, vec![Expr::store(place, Expr::number(low)), rounds]))
    }

    fn result(&mut self, node: &Node) -> Result<Expr> {
        let mut parts = Vec::new();
        match (self.function.clone(), &node.parts[..]) {
            (Some((_, _, of)), []) if of.shape == Shape::Void => {}
            (Some((_, address, of)), [value]) if of.shape != Shape::Void => {
                self.initialise(address, &of, value, &mut parts)?
            }
            (_, []) => return Err(node.mistake("This function must return a value.")),
            _ => return Err(node.mistake("This function does not return so many values.")),
        }
        parts.push(Expr::leaf(Instruction::Jump(Jump::Return)));
        Ok(Expr::new(Instruction::Block, parts))
    }
}
