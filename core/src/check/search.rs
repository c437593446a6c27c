//! Breadth-first search of the state space. States are numbered in order of distance from the
//! start, so the lowest-numbered bad state has a shortest trace.

use super::crashes::{Ends, crash_test};
use super::graph::Graph;
use super::store::Store;
use super::{Inconsistency, Options, Watcher};
use crate::model::{Claim, Model};
use crate::pack::{Packer, packed, unpacked};

/// Words of successors to collect before they are looked up together.
const BATCH_WORDS: usize = 1024;
/// Words of successors between two progress reports.
const REPORT_WORDS: usize = 1 << 19;
/// Room per state for the analyses that follow the search.
const ANALYSIS_BYTES: usize = 16;

/// Why a search returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Complete,
    StateLimit,
    MemoryLimit,
    /// The model [is outgrown](Model::is_outgrown). The search can go on with a roomier one.
    Outgrown,
    Inconsistent(Inconsistency),
}

/// The part of a state space seen so far.
pub(crate) struct Search<Step> {
    pub store: Store,
    /// The state from which each one was first reached.
    parents: Vec<u32>,
    expanded: usize,
    pub transitions: u64,
    pub first_deadlock: Option<usize>,
    pub(super) ends: Ends,
    /// Whether it has seen every state, and every run through them ends in a crash.
    pub(super) always_crashes: bool,
    pub(super) inconsistency: Option<Inconsistency>,
    /// Filled only if some property needs it.
    pub graph: Graph,
    /// The step on each edge, if some property needs them.
    pub labels: Vec<Step>,
    keeps_graph: bool,
    keeps_labels: bool,
    batch: Batch<Step>,
}

/// The successors of some consecutive states.
struct Batch<Step> {
    packer: Packer,
    steps: Vec<Step>,
    /// For each of those states, how many successors there are up to and including its own.
    ends: Vec<usize>,
    numbers: Vec<u32>,
}

impl<Step> Batch<Step> {
    fn inconsistency(&self, width: usize) -> Option<Inconsistency> {
        let is_ragged = self.packer.needed_width().is_none()
            && self.packer.words().len() != width * self.ends.last().unwrap_or(&0);
        overflow_of(&self.packer).or(is_ragged.then_some(Inconsistency::Packing))
    }
}

fn overflow_of(packer: &Packer) -> Option<Inconsistency> {
    packer.overflow().map(|(value, bits)| Inconsistency::Overflow(value, bits))
}

impl<Step: Copy> Search<Step> {
    pub fn new<M: Model<Step = Step>>(model: &M, options: &Options) -> Self {
        let mut packer = Packer::of_width(packed(model, &model.start()).len());
        packer.add(model, &model.start());
        let mut store = Store::new(packer.words().len());
        store.add_all(packer.words(), &mut Vec::new());
        let properties = options.chosen(model);
        let claims = || properties.iter().map(|property| &property.claim);
        let keeps_labels = claims().any(|claim| matches!(claim, Claim::Eventually(..)));
        Self {
            store,
            parents: vec![0],
            expanded: 0,
            transitions: 0,
            first_deadlock: None,
            ends: Ends::default(),
            always_crashes: false,
            inconsistency: overflow_of(&packer),
            graph: Graph::new(),
            labels: Vec::new(),
            keeps_graph: claims().any(Claim::needs_graph),
            keeps_labels,
            batch: Batch { packer, steps: Vec::new(), ends: Vec::new(), numbers: Vec::new() },
        }
    }

    pub fn run<M>(&mut self, model: &M, options: &Options, watcher: Watcher) -> Stop
    where
        M: Model<Step = Step>,
    {
        let (is_crash, mut unreported) = (crash_test(model), 0);
        while self.expanded < self.store.len() {
            if self.inconsistency.is_none() {
                self.fill_batch(model);
                self.inconsistency = self.batch.inconsistency(self.store.width());
            }
            if let Some(inconsistency) = self.inconsistency {
                return Stop::Inconsistent(inconsistency);
            }
            if model.is_outgrown() {
                return Stop::Outgrown;
            }
            if let Some(width) = self.batch.packer.needed_width() {
                if !self.widen(width, options) {
                    return Stop::MemoryLimit;
                }
                continue;
            }
            self.file_batch(model, &is_crash);
            if self.store.len() > options.max_states {
                return Stop::StateLimit;
            }
            if self.bytes() > options.max_bytes || self.graph.targets.len() > i32::MAX as usize {
                return Stop::MemoryLimit;
            }
            unreported += self.batch.packer.words().len();
            if unreported > REPORT_WORDS {
                unreported = 0;
                watcher(self.store.len());
            }
        }
        self.always_crashes =
            self.ends.some_crash && !self.ends.some_do_not && self.is_acyclic(model);
        Stop::Complete
    }

    /// Makes room for longer states, if there is memory for that.
    fn widen(&mut self, needed: usize, options: &Options) -> bool {
        // A little to spare, so that states which keep growing are not copied for each word.
        let width = needed.max(self.store.width() * 5 / 4);
        if self.bytes() + 16 * self.store.len() as u64 * width as u64 > options.max_bytes {
            return false;
        }
        self.store = std::mem::replace(&mut self.store, Store::new(1)).widened(width);
        self.batch.packer = Packer::of_width(width);
        true
    }

    // A browser optimises a function between calls, so the hot loops must be in ones that return.
    #[inline(never)]
    fn fill_batch<M: Model<Step = Step>>(&mut self, model: &M) {
        let Batch { packer, steps, ends, .. } = &mut self.batch;
        packer.clear();
        steps.clear();
        ends.clear();
        let mut count = 0;
        for number in self.expanded..self.store.len() {
            model.expand(self.store.get(number), packer, |step| {
                count += 1;
                if self.keeps_labels {
                    steps.push(step);
                }
            });
            ends.push(count);
            if packer.words().len() >= BATCH_WORDS {
                break;
            }
        }
    }

    #[inline(never)]
    fn file_batch<M: Model<Step = Step>>(
        &mut self,
        model: &M,
        is_crash: &impl Fn(&M::State) -> bool,
    ) {
        let Batch { packer, steps, ends, numbers } = &mut self.batch;
        numbers.clear();
        self.store.add_all(packer.words(), numbers);

        // New states come in order. Writing the parent every time spares a branch per edge.
        let mut new = self.parents.len();
        self.parents.resize(self.store.len() + 1, 0);
        let mut start = 0;
        for &end in ends.iter() {
            for &number in &numbers[start..end] {
                self.parents[new] = self.expanded as u32;
                new += usize::from(number as usize == new);
            }
            if start == end && self.first_deadlock.is_none() {
                let state = unpacked(model, self.store.get(self.expanded));
                self.first_deadlock = (!model.is_over(&state)).then_some(self.expanded);
                match is_crash(&state) {
                    true => self.ends.some_crash = true,
                    false => self.ends.some_do_not = true,
                }
            }
            start = end;
            self.expanded += 1;
        }
        self.parents.pop();

        self.transitions += numbers.len() as u64;
        if self.keeps_graph {
            let base = self.graph.targets.len();
            self.graph.starts.extend(ends.iter().map(|end| (base + end) as u32));
            self.graph.targets.extend_from_slice(numbers);
        }
        if self.keeps_labels {
            self.labels.extend_from_slice(steps);
        }
    }

    /// Twice what is in use, because an array that doubles needs that much.
    fn bytes(&self) -> u64 {
        let links = self.parents.len() + self.graph.starts.len() + self.graph.targets.len();
        let used = self.store.bytes() + 4 * links + size_of_val(&self.labels[..]);
        2 * used as u64
            + if self.keeps_graph { self.store.len() * ANALYSIS_BYTES } else { 0 } as u64
    }

    #[inline]
    pub fn state<M: Model>(&self, model: &M, number: usize) -> M::State {
        unpacked(model, self.store.get(number))
    }

    /// This state, the one from which it was first reached, and so on back to the start.
    pub fn ancestors(&self, number: usize) -> impl Iterator<Item = usize> {
        let parent = |&child: &usize| (child > 0).then(|| self.parents[child] as usize);
        std::iter::successors(Some(number), parent)
    }

    /// The states on a shortest path from the start to this one, both included.
    pub fn path_to(&self, number: usize) -> Vec<usize> {
        let mut path: Vec<usize> = self.ancestors(number).collect();
        path.reverse();
        path
    }

    /// States below this number have had their steps followed.
    pub fn expanded(&self) -> usize {
        self.expanded
    }

    /// The states that the search was following when it stopped.
    pub fn frontier(&self) -> std::ops::Range<usize> {
        self.expanded..self.expanded + self.batch.ends.len()
    }

    /// Stores every state again as a roomier model packs it, if there is memory for that.
    pub fn repack<M: Model>(
        &mut self,
        roomier: &M,
        options: &Options,
        convert: impl Fn(&[u64]) -> M::State,
    ) -> bool {
        let (count, width) = (self.store.len(), packed(roomier, &roomier.start()).len());
        if self.bytes() + 8 * count as u64 * width as u64 > options.max_bytes {
            return false;
        }
        self.store.close(count);
        self.batch.packer = Packer::of_width(width);
        let (mut store, packer) = (Store::new(width), &mut self.batch.packer);
        for first in (0..count).step_by(256) {
            packer.clear();
            for number in first..count.min(first + 256) {
                packer.add(roomier, &convert(self.store.get(number)));
            }
            store.add_all(packer.words(), &mut Vec::new());
        }
        self.store = store;
        true
    }
}
