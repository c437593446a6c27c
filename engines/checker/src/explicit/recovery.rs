//! Finds the states from which some goal is out of reach for good.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::giant::for_each_component;
use super::graph::Graph;

/// Calls back with each goal that the state of some number meets.
type Met<'a> = &'a dyn Fn(usize, &mut dyn FnMut(usize));

/// For every state, the goals that it can no longer meet.
pub(super) struct LostGoals {
    /// An index into `sets` for each state. Few different sets occur, so they are shared.
    lost: Vec<u32>,
    sets: Vec<FixedBitSet>,
}

const NOTHING_LOST: u32 = 0;
const UNDECIDED: u32 = u32::MAX;

impl LostGoals {
    /// A goal is lost to a component if no member meets it and it is lost to every successor.
    /// Gives up if the sets outgrow `max_bytes`.
    pub fn new(graph: &Graph, goals: usize, met: Met, max_bytes: u64) -> Option<Self> {
        // Each set is kept twice.
        let max_sets = max_bytes / (128 + goals as u64 / 4);
        let mut set = FixedBitSet::with_capacity(goals);
        let (mut lost, mut sets) = (vec![UNDECIDED; graph.len()], vec![set.clone()]);
        let mut known = FxHashMap::from_iter([(set.clone(), NOTHING_LOST)]);

        let decide = |component: &[u32]| {
            set.insert_range(..);
            for &state in component {
                for &target in &graph.targets[graph.edges(state)] {
                    if let Some(theirs) = sets.get(lost[target as usize] as usize) {
                        set.intersect_with(theirs);
                    }
                }
                if set.is_clear() {
                    break;
                }
                met(state as usize, &mut |goal| set.remove(goal));
            }
            let index = known.get(&set).copied().unwrap_or(sets.len() as u32);
            if index as usize == sets.len() && u64::from(index) <= max_sets {
                sets.push(set.clone());
                known.insert(set.clone(), index);
            }
            component.iter().for_each(|&state| lost[state as usize] = index);
        };
        for_each_component(graph, decide);
        (sets.len() as u64 <= max_sets).then_some(Self { lost, sets })
    }

    /// The states past a point of no return, nearest first.
    pub fn states(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.lost.len()).filter(|&state| self.lost[state] != NOTHING_LOST)
    }

    pub fn goals_in(&self, state: usize) -> impl Iterator<Item = usize> {
        self.sets[self.lost[state] as usize].ones()
    }
}
