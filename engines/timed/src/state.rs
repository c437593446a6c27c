//! States with exact clock values, and what the rules allow in one.

use crate::code::{Condition, Runner};
use crate::network::Network;
use crate::rules::Transition;
use crate::time::{NEVER, Time};
use crate::zones::Constraint;

/// A moment of a run: locations, variables and exact clock values.
///
/// It also knows the time since the start, which does not count when two are compared.
#[derive(Clone, Debug)]
pub struct State {
    pub(crate) discrete: Vec<i32>,
    /// In ticks, from clock 0.
    pub(crate) clocks: Vec<i64>,
    pub(crate) now: i64,
    /// A step that fails changes nothing but this.
    pub(crate) error: Option<String>,
}

/// The least and the most ticks of a delay, both included.
pub(crate) type Window = (i64, i64);

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        (&self.discrete, &self.clocks, self.error.is_some())
            == (&other.discrete, &other.clocks, other.error.is_some())
    }
}

impl State {
    /// The time since the start.
    pub fn time(&self) -> Time {
        Time(self.now)
    }

    pub(crate) fn satisfies(&self, bounds: &[Constraint]) -> bool {
        bounds.iter().all(|it| it.allows(self.clocks[it.x] - self.clocks[it.y]))
    }

    /// The delays of at most `longest` after which the clocks are within these bounds.
    pub(crate) fn window(&self, bounds: &[Constraint], longest: i64) -> Option<Window> {
        let (mut least, mut most) = (0, longest);
        for &it in bounds {
            if it.is_upper() {
                most = most.min(it.most() - self.clocks[it.x]);
            } else if it.is_lower() {
                least = least.max(-it.most() - self.clocks[it.y]);
            } else if !self.satisfies(&[it]) {
                return None;
            }
        }
        (least <= most).then_some((least, most))
    }

    pub(crate) fn delayed(&self, ticks: i64) -> Self {
        let mut later = self.clone();
        later.clocks[1..].iter_mut().chain([&mut later.now]).for_each(|it| *it += ticks);
        later
    }

    pub(crate) fn after(&self, transition: &Transition) -> Self {
        if transition.error.is_some() {
            return Self { error: transition.error.clone(), ..self.clone() };
        }
        let mut clocks = self.clocks.clone();
        for &(clock, value) in &transition.resets {
            clocks[clock] = Time::whole(value as u32).0;
        }
        Self { discrete: transition.next.clone(), clocks, now: self.now, error: None }
    }
}

impl Network {
    pub fn first_state(&self) -> State {
        State {
            discrete: self.start.clone(),
            clocks: vec![0; self.code.rows()],
            now: 0,
            error: None,
        }
    }

    /// In ticks. It is [`NEVER`] if time can pass for ever.
    pub fn longest_delay(&self, state: &State) -> i64 {
        if state.error.is_some() || self.is_frozen(&state.discrete) {
            return 0;
        }
        state.window(&self.invariant(&state.discrete), NEVER).map_or(0, |it| it.1)
    }

    pub fn after_delay(&self, state: &State, Time(ticks): Time) -> Option<State> {
        let is_allowed =
            (1..=self.longest_delay(state)).contains(&ticks) && state.now + ticks < NEVER;
        is_allowed.then(|| state.delayed(ticks))
    }

    /// The transitions that are possible now or after a delay of at most `longest`, and when.
    pub fn upcoming(&self, state: &State, longest: i64) -> Vec<(Transition, Window)> {
        if state.error.is_some() {
            return Vec::new();
        }
        let all =
            self.transitions(&state.discrete, &|bounds| state.window(bounds, longest).is_some());
        all.into_iter()
            .filter_map(|it| state.window(&it.when, longest).map(|window| (it, window)))
            .collect()
    }

    /// Whether no step is possible, now or after any delay that is allowed.
    pub fn is_deadlocked(&self, state: &State) -> bool {
        state.error.is_none() && self.upcoming(state, self.longest_delay(state)).is_empty()
    }

    /// The error is the end of a sentence.
    pub fn is_true(&self, condition: &Condition, state: &State) -> Result<bool, String> {
        let runner = || Runner::new(&self.code, &state.discrete);
        Ok(match condition {
            Condition::Data(expr) => runner().value(expr)? != 0,
            Condition::Clocks(comparison) => state.satisfies(&[runner().constraint(comparison)?]),
            Condition::Deadlock(is_so) => self.is_deadlocked(state) == *is_so,
            Condition::All(parts) | Condition::Any(parts) => {
                let is_all = matches!(condition, Condition::All(_));
                for part in parts {
                    if self.is_true(part, state)? != is_all {
                        return Ok(!is_all);
                    }
                }
                is_all
            }
        })
    }
}
