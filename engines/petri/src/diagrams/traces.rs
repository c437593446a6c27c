//! Firing sequences into a set: a shortest one by breadth-first layers if that is cheap, and else
//! one that retraces how saturation came to its end.

use rustc_hash::FxHashMap;

use super::events::{ALL, Chain, END};
use super::forest::{EMPTY, FORWARDS, Set, UNIT};
use super::saturation::Space;

/// The markings along a sequence may have this many places together.
const MOST_COUNTS: usize = 1 << 24;

impl Space {
    /// Whether a sequence is too long to keep its markings.
    pub fn is_too_long(&self, firings: usize) -> bool {
        firings > MOST_COUNTS / (self.events.levels.len() + 16)
    }

    /// A shortest sequence from a marking to a goal, which leaves only markings that are `within`.
    pub fn shortest(&mut self, from: &[u32], within: Set, goal: Set) -> Option<Vec<u32>> {
        let (mut layers, mut near) = (Vec::new(), goal);
        while !self.forest.contains(near, from) {
            layers.push(near);
            let earlier = self.predecessors(near, within);
            let nearer = std::mem::replace(&mut near, EMPTY);
            near = self.forest.or(nearer, earlier);
            if near == nearer || self.forest.is_spent() {
                return None;
            }
        }
        let mut here = from.to_vec();
        let step = |&layer: &Set| {
            let mut successors = self.events.successors(&here).into_iter();
            let (transition, next) = successors.find(|it| self.forest.contains(layer, &it.1))?;
            here = next;
            Some(transition)
        };
        layers.iter().rev().map(step).collect()
    }

    /// Some sequence from a marking to a goal. It keeps to `within`, which has the goal in it, or
    /// with [`FORWARDS`] goes anywhere.
    pub fn retraced(&mut self, from: &[u32], within: Set, goal: Set) -> Option<Vec<u32>> {
        let mut firings = Vec::new();
        if within == FORWARDS {
            let (start, mut end) = (self.forest.single(from), self.forest.member(goal, from));
            self.retrace(ALL, start, FORWARDS, &mut end, &mut firings)?;
            firings.reverse();
        } else {
            self.retrace(ALL, goal, within, &mut from.to_vec(), &mut firings)?;
        }
        self.straightened(from, &firings, goal)
    }

    /// Takes a marking of a closed image back to one of the set that it came from, and lists the
    /// transitions on the way. A marking's first addition to a node stems from an earlier one.
    fn retrace(
        &mut self,
        chain: Chain,
        set: Set,
        within: Set,
        marking: &mut [u32],
        firings: &mut Vec<u32>,
    ) -> Option<()> {
        let is_whole = chain == END || chain == ALL;
        if set == UNIT || is_whole && self.forest.contains(set, marking) {
            return Some(());
        }
        if set == EMPTY || self.forest.is_spent() || self.is_too_long(firings.len()) {
            return None;
        }
        let level = self.forest.level(set);
        let additions = self.additions(if is_whole { ALL } else { chain }, set, within);
        let mut earlier = &additions[..];
        loop {
            self.forest.work -= (level + earlier.len()) as i64 / 8;
            let first = earlier.iter().position(|it| {
                it.to.tokens == marking[level] && self.forest.contains(it.to.child, marking)
            })?;
            let addition = earlier[first];
            self.retrace(addition.chain, addition.from.child, addition.within, marking, firings)?;
            (marking[level], earlier) = (addition.from.tokens, &earlier[..first]);
            let Some(transition) = addition.transition else { return Some(()) };
            firings.push(transition);
        }
    }

    /// The markings along a sequence, from the first to the last.
    pub fn along(&self, from: &[u32], firings: &[u32]) -> Option<Vec<Vec<u32>>> {
        let mut markings = vec![from.to_vec()];
        for &transition in firings {
            (!self.is_too_long(markings.len())).then_some(())?;
            markings.push(self.events.fire(transition, markings.last()?)?);
        }
        Some(markings)
    }

    /// A sequence without its detours: each firing goes as far along it as one can.
    fn straightened(&self, from: &[u32], firings: &[u32], goal: Set) -> Option<Vec<u32>> {
        let markings = self.along(from, firings)?;
        let end = markings.iter().position(|it| self.forest.contains(goal, it))?;
        let moments = FxHashMap::from_iter(markings[..=end].iter().zip(0..));
        let (mut moment, mut straight) = (0, Vec::new());
        while moment < end {
            let successors = self.events.successors(&markings[moment]);
            let onward = successors.iter().filter_map(|it| Some((*moments.get(&it.1)?, it.0)));
            let (later, transition) = onward.max()?;
            straight.push(transition);
            moment = later;
        }
        Some(straight)
    }

    /// A sequence that keeps to a set until nothing can fire or it meets itself, and the index at
    /// which it does that. Every marking of the set must have such a sequence.
    pub fn lasso(&mut self, from: &[u32], within: Set) -> Option<(Vec<u32>, Option<usize>)> {
        let (mut here, mut firings) = (from.to_vec(), Vec::new());
        let mut moments = FxHashMap::default();
        while !self.is_too_long(firings.len()) && !self.forest.is_spent() {
            let mut successors = self.events.successors(&here);
            if successors.is_empty() {
                return Some((firings, None));
            }
            self.forest.work -= (successors.len() * here.len()) as i64 / 8;
            successors.retain(|it| self.forest.contains(within, &it.1));
            moments.insert(here, firings.len());
            let is_new = |it: &(u32, Vec<u32>)| !moments.contains_key(&it.1);
            let (transition, next) = successors.into_iter().min_by_key(is_new)?;
            firings.push(transition);
            if let Some(&entry) = moments.get(&next) {
                return Some((firings, Some(entry)));
            }
            here = next;
        }
        None
    }
}
