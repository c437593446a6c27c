//! Says what is wrong with a moment, and when it could last have been put right.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::history::History;
use super::{LastChance, Told};
use crate::check::{Doom, Report};
use crate::model::{Claim, Property};
use crate::pack::packed;
use crate::railway::{Moment, Railway};
use crate::scene::Trouble;

/// How many states to look through for the visible end of a doomed run.
const LOOK_AHEAD: usize = 300;

/// The points of no return that a check has found.
#[derive(Default)]
pub(super) struct Foresight {
    /// The title of each lost property, and where it is lost.
    dooms: Vec<(String, Doom)>,
}

impl From<&Report<Told>> for Foresight {
    fn from(report: &Report<Told>) -> Self {
        // What is lost from the start has no point of no return.
        let dooms = report.properties.iter().filter_map(|finding| match &finding.doom {
            None | Some(Doom::Everywhere) => None,
            Some(doom) => Some((finding.title.clone(), doom.clone())),
        });
        Self { dooms: dooms.collect() }
    }
}

impl Foresight {
    fn lost<R: Railway>(&self, railway: &R, state: &R::State) -> Option<&str> {
        self.dooms.iter().find(|(_, doom)| doom.covers(railway, state)).map(|(title, _)| &**title)
    }

    pub fn has_broken<R: Railway>(&self, railway: &R, state: &R::State, name: &str) -> bool {
        let property = railway.properties().into_iter().find(|property| property.name == name);
        property.is_some_and(|Property { title, claim, .. }| match claim {
            Claim::Always(good) => !good(state),
            Claim::NoDeadlock => railway.is_deadlocked(state),
            _ => self.dooms.iter().any(|(lost, doom)| lost == title && doom.covers(railway, state)),
        })
    }

    pub fn is_fatal<R: Railway>(&self, railway: &R, state: &R::State, step: R::Step) -> bool {
        !self.dooms.is_empty()
            && self.lost(railway, state).is_none()
            && railway.play(state, step).is_some_and(|next| self.lost(railway, &next).is_some())
    }

    pub fn trouble<R: Railway>(&self, railway: &R, now: &Moment<R>) -> Option<Trouble> {
        visible_trouble(railway, now).or_else(|| {
            let lost =
                format!("“{}” is lost, whatever happens now.", self.lost(railway, &now.state)?);
            let explanation = match nearest_trouble(railway, now) {
                Some(end) => format!("{lost} It can end like this: {}", end.explanation),
                None => lost,
            };
            Some(Trouble::new("Past the point of no return", explanation))
        })
    }

    /// A doomed run stays doomed, so bisection finds the step.
    pub fn last_chance<R: Railway>(&self, railway: &R, history: &History<R>) -> Option<LastChance> {
        self.lost(railway, &history.end().state)?;
        let (mut safe, mut doomed) = (0, history.steps().len());
        while safe + 1 < doomed {
            let middle = safe.midpoint(doomed);
            match self.lost(railway, &history.moment(railway, middle).state) {
                Some(_) => doomed = middle,
                None => safe = middle,
            }
        }
        let then = history.moment(railway, safe);
        let taken = *history.steps().get(safe)?;
        let choices = railway.choices(&then.state).into_iter();
        let saving = choices.filter(|&step| {
            railway.play(&then.state, step).is_some_and(|next| {
                self.lost(railway, &next).is_none() && !self.is_fatal_again(railway, next, taken)
            })
        });
        Some(LastChance {
            at: safe,
            taken: railway.tell(&then, taken),
            saving: saving.map(|step| Told::new(railway, &then, step)).collect(),
        })
    }

    /// Whether a step is still fatal as soon as it is possible again, so that the way to this
    /// state has only put the choice off.
    fn is_fatal_again<R: Railway>(&self, railway: &R, state: R::State, step: R::Step) -> bool {
        let (mut seen, mut level) = (FxHashSet::default(), vec![state]);
        while !level.is_empty() && seen.len() < LOOK_AHEAD {
            if level.iter().any(|state| railway.play(state, step).is_some()) {
                return level.iter().any(|state| self.is_fatal(railway, state, step));
            }
            for state in std::mem::take(&mut level) {
                railway.steps(&state, &mut |_, next| {
                    if seen.len() < LOOK_AHEAD
                        && self.lost(railway, next).is_none()
                        && seen.insert(packed(railway, next))
                    {
                        level.push(next.clone());
                    }
                });
            }
        }
        false
    }
}

pub(super) fn visible_trouble<R: Railway>(railway: &R, now: &Moment<R>) -> Option<Trouble> {
    let deadlock = || Trouble::new("Deadlock", "No step is possible.");
    railway.trouble(now).or_else(|| railway.is_deadlocked(&now.state).then(deadlock))
}

fn nearest_trouble<R: Railway>(railway: &R, now: &Moment<R>) -> Option<Trouble> {
    let (mut seen, mut queue) = (FxHashSet::default(), VecDeque::from([now.clone()]));
    while let Some(moment) = queue.pop_front() {
        if let Some(trouble) = railway.trouble(&moment) {
            return Some(trouble);
        }
        for step in railway.possible(&moment.state) {
            if seen.len() >= LOOK_AHEAD {
                break;
            }
            let mut next = moment.clone();
            if next.advance(railway, step) && seen.insert(packed(railway, &next.state)) {
                queue.push_back(next);
            }
        }
    }
    None
}
