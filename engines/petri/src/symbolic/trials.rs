//! Tries orders of the places in turns, each round with more work. One diagram exists at a time.

use trackside_checker::Options;

use super::Reachable;
use super::events::Events;
use super::forest::Forest;
use super::order::{Order, orders};
use super::saturation::Space;
use crate::net::{Effect, Net};

/// Recursion goes as deep as there are places, and must fit a stack of 1 MB with room to spare.
const MOST_PLACES: usize = if cfg!(target_family = "wasm") { 1000 } else { 2000 };
/// For each round, how many orders are tried and the work for each.
const ROUNDS: [(usize, i64); 5] =
    [(8, 400_000), (6, 2_000_000), (3, 12_000_000), (2, 60_000_000), (1, 300_000_000)];

pub(crate) struct Trials {
    effects: Vec<Vec<Effect>>,
    tokens: Vec<u32>,
    /// The most promising first.
    orders: Vec<Order>,
    round: usize,
}

impl Trials {
    /// `None` for a net that is left to the explicit search.
    pub fn new(net: &Net) -> Option<Self> {
        let is_ranked = net.transitions.windows(2).any(|it| it[0].priority != it[1].priority);
        if is_ranked || !(1..=MOST_PLACES).contains(&net.places.len()) {
            return None;
        }
        let effects: Vec<_> = (0..net.transitions.len()).map(|it| net.effects(it)).collect();
        let tokens = net.places.iter().map(|it| it.tokens).collect();
        Some(Self { orders: orders(net, &effects), effects, tokens, round: 0 })
    }

    /// The work of the next round, if there is one.
    pub fn next_work(&self) -> Option<u64> {
        ROUNDS.get(self.round).map(|&(count, work)| count as u64 * work as u64)
    }

    /// Plays the next round. The orders that found the most markings go on to the one after it.
    pub fn play(&mut self, options: &Options) -> Option<Reachable> {
        let (count, work) = *ROUNDS.get(self.round)?;
        self.round += 1;
        let mut ranks = Vec::new();
        for (index, order) in self.orders.iter().take(count).enumerate() {
            let forest = Forest::new(work, options.max_bytes, &options.interrupt);
            let mut space = Space::new(forest, Events::new(&self.effects, order));
            let start = space.events.marking(&mut self.tokens.iter().copied().enumerate());
            let start = space.forest.single(&start);
            let all = space.reachable(start);
            let effort = work - space.forest.work;
            if let Some(census) = space.attempt(super::MOST_WORK, &mut |space| space.census(all)) {
                return Some(Reachable { space, all, census, effort });
            }
            ranks.push((usize::MAX - space.forest.largest(), index));
        }
        ranks.sort_unstable();
        self.orders = ranks.iter().map(|it| std::mem::take(&mut self.orders[it.1])).collect();
        None
    }
}
