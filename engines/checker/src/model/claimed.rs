//! A formula together with the facts of one model.

use std::rc::Rc;

use super::Model;
use super::fact::Fact;
use super::fairness::Fairness;
use crate::diagnostic::{Diagnostic, Result};
use crate::formula::{Formula, Node, Vocabulary};
use crate::words::quoted;

/// A formula whose names have been looked up in a model.
pub struct Claimed<'m, S> {
    formula: Formula,
    /// One for each of its names, and last "deadlock".
    facts: Rc<[Fact<'m, S>]>,
    fairness: Fairness,
}

impl Formula {
    /// Reads a claim about a model.
    pub fn about<M: Model>(model: &M, text: &str) -> Result<Self> {
        let knows = |name: &str| model.fact(name).is_some();
        let listed = || model.facts().iter().map(|fact| fact.name().to_owned()).collect();
        let why_not = |name: &str| model.why_no_fact(name);
        Self::parse(
            text,
            &Vocabulary {
                has_clock: model.has_clock(),
                why_not: &why_not,
                ..Vocabulary::new(&knows, &listed)
            },
        )
    }
}

impl<'m, S> Claimed<'m, S> {
    /// A formula about a model. The fairness says which runs count, if it is LTL.
    pub fn new<M: Model<State = S>>(
        model: &'m M,
        formula: Formula,
        fairness: Fairness,
    ) -> Result<Self> {
        let unknown = |name: &str| Diagnostic::new(format!("There is no fact {}.", quoted(name)));
        let facts =
            formula.names().iter().map(|name| model.fact(name).ok_or_else(|| unknown(name)));
        let deadlock = Fact::truth("deadlock", |state| model.is_deadlocked(state));
        let facts = facts.chain([Ok(deadlock)]).collect::<Result<_>>()?;
        Ok(Self { formula, facts, fairness })
    }

    /// Another formula with the same names.
    pub(crate) fn with(&self, formula: Formula) -> Self {
        Self { formula, facts: self.facts.clone(), fairness: self.fairness }
    }

    /// What is claimed.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// Which endless runs count.
    pub fn fairness(&self) -> Fairness {
        self.fairness
    }

    /// Whether a part without temporal operators is true in a state. The error says that it has no
    /// value there.
    pub fn truth(&self, node: Node, state: &S) -> Result<bool, String> {
        let fact =
            |index: Option<usize>| self.facts[index.unwrap_or(self.facts.len() - 1)].value(state);
        self.formula.value(node, &fact).map(|value| value != 0).ok_or_else(|| {
            let part = quoted(self.formula.text_of(node));
            format!("{part} has no value in some state: it divides by 0, overflows, or has an index out of range.")
        })
    }
}
