//! What the text formats share: words, signs and comments, and nodes that go by name.

use rustc_hash::FxHashMap;
use trackside_checker::words::quoted;
use trackside_checker::{Diagnostic, Result, line_at, refuse};

use crate::builder::Builder;
use crate::net::{Place, Transition};

/// How a format is spelled.
pub(super) struct Syntax {
    pub tool: &'static str,
    /// How each kind of comment starts and ends.
    pub comments: &'static [(&'static str, &'static str)],
    pub is_in_word: fn(char) -> bool,
}

/// A position in a text. It is never on space or on a comment that ends.
#[derive(Clone)]
pub(super) struct Scanner<'a> {
    syntax: &'static Syntax,
    text: &'a str,
    rest: &'a str,
    /// Where the last thing that was taken ends.
    taken: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(syntax: &'static Syntax, text: &'a str) -> Self {
        let mut scanner = Self { syntax, text, rest: text, taken: 0 };
        scanner.take(0);
        scanner
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// Takes some bytes, and the space and comments after them.
    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, mut rest) = self.rest.split_at(length);
        self.taken = self.text.len() - rest.len();
        loop {
            self.rest = rest.trim_start();
            let after_comment = self.syntax.comments.iter().find_map(|&(start, end)| {
                let after = self.rest.strip_prefix(start)?.split_once(end).map(|(_, after)| after);
                after.or((end == "\n").then_some(""))
            });
            let Some(after) = after_comment else { return taken };
            rest = after;
        }
    }

    /// The next word, which is empty if a sign or nothing comes next.
    pub fn peek(&self) -> &'a str {
        self.rest.split(|letter| !(self.syntax.is_in_word)(letter)).next().unwrap_or_default()
    }

    pub fn word(&mut self, what: &str) -> Result<&'a str> {
        match self.peek() {
            "" => Err(self.expected(what)),
            word => Ok(self.take(word.len())),
        }
    }

    /// Takes a sign or a whole word if it comes next.
    pub fn eat(&mut self, token: &str) -> bool {
        let is_word = token.chars().all(self.syntax.is_in_word);
        let is_next = if is_word { self.peek() == token } else { self.rest.starts_with(token) };
        if is_next {
            self.take(token.len());
        }
        is_next
    }

    pub fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&quoted(token))) }
    }

    pub fn starts_line(&self) -> bool {
        self.text[self.taken..self.text.len() - self.rest.len()].contains('\n')
    }

    /// The line of the last thing that was taken.
    pub fn line(&self) -> usize {
        line_at(self.text, self.taken)
    }

    /// Puts a failure on that line.
    pub fn locate<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|mistake| mistake.on_line(self.line()))
    }

    /// A mistake in what comes next.
    pub fn mistake(&self, message: impl Into<String>) -> Diagnostic {
        let next =
            if self.rest.is_empty() { self.taken } else { self.text.len() - self.rest.len() };
        let length = self.rest.split_whitespace().next().map_or(0, str::len);
        Diagnostic::new(message).at(self.text, next..next + length)
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let is_comment = self.syntax.comments.iter().any(|(start, _)| self.rest.starts_with(start));
        let found = match self.rest.split_whitespace().next() {
            _ if is_comment => "a comment that never ends".to_owned(),
            Some(found) => quoted(found),
            None => "the end of the file".to_owned(),
        };
        self.mistake(format!("This {} net needs {what} here, not {found}.", self.syntax.tool))
    }
}

/// A net whose nodes are found by name. A place and a transition may have the same.
#[derive(Default)]
pub(super) struct Nodes {
    pub builder: Builder,
    pub places: FxHashMap<String, usize>,
    pub transitions: FxHashMap<String, usize>,
}

impl Nodes {
    pub fn add_place(&mut self, name: &str) -> Result<usize> {
        let index = self.builder.add_place(Place { id: name.to_owned(), ..Place::default() })?;
        declare(&mut self.places, "place", name, index)
    }

    pub fn add_transition(&mut self, name: &str) -> Result<usize> {
        let transition = Transition { id: name.to_owned(), priority: 1, ..Transition::default() };
        let index = self.builder.add_transition(transition)?;
        declare(&mut self.transitions, "transition", name, index)
    }

    pub fn place(&self, name: &str) -> Result<usize> {
        find(&self.places, "place", name)
    }

    pub fn transition(&self, name: &str) -> Result<usize> {
        find(&self.transitions, "transition", name)
    }
}

fn declare(all: &mut FxHashMap<String, usize>, kind: &str, name: &str, at: usize) -> Result<usize> {
    match all.insert(name.to_owned(), at) {
        None => Ok(at),
        Some(_) => refuse!("Two {kind}s have the name {}.", quoted(name); "Change one."),
    }
}

fn find(all: &FxHashMap<String, usize>, kind: &str, name: &str) -> Result<usize> {
    match all.get(name) {
        Some(&index) => Ok(index),
        None => refuse!("There is no {kind} {}.", quoted(name); "Declare it, or mend the name."),
    }
}
