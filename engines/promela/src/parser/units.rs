//! Reads what stands at the top level of a program.

use std::ops::Range;

use trackside_checker::Result;
use trackside_checker::words::counted;

use super::Parser;
use crate::code::{Action, Claim, ClaimBody, MAX_PROCESSES, MISREAD, Meaning, Proctype, Role};
use crate::source::{Kind, Token, arguments};
use crate::syntax::Body;

const EMBEDDED_C: [&str; 5] = ["c_code", "c_expr", "c_decl", "c_state", "c_track"];
const MAX_CLAIMS: usize = 1000;

impl Parser<'_> {
    pub(super) fn program(&mut self) -> Result<()> {
        self.survey()?;
        // A claim may speak of what is declared after it, so it is read last.
        let mut claims = Vec::new();
        while self.cursor.token().kind != Kind::End {
            if self.is_at_declaration() {
                self.declaration(None)?;
                continue;
            }
            let keyword = self.cursor.advance();
            match &*keyword.text {
                ";" => {}
                "typedef" => self.typedef()?,
                "inline" => self.inline()?,
                "active" | "proctype" | "D_proctype" | "init" => self.proctype(keyword)?,
                "ltl" | "never" | "trace" | "notrace" if claims.len() == MAX_CLAIMS => {
                    return Err(self.cursor.blame(&keyword, "passes the limit of 1,000 claims."));
                }
                "ltl" | "never" | "trace" | "notrace" => {
                    let name = (!self.cursor.is("{")).then(|| self.cursor.name()).transpose()?;
                    claims.push((keyword, name, self.cursor.skip_block()?));
                }
                _ => {
                    self.cursor.at -= 1;
                    return Err(self.cursor.expected("a declaration, a proctype or a claim"));
                }
            }
        }
        let mut unnamed = [0, 0];
        for (keyword, name, block) in claims {
            let name = name.unwrap_or_else(|| {
                let count = &mut unnamed[usize::from(keyword.is("ltl"))];
                *count += usize::from(!keyword.text.ends_with("trace"));
                Token {
                    text: format!("{}_{}", keyword.text, count.saturating_sub(1)).into(),
                    ..keyword.clone()
                }
            });
            self.claim(&keyword, &name, block)?;
        }
        for (proctype, given, name) in &self.cursor.runs {
            let wanted = self.code.parameter_cells(*proctype).len();
            if wanted != *given {
                return Err(self
                    .cursor
                    .blame(name, &format!("takes {}, not {given}.", counted(wanted, "argument"))));
            }
        }
        Ok(())
    }

    /// Finds what must be known before the rest is read.
    fn survey(&mut self) -> Result<()> {
        for at in 0..self.cursor.tokens.len() - 1 {
            let token = &self.cursor.tokens[at];
            match &*token.text {
                "priority" | "_priority" | "set_priority" => self.code.has_priorities = true,
                "_last" => self.code.has_last = true,
                "timeout" => self.code.has_timeout = true,
                "proctype" | "D_proctype" if self.cursor.tokens[at + 1].kind == Kind::Name => {
                    let name = self.cursor.tokens[at + 1].clone();
                    let proctype = self.add_proctype(&name, Role::Process);
                    self.define(&name, Meaning::Proctype(proctype))?;
                }
                word if EMBEDDED_C.contains(&word) => {
                    return Err(self
                        .cursor
                        .blame(token, "is embedded C, which Trackside does not run."));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn add_proctype(&mut self, name: &Token, role: Role) -> usize {
        self.code.proctypes.push(Proctype { name: name.text.clone(), role, ..Proctype::default() });
        self.code.proctypes.len() - 1
    }

    fn inline(&mut self) -> Result<()> {
        let cursor = &mut self.cursor;
        let name = cursor.name()?;
        cursor.expect("(")?;
        let listed = arguments(&mut || Some(cursor.advance()).filter(|it| it.kind != Kind::End));
        let is_name = |it: &Vec<Token>| it.len() == 1 && it[0].kind == Kind::Name;
        let Some((listed, _)) = listed.filter(|it| it.0.iter().all(is_name) && it.0.len() < 256)
        else {
            return Err(
                cursor.mistake(&name, "The parameters of an inline are names, with no types.")
            );
        };
        let parameters = listed.iter().map(|it| it[0].text.clone()).collect();
        let body = cursor.skip_block()?;
        match self.inlines.insert(name.text.clone(), (parameters, cursor.tokens[body].to_vec())) {
            Some(_) => Err(cursor.blame(&name, "is declared twice.")),
            None => Ok(()),
        }
    }

    fn proctype(&mut self, mut name: Token) -> Result<()> {
        let is_init = name.is("init");
        let mut count = usize::from(is_init || name.is("active"));
        if name.is("active") {
            if self.cursor.take("[") {
                count = self.cursor.constant(&self.code, 0..i32::MAX, "The number of processes")?
                    as usize;
                self.cursor.expect("]")?;
            }
            if !self.cursor.take("D_proctype") {
                self.cursor.expect("proctype")?;
            }
        }
        if is_init {
            let proctype = self.add_proctype(&name, Role::Process);
            self.define(&name, Meaning::Proctype(proctype))?;
        } else {
            name = self.cursor.name()?;
        }
        let Some(&Meaning::Proctype(proctype)) = self.code.names.get(&name.text) else {
            return Err(self.cursor.blame(&name, "is no proctype."));
        };
        if self.code.active.len() + count > MAX_PROCESSES {
            return Err(self.cursor.blame(&name, "passes the limit of 255 processes."));
        }
        self.code.active.extend(std::iter::repeat_n(proctype, count));
        self.open(proctype);
        if !is_init {
            self.cursor.expect("(")?;
            while !self.cursor.take(")") {
                self.declaration(None)?;
                self.cursor.take(";");
            }
        }
        let parameters = self.scope().variables.len();
        let priority = self.cursor.priority(&self.code)?;
        let mut provided = None;
        if self.cursor.take("provided") {
            self.cursor.expect("(")?;
            provided = Some(self.cursor.enclosed(&self.code, ")")?);
        }
        if self.cursor.run.is_some() || !self.scope().channels.is_empty() {
            return Err(self
                .cursor
                .blame(&name, "cannot start a process or make a channel in its heading."));
        }
        let heading = &mut self.code.proctypes[proctype];
        (heading.parameters, heading.priority, heading.provided) = (parameters, priority, provided);
        self.body(proctype, name)
    }

    fn open(&mut self, proctype: usize) {
        self.cursor.owner = Some(proctype);
        self.cursor.blocks.push(Default::default());
        self.scope().bits = if self.code.has_priorities { 8 } else { 0 };
    }

    fn body(&mut self, proctype: usize, name: Token) -> Result<()> {
        let first = self.code.statements.len();
        self.cursor.minds_lines = true;
        let items = self.block(true)?;
        let exit = self.add(Action::Exit, "}".into(), self.cursor.previous().line);
        (self.cursor.minds_lines, self.cursor.owner) = (false, None);
        self.code.proctypes[proctype].statements = first..self.code.statements.len();
        self.bodies.push(Body { proctype, name, items, exit });
        Ok(())
    }

    fn claim(&mut self, keyword: &Token, name: &Token, block: Range<usize>) -> Result<()> {
        let role = match &*keyword.text {
            "trace" => Role::Trace,
            "notrace" => Role::NoTrace,
            _ => Role::Never,
        };
        let body = if keyword.is("ltl") {
            ClaimBody::Ltl(self.formula(self.cursor.tokens[block.start + 1..block.end].to_vec())?)
        } else {
            let proctype = self.add_proctype(name, role);
            self.cursor.at = block.start;
            self.open(proctype);
            self.body(proctype, name.clone())?;
            if role != Role::Never {
                return match self.code.monitor.replace(proctype) {
                    Some(_) => Err(self.cursor.mistake(
                        keyword,
                        "A program can have only one “trace” or “notrace” block.",
                    )),
                    None => Ok(()),
                };
            }
            ClaimBody::Never(proctype)
        };
        let is_taken = matches!(&*name.text, "assertions" | "progress");
        let name_in_reports = format!("{}{}", if is_taken { "ltl-" } else { "" }, name.text);
        if self.code.claims.iter().any(|it| it.name == name_in_reports) {
            return Err(self.cursor.blame(name, "is the name of two claims."));
        }
        let misread = self.cursor.misread.take();
        misread.iter().for_each(|sign| self.notice(sign, MISREAD));
        self.code.claims.push(Claim {
            name: name_in_reports,
            line: keyword.line,
            body,
            is_misread: misread.is_some(),
        });
        Ok(())
    }
}
