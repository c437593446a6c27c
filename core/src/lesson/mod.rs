//! Guided lessons, kept as data. The model and the checker say when a goal is met.

mod terms;

use serde::Deserialize;

use self::terms::Terms;
use crate::catalogue;
use crate::check::{Report, Verdict};
use crate::playback::{Playback, Told};
use crate::problem::Result;
use crate::scenario::Scenario;

const LESSONS: [(&str, &str); 5] = [
    ("ring", include_str!("ring.toml")),
    ("junction", include_str!("junction.toml")),
    ("etcs", include_str!("etcs.toml")),
    ("crossing", include_str!("crossing.toml")),
    ("trainspotting", include_str!("trainspotting.toml")),
];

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

/// What finishes a stage.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Goal {
    /// The run has come this many steps.
    Watch(usize),
    /// A run of the student's own making has broken this property.
    Break(String),
    /// The checker's trace for this property has played to its end.
    Show(String),
    /// This property holds.
    Repair(String),
    /// Every property holds.
    Prove,
}

/// What a goal is judged on.
pub struct Attempt<'a> {
    /// The run, which has [learnt](Playback::learn) from the report.
    pub playback: &'a dyn Playback,
    /// The check of the design, once it is there.
    pub report: Option<&'a Report<Told>>,
    /// The property whose trace the run was copied from, if it was.
    pub shown: Option<&'a str>,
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
    /// Whether a model has a lesson.
    pub fn exists(model: &str) -> bool {
        LESSONS.iter().any(|(name, _)| *name == model)
    }

    /// The lesson for a model.
    pub fn of(model: &str) -> Option<Self> {
        let (_, text) = LESSONS.iter().find(|(name, _)| *name == model)?;
        text.parse::<toml::Table>().ok()?.try_into().ok()
    }
}

impl Stage {
    /// The scenario on which it starts, if it has its own.
    pub fn scenario(&self) -> Result<Option<Scenario>> {
        let Some(preset) = &self.preset else { return Ok(None) };
        let mut scenario = catalogue::preset(preset)?;
        for assignment in &self.set {
            scenario.assign(assignment)?;
            (scenario.title, scenario.about) = Default::default();
        }
        Ok(Some(scenario))
    }

    /// Judges an attempt that was made on this design.
    pub fn judge(&self, design: &Scenario, attempt: &Attempt) -> Mark {
        if !self.goal.is_met(attempt) {
            return Mark::Open;
        }
        let objection = match self.scenario() {
            Ok(Some(start)) => self.terms.objection(&self.goal, &start, design, attempt),
            Ok(None) => Ok(None),
            Err(problem) => Err(problem),
        };
        match objection {
            Ok(None) => Mark::Done,
            Ok(Some(why)) => Mark::Wrong(why),
            Err(problem) => Mark::Wrong(problem.to_string()),
        }
    }
}

impl Goal {
    /// Whether it is met at the moment on show, by any design. [`Stage::judge`] also asks
    /// whether the design is an answer.
    pub fn is_met(&self, Attempt { playback, report, shown }: &Attempt) -> bool {
        let finding = |name: &str| report.and_then(|report| report.finding(name));
        match self {
            Self::Watch(steps) => playback.position() >= *steps,
            Self::Break(name) => shown.is_none() && playback.has_broken(name),
            Self::Show(name) => *shown == Some(name) && playback.position() == playback.length(),
            Self::Repair(name) => {
                finding(name).is_some_and(|found| found.verdict == Verdict::Holds)
            }
            Self::Prove => report.is_some_and(|report| report.verdict() == Verdict::Holds),
        }
    }
}
