//! Tries orders of the places in turns, each round with more work. One diagram exists at a time.

use trackside_checker::Options;

use super::events::Events;
use super::forest::Forest;
use super::layout::Order;
use super::order::orders;
use super::reachable::Reachable;
use super::saturation::Space;
use crate::net::{Effect, Net};

/// The most work for counting, or for one property. A second is some 10 million.
pub(crate) const MOST_WORK: i64 = 400_000_000;
/// Recursion goes as deep as there are places, and must fit a stack of 1 MB with room to spare.
const MOST_PLACES: usize = if cfg!(target_family = "wasm") { 1000 } else { 2000 };
/// For each round, how many orders are tried and the work for each.
const ROUNDS: [(usize, i64); 6] = [
    (6, 400_000),
    (10, 1_000_000),
    (4, 4_000_000),
    (2, 16_000_000),
    (1, 100_000_000),
    (2, 200_000_000),
];

pub(crate) struct Trials {
    effects: Vec<Vec<Effect>>,
    tokens: Vec<u32>,
    /// The most promising first.
    orders: Vec<Order>,
    round: usize,
    /// About the most markings that any order has found.
    pub seen: f64,
}

impl Trials {
    /// `None` for a net that is left to the explicit search.
    pub fn new(net: &Net) -> Option<Self> {
        let is_ranked = net.transitions.windows(2).any(|it| it[0].priority != it[1].priority);
        if is_ranked || !(1..=MOST_PLACES).contains(&net.places.len()) {
            return None;
        }
        let effects: Vec<_> = (0..net.transitions.len()).map(|it| net.effects(it)).collect();
        let tokens: Vec<u32> = net.places.iter().map(|it| it.tokens).collect();
        Some(Self { orders: Vec::new(), effects, tokens, round: 0, seen: 0.0 })
    }

    /// The work of the next round, if there is one.
    pub fn next_work(&self) -> Option<u64> {
        ROUNDS.get(self.round).map(|&(count, work)| count as u64 * work as u64)
    }

    /// Plays the next round. The orders that found the most markings go on to the one after it.
    pub fn play(&mut self, options: &Options) -> Option<Reachable> {
        let (count, work) = *ROUNDS.get(self.round)?;
        if self.round < 2 {
            self.orders = orders(&self.tokens, &self.effects, self.round == 1);
        }
        self.round += 1;
        let mut ranks = Vec::new();
        for (index, order) in self.orders.iter().take(count).enumerate() {
            let forest = Forest::new(work, options.max_bytes, &options.interrupt);
            let mut space = Space::new(forest, Events::new(&self.effects, order));
            let start = space.events.marking(&mut self.tokens.iter().copied().enumerate());
            let start = space.forest.single(&start);
            let all = space.reachable(start);
            let effort = work - space.forest.work;
            if let Some(census) = space.attempt(MOST_WORK, &mut |space| space.census(all)) {
                return Some(Reachable { space, all, census, effort });
            }
            let seen = space.forest.largest();
            self.seen = self.seen.max(seen);
            // The bits of a float that is not negative are in the order of its values.
            ranks.push((!seen.to_bits(), index));
        }
        ranks.sort_unstable();
        let ranked = ranks.iter().map(|it| it.1).chain(ranks.len()..self.orders.len());
        self.orders = ranked.map(|it| std::mem::take(&mut self.orders[it])).collect();
        None
    }
}
