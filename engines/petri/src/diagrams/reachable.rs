//! All markings of a net, once they are found.

use rustc_hash::FxHashMap;
use trackside_checker::Interrupt;

use super::census::Census;
use super::forest::{Forest, Set, UNIT};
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

    /// The most tokens in each place.
    pub fn bounds(mut self) -> impl Iterator<Item = u32> {
        self.collect_garbage();
        let Space { forest, events, .. } = self.space;
        let mut most = vec![0; events.levels.len() + 1];
        // Only this set is left, and its children were made before it.
        for set in UNIT + 1..=self.all {
            let (level, last) = (forest.level(set), forest.span(set).end - 1);
            most[level] = forest.edges[last].tokens.max(most[level]);
        }
        events.levels.into_iter().map(move |level| most[level])
    }

    /// Frees every other set.
    pub fn collect_garbage(&mut self) {
        let mut fresh = Forest::new(0, u64::MAX, &Interrupt::default());
        self.all = fresh.copy(&self.space.forest, self.all, &mut FxHashMap::default());
        self.space.forest = fresh;
    }
}
