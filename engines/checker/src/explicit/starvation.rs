//! Finds a fair loop in which somebody waits for ever, by splitting strongly connected components
//! until one is fair (Emerson and Lei).

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::graph::{Components, Graph};
use crate::inconsistency::Inconsistency;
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
    /// For each step, the number of the actor to whom fairness is owed for it.
    actors: Vec<u32>,
    components: Components<'g>,
    inside: Vec<bool>,
    counts: FairnessCounts,
}

/// Each item as a small number, and the item that each number stands for.
pub(super) fn numbered<T: Copy + Eq + Hash>(items: impl Iterator<Item = T>) -> (Vec<u32>, Vec<T>) {
    let (mut numbers, mut kinds) = (FxHashMap::default(), Vec::new());
    let number = |item: T| match numbers.get(&item) {
        Some(&number) => number,
        None => {
            numbers.insert(item, kinds.len() as u32);
            kinds.push(item);
            kinds.len() as u32 - 1
        }
    };
    (items.map(number).collect(), kinds)
}

impl<'g> FairLoops<'g> {
    pub fn new(graph: &'g Graph, steps: Vec<u32>, actors: Vec<u32>, fairness: Fairness) -> Self {
        let (components, inside) = (Components::new(graph), vec![false; graph.len()]);
        let counts = FairnessCounts::new(actors.len());
        Self { graph, fairness, steps, actors, components, inside, counts }
    }

    fn actor(&self, edge: usize) -> u32 {
        self.actors[self.steps[edge] as usize]
    }

    fn visit(&mut self, state: u32) {
        let steps = &self.steps[self.graph.edges(state)];
        self.counts.visit(steps.iter().map(|&step| self.actors[step as usize]));
    }

    fn take(&mut self, edge: usize) {
        let actor = self.actor(edge);
        self.counts.taken[actor as usize] = true;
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
                if self.counts.is_settled(self.fairness) {
                    nearest = Some((entry, component));
                } else if self.fairness == Fairness::Strong {
                    // The component as a whole is unfair, but a loop inside it may keep away
                    // from the states that offer the neglected steps.
                    let neglected = |edge: usize| self.counts.owes(self.actor(edge), self.fairness);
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

    /// Counts as for a loop through every state and edge of the component.
    fn tally(&mut self, component: &[u32], follow: &impl Fn(usize) -> bool) {
        self.mark(component, true);
        self.counts.clear();
        for &state in component {
            self.visit(state);
            for edge in self.graph.edges(state) {
                if self.inside[self.graph.targets[edge] as usize] && follow(edge) {
                    self.take(edge);
                }
            }
        }
        self.mark(component, false);
    }

    /// A short fair loop in the marked component: settles the nearest debt until none is left,
    /// then goes home, which can bring new debts.
    fn tour(&mut self, entry: u32, follow: &impl Fn(usize) -> bool) -> Option<Vec<usize>> {
        let (mut here, mut edges) = (entry, Vec::new());
        self.counts.clear();
        self.visit(entry);
        loop {
            let leg = if !self.counts.is_settled(self.fairness) {
                self.leg(here, follow, |edge| self.settles(edge))?
            } else if here != entry || edges.is_empty() {
                self.leg(here, follow, |edge| self.graph.targets[edge] == entry)?
            } else {
                return Some(edges);
            };
            for &edge in &leg {
                here = self.graph.targets[edge];
                self.take(edge);
                self.visit(here);
            }
            edges.extend(leg);
        }
    }

    /// Whether an edge takes a step that is owed or, under weak fairness, makes one impossible.
    fn settles(&self, edge: usize) -> bool {
        let is_able =
            |actor| self.graph.edges(self.graph.targets[edge]).any(|e| self.actor(e) == actor);
        let withdrawn = || !self.counts.debts(self.fairness).all(is_able);
        self.counts.owes(self.actor(edge), self.fairness)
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

/// Which actors are able to move in a loop, and which do.
struct FairnessCounts {
    visits: u32,
    /// For each actor, the number of visits on which it was able.
    offered: Vec<u32>,
    /// The last of those visits, so that several edges of one actor count once.
    last_offered: Vec<u32>,
    taken: Vec<bool>,
}

impl FairnessCounts {
    fn new(actors: usize) -> Self {
        Self {
            visits: 0,
            offered: vec![0; actors],
            last_offered: vec![0; actors],
            taken: vec![false; actors],
        }
    }

    fn clear(&mut self) {
        self.visits = 0;
        self.offered.fill(0);
        self.last_offered.fill(0);
        self.taken.fill(false);
    }

    fn visit(&mut self, able: impl Iterator<Item = u32>) {
        self.visits += 1;
        for actor in able {
            let last = std::mem::replace(&mut self.last_offered[actor as usize], self.visits);
            self.offered[actor as usize] += u32::from(last != self.visits);
        }
    }

    /// Whether fairness demands that this actor moves, and it has not.
    fn owes(&self, actor: u32, fairness: Fairness) -> bool {
        !self.taken[actor as usize]
            && match fairness {
                Fairness::None => false,
                Fairness::Weak => self.offered[actor as usize] == self.visits,
                Fairness::Strong => self.offered[actor as usize] > 0,
            }
    }

    fn debts(&self, fairness: Fairness) -> impl Iterator<Item = u32> {
        (0..self.taken.len() as u32).filter(move |&actor| self.owes(actor, fairness))
    }

    fn is_settled(&self, fairness: Fairness) -> bool {
        self.debts(fairness).next().is_none()
    }
}
