//! Makes both trains reach a sensor in the same tick, which a race between their threads needs.
//!
//! By chance that happens in about one run of a hundred. So a run is watched for near misses, and
//! then repeated with the earlier train kept that much longer in its station.

use trackside_core::railways::trainspotting::Command;

/// Well below what counts as stuck.
const LONGEST_DELAY: u32 = 1500;
/// A section is taken within so many sensors before another train asks for it.
const SENSORS_BACK: usize = 3;

/// A train that sets off late.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delay {
    /// From 1.
    pub train: usize,
    /// The index, among all commands of the run, of the one that is held back.
    pub command: usize,
    pub ticks: u32,
}

#[derive(Default)]
struct Trip {
    /// The sign of its last speed.
    way: i32,
    /// The command with which it set off, while a delay of that would delay all that follows.
    departure: Option<usize>,
    has_just_left: bool,
    /// The ticks at which it has reached sensors since.
    sensors: Vec<u32>,
    /// When it was told to stop, and the delays that would have made the trains meet then.
    stop: Option<(u32, Vec<Delay>)>,
}

/// Watches the first two trains for near misses.
#[derive(Default)]
pub struct Scout {
    trips: [Trip; 2],
    anywhere: Vec<Delay>,
    /// Those where a train had to wait, so both wanted the same section.
    at_waits: Vec<Delay>,
}

impl Scout {
    /// A command has been obeyed.
    pub fn command(&mut self, index: usize, command: Command, now: u32) {
        let Command::SetSpeed { train: train @ (1 | 2), halves } = command else { return };
        let train = train as usize - 1;
        let delays = self.delays_to_meet(train, now);
        let trip = &mut self.trips[train];
        if halves == 0 {
            trip.stop.get_or_insert((now, delays));
        } else if halves.signum() != trip.way {
            let (way, departure) = (halves.signum(), Some(index));
            *trip = Trip { way, departure, has_just_left: true, ..Trip::default() };
        } else if let Some((_, delays)) = trip.stop.take().filter(|stop| stop.0 < now) {
            trip.departure = None;
            self.at_waits.extend(delays);
        }
    }

    /// A thread that sleeps after a departure may count on its train to be moving.
    pub fn before_ticks(&mut self, has_timer: bool) {
        for trip in &mut self.trips {
            if std::mem::take(&mut trip.has_just_left) && has_timer {
                trip.departure = None;
            }
        }
    }

    /// An event, as the protocol writes it.
    pub fn event(&mut self, line: &str, now: u32) {
        let is_reached_by = |train: &usize| {
            line.ends_with(" active") && line.starts_with(["Sensor 1 ", "Sensor 2 "][*train])
        };
        if let Some(train) = (0..2).find(is_reached_by) {
            self.anywhere.extend(self.delays_to_meet(train, now));
            self.trips[train].sensors.push(now);
        }
    }

    /// One of the delays, by a seed.
    pub fn choose(&self, seed: u64) -> Option<Delay> {
        let dice = (seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize;
        let is_at_wait = !self.at_waits.is_empty() && !dice.is_multiple_of(4);
        let delays = if is_at_wait { &self.at_waits } else { &self.anywhere };
        delays.get((dice / 4).checked_rem(delays.len())?).copied()
    }

    /// The delays of the other train that would bring it to one of its last sensors just now.
    fn delays_to_meet(&self, train: usize, now: u32) -> Vec<Delay> {
        let other = &self.trips[1 - train];
        let delay =
            |then| Some(Delay { train: 2 - train, command: other.departure?, ticks: now - then });
        let delays = other.sensors.iter().rev().take(SENSORS_BACK).filter_map(delay);
        delays.filter(|delay| (1..=LONGEST_DELAY).contains(&delay.ticks)).collect()
    }
}
