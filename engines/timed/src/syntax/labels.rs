//! The short texts: labels, parameters and queries.

use trackside_checker::Result;

use super::cursor::Parser;
use super::{Kind, Node};

/// The five kinds of query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    /// `E<> p`
    Possibly,
    /// `A[] p`
    Invariantly,
    /// `E[] p`
    PotentiallyAlways,
    /// `A<> p`
    Eventually,
    /// `p --> q`
    LeadsTo,
}

type Nodes<'a> = Result<Vec<Node<'a>>>;

impl<'a> Parser<'a> {
    pub fn parameters(&mut self) -> Nodes<'a> {
        self.list("", Self::parameter)
    }

    /// A guard or an invariant.
    pub fn one_expression(&mut self) -> Nodes<'a> {
        Ok(vec![self.expression()?])
    }

    pub fn updates(&mut self) -> Nodes<'a> {
        self.list("", Self::expression)
    }

    pub fn selects(&mut self) -> Nodes<'a> {
        self.list("", |it| {
            let (start, (name, range)) = (it.start, it.binding()?);
            it.node(Kind::Variable, name, start, vec![range])
        })
    }

    /// A node that is named `!` or `?`, with the channel as its part.
    pub fn synchronisation(&mut self) -> Nodes<'a> {
        let (start, channel) = (self.start, self.postfixed()?);
        if !["!", "?"].contains(&self.token) {
            return Err(self.expected("“!” or “?”"));
        }
        let direction = self.advance();
        Ok(vec![self.node(Kind::List, direction, start, vec![channel])?])
    }

    /// The kind of a query, and its one or two formulas.
    pub fn query(&mut self) -> Result<(Quantifier, Vec<Node<'a>>)> {
        let what = match (self.token, self.peek()) {
            ("Pr", "[" | "(") | ("simulate", _) => "Statistical queries",
            ("control" | "control_t", ":" | "*") | ("strategy" | "saveStrategy", _) => {
                "Games and strategies"
            }
            ("minE" | "maxE" | "minPr" | "maxPr", "(" | "[") => "Games and strategies",
            ("sup" | "inf" | "bounds", ":" | "{") => "Queries for a value",
            _ => "",
        };
        if !what.is_empty() {
            return Err(self.mistake(&format!("{what} (“{}”) are not supported.", self.token)));
        }
        let quantifier = self.quantifier()?;
        let rule = if quantifier == Quantifier::LeadsTo { Self::leads_to } else { Self::formula };
        let nodes = self.whole(rule)?;
        if nodes.is_empty() { Err(self.expected("a formula")) } else { Ok((quantifier, nodes)) }
    }

    /// Takes `A[]` or the like. Without one, the query must be a "leads to".
    fn quantifier(&mut self) -> Result<Quantifier> {
        let mut ahead = self.clone();
        let quantifier = match [(); 3].map(|()| ahead.advance()) {
            ["E", "<", ">"] => Quantifier::Possibly,
            ["A", "[", "]"] => Quantifier::Invariantly,
            ["E", "[", "]"] => Quantifier::PotentiallyAlways,
            ["A", "<", ">"] => Quantifier::Eventually,
            ["E", "[", third] if third == "<=" || ahead.token == "<=" && self.start == 0 => {
                return Err(self.mistake("Statistical queries (“E[<=…]”) are not supported."));
            }
            _ => return Ok(Quantifier::LeadsTo),
        };
        *self = ahead;
        Ok(quantifier)
    }

    fn formula(&mut self) -> Nodes<'a> {
        let mut ahead = self.clone();
        while !ahead.token.is_empty() {
            let mistake = ahead.clone();
            if ahead.token == "-->" || ahead.quantifier()? != Quantifier::LeadsTo {
                let hint = "A query has one of A[], E<>, A<> and E[] at its start, or one “-->”.";
                return Err(mistake.mistake("Queries do not nest.").with_hint(hint));
            }
            ahead.advance();
        }
        self.one_expression()
    }

    fn leads_to(&mut self) -> Nodes<'a> {
        let hint = "A query starts with A[], E<>, A<> or E[], or has the form “p --> q”.";
        let premise = self.expression().and_then(|it| self.expect("-->").map(|()| it));
        let mut nodes = vec![premise.map_err(|it| it.with_hint(hint))?];
        nodes.extend(self.formula()?);
        Ok(nodes)
    }
}
