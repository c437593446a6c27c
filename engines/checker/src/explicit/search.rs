//! Breadth-first search of the state space. States are numbered in order of distance from the
//! start, so the lowest-numbered bad state has a shortest trace.

use super::ahead::{Ahead, Helper};
use super::crashes::{Ends, is_acyclic};
use super::graph::Graph;
use super::store::Store;
use crate::formula::Shape;
use crate::inconsistency::Inconsistency;
use crate::model::{Claim, Fairness, Model, Property};
use crate::options::{Options, Stop, Watcher};
use crate::pack::{Packer, Unpacker};

/// Words of successors to collect before they are looked up together.
const BATCH_WORDS: usize = 1024;
/// Words of successors between two progress reports.
const REPORT_WORDS: usize = 1 << 19;
/// A page has no threads, so it need not download the code for them.
const MAY_HAVE_THREADS: bool = !cfg!(target_family = "wasm");
/// Room per state for the analyses that follow the search.
const ANALYSIS_BYTES: usize = 16;

/// The part of a state space seen so far.
pub struct Search<Step> {
    pub(super) store: Store,
    /// The state from which each one was first reached.
    pub(super) parents: Vec<u32>,
    /// States below this number have had their steps followed.
    expanded: usize,
    pub(super) transitions: u64,
    pub(super) ends: Ends,
    /// Whether it has seen every state, and every run through them ends in a crash.
    pub(super) always_crashes: bool,
    pub(super) inconsistency: Option<Inconsistency>,
    /// Filled only if some property needs it.
    pub(super) graph: Graph,
    /// The step on each edge, if some property needs them.
    pub(super) labels: Vec<Step>,
    keeps_graph: bool,
    keeps_labels: bool,
    batch: Batch<Step>,
    ahead: Ahead<Step>,
    /// Words of successors since the last progress report.
    unreported: usize,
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
    /// A search that has seen only the start.
    pub fn new<M: Model<Step = Step>>(model: &M, options: &Options) -> Self {
        let mut packer = Packer::of_width(model.packed(&model.start()).len());
        packer.add(|out| model.pack(&model.start(), out));
        let mut store = Store::new(packer.words().len());
        store.add_all(packer.words(), &mut Vec::new());
        let properties = options.chosen(model);
        let claims = || properties.iter().map(|property| &property.claim);
        let keeps_labels = claims().any(|claim| match claim {
            Claim::Formula(it) => {
                it.formula().shape() == Shape::Ltl && it.fairness() != Fairness::None
            }
            Claim::Never(automaton) => automaton.fairness != Fairness::None,
            _ => matches!(claim, Claim::Eventually(..)),
        });
        Self {
            store,
            parents: vec![0],
            expanded: 0,
            transitions: 0,
            ends: Ends::default(),
            always_crashes: false,
            inconsistency: overflow_of(&packer),
            graph: Graph::new(),
            labels: Vec::new(),
            keeps_graph: claims().any(Claim::needs_graph),
            keeps_labels,
            batch: Batch { packer, steps: Vec::new(), ends: Vec::new(), numbers: Vec::new() },
            ahead: Ahead::new(),
            unreported: 0,
        }
    }

    /// Goes on until it must stop. It can be run again with higher limits.
    pub fn run<M>(&mut self, model: &M, options: &Options, watcher: Watcher) -> Stop
    where
        M: Model<Step = Step>,
    {
        let stop = self.run_to(usize::MAX, model, &model.properties(), options, watcher);
        if stop == Stop::Complete {
            self.always_crashes = self.ends.are_crashes() && is_acyclic(model, &mut self.store);
        }
        stop
    }

    /// The same as [`Self::run`], but on the [threads](Options::threads) in the options. While this
    /// one stores the successors of some states, the others make those of the next.
    pub fn run_with<'h, M>(
        &mut self,
        model: &M,
        options: &Options,
        watcher: Watcher,
        helper: &dyn Fn() -> Helper<'h, Step>,
    ) -> Stop
    where
        M: Model<Step = Step>,
        Step: Send,
    {
        let (properties, mut stop) = (model.properties(), Stop::Complete);
        while MAY_HAVE_THREADS && options.threads.count > 1 && self.expanded < self.store.len() {
            let first = self.ahead.end().max(self.expanded);
            if let Some(mut next) = Ahead::of(&self.store, first, options.threads) {
                next.fill(options.threads, helper, &mut || {
                    stop = self.run_to(first, model, &properties, options, watcher);
                    stop == Stop::Complete
                });
                self.ahead = next;
            } else {
                let end = first.max(self.expanded + 1);
                stop = self.run_to(end, model, &properties, options, watcher);
            }
            if stop != Stop::Complete {
                self.ahead = Ahead::new();
                return stop;
            }
        }
        self.run(model, options, watcher)
    }

    /// Follows whole batches, until the states below `end` are complete.
    fn run_to<M: Model<Step = Step>>(
        &mut self,
        end: usize,
        model: &M,
        properties: &[Property<M>],
        options: &Options,
        watcher: Watcher,
    ) -> Stop {
        while self.expanded < self.store.len().min(end) {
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
            self.file_batch(model, properties);
            if self.store.len() > options.max_states {
                return Stop::StateLimit;
            }
            if self.bytes() > options.max_bytes || self.graph.targets.len() > i32::MAX as usize {
                return Stop::MemoryLimit;
            }
            if options.interrupt.is_raised() {
                return Stop::Interrupted;
            }
            self.unreported += self.batch.packer.words().len();
            if self.unreported > REPORT_WORDS {
                self.unreported = 0;
                watcher(self.store.len());
            }
        }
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
            if MAY_HAVE_THREADS
                && let Some((words, taken)) = self.ahead.get(number, self.store.width())
            {
                packer.put_words(words);
                count += taken.len();
                if self.keeps_labels {
                    steps.extend_from_slice(taken);
                }
            } else {
                model.expand(self.store.get(number), packer, |step| {
                    count += 1;
                    if self.keeps_labels {
                        steps.push(step);
                    }
                });
            }
            ends.push(count);
            if packer.words().len() >= BATCH_WORDS {
                break;
            }
        }
    }

    #[inline(never)]
    fn file_batch<M: Model<Step = Step>>(&mut self, model: &M, properties: &[Property<M>]) {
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
            if start == end {
                let state = model.unpack(&mut Unpacker::of(self.store.get(self.expanded)));
                self.ends.note(model, properties, self.expanded, &state);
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
    pub fn bytes(&self) -> u64 {
        let links = self.parents.len() + self.graph.starts.len() + self.graph.targets.len();
        let used = self.store.bytes() + 4 * links + size_of_val(&self.labels[..]);
        2 * used as u64
            + if self.keeps_graph { self.store.len() * ANALYSIS_BYTES } else { 0 } as u64
    }

    /// The number of states seen.
    pub fn count(&self) -> usize {
        self.store.len()
    }

    /// The state of this number, packed.
    #[inline]
    pub fn words(&self, number: usize) -> &[u64] {
        self.store.get(number)
    }

    /// The state of this number.
    #[inline]
    pub fn state<M: Model>(&self, model: &M, number: usize) -> M::State {
        model.unpack(&mut Unpacker::of(self.words(number)))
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
        let (count, width) = (self.store.len(), roomier.packed(&roomier.start()).len());
        if self.bytes() + 8 * count as u64 * width as u64 > options.max_bytes {
            return false;
        }
        self.store.close(count);
        self.batch.packer = Packer::of_width(width);
        let (mut store, packer) = (Store::new(width), &mut self.batch.packer);
        for first in (0..count).step_by(256) {
            packer.clear();
            for number in first..count.min(first + 256) {
                packer.add(|out| roomier.pack(&convert(self.store.get(number)), out));
            }
            store.add_all(packer.words(), &mut Vec::new());
        }
        self.store = store;
        true
    }
}
