//! Breadth-first search of a zone graph. A node is dropped if an earlier one covers it.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use trackside_checker::{Options, Stop, Watcher};

use super::matrix::{Zone, covers};

/// Comparisons of zones between two progress reports.
const REPORT_WORK: usize = 1 << 23;
/// Following an edge takes about as long as this many comparisons.
const EDGE_WORK: usize = 512;

/// A zone graph: calls back with each successor of a discrete state and a zone, and with any number
/// by which it will know that edge again.
pub type Successors<'a> = &'a mut dyn FnMut(&[i32], Zone, &mut dyn FnMut(usize, &[i32], &Zone));

/// Discrete states of one length, numbered in the order in which they were first seen.
#[derive(Default)]
pub(crate) struct Keys {
    width: usize,
    count: usize,
    values: Vec<i32>,
    /// Open addressing. An entry is a number plus one, or 0.
    table: Vec<u32>,
}

impl Keys {
    pub fn get(&self, number: usize) -> &[i32] {
        &self.values[number * self.width..][..self.width]
    }

    fn entry(&self, key: &[i32]) -> usize {
        let mut at = FxBuildHasher.hash_one(key) as usize;
        loop {
            at &= self.table.len() - 1;
            if self.table[at] == 0 || self.get(self.table[at] as usize - 1) == key {
                return at;
            }
            at += 1;
        }
    }

    pub fn number(&mut self, key: &[i32]) -> usize {
        if 2 * self.count >= self.table.len() {
            (self.width, self.table) = (key.len(), vec![0; 16.max(2 * self.table.len())]);
            for number in 0..self.count {
                let at = self.entry(self.get(number));
                self.table[at] = number as u32 + 1;
            }
        }
        let at = self.entry(key);
        if self.table[at] == 0 {
            self.values.extend_from_slice(key);
            self.count += 1;
            self.table[at] = self.count as u32;
        }
        self.table[at] as usize - 1
    }

    pub fn bytes(&self) -> usize {
        4 * (self.values.len() + self.table.len())
    }
}

/// What is kept of a node beside its zone.
struct Record {
    key: u32,
    /// The node from which it was first reached, and by which edge.
    parent: u32,
    edge: u32,
    is_covered: bool,
    /// Covered by a node as near to the start, so there is no need to follow it.
    is_redundant: bool,
}

/// A node that no other covers.
struct Rival {
    outline: u128,
    number: usize,
}

/// The nodes seen, numbered in order of their distance from the start.
#[derive(Default)]
pub struct Search {
    rows: usize,
    keys: Keys,
    records: Vec<Record>,
    /// One matrix after another.
    bounds: Vec<i32>,
    /// For each key.
    rivals: Vec<Vec<Rival>>,
    followed: usize,
    /// The first node that is further from the start than the one being followed.
    next_level: usize,
    transitions: u64,
    work: usize,
}

impl Search {
    /// A search that has seen only its start. Every discrete state must be as long as this one.
    pub fn new(state: &[i32], zone: &Zone) -> Self {
        let mut search = Self { rows: zone.rows, ..Self::default() };
        search.add(state, zone, 0, 0);
        search
    }

    /// Goes on to the end or to a limit. It can go on from there with a higher one.
    pub fn run(&mut self, successors: Successors, options: &Options, watcher: Watcher) -> Stop {
        while self.followed < self.records.len() {
            let number = self.followed;
            if number == self.next_level {
                self.next_level = self.records.len();
            }
            if !self.records[number].is_redundant {
                let (state, zone) = (self.state(number).to_vec(), self.zone(number));
                successors(&state, zone, &mut |edge, state, zone| {
                    self.transitions += 1;
                    // One node may have a great many successors.
                    if self.bytes() <= options.max_bytes {
                        self.add(state, zone, number, edge);
                    }
                });
            }
            if self.bytes() > options.max_bytes {
                return Stop::MemoryLimit;
            }
            self.followed += 1;
            if self.records.len() > options.max_states {
                return Stop::StateLimit;
            }
            if options.interrupt.is_raised() {
                return Stop::Interrupted;
            }
            if self.work > REPORT_WORK {
                self.work = 0;
                watcher(self.records.len());
            }
        }
        Stop::Complete
    }

    fn add(&mut self, state: &[i32], zone: &Zone, parent: usize, edge: usize) {
        let (key, new, outline) = (self.keys.number(state), &zone.bounds[..], zone.outline());
        if key == self.rivals.len() {
            self.rivals.push(Vec::with_capacity(1));
        }
        let bounds_of = |rival: &Rival| &self.bounds[rival.number * new.len()..][..new.len()];
        let covers_new =
            |rival: &Rival| outline & !rival.outline == 0 && covers(bounds_of(rival), new);
        let is_covered =
            |rival: &mut Rival| rival.outline & !outline == 0 && covers(new, bounds_of(rival));

        let rivals = &mut self.rivals[key];
        self.work += EDGE_WORK + new.len() + state.len() + rivals.len();
        if rivals.iter().rev().any(covers_new) {
            return;
        }
        // A rival that is nearer to the start is still followed, so that traces stay shortest.
        for Rival { number, .. } in rivals.extract_if(.., is_covered) {
            let record = &mut self.records[number];
            (record.is_covered, record.is_redundant) = (true, number >= self.next_level);
        }
        rivals.push(Rival { outline, number: self.records.len() });
        let [key, parent, edge] = [key, parent, edge].map(|it| it as u32);
        self.records.push(Record { key, parent, edge, is_covered: false, is_redundant: false });
        self.bounds.extend_from_slice(new);
    }

    /// Three times what is in use, because an array that doubles needs that much while it moves.
    pub(crate) fn bytes(&self) -> u64 {
        let lists = size_of_val(&self.rivals[..]) + self.records.len() * size_of::<Rival>();
        3 * (size_of_val(&self.bounds[..])
            + size_of_val(&self.records[..])
            + self.keys.bytes()
            + lists) as u64
    }

    /// The number of nodes. It may pass the limit by the successors of one.
    pub fn count(&self) -> usize {
        self.records.len()
    }

    /// The number of edges followed.
    pub fn transitions(&self) -> u64 {
        self.transitions
    }

    /// The discrete state of a node.
    pub fn state(&self, number: usize) -> &[i32] {
        self.keys.get(self.records[number].key as usize)
    }

    /// The zone of a node.
    pub fn zone(&self, number: usize) -> Zone {
        let size = self.rows * self.rows;
        Zone { rows: self.rows, bounds: self.bounds[number * size..][..size].to_vec() }
    }

    /// Whether a later node holds all of this one.
    pub(crate) fn is_covered(&self, number: usize) -> bool {
        self.records[number].is_covered
    }

    /// A shortest path to a node: each node before it, with the edge that is taken there.
    pub fn path_to(&self, mut number: usize) -> Vec<(usize, usize)> {
        let mut path = Vec::new();
        while number > 0 {
            let Record { parent, edge, .. } = self.records[number];
            path.push((parent as usize, edge as usize));
            number = parent as usize;
        }
        path.reverse();
        path
    }
}
