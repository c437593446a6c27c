//! What an audit finds: faults, doubts that keep a property from holding, and notices.

use super::source::Source;
use crate::railways::etcs::Train;

/// A property of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule {
    Collision,
    Track,
    Arrival,
    Grants,
}

/// All that a train's log has a say in.
pub(super) const ALL: &[Rule] = &[Rule::Collision, Rule::Track, Rule::Arrival, Rule::Grants];

#[derive(Debug)]
pub(super) struct Fault {
    pub rule: Rule,
    /// The train that did it, and the one that it ran into.
    pub train: Train,
    pub other: Option<Train>,
    /// What follows the train's name in a sentence. Trains that do the same have the same.
    pub deed: String,
    pub row: usize,
    /// The first frame that shows it. The timeline fills it in.
    pub frame: usize,
}

#[derive(Debug)]
pub(super) struct Notes {
    pub source: Source,
    pub faults: Vec<Fault>,
    pub doubts: Vec<(&'static [Rule], String)>,
    pub notices: Vec<String>,
    /// The rows that are neither blank nor entries.
    pub unread: Vec<usize>,
    /// Whether one of those may have been an answer of the RBC.
    pub has_lost_answers: bool,
}

impl Notes {
    pub fn on(source: Source) -> Self {
        let (faults, doubts, notices, unread) = Default::default();
        Self { source, faults, doubts, notices, unread, has_lost_answers: false }
    }

    pub fn fault(&mut self, rule: Rule, row: usize, trains: (Train, Option<Train>), deed: String) {
        self.faults.push(Fault { rule, train: trains.0, other: trains.1, deed, row, frame: 0 });
    }

    pub fn doubt(&mut self, rules: &'static [Rule], row: usize, why: &str) {
        self.doubts.push((rules, format!("{}: {why}", self.source.cite(row))));
    }

    pub fn sentence(&self, Fault { train, deed, row, .. }: &Fault) -> String {
        format!("{}: {train} {deed}.", self.source.cite(*row))
    }
}
