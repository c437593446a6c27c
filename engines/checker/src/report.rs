//! What a check found.

use serde::{Deserialize, Serialize};

use crate::lost::LostStates;
use crate::words::grouped_digits;

/// The outcome of one check. `Step` is a [`Move`](crate::Move), or one put into words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report<Step> {
    /// The number of different states seen.
    pub states: usize,
    /// The number of steps followed.
    pub transitions: u64,
    /// The exact counts, if decision diagrams gave the answer. The two above then stop at the
    /// most that they can hold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub symbolic: Option<Counts>,
    /// Whether those are all there are.
    pub complete: bool,
    /// One finding for each property that was asked about.
    pub properties: Vec<Finding<Step>>,
    /// What a user should know beside the verdicts, as sentences.
    pub notices: Vec<String>,
}

/// Numbers of any size, in decimal digits.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// The number of different states.
    pub states: String,
    /// The number of steps between them.
    pub transitions: String,
}

impl Counts {
    /// From its fields.
    pub fn new(states: String, transitions: String) -> Self {
        Self { states, transitions }
    }

    /// Each with its noun: "18,208 states" and "1 transition".
    pub fn in_words(&self) -> [String; 2] {
        [(&self.states, "state"), (&self.transitions, "transition")].map(|(digits, noun)| {
            format!("{} {noun}{}", grouped_digits(digits), if digits == "1" { "" } else { "s" })
        })
    }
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
    /// It could not be decided.
    Unknown,
}

/// A verdict and its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding<Step> {
    /// The property's name.
    pub name: String,
    /// The property's name for people.
    pub title: String,
    /// The answer.
    pub verdict: Verdict,
    /// Whether it holds without saying anything. The reason says why.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub vacuous: bool,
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
    pub lost: Option<LostStates>,
    /// The parts of a claim, from the whole downwards, with their truth along the trace.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<Part>,
}

/// A part of a claim along a trace. The start is moment 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Part {
    /// As it was written.
    pub text: String,
    /// How many parts it is inside of.
    pub level: usize,
    /// The moments at which its truth changes, from false.
    pub changes: Vec<usize>,
}

impl Part {
    /// Whether it is true at a moment.
    pub fn is_true_at(&self, moment: usize) -> bool {
        self.changes.partition_point(|&change| change <= moment) % 2 == 1
    }
}

impl<Step> Report<Step> {
    /// The finding for the property of this name.
    pub fn finding(&self, name: &str) -> Option<&Finding<Step>> {
        self.properties.iter().find(|finding| finding.name == name)
    }

    /// The exact counts, whichever engine gave the answer.
    pub fn counts(&self) -> Counts {
        let listed = || Counts::new(self.states.to_string(), self.transitions.to_string());
        self.symbolic.clone().unwrap_or_else(listed)
    }

    /// Puts newer findings in the places of those with their names.
    pub fn update(&mut self, newer: Vec<Finding<Step>>) {
        for finding in newer {
            if let Some(old) = self.properties.iter_mut().find(|old| old.name == finding.name) {
                *old = finding;
            }
        }
    }

    /// The worst of the verdicts: violated, then unknown, then holds.
    pub fn verdict(&self) -> Verdict {
        let occurs = |verdict: &Verdict| self.properties.iter().any(|f| f.verdict == *verdict);
        [Verdict::Violated, Verdict::Unknown].into_iter().find(occurs).unwrap_or(Verdict::Holds)
    }

    /// The same report with each finding changed.
    pub fn map<T>(self, each: impl FnMut(Finding<Step>) -> Finding<T>) -> Report<T> {
        let Self { states, transitions, symbolic, complete, properties, notices } = self;
        let properties = properties.into_iter().map(each).collect();
        Report { states, transitions, symbolic, complete, properties, notices }
    }
}

impl<Step> Default for Report<Step> {
    /// A report on nothing.
    fn default() -> Self {
        let (properties, notices) = Default::default();
        Self { states: 0, transitions: 0, symbolic: None, complete: false, properties, notices }
    }
}

impl<Step> Finding<Step> {
    /// A property with no verdict.
    pub fn unknown(name: &str, title: &str) -> Self {
        Self {
            name: name.to_owned(),
            title: title.to_owned(),
            verdict: Verdict::Unknown,
            vacuous: false,
            reason: None,
            trace: None,
            loop_from: None,
            lost: None,
            parts: Vec::new(),
        }
    }

    /// The same with another reason.
    #[must_use]
    pub fn because(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }

    /// The same with its trace in another form.
    pub fn with_trace<T>(self, trace: Option<Vec<T>>) -> Finding<T> {
        let Self { name, title, verdict, vacuous, reason, loop_from, lost, parts, .. } = self;
        Finding { name, title, verdict, vacuous, reason, trace, loop_from, lost, parts }
    }

    /// Makes one step of each two that `join` can, such as two waits. The start of the loop stays,
    /// and so does each moment at which a part changes.
    pub fn join_steps(&mut self, mut join: impl FnMut(&Step, &Step) -> Option<Step>) {
        let Some(trace) = self.trace.take() else { return };
        let (mut joined, mut moments) = (Vec::new(), vec![0]);
        for (moment, step) in trace.into_iter().enumerate() {
            let stays = self.loop_from == Some(moment)
                || self.parts.iter().any(|it| it.changes.binary_search(&moment).is_ok());
            match joined
                .last_mut()
                .filter(|_| !stays)
                .and_then(|last| Some((join(last, &step)?, last)))
            {
                Some((both, last)) => *last = both,
                None => joined.push(step),
            }
            moments.push(joined.len());
        }
        let changes = self.parts.iter_mut().flat_map(|part| &mut part.changes);
        changes.chain(&mut self.loop_from).for_each(|moment| *moment = moments[*moment]);
        self.trace = Some(joined);
    }
}
