//! Reads what names a variable, and the lists of values in messages.

use trackside_checker::Result;

use super::cursor::Cursor;
use super::expressions::SUM;
use crate::code::{Cell, Code, Expr, Index, Meaning, Pattern, Receive, Reference, Remote, Type};
use crate::source::Kind;

/// The most numbers in a message, or in the arguments of a `run`.
const MAX_VALUES: usize = 4096;

impl Cursor<'_> {
    /// A variable with its indices and fields, which must come to one number.
    pub fn reference(&mut self, code: &Code) -> Result<Reference> {
        let variable = self.variable(code)?;
        self.number_in(code, variable)
    }

    pub fn variable(&mut self, code: &Code) -> Result<u32> {
        let name = self.name().map_err(|_| self.expected("an expression"))?;
        match self.meaning(code, &name.text) {
            Some(Meaning::Variable(variable)) => Ok(variable),
            Some(_) => Err(self.blame(&name, "is no variable.")),
            None => Err(self.blame(&name, "is not declared.")),
        }
    }

    fn number_in(&mut self, code: &Code, variable: u32) -> Result<Reference> {
        match self.path(code, variable)? {
            (reference, Type::Cell(_), _) => Ok(reference),
            _ => {
                Err(self.mistake(self.previous(), "A record has no value. Name one of its fields."))
            }
        }
    }

    /// The indices and fields after a variable's name, the type that they lead to, and the length
    /// of the array if they end at a whole one. As a value, that stands for its first element.
    pub fn path(&mut self, code: &Code, variable: u32) -> Result<(Reference, Type, Option<u32>)> {
        let mut part = &code.variables[variable as usize];
        let (is_local, mut offset, mut indices) = (part.owner.is_some(), 0, Vec::new());
        loop {
            offset += part.offset;
            let mut length = part.length;
            if self.is("[") && !self.ahead(1).is("]") {
                let count =
                    length.take().ok_or_else(|| self.blame(self.previous(), "is no array."))?;
                self.at += 1;
                let stride = code.bits_of(part.kind);
                match self.enclosed(code, "]")? {
                    Expr::Constant(index) if (index as u32) < count => {
                        offset += index as u32 * stride
                    }
                    value => indices.push(Index { value, count, stride }),
                }
            }
            let cell = match part.kind {
                Type::Record(record) if self.take(".") => {
                    let name = self.name()?;
                    let field = code.records[record].fields.iter().find(|it| it.name == name.text);
                    part = field.ok_or_else(|| self.blame(&name, "is no field of this record."))?;
                    continue;
                }
                Type::Record(_) => Cell::BYTE,
                Type::Cell(cell) => cell,
            };
            let indices = indices.into();
            return Ok((
                Reference { variable, is_local, offset, cell, indices },
                part.kind,
                length,
            ));
        }
    }

    /// `P@label` or `P:v`, with or without `[pid]`.
    pub fn remote(&mut self, code: &Code, proctype: usize) -> Result<Expr> {
        self.at += 1;
        let pid = self.take("[").then(|| self.enclosed(code, "]")).transpose()?;
        let remote = Box::new(Remote { proctype, pid });
        if self.take("@") {
            let label = self.name()?;
            self.remote_labels.push((proctype, label.clone()));
            return Ok(Expr::At(remote, label.text));
        }
        if !self.take(":") {
            return Err(self.expected("“@” and a label, or “:” and a variable"));
        }
        let name = self.name()?;
        let mut locals = code.proctypes[proctype].locals.variables.iter();
        let variable = locals.find(|&&it| code.variables[it as usize].name == name.text);
        let variable = variable.ok_or_else(|| {
            self.blame(&name, "is not declared in that proctype before this line.")
        })?;
        Ok(Expr::Remote(remote, self.number_in(code, *variable)?))
    }

    /// Each number of the whole record that comes next, if one does.
    pub fn record(&mut self, code: &Code) -> Result<Option<Vec<Reference>>> {
        let Some(Meaning::Variable(variable)) = self.meaning(code, &self.token().text) else {
            return Ok(None);
        };
        if let Type::Cell(_) = code.variables[variable as usize].kind {
            return Ok(None);
        }
        let (start, name) = (self.at, self.advance());
        let (whole, kind @ Type::Record(_), _) = self.path(code, variable)? else {
            // It is read again as an expression, and that must not multiply without end.
            self.tokens[start..self.at]
                .iter()
                .try_for_each(|it| self.budget.spend(it, &self.sources))?;
            self.at = start;
            return Ok(None);
        };
        let mut parts = Vec::new();
        for (offset, cell) in code.cells(kind) {
            (start..self.at).try_for_each(|_| self.budget.spend(&name, &self.sources))?;
            parts.push(Reference { offset: whole.offset + offset, cell, ..whole.clone() });
        }
        Ok(Some(parts))
    }

    /// Reads `a, b, c` or `a(b, c)`, with `one` for each item. It says how many there are so far.
    fn list(&mut self, one: &mut dyn FnMut(&mut Self) -> Result<usize>) -> Result<()> {
        let (mut open, minds_lines) = (0, self.minds_lines);
        loop {
            if one(self)? > MAX_VALUES {
                return Err(self.mistake(
                    self.previous(),
                    "This list is longer than the limit of 4,096 values.",
                ));
            }
            if self.goes_on_with("(") {
                (open, self.minds_lines) = (open + 1, false);
            } else if !self.is(",") {
                self.minds_lines = minds_lines;
                return (0..open).try_for_each(|_| self.expect(")"));
            }
            self.at += 1;
        }
    }

    pub fn values(&mut self, code: &Code) -> Result<Vec<Expr>> {
        let mut values = Vec::new();
        self.list(&mut |cursor| {
            match cursor.record(code)? {
                Some(parts) => values.extend(parts.into_iter().map(Expr::Load)),
                None => values.push(cursor.expression(code)?),
            }
            Ok(values.len())
        })?;
        Ok(values)
    }

    /// A receive or a poll, from its question mark on.
    pub fn receive(&mut self, code: &Code, channel: Expr) -> Result<Receive> {
        let is_random = self.advance().is("??");
        let close = [("[", "]"), ("<", ">")].into_iter().find(|it| self.take(it.0)).map(|it| it.1);
        let is_in_ltl = std::mem::take(&mut self.is_in_ltl);
        let mut fields = Vec::new();
        self.patterns(code, &mut fields)?;
        self.is_in_ltl = is_in_ltl;
        close.map(|it| self.expect(it)).transpose()?;
        Ok(Receive { channel, fields, is_random, leaves_message: close.is_some() })
    }

    fn patterns(&mut self, code: &Code, fields: &mut Vec<Pattern>) -> Result<()> {
        self.enter()?;
        self.list(&mut |cursor| {
            let first = cursor.token().clone();
            if cursor.take("_") {
                fields.push(Pattern::Discard);
            } else if cursor.take("eval") {
                cursor.expect("(")?;
                fields.extend(cursor.values(code)?.into_iter().map(Pattern::Match));
                cursor.expect(")")?;
            } else if cursor.take("(") {
                cursor.patterns(code, fields)?;
                cursor.expect(")")?;
            } else if let Some(parts) = cursor.record(code)? {
                fields.extend(parts.into_iter().map(Pattern::Store));
            } else {
                fields.push(match cursor.operation(code, SUM)? {
                    Expr::Load(target) if first.kind == Kind::Name => Pattern::Store(target),
                    value @ Expr::Constant(_) => Pattern::Match(value),
                    _ => return Err(cursor.mistake(
                        &first,
                        "A receive takes variables and constants. Put any other value in eval( ).",
                    )),
                });
            }
            Ok(fields.len())
        })?;
        self.leave();
        Ok(())
    }
}
