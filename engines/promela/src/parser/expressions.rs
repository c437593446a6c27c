//! Reads expressions by precedence climbing, with the operators of `ltl` where they are allowed.

use std::ops::Range;

use trackside_checker::Result;
use trackside_checker::formula::{Op, Temporal};

use super::cursor::Cursor;
use crate::code::{Code, Expr, Meaning, Run, Sort};
use crate::operator::Binary;
use crate::source::{Kind, Token};

/// A long sum is as deep as it is long, and is worked out by recursion.
const MAX_HEIGHT: usize = 1000;
const TIGHTEST: u8 = u8::MAX;
/// Tighter than `>`, which ends a receive that leaves its message.
pub(super) const SUM: u8 = 13;

fn temporal(temporal: Temporal) -> Op {
    Op::Temporal(None, temporal)
}

fn is_logic(expr: &Expr) -> bool {
    matches!(expr, Expr::Logic(..))
}

/// The number that SPIN makes of an operand. It reads `[] x < 2` as `([] x) < 2`, and goes on to
/// judge `333 < 2`.
fn misread(operand: Expr) -> Option<Expr> {
    match operand {
        Expr::Logic(Op::Temporal(_, Temporal::Always), _) => Some(Expr::Constant(333)),
        Expr::Logic(Op::Temporal(_, Temporal::Eventually), _) => Some(Expr::Constant(334)),
        Expr::Logic(Op::Not, mut operands) => misread(operands.pop()?.0).map(Expr::negated),
        Expr::Logic(..) => None,
        number => Some(number),
    }
}

#[derive(Clone, Copy)]
enum Infix {
    Number(Binary),
    Logic(Op),
}

impl Cursor<'_> {
    pub fn expression(&mut self, code: &Code) -> Result<Expr> {
        self.operation(code, 0)
    }

    /// An expression inside brackets, where a line end means nothing and `ltl` has no say.
    pub fn enclosed(&mut self, code: &Code, close: &str) -> Result<Expr> {
        let modes = (self.minds_lines, self.is_in_ltl);
        (self.minds_lines, self.is_in_ltl) = (false, false);
        let expr = self.expression(code)?;
        (self.minds_lines, self.is_in_ltl) = modes;
        self.expect(close)?;
        Ok(expr)
    }

    pub fn constant(&mut self, code: &Code, range: Range<i32>, what: &str) -> Result<i32> {
        let first = self.token().clone();
        match self.expression(code)? {
            Expr::Constant(value) if range.contains(&value) => Ok(value),
            _ => Err(self.mistake(
                &first,
                &format!("{what} must be a constant from {} to {}.", range.start, range.end - 1),
            )),
        }
    }

    /// The operator that comes next, how tightly it binds, and how many tokens it has.
    fn infix(&self) -> Option<(Infix, u8, usize)> {
        let text = &*self.token().text;
        let (op, level, length) = match text {
            "-" if !self.goes_on_with("-") => return None,
            "->" | "implies" if self.is_in_ltl => (Op::Implies, 1, 1),
            "equivalent" if self.is_in_ltl => (Op::Iff, 1, 1),
            "<" if self.is_in_ltl && self.ahead(1).is("->") => (Op::Iff, 1, 2),
            "U" | "until" | "stronguntil" if self.is_in_ltl => (temporal(Temporal::Until), 5, 1),
            "W" | "weakuntil" if self.is_in_ltl => (temporal(Temporal::WeakUntil), 5, 1),
            "V" | "release" if self.is_in_ltl => (temporal(Temporal::Release), 5, 1),
            _ => {
                return Binary::of(text)
                    .map(|(operator, level)| (Infix::Number(operator), level, 1));
            }
        };
        Some((Infix::Logic(op), level, length))
    }

    pub fn operation(&mut self, code: &Code, least: u8) -> Result<Expr> {
        let (start, before) = (self.at, std::mem::take(&mut self.height));
        self.enter()?;
        let mut left = self.prefixed(code)?;
        self.leave();
        self.height += 1;
        while let Some((infix, level, length)) = self.infix().filter(|it| it.1 >= least) {
            let sign = self.at;
            self.at += length;
            let right = self.operation(code, level + 1)?;
            left = self.combined(infix, (left, start..sign), (right, sign + length..self.at))?;
        }
        self.height = self.height.max(before);
        Ok(left)
    }

    #[inline(never)]
    fn combined(
        &mut self,
        infix: Infix,
        left: (Expr, Range<usize>),
        right: (Expr, Range<usize>),
    ) -> Result<Expr> {
        let sign = &self.tokens[left.1.end];
        self.height += 1;
        if self.height > if self.is_in_ltl { MAX_HEIGHT / 2 } else { MAX_HEIGHT } {
            return Err(self.mistake(sign, "This expression has more operators in a row than the limit of 1,000, or 500 in “ltl”."));
        }
        let op = match infix {
            Infix::Number(operator) if !is_logic(&left.0) && !is_logic(&right.0) => {
                return Ok(Expr::binary(operator, left.0, right.0));
            }
            Infix::Number(Binary::And) => Op::And,
            Infix::Number(Binary::Or) => Op::Or,
            Infix::Number(operator) => {
                let (Some(left), Some(right)) = (misread(left.0), misread(right.0)) else {
                    return Err(self.blame(sign, "needs numbers, and a formula has none."));
                };
                self.misread = Some(sign.clone());
                return Ok(Expr::binary(operator, left, right));
            }
            Infix::Logic(op) => op,
        };
        Ok(Expr::Logic(op, vec![left, right]))
    }

    fn prefixed(&mut self, code: &Code) -> Result<Expr> {
        let (op, level, length) = match &*self.token().text {
            "!" | "!!" => (Op::Not, TIGHTEST, 1),
            "-" | "~" => (Op::Negate, TIGHTEST, 1),
            "(" => return self.bracketed(code),
            _ if !self.is_in_ltl => return self.primary(code),
            "[" if self.ahead(1).is("]") => (temporal(Temporal::Always), TIGHTEST, 2),
            "<" if self.ahead(1).is(">") => (temporal(Temporal::Eventually), TIGHTEST, 2),
            "always" => (temporal(Temporal::Always), TIGHTEST, 1),
            "eventually" => (temporal(Temporal::Eventually), TIGHTEST, 1),
            "X" | "next" if !self.ahead(1).is("@") => (temporal(Temporal::Next), 6, 1),
            "X" | "U" | "V" | "W" => {
                return Err(self.blame(
                    self.token(),
                    "is an operator inside “ltl”, and cannot be a name there.",
                ));
            }
            _ => return self.primary(code),
        };
        let sign = self.at;
        self.at += length;
        let operand = self.operation(code, level)?;
        Ok(match &*self.tokens[sign].text {
            "!!" if is_logic(&operand) => operand,
            "-" | "~" if is_logic(&operand) => {
                return Err(
                    self.blame(&self.tokens[sign], "needs a number, and a formula has none.")
                );
            }
            "!" if !is_logic(&operand) => operand.negated(),
            "!!" => Expr::binary(Binary::Unequal, operand, Expr::Constant(0)),
            "-" => Expr::binary(Binary::Subtract, Expr::Constant(0), operand),
            "~" => Expr::binary(Binary::BitXor, operand, Expr::Constant(-1)),
            _ => Expr::Logic(op, vec![(operand, sign + length..self.at)]),
        })
    }

    fn bracketed(&mut self, code: &Code) -> Result<Expr> {
        let minds_lines = std::mem::take(&mut self.minds_lines);
        self.at += 1;
        let mut inner = self.expression(code)?;
        if self.is("->") || self.is(":") {
            inner = self.conditional(code, inner)?;
        }
        self.minds_lines = minds_lines;
        self.expect(")")?;
        Ok(inner)
    }

    /// `(a -> b : c)`, whose start `ltl` has taken for an implication.
    #[inline(never)]
    fn conditional(&mut self, code: &Code, start: Expr) -> Result<Expr> {
        let mut parts = match start {
            Expr::Logic(Op::Implies, parts) => parts.into_iter().map(|it| it.0).collect(),
            condition => {
                self.expect("->")?;
                vec![condition, self.expression(code)?]
            }
        };
        self.expect(":")?;
        parts.push(self.expression(code)?);
        match <[Expr; 3]>::try_from(parts) {
            Ok(parts) if !parts.iter().any(is_logic) => Ok(match parts {
                [Expr::Constant(0), _, chosen] | [Expr::Constant(_), chosen, _] => chosen,
                parts => Expr::Conditional(Box::new(parts)),
            }),
            _ => {
                Err(self
                    .mistake(self.previous(), "A conditional expression cannot hold a formula."))
            }
        }
    }

    #[inline(never)]
    fn primary(&mut self, code: &Code) -> Result<Expr> {
        let token = self.token().clone();
        let simple = match &*token.text {
            _ if matches!(token.kind, Kind::Number | Kind::Character) => {
                Expr::Constant(self.number(&token)?)
            }
            "true" | "skip" => Expr::Constant(1),
            "false" => Expr::Constant(0),
            "_pid" | "_priority" if self.owner.is_none() => {
                return Err(self.blame(&token, "has a value only inside a process."));
            }
            "_pid" => Expr::Pid,
            "_priority" => Expr::PriorityOf(Box::new(Expr::Pid)),
            "_nr_pr" => Expr::ProcessCount,
            "_last" if code.has_last => Expr::Last,
            "timeout" => Expr::Timeout,
            "np_" => Expr::NonProgress,
            "len" | "empty" | "nempty" | "full" | "nfull" | "enabled" | "pc_value"
            | "get_priority" => return self.function(code),
            "run" => return self.start_process(code),
            name => match self.meaning(code, name) {
                Some(Meaning::Constant(value)) => Expr::Constant(value),
                Some(Meaning::Proctype(proctype)) => {
                    let remote = self.remote(code, proctype)?;
                    return self.polled(code, remote);
                }
                _ => {
                    let variable = Expr::Load(self.reference(code)?);
                    return self.polled(code, variable);
                }
            },
        };
        self.at += 1;
        Ok(simple)
    }

    fn number(&self, token: &Token) -> Result<i32> {
        let value = match token.text.as_bytes() {
            b"'\\n'" => Some(10),
            b"'\\r'" => Some(13),
            b"'\\t'" => Some(9),
            b"'\\f'" => Some(12),
            &[b'\'', letter, _] | &[b'\'', b'\\', letter, _] => Some(letter.into()),
            _ => token.text.parse::<u32>().ok(),
        };
        value.map(|it| it as i32).ok_or_else(|| self.blame(token, "is no whole number of 32 bits."))
    }

    /// Refuses a value that cannot name a channel.
    pub fn check_channel(&self, value: &Expr, token: &Token) -> Result<()> {
        match value {
            Expr::Load(it) | Expr::Remote(_, it) if it.cell.sort == Sort::Channel => Ok(()),
            _ => Err(self.blame(token, "is no channel.")),
        }
    }

    fn function(&mut self, code: &Code) -> Result<Expr> {
        let name = self.advance().text;
        self.expect("(")?;
        let first = self.token().clone();
        let argument = Box::new(self.enclosed(code, ")")?);
        Ok(match &*name {
            "enabled" => Expr::Enabled(argument),
            "pc_value" => Expr::PlaceOf(argument),
            "get_priority" => Expr::PriorityOf(argument),
            name => {
                self.check_channel(&argument, &first)?;
                match name {
                    "len" => Expr::Length(argument),
                    "empty" => Expr::Length(argument).negated(),
                    "nempty" => Expr::Length(argument).negated().negated(),
                    "full" => Expr::IsFull(argument),
                    _ => Expr::IsFull(argument).negated(),
                }
            }
        })
    }

    fn polled(&mut self, code: &Code, channel: Expr) -> Result<Expr> {
        if !((self.is("?") || self.is("??")) && self.ahead(1).is("[")) {
            return Ok(channel);
        }
        self.check_channel(&channel, self.previous())?;
        Ok(Expr::Poll(Box::new(self.receive(code, channel)?)))
    }

    /// The statement starts the process, so that working out an expression changes nothing.
    fn start_process(&mut self, code: &Code) -> Result<Expr> {
        let (keyword, name) = (self.advance(), self.name()?);
        let Some(Meaning::Proctype(proctype)) = code.names.get(&name.text).copied() else {
            return Err(self.blame(&name, "is no proctype."));
        };
        self.expect("(")?;
        let minds_lines = std::mem::take(&mut self.minds_lines);
        let arguments = if self.is(")") { Vec::new() } else { self.values(code)? };
        self.minds_lines = minds_lines;
        self.expect(")")?;
        let priority = self.priority(code)?;
        if self.run.is_some() || self.owner.is_none() {
            return Err(self.blame(&keyword, "may stand only in a statement, and only once."));
        }
        self.runs.push((proctype, arguments.len(), name));
        self.run = Some(Box::new(Run { proctype, arguments, priority }));
        Ok(Expr::ProcessCount)
    }

    pub fn priority(&mut self, code: &Code) -> Result<Option<i32>> {
        self.take("priority").then(|| self.constant(code, 1..256, "A priority")).transpose()
    }
}
