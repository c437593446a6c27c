//! Defines macros, and writes them out as C does.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trackside_checker::Result;
use trackside_checker::words::{counted, quoted};

use super::lexer::Lexer;
use super::{Budget, Kind, MAX_NESTING, Sources, Token, arguments, joined};

struct Macro {
    parameters: Option<Vec<Arc<str>>>,
    body: Vec<Token>,
}

#[derive(Default)]
pub(crate) struct Macros(FxHashMap<Arc<str>, Macro>);

impl Macros {
    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &Arc<str>> {
        self.0.keys()
    }

    pub(super) fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// `rest` is what follows the name in a `#define`.
    pub(super) fn define(&mut self, name: &Token, rest: &[Token], sources: &Sources) -> Result<()> {
        let mut rest = rest.iter().cloned().peekable();
        let mut parameters = None;
        if rest.next_if(|it| it.is("(") && !it.follows_space).is_some() {
            let bad = || {
                sources
                    .mistake(name, "The parameters of a macro are names, between round brackets.")
            };
            let (all, _) = arguments(&mut || rest.next()).ok_or_else(bad)?;
            let named = |one: &Vec<Token>| match &one[..] {
                [name] if name.kind == Kind::Name && all.len() < 256 => Ok(name.text.clone()),
                [dots, _] if dots.is("..") => Ok("__VA_ARGS__".into()),
                _ => Err(bad()),
            };
            parameters = Some(all.iter().map(named).collect::<Result<_>>()?);
        }
        self.0.insert(name.text.clone(), Macro { parameters, body: rest.collect() });
        Ok(())
    }

    /// The tokens with every macro written out.
    pub fn expand(
        &self,
        tokens: Vec<Token>,
        sources: &Sources,
        budget: &mut Budget,
    ) -> Result<Vec<Token>> {
        Expansion { macros: self, sources, budget, open: Vec::new(), depth: 0 }.all(tokens)
    }
}

struct Expansion<'a> {
    macros: &'a Macros,
    sources: &'a Sources<'a>,
    budget: &'a mut Budget,
    /// The macros that are being written out, each with how many tokens wait behind it.
    open: Vec<(Arc<str>, usize)>,
    depth: usize,
}

impl Expansion<'_> {
    fn all(&mut self, mut waiting: Vec<Token>) -> Result<Vec<Token>> {
        waiting.reverse();
        let (mut done, outer, mut starts_line) = (Vec::new(), self.open.len(), false);
        while let Some(mut token) = waiting.pop() {
            while self.open[outer..].last().is_some_and(|it| it.1 > waiting.len()) {
                self.open.pop();
            }
            token.starts_line |= std::mem::take(&mut starts_line);
            let found = self.macros.0.get(&token.text);
            token.is_spent |= found.is_some() && self.open.iter().any(|it| it.0 == token.text);
            let is_called = |it: &&Macro| {
                it.parameters.is_none() || waiting.last().is_some_and(|it| it.is("("))
            };
            let Some(called) = found.filter(|_| !token.is_spent).filter(is_called) else {
                if token.is("__LINE__") {
                    (token.text, token.kind) = (token.line.to_string().into(), Kind::Number);
                }
                done.push(token);
                continue;
            };
            if self.open.len().max(self.depth) >= MAX_NESTING {
                return Err(self.sources.too_deep(&token));
            }
            let given = self.arguments_of(called, &mut token, &mut waiting)?;
            while self.open[outer..].last().is_some_and(|it| it.1 > waiting.len()) {
                self.open.pop();
            }
            let body = self.substituted(called, &token, &given)?;
            starts_line = token.starts_line;
            self.open.push((token.text, waiting.len()));
            waiting.extend(body.into_iter().rev());
        }
        self.open.truncate(outer);
        Ok(done)
    }

    /// Takes the arguments of a call, and makes the call's token reach over them.
    fn arguments_of(
        &mut self,
        called: &Macro,
        call: &mut Token,
        waiting: &mut Vec<Token>,
    ) -> Result<Vec<Vec<Token>>> {
        let Some(parameters) = &called.parameters else { return Ok(Vec::new()) };
        waiting.pop();
        let (mut given, close) = arguments(&mut || waiting.pop())
            .ok_or_else(|| self.sources.mistake(call, "The call of this macro is never closed."))?;
        if close.file == call.file {
            call.end = call.end.max(close.end);
        }
        let takes_more = parameters.last().is_some_and(|it| &**it == "__VA_ARGS__");
        if takes_more && given.len() > parameters.len() {
            for more in given.split_off(parameters.len()) {
                let comma = Token { text: ",".into(), ..close.clone() };
                given[parameters.len() - 1].extend([comma].into_iter().chain(more));
            }
        }
        if given.len() + 1 == parameters.len() && (takes_more || given.is_empty()) {
            given.push(Vec::new());
        }
        if given.len() != parameters.len() {
            let wanted = counted(parameters.len(), "argument");
            let cause =
                format!("The macro {} takes {wanted}, not {}.", quoted(&call.text), given.len());
            return Err(self.sources.mistake(call, &cause));
        }
        Ok(given)
    }

    fn substituted(
        &mut self,
        called: &Macro,
        call: &Token,
        given: &[Vec<Token>],
    ) -> Result<Vec<Token>> {
        let argument = |token: &Token| {
            Some(&given[called.parameters.as_ref()?.iter().position(|it| *it == token.text)?])
        };
        let place = Token { starts_line: false, is_from_macro: true, ..call.clone() };
        let (mut body, mut at, mut pastes) = (Vec::<Token>::new(), 0, false);
        while let Some(token) = called.body.get(at) {
            at += 1;
            let next = called.body.get(at);
            self.budget.spend(&token.at(&place), self.sources)?;
            if token.is("##") {
                pastes = true;
                continue;
            }
            let mut part = match (argument(token), next.and_then(argument)) {
                (_, Some(tokens)) if token.is("#") => {
                    at += 1;
                    let text = format!("{:?}", joined(tokens)).into();
                    let string = Token { text, kind: Kind::String, ..place.clone() };
                    self.budget.spend(&string, self.sources)?;
                    vec![string]
                }
                (Some(tokens), _) => {
                    tokens.iter().try_for_each(|it| self.budget.spend(it, self.sources))?;
                    let is_pasted = pastes || next.is_some_and(|it| it.is("##"));
                    self.depth += 1;
                    let part = if is_pasted { tokens.clone() } else { self.all(tokens.clone())? };
                    self.depth -= 1;
                    part
                }
                _ => vec![token.clone()],
            };
            let is_empty = part.is_empty();
            if pastes
                && !is_empty
                && let Some(left) = body.pop()
            {
                let text = format!("{}{}", left.text, part[0].text);
                part.splice(..1, Lexer::new(&text, 0));
                part.iter()
                    .take(1)
                    .try_for_each(|it| self.budget.spend(&it.at(&place), self.sources))?;
            }
            // Nothing is pasted onto what stands before an empty argument.
            if is_empty && !pastes && next.is_some_and(|it| it.is("##")) {
                at += 1;
            }
            pastes = false;
            for (index, each) in part.iter().enumerate() {
                let spaced = if body.is_empty() {
                    call
                } else if index == 0 {
                    token
                } else {
                    each
                };
                body.push(Token { follows_space: spaced.follows_space, ..each.at(&place) });
            }
        }
        Ok(body)
    }
}
