//! Random runs to play, and what they showed.

use serde::{Deserialize, Serialize};

/// The runs to play.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trial {
    /// How many.
    pub runs: usize,
    /// The most steps in each.
    pub steps: usize,
    /// The seed of the first. Each later run has the next number.
    pub seed: u64,
}

impl Trial {
    /// The length of a run unless another is asked for.
    pub const STEPS: usize = 500;
}

/// What the runs showed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Odds {
    /// The number of runs.
    pub runs: usize,
    /// The most steps in each.
    pub steps: usize,
    /// The properties that one finite run can show to be false.
    pub properties: Vec<Tally>,
    /// The names of the others.
    pub untested: Vec<String>,
}

/// How often one property was seen to fail.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    /// The property's name.
    pub name: String,
    /// The number of runs in which it failed.
    pub violated_runs: usize,
    /// The 95 % Wilson interval for the chance that one run fails.
    pub interval: [f64; 2],
    /// The seed of the first run that failed.
    pub first_seed: Option<u64>,
}

impl Tally {
    /// For example "12.5 % (12.3 to 12.7)".
    pub fn percentage(&self, runs: usize) -> String {
        let share = 100.0 * self.violated_runs as f64 / runs.max(1) as f64;
        let [low, high] = self.interval.map(|bound| 100.0 * bound);
        let digits = if high < 1.0 { 3 } else { 1 };
        format!("{share:.digits$} % ({low:.digits$} to {high:.digits$})")
    }
}
