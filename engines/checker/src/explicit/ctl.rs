//! CTL by labelling (Clarke, Emerson and Sistla): for each part of the formula, the states in which
//! it is true. Each operator takes time linear in the graph.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::graph::{Graph, Walk};
use crate::formula::{Formula, Node, Op, Quantifier, Temporal, Walker};

type Set = FixedBitSet;

pub(super) struct Labelling<'a> {
    graph: &'a Graph,
    reversed: &'a Graph,
    formula: &'a Formula,
    sets: FxHashMap<Node, Set>,
}

fn not(set: &Set) -> Set {
    let mut others = set.clone();
    others.toggle_range(..);
    others
}

/// What some run must do, for a temporal operator or its denial to be true of it.
struct Course {
    /// It keeps to these states,
    within: Set,
    /// until it comes to one of these,
    goal: Set,
    /// or it may keep to them to its end.
    may_last: bool,
}

/// The run that explains a verdict, and the state that it has come to.
struct Run<'a> {
    labelling: &'a Labelling<'a>,
    state: u32,
    walk: Option<Walk>,
}

impl Walker for Run<'_> {
    fn truth(&self, node: Node) -> bool {
        self.labelling.truth(node, self.state) == Some(true)
    }

    fn follow(&mut self, node: Node, temporal: Temporal) -> bool {
        self.labelling.follow(node, temporal, &mut self.state, self.walk.get_or_insert_default())
    }
}

impl<'a> Labelling<'a> {
    /// `atoms` has the states for each of the formula's atoms.
    pub fn new(
        graph: &'a Graph,
        reversed: &'a Graph,
        formula: &'a Formula,
        atoms: FxHashMap<Node, Set>,
    ) -> Self {
        let mut labelling = Self { graph, reversed, formula, sets: atoms };
        labelling.label(formula.root());
        labelling
    }

    pub fn truth(&self, node: Node, state: u32) -> Option<bool> {
        Some(self.sets.get(&node)?[state as usize])
    }

    fn set_of(&self, is_in: impl Fn(u32) -> bool) -> Set {
        let mut set = Set::with_capacity(self.graph.len());
        set.extend((0..self.graph.len()).filter(|&state| is_in(state as u32)));
        set
    }

    fn label(&mut self, node: Node) {
        if self.sets.contains_key(&node) {
            return;
        }
        let operands = self.formula.operands(node);
        operands.iter().for_each(|&operand| self.label(operand));
        let (first, last) = (&self.sets[&operands[0]], &self.sets[&operands[operands.len() - 1]]);
        let sets = operands.iter().map(|operand| &self.sets[operand]);
        let set = match self.formula.op(node) {
            Op::And => sets.fold(first.clone(), |all, set| &all & set),
            Op::Or => sets.fold(first.clone(), |some, set| &some | set),
            Op::Implies => &not(first) | last,
            Op::Iff => not(&(first ^ last)),
            // "On every run" is "on no run the opposite".
            Op::Temporal(runs, temporal) => {
                let is_some = runs == Some(Quantifier::Some);
                let set = match self.course(node, temporal, is_some) {
                    Some(course) => self.can_follow(&course),
                    None => self.set_of(|state| {
                        self.graph.successors(state).iter().any(|&it| first[it as usize] == is_some)
                    }),
                };
                if is_some { set } else { not(&set) }
            }
            _ => not(first),
        };
        self.sets.insert(node, set);
    }

    /// What it takes for a run to give an operator this truth. "Next" has no course.
    fn course(&self, node: Node, temporal: Temporal, is_so: bool) -> Option<Course> {
        let operands = self.formula.operands(node);
        let (first, last) = (&self.sets[&operands[0]], &self.sets[&operands[operands.len() - 1]]);
        let none = Set::with_capacity(self.graph.len());
        let (within, goal, may_last) = match temporal {
            Temporal::Next => return None,
            Temporal::Always => (first.clone(), none, true),
            Temporal::Eventually => (not(&none), first.clone(), false),
            Temporal::Until => (first.clone(), last.clone(), false),
            Temporal::WeakUntil => (first.clone(), last.clone(), true),
            Temporal::Release => (last.clone(), first & last, true),
        };
        Some(match is_so {
            true => Course { within, goal, may_last },
            false => {
                Course { within: not(&goal), goal: not(&(&within | &goal)), may_last: !may_last }
            }
        })
    }

    /// The states from which some run follows a course.
    fn can_follow(&self, Course { within, goal, may_last }: &Course) -> Set {
        let mut found = if *may_last { goal | &self.can_stay(within) } else { goal.clone() };
        let mut open: Vec<usize> = goal.ones().collect();
        let mut seen = goal.clone();
        while let Some(state) = open.pop() {
            let earlier = self.reversed.successors(state as u32).iter().map(|&it| it as usize);
            open.extend(earlier.filter(|&it| within[it] && !seen.put(it)));
        }
        found.union_with(&seen);
        found
    }

    /// The states from which some run keeps to a set for ever, or until it stops.
    fn can_stay(&self, within: &Set) -> Set {
        let (mut staying, mut ways) = (within.clone(), vec![0_u32; self.graph.len()]);
        let mut leaving = Vec::new();
        for state in within.ones() {
            let successors = self.graph.successors(state as u32);
            ways[state] = successors.iter().filter(|&&it| within[it as usize]).count() as u32;
            leaving.extend((ways[state] == 0 && !successors.is_empty()).then_some(state));
        }
        while let Some(state) = leaving.pop() {
            staying.remove(state);
            for earlier in self.reversed.successors(state as u32).iter().map(|&it| it as usize) {
                if within[earlier] {
                    ways[earlier] -= 1;
                    leaving.extend((ways[earlier] == 0).then_some(earlier));
                }
            }
        }
        staying
    }

    /// The run that shows why the formula has its truth at the start, as far as one run can, and
    /// the part that decides at its end. With no run, that part decides at the start.
    pub fn explain(&self) -> (Option<Walk>, Node) {
        let mut run = Run { labelling: self, state: 0, walk: None };
        let deciding = self.formula.deciding_part(&mut run);
        (run.walk, deciding)
    }

    /// Walks as an operator asks. Returns false if that takes the run to its end, or into a loop.
    fn follow(&self, node: Node, temporal: Temporal, state: &mut u32, walk: &mut Walk) -> bool {
        let (graph, is_so) = (self.graph, self.sets[&node][*state as usize]);
        let target = |edge: usize| graph.targets[edge] as usize;
        let mut take = |edges: Vec<usize>, state: &mut u32| {
            *state = edges.last().map_or(*state, |&edge| graph.targets[edge]);
            walk.edges.extend(edges);
            walk.edges.len()
        };
        let Some(Course { within, goal, .. }) = self.course(node, temporal, is_so) else {
            let next = &self.sets[&self.formula.operands(node)[0]];
            take(
                Vec::from_iter(graph.edges(*state).find(|&edge| next[target(edge)] == is_so)),
                state,
            );
            return true;
        };
        if let Some(edges) = self.shortest(*state, &within, &|it| goal[it as usize]) {
            take(edges, state);
            return true;
        }
        let staying = self.can_stay(&within);
        let onward = |state| graph.edges(state).find(|&edge| staying[target(edge)]);
        let (mut seen, mut end) = (Set::with_capacity(graph.len()), *state);
        while let Some(edge) = onward(end).filter(|_| !seen.put(end as usize)) {
            end = graph.targets[edge];
        }
        let stem =
            take(self.shortest(*state, &staying, &|it| it == end).unwrap_or_default(), state);
        if !graph.edges(end).is_empty() {
            let closes = |it| staying[it as usize] && graph.successors(it).contains(&end);
            take(self.shortest(end, &staying, &closes).unwrap_or_default(), state);
            take(
                Vec::from_iter(graph.edges(*state).find(|&edge| graph.targets[edge] == end)),
                state,
            );
            walk.loop_from = Some(stem);
        }
        false
    }

    /// The edges of a shortest path to a goal, which leaves only states that are `within`.
    fn shortest(
        &self,
        from: u32,
        within: &Set,
        is_goal: &dyn Fn(u32) -> bool,
    ) -> Option<Vec<usize>> {
        let mut came_by = FxHashMap::from_iter([(from, None)]);
        let mut queue = VecDeque::from([from]);
        while let Some(state) = queue.pop_front() {
            if is_goal(state) {
                let back = std::iter::successors(came_by[&state], |(earlier, _)| came_by[earlier]);
                let mut edges: Vec<usize> = back.map(|(_, edge)| edge).collect();
                edges.reverse();
                return Some(edges);
            }
            for edge in self.graph.edges(state).filter(|_| within[state as usize]) {
                came_by.entry(self.graph.targets[edge]).or_insert_with(|| {
                    queue.push_back(self.graph.targets[edge]);
                    Some((state, edge))
                });
            }
        }
        None
    }
}
