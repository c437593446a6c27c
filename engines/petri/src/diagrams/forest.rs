//! Sets of markings as quasi-reduced multi-valued decision diagrams, with one level for each place.
//!
//! Equal sets are the same node. Work and memory are limited: once either is
//! [spent](Forest::is_spent), every operation returns at once, and its result means nothing.

use std::ops::Range;

use trackside_checker::Interrupt;

/// A node, which stands for the set of the paths from it down to [`UNIT`].
pub(crate) type Set = u32;
/// The set with no marking, at any level.
pub(crate) const EMPTY: Set = 0;
/// The one node of level 0.
pub(crate) const UNIT: Set = 1;
/// In the place of a set to go backwards in, this says to go forwards.
pub(crate) const FORWARDS: Set = Set::MAX;

/// The markings of a set that have some number of tokens in its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Edge {
    pub tokens: u32,
    pub child: Set,
}

#[derive(Clone, Copy)]
struct Node {
    /// Where its edges end. They start where those of the node before it end.
    end: u32,
    level: u32,
}

/// What the cache knows a result by: an operation and its two operands.
pub(crate) type Key = [u32; 3];
/// The operations of other files are numbered from here.
pub(crate) const OWN_OPERATIONS: u32 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Union = 1,
    Intersection,
    Difference,
}

/// Edges are numbered in 32 bits.
const MOST_ROOM: u64 = 8 << 30;
const FIRST_SIZE: usize = 1 << 10;

pub(crate) struct Forest {
    nodes: Vec<Node>,
    /// Those of each node are sorted, and none leads to [`EMPTY`].
    pub edges: Vec<Edge>,
    /// The unique table: each node with its hash, by open addressing.
    unique: Vec<(u32, Set)>,
    /// Results by their keys, by open addressing. None is dropped while there is room, because
    /// one that is lost costs all those below it again.
    cache: Vec<(Key, Set)>,
    /// How many of them there are.
    stored: usize,
    /// The edges of the nodes that are being built, innermost last.
    pub open: Vec<Edge>,
    /// How much more may be done. A unit is about one edge followed.
    pub work: i64,
    /// The most memory that it may take.
    pub room: u64,
    /// Whether that was too little, or a place has too many tokens.
    pub is_full: bool,
    interrupt: Interrupt,
}

#[inline(always)]
fn mix(hash: u64, a: u32, b: u32) -> u64 {
    (hash.rotate_left(29) ^ (u64::from(a) << 32 | u64::from(b))).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Forest {
    pub fn new(work: i64, room: u64, interrupt: &Interrupt) -> Self {
        Self {
            nodes: vec![Node { end: 0, level: 0 }; 2],
            edges: Vec::new(),
            unique: vec![(0, EMPTY); FIRST_SIZE],
            cache: vec![([0; 3], EMPTY); FIRST_SIZE],
            stored: 0,
            open: Vec::new(),
            work,
            room: room.min(MOST_ROOM),
            is_full: false,
            interrupt: interrupt.clone(),
        }
    }

    /// Starts on another task, with new limits.
    pub fn grant(&mut self, work: i64, room: u64, interrupt: &Interrupt) {
        (self.work, self.room, self.is_full) = (work, room.min(MOST_ROOM), false);
        self.interrupt = interrupt.clone();
    }

    /// About how many paths its biggest node has, which tells how far a search has come.
    pub fn largest(&self) -> f64 {
        let mut sizes = vec![0.0, 1.0];
        for set in 2..self.nodes.len() as Set {
            sizes.push(self.edges[self.span(set)].iter().map(|it| sizes[it.child as usize]).sum());
        }
        sizes.into_iter().fold(0.0, f64::max)
    }

    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.work < 0 || self.is_full
    }

    /// Whether there is room for so many bytes beside the forest.
    pub fn has_room(&self, more: usize) -> bool {
        let pairs = self.nodes.capacity() + self.edges.capacity() + self.open.capacity();
        8 * (pairs + self.unique.len()) as u64 + 16 * self.cache.len() as u64 + more as u64
            <= self.room
    }

    /// Is full from now on, unless there is room for so many bytes beside it.
    pub fn needs(&mut self, more: usize) -> bool {
        self.is_full |= !self.has_room(more);
        !self.is_full
    }

    #[inline(always)]
    pub fn level(&self, set: Set) -> usize {
        self.nodes[set as usize].level as usize
    }

    /// The indices of the edges of a node other than [`EMPTY`].
    #[inline(always)]
    pub fn span(&self, set: Set) -> Range<usize> {
        self.nodes[set as usize - 1].end as usize..self.nodes[set as usize].end as usize
    }

    /// The indices of its edges for `least` to `most` tokens.
    #[inline(always)]
    pub fn between(&self, set: Set, least: i64, most: i64) -> Range<usize> {
        let span = self.span(set);
        let edges = &self.edges[span.clone()];
        let first = edges.partition_point(|edge| i64::from(edge.tokens) < least);
        let count = edges[first..].iter().take_while(|it| i64::from(it.tokens) <= most).count();
        span.start + first..span.start + first + count
    }

    #[inline(always)]
    pub fn cached(&mut self, key: Key) -> Option<Set> {
        self.work -= 1;
        let (known, result) = self.cache[self.slot(key)];
        if known[0] != 0 { Some(result) } else { self.is_spent().then_some(EMPTY) }
    }

    /// Where a key is in the cache, or else belongs.
    #[inline(always)]
    fn slot(&self, key @ [operation, a, b]: Key) -> usize {
        let mask = self.cache.len() - 1;
        let mut at = (mix(mix(0, a, b), 0, operation) >> 32) as usize & mask;
        while self.cache[at].0[0] != 0 && self.cache[at].0 != key {
            at = (at + 1) & mask;
        }
        at
    }

    /// Makes a node of the open edges from `base` on, and notes it as the result for a key.
    pub fn finish(&mut self, key: Key, level: usize, base: usize) -> Set {
        let result = self.node(level, base);
        if self.interrupt.is_raised() {
            self.work = -1;
        }
        if !self.is_spent() {
            self.stored += 1;
            if self.stored > self.cache.len() / 8 * 5 {
                self.grow_cache();
            }
            let at = self.slot(key);
            self.cache[at] = (key, result);
        }
        result
    }

    #[cold]
    fn grow_cache(&mut self) {
        let size = 2 * self.cache.len();
        if 40 * size as u64 > self.room || !self.has_room(16 * size) {
            self.stored = 1;
            return self.cache.fill(([0; 3], EMPTY));
        }
        for entry in std::mem::replace(&mut self.cache, vec![([0; 3], EMPTY); size]) {
            if entry.0[0] != 0 {
                let at = self.slot(entry.0);
                self.cache[at] = entry;
            }
        }
    }

    /// Adds an edge, after the others, to the node that is being built.
    #[inline(always)]
    pub fn push(&mut self, tokens: u32, child: Set) {
        if child != EMPTY {
            self.open.push(Edge { tokens, child });
        }
    }

    /// The node with the open edges from `base` on, which it takes.
    pub fn node(&mut self, level: usize, base: usize) -> Set {
        let count = self.open.len() - base;
        self.work -= count as i64;
        let is_cramped = 2 * self.nodes.len() >= self.unique.len()
            || self.edges.len() + count > self.edges.capacity();
        if count == 0 || is_cramped && !self.grow(count) {
            self.open.truncate(base);
            return EMPTY;
        }
        // The children tell the level.
        let (edges, mask) = (&self.open[base..], self.unique.len() - 1);
        let hash = (edges.iter().fold(0, |hash, it| mix(hash, it.tokens, it.child)) >> 32) as u32;
        let mut at = hash as usize & mask;
        let set = loop {
            let (theirs, set) = self.unique[at];
            if set == EMPTY {
                self.unique[at] = (hash, self.nodes.len() as Set);
                self.edges.extend_from_slice(edges);
                self.nodes.push(Node { end: self.edges.len() as u32, level: level as u32 });
                break self.unique[at].1;
            }
            if theirs == hash && self.edges[self.span(set)] == *edges {
                break set;
            }
            at = (at + 1) & mask;
        };
        self.open.truncate(base);
        set
    }

    /// Makes room for a node of so many edges. An array that moves is there twice for a moment.
    #[cold]
    fn grow(&mut self, count: usize) -> bool {
        let more = count + self.edges.len() / 2;
        if self.edges.len() + count > self.edges.capacity()
            && self.needs(8 * (self.edges.len() + more))
        {
            self.edges.reserve_exact(more);
        }
        let size = 2 * self.unique.len();
        if 4 * self.nodes.len() >= size && self.needs(12 * size) {
            self.nodes.reserve_exact(size / 2 - self.nodes.len());
            for entry in std::mem::replace(&mut self.unique, vec![(0, EMPTY); size]) {
                let mut at = entry.0 as usize & (size - 1);
                while entry.1 != EMPTY && self.unique[at].1 != EMPTY {
                    at = (at + 1) & (size - 1);
                }
                if entry.1 != EMPTY {
                    self.unique[at] = entry;
                }
            }
        }
        !self.is_full
    }

    #[inline(always)]
    pub fn or(&mut self, a: Set, b: Set) -> Set {
        self.apply(Operation::Union, a, b)
    }

    pub fn and(&mut self, a: Set, b: Set) -> Set {
        self.apply(Operation::Intersection, a, b)
    }

    pub fn minus(&mut self, a: Set, b: Set) -> Set {
        self.apply(Operation::Difference, a, b)
    }

    #[inline(always)]
    fn apply(&mut self, operation: Operation, a: Set, b: Set) -> Set {
        let is_plain = a == b || a == EMPTY || b == EMPTY;
        match operation {
            Operation::Union if is_plain => a.max(b),
            Operation::Intersection if is_plain => a.min(b),
            Operation::Difference if a == b => EMPTY,
            Operation::Difference if is_plain => a,
            Operation::Difference => self.merge(operation, a, b),
            _ => self.merge(operation, a.min(b), a.max(b)),
        }
    }

    fn merge(&mut self, operation: Operation, a: Set, b: Set) -> Set {
        const PAST: Edge = Edge { tokens: u32::MAX, child: EMPTY };
        let key = [operation as u32, a, b];
        if let Some(result) = self.cached(key) {
            return result;
        }
        let (mut left, mut right, base) = (self.span(a), self.span(b), self.open.len());
        self.work -= (left.len() + right.len()) as i64 / 4;
        while !left.is_empty() || !right.is_empty() {
            let first = |span: &Range<usize>| match span.is_empty() {
                true => PAST,
                false => self.edges[span.start],
            };
            let (one, other) = (first(&left), first(&right));
            let tokens = one.tokens.min(other.tokens);
            let take = |edge: Edge, span: &mut Range<usize>| {
                span.start += usize::from(edge.tokens == tokens);
                if edge.tokens == tokens { edge.child } else { EMPTY }
            };
            let child = self.apply(operation, take(one, &mut left), take(other, &mut right));
            self.push(tokens, child);
        }
        self.finish(key, self.level(a), base)
    }
}
