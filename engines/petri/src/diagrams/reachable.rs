//! All markings of a net, once they are found.

use rustc_hash::FxHashMap;
use trackside_checker::Interrupt;

use super::census::Census;
use super::forest::{Forest, Set};
use super::saturation::Space;

/// The reachable markings of a net.
pub(crate) struct Reachable {
    pub space: Space,
    pub all: Set,
    pub census: Census,
    /// The work that it took to find them.
    pub effort: i64,
}

impl Reachable {
    /// How many they are, or the most that fits.
    pub fn count(&self) -> u64 {
        self.census.markings.saturated()
    }

    /// How many firings there are from them, or the most that fits.
    pub fn firings(&self) -> u64 {
        self.census.firings.saturated()
    }

    /// Frees every other set.
    pub fn collect_garbage(&mut self) {
        let mut fresh = Forest::new(0, u64::MAX, &Interrupt::default());
        self.all = fresh.copy(&self.space.forest, self.all, &mut FxHashMap::default());
        self.space.forest = fresh;
    }
}
