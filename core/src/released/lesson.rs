//! The first lessons, which were found by a model's name.

use super::Result;
use super::check::{Report, Verdict};
use super::playback::Playback;
use crate::catalogue::DESIGNS;
pub use crate::lessons::{Goal, Lesson, Stage};
use crate::playback::Told;
use crate::scenario::Scenario;

pub struct Attempt<'a> {
    pub playback: &'a dyn Playback,
    pub report: Option<&'a Report<Told>>,
    pub shown: Option<&'a str>,
}

/// Of the first release. Today: [`Lesson::about`].
impl Lesson {
    pub fn exists(model: &str) -> bool {
        Self::of(model).is_some()
    }

    pub fn of(model: &str) -> Option<Self> {
        Self::about(DESIGNS.iter().find(|design| design.name == model)?).ok()?
    }
}

/// Of the first release. Today: [`Stage::start`].
impl Stage {
    pub fn scenario(&self) -> Result<Option<Scenario>> {
        Ok(self.start_among(DESIGNS)?)
    }
}

/// Of the first release. Today: [`Stage::judge`].
impl Goal {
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
