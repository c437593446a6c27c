//! Finds the states from which some goal is out of reach for good.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::giant::for_each_component;
use super::graph::Graph;

/// Calls back with each goal that the state of some number meets.
type Met<'a> = &'a dyn Fn(usize, &mut dyn FnMut(usize));

/// For every state, the goals that it can no longer meet.
pub(super) struct Outlook {
    /// An index into `sets` for each state. Few different sets occur, so they are shared.
    lost: Vec<u32>,
    sets: Vec<Rc<[u64]>>,
}

const NOTHING_LOST: u32 = 0;
const UNDECIDED: u32 = u32::MAX;

impl Outlook {
    /// A goal is lost to a component if no member meets it and it is lost to every successor.
    /// Gives up if the sets outgrow `max_bytes`.
    pub fn new(graph: &Graph, goals: usize, met: Met, max_bytes: u64) -> Option<Self> {
        let mut all = vec![0u64; goals.div_ceil(64)];
        (0..goals).for_each(|goal| all[goal / 64] |= 1 << (goal % 64));
        let max_sets = max_bytes / (64 + 8 * all.len() as u64);

        let mut lost = vec![UNDECIDED; graph.len()];
        let mut sets: Vec<Rc<[u64]>> = vec![vec![0; all.len()].into()];
        let mut known = FxHashMap::from_iter([(sets[0].clone(), NOTHING_LOST)]);
        let mut set = all.clone();
        let is_empty = |set: &[u64]| set.iter().all(|&word| word == 0);

        let decide = |component: &[u32]| {
            set.copy_from_slice(&all);
            for &state in component {
                for &target in &graph.targets[graph.edges(state)] {
                    if let Some(theirs) = sets.get(lost[target as usize] as usize) {
                        set.iter_mut()
                            .zip(theirs.iter())
                            .for_each(|(ours, theirs)| *ours &= theirs);
                    }
                }
                if is_empty(&set) {
                    break;
                }
                met(state as usize, &mut |goal| set[goal / 64] &= !(1 << (goal % 64)));
            }
            let index = known.get(&set[..]).copied().unwrap_or(sets.len() as u32);
            if index as usize == sets.len() && u64::from(index) <= max_sets {
                sets.push(set[..].into());
                known.insert(sets[index as usize].clone(), index);
            }
            component.iter().for_each(|&state| lost[state as usize] = index);
        };
        for_each_component(graph, decide);
        (sets.len() as u64 <= max_sets).then_some(Self { lost, sets })
    }

    /// The states past a point of no return, nearest first.
    pub fn doomed(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.lost.len()).filter(|&state| self.lost[state] != NOTHING_LOST)
    }

    pub fn lost_goals(&self, state: usize) -> impl Iterator<Item = usize> {
        let set = &self.sets[self.lost[state] as usize];
        (0..set.len() * 64).filter(|goal| set[goal / 64] >> (goal % 64) & 1 == 1)
    }
}
