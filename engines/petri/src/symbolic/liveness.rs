//! Liveness: a net is live just if each terminal strongly connected component of its markings
//! enables every transition. A random walk leads into one, or near it.

use trackside_checker::{Dice, Evidence, Goals, LostStates};

use super::Question;
use crate::diagrams::{ALL, EMPTY, FORWARDS, Set};
use crate::engine::Marking;

/// How many tests of a transition a walk may take.
const WALK: usize = 500_000;

impl Question<'_> {
    /// A run after which some transition can never fire again. The goals are the transitions.
    pub fn liveness(&mut self, goals: &Goals<Marking>) -> Option<Evidence<u32>> {
        let (all, start) = (self.all, self.start.clone());
        if !self.census.dead.is_empty() || goals.count() == 0 {
            let mut evidence = Evidence::found(Vec::<u32>::new().into_iter().collect());
            evidence.lost = self.keeps_lost_states.then_some(LostStates::All);
            let evidence = evidence.because(goals.explain(self.census.dead.iter().copied()));
            return Some(if goals.count() == 0 { Evidence::none() } else { evidence });
        }
        let ends = self.space.disabled(ALL, all);
        let doomed = if ends == EMPTY { self.doomed()? } else { ends };
        if doomed == EMPTY {
            return Some(Evidence::none());
        }
        let (mut firings, _) = self.path(&start, FORWARDS, doomed)?;
        let markings = self.space.along(&start, &firings)?;
        let mut dead = match ends {
            EMPTY => self.dead_from(markings.last()?, self.patience)?,
            _ => (0..goals.count()).collect(),
        };
        // What is lost stays lost, so the point of no return is found by halving the run.
        let mut safe = 0;
        while safe + 1 < firings.len() {
            let middle = safe.midpoint(firings.len());
            match self.dead_from(&markings[middle], self.patience / 8) {
                Some(theirs) if theirs.is_empty() => safe = middle,
                Some(theirs) => {
                    firings.truncate(middle);
                    dead = theirs;
                }
                None => break,
            }
        }
        let evidence = Evidence::found(firings.into_iter().collect());
        (!dead.is_empty()).then(|| evidence.because(goals.explain(dead.into_iter())))
    }

    /// The transitions that can never fire from a marking on, if so much work tells.
    fn dead_from(&mut self, marking: &[u32], work: i64) -> Option<Vec<usize>> {
        let all = self.all;
        self.space.attempt(work, &mut |space| {
            let here = space.forest.single(marking);
            let later = space.reachable(here);
            if later == all { Vec::new() } else { space.census(later).dead }
        })
    }

    /// Some markings from which a transition can never fire, or none if the net is live.
    fn doomed(&mut self) -> Option<Set> {
        let (mut undecided, mut candidates) = (self.all, self.all);
        let mut dice = Dice::new(0, 0);
        while undecided != EMPTY {
            let mut marking = self.space.forest.member(candidates, &self.start);
            let events = &self.space.events;
            for _ in 0..(WALK / (events.chains.len() + marking.len())).min(3000) {
                let mut successors = events.successors(&marking);
                let pick = dice.below(successors.len() as u32) as usize;
                marking = successors.drain(..).nth(pick)?.1;
            }
            self.space.forest.work -= WALK as i64 / 4;
            let here = self.space.forest.single(&marking);
            let later = self.space.reachable(here);
            if later != self.all && !self.space.census(later).dead.is_empty() {
                return Some(later).filter(|_| !self.space.forest.is_spent());
            }
            // Whatever can come here can still enable every transition. What is left is closed
            // under firing.
            let earlier = self.space.can_reach(here, undecided);
            undecided = self.space.forest.minus(undecided, earlier);
            let deeper = self.space.forest.minus(later, earlier);
            candidates = if deeper == EMPTY { undecided } else { deeper };
            (!self.space.forest.is_spent()).then_some(())?;
        }
        Some(EMPTY)
    }
}
