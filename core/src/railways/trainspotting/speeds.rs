//! What the checker finds for each pair of speeds.

use serde::{Deserialize, Serialize};
use trackside_checker::{Finding, Move, Options, Verdict};

use super::physics::{Happening, TICKS_PER_SECOND};
use super::protocol::Event;
use super::rules::Step;
use super::{MAX_SPEED, Trainspotting};
use crate::playback::{Edit, Playable, Run};

/// The grid of speeds runs from 1 to this, for each of two trains.
pub const GRID_SPEEDS: u8 = 30;
/// How long before a fault its run is shown, at the least.
const LEAD_TICKS: u32 = 5 * TICKS_PER_SECOND;
/// A check goes on after a fault, and most faults come early, so a short one is tried first.
const STATE_LIMITS: [usize; 2] = [2_000, 500_000];

/// What comes of one pair of speeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::IntoStaticStr)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Outcome {
    /// Every property holds.
    Safe,
    /// Two trains can collide.
    Collision,
    /// A train can derail.
    Derailment,
    /// A train can hit a buffer.
    Buffer,
    /// A train can be kept from the stations for ever.
    Stuck,
    /// There are too many states, or the controller does not drive these trains.
    Unknown,
}

/// The outcome that each property stands against, in the order of the properties.
const FAULTS: [Outcome; 4] =
    [Outcome::Collision, Outcome::Derailment, Outcome::Buffer, Outcome::Stuck];

impl Outcome {
    /// The kind of crash, if an event is fatal.
    pub fn of_event(event: &Event) -> Option<Self> {
        let Happening::Crash(crash) = event.happening else { return None };
        Some(FAULTS[crash as usize])
    }
}

impl Trainspotting {
    /// Checks these speeds for the first two trains, and gives the fault with the shortest trace.
    pub fn outcome(&self, speeds: [u8; 2]) -> Outcome {
        self.at_speeds(speeds).first_fault().0
    }

    /// Other speeds for the first two trains. If they lead to a fault, the run is the way there,
    /// shown a few seconds before the end.
    pub fn with_speeds(&self, speeds: [u8; 2]) -> Edit {
        let railway = self.at_speeds(speeds);
        let typed: Vec<String> = railway.speeds.iter().map(u8::to_string).collect();
        let mut edit = Edit::of("speeds", typed.join(" "));
        if let (_, Some(Finding { trace: Some(trace), loop_from, .. })) = railway.first_fault() {
            let mut ticks = 0;
            let at = trace.iter().rposition(|taken| {
                ticks += taken.step.ticks();
                ticks >= LEAD_TICKS
            });
            let steps = trace.iter().map(|taken| railway.name(taken.step)).collect();
            edit.run = Some(Run { steps, at: at.unwrap_or(0), loop_from, seed: 0 });
        }
        edit
    }

    fn at_speeds(&self, speeds: [u8; 2]) -> Self {
        let mut railway = self.clone();
        for (own, speed) in railway.speeds.iter_mut().zip(speeds) {
            *own = speed.min(MAX_SPEED);
        }
        railway
    }

    fn first_fault(&self) -> (Outcome, Option<Finding<Move<Step>>>) {
        for max_states in STATE_LIMITS.into_iter().filter(|_| self.is_controlled()) {
            let options = Options::default().with_max_states(max_states).with_max_bytes(256 << 20);
            let report = self.check(&options, &mut |_| ());
            if report.verdict() == Verdict::Holds {
                return (Outcome::Safe, None);
            }
            let faults = FAULTS.into_iter().zip(report.properties);
            let faults = faults.filter(|(_, finding)| finding.verdict == Verdict::Violated);
            let first = faults.min_by_key(|(_, finding)| finding.trace.as_ref().map(Vec::len));
            if let Some((outcome, finding)) = first {
                return (outcome, Some(finding));
            }
        }
        (Outcome::Unknown, None)
    }
}

/// The highest speed up to which every pair is known to be safe, or 0. `outcome` is asked about
/// pairs from 1 to [`GRID_SPEEDS`], and gives nothing for one that is still to be checked.
pub fn safe_up_to(mut outcome: impl FnMut([u8; 2]) -> Option<Outcome>) -> u8 {
    let is_safe = |&top: &u8| {
        let mut pairs = (1..=top).flat_map(|other| [[top, other], [other, top]]);
        pairs.all(|pair| outcome(pair) == Some(Outcome::Safe))
    };
    (1..=GRID_SPEEDS).take_while(is_safe).last().unwrap_or(0)
}
