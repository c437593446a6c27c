//! Finds a fair loop in which somebody waits for ever.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::Inconsistency;
use super::graph::{Components, Graph};
use crate::model::Fairness;

/// A loop that can repeat for ever.
pub(super) struct Loop {
    pub entry: u32,
    pub edges: Vec<usize>,
}

/// The search for fair loops in one graph.
pub(super) struct FairLoops<'g> {
    graph: &'g Graph,
    fairness: Fairness,
    /// The step on each edge, as a small number.
    steps: Vec<u32>,
    components: Components<'g>,
    inside: Vec<bool>,
    ledger: Ledger,
}

/// Each label as a small number, and the step that each number stands for.
pub(super) fn numbered<Step: Copy + Eq + Hash>(labels: &[Step]) -> (Vec<u32>, Vec<Step>) {
    let (mut numbers, mut kinds) = (FxHashMap::default(), Vec::new());
    let number = |&step: &Step| match numbers.get(&step) {
        Some(&number) => number,
        None => {
            numbers.insert(step, kinds.len() as u32);
            kinds.push(step);
            kinds.len() as u32 - 1
        }
    };
    (labels.iter().map(number).collect(), kinds)
}

impl<'g> FairLoops<'g> {
    pub fn new(graph: &'g Graph, steps: Vec<u32>, kinds: usize, fairness: Fairness) -> Self {
        let (components, inside) = (Components::new(graph), vec![false; graph.len()]);
        Self { graph, fairness, steps, components, inside, ledger: Ledger::new(kinds) }
    }

    /// The fair loop nearest the start that stays among the `waiting` states, and takes no step
    /// that `ends` the wait.
    pub fn find(
        &mut self,
        waiting: Vec<u32>,
        ends: &[bool],
    ) -> Result<Option<Loop>, Inconsistency> {
        let goes_on: Vec<bool> = self.steps.iter().map(|&step| !ends[step as usize]).collect();
        let follow = |edge: usize| goes_on[edge];

        let mut nearest: Option<(u32, Vec<u32>)> = None;
        let mut regions = vec![waiting];
        while let Some(region) = regions.pop() {
            for component in self.cycles_in(&region, &follow) {
                let entry = component.iter().copied().fold(u32::MAX, u32::min);
                if nearest.as_ref().is_some_and(|(best, _)| *best < entry) {
                    continue;
                }
                self.tally(&component, &follow);
                if self.ledger.is_settled(self.fairness) {
                    nearest = Some((entry, component));
                } else if self.fairness == Fairness::Strong {
                    // The component as a whole is unfair, but a loop inside it may keep away
                    // from the states that offer the neglected steps.
                    let neglected = |edge: usize| self.ledger.owes(self.steps[edge], self.fairness);
                    let is_clear = |&state: &u32| !self.graph.edges(state).any(neglected);
                    regions.push(component.into_iter().filter(is_clear).collect());
                }
            }
        }
        let Some((entry, component)) = nearest else { return Ok(None) };
        self.mark(&component, true);
        let edges = self.tour(entry, &follow);
        self.mark(&component, false);
        Ok(Some(Loop { entry, edges: edges.ok_or(Inconsistency::Loop)? }))
    }

    /// The components of a region that contain a cycle.
    fn cycles_in(&mut self, region: &[u32], follow: &impl Fn(usize) -> bool) -> Vec<Vec<u32>> {
        let (graph, mut found) = (self.graph, Vec::new());
        self.components.split(region.iter().copied(), follow, |component| {
            let returns = |edge| follow(edge) && graph.targets[edge] == component[0];
            if component.len() > 1 || graph.edges(component[0]).any(returns) {
                found.push(component.to_vec());
            }
        });
        found
    }

    fn mark(&mut self, component: &[u32], inside: bool) {
        component.iter().for_each(|&state| self.inside[state as usize] = inside);
    }

    /// Fills the ledger as for a loop through every state and edge of the component.
    fn tally(&mut self, component: &[u32], follow: &impl Fn(usize) -> bool) {
        self.mark(component, true);
        self.ledger.clear();
        for &state in component {
            self.ledger.visit(&self.steps[self.graph.edges(state)]);
            for edge in self.graph.edges(state) {
                if self.inside[self.graph.targets[edge] as usize] && follow(edge) {
                    self.ledger.taken[self.steps[edge] as usize] = true;
                }
            }
        }
        self.mark(component, false);
    }

    /// A short fair loop in the marked component: settles the nearest debt until none is left,
    /// then goes home, which can bring new debts.
    fn tour(&mut self, entry: u32, follow: &impl Fn(usize) -> bool) -> Option<Vec<usize>> {
        let (mut here, mut edges) = (entry, Vec::new());
        self.ledger.clear();
        self.ledger.visit(&self.steps[self.graph.edges(entry)]);
        loop {
            let leg = if !self.ledger.is_settled(self.fairness) {
                self.leg(here, follow, |edge| self.settles(edge))?
            } else if here != entry || edges.is_empty() {
                self.leg(here, follow, |edge| self.graph.targets[edge] == entry)?
            } else {
                return Some(edges);
            };
            for &edge in &leg {
                here = self.graph.targets[edge];
                self.ledger.taken[self.steps[edge] as usize] = true;
                self.ledger.visit(&self.steps[self.graph.edges(here)]);
            }
            edges.extend(leg);
        }
    }

    /// Whether an edge takes a step that is owed or, under weak fairness, makes one impossible.
    fn settles(&self, edge: usize) -> bool {
        let offered = &self.steps[self.graph.edges(self.graph.targets[edge])];
        let withdrawn = || self.ledger.debts(self.fairness).any(|step| !offered.contains(&step));
        self.ledger.owes(self.steps[edge], self.fairness)
            || (self.fairness == Fairness::Weak && withdrawn())
    }

    /// A shortest path inside the marked component that ends with a `wanted` edge.
    fn leg(
        &self,
        from: u32,
        follow: &impl Fn(usize) -> bool,
        wanted: impl Fn(usize) -> bool,
    ) -> Option<Vec<usize>> {
        let mut came_by = FxHashMap::from_iter([(from, None)]);
        let mut queue = VecDeque::from([from]);
        while let Some(state) = queue.pop_front() {
            for edge in self.graph.edges(state).filter(|&edge| follow(edge)) {
                let target = self.graph.targets[edge];
                if !self.inside[target as usize] {
                    continue;
                }
                if wanted(edge) {
                    let back = std::iter::successors(Some((state, edge)), |(at, _)| came_by[at]);
                    let mut leg: Vec<usize> = back.map(|(_, edge)| edge).collect();
                    leg.reverse();
                    return Some(leg);
                }
                came_by.entry(target).or_insert_with(|| {
                    queue.push_back(target);
                    Some((state, edge))
                });
            }
        }
        None
    }
}

/// Which steps a loop offers, and which it takes.
struct Ledger {
    visits: u32,
    /// For each step, the number of visits on which it was possible.
    offered: Vec<u32>,
    /// The last of those visits, so that a step with several outcomes counts once.
    last_offered: Vec<u32>,
    taken: Vec<bool>,
}

impl Ledger {
    fn new(steps: usize) -> Self {
        Self {
            visits: 0,
            offered: vec![0; steps],
            last_offered: vec![0; steps],
            taken: vec![false; steps],
        }
    }

    fn clear(&mut self) {
        self.visits = 0;
        self.offered.fill(0);
        self.last_offered.fill(0);
        self.taken.fill(false);
    }

    fn visit(&mut self, possible: &[u32]) {
        self.visits += 1;
        for &step in possible {
            let last = std::mem::replace(&mut self.last_offered[step as usize], self.visits);
            self.offered[step as usize] += u32::from(last != self.visits);
        }
    }

    /// Whether fairness demands this step of a loop that has not taken it.
    fn owes(&self, step: u32, fairness: Fairness) -> bool {
        !self.taken[step as usize]
            && match fairness {
                Fairness::None => false,
                Fairness::Weak => self.offered[step as usize] == self.visits,
                Fairness::Strong => self.offered[step as usize] > 0,
            }
    }

    fn debts(&self, fairness: Fairness) -> impl Iterator<Item = u32> {
        (0..self.taken.len() as u32).filter(move |&step| self.owes(step, fairness))
    }

    fn is_settled(&self, fairness: Fairness) -> bool {
        self.debts(fairness).next().is_none()
    }
}
