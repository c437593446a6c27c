//! The directives of the C preprocessor.

use trackside_checker::words::{printable, quoted, shortened};
use trackside_checker::{Diagnostic, Result};

use super::lexer::Lexer;
use super::macros::Macros;
use super::{Budget, Kind, MAX_NESTING, Sources, Token, conditions, joined};

/// The most bytes that are read, counting a file each time that it is included.
const MAX_READ: usize = 20_000_000;

/// The names in a text's `#include` lines, each once, whether or not an `#if` leaves them out.
pub fn includes(text: &str) -> Vec<String> {
    let (mut lexer, mut names) = (Lexer::new(text, 0).peekable(), Vec::new());
    while let Some(token) = lexer.next().filter(|_| names.len() < 1000) {
        if token.starts_line && token.is("#") && lexer.next_if(|it| it.is("include")).is_some() {
            let line = std::iter::from_fn(|| lexer.next_if(|it| !it.starts_line));
            names.extend(
                file_name(&Vec::from_iter(line.take(200))).filter(|it| !names.contains(it)),
            );
        }
    }
    names
}

fn file_name(tokens: &[Token]) -> Option<String> {
    match tokens {
        [name, ..] if name.kind == Kind::String => Some(name.text[1..name.text.len() - 1].into()),
        [open, name @ .., close] if open.is("<") && close.is(">") => Some(joined(name)),
        _ => None,
    }
}

/// The tokens of a whole program, and the macros that are defined at its end.
pub(crate) fn preprocess(
    sources: &Sources,
    notices: &mut Vec<Diagnostic>,
) -> Result<(Vec<Token>, Macros)> {
    let (macros, budget, done) = Default::default();
    let mut preprocessor = Preprocessor { sources, notices, macros, budget, done, bytes_read: 0 };
    preprocessor.read(0, None, 0)?;
    Ok((preprocessor.done, preprocessor.macros))
}

struct Preprocessor<'a> {
    sources: &'a Sources<'a>,
    notices: &'a mut Vec<Diagnostic>,
    macros: Macros,
    budget: Budget,
    done: Vec<Token>,
    bytes_read: usize,
}

/// An `#if` whose `#endif` is still to come.
struct Condition {
    start: Token,
    is_on: bool,
    /// Whether no later branch may be taken.
    is_decided: bool,
}

impl Preprocessor<'_> {
    /// `line` is that of the `#include` in the main text.
    fn read(&mut self, file: u16, line: Option<u32>, depth: usize) -> Result<()> {
        self.bytes_read += self.sources.text(file).len();
        if self.bytes_read > MAX_READ {
            let cause = "With its includes, the program is longer than the limit of 20 MB.";
            return Err(Diagnostic::new(cause).on_line(line.unwrap_or(1) as usize));
        }
        let mut lexer = Lexer::new(self.sources.text(file), file);
        let (mut next, mut open) = (lexer.next(), Vec::<Condition>::new());
        while let Some(first) = &next {
            let is_directive = first.is("#");
            let is_on = open.last().is_none_or(|it| it.is_on);
            // One directive, or everything up to the next.
            let mut tokens = Vec::new();
            while let Some(token) = std::mem::replace(&mut next, lexer.next()) {
                self.budget.spend(&token, self.sources)?;
                tokens.push(Token { line: line.unwrap_or(token.line), ..token });
                if next.as_ref().is_some_and(|it| it.starts_line && (is_directive || it.is("#"))) {
                    break;
                }
            }
            match &tokens[..] {
                [_, name, rest @ ..] if is_directive => {
                    if !self.branch(name, rest, &mut open)? && is_on {
                        self.directive(name, rest, depth)?;
                    }
                }
                _ if is_directive || !is_on => {}
                _ => {
                    self.done.extend(self.macros.expand(tokens, self.sources, &mut self.budget)?)
                }
            }
        }
        match (&lexer.open_comment, open.last()) {
            (Some(start), _) => Err(self.sources.mistake(start, "This comment is never closed.")),
            (_, Some(it)) => Err(self.sources.mistake(&it.start, "This has no “#endif”.")),
            _ => Ok(()),
        }
    }

    /// Follows `#if` and its kin, and says whether the directive is one of those.
    fn branch(&mut self, name: &Token, rest: &[Token], open: &mut Vec<Condition>) -> Result<bool> {
        match &*name.text {
            "if" | "ifdef" | "ifndef" if open.len() >= MAX_NESTING => {
                return Err(self.sources.too_deep(name));
            }
            "if" | "ifdef" | "ifndef" => {
                let is_decided = open.last().is_some_and(|it| !it.is_on);
                open.push(Condition { start: name.clone(), is_on: false, is_decided });
            }
            "elif" | "else" | "endif" => {}
            _ => return Ok(false),
        }
        let mut last =
            open.pop().ok_or_else(|| self.sources.mistake(name, "This has no “#if”."))?;
        last.is_on = !last.is_decided
            && match &*name.text {
                "if" | "elif" => self.is_true(name, rest)?,
                "ifdef" | "ifndef" => {
                    self.macros.has(&self.named(name, rest)?.text) == name.is("ifdef")
                }
                _ => true,
            };
        last.is_decided |= last.is_on;
        open.extend((!name.is("endif")).then_some(last));
        Ok(true)
    }

    fn named<'t>(&self, directive: &Token, rest: &'t [Token]) -> Result<&'t Token> {
        let name = rest.first().filter(|it| it.kind == Kind::Name);
        name.ok_or_else(|| self.sources.mistake(directive, "The name of a macro must follow this."))
    }

    fn is_true(&mut self, directive: &Token, mut rest: &[Token]) -> Result<bool> {
        let mut tokens = Vec::new();
        while let Some(token) = rest.split_off_first() {
            let (name, length) = match rest {
                [open, name, close, ..] if token.is("defined") && open.is("(") && close.is(")") => {
                    (name, 3)
                }
                [name, ..] if token.is("defined") => (name, 1),
                _ => {
                    tokens.push(token.clone());
                    continue;
                }
            };
            let text = if self.macros.has(&name.text) { "1" } else { "0" }.into();
            tokens.push(Token { text, kind: Kind::Number, ..token.clone() });
            rest = &rest[length..];
        }
        let value =
            conditions::value(&self.macros.expand(tokens, self.sources, &mut self.budget)?);
        let cause = "This condition cannot be worked out. It needs whole numbers and macros, within 200 levels of nesting.";
        value.map(|it| it != 0).ok_or_else(|| self.sources.mistake(directive, cause))
    }

    fn directive(&mut self, name: &Token, rest: &[Token], depth: usize) -> Result<()> {
        let said = || printable(&shortened(&joined(rest), 200));
        match &*name.text {
            "define" => self.macros.define(self.named(name, rest)?, &rest[1..], self.sources)?,
            "undef" => self.macros.remove(&self.named(name, rest)?.text),
            "include" if depth >= MAX_NESTING => return Err(self.sources.too_deep(name)),
            "include" => {
                let file = self.included(name, rest)?;
                self.read(file, Some(name.line), depth + 1)?;
            }
            "error" => {
                return Err(self
                    .sources
                    .mistake(name, &format!("The program stops itself: {}", said())));
            }
            "warning" | "pragma" if self.notices.len() < 20 => {
                let notice = format!("This has no effect: #{} {}", name.text, said());
                self.notices.push(self.sources.mistake(name, &notice));
            }
            "warning" | "pragma" | "line" => {}
            _ if name.kind == Kind::Number => {}
            other => {
                return Err(self
                    .sources
                    .mistake(name, &format!("There is no directive {}.", quoted(other))));
            }
        }
        Ok(())
    }

    /// The number of the file that an `#include` names. Files that were opened together have no
    /// folders, so the last part of a path will do.
    fn included(&mut self, directive: &Token, rest: &[Token]) -> Result<u16> {
        let name = file_name(&self.macros.expand(rest.to_vec(), self.sources, &mut self.budget)?)
            .ok_or_else(|| {
            self.sources.mistake(directive, "The name of a file must follow, in double quotes.")
        })?;
        let names = || self.sources.included.iter().map(|it| it.0).take(u16::MAX.into());
        let is_alike = |it: &str| it.rsplit(['/', '\\']).next() == name.rsplit(['/', '\\']).next();
        let index = names().position(|it| it == name).or_else(|| names().position(is_alike));
        index.map(|index| index as u16 + 1).ok_or_else(|| {
            let mistake =
                Diagnostic::new(format!("The included file {} is missing.", quoted(&name)));
            self.sources.place(&rest[0], mistake.with_hint("Open it together with the program."))
        })
    }
}
