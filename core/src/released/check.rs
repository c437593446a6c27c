//! The first options and reports, which cannot gain a field.

use serde::{Deserialize, Serialize};
use trackside_checker::{self as today, LostStates};
pub use trackside_checker::{Verdict, Watcher};

use super::adapter::Adapter;
use super::model::Model;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Options {
    pub properties: Vec<String>,
    pub max_states: usize,
    pub max_bytes: u64,
    pub keep_doom: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report<Step> {
    pub states: usize,
    pub transitions: u64,
    pub complete: bool,
    pub properties: Vec<Finding<Step>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding<Step> {
    pub name: String,
    pub title: String,
    pub verdict: Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<Step>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loop_from: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub doom: Option<Doom>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Doom {
    Everywhere,
    States(#[serde(with = "serde_bytes")] Vec<u8>),
}

pub fn check<M: Model>(model: &M, options: &Options, watcher: Watcher) -> Report<M::Step> {
    Report::of(today::check(&Adapter(model), &options.today(), watcher), |taken| taken.step)
}

impl Default for Options {
    fn default() -> Self {
        Self::of(&today::Options::default())
    }
}

impl Options {
    pub const MAX_STATES: usize = today::Options::MAX_STATES;

    pub(super) fn of(options: &today::Options) -> Self {
        let today::Options { properties, max_states, max_bytes, keeps_lost_states, .. } =
            options.clone();
        Self { properties, max_states, max_bytes, keep_doom: keeps_lost_states }
    }

    pub(super) fn today(&self) -> today::Options {
        let mut options = today::Options::default().only(&self.properties);
        options.keeps_lost_states = self.keep_doom;
        options.with_max_states(self.max_states).with_max_bytes(self.max_bytes)
    }
}

impl<Step> Report<Step> {
    pub fn finding(&self, name: &str) -> Option<&Finding<Step>> {
        self.properties.iter().find(|finding| finding.name == name)
    }

    pub fn verdict(&self) -> Verdict {
        let occurs = |verdict: &Verdict| self.properties.iter().any(|f| f.verdict == *verdict);
        [Verdict::Violated, Verdict::Unknown].into_iter().find(occurs).unwrap_or(Verdict::Holds)
    }

    pub(super) fn of<T>(report: today::Report<T>, step: fn(T) -> Step) -> Self {
        let today::Report { states, transitions, complete, properties, .. } = report;
        let properties = properties.into_iter().map(|it| Finding::of(it, step)).collect();
        Self { states, transitions, complete, properties }
    }

    pub(super) fn today<T: From<Step>>(self) -> today::Report<T> {
        let mut report = today::Report::default();
        (report.states, report.transitions) = (self.states, self.transitions);
        report.complete = self.complete;
        report.properties = self.properties.into_iter().map(Finding::today).collect();
        report
    }
}

impl<Step> Finding<Step> {
    pub(super) fn of<T>(finding: today::Finding<T>, step: fn(T) -> Step) -> Self {
        let today::Finding { name, title, verdict, reason, trace, loop_from, lost, .. } = finding;
        let doom = lost.and_then(|lost| match lost {
            LostStates::All => Some(Doom::Everywhere),
            LostStates::Packed(bytes) => Some(Doom::States(bytes)),
            _ => None,
        });
        let trace = trace.map(|trace| trace.into_iter().map(step).collect());
        Self { name, title, verdict, reason, trace, loop_from, doom }
    }

    fn today<T: From<Step>>(self) -> today::Finding<T> {
        let mut finding = today::Finding::unknown(&self.name, &self.title);
        (finding.verdict, finding.reason) = (self.verdict, self.reason);
        finding.trace = self.trace.map(|trace| trace.into_iter().map(T::from).collect());
        (finding.loop_from, finding.lost) = (self.loop_from, self.doom.map(Doom::today));
        finding
    }
}

impl Doom {
    pub fn covers<M: Model>(&self, model: &M, state: &M::State) -> bool {
        match self {
            Self::Everywhere => true,
            Self::States(bytes) => LostStates::packed_contain(bytes, &Adapter(model), state),
        }
    }

    fn today(self) -> LostStates {
        match self {
            Self::Everywhere => LostStates::All,
            Self::States(bytes) => LostStates::Packed(bytes),
        }
    }
}
