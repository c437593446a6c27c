//! The controller: one thread for each train, which takes semaphores and sets speeds and switches.

use super::physics::{Happening, TICKS_PER_SECOND};
use super::route::{Few, Need};
use super::rules::Act;
use super::state::{Phase, State};
use super::{Release, Trainspotting};

/// The speed after a wait, with `creep`.
const CREEP: u8 = 1;

impl Trainspotting {
    /// What a train's thread does next in this tick, if anything.
    #[inline]
    pub(super) fn next_act(&self, state: &State, train: usize) -> Option<Act> {
        let driver = state.drivers[train];
        let release = driver.must_release.then_some(Act::Release);
        let other = match driver.phase {
            Phase::Running => None,
            Phase::Securing | Phase::Waiting => self.securing_act(state, train),
            Phase::Calling => {
                (driver.rest == 0 && state.world.trains[train].speed == 0).then_some(Act::Depart)
            }
        };
        // The engine's sensor event comes first.
        if driver.backwards { release.or(other) } else { other.or(release) }
    }

    /// A train that waits on a sensor does not turn it inactive, and so would keep the section
    /// behind it from the very train that it waits for. It looks before it brakes, and again
    /// when it stands.
    #[inline]
    pub(super) fn must_release_behind(&self, state: &State, train: usize) -> bool {
        let driver = state.drivers[train];
        let waits = match driver.phase {
            Phase::Securing => self.securing_act(state, train) == Some(Act::Wait),
            _ => state.stands_waiting(train) && self.securing_act(state, train).is_none(),
        };
        waits
            && !driver.must_release
            && !self.is_first_version
            && !self.cleared(state, train).is_empty()
    }

    fn securing_act(&self, state: &State, train: usize) -> Option<Act> {
        let Some(need) = self.need(state, train) else { return Some(Act::Resume) };
        match need {
            _ if !self.obstacles(state, need).contains(&None) => {
                (state.drivers[train].phase != Phase::Waiting).then_some(Act::Wait)
            }
            Need::Section(..) if self.nearest_need(state, train) == Some(need) => {
                Some(Act::Acquire)
            }
            Need::Section(..) => Some(Act::AcquireAhead),
            Need::Switch(..) => Some(Act::SetSwitch),
            Need::Stop => Some(Act::Stop),
        }
    }

    /// The table of acts.
    pub(super) fn act(&self, state: &mut State, train: usize, act: Act) {
        match act {
            Act::Acquire | Act::AcquireAhead | Act::SetSwitch => match self.need(state, train) {
                Some(Need::Section([a, b], _)) => {
                    state.hand_over(if state.holder(a).is_none() { a } else { b }, Some(train));
                }
                Some(Need::Switch(cell, hand)) => {
                    state.world.hands[usize::from(self.layout.map.tile(cell).switch)] = hand;
                }
                Some(Need::Stop) | None => {}
            },
            Act::Wait => {
                state.drivers[train].phase = Phase::Waiting;
                state.drivers[train].creeps = self.creep && self.is_on_sensor(state, train);
            }
            Act::Resume => {}
            Act::Release => {
                self.spare(state, train).into_iter().for_each(|spare| state.hand_over(spare, None));
                state.drivers[train].must_release = false;
            }
            Act::ReleaseBehind => {
                self.cleared(state, train).into_iter().for_each(|left| state.hand_over(left, None));
            }
            Act::Stop => {
                state.drivers[train].phase = Phase::Calling;
                state.drivers[train].rest = u16::from(self.dwell) * TICKS_PER_SECOND as u16;
            }
            Act::Depart => {
                state.drivers[train].phase = Phase::Securing;
                state.drivers[train].backwards ^= true;
            }
        }
        self.drive(state, train);
    }

    /// Lets a train run once its way is secured, and gives it the speed for its phase.
    pub(super) fn drive(&self, state: &mut State, train: usize) {
        let phase = state.drivers[train].phase;
        if matches!(phase, Phase::Securing | Phase::Waiting) && self.need(state, train).is_none() {
            state.drivers[train].phase = Phase::Running;
            // It slid past its road's last sensor while it waited, and kept the road until now.
            let is_early = self.release == Release::Early;
            if phase == Phase::Waiting && is_early && !self.is_on_sensor(state, train) {
                state.drivers[train].must_release = !self.spare(state, train).is_empty();
            }
        }
        let driver = state.drivers[train];
        let speed = match driver.phase {
            Phase::Waiting | Phase::Calling => 0,
            Phase::Running | Phase::Securing if driver.creeps => CREEP,
            Phase::Running | Phase::Securing => self.speeds[train],
        };
        state.world.trains[train].target = i32::from(speed) * if driver.backwards { -2 } else { 2 };
    }

    /// Tells a train's thread of a sensor event.
    pub(super) fn notify(&self, state: &mut State, train: usize, happening: Happening) {
        match (happening, state.drivers[train].phase) {
            (Happening::Active(_), Phase::Running) => state.drivers[train].phase = Phase::Securing,
            (Happening::Inactive(_), _) => {
                state.drivers[train].creeps = false;
                state.drivers[train].must_release = !self.spare(state, train).is_empty();
            }
            _ => return,
        }
        self.drive(state, train);
    }

    fn is_on_sensor(&self, state: &State, train: usize) -> bool {
        state.world.trains[train].cars.iter().any(|car| self.layout.map.has_sensor(car.cell))
    }

    /// The trains that stand and wait for each other, so that none of them can ever move.
    pub(super) fn deadlocked(&self, state: &State) -> Few {
        let mut stuck: Few =
            (0..state.drivers.len()).filter(|&t| state.stands_waiting(t)).collect();
        loop {
            let is_stuck = |other: Option<usize>| other.is_some_and(|other| stuck.contains(&other));
            let may_move = stuck.iter().position(|&train| {
                let obstacles = self.need(state, train).map(|need| self.obstacles(state, need));
                !obstacles.is_some_and(|obstacles| obstacles.into_iter().all(is_stuck))
            });
            let Some(index) = may_move else { return stuck };
            stuck.remove(index);
        }
    }
}
