//! The earlier and the undone versions of a design.

use std::collections::VecDeque;

use trackside_core::Scenario;

use crate::storage::Drafts;

/// Beyond this many bytes of text, the oldest versions are forgotten.
const MOST_BYTES: usize = 50_000_000;

pub struct Version {
    /// With its run.
    pub scenario: Scenario,
    pub drafts: Drafts,
    /// Roughly what it takes to keep.
    pub bytes: usize,
}

#[derive(Default)]
pub struct History {
    past: VecDeque<Version>,
    future: Vec<Version>,
    /// The drafts as they stood before the user began to type.
    pub drafts: Drafts,
}

impl History {
    pub fn has_past(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn has_future(&self) -> bool {
        !self.future.is_empty()
    }

    /// Takes note of the version before an edit.
    pub fn record(&mut self, before: Version) {
        self.future.clear();
        self.past.push_back(before);
        while self.past.len() > 1 && self.past.iter().map(|it| it.bytes).sum::<usize>() > MOST_BYTES
        {
            self.past.pop_front();
        }
    }

    pub fn undo(&mut self, now: Version) -> Option<Version> {
        self.past.pop_back().inspect(|_| self.future.push(now))
    }

    pub fn redo(&mut self, now: Version) -> Option<Version> {
        self.future.pop().inspect(|_| self.past.push_back(now))
    }
}
