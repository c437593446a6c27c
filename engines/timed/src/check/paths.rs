//! Looks for a maximal path along which a condition stays true.
//!
//! Depth-first search decides whether there is one. A zone that holds one before it on the path
//! closes a loop, and one that is held by a zone with no such path is dropped. A short search by
//! breadth then tries to find a shorter one.

use std::collections::VecDeque;

use trackside_checker::{Options, Stop, Watcher};

use super::cells::{Halt, Node};
use super::graph::Graph;
use crate::code::Condition;
use crate::zones::{Keys, Zone};

/// How many nodes the search for a shorter path may take.
const SHORT_SEARCH: usize = 5_000;
const REPORT_EVERY: usize = 1 << 14;

pub(super) struct Path {
    pub nodes: Vec<Node>,
    pub end: End,
}

pub(super) enum End {
    Halt(Halt),
    /// The last node stands for the one that has this index.
    Loop(usize),
}

pub(super) enum Failure {
    Limit(Stop),
    /// The condition has no value.
    Query(String),
}

/// It remembers the zones from which it has found no path, whatever it starts from next.
pub(super) struct Paths<'a> {
    kept: &'a Condition,
    options: &'a Options,
    keys: Keys,
    /// For each key.
    seen: Vec<Seen>,
    count: usize,
    bytes: u64,
}

#[derive(Default)]
struct Seen {
    done: Vec<Zone>,
    /// Indices into the path at hand.
    open: Vec<usize>,
}

impl<'a> Paths<'a> {
    pub fn new(kept: &'a Condition, options: &'a Options) -> Self {
        Self { kept, options, keys: Keys::default(), seen: Vec::new(), count: 0, bytes: 0 }
    }

    fn key(&mut self, node: &Node) -> usize {
        let key = self.keys.number(node.state());
        self.seen.resize_with(self.seen.len().max(key + 1), Seen::default);
        key
    }

    fn is_done(&self, key: usize, node: &Node) -> bool {
        self.seen[key].done.iter().rev().any(|zone| zone.covers(&node.zone))
    }

    /// After a path or a failure it must not be asked again.
    pub fn from(
        &mut self,
        graph: &mut Graph,
        starts: Vec<Node>,
        watcher: Watcher,
    ) -> Result<Option<Path>, Failure> {
        let Some(deep) = self.by_depth(graph, starts.clone(), watcher)? else { return Ok(None) };
        let short = Self::new(self.kept, self.options).by_breadth(graph, starts);
        Ok(Some(short.filter(|it| it.nodes.len() < deep.nodes.len()).unwrap_or(deep)))
    }

    fn by_depth(
        &mut self,
        graph: &mut Graph,
        starts: Vec<Node>,
        watcher: Watcher,
    ) -> Result<Option<Path>, Failure> {
        // Beside the path, the nodes that are still to be tried at each depth.
        let (mut nodes, mut untried) = (Vec::<Node>::new(), vec![starts]);
        let mut waiting = untried[0].len();
        while let Some(siblings) = untried.last_mut() {
            let Some(node) = siblings.pop() else {
                untried.pop();
                if let Some(node) = nodes.pop() {
                    let key = self.key(&node);
                    let Seen { done, open } = &mut self.seen[key];
                    open.pop();
                    done.retain(|zone| !node.zone.covers(zone));
                    done.push(node.zone);
                    waiting -= 1;
                }
                continue;
            };
            let key = self.key(&node);
            if self.is_done(key, &node) {
                waiting -= 1;
                continue;
            } else if !node.is_wide {
                let before = siblings.len();
                graph.widen(node, &mut |it| siblings.push(it));
                waiting = waiting + siblings.len() - before - 1;
                continue;
            }
            let entry =
                self.seen[key].open.iter().rev().find(|&&it| node.zone.covers(&nodes[it].zone));
            let transitions = graph.transitions(node.state(), &node.zone);
            let end = match entry {
                Some(&entry) => Some(End::Loop(entry)),
                None => graph.halt(&node, &transitions).map_err(Failure::Query)?.map(End::Halt),
            };
            if let Some(end) = end {
                nodes.push(node);
                return Ok(Some(Path { nodes, end }));
            }
            let next = graph.after_node(self.kept, &node, transitions).map_err(Failure::Query)?;
            waiting += next.len();
            self.count_in(graph, &node, waiting, watcher)?;
            self.seen[key].open.push(nodes.len());
            nodes.push(node);
            untried.push(next);
        }
        Ok(None)
    }

    /// Counts a node, beside so many that are whole in memory for now.
    fn count_in(
        &mut self,
        graph: &Graph,
        node: &Node,
        waiting: usize,
        watcher: Watcher,
    ) -> Result<(), Failure> {
        let size = (200 + 4 * graph.network.code.rows().pow(2) + 8 * node.state().len()) as u64;
        (self.count, self.bytes) = (self.count + 1, self.bytes + size);
        if self.count > self.options.max_states {
            return Err(Failure::Limit(Stop::StateLimit));
        } else if self.bytes + waiting as u64 * (size + 500) > self.options.max_bytes {
            return Err(Failure::Limit(Stop::MemoryLimit));
        } else if self.options.interrupt.is_raised() {
            return Err(Failure::Limit(Stop::Interrupted));
        } else if self.count.is_multiple_of(REPORT_EVERY) {
            watcher(self.count);
        }
        Ok(())
    }

    /// It sees only the loops that close on its own tree, so it may miss all.
    fn by_breadth(&mut self, graph: &mut Graph, starts: Vec<Node>) -> Option<Path> {
        let mut queue = VecDeque::from_iter(starts.into_iter().map(|node| (node, None)));
        let mut tree: Vec<(Node, Option<usize>)> = Vec::new();
        while let Some((node, parent)) = queue.pop_front().filter(|_| self.count < SHORT_SEARCH) {
            if !node.is_wide {
                graph.widen(node, &mut |it| queue.push_front((it, parent)));
                continue;
            }
            let ancestors =
                || std::iter::successors(parent, |&it: &usize| tree[it].1).map(|it| &tree[it].0);
            let key = self.key(&node);
            let is_closed = |it: &Node| it.state() == node.state() && node.zone.covers(&it.zone);
            let back = (!self.seen[key].done.is_empty())
                .then(|| ancestors().position(is_closed))
                .flatten();
            if back.is_none() && self.is_done(key, &node) {
                continue;
            }
            let transitions = graph.transitions(node.state(), &node.zone);
            let end = match back {
                Some(back) => Some(End::Loop(ancestors().count() - 1 - back)),

                None => graph.halt(&node, &transitions).ok()?.map(End::Halt),
            };
            if let Some(end) = end {
                let mut nodes = Vec::from_iter([&node].into_iter().chain(ancestors()).cloned());
                nodes.reverse();
                return Some(Path { nodes, end });
            }
            self.count_in(graph, &node, tree.len() + queue.len(), &mut |_| ()).ok()?;
            queue.extend(
                graph
                    .after_node(self.kept, &node, transitions)
                    .ok()?
                    .into_iter()
                    .map(|it| (it, Some(tree.len()))),
            );
            self.seen[key].done.push(node.zone.clone());
            tree.push((node, parent));
        }
        None
    }
}
