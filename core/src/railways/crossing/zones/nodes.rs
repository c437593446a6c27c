//! The crossing's nodes in the search of `trackside_timed`, and runs that lead to them.

use strum::VariantArray;
use trackside_checker::{Options, Stop, Watcher};
use trackside_timed::zones::{Search, Timetable};

use super::graph::{Graph, Node, at_least, at_most, row};
use crate::railways::crossing::rules::{Edge, Gate, Light, Places, Sensor, Train, When};
use crate::railways::crossing::seconds::{State, Step};

/// The nodes seen, with their tracks sorted, in order of distance from the start.
pub(super) struct Nodes<'c> {
    pub graph: Graph<'c>,
    pub search: Search,
    pub count: usize,
}

/// Each automaton has four places, and so takes two bits.
fn key(at: &Places) -> [i32; 2] {
    let tracks = at.tracks.iter().rev();
    let tracks =
        tracks.fold(0, |bits, &(train, sensor)| bits << 4 | (train as i32) << 2 | sensor as i32);
    [tracks, (at.light as i32) << 2 | at.gate as i32]
}

fn places(key: &[i32]) -> Places {
    let at = |word: usize, bit: usize| (key[word] >> bit & 3) as usize;
    let track = |track| (Train::VARIANTS[at(0, 4 * track + 2)], Sensor::VARIANTS[at(0, 4 * track)]);
    Places {
        tracks: std::array::from_fn(track),
        light: Light::VARIANTS[at(1, 2)],
        gate: Gate::VARIANTS[at(1, 0)],
    }
}

impl<'c> Nodes<'c> {
    pub fn explore(graph: Graph<'c>, options: &Options, watcher: Watcher) -> (Self, Stop) {
        let start = graph.start();
        let mut search = Search::new(&key(&start.at), &start.zone);
        let stop = search.run(
            &mut |at, zone, each| {
                let node = Node { at: places(at), zone };
                for next in
                    graph.crossing.edges(&node.at).filter_map(|edge| graph.follow(&node, &edge))
                {
                    // Sorting renumbers the edges, so a path finds them again by where they lead.
                    let Node { at, zone } = graph.sorted(&next);
                    each(0, &key(&at), &zone);
                }
            },
            options,
            watcher,
        );
        (Self { graph, count: search.count().min(options.max_states), search }, stop)
    }

    fn node(&self, number: usize) -> Node {
        Node { at: places(self.search.state(number)), zone: self.search.zone(number) }
    }

    pub fn all(&self) -> impl Iterator<Item = Node> {
        (0..self.count).map(|number| self.node(number))
    }

    /// The edges of a shortest path to a node, and the node with its tracks as they number them.
    pub fn path_to(&self, number: usize) -> Option<(Vec<Edge>, Node)> {
        let path = self.search.path_to(number).into_iter().map(|(node, _)| node).chain([number]);
        let (graph, mut edges, mut here) = (self.graph, Vec::new(), self.graph.start());
        for wanted in path.skip(1).map(|number| self.node(number)) {
            let (edge, next) = graph.crossing.edges(&here.at).find_map(|edge| {
                let next = graph.follow(&here, &edge)?;
                (graph.sorted(&next) == wanted).then_some((edge, next))
            })?;
            edges.push(edge);
            here = next;
        }
        Some((edges, here))
    }

    /// The quickest run that takes these edges and then waits until it is in the state `end`.
    pub fn timed(&self, edges: &[Edge], end: &State) -> Option<Vec<Step>> {
        let (crossing, mut at) = (self.graph.crossing, Places::START);
        let mut timetable = Timetable::new(self.graph.rows());
        let mut may_wait = Vec::new();
        for edge in edges.iter().map(Some).chain([None]) {
            may_wait.push(crossing.urgent(&at).is_none());
            if crossing.urgent(&at).is_none() {
                timetable.wait();
            }
            timetable.require(&self.graph.invariant(&at));
            let Some(edge) = edge else { break };
            if let When::After(clock, least) = edge.when {
                timetable.require(&[at_least(clock, least)]);
            }
            edge.resets.into_iter().for_each(|clock| timetable.reset(row(clock), 0));
            at = edge.to;
        }
        for (clock, _) in crossing.deadlines(&at) {
            timetable
                .require(&[at_least(clock, end.shows(clock)), at_most(clock, end.shows(clock))]);
        }
        let (mut delays, mut run) = (timetable.delays()?.into_iter(), Vec::new());
        for (index, may_wait) in may_wait.into_iter().enumerate() {
            let seconds = if may_wait { delays.next()?.floor() as u32 } else { 0 };
            run.extend((seconds > 0).then_some(Step::Wait(seconds)));
            run.extend(edges.get(index).map(|edge| Step::Act(edge.act)));
        }
        Some(run)
    }
}
