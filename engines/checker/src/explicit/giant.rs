//! A short cut to the components of a big graph.
//!
//! Most state spaces have one giant component. Tarjan's algorithm would wander through it and
//! miss the cache at every edge. Sweeps in the order of the states find it much sooner, and leave
//! only the rest to Tarjan.

use fixedbitset::{Block, FixedBitSet};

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
    let below = states.clone().filter(|&state| ahead[state as usize] && !giant[state as usize]);
    components.split(below, |_| true, &mut each);
    each(&states.clone().filter(|&state| giant[state as usize]).collect::<Vec<_>>());
    components.split(states.filter(|&state| !ahead[state as usize]), |_| true, each);
}

/// A set of states that is small enough for the cache, with one member.
fn set_of(graph: &Graph, state: u32) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(graph.len());
    set.insert(state as usize);
    set
}

fn reachable_from(graph: &Graph, pivot: u32) -> FixedBitSet {
    const BITS: usize = Block::BITS as usize;
    let (mut seen, mut open) = (set_of(graph, pivot), set_of(graph, pivot));
    // Each sweep goes on from the lowest state that the last one added behind itself.
    let (mut from, mut to) = (pivot as usize, pivot as usize);
    while from != usize::MAX {
        let (mut block, mut behind) = (from / BITS, (usize::MAX, 0));
        while block <= to / BITS {
            let waiting = open.as_slice()[block];
            if waiting == 0 {
                block += 1;
                continue;
            }
            let state = BITS * block + waiting.trailing_zeros() as usize;
            open.remove(state);
            for &target in &graph.targets[graph.edges(state as u32)] {
                let target = target as usize;
                if !seen[target] {
                    seen.insert(target);
                    open.insert(target);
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
fn returning_to(graph: &Graph, pivot: u32, ahead: &FixedBitSet) -> Option<FixedBitSet> {
    let mut giant = set_of(graph, pivot);
    let mut open: Vec<u32> =
        (0..graph.len() as u32).filter(|&state| ahead[state as usize]).collect();
    let mut effort = PATIENCE * graph.len();
    loop {
        let before = open.len();
        effort = effort.checked_sub(before)?;
        // Backwards carries the news along edges that lead away from the start, and forwards
        // along those that lead home.
        open.reverse();
        open.retain(|&state| {
            let returns =
                graph.targets[graph.edges(state)].iter().any(|&target| giant[target as usize]);
            if returns {
                giant.insert(state as usize);
            }
            !returns
        });
        if open.len() == before {
            return Some(giant);
        }
    }
}
