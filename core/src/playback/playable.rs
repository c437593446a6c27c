//! What playback needs to know about a model: wording, pictures, pace and tools. The checker
//! never sees any of it.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use trackside_checker::formula::Formula;
use trackside_checker::{
    Diagnostic, Dice, Fairness, Model, Move, Options, Report, Result, Watcher, check,
};

use super::claims::Paraphrase;
use super::panel::Widget;
use super::tools::Tools;
use super::view::{Chart, View};
use crate::charts::{Level, Message};
use crate::diagram::{Diagram, Drawable};
use crate::scene::{Point, Scene, Trouble};

/// One point of a run.
#[non_exhaustive]
pub struct Moment<M: Playable> {
    /// The model's state.
    pub state: M::State,
    /// What the display remembers beside it.
    pub memo: M::Memo,
    /// The step that led here.
    pub last: Option<M::Step>,
    /// The number of steps so far.
    pub count: usize,
}

impl<M: Playable> Moment<M> {
    pub(crate) fn start(model: &M) -> Self {
        Self { state: model.start(), memo: model.memo(), last: None, count: 0 }
    }

    /// Takes a step, if it is possible.
    pub(crate) fn advance(&mut self, model: &M, taken: Move<M::Step>) -> bool {
        let Some(next) = after(model, &self.state, taken) else { return false };
        model.remember(&mut self.memo, &self.state, taken.step);
        (self.state, self.last, self.count) = (next, Some(taken.step), self.count + 1);
        true
    }
}

impl<M: Playable> Clone for Moment<M> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), memo: self.memo.clone(), ..*self }
    }
}

/// The state after one outcome of a step, if playback can take it.
pub(super) fn after<M: Playable>(
    model: &M,
    state: &M::State,
    taken: Move<M::Step>,
) -> Option<M::State> {
    if taken.outcome == 0 { model.play(state, taken.step) } else { model.after(state, taken) }
}

/// Steps that stand once for each of their outcomes, as moves.
pub(super) fn numbered<Step: Copy + Eq + Hash>(
    steps: Vec<Step>,
) -> impl Iterator<Item = Move<Step>> {
    let mut outcomes = FxHashMap::default();
    steps.into_iter().map(move |step| {
        Move::new(step, *outcomes.entry(step).and_modify(|outcome| *outcome += 1).or_default())
    })
}

/// A file for another tool.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Export {
    /// What is in it.
    pub text: String,
    /// What that tool may misread, as sentences.
    pub warnings: Vec<String>,
}

impl Export {
    /// Adds an `ltl` block for each claim that SPIN can judge, and a warning for each other.
    /// `fact` gives a fact's name as SPIN knows it.
    pub(crate) fn add_ltl(&mut self, claims: &[Formula], fact: &dyn Fn(&str) -> Option<String>) {
        for (number, claim) in (1..).zip(claims) {
            match claim.to_spin(fact) {
                Ok(formula) => self.text += &format!("\nltl claim_{number} {{ {formula} }}\n"),
                Err(why) => {
                    self.warnings.push(format!("claim-{number} is left out, because {why}."))
                }
            }
        }
    }
}

impl From<String> for Export {
    fn from(text: String) -> Self {
        Self { text, warnings: Vec::new() }
    }
}

/// A model that can be watched. Only the first four items are required.
pub trait Playable: Model + 'static {
    /// What the display remembers and the rules do not need, such as the names of trains.
    type Memo: Clone + Default;

    /// The name of a step in saved runs. It must never change.
    fn name(&self, step: Self::Step) -> String;

    /// A step as a sentence in the exercise's terms.
    fn tell(&self, before: &Moment<Self>, step: Self::Step) -> String;

    /// The picture of a moment.
    fn scene(&self, now: &Moment<Self>) -> Scene;

    /// Lays its pictures out for a screen as narrow as a phone's, or for a wide one again.
    fn fit(&mut self, _is_narrow: bool) {}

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

    /// Why it cannot run, if it can only be shown and edited. Every verdict is then "unknown".
    fn mistake(&self) -> Option<Diagnostic> {
        None
    }

    /// Whether it only replays what a program once did, so that its verdicts prove nothing.
    fn is_recording(&self) -> bool {
        false
    }

    /// What a user should know about this design as it was read.
    fn notices(&self) -> Vec<String> {
        Vec::new()
    }

    /// Why the setting of this name makes no difference beside the others, if it makes none.
    fn why_no_effect(&self, _setting: &str) -> Option<&'static str> {
        None
    }

    /// The text that stands in for the setting of this name while that is empty.
    fn in_force(&self, _setting: &str) -> Option<String> {
        None
    }

    /// The names that an editor may complete in a setting's text.
    fn names(&self, _setting: &str) -> Vec<String> {
        Vec::new()
    }

    /// The lines of a setting's text, from 1, that matter at this moment. Each has a few words to
    /// stand beside it, or none.
    fn lit_lines(&self, _now: &Moment<Self>, _setting: &str) -> Vec<(usize, String)> {
        Vec::new()
    }

    /// The step that a click on a line of a setting's text means, if any.
    fn step_on_line(
        &self,
        _now: &Moment<Self>,
        _setting: &str,
        _line: usize,
    ) -> Option<Self::Step> {
        None
    }

    /// The steps to offer a user, with one entry for each outcome.
    fn choices(&self, state: &Self::State) -> Vec<Self::Step> {
        self.possible(state)
    }

    /// As [`Model::after`], and also for steps that only playback knows: an attempt that changes
    /// nothing, say.
    fn play(&self, state: &Self::State, step: Self::Step) -> Option<Self::State> {
        self.after(state, step)
    }

    /// The step that has this [name](Playable::name) in this state.
    fn named(&self, state: &Self::State, name: &str) -> Option<Self::Step> {
        self.choices(state).into_iter().find(|&step| self.name(step) == name)
    }

    /// The scheduler of Run: by default, any step that changes something.
    fn choose(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Move<Self::Step>> {
        let (mut steps, mut changes) = (Vec::new(), Vec::new());
        self.steps(&now.state, &mut |step, next| {
            changes.extend((*next != now.state).then_some(steps.len()));
            steps.push(step);
        });
        let (&step, earlier) = steps[..=dice.pick(&changes)?].split_last()?;
        Some(Move::new(step, earlier.iter().filter(|&&other| other == step).count() as u32))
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

    /// Which endless runs count for a claim in LTL.
    fn fairness(&self) -> Fairness {
        Fairness::None
    }

    /// Reads a claim back, if the model has a [language of its own](Model::claim) for them.
    fn paraphrase(&self, _claim: &str) -> Option<Result<Paraphrase>> {
        None
    }

    /// Whether a run that has come from one state to the other can go round again.
    fn has_come_back(&self, from: &Self::State, to: &Self::State) -> bool {
        from == to
    }

    /// A claim that says what the property of this name does, if one can.
    fn formula(&self, _property: &str) -> Option<String> {
        None
    }

    /// Judges the properties. A model may put another engine before the judge.
    fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<Self::Step>> {
        check(self, options, watcher)
    }

    /// A trace that breaks the property of this name, reordered or extended until the fault can be
    /// seen. `end` is where it leads. A trace with a loop is always played as it is.
    fn staged(
        &self,
        _property: &str,
        trace: Vec<Move<Self::Step>>,
        _end: &Self::State,
    ) -> Vec<Move<Self::Step>> {
        trace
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

    /// The tabs beside the log: by default, the charts that it has lanes or rows for.
    fn views(&self) -> Vec<View> {
        let messages = (!self.actors().is_empty()).then(|| View::of("Messages", Chart::Sequence));
        let has_levels = !self.levels(&self.start()).is_empty();
        messages.into_iter().chain(has_levels.then(|| View::of("Timing", Chart::Timing))).collect()
    }

    /// The [`Chart::Picture`] of the view of this name, whole or with one part picked out.
    fn picture(&self, _now: &Moment<Self>, _view: &str, _part: Option<usize>) -> Scene {
        Scene::default()
    }

    /// Where a click on a [`Chart::Graph`] leads: back to the step of this number, and on by these.
    fn way_to(&self, _now: &Moment<Self>, _point: Point) -> Option<(usize, Vec<Self::Step>)> {
        None
    }

    /// A state in a few words. By default, its facts that are not 0.
    fn brief(&self, _state: &Self::State) -> Option<String> {
        None
    }

    /// Makes some nodes of its diagram stand out in its pictures, or none again.
    fn pick_out(&mut self, _nodes: &[usize]) {}

    /// Its diagrams, if a user can draw it.
    fn drawable(&self) -> Option<&dyn Drawable> {
        None
    }

    /// One of those, with a moment of the run lit in it.
    fn sheet(&self, _now: &Moment<Self>, _sheet: usize) -> Diagram {
        Diagram::default()
    }

    /// The [`Chart::Panel`] of the view of this name.
    fn view_panel(&self, _now: &Moment<Self>, _view: &str) -> Vec<Widget> {
        Vec::new()
    }

    /// What stands under the settings. `pending` is what the user has
    /// [half done](super::Action::Pending), or nothing.
    fn panel(&self, _now: &Moment<Self>, _pending: &str) -> Vec<Widget> {
        Vec::new()
    }

    /// Its ways of editing the picture, and its analyses.
    fn tools(&self) -> Option<&dyn Tools> {
        None
    }

    /// The model in the format of this name, which its design lists. It should hold the
    /// claims if it can.
    fn export(&self, _format: &str, _claims: &[Formula]) -> Option<Export> {
        None
    }

    /// The log files that a real system would write.
    fn log_names(&self) -> Vec<String> {
        Vec::new()
    }

    /// The name and text of each of them for a run. `start` is the time on the wall's clock, in
    /// seconds since 1970.
    fn logs(&self, _run: impl Iterator<Item = Moment<Self>>, _start: i64) -> Vec<(String, String)> {
        Vec::new()
    }
}
