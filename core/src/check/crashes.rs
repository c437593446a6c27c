//! Finds out whether every run ends in a crash, by a depth-first search for one that does not.

use super::search::Search;
use crate::model::{Claim, Model};
use crate::pack::Packer;

/// How the runs of a model that come to an end do so.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ends {
    pub some_crash: bool,
    /// Some end properly, or in a deadlock.
    pub some_do_not: bool,
}

/// Whether a state is a crash: the run is over in it, and something that must always be so is not.
pub(super) fn crash_test<M: Model>(model: &M) -> impl Fn(&M::State) -> bool {
    let properties = model.properties();
    move |state| {
        let is_broken = |claim: &Claim<M>| matches!(claim, Claim::Always(good) if !good(state));
        model.is_over(state) && properties.iter().any(|property| is_broken(&property.claim))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Colour {
    Unseen,
    OnPath,
    Done,
}

impl<Step: Copy> Search<Step> {
    /// Whether the states of a complete search have no cycle.
    pub(super) fn is_acyclic<M: Model<Step = Step>>(&mut self, model: &M) -> bool {
        let mut colours = vec![Colour::Unseen; self.store.len()];
        let (mut packer, mut stack) = (Packer::of_width(self.store.width()), vec![0]);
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
            model.expand(self.store.get(state as usize), &mut packer, |_| ());
            self.store.add_all(packer.words(), &mut stack);
            // Only rules that change their mind give a state that is new.
            let goes_on =
                |&next: &u32| colours.get(next as usize).is_none_or(|&c| c == Colour::OnPath);
            if stack[first..].iter().any(goes_on) {
                return false;
            }
        }
        true
    }
}
