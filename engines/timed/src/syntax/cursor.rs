//! The tokens of a text, one at a time.

use std::ops::Range;

use trackside_checker::words::quoted;
use trackside_checker::{Diagnostic, Result};

use super::{Kind, Node};

pub(crate) const MAX_DEPTH: usize = 200;
const MAX_BYTES: usize = 5_000_000;
/// The longer ones come first.
const SYMBOLS: &str =
    "--> <<= >>= := == != <= >= && || ++ -- += -= *= /= %= &= |= ^= << >> <? >? ** ->";
const KEYWORDS: &str = "and or not xor imply forall exists sum true false deadlock int bool clock \
    chan void struct const meta urgent broadcast typedef if else for while do return system";
/// Words that only UPPAAL's extensions know, with what they are for.
const BEYOND: [(&str, &str); 8] = [
    ("double", "Real numbers"),
    ("hybrid", "Hybrid clocks"),
    ("string", "Strings"),
    ("import", "External functions"),
    ("dynamic", "Dynamic processes"),
    ("spawn", "Dynamic processes"),
    ("before_update", "Updates around every step"),
    ("after_update", "Updates around every step"),
];

/// Whether a word can name something.
pub(crate) fn is_name(word: &str) -> bool {
    word.starts_with(|it: char| it.is_alphabetic() || it == '_')
        && word.chars().all(is_in_word)
        && !KEYWORDS.split(' ').any(|it| it == word)
}

fn is_in_word(it: char) -> bool {
    it.is_alphanumeric() || "_$#".contains(it)
}

#[derive(Clone)]
pub(crate) struct Parser<'a> {
    source: &'a str,
    /// The token at hand. It is empty at the end.
    pub(super) token: &'a str,
    pub(super) start: usize,
    /// The end of the token before it.
    end: usize,
    depth: usize,
    /// What is read in a way that its author may not expect.
    pub doubt: Option<String>,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut parser = Self { source, token: "", start: 0, end: 0, depth: 0, doubt: None };
        parser.advance();
        parser
    }

    /// Whether only space and comments are left.
    pub fn is_at_end(&self) -> bool {
        self.token.is_empty()
    }

    /// Reads all of the text by one rule.
    pub fn whole(&mut self, rule: fn(&mut Self) -> Result<Vec<Node<'a>>>) -> Result<Vec<Node<'a>>> {
        if self.source.len() > MAX_BYTES {
            return Err(self.mistake("The text is longer than the limit of 5 MB."));
        }
        let nodes = if self.token.is_empty() { Vec::new() } else { rule(self)? };
        if self.token.is_empty() { Ok(nodes) } else { Err(self.expected("the end")) }
    }

    /// Moves on, and gives the token that was at hand.
    pub(super) fn advance(&mut self) -> &'a str {
        self.end = self.start + self.token.len();
        let mut rest = &self.source[self.end..];
        loop {
            rest = rest.trim_start();
            if rest.starts_with("//") {
                rest = rest.split_once('\n').map_or("", |it| it.1);
            } else if let Some(it) = rest.strip_prefix("/*").and_then(|it| it.split_once("*/")) {
                rest = it.1;
            } else if let Some(after) = rest.strip_prefix("\\\n") {
                rest = after;
            } else {
                break;
            }
        }
        let length = match rest.chars().next() {
            None => 0,
            Some('0'..='9') => rest.find(|it| !is_in_word(it) && it != '.').unwrap_or(rest.len()),
            Some(it) if is_in_word(it) => rest.find(|it| !is_in_word(it)).unwrap_or(rest.len()),
            Some(_) if rest.starts_with("/*") => 2,
            Some(it) => {
                SYMBOLS.split(' ').find(|it| rest.starts_with(it)).map_or(it.len_utf8(), str::len)
            }
        };
        self.start = self.source.len() - rest.len();
        std::mem::replace(&mut self.token, &rest[..length])
    }

    /// The token after the one at hand.
    pub(super) fn peek(&self) -> &'a str {
        let mut ahead = Self { doubt: None, ..*self };
        ahead.advance();
        ahead.token
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        let is_there = self.token == token;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&quoted(token))) }
    }

    pub(super) fn name(&mut self) -> Result<&'a str> {
        if is_name(self.token) { Ok(self.advance()) } else { Err(self.expected("a name")) }
    }

    /// Items with commas between them, up to a closing token.
    pub(super) fn list(
        &mut self,
        close: &str,
        item: fn(&mut Self) -> Result<Node<'a>>,
    ) -> Result<Vec<Node<'a>>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                let close = if close.is_empty() { "the end".to_owned() } else { quoted(close) };
                return Err(self.expected(&format!("“,” or {close}")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Applies a rule one level further in.
    pub(super) fn nested(
        &mut self,
        rule: &dyn Fn(&mut Self) -> Result<Node<'a>>,
    ) -> Result<Node<'a>> {
        self.depth += 1;
        let node = if self.depth > MAX_DEPTH { Err(self.too_deep()) } else { rule(self) };
        self.depth -= 1;
        node
    }

    /// A node from `start` up to the token at hand.
    pub(super) fn node(
        &self,
        kind: Kind,
        name: &'a str,
        start: usize,
        parts: Vec<Node<'a>>,
    ) -> Result<Node<'a>> {
        let depth = 1 + parts.iter().map(|it| it.depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(self.too_deep());
        }
        Ok(Node { kind, name, parts, span: start..self.end.max(start), source: self.source, depth })
    }

    fn too_deep(&self) -> Diagnostic {
        self.mistake(&format!("This is nested deeper than the limit of {MAX_DEPTH} levels."))
    }

    pub(super) fn span(&self) -> Range<usize> {
        if self.token.is_empty() {
            self.end..self.end
        } else {
            self.start..self.start + self.token.len()
        }
    }

    pub(super) fn mistake(&self, message: &str) -> Diagnostic {
        Diagnostic::new(message).at(self.source, self.span())
    }

    /// Refuses the token at hand, as a part of one of UPPAAL's extensions.
    pub(super) fn beyond(&self, what: &str) -> Diagnostic {
        self.mistake(&format!("{what} ({}) are beyond timed automata.", quoted(self.token)))
    }

    /// Fails at a word that belongs to one of UPPAAL's extensions.
    pub(super) fn refuse_extension(&self) -> Result<()> {
        BEYOND.iter().find(|it| it.0 == self.token).map_or(Ok(()), |it| Err(self.beyond(it.1)))
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        match self.token {
            "" => self.mistake(&format!("The text ends where {what} is expected.")),
            "/*" => self.mistake("This comment is never closed."),
            "'" => self.beyond("Stopwatches and clock rates"),
            "\"" => self.beyond("Strings"),
            token => self.mistake(&format!("Expected {what}, but found {}.", quoted(token))),
        }
    }
}
