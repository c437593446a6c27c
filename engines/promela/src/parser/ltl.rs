//! Turns an `ltl` block into a formula whose facts are Promela expressions.

use std::ops::Range;

use trackside_checker::Result;
use trackside_checker::formula::{Formula, Node, Op, Temporal};

use super::Parser;
use super::cursor::ended;
use crate::code::Expr;
use crate::source::{Token, joined};

const MAX_TOKENS: usize = 20_000;

impl Parser<'_> {
    /// `tokens` is what stands between the braces, and the closing one.
    pub(super) fn formula(&mut self, mut tokens: Vec<Token>) -> Result<Formula> {
        // A macro may end in a semicolon, and still serve here.
        tokens.retain(|it| !it.is(";"));
        if let Some(token) = tokens.get(MAX_TOKENS) {
            return Err(self.cursor.mistake(
                token,
                "This formula is longer than the limit of 20,000 words and signs.",
            ));
        }
        let outer = std::mem::replace(&mut self.cursor.tokens, ended(tokens));
        (self.cursor.at, self.cursor.is_in_ltl) = (0, true);
        let expr = self.cursor.expression(&self.code)?;
        let whole = 0..self.cursor.at;
        self.cursor.expect("}")?;

        let tokens = &self.cursor.tokens[whole.clone()];
        let written = self.cursor.sources.between(&tokens[0], &tokens[whole.end - 1]);
        // Each byte stays where it is, so that the tokens still point into the text.
        let text = written
            .map_or_else(|| joined(tokens), |it| it.replace(|it: char| it.is_ascii_control(), " "));
        let mut formula = Formula::of_text(text);
        self.add_part(&mut formula, expr, whole);
        if formula.find(|op| op == Op::Temporal(None, Temporal::Next)).is_some() {
            self.notice(
                &self.cursor.tokens[0].clone(),
                "Trackside judges “next”, but most builds of SPIN refuse a file that uses it.",
            );
        }
        (self.cursor.tokens, self.cursor.is_in_ltl) = (outer, false);
        Ok(formula)
    }

    fn add_part(&mut self, formula: &mut Formula, expr: Expr, range: Range<usize>) -> Node {
        let (origin, tokens) = (self.cursor.tokens[0].start, &self.cursor.tokens[range]);
        let byte = |at: u32| at.saturating_sub(origin) as usize;
        let span = byte(tokens[0].start)..byte(tokens[tokens.len() - 1].end);
        if let Expr::Logic(op, operands) = expr {
            let operands =
                operands.into_iter().map(|(it, range)| self.add_part(formula, it, range)).collect();
            return formula.add(op, operands, span);
        }
        // No user's claim can name a fact that starts with a space.
        let name: String = tokens.iter().flat_map(|it| [" ", &it.text]).collect();
        self.code.atoms.insert(name.as_str().into(), expr);
        formula.add_fact(&name, span)
    }
}
