//! The statements in the body of a function.

use trackside_checker::Result;

use super::cursor::Parser;
use super::{Kind, Node};

impl<'a> Parser<'a> {
    pub(super) fn block(&mut self) -> Result<Node<'a>> {
        self.nested(&Self::braces)
    }

    fn braces(&mut self) -> Result<Node<'a>> {
        let (start, mut parts) = (self.start, Vec::new());
        self.expect("{")?;
        while !self.eat("}") {
            if self.token.is_empty() {
                return Err(self.expected("“}”"));
            } else if self.is_at_declaration() {
                self.declaration(&mut parts)?;
            } else {
                parts.push(self.statement()?);
            }
        }
        self.node(Kind::Block, "", start, parts)
    }

    fn statement(&mut self) -> Result<Node<'a>> {
        self.nested(&Self::any_statement)
    }

    fn any_statement(&mut self) -> Result<Node<'a>> {
        let start = self.start;
        let (kind, parts) = if self.token == "{" {
            return self.braces();
        } else if self.eat("for") {
            return self.for_loop(start);
        } else if self.eat("if") {
            let mut parts = vec![self.condition()?, self.statement()?];
            if self.eat("else") {
                parts.push(self.statement()?);
            }
            (Kind::If, parts)
        } else if self.eat("while") {
            (Kind::While, vec![self.condition()?, self.statement()?])
        } else if self.eat("do") {
            let body = self.statement()?;
            self.expect("while")?;
            let condition = self.condition()?;
            self.expect(";")?;
            (Kind::DoWhile, vec![condition, body])
        } else if self.token == "switch" {
            return Err(self.mistake("UPPAAL has no “switch”.").with_hint("Use “if” and “else”."));
        } else {
            let jumps =
                [("return", Kind::Return), ("break", Kind::Break), ("continue", Kind::Continue)];
            let kind = jumps.into_iter().find(|it| self.eat(it.0)).map_or(Kind::Block, |it| it.1);
            (kind, self.list(";", Self::expression)?)
        };
        self.node(kind, "", start, parts)
    }

    fn condition(&mut self) -> Result<Node<'a>> {
        self.expect("(")?;
        let condition = self.expression()?;
        self.expect(")").map(|()| condition)
    }

    /// The loop of C becomes a block with a `while` in it.
    fn for_loop(&mut self, start: usize) -> Result<Node<'a>> {
        self.expect("(")?;
        if self.peek() == ":" {
            let (name, range) = self.binding()?;
            self.expect(")")?;
            let parts = vec![range, self.statement()?];
            return self.node(Kind::Each, name, start, parts);
        }
        let mut first = self.list(";", Self::expression)?;
        let condition = match self.token {
            ";" => self.node(Kind::Number(1), "", start, Vec::new())?,
            _ => self.expression()?,
        };
        self.expect(";")?;
        let next = self.list(")", Self::expression)?;
        let next = self.node(Kind::Block, "", start, next)?;
        let parts = vec![condition, self.statement()?, next];
        first.push(self.node(Kind::While, "", start, parts)?);
        self.node(Kind::Block, "", start, first)
    }
}
