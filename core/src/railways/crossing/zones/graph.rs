//! The automata with a zone in place of the clocks' values.
//!
//! Every clock that runs has a deadline, so the zones need no extrapolation.

use smallvec::SmallVec;
use trackside_timed::zones::{Constraint, Zone};

use crate::railways::crossing::Crossing;
use crate::railways::crossing::rules::{Clock, Edge, Gate, Places, When};
use crate::railways::crossing::seconds::State;

/// All the states that one sequence of acts can lead to, however long the waits between them.
#[derive(Clone, PartialEq)]
pub(super) struct Node {
    pub at: Places,
    pub zone: Zone,
}

/// The zone graph of a crossing.
#[derive(Clone, Copy)]
pub(super) struct Graph<'c> {
    pub crossing: &'c Crossing,
    /// Whether an extra clock runs while the road [is exposed](is_exposed).
    pub has_stopwatch: bool,
}

/// A clock's number in a zone.
pub(super) fn row(clock: Clock) -> usize {
    1 + clock.index()
}

pub(super) fn at_least(clock: Clock, seconds: u32) -> Constraint {
    Constraint::at_least(row(clock), seconds.cast_signed())
}

pub(super) fn at_most(clock: Clock, seconds: u32) -> Constraint {
    Constraint::at_most(row(clock), seconds.cast_signed())
}

/// A train has been detected, and the gate is not yet closed.
pub(super) fn is_exposed(at: &Places) -> bool {
    at.gate != Gate::Closed && at.count() > 0
}

impl Graph<'_> {
    /// The stopwatch's row, which follows those of the trains.
    pub fn stopwatch(self) -> usize {
        row(Clock::Train(self.crossing.tracks))
    }

    pub fn rows(self) -> usize {
        self.stopwatch() + usize::from(self.has_stopwatch)
    }

    pub fn start(self) -> Node {
        self.settled(Places::START, Zone::origin(self.rows()))
    }

    pub fn invariant(self, at: &Places) -> SmallVec<[Constraint; Clock::MOST]> {
        self.crossing.deadlines(at).map(|(clock, most)| at_most(clock, most)).collect()
    }

    /// The part of a node in which an edge can be taken, if there is one.
    pub fn guarded(self, node: &Node, edge: &Edge) -> Option<Zone> {
        match edge.when {
            When::After(clock, least) => node.zone.clone().within(&[at_least(clock, least)]),
            When::AnyTime | When::Urgent => Some(node.zone.clone()),
        }
    }

    /// Where an edge leads, if it can be taken.
    pub fn follow(self, node: &Node, edge: &Edge) -> Option<Node> {
        let mut zone = self.guarded(node, edge)?;
        edge.resets.into_iter().for_each(|clock| zone.reset(row(clock), 0));
        Some(self.settled(edge.to, zone))
    }

    /// Lets time pass for as long as it can, and keeps idle clocks at 0.
    fn settled(self, at: Places, mut zone: Zone) -> Node {
        let crossing = self.crossing;
        if crossing.urgent(&at).is_none() {
            zone.delay(&self.invariant(&at));
            let idle = crossing.clocks().filter(|&clock| crossing.window(&at, clock).is_none());
            idle.for_each(|clock| zone.reset(row(clock), 0));
        }
        if self.has_stopwatch && !is_exposed(&at) {
            zone.reset(self.stopwatch(), 0);
        }
        Node { at, zone }
    }

    /// The one node that stands for all that differ only in the numbering of the tracks.
    ///
    /// The acts that led here reset the clocks in some order, so of two trains' clocks one is
    /// never behind the other. Sorting by that leaves a tie only between tracks that are alike.
    pub fn sorted(self, Node { at, zone }: &Node) -> Node {
        let first = row(Clock::Train(0));
        let mut order: SmallVec<[usize; 16]> = (0..self.rows()).collect();
        let trains = &mut order[first..self.stopwatch()];
        trains.sort_by_key(|&clock| {
            let leads: i32 = (first..self.stopwatch()).map(|other| zone.lead(clock, other)).sum();
            let lags: i32 = (first..self.stopwatch()).map(|other| zone.lead(other, clock)).sum();
            (at.tracks[clock - first], leads - lags)
        });
        let mut sorted = *at;
        for (track, &clock) in sorted.tracks.iter_mut().zip(&*trains) {
            *track = at.tracks[clock - first];
        }
        Node { at: sorted, zone: zone.reordered(&order) }
    }

    /// The state of a node in which every clock shows its least.
    pub fn earliest(self, node: &Node) -> State {
        let mut clocks = [0; Clock::MOST];
        self.crossing
            .clocks()
            .for_each(|clock| clocks[clock.index()] = node.zone.lead(0, row(clock)).unsigned_abs());
        State { at: node.at, clocks }
    }

    /// A part of a node in which it is too early for every edge and too late to wait.
    pub fn deadlocked(self, node: &Node) -> Option<Zone> {
        let too_early = |zone: Zone, edge: Edge| match edge.when {
            // A whole second too early, since the runs that are played count those.
            When::After(clock, least) => {
                zone.within(&[Constraint::at_most(row(clock), least.cast_signed() - 1)])
            }
            When::AnyTime | When::Urgent => None,
        };
        let stuck = self.crossing.edges(&node.at).try_fold(node.zone.clone(), too_early)?;
        let mut deadlines = self.crossing.deadlines(&node.at);
        deadlines.find_map(|(clock, most)| stuck.clone().within(&[at_least(clock, most)]))
    }
}
