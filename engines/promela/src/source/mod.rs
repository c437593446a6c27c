//! From text to tokens: the lexer and the C preprocessor.

mod conditions;
mod lexer;
mod macros;
mod preprocessor;

use std::ops::Range;
use std::sync::Arc;

use trackside_checker::{Diagnostic, Result};

pub(crate) use self::lexer::Lexer;
pub(crate) use self::macros::Macros;
pub use self::preprocessor::includes;
pub(crate) use self::preprocessor::preprocess;

/// The most levels of brackets, blocks, macros or includes.
pub(crate) const MAX_NESTING: usize = 200;
/// The most bytes of a program, once its macros and inlines are written out.
const MAX_BYTES: usize = 5_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Number,
    Character,
    String,
    Sign,
    #[default]
    End,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Token {
    pub text: Arc<str>,
    pub kind: Kind,
    /// Where it stands. What comes out of a macro stands at the macro's call.
    pub file: u16,
    pub start: u32,
    pub end: u32,
    /// The line of the main text that it is shown on.
    pub line: u32,
    pub starts_line: bool,
    pub follows_space: bool,
    pub is_from_macro: bool,
    /// Whether it names a macro that was being written out, and so stays as it is.
    pub is_spent: bool,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// A copy that stands where another token does.
    pub fn at(&self, place: &Self) -> Self {
        Self { text: self.text.clone(), kind: self.kind, is_spent: self.is_spent, ..*place }
    }
}

/// Tokens as one line of text.
pub(crate) fn joined(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        if !text.is_empty() && (token.follows_space || token.starts_line) {
            text.push(' ');
        }
        text.push_str(&token.text);
    }
    text
}

/// The main text, and the files that it may include.
#[derive(Clone, Copy)]
pub(crate) struct Sources<'a> {
    pub main: &'a str,
    pub included: &'a [(&'a str, &'a str)],
}

impl<'a> Sources<'a> {
    pub fn text(&self, file: u16) -> &'a str {
        usize::from(file).checked_sub(1).map_or(self.main, |index| self.included[index].1)
    }

    /// What was written from one token to another.
    pub fn between(&self, first: &Token, last: &Token) -> Option<&'a str> {
        let span = first.start as usize..last.end as usize;
        self.text(first.file).get(span).filter(|_| first.file == last.file)
    }

    /// Places a diagnostic on a token.
    pub fn place(&self, token: &Token, mistake: Diagnostic) -> Diagnostic {
        let text = self.text(token.file);
        let mistake = mistake.at(text, token.span());
        let mistake = if token.is_from_macro { mistake.labelled("in this macro") } else { mistake };
        match usize::from(token.file).checked_sub(1) {
            Some(index) => mistake.in_file(self.included[index].0).shown_in(text),
            None => mistake,
        }
    }

    pub fn mistake(&self, token: &Token, cause: &str) -> Diagnostic {
        self.place(token, Diagnostic::new(cause))
    }

    pub fn too_deep(&self, token: &Token) -> Diagnostic {
        self.mistake(token, "The program is nested deeper than the limit of 200 levels.")
    }
}

/// Counts what has been written out, so that a macro or an inline cannot fill the memory.
#[derive(Default)]
pub(crate) struct Budget {
    bytes: usize,
}

impl Budget {
    pub fn spend(&mut self, token: &Token, sources: &Sources) -> Result<()> {
        self.bytes += token.text.len().max(2);
        if self.bytes > MAX_BYTES {
            let cause =
                "With its macros and inlines, the program is longer than the limit of 5 MB.";
            return Err(sources.mistake(token, cause));
        }
        Ok(())
    }
}

/// The arguments of a call whose opening bracket has been read, and its closing bracket.
pub(crate) fn arguments(
    next: &mut dyn FnMut() -> Option<Token>,
) -> Option<(Vec<Vec<Token>>, Token)> {
    let (mut all, mut one, mut depth) = (Vec::new(), Vec::new(), 0);
    loop {
        let token = next()?;
        match &*token.text {
            ")" if depth == 0 => {
                if !all.is_empty() || !one.is_empty() {
                    all.push(one);
                }
                return Some((all, token));
            }
            "," if depth == 0 => all.push(std::mem::take(&mut one)),
            text => {
                depth += i32::from(text == "(") - i32::from(text == ")");
                one.push(Token { starts_line: false, ..token });
            }
        }
    }
}
