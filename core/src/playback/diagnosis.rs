//! Says what is wrong with a moment, and when it could last have been put right.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use trackside_checker::{LostStates, Move, Report};

use super::history::History;
use super::narration::{told, visible_trouble};
use super::playable::{Moment, Playable, after, numbered};
use super::run::{LastChance, Told};
use crate::scene::Trouble;

/// How many states to look through for the visible end of a lost run.
const LOOK_AHEAD: usize = 300;

/// The points of no return that a check has found.
#[derive(Default)]
pub(super) struct PointsOfNoReturn(Vec<LostProperty>);

struct LostProperty {
    name: String,
    title: String,
    states: LostStates,
}

impl From<&Report<Told>> for PointsOfNoReturn {
    fn from(report: &Report<Told>) -> Self {
        let lost = report.properties.iter().filter_map(|finding| {
            // What is lost from the start has no point of no return.
            let states = finding.lost.clone().filter(|states| *states != LostStates::All)?;
            Some(LostProperty { name: finding.name.clone(), title: finding.title.clone(), states })
        });
        Self(lost.collect())
    }
}

impl PointsOfNoReturn {
    /// The title of a property that is lost in a state.
    fn lost<M: Playable>(&self, model: &M, state: &M::State) -> Option<&str> {
        self.0.iter().find(|lost| lost.states.contains(model, state)).map(|lost| &*lost.title)
    }

    pub fn has_broken<M: Playable>(&self, model: &M, state: &M::State, name: &str) -> bool {
        let lost = self.0.iter().find(|lost| lost.name == name).map(|lost| &lost.states);
        model.properties().iter().any(|it| it.name == name && it.is_broken_in(model, state, lost))
    }

    pub fn is_fatal<M: Playable>(&self, model: &M, state: &M::State, taken: Move<M::Step>) -> bool {
        !self.0.is_empty()
            && self.lost(model, state).is_none()
            && after(model, state, taken).is_some_and(|next| self.lost(model, &next).is_some())
    }

    pub fn trouble<M: Playable>(&self, model: &M, now: &Moment<M>) -> Option<Trouble> {
        visible_trouble(model, now).or_else(|| {
            let lost =
                format!("“{}” is lost, whatever happens now.", self.lost(model, &now.state)?);
            let explanation = match nearest_trouble(model, now) {
                Some(end) => format!("{lost} It can end like this: {}", end.explanation),
                None => lost,
            };
            Some(Trouble::new("Past the point of no return", explanation))
        })
    }

    /// A lost run stays lost, so bisection finds the step.
    pub fn last_chance<M: Playable>(&self, model: &M, history: &History<M>) -> Option<LastChance> {
        self.lost(model, &history.end().state)?;
        let (mut safe, mut lost) = (0, history.steps().len());
        while safe + 1 < lost {
            let middle = safe.midpoint(lost);
            match self.lost(model, &history.moment(model, middle).state) {
                Some(_) => lost = middle,
                None => safe = middle,
            }
        }
        let then = history.moment(model, safe);
        let taken = *history.steps().get(safe)?;
        let choices = numbered(model.choices(&then.state));
        let saving = choices.filter(|&step| {
            after(model, &then.state, step).is_some_and(|next| {
                self.lost(model, &next).is_none() && !self.is_fatal_again(model, next, taken)
            })
        });
        Some(LastChance {
            at: safe,
            taken: told(model, &then, taken).text,
            saving: saving.map(|step| told(model, &then, step)).collect(),
        })
    }

    /// Whether a step is still fatal as soon as it is possible again, so that the way to this
    /// state has only put the choice off.
    fn is_fatal_again<M: Playable>(&self, model: &M, state: M::State, step: Move<M::Step>) -> bool {
        let (mut seen, mut level) = (FxHashSet::default(), vec![state]);
        while !level.is_empty() && seen.len() < LOOK_AHEAD {
            if level.iter().any(|state| after(model, state, step).is_some()) {
                return level.iter().any(|state| self.is_fatal(model, state, step));
            }
            for state in std::mem::take(&mut level) {
                model.steps(&state, &mut |_, next| {
                    if seen.len() < LOOK_AHEAD
                        && self.lost(model, next).is_none()
                        && seen.insert(model.packed(next))
                    {
                        level.push(next.clone());
                    }
                });
            }
        }
        false
    }
}

fn nearest_trouble<M: Playable>(model: &M, now: &Moment<M>) -> Option<Trouble> {
    let (mut seen, mut queue) = (FxHashSet::default(), VecDeque::from([now.clone()]));
    while let Some(moment) = queue.pop_front() {
        if let Some(trouble) = model.trouble(&moment) {
            return Some(trouble);
        }
        for step in numbered(model.possible(&moment.state)) {
            if seen.len() >= LOOK_AHEAD {
                break;
            }
            let mut next = moment.clone();
            if next.advance(model, step) && seen.insert(model.packed(&next.state)) {
                queue.push_back(next);
            }
        }
    }
    None
}
