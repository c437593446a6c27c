//! Guided lessons, kept as data. The model and the checker say when a goal is met.

mod goal;
mod terms;

use serde::Deserialize;
use trackside_checker::{Diagnostic, Result};

pub use self::goal::{Attempt, Goal};
use self::terms::Terms;
use crate::design::Design;
use crate::scenario::Scenario;

/// A short way through one model's fault and its repair.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    /// Its name.
    pub title: String,
    /// In order.
    pub stages: Vec<Stage>,
}

/// One thing to do.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stage {
    /// Its name.
    pub title: String,
    /// What to do, and why.
    pub text: String,
    /// How to do it.
    #[serde(default)]
    pub hint: String,
    /// The preset on which it starts. Without one it goes on from the stage before.
    preset: Option<String>,
    /// Settings to change in that preset, each as `KEY=VALUE`.
    #[serde(default)]
    set: Vec<String>,
    /// What an answer must keep to.
    #[serde(default)]
    terms: Terms,
    /// When it is done.
    pub goal: Goal,
}

/// What a stage makes of an attempt.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// The goal is not met.
    Open,
    /// The goal is met, but for this reason the design is no answer to what was asked.
    Wrong(String),
    /// The stage is done.
    Done,
}

impl Lesson {
    /// The lesson of a design, if it has one.
    pub fn about(design: &Design) -> Result<Option<Self>> {
        let read = |text| toml::from_str(text).map_err(|error| Diagnostic::new(error.message()));
        design.lesson.map(read).transpose()
    }
}

impl Stage {
    /// The scenario on which it starts, if it has its own. `design` is the lesson's.
    pub fn start(&self, design: &'static Design) -> Result<Option<Scenario>> {
        self.start_among(&[design])
    }

    pub(crate) fn start_among(&self, designs: &[&'static Design]) -> Result<Option<Scenario>> {
        let Some(preset) = &self.preset else { return Ok(None) };
        let mut scenario = Scenario::preset(preset, designs)?;
        for assignment in &self.set {
            scenario.apply(assignment)?;
            (scenario.title, scenario.about) = Default::default();
        }
        Ok(Some(scenario))
    }

    /// Judges an attempt. `design` is the lesson's.
    pub fn judge(&self, design: &'static Design, attempt: &Attempt) -> Mark {
        if !attempt.meets(&self.goal) {
            return Mark::Open;
        }
        if let Some(why) = self.terms.unmet_claim(attempt) {
            return Mark::Wrong(why);
        }
        let objection = self.start(design).and_then(|start| match start {
            Some(start) => self.terms.objection(&self.goal, &start, attempt),
            None => Ok(None),
        });
        match objection {
            Ok(None) => Mark::Done,
            Ok(Some(why)) => Mark::Wrong(why),
            Err(mistake) => Mark::Wrong(mistake.to_string()),
        }
    }
}
