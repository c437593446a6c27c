//! Which delays are worth offering, and a random scheduler that lets time pass.

use trackside_checker::{Dice, Model};

use super::{Machine, Step};
use crate::state::{State, Window};
use crate::time::{NEVER, Time, UNIT};

/// How long a random run may idle past the moment at which an action with no deadline is possible.
const MOST_IDLE: i64 = 5 * UNIT;

/// How time can pass in a state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Delays {
    /// To the next moment at which an action becomes possible or impossible. Past a strict bound,
    /// that is the next round time.
    pub next: Option<Time>,
    /// The longest that the invariants allow, if it is more than 0 and they set a limit. Before a
    /// strict bound, that is the last round time.
    pub longest: Option<Time>,
    /// Whether time can pass for ever.
    pub is_endless: bool,
    /// What limits it or stops it, as a sentence.
    pub why: Option<String>,
    /// Whether nothing else is to be offered, and yet waiting changes the clocks of a live model.
    idles: bool,
}

impl Delays {
    /// Those to offer as steps, from short to long.
    pub fn offered(&self) -> Vec<Time> {
        let first = self.next.or(self.idles.then_some(Time::whole(1)));
        Vec::from_iter(first.into_iter().chain(self.longest.filter(|&it| Some(it) > first)))
    }
}

/// The first or the last delay in a window that ends at the roundest time. An end of the window
/// that is a closed bound's is round enough.
fn round(now: i64, (least, most): Window, is_last: bool) -> Option<Time> {
    let (end, least) = (if is_last { most } else { least }, least.max(1));
    let grid =
        [UNIT, UNIT / 2, UNIT / 10, UNIT / 100, UNIT / 1000, 100, 10].map(|size| match is_last {
            true => most - (now + most) % size,
            false => least + (-now - least).rem_euclid(size),
        });
    let exact = Some(end).filter(|it| it % 10 == 0);
    exact.into_iter().chain(grid).chain([end]).find(|it| (least..=most).contains(it)).map(Time)
}

impl Machine {
    /// How time can pass now.
    pub fn delays(&self, state: &State) -> Delays {
        let longest = self.network.longest_delay(state);
        let windows =
            Vec::from_iter(self.network.upcoming(state, longest).into_iter().map(|it| it.1));
        let changes = || {
            windows.iter().flat_map(|it| [it.0, it.1 + 1]).filter(|it| (1..=longest).contains(it))
        };
        let next = changes().min().and_then(|first| {
            let until = changes().filter(|&it| it > first).min().map_or(longest, |it| it - 1);
            round(state.now, (first, until), false)
        });
        let is_endless = longest == NEVER;
        Delays {
            next,
            longest: round(state.now, (1, longest), true).filter(|_| !is_endless),
            is_endless,
            why: self.why_time_is_limited(state, longest),
            idles: is_endless && self.has_clock() && !windows.is_empty(),
        }
    }

    /// A step for a random run, unless nothing can happen any more. It lets time pass about every
    /// other step where it can, by whole units if it can, and never waits itself into a deadlock
    /// that an action would have avoided.
    pub fn random_step(&self, state: &State, dice: &mut Dice) -> Option<Step> {
        let upcoming = self.network.upcoming(state, self.network.longest_delay(state));
        let now = Vec::from_iter(upcoming.iter().filter(|it| it.1.0 == 0));
        let later = Vec::from_iter(
            upcoming.iter().map(|it| it.1).filter(|it| it.1 > 0 && self.has_clock()),
        );
        let delay = dice.pick(&later).and_then(|(least, most)| {
            let spare = if most == NEVER { MOST_IDLE } else { most - least };
            let extra = i64::from(dice.below((spare / UNIT) as u32 + 1)) * UNIT;
            round(state.now, (least + extra, most), false)
        });
        // Only for want of an action does it wait for less than a unit, or delays would dwindle.
        match delay.filter(|it| now.is_empty() || it.0 >= UNIT && dice.below(2) == 0) {
            Some(delay) => Some(Step::Delay(delay)),
            None => dice.pick(&now).map(|it| self.action(&it.0.arcs)),
        }
    }
}
