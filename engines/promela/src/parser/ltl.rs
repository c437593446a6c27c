//! Turns an `ltl` block into a formula whose facts are Promela expressions.

use std::ops::Range;

use trackside_checker::Result;
use trackside_checker::formula::{Formula, Node};

use super::Parser;
use super::cursor::ended;
use crate::code::Expr;
use crate::source::{Token, joined};

impl Parser<'_> {
    /// `tokens` is what stands between the braces, and the closing one.
    pub(super) fn formula(&mut self, mut tokens: Vec<Token>) -> Result<Formula> {
        // A macro may end in a semicolon, and still serve here.
        tokens.retain(|it| !it.is(";"));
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
