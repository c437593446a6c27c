//! What playback needs to know about a model: wording, pictures and pace. The checker never
//! sees any of it.

use crate::charts::{Level, Message};
use crate::check::{self, Options, Report, Watcher};
use crate::dice::Dice;
use crate::model::Model;
use crate::scene::{Scene, Trouble};

/// One point of a run.
pub struct Moment<R: Railway> {
    /// The model's state.
    pub state: R::State,
    /// What the display remembers beside it.
    pub memo: R::Memo,
    /// The step that led here.
    pub last: Option<R::Step>,
    /// The number of steps so far.
    pub count: usize,
}

impl<R: Railway> Moment<R> {
    pub(crate) fn start(railway: &R) -> Self {
        Self { state: railway.start(), memo: railway.memo(), last: None, count: 0 }
    }

    /// Takes a step, if it is possible.
    pub(crate) fn advance(&mut self, railway: &R, step: R::Step) -> bool {
        let Some(next) = railway.play(&self.state, step) else { return false };
        railway.remember(&mut self.memo, &self.state, step);
        (self.state, self.last, self.count) = (next, Some(step), self.count + 1);
        true
    }
}

impl<R: Railway> Clone for Moment<R> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), memo: self.memo.clone(), ..*self }
    }
}

/// A model that can be watched. Only the first four items are required.
pub trait Railway: Model + 'static {
    /// What the display remembers and the rules do not need, such as the names of trains.
    type Memo: Clone + Default;

    /// The name of a step in saved runs. It must never change.
    fn name(&self, step: Self::Step) -> String;

    /// A step as a sentence in the exercise's terms.
    fn tell(&self, before: &Moment<Self>, step: Self::Step) -> String;

    /// The picture of a moment.
    fn scene(&self, now: &Moment<Self>) -> Scene;

    /// The memo at the start.
    fn memo(&self) -> Self::Memo {
        Self::Memo::default()
    }

    /// Brings the memo up to date with a step.
    fn remember(&self, _memo: &mut Self::Memo, _before: &Self::State, _step: Self::Step) {}

    /// Steps that a user may expect but cannot take, each with the reason.
    fn refusals(&self, _now: &Moment<Self>) -> Vec<(Self::Step, String)> {
        Vec::new()
    }

    /// The fault that can be seen at this moment, if there is one.
    fn trouble(&self, _now: &Moment<Self>) -> Option<Trouble> {
        None
    }

    /// What a user should know about this design as it was read.
    fn notices(&self) -> Vec<String> {
        Vec::new()
    }

    /// Why the setting of this name makes no difference beside the others, if it makes none.
    fn why_no_effect(&self, _setting: &str) -> Option<&'static str> {
        None
    }

    /// The steps to offer a user.
    fn choices(&self, state: &Self::State) -> Vec<Self::Step> {
        self.possible(state)
    }

    /// As [`Model::after`], and also for steps that only playback knows: a long wait, or an
    /// attempt that changes nothing.
    fn play(&self, state: &Self::State, step: Self::Step) -> Option<Self::State> {
        self.after(state, step)
    }

    /// The step that has this [name](Railway::name) in this state.
    fn named(&self, state: &Self::State, name: &str) -> Option<Self::Step> {
        self.choices(state).into_iter().find(|&step| self.name(step) == name)
    }

    /// The scheduler of Run: by default, any step that changes something.
    fn choose(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Self::Step> {
        let mut changes = Vec::new();
        self.steps(&now.state, &mut |step, next| {
            if *next != now.state {
                changes.push(step);
            }
        });
        dice.pick(&changes)
    }

    /// How many real seconds a step takes to watch at normal speed.
    fn pace(&self, _before: &Moment<Self>, _step: Self::Step) -> f64 {
        0.7
    }

    /// The simulated time in seconds, for a model that has one.
    fn clock(&self, _now: &Moment<Self>) -> Option<f64> {
        None
    }

    /// The picture part of the way through a step, where gliding from scene to scene is not
    /// exact enough.
    fn midway(&self, _before: &Moment<Self>, _step: Self::Step, _fraction: f64) -> Option<Scene> {
        None
    }

    /// Judges the properties. A model may explore an equivalent, smaller one instead.
    fn check(&self, options: &Options, watcher: Watcher) -> Report<Self::Step> {
        check::check(self, options, watcher)
    }

    /// The lanes of the sequence chart, if the model has one.
    fn actors(&self) -> Vec<String> {
        Vec::new()
    }

    /// A step as arrows between those lanes.
    fn messages(&self, _before: &Moment<Self>, _step: Self::Step) -> Vec<Message> {
        Vec::new()
    }

    /// The rows of the timing chart in a state, if the model has one.
    fn levels(&self, _state: &Self::State) -> Vec<Level> {
        Vec::new()
    }
}
