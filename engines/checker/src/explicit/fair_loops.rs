//! Finds a loop that is fair and puts no promise off for ever, by splitting strongly connected components
//! until one is fair (Emerson and Lei).

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::graph::{Components, Graph};
use crate::inconsistency::Inconsistency;
use crate::ltl::Pairs;
use crate::model::Fairness;

/// A loop that can repeat for ever.
pub(super) struct Loop {
    pub entry: u32,
    pub edges: Vec<usize>,
}

/// A graph whose paths are runs.
pub(super) trait Runs {
    fn graph(&self) -> &Graph;
    /// The actors that can move at a node, as small numbers. One may stand several times.
    fn able(&self, node: u32) -> &[u32];
    fn pairs(&self, _node: u32) -> Option<&Pairs> {
        None
    }
    /// The actors that move on an edge.
    fn movers(&self, edge: usize) -> &[u32];
    /// The promises that an edge puts off, in order.
    fn postponed(&self, _edge: usize) -> &[u32] {
        &[]
    }
}

/// Who moves on each edge of a model's graph. It is empty without fairness.
#[derive(Default)]
pub(super) struct Actors {
    /// The one to whom the edge is owed.
    pub owed: Vec<u32>,
    /// If some edge has [partners](crate::Model::partners): the number of each edge's kind of step,
    /// and all who move in each kind.
    pub partnered: Option<(Vec<u32>, Vec<Vec<u32>>)>,
}

impl Actors {
    pub fn movers(&self, edge: usize) -> &[u32] {
        match &self.partnered {
            Some((kinds, movers)) => kinds.get(edge).map_or(&[], |&kind| &movers[kind as usize]),
            None => self.owed.get(edge).map_or(&[], std::slice::from_ref),
        }
    }
}

/// The states of a model, with the actors of each edge.
pub(super) struct Acted<'g>(pub &'g Graph, pub &'g Actors);

impl Runs for Acted<'_> {
    fn graph(&self) -> &Graph {
        self.0
    }

    fn able(&self, state: u32) -> &[u32] {
        self.1.owed.get(self.0.edges(state)).unwrap_or_default()
    }

    fn movers(&self, edge: usize) -> &[u32] {
        self.1.movers(edge)
    }
}

/// The search for fair loops in one graph.
pub(super) struct FairLoops<'g> {
    runs: &'g dyn Runs,
    graph: &'g Graph,
    fairness: Fairness,
    components: Components<'g>,
    inside: Vec<bool>,
    counts: FairnessCounts,
    /// A Streett pair is like an actor under strong fairness.
    pairs: FairnessCounts,
    /// The promises that every edge so far has put off. There is no list before the first edge.
    unkept: Option<Vec<u32>>,
}

type Follow<'a> = &'a dyn Fn(usize) -> bool;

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
    pub fn new(runs: &'g dyn Runs, fairness: Fairness) -> Self {
        let graph = runs.graph();
        let (components, inside) = (Components::new(graph), vec![false; graph.len()]);
        Self {
            runs,
            graph,
            fairness,
            components,
            inside,
            counts: FairnessCounts::default(),
            pairs: FairnessCounts::default(),
            unkept: None,
        }
    }

    fn clear(&mut self) {
        self.counts.clear();
        self.pairs.clear();
        self.unkept = None;
    }

    fn visit(&mut self, state: u32) {
        self.counts.visit(self.runs.able(state));
        if let Some(Pairs { asked, granted }) = self.runs.pairs(state) {
            self.pairs.visit(asked);
            self.pairs.visit(granted);
            granted.iter().for_each(|&pair| self.pairs.actors[pair as usize].has_moved = true);
        }
    }

    fn take(&mut self, edge: usize) {
        self.runs.movers(edge).iter().for_each(|&actor| self.counts.of(actor).has_moved = true);
        let postponed = self.runs.postponed(edge);
        let unkept = self.unkept.get_or_insert_with(|| postponed.to_vec());
        unkept.retain(|promise| postponed.binary_search(promise).is_ok());
    }

    fn keeps_promises(&self) -> bool {
        self.unkept.as_ref().is_none_or(Vec::is_empty)
    }

    /// The fair loop nearest the start that stays in a region, on edges that it may `follow`.
    pub fn find(
        &mut self,
        region: Vec<u32>,
        follow: Follow,
    ) -> Result<Option<Loop>, Inconsistency> {
        let mut nearest: Option<(u32, Vec<u32>)> = None;
        let mut regions = vec![region];
        while let Some(region) = regions.pop() {
            for component in self.cycles_in(&region, follow) {
                let entry = component.iter().copied().fold(u32::MAX, u32::min);
                if nearest.as_ref().is_some_and(|(best, _)| *best < entry) {
                    continue;
                }
                self.tally(&component, follow);
                if !self.keeps_promises() {
                    continue;
                }
                let is_fair = self.counts.is_settled(self.fairness);
                if is_fair && self.pairs.is_settled(Fairness::Strong) {
                    nearest = Some((entry, component));
                } else if is_fair || self.fairness == Fairness::Strong {
                    // The component as a whole will not do, but a loop inside it may keep away
                    // from the states that ask for what is neglected.
                    regions
                        .push(component.into_iter().filter(|&it| !self.is_neglected(it)).collect());
                }
            }
        }
        let Some((entry, component)) = nearest else { return Ok(None) };
        self.mark(&component, true);
        let edges = self.tour(entry, follow);
        self.mark(&component, false);
        Ok(Some(Loop { entry, edges: edges.ok_or(Inconsistency::Loop)? }))
    }

    fn is_neglected(&self, state: u32) -> bool {
        let mut asked = self.runs.pairs(state).into_iter().flat_map(|pairs| &pairs.asked);
        self.runs.able(state).iter().any(|&actor| self.counts.owes(actor, self.fairness))
            || asked.any(|&pair| self.pairs.owes(pair, Fairness::Strong))
    }

    /// The components of a region that contain a cycle.
    fn cycles_in(&mut self, region: &[u32], follow: Follow) -> Vec<Vec<u32>> {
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
    fn tally(&mut self, component: &[u32], follow: Follow) {
        self.mark(component, true);
        self.clear();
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
    fn tour(&mut self, entry: u32, follow: Follow) -> Option<Vec<usize>> {
        let (mut here, mut edges) = (entry, Vec::new());
        self.clear();
        self.visit(entry);
        loop {
            let leg = if !self.counts.is_settled(self.fairness) {
                self.leg(here, follow, |edge| self.settles(edge))?
            } else if let Some(pair) = self.pairs.debts(Fairness::Strong).next() {
                let grants = |edge: usize| {
                    self.runs
                        .pairs(self.graph.targets[edge])
                        .is_some_and(|it| it.granted.contains(&pair))
                };
                self.leg(here, follow, grants)?
            } else if let Some(&promise) = self.unkept.iter().flatten().next() {
                self.leg(here, follow, |edge| !self.runs.postponed(edge).contains(&promise))?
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
        let is_able = |actor| self.runs.able(self.graph.targets[edge]).contains(&actor);
        let withdrawn = || !self.counts.debts(self.fairness).all(is_able);
        self.runs.movers(edge).iter().any(|&actor| self.counts.owes(actor, self.fairness))
            || (self.fairness == Fairness::Weak && withdrawn())
    }

    /// A shortest path inside the marked component that ends with a `wanted` edge.
    fn leg(&self, from: u32, follow: Follow, wanted: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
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
#[derive(Default)]
struct FairnessCounts {
    visits: u32,
    actors: Vec<ActorCounts>,
    /// Those that have been able, or have moved.
    seen: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct ActorCounts {
    /// The number of visits on which it was able.
    offered: u32,
    /// The last of those visits, so that several edges of one actor count once.
    last_offered: u32,
    has_moved: bool,
}

impl FairnessCounts {
    fn clear(&mut self) {
        self.visits = 0;
        self.seen.drain(..).for_each(|actor| self.actors[actor as usize] = ActorCounts::default());
    }

    fn of(&mut self, actor: u32) -> &mut ActorCounts {
        self.actors.resize(self.actors.len().max(actor as usize + 1), ActorCounts::default());
        let counts = &mut self.actors[actor as usize];
        self.seen.extend((counts.offered == 0 && !counts.has_moved).then_some(actor));
        counts
    }

    fn visit(&mut self, able: &[u32]) {
        self.visits += 1;
        let visits = self.visits;
        for &actor in able {
            let counts = self.of(actor);
            counts.offered += u32::from(counts.last_offered != visits);
            counts.last_offered = visits;
        }
    }

    /// Whether fairness demands that this actor moves, and it has not.
    fn owes(&self, actor: u32, fairness: Fairness) -> bool {
        let counts = self.actors.get(actor as usize).filter(|counts| !counts.has_moved);
        counts.is_some_and(|counts| match fairness {
            Fairness::None => false,
            Fairness::Weak => counts.offered == self.visits,
            Fairness::Strong => counts.offered > 0,
        })
    }

    fn debts(&self, fairness: Fairness) -> impl Iterator<Item = u32> {
        self.seen.iter().copied().filter(move |&actor| self.owes(actor, fairness))
    }

    fn is_settled(&self, fairness: Fairness) -> bool {
        self.debts(fairness).next().is_none()
    }
}
