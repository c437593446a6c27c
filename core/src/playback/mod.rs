//! Stepping, running and replaying any railway, behind one interface with no type parameter.

mod diagnosis;
mod history;
mod narration;
mod odds;
mod player;
mod stages;

use std::any::Any;
use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use self::history::MAX_STEPS;
pub use self::odds::{Odds, Tally, Trial};
use crate::charts::{Level, Message};
use crate::check::{Options, Report, Watcher};
use crate::problem::Result;
use crate::railway::Railway;
use crate::scene::Scene;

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

/// A step of the history.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// Its number on the timeline, from 1.
    pub number: usize,
    /// As a sentence.
    pub text: String,
    /// The simulated seconds at which it starts and ends.
    pub time: Option<Range<f64>>,
    /// As arrows of the sequence chart.
    pub messages: Vec<Message>,
    /// The rows of the timing chart that it leads to.
    pub levels: Vec<Level>,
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

/// Starts playback of a railway.
pub fn play(railway: impl Railway) -> Box<dyn Playback> {
    Box::new(player::Player::new(railway))
}

/// One railway, one run through it, and the moment of that run which is on show.
pub trait Playback {
    /// The railway, for the few features that belong to one model.
    fn railway(&self) -> &dyn Any;
    /// The names and titles of its properties.
    fn properties(&self) -> Vec<(&'static str, &'static str)>;
    /// The names of those that can be judged without keeping every transition.
    fn light_properties(&self) -> Vec<String>;
    /// See [`Railway::notices`].
    fn notices(&self) -> Vec<String>;
    /// See [`Railway::why_no_effect`].
    fn why_no_effect(&self, _setting: &str) -> Option<&'static str> {
        None
    }
    /// See [`Railway::actors`].
    fn actors(&self) -> Vec<String>;
    /// Explores every state and judges the properties.
    fn check(&self, options: &Options, watcher: Watcher) -> Report<Told>;
    /// Plays many random runs and counts the faults. `watcher` is told the number of runs.
    fn odds(&self, trial: &Trial, options: &Options, watcher: Watcher) -> Odds;
    /// Takes note of the points of no return in a report on this railway.
    fn learn(&mut self, report: &Report<Told>);

    /// The number of steps in the run.
    fn length(&self) -> usize;
    /// The number of the step on show. The start is 0.
    fn position(&self) -> usize;
    /// Where the run's loop starts, if it has one.
    fn loop_from(&self) -> Option<usize>;
    /// The names of the run's steps.
    fn run(&self) -> Vec<String>;
    /// The steps with these indices.
    fn entries(&self, range: Range<usize>) -> Vec<Entry>;
    /// Where the run passes a point of no return, if it does.
    fn last_chance(&self) -> Option<LastChance>;
    /// Whether the step of this name is possible now. It need not be among the choices.
    fn can_take(&self, step: &str) -> bool;
    /// Whether the moment on show proves the property of this name false.
    fn has_broken(&self, property: &str) -> bool;

    /// Shows another moment of the run.
    fn seek(&mut self, position: usize);
    /// Shows the next step of the run, or at its end lets the scheduler take one. Returns false
    /// if nothing can change any more.
    fn forward(&mut self, seed: u64) -> bool;
    /// Takes a step by name. If it is not the run's next one, a new branch starts. The error
    /// says why the step is not possible.
    fn take(&mut self, step: &str) -> Result<(), String>;
    /// Replaces the run and shows its start. After an error nothing has changed.
    fn load(&mut self, steps: &[String], loop_from: Option<usize>) -> Result<()>;

    /// The steps that are possible now, then those that are refused.
    fn choices(&self) -> Vec<Choice>;
    /// The picture of the moment on show.
    fn scene(&self) -> &Scene;
    /// The picture a `fraction` of the way through the step that led here.
    fn frame(&self, fraction: f64) -> Scene;
    /// The real seconds that this step takes at normal speed.
    fn pace(&self) -> f64;
    /// The simulated time.
    fn clock(&self) -> Option<f64>;
    /// The [`Moment`](crate::Moment) on show.
    fn moment(&self) -> &dyn Any;
    /// Calls `each` with every [`Moment`](crate::Moment) of the run, from the start.
    fn replay(&self, each: &mut dyn FnMut(&dyn Any));
}

impl dyn Playback + '_ {
    /// The railway and the moment on show, if the railway is an `R`.
    pub fn inspect<R: Railway>(&self) -> Option<(&R, &crate::Moment<R>)> {
        Some((self.railway().downcast_ref()?, self.moment().downcast_ref()?))
    }
}
