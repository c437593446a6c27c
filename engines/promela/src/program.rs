//! A program that has been read and compiled.

use std::sync::Arc;

use trackside_checker::{Diagnostic, Result};

use crate::code::{ClaimBody, Code, Expr, Role};
use crate::compiler::compile;
use crate::flow::{Flow, read_from_outside};
use crate::parser::{KEYWORDS, parse, parse_expression};
use crate::runner::{Draft, Frame, State, clear};
use crate::source::{Budget, Kind, Lexer, Macros, Sources, preprocess};
use crate::tables::tabulate;

/// A compiled program. A clone shares it.
#[derive(Clone)]
pub struct Program(pub(crate) Arc<Compiled>);

pub(crate) struct Compiled {
    pub code: Code,
    pub start: State,
    macros: Macros,
    notices: Vec<Diagnostic>,
    /// The `hidden` variables, each with the places from which it may be read before it is set.
    scratch: Vec<(u32, Vec<bool>)>,
}

/// An `ltl` block or a never claim.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WrittenClaim {
    /// The name of its property.
    pub name: String,
    /// Its line in the main text.
    pub line: usize,
    /// The formula of an `ltl` block, on one line.
    pub text: Option<String>,
}

/// Whether a text looks like a Promela program, be it a correct one or not.
pub fn is_promela(text: &str) -> bool {
    let (mut before, mut is_plausible) = (None::<Arc<str>>, false);
    for token in Lexer::new(text, 0).take(200_000) {
        // XML, JSON and TOML may quote a program, but none starts like one.
        if before.is_none()
            && (matches!(&*token.text, "<" | "{" | "[" | "version" | "model")
                || token.kind == Kind::String)
        {
            return false;
        }
        match (before.as_deref().unwrap_or_default(), &*token.text) {
            ("proctype" | "D_proctype", _) if token.kind == Kind::Name => return true,
            ("init" | "never" | "ltl" | "mtype", "{") | ("mtype", "=") | ("active", "proctype") => {
                return true;
            }
            ("include", name) => is_plausible |= name.ends_with(".pml\""),
            ("chan" | "ltl", _) => {
                is_plausible |= token.kind == Kind::Name
                    && text[token.end as usize..].trim_start().starts_with(['=', '{'])
            }
            _ => {}
        }
        before = Some(token.text);
    }
    is_plausible
}

impl Program {
    /// Reads a program. `included` has the name and the text of each file that it may include.
    ///
    /// A mistake in the main text has its span there. One in an included file has that file's name,
    /// and its line and excerpt.
    pub fn compile(source: &str, included: &[(&str, &str)]) -> Result<Self> {
        let (sources, mut notices) = (Sources { main: source, included }, Vec::new());
        let (tokens, macros) = preprocess(&sources, &mut notices)?;
        let mut code = compile(parse(sources, tokens, &mut notices)?, &sources, &mut notices)?;
        if code.active.is_empty() {
            let mistake = Diagnostic::new("The program starts no process.");
            return Err(mistake
                .with_hint("Add an “init”, or write “active” before a proctype.")
                .on_line(1));
        }
        let mut draft = Draft::new(&code);
        draft.start().map_err(|(fault, proctype)| {
            let proctype = proctype.map(|it| &code.proctypes[it]);
            let what = proctype.map_or("the globals", |it| &it.name);
            let line = proctype.map_or(1, |it| code.places[it.places.start].line);
            Diagnostic::new(format!("Setting up {what} {}.", fault.words())).on_line(line as usize)
        })?;
        let (start, scratch) = (State(draft.words), scratch(&code));
        tabulate(&mut code, &start.0);
        let mut compiled = Compiled { code, start: start.clone(), macros, notices, scratch };
        let mut words = start.0;
        compiled.forget_hidden(&mut words, &compiled.start.frames(&compiled.code));
        compiled.start = State(words);
        Ok(Self(Arc::new(compiled)))
    }

    /// What was accepted, but may not be what its author meant.
    pub fn notices(&self) -> &[Diagnostic] {
        &self.0.notices
    }

    /// The `ltl` blocks and never claims, in the order of the text.
    pub fn claims(&self) -> Vec<WrittenClaim> {
        let written = self.0.code.claims.iter().map(|claim| {
            let text = match &claim.body {
                ClaimBody::Ltl(formula) => {
                    Some(Vec::from_iter(formula.text().split_whitespace()).join(" "))
                }
                ClaimBody::Never(_) => None,
            };
            WrittenClaim { name: claim.name.clone(), line: claim.line as usize, text }
        });
        written.collect()
    }

    /// The names that it declares, each once and in alphabetical order.
    pub fn names(&self) -> Vec<String> {
        let code = &self.0.code;
        let variables = code.variables.iter().chain(code.records.iter().flat_map(|it| &it.fields));
        let labels =
            code.proctypes.iter().filter(|it| it.role == Role::Process).flat_map(|it| &it.labels);
        let all = code
            .names
            .keys()
            .chain(variables.map(|it| &it.name))
            .chain(labels)
            .chain(self.0.macros.names());
        let mut names = Vec::from_iter(all.map(|it| it.to_string()));
        names.sort();
        names.dedup();
        names
    }

    /// The words that Promela keeps for itself.
    pub fn keywords() -> &'static [&'static str] {
        KEYWORDS
    }
}

/// SPIN leaves a hidden variable out of its states, whatever comes of that. Here it is set to 0
/// whenever no process needs its value, which is the same where hiding it is sound.
fn scratch(code: &Code) -> Vec<(u32, Vec<bool>)> {
    let mut scratch = Vec::new();
    if code.variables.iter().any(|it| it.is_hidden) {
        let is_read = read_from_outside(code, &Vec::from_iter(code.atoms.values()));
        let flow = Flow::new(code);
        let may_run = flow.may_run();
        let is_wanted = |it: u32| code.variables[it as usize].is_hidden && !is_read[it as usize];
        flow.liveness(&is_wanted, &mut |variable, mut is_live| {
            if code.proctypes.iter().any(|it| is_live[it.places.start]) {
                is_live.iter_mut().zip(&may_run).for_each(|(is_live, may_run)| *is_live |= may_run);
            }
            scratch.push((variable, is_live));
        });
    }
    scratch
}

impl Compiled {
    /// Reads an expression from outside the program. It may use the program's macros.
    pub fn expression(&self, text: &str) -> Result<Expr> {
        if let Some(atom) = self.code.atoms.get(text) {
            return Ok(atom.clone());
        }
        let (sources, mut lexer) = (Sources { main: text, included: &[] }, Lexer::new(text, 0));
        let tokens = Vec::from_iter(lexer.by_ref().take(100_000));
        if lexer.next().is_some() || lexer.open_comment.is_some() {
            return Err(Diagnostic::new("This expression does not end within 100,000 words."));
        }
        let expr = parse_expression(
            &self.code,
            sources,
            self.macros.expand(tokens, &sources, &mut Budget::default())?,
        )?;
        if expr.contains(&|it| matches!(it, Expr::Load(it) if self.is_scratch(it.variable))) {
            return Err(Diagnostic::new("A hidden variable is no part of a state."));
        }
        Ok(expr)
    }

    pub fn is_scratch(&self, variable: u32) -> bool {
        self.scratch.iter().any(|it| it.0 == variable)
    }

    #[inline(always)]
    pub fn forget_hidden(&self, words: &mut [u64], frames: &[Frame]) {
        for (variable, is_live) in &self.scratch {
            if !frames.iter().any(|it| is_live[it.place]) {
                let variable = &self.code.variables[*variable as usize];
                clear(words, variable.offset, variable.bits);
            }
        }
    }
}
