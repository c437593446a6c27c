//! The product of a graph of states and an automaton, in which a fair accepting cycle is a run
//! that refutes a claim.

use std::collections::hash_map::Entry;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::fair_loops::{Actors, FairLoops, Runs};
use super::graph::{Graph, Walk};
use crate::ltl::{Automaton, END, Pairs, Sets, Transition};
use crate::model::{Buchi, Fairness};

/// The edge on which a run that has stopped repeats its last state.
const STUTTER: u32 = u32::MAX;
/// It first looks for a cycle at this many nodes, and again whenever it has grown fourfold.
const FIRST_LOOK: usize = 2000;

/// The states that a search has found.
pub(super) struct States<'a> {
    pub graph: &'a Graph,
    /// Those from this number on have not had their steps followed, and lead nowhere.
    pub known: usize,
    pub actors: &'a Actors,
    /// For each atom, the states in which it is true.
    pub atoms: &'a [FixedBitSet],
}

#[derive(Clone, Copy)]
struct Node {
    state: u32,
    /// That of the automaton.
    stage: u32,
    /// The node and the edge by which it was first reached.
    came_by: (u32, u32),
}

struct Product<'a> {
    states: &'a States<'a>,
    nodes: Vec<Node>,
    numbers: FxHashMap<(u32, u32), u32>,
    graph: Graph,
    /// For each edge, that of the model, and the number of the promises that it puts off.
    edges: Vec<(u32, u32)>,
    promises: Sets,
    /// For each state, the number of its letter; and for each letter, the automaton's pairs.
    letters: Vec<u32>,
    pairs: Vec<Pairs>,
}

/// A fair run that the automaton accepts, if there is one among these states.
pub(super) fn accepted_run(
    states: &States,
    automaton: &mut dyn Automaton,
    fairness: Fairness,
    max_bytes: u64,
) -> Result<Option<Walk>, String> {
    let (letters, alphabet) = letters(states);
    let mut transitions = FxHashMap::<(u32, u32), Vec<(u32, u32)>>::default();
    let (nodes, numbers, edges, promises) = Default::default();
    let pairs = alphabet.iter().map(|letter| automaton.pairs(letter)).collect();
    let mut product =
        Product { letters, pairs, states, nodes, numbers, graph: Graph::new(), edges, promises };
    if states.known > 0 {
        product.number(0, 0, (0, 0));
    }
    let mut next_look = FIRST_LOOK;
    while let Some(&Node { state, stage, .. }) = product.nodes.get(product.graph.len()) {
        let letter = product.letters[state as usize];
        let possible = match transitions.entry((stage, letter)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let all = automaton.transitions(stage, &alphabet[letter as usize])?.into_iter();
                new.insert(all.map(|it| (it.to, product.promises.number(it.postponed))).collect())
            }
        };
        if possible.iter().any(|it| it.0 == END) {
            let edges = product.path_to(product.graph.len() as u32).into_iter();
            let edges = edges.filter(|&edge| edge != STUTTER).map(|edge| edge as usize).collect();
            return Ok(Some(Walk { edges, loop_from: None }));
        }
        product.expand(state, possible, automaton.stutters());

        let bytes = 100 * (product.nodes.len() + transitions.len()) as u64
            + 24 * product.edges.len() as u64;
        let is_full = bytes > max_bytes || product.edges.len() > i32::MAX as usize;
        if product.graph.len() == next_look || is_full {
            next_look *= 4;
            match product.cycle(fairness)? {
                None if is_full => {
                    return Err("Following this claim needs too much memory.".to_owned());
                }
                None => {}
                found => return Ok(found),
            }
        }
    }
    product.cycle(fairness)
}

/// For each state, the number of the set of atoms that are true in it; and those sets.
fn letters(states: &States) -> (Vec<u32>, Vec<FixedBitSet>) {
    let (mut numbers, mut alphabet) = (FxHashMap::default(), Vec::new());
    let mut letter = FixedBitSet::with_capacity(states.atoms.len());
    let number = |state| {
        (0..).zip(states.atoms).for_each(|(atom, truth)| letter.set(atom, truth[state]));
        numbers.get(&letter).copied().unwrap_or_else(|| {
            numbers.insert(letter.clone(), alphabet.len() as u32);
            alphabet.push(letter.clone());
            alphabet.len() as u32 - 1
        })
    };
    ((0..states.known).map(number).collect(), alphabet)
}

impl Product<'_> {
    fn number(&mut self, state: u32, stage: u32, came_by: (u32, u32)) -> u32 {
        *self.numbers.entry((state, stage)).or_insert_with(|| {
            self.nodes.push(Node { state, stage, came_by });
            self.nodes.len() as u32 - 1
        })
    }

    /// Gives the next node its edges.
    fn expand(&mut self, state: u32, transitions: &[(u32, u32)], stutters: bool) {
        let (from, model) = (self.graph.len() as u32, self.states.graph);
        let steps = model.edges(state).map(|edge| (edge as u32, model.targets[edge]));
        let steps =
            steps.chain((stutters && model.edges(state).is_empty()).then_some((STUTTER, state)));
        for (edge, target) in steps.filter(|step| (step.1 as usize) < self.states.known) {
            for &(stage, postponed) in transitions {
                let node = self.number(target, stage, (from, edge));
                self.graph.targets.push(node);
                self.edges.push((edge, postponed));
            }
        }
        self.graph.starts.push(self.graph.targets.len() as u32);
    }

    /// The model's edges on the way by which a node was first reached.
    fn path_to(&self, node: u32) -> Vec<u32> {
        let came_by = |node: u32| self.nodes[node as usize].came_by;
        let back = std::iter::successors(Some(node), |&node| Some(came_by(node).0));
        let mut edges = Vec::from_iter(back.take_while(|&it| it != 0).map(|it| came_by(it).1));
        edges.reverse();
        edges
    }

    /// A run to a fair accepting cycle among the nodes that have their edges.
    fn cycle(&mut self, fairness: Fairness) -> Result<Option<Walk>, String> {
        let expanded = self.graph.len();
        self.graph.starts.resize(self.nodes.len() + 1, self.graph.targets.len() as u32);
        let found =
            FairLoops::new(&*self, fairness).find((0..expanded as u32).collect(), &|_| true);
        self.graph.starts.truncate(expanded + 1);
        let Some(found) = found? else { return Ok(None) };

        let mut edges = self.path_to(found.entry);
        let mut cycle: Vec<u32> = found.edges.iter().map(|&edge| self.edges[edge].0).collect();
        // The automaton may take some rounds to settle. The run is the same without them.
        while edges.last().is_some() && edges.last() == cycle.last() {
            edges.pop();
            cycle.rotate_right(1);
        }
        let loop_from = (cycle[0] != STUTTER).then_some(edges.len());
        let edges = edges.into_iter().chain(cycle).filter(|&edge| edge != STUTTER);
        Ok(Some(Walk { edges: edges.map(|edge| edge as usize).collect(), loop_from }))
    }
}

impl<S> Automaton for &Buchi<'_, S> {
    fn transitions(&mut self, stage: u32, atoms: &FixedBitSet) -> Result<Vec<Transition>, String> {
        let postponed = if self.is_accepting(stage) { Vec::new() } else { vec![0] };
        let stages = self.next(stage, &|atom| atoms[atom]).into_iter();
        Ok(stages.map(|to| Transition { to, postponed: postponed.clone() }).collect())
    }

    fn stutters(&self) -> bool {
        self.stutters
    }
}

impl Runs for Product<'_> {
    fn graph(&self) -> &Graph {
        &self.graph
    }

    fn able(&self, node: u32) -> &[u32] {
        let edges = self.states.graph.edges(self.nodes[node as usize].state);
        self.states.actors.owed.get(edges).unwrap_or_default()
    }

    fn movers(&self, edge: usize) -> &[u32] {
        self.states.actors.movers(self.edges[edge].0 as usize)
    }

    fn pairs(&self, node: u32) -> Option<&Pairs> {
        self.pairs.get(self.letters[self.nodes[node as usize].state as usize] as usize)
    }

    fn postponed(&self, edge: usize) -> &[u32] {
        self.promises.get(self.edges[edge].1)
    }
}
