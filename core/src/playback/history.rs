//! A run as a list of steps, with a moment kept now and then so that any other is near.

use std::ops::Range;

use trackside_checker::Move;

use super::playable::{Moment, Playable};

/// The most steps that one run may have.
pub const MAX_STEPS: usize = 500_000;

pub(super) struct History<M: Playable> {
    steps: Vec<Move<M::Step>>,
    /// The moments after 0, `stride`, 2 × `stride`, … steps.
    milestones: Vec<Moment<M>>,
    stride: usize,
    end: Moment<M>,
}

impl<M: Playable> History<M> {
    pub fn new(model: &M) -> Self {
        let end = Moment::start(model);
        // Big states are kept more rarely, so a full history stays within some 16 MB of them.
        let stride = (model.packed(&end.state).len() / 4).max(64);
        Self { steps: Vec::new(), milestones: vec![end.clone()], stride, end }
    }

    pub fn steps(&self) -> &[Move<M::Step>] {
        &self.steps
    }

    pub fn end(&self) -> &Moment<M> {
        &self.end
    }

    /// Adds a step, if it is possible and there is room.
    pub fn push(&mut self, model: &M, step: Move<M::Step>) -> bool {
        if self.steps.len() >= MAX_STEPS || !self.end.advance(model, step) {
            return false;
        }
        self.steps.push(step);
        if self.steps.len().is_multiple_of(self.stride) {
            self.milestones.push(self.end.clone());
        }
        true
    }

    /// Forgets everything after a moment of this history.
    pub fn cut_at(&mut self, moment: &Moment<M>) {
        self.steps.truncate(moment.count);
        self.milestones.truncate(moment.count / self.stride + 1);
        self.end = moment.clone();
    }

    /// The moment after `count` steps.
    pub fn moment(&self, model: &M, count: usize) -> Moment<M> {
        if count >= self.steps.len() {
            return self.end.clone();
        }
        let mut moment = self.milestones[count / self.stride].clone();
        for &step in &self.steps[moment.count..count] {
            moment.advance(model, step);
        }
        moment
    }

    /// Every moment, from the start.
    pub fn moments(&self, model: &M) -> impl Iterator<Item = Moment<M>> {
        std::iter::successors(Some(Moment::start(model)), |before| {
            let (mut next, &taken) = (before.clone(), self.steps.get(before.count)?);
            next.advance(model, taken).then_some(next)
        })
    }

    /// Describes each step in a range of indices, given the moments before and after it.
    pub fn describe<T>(
        &self,
        model: &M,
        range: Range<usize>,
        mut describe: impl FnMut(&Moment<M>, Move<M::Step>, &Moment<M>) -> T,
    ) -> Vec<T> {
        let mut now = self.moment(model, range.start);
        let steps = self.steps.iter().take(range.end).skip(range.start);
        let described = steps.map(|&step| {
            let before = now.clone();
            now.advance(model, step);
            describe(&before, step, &now)
        });
        described.collect()
    }
}
