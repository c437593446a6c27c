//! Reads a claim by precedence climbing.

use std::cell::LazyCell;
use std::ops::Range;

use super::doubts::doubts;
use super::suggestions;
use super::tokens::{Token, tokens};
use super::tree::{Formula, Node, Op, Quantifier, Temporal};
use crate::diagnostic::{Diagnostic, Result};
use crate::words::quoted;

/// The most levels of brackets, and of operators, that a claim may have.
pub const MAX_NESTING: usize = 200;
const MAX_BYTES: usize = 5_000_000;

/// What the parser needs to know of a model.
#[non_exhaustive]
pub struct Vocabulary<'a> {
    /// Whether this names a fact. It is also asked about a group in brackets that is no claim, in
    /// case that is an expression of the model's own language.
    pub knows: &'a dyn Fn(&str) -> bool,
    /// The facts to suggest after a mistake.
    pub listed: &'a dyn Fn() -> Vec<String>,
    /// Why a name is no fact, if there is more to say than that it is unknown.
    pub why_not: &'a dyn Fn(&str) -> Option<String>,
    /// Whether time passes in the model, so that no moment is the next one.
    pub has_clock: bool,
}

impl<'a> Vocabulary<'a> {
    /// That of a model without a clock.
    pub fn new(knows: &'a dyn Fn(&str) -> bool, listed: &'a dyn Fn() -> Vec<String>) -> Self {
        Self { knows, listed, why_not: &|_| None, has_clock: false }
    }
}

/// How tightly an operator binds, from loose to tight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    LeadsTo,
    Implies,
    Or,
    And,
    Until,
    Comparison,
    Sum,
    Product,
    Sign,
}

/// The level of an operator between two operands, and the least level of the second operand.
fn levels(op: Op) -> Option<(Level, Level)> {
    use Temporal::{Release, Until, WeakUntil};
    Some(match op {
        Op::LeadsTo => (Level::LeadsTo, Level::LeadsTo),
        Op::Implies | Op::Iff => (Level::Implies, Level::Implies),
        Op::Or => (Level::Or, Level::And),
        Op::And => (Level::And, Level::Until),
        Op::Temporal(_, Until | WeakUntil | Release) => (Level::Until, Level::Until),
        Op::Compare(_) => (Level::Comparison, Level::Sum),
        Op::Add | Op::Negate => (Level::Sum, Level::Product),
        Op::Multiply | Op::Divide | Op::Remainder => (Level::Product, Level::Sign),
        _ => return None,
    })
}

struct Parser<'a> {
    text: &'a str,
    vocabulary: &'a Vocabulary<'a>,
    tokens: Vec<(Token, Range<usize>)>,
    at: usize,
    formula: Formula,
    /// How many operators wait for the operand that is being read.
    waiting: usize,
    brackets: usize,
}

impl Formula {
    /// Reads a claim. The place of a mistake is counted in its text.
    pub fn parse(text: &str, vocabulary: &Vocabulary) -> Result<Self> {
        check_size(text)?;
        let tokens = tokens(text, vocabulary.knows);
        let mut parser = Parser {
            text,
            vocabulary,
            tokens,
            at: 0,
            formula: Self::of_text(text),
            waiting: 0,
            brackets: 0,
        };
        parser.group(0..text.len(), parser.tokens.len() - 1)?;
        parser.check_logic()?;
        // A language knows `x-1` as well, but not as a name.
        let listed = LazyCell::new(vocabulary.listed);
        let is_name = |name: &str| (vocabulary.knows)(name) && listed.iter().any(|it| it == name);
        let doubts = doubts(&parser.formula, &parser.tokens, &is_name);
        Ok(parser.formula.with_doubts(doubts))
    }
}

/// This comes first, so that nothing else has to work through a text that will be refused.
fn check_size(text: &str) -> Result<()> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::new("The claim is longer than the limit of 5 MB."));
    }
    let (mut depth, mut is_quoted) = (0_usize, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'(' | b'[' if !is_quoted => depth += 1,
            b')' | b']' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        // An index or a box may stand inside the last level.
        if depth > MAX_NESTING + 1 || depth > MAX_NESTING && byte == b'(' && !is_quoted {
            return Err(too_deep().at(text, at..at + 1));
        }
    }
    Ok(())
}

fn too_deep() -> Diagnostic {
    Diagnostic::new(format!("The claim is nested deeper than the limit of {MAX_NESTING} levels."))
}

impl Parser<'_> {
    fn token(&self) -> &Token {
        &self.tokens[self.at].0
    }

    fn span(&self) -> Range<usize> {
        self.tokens[self.at].1.clone()
    }

    fn mistake(
        &self,
        span: Range<usize>,
        cause: impl Into<String>,
        hint: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic::new(cause).with_hint(hint).at(self.text, span)
    }

    /// Adds a part that runs from `start` to the last token read.
    fn add(&mut self, op: Op, operands: Vec<Node>, start: usize) -> Result<Node> {
        let span = start..self.tokens[self.at - 1].1.end;
        let is_arithmetic = levels(op).is_some_and(|levels| levels.0 >= Level::Comparison);
        if let Some(&temporal) =
            operands.iter().find(|&&it| is_arithmetic && self.formula.is_temporal(it))
        {
            let hint = "Compare two truths with <->, and keep temporal operators outside sums.";
            return Err(self.mistake(
                self.formula.span(temporal),
                "This is about a run, and has no number.",
                hint,
            ));
        }
        let node = self.formula.add(op, operands, span.clone());
        if self.formula.depth(node) > 2 * MAX_NESTING {
            return Err(too_deep().at(self.text, span));
        }
        Ok(node)
    }

    /// Reads up to the token of this index, as a claim or else as the model's own expression.
    fn group(&mut self, bytes: Range<usize>, end: usize) -> Result<Node> {
        let waiting = self.waiting;
        self.brackets += 1;
        if self.brackets > MAX_NESTING + 1 {
            return Err(too_deep().at(self.text, self.span()));
        }
        let read = self.operation(Level::LeadsTo);
        self.brackets -= 1;
        let read =
            read.and_then(|node| if self.at == end { Ok(node) } else { Err(self.unexpected()) });
        let text = self.text[bytes.clone()].trim();
        if read.is_err() && !text.is_empty() && (self.vocabulary.knows)(text) {
            (self.at, self.waiting) = (end, waiting);
            return Ok(self.formula.add_fact(text, bytes));
        }
        read
    }

    fn operand(&mut self, least: Level) -> Result<Node> {
        // Only brackets can nest these two, and they are counted anyway.
        let levels = usize::from(!matches!(least, Level::Sum | Level::Product));
        self.waiting += levels;
        if self.waiting > MAX_NESTING {
            return Err(too_deep().at(self.text, self.span()));
        }
        let operand = self.operation(least)?;
        self.waiting -= levels;
        Ok(operand)
    }

    fn operation(&mut self, least: Level) -> Result<Node> {
        let start = self.span().start;
        let (mut left, mut last_level) = (self.prefixed()?, None);
        while let &Token::Op(op) = self.token()
            && let Some((level, right)) = levels(op).filter(|levels| levels.0 >= least)
        {
            let is_numeral = matches!(self.tokens[self.at + 1].0, Token::Op(Op::Constant(_)))
                && self.text[self.tokens[self.at + 1].1.clone()]
                    .starts_with(|it: char| it.is_ascii_digit());
            if is_numeral
                && &self.text[self.span()] == "=>"
                && !matches!(self.tokens[self.at + 2].0, Token::Op(Op::Compare(_)))
            {
                return Err(self.mistake(
                    self.span(),
                    "“=>” means “implies”.",
                    "Write >= for “at least”.",
                ));
            }
            if level == Level::Comparison && last_level == Some(level) {
                return Err(self.mistake(
                    self.span(),
                    "Comparisons cannot be chained.",
                    "Join them with &&.",
                ));
            }
            // A long sum or conjunction is one part, and is not nested.
            let (is_list, mut operands) =
                (matches!(level, Level::Or | Level::And | Level::Sum), vec![left]);
            while let &Token::Op(next) = self.token()
                && (operands.len() == 1 || is_list && levels(next).is_some_and(|it| it.0 == level))
            {
                let sign = self.span().start;
                self.at += 1;
                let operand = self.operand(right)?;
                operands.push(if next == Op::Negate {
                    self.add(next, vec![operand], sign)?
                } else {
                    operand
                });
            }
            left = self.add(if level == Level::Sum { Op::Add } else { op }, operands, start)?;
            last_level = Some(level);
        }
        Ok(left)
    }

    fn prefixed(&mut self) -> Result<Node> {
        let (token, span) = self.tokens[self.at].clone();
        let (op, reach) = match token {
            Token::Op(Op::Negate) => (Op::Negate, Level::Sign),
            Token::Op(op @ (Op::Not | Op::Temporal(..))) if levels(op).is_none() => {
                (op, Level::Comparison)
            }
            Token::Sign(temporal) => (Op::Temporal(None, temporal), Level::Comparison),
            Token::Quantifier(runs) => {
                self.at += 1;
                match *self.token() {
                    Token::Sign(temporal) => {
                        let is_uppaals = self.text[span.clone()].is_ascii();
                        (
                            Op::Temporal(Some(runs), temporal),
                            if is_uppaals { Level::LeadsTo } else { Level::Comparison },
                        )
                    }
                    Token::Op(op @ Op::Temporal(_, temporal)) if levels(op).is_none() => {
                        (Op::Temporal(Some(runs), temporal), Level::Comparison)
                    }
                    _ => return self.quantified(runs, span),
                }
            }
            _ => return self.primary(),
        };
        self.at += 1;
        let operand = self.operand(reach)?;
        self.add(op, vec![operand], span.start)
    }

    /// `A(p U q)` and the like.
    fn quantified(&mut self, runs: Quantifier, span: Range<usize>) -> Result<Node> {
        let inner = matches!(self.token(), Token::Open(_)).then(|| self.bracketed()).transpose()?;
        if let Some(inner) = inner
            && let Op::Temporal(None, temporal) = self.formula.op(inner)
        {
            return self.add(
                Op::Temporal(Some(runs), temporal),
                self.formula.operands(inner).to_vec(),
                span.start,
            );
        }
        let letter = &self.text[span.clone()];
        let hint = format!(
            "Write {letter}G, {letter}F, {letter}X or {letter}((p) U (q)). A fact of this name needs double quotes."
        );
        Err(self.mistake(
            span,
            format!("{} needs a temporal operator after it.", quoted(letter)),
            hint,
        ))
    }

    fn primary(&mut self) -> Result<Node> {
        let (token, span) = self.tokens[self.at].clone();
        match token {
            Token::Open(_) => return self.bracketed(),
            Token::Op(op @ (Op::Constant(_) | Op::Deadlock)) => {
                self.at += 1;
                return self.add(op, Vec::new(), span.start);
            }
            Token::Name(name) if (self.vocabulary.knows)(&name) => {
                self.at += 1;
                return Ok(self.formula.add_fact(&name, span));
            }
            Token::Name(name) => {
                let suggestion = || {
                    suggestions::hint(&name, &self.text[span.start..], &(self.vocabulary.listed)())
                };
                let hint = (self.vocabulary.why_not)(&name).unwrap_or_else(suggestion);
                return Err(self
                    .mistake(span, format!("There is no fact {}.", quoted(&name)), hint)
                    .labelled("not known"));
            }
            Token::Bad(..) => return Err(self.unexpected()),
            _ => {}
        }
        let Some((_, before)) = self.at.checked_sub(1).map(|at| self.tokens[at].clone()) else {
            return Err(self.mistake(
                span,
                "A claim starts with a fact, a bracket or a prefix.",
                "Try: always !deadlock",
            ));
        };
        let word = &self.text[before.clone()];
        let hint = match (self.vocabulary.knows)(word) {
            true => format!("Write \"{word}\" in double quotes for the fact of that name."),
            false => "Add a fact, a number or a formula there.".to_owned(),
        };
        Err(self.mistake(before, format!("Something is missing after {}.", quoted(word)), hint))
    }

    fn bracketed(&mut self) -> Result<Node> {
        let (open, mut depth) = (self.span(), 0);
        let length = self.tokens[self.at..].iter().position(|(token, _)| {
            depth += i32::from(matches!(token, Token::Open(_)))
                - i32::from(matches!(token, Token::Close(_)));
            depth == 0
        });
        let close = if *self.token() == Token::Open('(') { ')' } else { ']' };
        let Some(end) =
            length.map(|it| self.at + it).filter(|&it| self.tokens[it].0 == Token::Close(close))
        else {
            return Err(self.mistake(
                open,
                "This bracket is never closed.",
                format!("Add a “{close}”."),
            ));
        };
        self.at += 1;
        let inner = self.group(open.end..self.tokens[end].1.start, end)?;
        self.at += 1;
        Ok(inner)
    }

    fn unexpected(&self) -> Diagnostic {
        let word = quoted(&self.text[self.span()]);
        let (cause, hint) = match *self.token() {
            Token::Bad(cause, hint) => (cause, hint),
            Token::Close(_) => ("closes no bracket", "Remove it."),
            Token::Sign(Temporal::Eventually) if word == "“<>”" => {
                ("means “eventually”, and stands before a formula", "Write != for “is not”.")
            }
            _ => ("follows a whole formula", "Put an operator such as &&, || or -> before it."),
        };
        self.mistake(self.span(), format!("{word} {cause}."), hint)
    }

    fn check_logic(&self) -> Result<()> {
        let formula = &self.formula;
        let mut open = vec![formula.root()];
        while let Some(node) = open.pop() {
            let (op, span) = (formula.op(node), formula.span(node));
            if matches!(op, Op::Temporal(_, Temporal::Next)) && self.vocabulary.has_clock {
                let cause = "This model has a clock, so no moment is the next one.";
                return Err(self.mistake(span, cause, "Say it with “until” or “eventually”."));
            }
            if matches!(op, Op::LeadsTo | Op::Temporal(None, _)) && formula.logics(formula.root()).1
            {
                let hint = match op {
                    Op::LeadsTo => "Write p --> q by itself, or AG (p -> AF q).",
                    _ => {
                        "Put A (every run) or E (some run) before each temporal operator, or before none."
                    }
                };
                return Err(self
                    .mistake(span, "This claim mixes LTL and CTL.", hint)
                    .labelled("this part is LTL"));
            }
            open.extend(formula.operands(node));
        }
        Ok(())
    }
}
