//! Counts the markings of a set and the firings from them, exactly.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::events::{ALL, Chain, END, Event};
use super::forest::{EMPTY, Edge, Set, UNIT};
use super::saturation::Space;

const BASE: u64 = 10u64.pow(18);

/// A number of any size, as digits in [`BASE`], lowest first. Zero has none.
#[derive(Clone, Default)]
pub(crate) struct Natural(SmallVec<[u64; 2]>);

impl Natural {
    fn add(&mut self, other: &Self) {
        let (mut carry, mut at) = (0, 0);
        while at < other.0.len() || carry > 0 {
            if at == self.0.len() {
                self.0.push(0);
            }
            let sum = self.0[at] + other.0.get(at).unwrap_or(&0) + carry;
            (self.0[at], carry) = if sum < BASE { (sum, 0) } else { (sum - BASE, 1) };
            at += 1;
        }
    }

    pub fn decimal(&self) -> String {
        let Some((first, rest)) = self.0.split_last() else { return "0".to_owned() };
        rest.iter().rev().fold(first.to_string(), |text, digit| format!("{text}{digit:018}"))
    }

    /// Itself, or the most that fits.
    pub fn saturated(&self) -> u64 {
        self.0.iter().rev().fold(0, |high: u64, &it| high.saturating_mul(BASE).saturating_add(it))
    }
}

#[derive(Clone)]
pub(crate) struct Census {
    pub markings: Natural,
    pub firings: Natural,
    /// The transitions that none of the markings enables.
    pub dead: Vec<usize>,
}

struct Counter<'a> {
    space: &'a mut Space,
    known: FxHashMap<(Chain, Set), Natural>,
    fires: Vec<bool>,
}

impl Space {
    pub fn census(&mut self, set: Set) -> Census {
        let fires = vec![false; self.events.chains.len()];
        let mut counter = Counter { space: self, known: FxHashMap::default(), fires };
        let [markings, firings] = [END, ALL].map(|guard| counter.count(guard, set));
        let dead = (0..counter.fires.len()).filter(|&it| !counter.fires[it]).collect();
        Census { markings, firings, dead }
    }
}

impl Counter<'_> {
    /// The markings that pass a guard. With [`ALL`], that is summed over the guards that start at
    /// this level or below.
    fn count(&mut self, guard: Chain, set: Set) -> Natural {
        self.space.forest.work -= 1;
        if set == EMPTY || set == UNIT && guard == ALL || self.space.forest.is_spent() {
            return Natural::default();
        }
        if set == UNIT {
            return Natural(smallvec![1]);
        }
        if let Some(known) = self.known.get(&(guard, set)) {
            return known.clone();
        }
        let (level, mut sum) = (self.space.forest.level(set), Natural::default());
        let link = self.space.events.link(guard, level);
        for at in self.space.forest.between(set, link.least, link.most) {
            let Edge { child, .. } = self.space.forest.edges[at];
            sum.add(&self.count(link.next, child));
        }
        for index in 0..if guard == ALL { self.space.events.guards[level].len() } else { 0 } {
            let Event { transition, chain } = self.space.events.guards[level][index];
            let enabling = self.count(chain, set);
            self.fires[transition as usize] |= !enabling.0.is_empty();
            sum.add(&enabling);
        }
        let is_cramped = self.known.len() == self.known.capacity();
        if !is_cramped || self.space.forest.needs(self.known.len() * (120 + 16 * sum.0.len())) {
            self.known.insert((guard, set), sum.clone());
        }
        sum
    }
}
