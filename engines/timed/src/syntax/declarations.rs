//! Types, and the declarations of variables, functions and processes.

use trackside_checker::Result;

use super::cursor::{Parser, is_name};
use super::{Kind, Node};

const TYPE_WORDS: &str = "int bool clock chan void struct const meta urgent broadcast typedef";

impl<'a> Parser<'a> {
    /// The text of global, local or system declarations.
    pub fn declarations(&mut self) -> Result<Vec<Node<'a>>> {
        let mut all = Vec::new();
        while !self.token.is_empty() {
            match (self.token, self.peek()) {
                (";", _) => _ = self.advance(),
                ("system", _) => all.push(self.levels(Kind::System)?),
                ("chan", "priority") => all.push(self.levels(Kind::Priorities)?),
                // These steer UPPAAL's search and its charts, and change no verdict.
                ("progress" | "gantt", "{") => {
                    self.doubt = Some(format!("The “{}” block is ignored.", self.token));
                    while !["}", ""].contains(&self.advance()) {}
                }
                (word, "=" | ":=" | "(") if is_name(word) => all.push(self.instance()?),
                _ => self.declaration(&mut all)?,
            }
        }
        Ok(all)
    }

    pub(super) fn is_at_declaration(&self) -> bool {
        TYPE_WORDS.split(' ').any(|it| it == self.token)
            || is_name(self.token) && (is_name(self.peek()) || self.peek() == "clock")
    }

    /// Adds a node for each name that one declaration declares.
    pub(super) fn declaration(&mut self, all: &mut Vec<Node<'a>>) -> Result<()> {
        let kind = if self.eat("typedef") { Kind::Typedef } else { Kind::Variable };
        let base = self.base_type()?;
        if kind == Kind::Variable && self.peek() == "(" {
            let (span, name) = (self.span(), self.name()?);
            self.advance();
            let mut parts = vec![base];
            parts.extend(self.list(")", Self::parameter)?);
            parts.push(self.block()?);
            let function = self.node(Kind::Function, name, span.start, parts)?;
            all.push(Node { span, ..function });
            return Ok(());
        }
        loop {
            let mut node = self.declarator(kind, base.clone())?;
            if kind == Kind::Variable && (self.eat("=") || self.eat(":=")) {
                let value = self.initialiser()?;
                node.depth = node.depth.max(value.depth + 1);
                node.parts.push(value);
            }
            all.push(node);
            if !self.eat(",") {
                return self.expect(";");
            }
        }
    }

    /// A name and its sizes. The first size is that of the outermost array.
    fn declarator(&mut self, kind: Kind, mut of: Node<'a>) -> Result<Node<'a>> {
        let (start, name) = (self.start, self.name()?);
        let mut sizes = Vec::new();
        while self.eat("[") {
            sizes.push(if self.token == "int" { self.base_type()? } else { self.expression()? });
            self.expect("]")?;
        }
        while let Some(size) = sizes.pop() {
            of = self.node(Kind::Array, "", start, vec![of, size])?;
        }
        self.node(kind, name, start, vec![of])
    }

    fn initialiser(&mut self) -> Result<Node<'a>> {
        let start = self.start;
        if !self.eat("{") {
            return self.expression();
        }
        let parts = self.list("}", |it| it.nested(&Self::initialiser))?;
        self.node(Kind::List, "", start, parts)
    }

    pub(super) fn parameter(&mut self) -> Result<Node<'a>> {
        let base = self.base_type()?;
        let kind = if self.eat("&") { Kind::Reference } else { Kind::Variable };
        self.declarator(kind, base)
    }

    pub(super) fn base_type(&mut self) -> Result<Node<'a>> {
        self.nested(&Self::qualified_type)
    }

    fn qualified_type(&mut self) -> Result<Node<'a>> {
        let start = self.start;
        if self.eat("const") {
            let of = self.base_type()?;
            return self.node(Kind::Const, "", start, vec![of]);
        }
        self.eat("meta");
        self.refuse_extension()?;
        let (is_urgent, is_broadcast) = (self.eat("urgent"), self.eat("broadcast"));
        let kind = match self.token {
            "chan" => Kind::Channel { is_urgent, is_broadcast },
            _ if is_urgent || is_broadcast => return Err(self.expected("“chan”")),
            "int" => Kind::Int,
            "scalar" => Kind::Scalar,
            "bool" => Kind::Bool,
            "clock" => Kind::Clock,
            "void" => Kind::Void,
            "struct" => Kind::Struct,
            word if is_name(word) => Kind::Name,
            _ => return Err(self.expected("a type")),
        };
        let (name, mut parts) = (self.advance(), Vec::new());
        if kind == Kind::Struct {
            self.expect("{")?;
            while !self.eat("}") {
                self.declaration(&mut parts)?;
            }
        } else if kind == Kind::Scalar || kind == Kind::Int && self.token == "[" {
            self.expect("[")?;
            parts.push(self.expression()?);
            if kind == Kind::Int {
                self.expect(",")?;
                parts.push(self.expression()?);
            }
            self.expect("]")?;
        }
        self.node(kind, name, start, parts)
    }

    /// `Name(parameters) = Template(arguments);`
    fn instance(&mut self) -> Result<Node<'a>> {
        let (span, name) = (self.span(), self.name()?);
        let mut parts = if self.eat("(") { self.list(")", Self::parameter)? } else { Vec::new() };
        if !self.eat(":=") {
            self.expect("=")?;
        }
        parts.insert(0, self.postfixed()?);
        self.expect(";")?;
        Ok(Node { span: span.clone(), ..self.node(Kind::Instance, name, span.start, parts)? })
    }

    /// `system a, b < c;` or `chan priority a, b < c;`
    fn levels(&mut self, kind: Kind) -> Result<Node<'a>> {
        let (start, mut levels, mut level) = (self.start, Vec::new(), Vec::new());
        if self.advance() == "chan" {
            self.advance();
        }
        loop {
            level.push(self.postfixed()?);
            if !self.eat(",") {
                levels.push(self.node(Kind::List, "", start, std::mem::take(&mut level))?);
                if !self.eat("<") {
                    self.expect(";")?;
                    return self.node(kind, "", start, levels);
                }
            }
        }
    }
}
