//! How runs end, and whether every one ends in a crash.

use super::store::Store;
use crate::model::{Claim, Model, Property};
use crate::pack::Packer;

/// The states without a step that a search has met.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ends {
    pub first_deadlock: Option<usize>,
    pub first_error: Option<usize>,
    some_crash: bool,
    some_do_not: bool,
}

impl Ends {
    /// A crash is a run-time error, or an end in which something that must always be so is not.
    pub fn note<M: Model>(
        &mut self,
        model: &M,
        all: &[Property<M>],
        number: usize,
        state: &M::State,
    ) {
        let is_broken =
            |each: &Property<M>| matches!(&each.claim, Claim::Always(good) if !good(state));
        let is_crash = if model.error(state).is_some() {
            self.first_error.get_or_insert(number);
            true
        } else if model.is_over(state) {
            all.iter().any(is_broken)
        } else {
            self.first_deadlock.get_or_insert(number);
            false
        };
        self.some_crash |= is_crash;
        self.some_do_not |= !is_crash;
    }

    /// Whether runs end, and only in crashes.
    pub fn are_crashes(&self) -> bool {
        self.some_crash && !self.some_do_not
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Colour {
    Unseen,
    OnPath,
    Done,
}

/// Whether all the states of a model, as stored, have no cycle. This is a depth-first search.
pub(super) fn is_acyclic<M: Model>(model: &M, store: &mut Store) -> bool {
    let mut colours = vec![Colour::Unseen; store.len()];
    let (mut packer, mut stack) = (Packer::of_width(store.width()), vec![0]);
    while let Some(&state) = stack.last() {
        let colour = &mut colours[state as usize];
        if *colour != Colour::Unseen {
            *colour = Colour::Done;
            stack.pop();
            continue;
        }
        *colour = Colour::OnPath;
        let first = stack.len();
        packer.clear();
        model.expand(store.get(state as usize), &mut packer, |_| ());
        store.add_all(packer.words(), &mut stack);
        // Only rules that change their mind give a state that is new.
        let goes_on = |&next: &u32| colours.get(next as usize).is_none_or(|&c| c == Colour::OnPath);
        if stack[first..].iter().any(goes_on) {
            return false;
        }
    }
    true
}
