//! Reads statements, and writes out inlines.

use trackside_checker::Result;
use trackside_checker::words::counted;

use super::Parser;
use super::cursor::ended;
use crate::code::{Action, Expr, Meaning, Reference, Statement};
use crate::operator::Binary;
use crate::source::{Kind, Token, arguments};
use crate::syntax::{Form, Item, Sequence};

const MAX_STATEMENTS: usize = 500_000;

impl Parser<'_> {
    /// Adds a statement to the code.
    pub(super) fn add(&mut self, action: Action, text: String, line: u32) -> u32 {
        let (run, proctype) = (self.cursor.run.take(), self.cursor.owner.unwrap_or(0));
        self.code.statements.push(Statement {
            action,
            run,
            text,
            line,
            proctype,
            d_step: self.d_step,
        });
        self.code.statements.len() as u32 - 1
    }

    /// The same for one that has been read since a token.
    fn add_from(&mut self, action: Action, start: usize) -> u32 {
        self.add(action, self.cursor.text_from(start), self.cursor.tokens[start].line)
    }

    pub(super) fn simple(&mut self, action: Action, start: usize) -> Item {
        let form = Form::Simple(self.add_from(action, start));
        Item { labels: Vec::new(), line: self.cursor.tokens[start].line, form }
    }

    fn is_at_close(&self) -> bool {
        matches!(&*self.cursor.token().text, "}" | "::" | "fi" | "od" | "")
    }

    /// Statements in braces, which open a scope.
    pub(super) fn block(&mut self, is_body: bool) -> Result<Sequence> {
        self.cursor.expect("{")?;
        self.cursor.blocks.extend((!is_body).then(Default::default));
        let items = self.sequence(is_body)?;
        self.cursor.blocks.pop();
        self.cursor.expect("}")?;
        Ok(items)
    }

    /// A block that is a statement of its own.
    fn nested(&mut self) -> Result<Sequence> {
        let items = self.block(false)?;
        let is_loop = matches!(items[0].form, Form::Choice { is_loop: true, .. });
        match items[0].labels.first().filter(|_| !is_loop) {
            Some(label) => Err(self.cursor.blame(
                label,
                "is a label at the start of a block, which SPIN refuses. Put it before the block.",
            )),
            None => Ok(items),
        }
    }

    fn sequence(&mut self, is_body: bool) -> Result<Sequence> {
        self.cursor.enter()?;
        let mut items = Vec::new();
        loop {
            while self.cursor.take(";") || self.cursor.take("->") {}
            if self.is_at_close() {
                break;
            }
            let labels = self.labels()?;
            let first = items.len();
            if self.is_at_declaration() {
                let is_late = !is_body || first > 0 || !labels.is_empty();
                self.declaration(is_late.then_some(&mut items))?;
            } else if self.cursor.take("xr") || self.cursor.take("xs") {
                // The reductions find out for themselves who uses a channel.
                self.cursor.values(&self.code)?;
            } else if !self.is_at_close() && !self.cursor.is(";") {
                self.guarded(&mut items)?;
            }
            self.finish_item(&mut items, first, labels)?;
        }
        if items.is_empty() && !is_body {
            return Err(self.cursor.expected("a statement"));
        }
        self.cursor.leave();
        Ok(items)
    }

    fn labels(&mut self) -> Result<Vec<Token>> {
        let mut labels = Vec::new();
        while self.cursor.ahead(1).is(":")
            && !self.cursor.is("mtype")
            && self.cursor.token().kind == Kind::Name
        {
            if let Some(Meaning::Proctype(_)) = self.code.names.get(&self.cursor.token().text) {
                break;
            }
            labels.push(self.cursor.name()?);
            self.cursor.at += 1;
        }
        Ok(labels)
    }

    /// Puts the labels on what has been read, and sees that a separator follows.
    #[inline(never)]
    fn finish_item(
        &mut self,
        items: &mut Sequence,
        first: usize,
        labels: Vec<Token>,
    ) -> Result<()> {
        if let Some(label) = labels.first() {
            if items.len() == first {
                let form = Form::Simple(self.add(Action::Skip, "skip".into(), label.line));
                items.push(Item { labels: Vec::new(), line: label.line, form });
            }
            items[first].labels = labels;
        }
        if self.code.statements.len() > MAX_STATEMENTS {
            return Err(self.cursor.mistake(
                self.cursor.previous(),
                "The program passes the limit of 500,000 statements, or 5 MB.",
            ));
        }
        let is_separated = self.is_at_close()
            || self.cursor.token().starts_line
            || matches!(&*self.cursor.token().text, ";" | "->")
            || matches!(&*self.cursor.previous().text, "}" | "fi" | "od" | "else")
            || self.after_call == Some(self.cursor.at);
        if is_separated { Ok(()) } else { Err(self.cursor.expected("“;” or “->”")) }
    }

    /// A statement, with its escapes.
    fn guarded(&mut self, items: &mut Sequence) -> Result<()> {
        self.statement(items)?;
        let mut levels = 0;
        while self.cursor.take("unless") {
            self.cursor.enter()?;
            levels += 1;
            let (main, mut escape) = (items.pop(), Vec::new());
            self.statement(&mut escape)?;
            let line = self.cursor.previous().line;
            let escape = match escape.len() {
                1 => escape.remove(0),
                _ => Item { labels: Vec::new(), line, form: Form::Block(escape) },
            };
            items.extend(main.map(|main| Item {
                labels: Vec::new(),
                line: main.line,
                form: Form::Unless(Box::new([main, escape])),
            }));
        }
        (0..levels).for_each(|_| self.cursor.leave());
        Ok(())
    }

    fn statement(&mut self, items: &mut Sequence) -> Result<()> {
        let (text, line) = (self.cursor.token().text.clone(), self.cursor.token().line);
        let form = match &*text {
            "if" | "do" => self.choice()?,
            "{" => Form::Block(self.nested()?),
            "atomic" => {
                self.cursor.at += 1;
                Form::Atomic(self.nested()?)
            }
            "d_step" => self.d_step()?,
            "for" => return self.for_loop(items),
            "select" => return self.select(items),
            name if self.inlines.contains_key(name) => self.call(None)?,
            _ => self.basic()?,
        };
        items.push(Item { labels: Vec::new(), line, form });
        Ok(())
    }

    fn choice(&mut self) -> Result<Form> {
        let (is_loop, mut options) = (self.cursor.advance().is("do"), Vec::new());
        self.cursor.expect("::")?;
        while options.is_empty() || self.cursor.take("::") {
            options.push(self.sequence(false)?);
        }
        let start = self.cursor.at;
        self.cursor.expect(if is_loop { "od" } else { "fi" })?;
        if options.iter().filter(|it| matches!(it[0].form, Form::Else(_))).count() > 1 {
            return Err(self
                .cursor
                .blame(self.cursor.previous(), "closes a choice with more than one “else”."));
        }
        Ok(Form::Choice { options, is_loop, exit: self.add_from(Action::Skip, start) })
    }

    fn d_step(&mut self) -> Result<Form> {
        let (start, outer) = (self.cursor.at, self.d_step);
        self.cursor.at += 1;
        let whole = self.add_from(Action::Skip, start);
        self.d_step = outer.or(Some(whole));
        let items = self.nested()?;
        self.d_step = outer;
        self.code.statements[whole as usize].text = self.cursor.text_from(start);
        Ok(Form::DStep(items))
    }

    /// Reads the text of an inline in place of its call. `result` is what `return` assigns to.
    fn call(&mut self, result: Option<Reference>) -> Result<Form> {
        let name = self.cursor.token().text.clone();
        let line = self.cursor.token().line;
        let tokens = self.written_out()?;
        let outer = (std::mem::replace(&mut self.cursor.tokens, tokens), self.cursor.at);
        let outer_result = std::mem::replace(&mut self.result, result);
        self.cursor.at = 0;
        self.cursor.calls.push((name, line));
        let items = self.nested()?;
        self.cursor.calls.pop();
        (self.cursor.tokens, self.cursor.at) = outer;
        (self.result, self.after_call) = (outer_result, Some(self.cursor.at));
        Ok(Form::Block(items))
    }

    #[inline(never)]
    fn written_out(&mut self) -> Result<Vec<Token>> {
        let cursor = &mut self.cursor;
        let name = cursor.advance();
        if cursor.calls.iter().any(|it| it.0 == name.text) {
            return Err(cursor.blame(&name, "calls itself, which an inline cannot."));
        }
        cursor.expect("(")?;
        let given = arguments(&mut || Some(cursor.advance()).filter(|it| it.kind != Kind::End));
        let (given, _) =
            given.ok_or_else(|| cursor.mistake(&name, "This call is never closed."))?;
        let (parameters, body) = &self.inlines[&name.text];
        if given.len() != parameters.len() {
            let wanted = counted(parameters.len(), "argument");
            return Err(cursor.blame(&name, &format!("takes {wanted}, not {}.", given.len())));
        }
        let mut tokens: Vec<Token> = Vec::new();
        for token in body {
            let is_field = tokens.last().is_some_and(|it| it.is("."));
            let index = parameters.iter().position(|it| *it == token.text && !is_field);
            let part = index.map_or(std::slice::from_ref(token), |index| &given[index]);
            for (index, each) in part.iter().enumerate() {
                let mut each = match index {
                    0 => each.at(token),
                    _ => Token {
                        starts_line: false,
                        follows_space: each.follows_space,
                        ..each.at(token)
                    },
                };
                if each.file != 0 {
                    each.line = name.line;
                }
                cursor.budget.spend(&each, &cursor.sources)?;
                tokens.push(each);
            }
        }
        Ok(ended(tokens))
    }

    /// A statement with no other in it, unless it assigns the result of an inline.
    #[inline(never)]
    fn basic(&mut self) -> Result<Form> {
        let (start, first) = (self.cursor.at, self.cursor.advance());
        let (cursor, code) = (&mut self.cursor, &self.code);
        let action = match &*first.text {
            "else" => return Ok(Form::Else(self.add_from(Action::Skip, start))),
            "break" => return Ok(Form::Break(self.add_from(Action::Skip, start), first)),
            "goto" => {
                let label = cursor.name()?;
                return Ok(Form::Goto(self.add_from(Action::Skip, start), label));
            }
            "assert" => Action::Assert(cursor.expression(code)?),
            "printf" | "printm" | "set_priority" => self.built_in(&first)?,
            "return" => match self.result.clone() {
                Some(target) => Action::Assign(target, cursor.expression(code)?),
                None => {
                    return Err(
                        cursor.blame(&first, "belongs in an inline whose result is assigned.")
                    );
                }
            },
            "_" if cursor.take("=") => Action::Print(String::new(), vec![cursor.expression(code)?]),
            "_priority" if cursor.take("=") => {
                Action::SetPriority(Expr::Pid, cursor.expression(code)?)
            }
            _ => {
                cursor.at = start;
                if first.kind == Kind::Name
                    && cursor.ahead(1).is("(")
                    && cursor.meaning(code, &first.text).is_none()
                    && cursor.name().is_ok()
                {
                    return Err(
                        cursor.blame(&first, "is no inline or macro that has been defined.")
                    );
                }
                let left = cursor.expression(code)?;
                if let Expr::Load(target) = &left
                    && cursor.is("=")
                    && self.inlines.contains_key(&cursor.ahead(1).text)
                {
                    cursor.at += 1;
                    return self.call(Some(target.clone()));
                }
                self.after_expression(left, &first)?
            }
        };
        Ok(Form::Simple(self.add_from(action, start)))
    }

    #[inline(never)]
    fn after_expression(&mut self, left: Expr, first: &Token) -> Result<Action> {
        let (cursor, code) = (&mut self.cursor, &self.code);
        let sign = cursor.token().text.clone();
        Ok(match &*sign {
            "=" | "++" | "--" => {
                let Expr::Load(target) = left.clone() else {
                    return Err(cursor.mistake(first, "Only a variable can be assigned to."));
                };
                cursor.at += 1;
                let change = Expr::Constant(if &*sign == "++" { 1 } else { -1 });
                let value = if &*sign == "=" {
                    cursor.expression(code)?
                } else {
                    Expr::binary(Binary::Add, left, change)
                };
                Action::Assign(target, value)
            }
            "!" | "!!" if cursor.goes_on_with(&sign) => {
                cursor.check_channel(&left, first)?;
                cursor.at += 1;
                Action::Send {
                    channel: left,
                    fields: cursor.values(code)?,
                    is_sorted: &*sign == "!!",
                }
            }
            "?" | "??" => {
                cursor.check_channel(&left, first)?;
                Action::Receive(cursor.receive(code, left)?)
            }
            _ if matches!(left, Expr::Constant(1)) => Action::Skip,
            _ if cursor.run.is_some() && matches!(left, Expr::ProcessCount) => Action::Skip,
            _ => Action::Guard(left),
        })
    }

    #[inline(never)]
    fn built_in(&mut self, name: &Token) -> Result<Action> {
        let (cursor, code) = (&mut self.cursor, &self.code);
        cursor.expect("(")?;
        if name.is("set_priority") {
            return Ok(Action::SetPriority(
                cursor.enclosed(code, ",")?,
                cursor.enclosed(code, ")")?,
            ));
        }
        if name.is("printm") {
            return Ok(Action::Print("%e".into(), vec![cursor.enclosed(code, ")")?]));
        }
        if cursor.token().kind != Kind::String {
            return Err(cursor.expected("a text in double quotes"));
        }
        let format = cursor.advance().text;
        cursor.minds_lines = false;
        let values = if cursor.take(",") { cursor.values(code)? } else { Vec::new() };
        cursor.minds_lines = true;
        cursor.expect(")")?;
        Ok(Action::Print(format[1..format.len() - 1].into(), values))
    }
}
