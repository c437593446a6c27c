//! Turns stored states back into steps, by asking the model again.

use super::graph::Walk;
use super::search::Search;
use crate::engine::Trace;
use crate::inconsistency::Inconsistency;
use crate::model::{Model, Move};
use crate::pack::{Packer, Unpacker};

/// So many states from the start are audited, and as many again from all over the space.
const AUDITED: usize = 64;

impl<Step: Copy + Eq> Search<Step> {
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

    /// The steps of that path.
    pub fn trace_to<M>(&self, model: &M, number: usize) -> Result<Trace<Step>, Inconsistency>
    where
        M: Model<Step = Step>,
    {
        let path = self.path_to(number);
        path.windows(2).map(|pair| self.move_between(model, pair[0], pair[1])).collect()
    }

    /// The first step that leads from one state to another.
    pub fn move_between<M>(
        &self,
        model: &M,
        from: usize,
        to: usize,
    ) -> Result<Move<Step>, Inconsistency>
    where
        M: Model<Step = Step>,
    {
        self.first_move(model, from, to, None)
    }

    /// The step on an edge of the graph, from the state that the edge leaves.
    pub(super) fn move_along<M>(
        &self,
        model: &M,
        from: u32,
        edge: usize,
    ) -> Result<Move<Step>, Inconsistency>
    where
        M: Model<Step = Step>,
    {
        let to = self.graph.targets[edge];
        self.first_move(model, from as usize, to as usize, self.labels.get(edge).copied())
    }

    pub(super) fn trace_along<M: Model<Step = Step>>(
        &self,
        model: &M,
        walk: &Walk,
    ) -> Result<Trace<Step>, Inconsistency> {
        let states = [0].into_iter().chain(walk.edges.iter().map(|&edge| self.graph.targets[edge]));
        let moves = states.zip(&walk.edges).map(|(from, &edge)| self.move_along(model, from, edge));
        Ok(Trace { moves: moves.collect::<Result<_, _>>()?, loop_from: walk.loop_from })
    }

    fn first_move<M: Model<Step = Step>>(
        &self,
        model: &M,
        from: usize,
        to: usize,
        wanted: Option<Step>,
    ) -> Result<Move<Step>, Inconsistency> {
        let (target, mut earlier, mut found) = (self.state(model, to), Vec::new(), None);
        model.steps(&self.state(model, from), &mut |step, next| {
            if found.is_none() && wanted.is_none_or(|wanted| wanted == step) && *next == target {
                let outcome = earlier.iter().filter(|&&other| other == step).count();
                found = Some(Move::new(step, outcome as u32));
            }
            earlier.push(step);
        });
        found.ok_or(Inconsistency::Replay)
    }

    /// Tries on a sample of states that the search saw the successors that the rules give. A model
    /// that packs too little would merge states, and hide the faults behind them.
    pub(super) fn audit<M: Model<Step = Step>>(&self, model: &M) -> Result<(), Inconsistency> {
        let expanded = self.frontier().start.min(self.count());
        let spread = (AUDITED..expanded).step_by(1 + expanded / AUDITED);
        let agrees = |number| {
            let (mut packer, mut seen) = (Packer::of_width(self.store.width()), Vec::new());
            model.expand(self.words(number), &mut packer, |step| seen.push(step));
            let stored = packer.words().chunks_exact(self.store.width());
            let (mut seen, mut agrees) = (seen.into_iter().zip(stored), true);
            model.steps(&self.state(model, number), &mut |step, next| {
                let is_same =
                    |(seen, words)| seen == step && model.unpack(&mut Unpacker::of(words)) == *next;
                agrees &= seen.next().is_some_and(is_same);
            });
            agrees && seen.next().is_none()
        };
        let is_sound = self.state(model, 0) == model.start()
            && (0..expanded.min(AUDITED)).chain(spread).all(agrees);
        is_sound.then_some(()).ok_or(Inconsistency::Packing)
    }
}
