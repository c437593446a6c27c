//! What a check found.

use serde::{Deserialize, Serialize};

use super::{Doom, Inconsistency};
use crate::model::{Model, Property};

/// The outcome of one check. `Step` is the model's own step, or a [`Told`](crate::Told) one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report<Step> {
    /// The number of different states seen.
    pub states: usize,
    /// The number of steps followed.
    pub transitions: u64,
    /// Whether those are all there are.
    pub complete: bool,
    /// One finding for each property that was asked about.
    pub properties: Vec<Finding<Step>>,
}

/// The answer for one property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::IntoStaticStr)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Verdict {
    /// It is true of every run.
    Holds,
    /// It is false.
    Violated,
    /// The search stopped before it could tell.
    Unknown,
}

/// A verdict and its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding<Step> {
    /// The property's name.
    pub name: String,
    /// The property's name for people.
    pub title: String,
    /// The answer.
    pub verdict: Verdict,
    /// Why, in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// A run that shows the fault, or that reaches the goal of a "sometimes" property.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<Step>>,
    /// The index in `trace` from which it can repeat for ever.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loop_from: Option<usize>,
    /// The states past the point of no return, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub doom: Option<Doom>,
}

impl<Step> Report<Step> {
    /// The finding for the property of this name.
    pub fn finding(&self, name: &str) -> Option<&Finding<Step>> {
        self.properties.iter().find(|finding| finding.name == name)
    }

    /// The worst of the verdicts: violated, then unknown, then holds.
    pub fn verdict(&self) -> Verdict {
        let occurs = |verdict: &Verdict| self.properties.iter().any(|f| f.verdict == *verdict);
        [Verdict::Violated, Verdict::Unknown].into_iter().find(occurs).unwrap_or(Verdict::Holds)
    }

    pub(crate) fn map<T>(self, each: impl FnMut(Finding<Step>) -> Finding<T>) -> Report<T> {
        let Self { states, transitions, complete, properties } = self;
        Report {
            states,
            transitions,
            complete,
            properties: properties.into_iter().map(each).collect(),
        }
    }
}

/// The reason of a property that holds vacuously.
pub(super) const VACUOUS: &str =
    "It holds only because a crash ends every run. Mend the crash, and it may fail.";

impl<Step> Finding<Step> {
    /// Whether it holds only because a crash ends every run. The reason says so.
    pub fn is_vacuous(&self) -> bool {
        self.verdict == Verdict::Holds
            && self.reason.as_ref().is_some_and(|r| r.starts_with(VACUOUS))
    }

    pub(crate) fn new<M: Model>(property: &Property<M>, verdict: Verdict) -> Self {
        Self::named(property.name, property.title, verdict)
    }

    /// The same property with no verdict after all.
    pub(crate) fn withdrawn<T>(&self, why: Inconsistency) -> Finding<T> {
        Finding::named(&self.name, &self.title, Verdict::Unknown).because(why.to_string())
    }

    pub(super) fn named(name: &str, title: &str, verdict: Verdict) -> Self {
        Self {
            name: name.to_owned(),
            title: title.to_owned(),
            verdict,
            reason: None,
            trace: None,
            loop_from: None,
            doom: None,
        }
    }

    pub(crate) fn because(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }

    pub(crate) fn with_trace<T>(self, trace: Option<Vec<T>>) -> Finding<T> {
        let Self { name, title, verdict, reason, loop_from, doom, .. } = self;
        Finding { name, title, verdict, reason, trace, loop_from, doom }
    }
}
