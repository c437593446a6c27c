//! How Run picks steps, and how long each takes to watch. Every time here is a share of a
//! setting, so that a run looks the same at any time scale.

use trackside_checker::{Dice, Model};

use super::rules::{Act, Clock, Edge, Light, Train, When};
use super::seconds::{State, Step};
use super::{Crossing, MAX_SECONDS};
use crate::playback::Moment;

/// A train turns up at one in this many of the instants at which something else happens.
const COINCIDENCE: u32 = 30;

impl Crossing {
    /// A wait is always followed by an act, so that the log shows it as one entry.
    pub(super) fn schedule(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Step> {
        let state = &now.state;
        if self.is_time_stopped(state) {
            return None;
        }
        let (arrivals, others): (Vec<Edge>, Vec<Edge>) =
            self.edges(&state.at).partition(|edge| matches!(edge.act, Act::Approach(_)));
        let arrival = dice.pick(&arrivals);
        let longest = self.longest_wait(state);

        if longest == 0 || matches!(now.last, Some(Step::Wait(_))) {
            let ready: Vec<Edge> = others.into_iter().filter(|e| state.until(e) == 0).collect();
            let coincidence = arrival.filter(|_| dice.below(COINCIDENCE) == 0);
            return coincidence.or(dice.pick(&ready)).or(arrival).map(|edge| Step::Act(edge.act));
        }
        let plans = others.iter().chain(&arrival).map(|e| (self.delay(state, e, dice), e.act));
        let (delay, act) = plans.min_by_key(|plan| plan.0)?;
        Some(if delay == 0 { Step::Act(act) } else { Step::Wait(delay.min(longest)) })
    }

    /// The seconds after which Run would like to take an edge.
    fn delay(&self, state: &State, edge: &Edge, dice: &mut Dice) -> u32 {
        let (least, most) = match (edge.when, edge.act) {
            (When::After(clock, _), _) => {
                let most = self.window(&state.at, clock).map_or(0, |window| window.most);
                (state.until(edge), most - state.shows(clock))
            }
            (_, Act::Approach(_)) if *state == self.start() => (0, 0),
            (_, Act::Approach(_)) if state.at.light == Light::Green => (1, self.trip() / 3),
            // Traffic is thin enough for the road to open now and then, however many tracks.
            (_, Act::Approach(_)) => (1, self.trip() * (1 + state.at.count() as u32)),
            _ => (0, self.light),
        };
        (least + dice.below(most.saturating_sub(least) + 1)).min(MAX_SECONDS)
    }

    /// The most seconds for which a train is counted.
    fn trip(&self) -> u32 {
        self.approach.most + self.leave.most
    }

    /// The real seconds that a step takes at normal speed.
    pub(super) fn watching_time(&self, before: &State, step: Step) -> f64 {
        let is_in_danger = self.unprotected_train(before).is_some();
        match step {
            _ if is_in_danger => 2.5,
            Step::Wait(seconds) => self.waiting_time(before, seconds),
            Step::Act(Act::Approach(_) | Act::Cross(_) | Act::Pass(_) | Act::Leave(_)) => 0.5,
            Step::Act(_) => 0.35,
        }
    }

    /// Whatever moves quickest sets the pace.
    fn waiting_time(&self, before: &State, seconds: u32) -> f64 {
        let share = |whole: u32| f64::from(seconds) / f64::from(whole.max(1));
        let moving = self.deadlines(&before.at).map(|(clock, most)| match clock {
            Clock::Light => 1.2 * share(most),
            Clock::Gate => 1.8 * share(most),
            Clock::Train(track) if before.at.tracks[track].0 == Train::Near => 4.0 * share(most),
            Clock::Train(_) => 3.0 * share(most),
        });
        let cars = (before.at.light == Light::Green).then(|| (15.0 * share(self.trip())).max(1.0));
        moving.chain(cars).fold(0.25, f64::max).min(5.0)
    }
}
