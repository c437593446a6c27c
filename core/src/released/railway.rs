//! The first `Railway`. Each [`Playable`] model is one, and an adapter makes one playable.

use trackside_checker::{self as today, Dice, Move};

use super::adapter::Adapter;
use super::check::{self, Options, Report, Watcher};
use super::model::Model;
use crate::charts::{Level, Message};
use crate::playback::{self, Playable};
use crate::scene::{Scene, Trouble};

pub struct Moment<R: Railway> {
    pub state: R::State,
    pub memo: R::Memo,
    pub last: Option<R::Step>,
    pub count: usize,
}

impl<R: Railway> Clone for Moment<R> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), memo: self.memo.clone(), ..*self }
    }
}

impl<R: Railway> Moment<R> {
    pub(super) fn of<M>(now: &playback::Moment<M>) -> Self
    where
        M: Playable<State = R::State, Step = R::Step, Memo = R::Memo>,
    {
        Self { state: now.state.clone(), memo: now.memo.clone(), last: now.last, count: now.count }
    }
}

pub(super) fn todays<M: Playable>(now: &Moment<M>) -> playback::Moment<M> {
    let Moment { state, memo, last, count } = now.clone();
    playback::Moment { state, memo, last, count }
}

pub trait Railway: Model + 'static {
    type Memo: Clone + Default;

    fn name(&self, step: Self::Step) -> String;

    fn tell(&self, before: &Moment<Self>, step: Self::Step) -> String;

    fn scene(&self, now: &Moment<Self>) -> Scene;

    fn memo(&self) -> Self::Memo {
        Self::Memo::default()
    }

    fn remember(&self, _memo: &mut Self::Memo, _before: &Self::State, _step: Self::Step) {}

    fn refusals(&self, _now: &Moment<Self>) -> Vec<(Self::Step, String)> {
        Vec::new()
    }

    fn trouble(&self, _now: &Moment<Self>) -> Option<Trouble> {
        None
    }

    fn notices(&self) -> Vec<String> {
        Vec::new()
    }

    fn choices(&self, state: &Self::State) -> Vec<Self::Step> {
        self.possible(state)
    }

    fn play(&self, state: &Self::State, step: Self::Step) -> Option<Self::State> {
        self.after(state, step)
    }

    fn named(&self, state: &Self::State, name: &str) -> Option<Self::Step> {
        self.choices(state).into_iter().find(|&step| self.name(step) == name)
    }

    fn choose(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Self::Step> {
        let mut changes = Vec::new();
        self.steps(&now.state, &mut |step, next| {
            if *next != now.state {
                changes.push(step);
            }
        });
        dice.pick(&changes)
    }

    fn pace(&self, _before: &Moment<Self>, _step: Self::Step) -> f64 {
        0.7
    }

    fn clock(&self, _now: &Moment<Self>) -> Option<f64> {
        None
    }

    fn midway(&self, _before: &Moment<Self>, _step: Self::Step, _fraction: f64) -> Option<Scene> {
        None
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Self::Step> {
        check::check(self, options, watcher)
    }

    fn actors(&self) -> Vec<String> {
        Vec::new()
    }

    fn messages(&self, _before: &Moment<Self>, _step: Self::Step) -> Vec<Message> {
        Vec::new()
    }

    fn levels(&self, _state: &Self::State) -> Vec<Level> {
        Vec::new()
    }
}

impl<M: Playable> Railway for M {
    type Memo = M::Memo;

    fn name(&self, step: Self::Step) -> String {
        Playable::name(self, step)
    }

    fn tell(&self, before: &Moment<Self>, step: Self::Step) -> String {
        Playable::tell(self, &todays(before), step)
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        Playable::scene(self, &todays(now))
    }

    fn memo(&self) -> Self::Memo {
        Playable::memo(self)
    }

    fn remember(&self, memo: &mut Self::Memo, before: &Self::State, step: Self::Step) {
        Playable::remember(self, memo, before, step);
    }

    fn refusals(&self, now: &Moment<Self>) -> Vec<(Self::Step, String)> {
        Playable::refusals(self, &todays(now))
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        Playable::trouble(self, &todays(now))
    }

    fn notices(&self) -> Vec<String> {
        Playable::notices(self)
    }

    fn choices(&self, state: &Self::State) -> Vec<Self::Step> {
        Playable::choices(self, state)
    }

    fn play(&self, state: &Self::State, step: Self::Step) -> Option<Self::State> {
        Playable::play(self, state, step)
    }

    fn named(&self, state: &Self::State, name: &str) -> Option<Self::Step> {
        Playable::named(self, state, name)
    }

    fn pace(&self, before: &Moment<Self>, step: Self::Step) -> f64 {
        Playable::pace(self, &todays(before), step)
    }

    fn clock(&self, now: &Moment<Self>) -> Option<f64> {
        Playable::clock(self, &todays(now))
    }

    fn midway(&self, before: &Moment<Self>, step: Self::Step, fraction: f64) -> Option<Scene> {
        Playable::midway(self, &todays(before), step, fraction)
    }

    fn actors(&self) -> Vec<String> {
        Playable::actors(self)
    }

    fn messages(&self, before: &Moment<Self>, step: Self::Step) -> Vec<Message> {
        Playable::messages(self, &todays(before), step)
    }

    fn levels(&self, state: &Self::State) -> Vec<Level> {
        Playable::levels(self, state)
    }

    fn choose(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Self::Step> {
        Playable::choose(self, &todays(now), dice).map(|taken| taken.step)
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Self::Step> {
        Report::of(Playable::check(self, &options.today(), watcher), |taken| taken.step)
    }
}

impl<R: Railway> Playable for Adapter<Box<R>> {
    type Memo = R::Memo;

    fn name(&self, step: Self::Step) -> String {
        R::name(&self.0, step)
    }

    fn tell(&self, before: &playback::Moment<Self>, step: Self::Step) -> String {
        R::tell(&self.0, &Moment::of(before), step)
    }

    fn scene(&self, now: &playback::Moment<Self>) -> Scene {
        R::scene(&self.0, &Moment::of(now))
    }

    fn memo(&self) -> Self::Memo {
        R::memo(&self.0)
    }

    fn remember(&self, memo: &mut Self::Memo, before: &Self::State, step: Self::Step) {
        R::remember(&self.0, memo, before, step);
    }

    fn refusals(&self, now: &playback::Moment<Self>) -> Vec<(Self::Step, String)> {
        R::refusals(&self.0, &Moment::of(now))
    }

    fn trouble(&self, now: &playback::Moment<Self>) -> Option<Trouble> {
        R::trouble(&self.0, &Moment::of(now))
    }

    fn notices(&self) -> Vec<String> {
        R::notices(&self.0)
    }

    fn choices(&self, state: &Self::State) -> Vec<Self::Step> {
        R::choices(&self.0, state)
    }

    fn play(&self, state: &Self::State, step: Self::Step) -> Option<Self::State> {
        R::play(&self.0, state, step)
    }

    fn named(&self, state: &Self::State, name: &str) -> Option<Self::Step> {
        R::named(&self.0, state, name)
    }

    fn pace(&self, before: &playback::Moment<Self>, step: Self::Step) -> f64 {
        R::pace(&self.0, &Moment::of(before), step)
    }

    fn clock(&self, now: &playback::Moment<Self>) -> Option<f64> {
        R::clock(&self.0, &Moment::of(now))
    }

    fn midway(
        &self,
        before: &playback::Moment<Self>,
        step: Self::Step,
        fraction: f64,
    ) -> Option<Scene> {
        R::midway(&self.0, &Moment::of(before), step, fraction)
    }

    fn actors(&self) -> Vec<String> {
        R::actors(&self.0)
    }

    fn messages(&self, before: &playback::Moment<Self>, step: Self::Step) -> Vec<Message> {
        R::messages(&self.0, &Moment::of(before), step)
    }

    fn levels(&self, state: &Self::State) -> Vec<Level> {
        R::levels(&self.0, state)
    }

    fn choose(&self, now: &playback::Moment<Self>, dice: &mut Dice) -> Option<Move<Self::Step>> {
        R::choose(&self.0, &Moment::of(now), dice).map(Move::from)
    }

    fn check(&self, options: &today::Options, watcher: Watcher) -> today::Report<Move<Self::Step>> {
        R::check(&self.0, &Options::of(options), watcher).today()
    }
}
