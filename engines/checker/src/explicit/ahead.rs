//! Successors that other threads make ahead of the search. The search still numbers the states
//! alone, in its own order and batches, so it reports the same with any number of threads.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Mutex;

use super::store::Store;
use crate::pack::Packer;
use crate::threads::{Job, Threads};

/// [`Model::expand`](crate::Model::expand) for another thread, which adds the steps to a list. It
/// may decline a state by returning `false`, and the model is then asked.
pub type Helper<'a, Step> = Box<dyn FnMut(&[u64], &mut Packer, &mut Vec<Step>) -> bool + Send + 'a>;

/// Words of states that a thread takes at a time.
const SHARE_WORDS: usize = 512;
/// Shares for each thread in a round. Fewer than the least are not worth starting threads for.
const MOST_SHARES: usize = 64;
const LEAST_SHARES: usize = 2;
/// Words of successors after which the rest of a share is left, to bound the memory.
const MOST_WORDS: usize = 1 << 15;

/// Some consecutive states, and the successors of the first few.
struct Share<Step> {
    numbers: Range<usize>,
    width: usize,
    states: Vec<u64>,
    packer: Packer,
    steps: Vec<Step>,
    /// Where each state's steps start, and where the last one's end.
    starts: Vec<usize>,
}

impl<Step> Share<Step> {
    fn fill(&mut self, helper: &mut Helper<Step>) {
        // On the stack, because the next share is another thread's, and in the same cache line.
        let (mut packer, mut steps, mut starts) =
            (Packer::of_width(self.width), Vec::new(), vec![0]);
        for state in self.states.chunks_exact(self.width) {
            if packer.words().len() > MOST_WORDS
                || !helper(state, &mut packer, &mut steps)
                || packer.words().len() != steps.len() * self.width
                || packer.overflow().is_some()
            {
                break;
            }
            starts.push(steps.len());
        }
        (self.packer, self.steps, self.starts) = (packer, steps, starts);
    }
}

/// Shares in the order of their states.
pub(super) struct Ahead<Step>(VecDeque<Share<Step>>);

impl<Step> Ahead<Step> {
    pub fn new() -> Self {
        Self(VecDeque::new())
    }

    /// The number after that of its last state.
    pub fn end(&self) -> usize {
        self.0.back().map_or(0, |it| it.numbers.end)
    }

    /// The successors of a state and the steps to them, if they are here. Earlier ones are dropped.
    #[inline]
    pub fn get(&mut self, number: usize, width: usize) -> Option<(&[u64], &[Step])> {
        while self.0.front()?.numbers.end <= number {
            self.0.pop_front();
        }
        let share = self.0.front().filter(|it| it.width == width)?;
        let at = number.checked_sub(share.numbers.start)?;
        let (end, start) = (*share.starts.get(at + 1)?, share.starts[at]);
        Some((&share.packer.words()[start * width..end * width], &share.steps[start..end]))
    }

    /// A round's states from `first` on, if there are enough of them.
    pub fn of(store: &Store, first: usize, threads: Threads) -> Option<Self> {
        let (width, size) = (store.width(), SHARE_WORDS.div_ceil(store.width()));
        let count = ((store.len() - first) / size).min(MOST_SHARES.saturating_mul(threads.count));
        let share = |numbers: Range<usize>| Share {
            states: store.span(numbers.clone()).to_vec(),
            numbers,
            width,
            packer: Packer::default(),
            steps: Vec::new(),
            starts: Vec::new(),
        };
        let shares = (0..count).map(|it| share(first + it * size..first + (it + 1) * size));
        (count >= LEAST_SHARES).then(|| Self(shares.collect()))
    }

    /// Makes the successors. The calling thread joins in after `own`, unless that returns `false`.
    pub fn fill<'h>(
        &mut self,
        threads: Threads,
        helper: &dyn Fn() -> Helper<'h, Step>,
        own: &mut dyn FnMut() -> bool,
    ) where
        Step: Send,
    {
        // Starting a thread takes a good part of the time of a share.
        let others = (threads.count - 1).min(self.0.len().div_ceil(4));
        let queue = Mutex::new(self.0.iter_mut());
        let next = || queue.lock().ok()?.next();
        let work = &|mut helper| std::iter::from_fn(next).for_each(|it| it.fill(&mut helper));
        let jobs = (0..others).map(|_| helper()).map(|it| Box::new(move || work(it)) as Job);
        (threads.lend)(jobs.collect(), &mut || match own() {
            true => work(helper()),
            false => std::iter::from_fn(next).for_each(drop),
        });
    }
}
