//! Between single markings and sets of them. A marking here has its tokens by level, from 1.

use rustc_hash::FxHashMap;

use super::forest::{EMPTY, Edge, Forest, Set, UNIT};

impl Forest {
    /// The set of just this marking.
    pub fn single(&mut self, marking: &[u32]) -> Set {
        (1..marking.len()).fold(UNIT, |child, level| {
            let base = self.open.len();
            self.push(marking[level], child);
            self.node(level, base)
        })
    }

    /// The markings that are in just one of two sets.
    pub fn differing(&mut self, a: Set, b: Set) -> Set {
        let (either, both) = (self.or(a, b), self.and(a, b));
        self.minus(either, both)
    }

    fn child(&self, set: Set, tokens: u32) -> Set {
        let mut found = self.between(set, tokens.into(), tokens.into());
        found.next().map_or(EMPTY, |at| self.edges[at].child)
    }

    /// Whether a set has a marking, as far as its levels go.
    pub fn contains(&self, mut set: Set, marking: &[u32]) -> bool {
        while set > UNIT {
            set = self.child(set, marking[self.level(set)]);
        }
        set == UNIT
    }

    /// A marking of a set that is not empty. From the top down, it keeps as near to another as it can.
    pub fn member(&self, mut set: Set, near: &[u32]) -> Vec<u32> {
        let mut marking = near.to_vec();
        while set > UNIT {
            let tokens = &mut marking[self.level(set)];
            let edges = self.edges[self.span(set)].iter();
            let Some(edge) = edges.min_by_key(|it| it.tokens.abs_diff(*tokens)) else { break };
            (*tokens, set) = (edge.tokens, edge.child);
        }
        marking
    }

    /// A set of another forest, as one of this. `copies` has the nodes that were copied before.
    pub fn copy(&mut self, from: &Self, set: Set, copies: &mut FxHashMap<Set, Set>) -> Set {
        if let Some(&copy) = copies.get(&set).or((set <= UNIT).then_some(&set)) {
            return copy;
        }
        let base = self.open.len();
        for &Edge { tokens, child } in &from.edges[from.span(set)] {
            let child = self.copy(from, child, copies);
            self.push(tokens, child);
        }
        let copy = self.node(from.level(set), base);
        copies.insert(set, copy);
        copy
    }
}
