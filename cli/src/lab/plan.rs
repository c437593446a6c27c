//! Which runs are to be made, and by how many workers.

use std::thread;

use super::aim::Delay;

/// A run in real time mostly sleeps.
const REAL_RUNS_PER_CORE: usize = 8;
const MOST_REAL_RUNS: usize = 32;

/// What is to be run.
#[derive(Clone, Copy)]
pub struct Order {
    pub speeds: [u8; 2],
    /// From 1.
    pub schedule: u32,
    pub seed: u64,
    pub ticks: u32,
    pub is_recorded: bool,
    pub delay: Option<Delay>,
}

/// The runs that are asked for.
pub struct Plan {
    pub pairs: Vec<[u8; 2]>,
    pub schedules: u32,
    pub seed: u64,
    pub ticks: u32,
    pub is_real_time: bool,
    pub records_clean_runs: bool,
}

impl Plan {
    pub fn runs(&self) -> usize {
        self.pairs.len() * self.schedules as usize
    }

    pub fn workers(&self) -> usize {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let real = (REAL_RUNS_PER_CORE * cores).min(MOST_REAL_RUNS);
        self.runs().min(if self.is_real_time { real } else { cores })
    }

    /// Whether this schedule's run is repeated with a delay, if it is clean.
    pub fn is_aimed(&self, schedule: u32) -> bool {
        !self.is_real_time && schedule > 1 && schedule % 2 == 1
    }

    /// A run's seed does not depend on which others are made, so `--speeds` repeats it.
    pub fn order(&self, speeds: [u8; 2], schedule: u32, is_recorded: bool) -> Order {
        let own = u64::from(schedule) << 16 | u64::from(u16::from_be_bytes(speeds));
        let seed = self.seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ own;
        Order { speeds, schedule, seed, ticks: self.ticks, is_recorded, delay: None }
    }
}
