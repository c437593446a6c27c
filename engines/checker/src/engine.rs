//! What the judge asks of a way of exploring a model.

use crate::formula::Node;
use crate::lost::LostStates;
use crate::model::{Model, Move, Property};
use crate::report::Counts;

/// An exploration of a model that has come to its end. It need not have listed the states.
pub trait Engine<M: Model> {
    /// How much it has seen.
    fn coverage(&self) -> Coverage;

    /// Looks, in what it has seen, for what would decide a property: a witness for a "sometimes"
    /// claim, and a counterexample for any other. The error says why it cannot look.
    fn evidence(&self, property: &Property<M>) -> Result<Evidence<M::Step>, String>;
}

/// How much of a model an engine has seen.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// The number of different states, or of the sets of them that it stores.
    pub states: usize,
    /// The number of steps followed.
    pub transitions: u64,
    /// Why those are not all, if they are not.
    pub unfinished: Option<String>,
    /// A [run-time error](Model::error) that it has met.
    pub error: Option<String>,
    /// The exact counts, if decision diagrams hold the states.
    pub symbolic: Option<Counts>,
}

impl Coverage {
    /// What an engine that met no run-time error has seen.
    pub fn new(states: usize, transitions: u64, unfinished: Option<String>) -> Self {
        Self { states, transitions, unfinished, error: None, symbolic: None }
    }
}

/// A run from the start, which may end in a loop.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace<Step> {
    /// Its steps.
    pub moves: Vec<Move<Step>>,
    /// The index from which they can repeat for ever.
    pub loop_from: Option<usize>,
}

impl<Step, Taken: Into<Move<Step>>> FromIterator<Taken> for Trace<Step> {
    fn from_iter<I: IntoIterator<Item = Taken>>(moves: I) -> Self {
        Self { moves: moves.into_iter().map(Into::into).collect(), loop_from: None }
    }
}

/// What an engine has found for one property.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evidence<Step> {
    /// Whether it found what it looked for.
    pub is_found: bool,
    /// The run that shows it. If nothing was found, a run may still help to see why.
    pub trace: Option<Trace<Step>>,
    /// What was found or is missing, in words.
    pub reason: Option<String>,
    /// Where a recoverable property is lost.
    pub lost: Option<LostStates>,
    /// Whether every run that counts for this property ends in a crash.
    pub always_crashes: bool,
    /// Why the property says nothing if it holds, where only the engine can tell.
    pub vacuity: Option<String>,
    /// The truth of the parts of a CTL formula at each moment of the run, which no replay can tell.
    pub truths: Vec<(Node, Vec<bool>)>,
}

impl<Step> Evidence<Step> {
    /// Nothing was found.
    pub fn none() -> Self {
        Self {
            is_found: false,
            trace: None,
            reason: None,
            lost: None,
            always_crashes: false,
            vacuity: None,
            truths: Vec::new(),
        }
    }

    /// This run decides the property.
    pub fn found(trace: Trace<Step>) -> Self {
        Self { is_found: true, trace: Some(trace), ..Self::none() }
    }

    /// The same with a reason.
    #[must_use]
    pub fn because(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }
}

/// An engine that has not looked at all, so that every verdict is "unknown".
#[derive(Clone, Debug)]
pub struct Declined(String);

impl Declined {
    /// With the reason to give.
    pub fn because(reason: impl Into<String>) -> Self {
        Self(reason.into())
    }
}

impl<M: Model> Engine<M> for Declined {
    fn coverage(&self) -> Coverage {
        Coverage::new(0, 0, Some(self.0.clone()))
    }

    fn evidence(&self, _: &Property<M>) -> Result<Evidence<M::Step>, String> {
        Err(self.0.clone())
    }
}
