//! Breadth-first search of the zone graph. A node is dropped if an earlier one covers it.

use rustc_hash::FxHashMap;
use trackside_checker::{Options, Stop, Watcher};

use super::graph::{Graph, Node};
use super::matrix::{Zone, covers};
use crate::railways::crossing::rules::{Edge, Places};

/// Comparisons of zones between two progress reports.
const REPORT_WORK: usize = 1 << 23;
/// Following an edge takes about as long as this many comparisons.
const EDGE_WORK: usize = 512;

/// What is kept of a node beside its zone.
struct Record {
    at: Places,
    /// The node from which it was first reached.
    parent: u32,
    /// Covered by a node as near to the start, so there is no need to follow it.
    is_redundant: bool,
}

/// A node that no other covers.
struct Rival {
    outline: u128,
    number: usize,
}

/// The nodes seen, with their tracks sorted, in order of distance from the start.
pub(super) struct Search<'c> {
    pub graph: Graph<'c>,
    pub transitions: u64,
    records: Vec<Record>,
    /// One matrix after another.
    bounds: Vec<i32>,
    rivals: FxHashMap<Places, Vec<Rival>>,
    /// The first node that is further from the start than the one being followed.
    next_level: usize,
    work: usize,
}

impl<'c> Search<'c> {
    pub fn run(graph: Graph<'c>, options: &Options, watcher: Watcher) -> (Self, Stop) {
        let mut search = Self {
            graph,
            transitions: 0,
            records: Vec::new(),
            bounds: Vec::new(),
            rivals: FxHashMap::default(),
            next_level: 0,
            work: 0,
        };
        search.add(&graph.start(), 0);
        let mut number = 0;
        while number < search.records.len() {
            search.expand(number);
            number += 1;
            if search.records.len() > options.max_states {
                search.records.truncate(options.max_states);
                return (search, Stop::StateLimit);
            }
            if search.bytes() > options.max_bytes {
                return (search, Stop::MemoryLimit);
            }
            if search.work > REPORT_WORK {
                search.work = 0;
                watcher(search.records.len());
            }
        }
        (search, Stop::Complete)
    }

    fn expand(&mut self, number: usize) {
        if number == self.next_level {
            self.next_level = self.records.len();
        }
        if self.records[number].is_redundant {
            return;
        }
        let (graph, node) = (self.graph, self.node(number));
        for next in graph.crossing.edges(&node.at).filter_map(|edge| graph.follow(&node, &edge)) {
            self.transitions += 1;
            self.add(&graph.sorted(&next), number);
        }
    }

    fn add(&mut self, node: &Node, parent: usize) {
        let (new, outline) = (node.zone.bounds(), node.zone.outline());
        let bounds_of = |rival: &Rival| &self.bounds[rival.number * new.len()..][..new.len()];
        let covers_new =
            |rival: &Rival| outline & !rival.outline == 0 && covers(bounds_of(rival), new);
        let is_covered =
            |rival: &mut Rival| rival.outline & !outline == 0 && covers(new, bounds_of(rival));

        let rivals = self.rivals.entry(node.at).or_default();
        self.work += EDGE_WORK + rivals.len();
        if rivals.iter().rev().any(covers_new) {
            return;
        }
        // A rival that is nearer to the start is still followed, so that traces stay shortest.
        for Rival { number, .. } in rivals.extract_if(.., is_covered) {
            self.records[number].is_redundant = number >= self.next_level;
        }
        rivals.push(Rival { outline, number: self.records.len() });
        self.records.push(Record { at: node.at, parent: parent as u32, is_redundant: false });
        self.bounds.extend_from_slice(new);
    }

    /// Three times what is in use, because an array that doubles needs that much while it moves.
    fn bytes(&self) -> u64 {
        let lists = self.rivals.len() * size_of::<(Places, Vec<Rival>)>()
            + self.records.len() * size_of::<Rival>();
        3 * (size_of_val(&self.bounds[..]) + size_of_val(&self.records[..]) + lists) as u64
    }

    pub fn len(&self) -> usize {
        self.records.len()
    }

    fn node(&self, number: usize) -> Node {
        let rows = self.graph.rows();
        let bounds = &self.bounds[number * rows * rows..][..rows * rows];
        Node { at: self.records[number].at, zone: Zone::from_bounds(rows, bounds) }
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> {
        (0..self.len()).map(|number| self.node(number))
    }

    /// The edges of a shortest path to a node, and the node with its tracks as they number them.
    pub fn path_to(&self, number: usize) -> Option<(Vec<Edge>, Node)> {
        let parent = |&child: &usize| Some(self.records[child].parent as usize);
        let path: Vec<usize> =
            std::iter::successors(Some(number), parent).take_while(|&node| node > 0).collect();
        let (graph, mut edges, mut here) = (self.graph, Vec::new(), self.graph.start());
        for wanted in path.into_iter().rev().map(|number| self.node(number)) {
            let (edge, next) = graph.crossing.edges(&here.at).find_map(|edge| {
                let next = graph.follow(&here, &edge)?;
                let Node { at, zone } = graph.sorted(&next);
                (at == wanted.at && zone.bounds() == wanted.zone.bounds()).then_some((edge, next))
            })?;
            edges.push(edge);
            here = next;
        }
        Some((edges, here))
    }
}
