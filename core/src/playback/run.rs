//! A run and its steps, as they are shown and saved.

use serde::{Deserialize, Serialize};

/// A step of a trace, for people and for replay.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Told {
    /// As a sentence.
    pub text: String,
    /// Its name.
    pub step: String,
}

/// A step that a user may want to take now.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// Its name.
    pub step: String,
    /// As a sentence.
    pub text: String,
    /// Why it is not possible, if it is not.
    pub refusal: Option<String>,
    /// Whether it leads past a point of no return.
    pub fatal: bool,
}

/// The last moment of a run at which it could have been saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LastChance {
    /// Its number on the timeline.
    pub at: usize,
    /// The step that was taken there.
    pub taken: String,
    /// The steps that would have saved it, and not just put the choice off.
    pub saving: Vec<Told>,
}

/// A recorded run, and where in it the user was.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    /// The names of its steps.
    pub steps: Vec<String>,
    /// The number of the step on show.
    pub at: usize,
    /// The index from which the steps repeat for ever.
    pub loop_from: Option<usize>,
    /// The seed with which Run goes on.
    pub seed: u32,
}
