//! A formula as SPIN's `ltl` reads it.

use super::tree::{Compare, Formula, Node, Op, Shape, Temporal};
use crate::words::quoted;

impl Formula {
    /// The body of an `ltl` block, or why there is none. `fact` gives each name as Promela.
    pub fn to_spin(&self, fact: &dyn Fn(&str) -> Option<String>) -> Result<String, String> {
        match self.shape() {
            Shape::Never(state, is_so) => {
                Ok(format!("[] {}{}", if is_so { "!" } else { "" }, self.in_spin(state, fact)?))
            }
            Shape::Start | Shape::Ltl => self.in_spin(self.root(), fact),
            _ => Err("it is CTL".to_owned()),
        }
    }

    /// Everything is in brackets, because SPIN groups some operators differently.
    fn in_spin(&self, node: Node, fact: &dyn Fn(&str) -> Option<String>) -> Result<String, String> {
        let operands = self.operands(node).iter().map(|&operand| self.in_spin(operand, fact));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        let sign = match self.op(node) {
            Op::Constant(value) if value > i32::MAX.into() => {
                return Err(format!("{value} is too big for SPIN"));
            }
            Op::Iff if !self.is_temporal(node) => {
                return Ok(format!("((! {}) == (! {}))", operands[0], operands[1]));
            }
            Op::Implies if !self.is_temporal(node) => {
                return Ok(format!("((! {}) || {})", operands[0], operands[1]));
            }
            Op::Constant(value) => return Ok(value.to_string()),
            Op::Fact(index) => {
                let name = &self.names()[index];
                return fact(name).ok_or_else(|| format!("the program has no {}", quoted(name)));
            }
            Op::Deadlock => return Err("it speaks of deadlock".to_owned()),
            Op::Temporal(_, Temporal::Next) => return Err("SPIN's steps are other ones".to_owned()),
            Op::LeadsTo => return Ok(format!("([] ({} -> (<> {})))", operands[0], operands[1])),
            Op::Negate => "0 -",
            Op::Not => "!",
            Op::Add => "+",
            Op::Multiply => "*",
            Op::Divide => "/",
            Op::Remainder => "%",
            Op::And => "&&",
            Op::Or => "||",
            Op::Implies => "->",
            Op::Iff => "<->",
            Op::Compare(Compare::Equal) => "==",
            Op::Compare(Compare::Unequal) => "!=",
            Op::Compare(Compare::Less) => "<",
            Op::Compare(Compare::AtMost) => "<=",
            Op::Compare(Compare::Greater) => ">",
            Op::Compare(Compare::AtLeast) => ">=",
            Op::Temporal(_, Temporal::Always) => "[]",
            Op::Temporal(_, Temporal::Eventually) => "<>",
            Op::Temporal(_, Temporal::Until) => "U",
            Op::Temporal(_, Temporal::WeakUntil) => "W",
            Op::Temporal(_, Temporal::Release) => "V",
        };
        Ok(match &operands[..] {
            [operand] => format!("({sign} {operand})"),
            _ => format!("({})", operands.join(&format!(" {sign} "))),
        })
    }
}
