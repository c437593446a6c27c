//! Reads declarations, and gives each variable and channel its bits in a state.

use std::sync::Arc;

use trackside_checker::{Result, bits_for};

use super::Parser;
use crate::code::{
    Action, Cell, Channel, Expr, Initial, MAX_CHANNELS, MAX_STATE_BITS, Meaning, Record, Reference,
    Scope, Sort, Type, Variable,
};
use crate::source::{MAX_NESTING, Token};
use crate::syntax::Sequence;

const TOO_BIG: &str = "makes a state bigger than the limit of 64 kB.";

fn basic(name: &str) -> Option<Cell> {
    let (bits, sort) = match name {
        "bit" => (1, Sort::Unsigned),
        "bool" => (1, Sort::Bool),
        "byte" | "pid" => (8, Sort::Unsigned),
        "short" => (16, Sort::Signed),
        "int" => (32, Sort::Signed),
        "unsigned" => (32, Sort::Unsigned),
        "mtype" => (8, Sort::Mtype(0)),
        "chan" => (8, Sort::Channel),
        _ => return None,
    };
    Some(Cell { bits, sort })
}

impl Parser<'_> {
    pub(super) fn is_at_declaration(&self) -> bool {
        let name = &*self.cursor.token().text;
        basic(name).is_some()
            || matches!(name, "hidden" | "show" | "local")
            || matches!(self.code.names.get(name), Some(Meaning::Record(_)))
    }

    fn kind(&mut self) -> Result<Type> {
        let name = self.cursor.token().text.clone();
        let kind = match (basic(&name), self.code.names.get(&name)) {
            (Some(cell), _) => Type::Cell(cell),
            (_, Some(&Meaning::Record(record))) => Type::Record(record),
            _ => return Err(self.cursor.expected("a type")),
        };
        self.cursor.at += 1;
        if &*name == "mtype" && self.cursor.take(":") {
            return Ok(Type::Cell(Cell { bits: 8, sort: Sort::Mtype(self.named_mtype()?) }));
        }
        Ok(kind)
    }

    fn named_mtype(&mut self) -> Result<u8> {
        let (name, all) = (self.cursor.name()?, &mut self.code.mtypes);
        let index = all.iter().position(|it| it.0 == name.text).unwrap_or_else(|| {
            all.push((name.text.clone(), Vec::new()));
            all.len() - 1
        });
        u8::try_from(index)
            .map_err(|_| self.cursor.blame(&name, "passes the limit of 255 kinds of mtype."))
    }

    /// Gives a global name its meaning.
    pub(super) fn define(&mut self, name: &Token, meaning: Meaning) -> Result<()> {
        match self.code.names.insert(name.text.clone(), meaning) {
            Some(_) => Err(self.cursor.blame(name, "is declared twice.")),
            None => Ok(()),
        }
    }

    /// The values of an `mtype`, which are numbered from the last.
    fn mtype_values(&mut self, kind: u8) -> Result<()> {
        self.cursor.take("=");
        self.cursor.expect("{")?;
        let mut names = vec![self.cursor.name()?];
        while self.cursor.take(",") | !self.cursor.is("}") && !self.cursor.is("}") {
            names.push(self.cursor.name()?);
        }
        for name in names.iter().rev() {
            let values = &mut self.code.mtypes[usize::from(kind)].1;
            values.push(name.text.clone());
            let value = u8::try_from(values.len()).map_err(|_| {
                self.cursor.blame(name, "passes the limit of 255 values in an mtype.")
            })?;
            self.define(name, Meaning::Constant(value.into()))?;
        }
        self.cursor.expect("}")
    }

    pub(super) fn typedef(&mut self) -> Result<()> {
        let name = self.cursor.name()?;
        let mut record = Record { fields: Vec::new(), bits: 0, depth: 1 };
        self.cursor.expect("{")?;
        while record.fields.is_empty() || !self.cursor.take("}") {
            let kind = self.kind()?;
            if let Type::Record(inner) = kind {
                record.depth = record.depth.max(self.code.records[inner].depth + 1);
            }
            loop {
                let (token, field) = self.declarator(kind)?;
                if record.fields.len() >= 1000 {
                    return Err(self
                        .cursor
                        .blame(&token, "passes the limit of 1,000 fields in a record."));
                }
                if record.fields.iter().any(|it| it.name == field.name) {
                    return Err(self.cursor.blame(&token, "is declared twice."));
                }
                let offset = record.bits;
                record.bits += field.bits;
                record.fields.push(Variable { offset, ..field });
                if record.bits > MAX_STATE_BITS {
                    return Err(self.cursor.blame(&token, TOO_BIG));
                }
                if !self.cursor.take(",") {
                    break;
                }
            }
            while self.cursor.take(";") {}
        }
        if record.depth > MAX_NESTING {
            return Err(self.cursor.sources.too_deep(&name));
        }
        self.code.records.push(record);
        self.define(&name, Meaning::Record(self.code.records.len() - 1))
    }

    /// Reads one declaration. After a body's first statement, each name in it is a step.
    pub(super) fn declaration(&mut self, mut steps: Option<&mut Sequence>) -> Result<()> {
        let start = self.cursor.at;
        let is_hidden = self.cursor.take("hidden");
        let _ = self.cursor.take("show") || self.cursor.take("local");
        let kind = self.kind()?;
        if let Type::Cell(Cell { sort: Sort::Mtype(kind), .. }) = kind
            && (self.cursor.is("=") || self.cursor.is("{"))
        {
            return self.mtype_values(kind);
        }
        loop {
            let (name, mut variable) = self.declarator(kind)?;
            variable.is_hidden = is_hidden && variable.owner.is_none();
            let first = match &mut variable.initial {
                Initial::Channel(..) if steps.is_some() => {
                    return Err(self.cursor.blame(
                        &name,
                        "is a new channel, so it must be declared before the first statement.",
                    ));
                }
                Initial::Values(values) if steps.is_some() && values.len() == 1 => values.pop(),
                Initial::Values(values) if steps.is_some() => values.first().cloned(),
                _ if self.cursor.run.is_some() => {
                    return Err(self.cursor.blame(
                        &name,
                        "cannot start as the value of “run”. Assign it afterwards.",
                    ));
                }
                _ => None,
            };
            if steps.is_some() && variable.length.is_some() && first.is_some() {
                self.notice(&name, "After the first statement, SPIN sets only element 0 of a declared array, and so does Trackside.");
            }
            let target = self.add_variable(&name, variable)?;
            if let Some(steps) = &mut steps {
                let action = match kind {
                    Type::Cell(_) => Action::Assign(target, first.unwrap_or(Expr::Constant(0))),
                    Type::Record(_) => Action::Skip,
                };
                steps.push(self.simple(action, start));
            }
            if !self.cursor.take(",") {
                return Ok(());
            }
        }
    }

    /// A name, with its length and its first value.
    fn declarator(&mut self, mut kind: Type) -> Result<(Token, Variable)> {
        let (name, mut length) = (self.cursor.name()?, None);
        if self.cursor.take("[") {
            length = Some(
                self.cursor.constant(&self.code, 1..i32::MAX, "The length of an array")? as u32
            );
            self.cursor.expect("]")?;
        }
        if let Type::Cell(cell) = &mut kind {
            if basic("unsigned") == Some(*cell) {
                self.cursor.expect(":")?;
                cell.bits = self.cursor.constant(&self.code, 1..33, "The number of bits")? as u8;
            } else if cell.bits == 1 && length.is_some() {
                cell.bits = 8;
            }
        }
        let bits = self.code.bits_of(kind).saturating_mul(length.unwrap_or(1));
        if bits > MAX_STATE_BITS {
            return Err(self.cursor.blame(&name, TOO_BIG));
        }
        let initial = if self.cursor.take("=") {
            self.initial(kind, &name)?
        } else {
            Initial::Values(Vec::new())
        };
        let owner = self.cursor.owner;
        let variable = Variable {
            name: name.text.clone(),
            kind,
            length,
            offset: 0,
            bits,
            owner,
            is_hidden: false,
            initial,
        };
        Ok((name, variable))
    }

    fn initial(&mut self, kind: Type, name: &Token) -> Result<Initial> {
        let Type::Cell(cell) = kind else {
            return Err(self
                .cursor
                .blame(name, "is a record, and takes its first values from its typedef."));
        };
        if cell.sort == Sort::Channel && self.cursor.take("[") {
            let capacity =
                self.cursor.constant(&self.code, 0..i32::MAX, "The capacity of a channel")?;
            ["]", "of", "{"].into_iter().try_for_each(|it| self.cursor.expect(it))?;
            let mut fields = Vec::new();
            while fields.is_empty() || self.cursor.take(",") {
                let kind = self.kind()?;
                fields.extend(self.code.cells(kind).into_iter().map(|it| it.1));
                if fields.len() > 4096 {
                    return Err(self
                        .cursor
                        .blame(name, "has more fields than the limit of 4,096."));
                }
            }
            self.cursor.expect("}")?;
            return Ok(Initial::Channel(capacity as u32, Arc::from(fields)));
        }
        let is_list = self.cursor.take("{");
        let mut values = vec![self.cursor.expression(&self.code)?];
        while is_list && !self.cursor.take("}") {
            self.cursor.expect(",")?;
            values.push(self.cursor.expression(&self.code)?);
        }
        Ok(Initial::Values(values))
    }

    pub(super) fn scope(&mut self) -> &mut Scope {
        match self.cursor.owner {
            Some(proctype) => &mut self.code.proctypes[proctype].locals,
            None => &mut self.code.globals,
        }
    }

    /// Gives a variable and its channels their room. The result refers to its first number.
    pub(super) fn add_variable(
        &mut self,
        name: &Token,
        mut variable: Variable,
    ) -> Result<Reference> {
        let number = self.code.variables.len() as u32;
        match self.cursor.blocks.last_mut() {
            None => self.define(name, Meaning::Variable(number))?,
            Some(_) if self.code.names.contains_key(&name.text) => {
                return Err(self
                    .cursor
                    .blame(name, "is already a global name. Give the local another."));
            }
            Some(block) => {
                if block.insert(name.text.clone(), number).is_some() {
                    return Err(self.cursor.blame(name, "is declared twice."));
                }
            }
        }
        variable.offset = self.scope().bits;
        let (mut end, mut channels) = (variable.offset + variable.bits, Vec::new());
        let mut count = self.scope().channels.len();
        self.code.leaves(&variable, false, &mut |leaf| {
            count += usize::from(matches!(leaf.of.initial, Initial::Channel(..)))
        });
        if count > MAX_CHANNELS {
            return Err(self.cursor.blame(name, "passes the limit of 255 channels."));
        }
        if count > self.scope().channels.len() {
            self.code.leaves(&variable, true, &mut |leaf| {
                if let Initial::Channel(capacity, fields) = leaf.of.initial.clone() {
                    let message_bits = fields.iter().map(|it| u32::from(it.bits)).sum();
                    let (name, count_bits) = (leaf.name.to_owned(), bits_for(capacity));
                    channels.push(Channel {
                        name,
                        offset: end,
                        capacity,
                        count_bits,
                        fields,
                        message_bits,
                    });
                    end = end.saturating_add(
                        capacity.saturating_mul(message_bits).saturating_add(count_bits),
                    );
                }
            });
        }
        self.declared_bits += u64::from(end - variable.offset);
        if end > MAX_STATE_BITS || self.declared_bits > 64 * u64::from(MAX_STATE_BITS) {
            return Err(self.cursor.blame(name, TOO_BIG));
        }
        let scope = self.scope();
        scope.bits = end;
        scope.variables.push(number);
        scope.channels.extend(channels);
        let cell = if let Type::Cell(cell) = variable.kind { cell } else { Cell::BYTE };
        let (is_local, offset) = (variable.owner.is_some(), variable.offset);
        self.code.variables.push(variable);
        Ok(Reference { variable: number, is_local, offset, cell, indices: Box::default() })
    }
}
