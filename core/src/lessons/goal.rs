//! What finishes a stage of a lesson.

use serde::Deserialize;
use trackside_checker::{Report, Verdict};

use crate::playback::{Player, Told};
use crate::scenario::Scenario;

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

/// What a student has made of a stage so far.
#[non_exhaustive]
pub struct Attempt<'a> {
    /// The design.
    pub scenario: &'a Scenario,
    /// The run, which has [learnt](Player::learn) from the report.
    pub player: &'a dyn Player,
    /// The check of the design, once it is there.
    pub report: Option<&'a Report<Told>>,
    /// The property whose trace the run was copied from, if it was.
    pub shown: Option<&'a str>,
}

impl<'a> Attempt<'a> {
    /// An attempt, from its fields.
    pub fn new(
        scenario: &'a Scenario,
        player: &'a dyn Player,
        report: Option<&'a Report<Told>>,
        shown: Option<&'a str>,
    ) -> Self {
        Self { scenario, player, report, shown }
    }

    /// Whether it meets a goal at the moment on show, by whatever means.
    pub(super) fn meets(&self, goal: &Goal) -> bool {
        let Self { player, report, shown, .. } = self;
        let finding = |name: &str| report.and_then(|report| report.finding(name));
        match goal {
            Goal::Watch(steps) => player.position() >= *steps,
            Goal::Break(name) => shown.is_none() && player.has_broken(name),
            Goal::Show(name) => *shown == Some(name) && player.position() == player.length(),
            Goal::Repair(name) => {
                finding(name).is_some_and(|found| found.verdict == Verdict::Holds)
            }
            Goal::Prove => report.is_some_and(|report| report.verdict() == Verdict::Holds),
        }
    }
}
