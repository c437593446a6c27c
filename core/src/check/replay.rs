//! Holds what a search has stored against the model's own rules, before any of it is reported.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Inconsistency;
use super::search::Search;
use super::starvation::Loop;
use crate::model::{Fairness, Model, Wait};
use crate::pack::{Packer, unpacked};

/// So many states from the start are audited, and as many again from all over the space.
const AUDITED: usize = 64;

impl<Step: Copy + Eq + std::hash::Hash> Search<Step> {
    /// The steps of a shortest path from the start to this state.
    pub fn trace_to<M>(&self, model: &M, number: usize) -> Result<Vec<Step>, Inconsistency>
    where
        M: Model<Step = Step>,
    {
        let path = self.path_to(number);
        path.windows(2).map(|pair| self.step_between(model, pair[0], pair[1])).collect()
    }

    /// Steps are not stored, so this asks the model again.
    pub fn step_between<M>(&self, model: &M, from: usize, to: usize) -> Result<Step, Inconsistency>
    where
        M: Model<Step = Step>,
    {
        let (mut found, child) = (None, self.state(model, to));
        model.steps(&self.state(model, from), &mut |step, next| {
            if found.is_none() && *next == child {
                found = Some(step);
            }
        });
        found.ok_or(Inconsistency::Replay)
    }

    /// The steps of a loop, once the model agrees that it closes, is fair and ends no wait.
    pub(super) fn steps_of_loop<M: Model<Step = Step>>(
        &self,
        model: &M,
        found: &Loop,
        wait: &Wait<M>,
        fairness: Fairness,
    ) -> Result<Vec<Step>, Inconsistency> {
        let entry = self.state(model, found.entry as usize);
        let (mut here, mut taken) = (entry.clone(), Vec::new());
        let mut offers = FxHashMap::<Step, usize>::default();
        for &edge in &found.edges {
            let step = self.labels[edge];
            let target = self.state(model, self.graph.targets[edge] as usize);
            let (mut possible, mut leads_there) = (FxHashSet::default(), false);
            model.steps(&here, &mut |each, next| {
                possible.insert(each);
                leads_there |= each == step && *next == target;
            });
            if !leads_there || !(wait.during)(&here) || (wait.until)(&step) {
                return Err(Inconsistency::Loop);
            }
            possible.into_iter().for_each(|step| *offers.entry(step).or_default() += 1);
            taken.push(step);
            here = target;
        }
        for step in &taken {
            offers.remove(step);
        }
        let is_fair = match fairness {
            Fairness::None => true,
            Fairness::Weak => offers.values().all(|&offers| offers < taken.len()),
            Fairness::Strong => offers.is_empty(),
        };
        if is_fair && here == entry && !taken.is_empty() {
            Ok(taken)
        } else {
            Err(Inconsistency::Loop)
        }
    }

    /// Tries on a sample of states that the search saw the successors that the rules give. A model
    /// that packs too little would merge states, and hide the faults behind them.
    pub(super) fn audit<M: Model<Step = Step>>(&self, model: &M) -> Result<(), Inconsistency> {
        let expanded = self.expanded().min(self.store.len());
        let spread = (AUDITED..expanded).step_by(1 + expanded / AUDITED);
        let agrees = |number| {
            let (mut packer, mut seen) = (Packer::of_width(self.store.width()), Vec::new());
            model.expand(self.store.get(number), &mut packer, |step| seen.push(step));
            let stored = packer.words().chunks_exact(self.store.width());
            let (mut seen, mut agrees) = (seen.into_iter().zip(stored), true);
            model.steps(&self.state(model, number), &mut |step, next| {
                let is_same = |(seen, words)| seen == step && unpacked(model, words) == *next;
                agrees &= seen.next().is_some_and(is_same);
            });
            agrees && seen.next().is_none()
        };
        let is_sound = self.state(model, 0) == model.start()
            && (0..expanded.min(AUDITED)).chain(spread).all(agrees);
        if is_sound { Ok(()) } else { Err(Inconsistency::Packing) }
    }
}
