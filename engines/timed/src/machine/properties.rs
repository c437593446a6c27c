//! Queries as properties.

use std::rc::Rc;

use trackside_checker::words::{printable, shortened};
use trackside_checker::{Claim, Diagnostic, Native, Property, Result};

use super::Machine;
use crate::code::Condition;
use crate::document::Query;
use crate::query::Formula;
use crate::state::State;
use crate::syntax::{Parser, Quantifier};

/// A query that a machine judges.
#[derive(Clone)]
#[non_exhaustive]
pub struct NamedQuery {
    /// The name of its property, such as `query-1`.
    pub name: String,
    /// The name for people. It is the formula on one line, unless another was given.
    pub title: String,
    /// What is the case if it holds, and if it does not.
    pub headlines: [String; 2],
    /// As it was written.
    pub formula: String,
    /// What its author says about it.
    pub comment: String,
    /// Its index among the queries that it came with, blank ones included, unless it was added.
    pub index: Option<usize>,
    compiled: Result<Rc<Formula>>,
}

impl NamedQuery {
    /// Why it cannot be judged, with a span in its formula.
    pub fn mistake(&self) -> Option<&Diagnostic> {
        self.compiled.as_ref().err()
    }
}

impl Machine {
    /// The same with these as `query-1` and so on, in place of the document's own. Those with only
    /// space or comments are not counted.
    #[must_use]
    pub fn with_queries(mut self, queries: &[Query]) -> Self {
        let (mut named, mut spent) = (Vec::new(), 0);
        for (index, query) in
            queries.iter().enumerate().filter(|it| !Parser::new(&it.1.formula).is_at_end())
        {
            let own = self.named(&format!("query-{}", named.len() + 1), &query.formula, &mut spent);
            named.push(NamedQuery { comment: query.comment.clone(), index: Some(index), ..own });
        }
        named.extend(self.queries.into_iter().filter(|it| it.index.is_none()));
        self.queries = named;
        self
    }

    /// The same with one more property, after the others. The headlines say what is the case if
    /// it holds, and if it does not.
    #[must_use]
    pub fn with_property(
        mut self,
        name: &str,
        title: &str,
        headlines: [&str; 2],
        formula: &str,
    ) -> Self {
        let (title, headlines) = (title.to_owned(), headlines.map(str::to_owned));
        self.queries.push(NamedQuery { title, headlines, ..self.named(name, formula, &mut 0) });
        self
    }

    /// Its properties, in order.
    pub fn queries(&self) -> &[NamedQuery] {
        &self.queries
    }

    /// Fails unless a text is a query about this model. The mistake's span is counted in the text.
    pub fn validate(&self, query: &str) -> Result<()> {
        self.headlines(query).map(drop)
    }

    /// A query in plain English: what is the case if it holds, and if it does not.
    pub fn headlines(&self, query: &str) -> Result<[String; 2]> {
        self.named("", query, &mut 0).compiled.map(|it| it.headlines.clone())
    }

    pub(super) fn named(&self, name: &str, text: &str, spent: &mut usize) -> NamedQuery {
        let compiled = Formula::compile(&self.network, text, spent)
            .map(Rc::new)
            .map_err(|it| it.shown_in(text));
        let title = printable(&shortened(&Vec::from_iter(text.split_whitespace()).join(" "), 1000));
        let headlines = compiled
            .as_ref()
            .map_or_else(|_| [title.clone(), title.clone()], |it| it.headlines.clone());
        let (name, formula) = (name.to_owned(), text.to_owned());
        NamedQuery {
            name,
            title,
            headlines,
            formula,
            comment: String::new(),
            index: None,
            compiled,
        }
    }

    pub(super) fn property(&self, query: &NamedQuery) -> Property<'_, Self> {
        let (network, mut forbids_deadlock) = (&self.network, false);
        let claim = match query.compiled.clone() {
            Err(mistake) => Claim::Unreadable(mistake.sentences()),
            Ok(formula) => {
                let own = formula.clone();
                let is_shown_by =
                    move |states: &[State], loop_from| own.is_shown_by(network, states, loop_from);
                let mut native = Native::new(&query.formula, formula.wants_witness(), is_shown_by);
                if formula.quantifier == Quantifier::Invariantly {
                    forbids_deadlock = matches!(formula.moment, Some(Condition::Deadlock(true)));
                    let is_broken = move |state: &State| {
                        formula.is_shown_by(network, std::slice::from_ref(state), None)
                    };
                    native.broken_in = Some(Box::new(is_broken));
                }
                Claim::Native(native)
            }
        };
        let [holds, fails] = query.headlines.clone();
        let mut property =
            Property::new(query.name.clone(), query.title.clone(), claim).headed(holds, fails);
        property.forbids_deadlock = forbids_deadlock;
        property
    }
}
