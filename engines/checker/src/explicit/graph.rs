//! The steps between numbered states, and their strongly connected components.

use std::ops::Range;

/// Every state's outgoing edges, side by side in one array.
pub(super) struct Graph {
    /// The edges of state `n` are `starts[n]..starts[n + 1]`.
    pub starts: Vec<u32>,
    /// The state that each edge leads to.
    pub targets: Vec<u32>,
}

impl Graph {
    pub fn new() -> Self {
        Self { starts: vec![0], targets: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn edges(&self, state: u32) -> Range<usize> {
        self.starts[state as usize] as usize..self.starts[state as usize + 1] as usize
    }

    #[inline]
    pub fn successors(&self, state: u32) -> &[u32] {
        &self.targets[self.edges(state)]
    }

    /// The same with every edge turned round.
    pub fn reversed(&self) -> Self {
        let mut starts = vec![0; self.starts.len()];
        self.targets.iter().for_each(|&target| starts[target as usize] += 1);
        for state in 1..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut targets = vec![0; self.targets.len()];
        for state in 0..self.len() as u32 {
            for &target in self.successors(state) {
                starts[target as usize] -= 1;
                targets[starts[target as usize] as usize] = state;
            }
        }
        Self { starts, targets }
    }
}

/// A run from the start, as edges.
#[derive(Default)]
pub(super) struct Walk {
    pub edges: Vec<usize>,
    /// The index from which they can repeat for ever.
    pub loop_from: Option<usize>,
}

/// Tarjan's algorithm without recursion, reusable on parts of one graph.
pub(super) struct Components<'g> {
    graph: &'g Graph,
    /// The lowest rank that each state is known to reach, or one of the two marks below.
    low: Vec<u32>,
}

const UNSEEN: u32 = 0;
const OUTSIDE: u32 = u32::MAX;

struct Visit {
    state: u32,
    rank: u32,
    edges: Range<u32>,
}

impl<'g> Components<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, low: vec![OUTSIDE; graph.len()] }
    }

    /// Splits `states`, joined by the edges that pass `follow`, into components. Each comes
    /// after all those that it can reach.
    pub fn split(
        &mut self,
        states: impl Iterator<Item = u32> + Clone,
        follow: impl Fn(usize) -> bool,
        mut each: impl FnMut(&[u32]),
    ) {
        states.clone().for_each(|state| self.low[state as usize] = UNSEEN);
        let (mut path, mut open) = (Vec::new(), Vec::new());
        for root in states {
            if self.low[root as usize] == UNSEEN {
                path.push(self.enter(root, &mut open));
            }
            while let Some(visit) = path.last_mut() {
                if let Some(unseen) = self.advance(visit, &follow) {
                    path.push(self.enter(unseen, &mut open));
                    continue;
                }
                if self.low[visit.state as usize] == visit.rank {
                    let component = visit.rank as usize - 1..;
                    each(&open[component.clone()]);
                    open.drain(component).for_each(|state| self.low[state as usize] = OUTSIDE);
                }
                path.pop();
            }
        }
    }

    #[inline]
    fn enter(&mut self, state: u32, open: &mut Vec<u32>) -> Visit {
        open.push(state);
        let (rank, edges) = (open.len() as u32, self.graph.edges(state));
        self.low[state as usize] = rank;
        Visit { state, rank, edges: edges.start as u32..edges.end as u32 }
    }

    /// Goes along the edges up to one whose target is unseen. That edge is met again afterwards.
    #[inline]
    fn advance(&mut self, visit: &mut Visit, follow: &impl Fn(usize) -> bool) -> Option<u32> {
        let mut low = self.low[visit.state as usize];
        let mut unseen = None;
        for edge in visit.edges.clone().filter(|&edge| follow(edge as usize)) {
            let target = self.graph.targets[edge as usize];
            if self.low[target as usize] == UNSEEN {
                visit.edges.start = edge;
                unseen = Some(target);
                break;
            }
            low = low.min(self.low[target as usize]);
        }
        self.low[visit.state as usize] = low;
        unseen
    }
}
