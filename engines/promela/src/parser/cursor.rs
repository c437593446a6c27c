//! The tokens that are being read, and the names that are in sight there.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use trackside_checker::words::{printable, quoted, shortened};
use trackside_checker::{Diagnostic, Result};

use crate::code::{Code, Meaning, Run};
use crate::source::{Budget, Kind, MAX_NESTING, Sources, Token, joined};

pub(crate) const KEYWORDS: &[&str] = &[
    "active",
    "assert",
    "atomic",
    "bit",
    "bool",
    "break",
    "byte",
    "chan",
    "d_step",
    "D_proctype",
    "do",
    "else",
    "empty",
    "enabled",
    "eval",
    "false",
    "fi",
    "for",
    "full",
    "get_priority",
    "goto",
    "hidden",
    "if",
    "init",
    "inline",
    "int",
    "len",
    "local",
    "ltl",
    "mtype",
    "nempty",
    "never",
    "nfull",
    "notrace",
    "np_",
    "od",
    "of",
    "pc_value",
    "pid",
    "printf",
    "printm",
    "priority",
    "proctype",
    "provided",
    "return",
    "run",
    "select",
    "set_priority",
    "short",
    "show",
    "skip",
    "timeout",
    "trace",
    "true",
    "typedef",
    "unless",
    "unsigned",
    "xr",
    "xs",
    "_",
    "_last",
    "_nr_pr",
    "_pid",
    "_priority",
];

pub(super) struct Cursor<'a> {
    pub sources: Sources<'a>,
    /// The last is of the kind [`Kind::End`].
    pub tokens: Vec<Token>,
    pub at: usize,
    pub budget: Budget,
    depth: usize,
    /// How deep the tree of the last expression is.
    pub height: usize,
    /// Whether a line end may end a statement here.
    pub minds_lines: bool,
    pub is_in_ltl: bool,
    /// An operator on numbers that has been given a formula.
    pub misread: Option<Token>,
    /// The proctype that is being read, and its open blocks.
    pub owner: Option<usize>,
    pub blocks: Vec<FxHashMap<Arc<str>, u32>>,
    /// The inlines that are being written out, with the line of each call.
    pub calls: Vec<(Arc<str>, u32)>,
    /// The `run` in the statement that is being read.
    pub run: Option<Box<Run>>,
    /// What can only be checked at the end: remote labels, and how many arguments each `run` has.
    pub remote_labels: Vec<(usize, Token)>,
    pub runs: Vec<(usize, usize, Token)>,
}

/// Adds the token that ends a list.
pub(super) fn ended(mut tokens: Vec<Token>) -> Vec<Token> {
    let last = tokens.last().cloned().unwrap_or_default();
    tokens.push(Token { text: "".into(), kind: Kind::End, ..last });
    tokens
}

impl<'a> Cursor<'a> {
    pub fn new(sources: Sources<'a>, tokens: Vec<Token>) -> Self {
        Self {
            sources,
            tokens: ended(tokens),
            at: 0,
            budget: Budget::default(),
            depth: 0,
            height: 0,
            minds_lines: false,
            is_in_ltl: false,
            misread: None,
            owner: None,
            blocks: Vec::new(),
            calls: Vec::new(),
            run: None,
            remote_labels: Vec::new(),
            runs: Vec::new(),
        }
    }

    pub fn ahead(&self, count: usize) -> &Token {
        &self.tokens[(self.at + count).min(self.tokens.len() - 1)]
    }

    pub fn token(&self) -> &Token {
        self.ahead(0)
    }

    pub fn previous(&self) -> &Token {
        &self.tokens[self.at.saturating_sub(1)]
    }

    #[inline(never)]
    pub fn advance(&mut self) -> Token {
        let token = self.token().clone();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    #[inline(never)]
    pub fn is(&self, text: &str) -> bool {
        self.token().is(text)
    }

    /// Whether this sign comes next, and does not start another statement.
    pub fn goes_on_with(&self, sign: &str) -> bool {
        self.is(sign) && !(self.minds_lines && self.token().starts_line)
    }

    #[inline(never)]
    pub fn take(&mut self, text: &str) -> bool {
        let is_there = self.is(text);
        self.at += usize::from(is_there);
        is_there
    }

    #[inline(never)]
    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.take(text) { Ok(()) } else { Err(self.expected(&quoted(text))) }
    }

    pub fn name(&mut self) -> Result<Token> {
        if self.token().kind != Kind::Name || KEYWORDS.contains(&&*self.token().text) {
            return Err(self.expected("a name"));
        }
        Ok(self.advance())
    }

    #[cold]
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let token = self.token();
        let cause = match token.kind {
            Kind::End => format!("The text ends where {wanted} should follow."),
            Kind::Sign if token.text.starts_with('"') => "This string is never closed.".to_owned(),
            _ => format!("Expected {wanted}, but found {}.", quoted(&token.text)),
        };
        self.mistake(token, &cause)
    }

    #[cold]
    pub fn mistake(&self, token: &Token, cause: &str) -> Diagnostic {
        let mistake = self.sources.mistake(token, cause);
        match self.calls.last() {
            Some((name, line)) => {
                mistake.with_hint(format!("The inline {} is called on line {line}.", quoted(name)))
            }
            None => mistake,
        }
    }

    /// A mistake whose cause starts with the token.
    #[cold]
    pub fn blame(&self, token: &Token, rest: &str) -> Diagnostic {
        self.mistake(token, &format!("{} {rest}", quoted(&token.text)))
    }

    /// Goes one level deeper.
    pub fn enter(&mut self) -> Result<()> {
        self.depth += 1;
        // The body and the innermost operand are no levels to a reader.
        if self.depth > MAX_NESTING + 2 { Err(self.sources.too_deep(self.token())) } else { Ok(()) }
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn meaning(&self, code: &Code, name: &str) -> Option<Meaning> {
        let local = self.blocks.iter().rev().find_map(|block| block.get(name));
        local.map(|&it| Meaning::Variable(it)).or_else(|| code.names.get(name).copied())
    }

    /// Skips a block, and gives its tokens with the braces.
    pub fn skip_block(&mut self) -> Result<Range<usize>> {
        let (start, mut depth) = (self.at, 1);
        self.expect("{")?;
        while depth > 0 {
            let token = self.advance();
            if token.kind == Kind::End {
                return Err(self.mistake(&self.tokens[start], "This brace is never closed."));
            }
            depth += i32::from(token.is("{")) - i32::from(token.is("}"));
        }
        Ok(start..self.at)
    }

    /// What has been read since a token: as it was written, unless it is only part of a macro.
    pub fn text_from(&self, start: usize) -> String {
        let tokens = &self.tokens[start.min(self.at)..self.at.min(start + 100)];
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
            return String::new();
        };
        let after = if self.is(";") { self.ahead(1) } else { self.token() };
        let is_whole = self.calls.is_empty()
            && self.tokens[..start].last().is_none_or(|before| before.start != first.start)
            && after.start != last.start;
        let written = self
            .sources
            .between(first, last)
            .filter(|it| is_whole && it.len() < 200 && !it.contains('\n'));
        printable(&written.map_or_else(|| shortened(&joined(tokens), 200), str::to_owned))
    }
}
