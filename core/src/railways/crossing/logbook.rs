//! What the picture remembers of a run, and the rules do not need.

use super::rules::{Act, Light};
use super::seconds::{State, Step};
use super::{Crossing, MAX_TRACKS};

const CARS_A_SECOND: f64 = 1.6;

/// What has happened so far.
#[derive(Clone, Default)]
pub struct Logbook {
    pub(super) seconds: u64,
    /// How many times each train has left.
    pub(super) trips: [usize; MAX_TRACKS],
    pub(super) traffic: Traffic,
}

/// The cars of each lane are numbered in the order in which they come. The rules know none.
#[derive(Clone, Copy, Default)]
pub struct Traffic {
    /// The first car to move on the latest green.
    pub(super) first: usize,
    /// The car at the stop line.
    pub(super) waiting: usize,
}

impl Traffic {
    pub(super) fn after(self, crossing: &Crossing, before: &State, step: Step) -> Self {
        match (before.at.light, step) {
            (Light::Green, Step::Wait(_)) => {
                let cars = (crossing.watching_time(before, step) * CARS_A_SECOND).round();
                Self { waiting: self.waiting + cars as usize, ..self }
            }
            (Light::TurningRed, Step::Act(Act::LightDone)) => Self { first: self.waiting, ..self },
            _ => self,
        }
    }
}
