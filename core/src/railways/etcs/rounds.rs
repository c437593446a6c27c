//! The scheduler of Run: rounds of 2 s, in which every train tries once.

use trackside_checker::{Dice, Model};

use super::rules::{Act, Mission, Step};
use super::{Etcs, MAX_TRAINS, Train};
use crate::playback::Moment;

/// The seconds that a train sleeps after each try.
pub(super) const ROUND_SECONDS: u32 = 2;

/// The round that is being played, and who has had a turn in it.
#[derive(Clone, Copy, Default)]
pub struct Rounds {
    /// From 0.
    pub(super) round: u32,
    has_tried: [bool; MAX_TRAINS],
    has_route: [bool; MAX_TRAINS],
}

impl Rounds {
    /// A train's second turn starts the next round. A read is only the first half of a turn.
    pub(super) fn note(&mut self, Step { train, act }: Step) {
        if self.has_tried[train.index()] {
            (self.round, self.has_tried) = (self.round + 1, Default::default());
        }
        self.has_tried[train.index()] = act != Act::Read;
        self.has_route[train.index()] = true;
    }

    /// The simulated time.
    pub(super) fn seconds(&self) -> u32 {
        self.round * ROUND_SECONDS
    }

    /// Whether REGISTRO has handed a train its route, which it does before the first request.
    pub(super) fn has_route(&self, train: Train) -> bool {
        self.has_route[train.index()]
    }
}

impl Etcs {
    /// The try of any train that has not had its turn, so that each round has a fresh order.
    pub(super) fn next_turn(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Step> {
        let possible = self.possible(&now.state);
        if possible.is_empty() {
            return None;
        }
        let under_way = || self.missions(&now.state).filter(|mission| mission.next().is_some());
        let is_due = |mission: &Mission| !now.memo.has_tried[mission.train.index()];
        let is_new_round = !under_way().any(|mission| is_due(&mission));
        let due = under_way().filter(|mission| is_new_round || is_due(mission));
        let train = dice.pick(&due.map(|mission| mission.train).collect::<Vec<_>>())?;
        let granted = possible.into_iter().find(|step| step.train == train);
        Some(granted.unwrap_or(Step { train, act: Act::Wait }))
    }
}
