//! A run as a list of steps, with a moment kept now and then so that any other is near.

use std::ops::Range;

use crate::pack::packed;
use crate::railway::{Moment, Railway};

/// The most steps that one run may have.
pub const MAX_STEPS: usize = 500_000;

pub(super) struct History<R: Railway> {
    steps: Vec<R::Step>,
    /// The moments after 0, `stride`, 2 × `stride`, … steps.
    milestones: Vec<Moment<R>>,
    stride: usize,
    end: Moment<R>,
}

impl<R: Railway> History<R> {
    pub fn new(railway: &R) -> Self {
        let end = Moment::start(railway);
        // Big states are kept more rarely, so a full history stays within some 16 MB of them.
        let stride = (packed(railway, &end.state).len() / 4).max(64);
        Self { steps: Vec::new(), milestones: vec![end.clone()], stride, end }
    }

    pub fn steps(&self) -> &[R::Step] {
        &self.steps
    }

    pub fn end(&self) -> &Moment<R> {
        &self.end
    }

    /// Adds a step, if it is possible and there is room.
    pub fn push(&mut self, railway: &R, step: R::Step) -> bool {
        if self.steps.len() >= MAX_STEPS || !self.end.advance(railway, step) {
            return false;
        }
        self.steps.push(step);
        if self.steps.len().is_multiple_of(self.stride) {
            self.milestones.push(self.end.clone());
        }
        true
    }

    /// Forgets everything after a moment of this history.
    pub fn cut_at(&mut self, moment: &Moment<R>) {
        self.steps.truncate(moment.count);
        self.milestones.truncate(moment.count / self.stride + 1);
        self.end = moment.clone();
    }

    /// The moment after `count` steps.
    pub fn moment(&self, railway: &R, count: usize) -> Moment<R> {
        if count >= self.steps.len() {
            return self.end.clone();
        }
        let mut moment = self.milestones[count / self.stride].clone();
        for &step in &self.steps[moment.count..count] {
            moment.advance(railway, step);
        }
        moment
    }

    /// Describes each step in a range of indices, given the moments before and after it.
    pub fn describe<T>(
        &self,
        railway: &R,
        range: Range<usize>,
        mut describe: impl FnMut(&Moment<R>, R::Step, &Moment<R>) -> T,
    ) -> Vec<T> {
        let mut now = self.moment(railway, range.start);
        let steps = self.steps.iter().take(range.end).skip(range.start);
        let described = steps.map(|&step| {
            let before = now.clone();
            now.advance(railway, step);
            describe(&before, step, &now)
        });
        described.collect()
    }
}
