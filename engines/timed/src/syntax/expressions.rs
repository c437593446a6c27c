//! Expressions, by precedence climbing. The levels are those of today's UPPAAL.

use trackside_checker::Result;
use trackside_checker::words::quoted;

use super::cursor::{Parser, is_name};
use super::{Kind, Node};
use crate::operator::Op;

const ASSIGNMENT: u8 = 1;
const CHOICE: u8 = 2;
const PREFIX: u8 = 15;

/// An infix operator and its level, from loose to tight.
fn infix(token: &str) -> Option<(Kind, u8)> {
    let (op, level) = match token {
        "=" | ":=" => return Some((Kind::Assign(None), ASSIGNMENT)),
        "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=" => {
            let (Kind::Binary(op), _) = infix(&token[..token.len() - 1])? else { return None };
            return Some((Kind::Assign(Some(op)), ASSIGNMENT));
        }
        "?" => return Some((Kind::Choice, CHOICE)),
        "imply" => return Some((Kind::Imply, 3)),
        "||" | "or" => return Some((Kind::Or, 3)),
        "&&" | "and" => return Some((Kind::And, 4)),
        "xor" => (Op::Xor, 3),
        "|" => (Op::BitOr, 5),
        "^" => (Op::BitXor, 6),
        "&" => (Op::BitAnd, 7),
        "==" => (Op::Equal, 8),
        "!=" => (Op::Unequal, 8),
        "<" => (Op::Less, 9),
        "<=" => (Op::AtMost, 9),
        ">=" => (Op::AtLeast, 9),
        ">" => (Op::Greater, 9),
        "<?" => (Op::Min, 10),
        ">?" => (Op::Max, 10),
        "<<" => (Op::ShiftLeft, 11),
        ">>" => (Op::ShiftRight, 11),
        "+" => (Op::Add, 12),
        "-" => (Op::Subtract, 12),
        "*" => (Op::Multiply, 13),
        "/" => (Op::Divide, 13),
        "%" => (Op::Remainder, 13),
        "**" => (Op::Power, 14),
        _ => return None,
    };
    Some((Kind::Binary(op), level))
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Result<Node<'a>> {
        self.operators(ASSIGNMENT)
    }

    fn operators(&mut self, loosest: u8) -> Result<Node<'a>> {
        self.nested(&|it| it.climb(loosest))
    }

    fn climb(&mut self, loosest: u8) -> Result<Node<'a>> {
        let start = self.start;
        let mut left = self.prefixed()?;
        while let Some((kind, level)) = infix(self.token).filter(|it| it.1 >= loosest) {
            self.advance();
            let mut parts = vec![left];
            if kind == Kind::Choice {
                parts.push(self.expression()?);
                self.expect(":")?;
            }
            parts.push(self.operators(if level <= CHOICE { ASSIGNMENT } else { level + 1 })?);
            // A long chain is one node, so that it does not count as nesting.
            while matches!(kind, Kind::And | Kind::Or) && infix(self.token) == Some((kind, level)) {
                self.advance();
                parts.push(self.operators(level + 1)?);
            }
            left = self.node(kind, "", start, parts)?;
        }
        Ok(left)
    }

    fn prefixed(&mut self) -> Result<Node<'a>> {
        let (start, word) = (self.start, self.token);
        let kind = match word {
            "!" | "not" => Kind::Not,
            "-" | "+" => Kind::Negate,
            "~" => Kind::Binary(Op::BitXor),
            "++" => Kind::Assign(Some(Op::Add)),
            "--" => Kind::Assign(Some(Op::Subtract)),
            "forall" => return self.quantified(Kind::Forall),
            "exists" => return self.quantified(Kind::Exists),
            "sum" => return self.quantified(Kind::Sum),
            _ => return self.postfixed(),
        };
        self.advance();
        if word == "-" && self.eat("2147483648") {
            return self.node(Kind::Number(i32::MIN), "", start, Vec::new());
        }
        let mut parts = vec![self.operators(PREFIX)?];
        match word {
            "+" => return Ok(parts.remove(0)),
            "~" | "++" | "--" => {
                let operand = Kind::Number(if word == "~" { -1 } else { 1 });
                parts.push(self.node(operand, "", start, Vec::new())?);
            }
            "not"
                if infix(self.token).is_some() && !self.token.starts_with(char::is_alphabetic) =>
            {
                self.doubt = Some(format!(
                    "“not” applies to {} alone. Older versions of UPPAAL let it reach past {}.",
                    quoted(parts[0].text()),
                    quoted(self.token)
                ));
            }
            _ => {}
        }
        self.node(kind, "", start, parts)
    }

    fn quantified(&mut self, kind: Kind) -> Result<Node<'a>> {
        let start = self.start;
        self.advance();
        self.expect("(")?;
        let (name, range) = self.binding()?;
        self.expect(")")?;
        let parts = vec![range, self.expression()?];
        self.node(kind, name, start, parts)
    }

    /// `name : type`
    pub(super) fn binding(&mut self) -> Result<(&'a str, Node<'a>)> {
        let name = self.name()?;
        self.expect(":")?;
        Ok((name, self.base_type()?))
    }

    pub(super) fn postfixed(&mut self) -> Result<Node<'a>> {
        let start = self.start;
        let mut node = self.primary()?;
        loop {
            let kind = match self.token {
                "[" => Kind::Index,
                "(" => Kind::Call,
                "." => Kind::Field,
                "++" => Kind::Step(Op::Add),
                "--" => Kind::Step(Op::Subtract),
                _ => return Ok(node),
            };
            self.advance();
            let (mut parts, mut name) = (vec![node], "");
            match kind {
                Kind::Index => {
                    parts.push(self.expression()?);
                    self.expect("]")?;
                }
                Kind::Call => parts.extend(self.list(")", Self::expression)?),
                Kind::Field => name = self.name()?,
                _ => {}
            }
            node = self.node(kind, name, start, parts)?;
        }
    }

    fn primary(&mut self) -> Result<Node<'a>> {
        let (start, word) = (self.start, self.token);
        let kind = match word {
            "(" => {
                self.advance();
                let inner = self.expression()?;
                return self.expect(")").map(|()| inner);
            }
            "true" => Kind::Number(1),
            "false" => Kind::Number(0),
            "deadlock" => Kind::Deadlock,
            _ if word.starts_with(|it: char| it.is_ascii_digit()) => match word.parse() {
                Ok(number) => Kind::Number(number),
                Err(_) if word.contains('.') => return Err(self.beyond("Real numbers")),
                Err(_) => return Err(self.expected("a number of at most 32 bits")),
            },
            "spawn" if is_name(self.peek()) => return Err(self.beyond("Dynamic processes")),
            _ if is_name(word) => Kind::Name,
            _ => return Err(self.expected("a value")),
        };
        self.advance();
        self.node(kind, word, start, Vec::new())
    }
}
