//! Whether a run with exact times decides a query. No zone has a part in this.

use super::Formula;
use super::loops::repetition;
use crate::code::{Condition, Runner};
use crate::network::Network;
use crate::state::State;
use crate::time::NEVER;
use crate::zones::Constraint;

impl Formula {
    /// Whether the states of a run, with the index from which it repeats, are what decides it.
    pub fn is_shown_by(
        &self,
        network: &Network,
        states: &[State],
        loop_from: Option<usize>,
    ) -> bool {
        let Some(last) = states.last().filter(|it| it.error.is_none()) else { return false };
        let is_true = |condition, state: &State| network.is_true(condition, state) == Ok(true);
        let Some(path) = &self.path else {
            return loop_from.is_none() && self.moment.as_ref().is_some_and(|it| is_true(it, last));
        };
        let longest = network.longest_delay(last);
        let only_waits = loop_from
            .is_some_and(|entry| states[entry..].windows(2).all(|it| it[0].now < it[1].now));
        let is_maximal = match loop_from {
            Some(entry) if !only_waits => repetition(network, path, &states[entry..]).is_some(),
            _ => {
                (if only_waits { longest == NEVER } else { network.is_deadlocked(last) })
                    && self.moments(network, last, longest).iter().all(|it| is_true(path, it))
            }
        };
        // Backwards from the end, for as long as the path's condition is true.
        for (index, state) in states.iter().enumerate().rev().filter(|_| is_maximal) {
            let delay = states.get(index + 1).map_or(0, |next| next.now - state.now);
            for moment in self.moments(network, state, delay).iter().rev() {
                if !is_true(path, moment) {
                    return false;
                }
                let is_before_loop = loop_from.is_none_or(|entry| index <= entry);
                if is_before_loop && self.moment.as_ref().is_some_and(|it| is_true(it, moment)) {
                    return true;
                }
            }
        }
        is_maximal && self.moment.is_none()
    }

    /// In order, the ends of a delay and both sides of each moment in it at which a truth may change.
    fn moments(&self, network: &Network, state: &State, delay: i64) -> Vec<State> {
        let mut ticks = vec![0];
        for bound in self.conditions().flat_map(|it| network.atoms(it, &state.discrete)) {
            let upper = if bound.is_lower() { bound.negated() } else { bound };
            let edge = upper.most() - state.clocks[upper.x];
            for tick in [edge, edge + 1]
                .into_iter()
                .filter(|it| upper.is_upper() && (0..=delay).contains(it))
            {
                if let Err(at) = ticks.binary_search(&tick) {
                    ticks.insert(at, tick);
                }
            }
        }
        ticks.into_iter().map(|tick| state.delayed(tick)).collect()
    }
}

impl Network {
    /// Bounds whose truth settles that of a condition, in one discrete state.
    pub fn atoms(&self, condition: &Condition, state: &[i32]) -> Vec<Constraint> {
        let (mut comparisons, mut atoms) = (Vec::new(), Vec::new());
        condition.comparisons(&mut comparisons);
        // One that has no value here is either not asked, or found out when it is.
        atoms.extend(
            comparisons
                .into_iter()
                .filter_map(|it| Runner::new(&self.code, state).constraint(it).ok()),
        );
        if condition.has_deadlock() {
            atoms.extend(self.lively(state, &|_| true).concat());
        }
        atoms
    }

    /// Convex sets that together hold the clock values from which a step is possible, now or later.
    pub fn lively(&self, state: &[i32], feasible: crate::rules::Feasible) -> Vec<Vec<Constraint>> {
        let (invariant, is_frozen) = (self.invariant(state), self.is_frozen(state));
        let past = |when: Vec<Constraint>| {
            if is_frozen { when } else { Constraint::past(&[&when[..], &invariant].concat()) }
        };
        self.unranked(state, feasible).into_iter().map(|it| past(it.when)).collect()
    }
}
