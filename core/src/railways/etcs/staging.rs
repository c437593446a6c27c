//! Turns the shortest trace to a deadlock into a run that shows it. The checker moves one train
//! all its way before the next one starts, and counts no refusals.

use trackside_checker::Model;

use super::rules::{Act, Mission, State, Step};
use super::{Etcs, MAX_TRAINS};

impl Etcs {
    /// The trains set out together, run until they face each other, and are refused. There is
    /// none for a collision, whose order of steps is the fault.
    pub(super) fn staged_deadlock(&self, mut steps: Vec<Step>, end: &State) -> Option<Vec<Step>> {
        let mut end = *end;
        while !self.missions(&end).any(|mission| self.is_face_to_face(&end, &mission)) {
            let stranded = self.stranded(&end);
            let is_stranded = |step: &Step| stranded.iter().any(|it| it.train == step.train);
            let step = self.possible(&end).into_iter().find(is_stranded)?;
            end = self.after(&end, step)?;
            steps.push(step);
        }
        if self.collision(&end).is_some() {
            return None;
        }
        let mut refused = self.refused(&end);
        refused.sort_by_key(|mission| self.is_face_to_face(&end, mission));
        let refusals = refused.iter().map(|mission| Step { train: mission.train, act: Act::Wait });
        Some(self.in_turns(steps)?.into_iter().chain(refusals).collect())
    }

    fn is_face_to_face(&self, state: &State, mission: &Mission) -> bool {
        self.holder(state, mission).and_then(|other| self.holder(state, &other)) == Some(*mission)
    }

    /// The same steps, with the train that has had the fewest turns first wherever the rest can
    /// still follow.
    fn in_turns(&self, mut left: Vec<Step>) -> Option<Vec<Step>> {
        let (mut state, mut turns, mut run) = (self.start(), [0; MAX_TRAINS], Vec::new());
        while !left.is_empty() {
            let first_of = |(train, _)| left.iter().position(|step| step.train == train);
            let mut firsts: Vec<usize> = self.trains().filter_map(first_of).collect();
            firsts.sort_by_key(|&index| turns[left[index].train.index()]);
            let can_go_first = |&index: &usize| {
                let mut order =
                    left[index..=index].iter().chain(&left[..index]).chain(&left[index + 1..]);
                order.try_fold(state, |state, &step| self.after(&state, step)).is_some()
            };
            let index = firsts.into_iter().find(can_go_first)?;
            let step = left.remove(index);
            state = self.after(&state, step)?;
            turns[step.train.index()] += 1;
            run.push(step);
        }
        Some(run)
    }
}
