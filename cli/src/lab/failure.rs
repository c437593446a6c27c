//! What went wrong in a run, and where the solution's threads stood.

use serde::Serialize;

use super::aim::Delay;

/// What comes of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Clean,
    Collision,
    Derailment,
    Buffer,
    Stuck,
    Exception,
}

impl Outcome {
    /// Its sign in the grid, and its word.
    pub fn spelling(self) -> (char, &'static str) {
        match self {
            Self::Clean => ('·', "clean"),
            Self::Collision => ('C', "collision"),
            Self::Derailment => ('D', "derailment"),
            Self::Buffer => ('B', "buffer"),
            Self::Stuck => ('S', "stuck"),
            Self::Exception => ('E', "exception"),
        }
    }
}

pub struct Failure {
    pub outcome: Outcome,
    /// What happened, in a sentence.
    pub what: String,
    pub ticks: u32,
    pub delay: Option<Delay>,
    pub threads: Vec<Standing>,
    /// The last command that was refused.
    pub refusal: Option<Remark>,
    /// The end of what the solution printed.
    pub printed: Vec<String>,
    /// It took real time to find out, and would for every other pair.
    pub is_hang: bool,
}

impl Failure {
    /// What this run had that watching the solution would not show, in a sentence.
    pub fn circumstance(&self) -> Option<String> {
        let Delay { train, ticks, .. } = self.delay?;
        Some(format!(
            "To make the trains meet, T{train} once left its station {} late.",
            seconds(ticks)
        ))
    }
}

/// A thread at the end of a run.
pub struct Standing {
    pub name: String,
    /// Such as "waits for east, held by T2".
    pub doing: String,
    /// The solution's frames, the innermost first.
    pub places: Vec<String>,
}

/// Words about a place in the solution's source.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Remark {
    pub text: String,
    pub place: String,
}

/// Ticks as the page's clock shows them.
pub fn seconds(ticks: u32) -> String {
    format!("{}.{} s", ticks / 10, ticks % 10)
}
