//! A short cut to the components of a big graph.
//!
//! Most state spaces have one giant component. Tarjan's algorithm would wander through it and
//! miss the cache at every edge. Sweeps in the order of the states find it much sooner, and leave
//! only the rest to Tarjan.

use super::graph::{Components, Graph};

/// The sweeps may look at each edge this many times on average before they are given up.
const PATIENCE: usize = 6;

/// Calls `each` with every component, each after all those that it can reach.
pub(super) fn for_each_component(graph: &Graph, mut each: impl FnMut(&[u32])) {
    let (states, pivot) = (0..graph.len() as u32, graph.len() as u32 / 2);
    let mut components = Components::new(graph);
    let ahead = reachable_from(graph, pivot);
    let Some(giant) = returning_to(graph, pivot, &ahead) else {
        return components.split(states, |_| true, each);
    };
    let below = states.clone().filter(|&state| ahead.has(state) && !giant.has(state));
    components.split(below, |_| true, &mut each);
    each(&states.clone().filter(|&state| giant.has(state)).collect::<Vec<_>>());
    components.split(states.filter(|&state| !ahead.has(state)), |_| true, each);
}

/// A set of states, small enough for the cache.
struct Bits(Vec<u64>);

impl Bits {
    fn of(graph: &Graph, state: u32) -> Self {
        let mut bits = Self(vec![0; graph.len().div_ceil(64)]);
        bits.add(state);
        bits
    }

    #[inline]
    fn has(&self, state: u32) -> bool {
        self.0[state as usize / 64] >> (state % 64) & 1 == 1
    }

    #[inline]
    fn add(&mut self, state: u32) {
        self.0[state as usize / 64] |= 1 << (state % 64);
    }
}

fn reachable_from(graph: &Graph, pivot: u32) -> Bits {
    let mut seen = Bits::of(graph, pivot);
    let mut followed = vec![0u64; seen.0.len()];
    // Each sweep goes on from the lowest state that the last one added behind itself.
    let (mut from, mut to) = (pivot, pivot);
    while from != u32::MAX {
        let mut word = from as usize / 64;
        let mut behind = (u32::MAX, 0);
        while word <= to as usize / 64 {
            let open = seen.0[word] & !followed[word];
            if open == 0 {
                word += 1;
                continue;
            }
            followed[word] |= 1 << open.trailing_zeros();
            let state = 64 * word as u32 + open.trailing_zeros();
            for &target in &graph.targets[graph.edges(state)] {
                if !seen.has(target) {
                    seen.add(target);
                    to = to.max(target);
                    if target < state {
                        behind = (behind.0.min(target), behind.1.max(target));
                    }
                }
            }
        }
        (from, to) = behind;
    }
    seen
}

/// Those of the states `ahead` that can reach the pivot again, unless that takes too long.
fn returning_to(graph: &Graph, pivot: u32, ahead: &Bits) -> Option<Bits> {
    let mut giant = Bits::of(graph, pivot);
    let mut open: Vec<u32> = (0..graph.len() as u32).filter(|&state| ahead.has(state)).collect();
    let mut effort = PATIENCE * graph.len();
    loop {
        let before = open.len();
        effort = effort.checked_sub(before)?;
        // Backwards carries the news along edges that lead away from the start, and forwards
        // along those that lead home.
        open.reverse();
        open.retain(|&state| {
            let returns = graph.targets[graph.edges(state)].iter().any(|&target| giant.has(target));
            if returns {
                giant.add(state);
            }
            !returns
        });
        if open.len() == before {
            return Some(giant);
        }
    }
}
