//! Whether a loop with exact times can be repeated for ever.
//!
//! It can if it ends in the region in which it began (Alur and Dill), for the constants that its
//! own steps compare each clock with before they set it. The delays of later rounds may differ.

use crate::code::Condition;
use crate::network::Network;
use crate::state::State;
use crate::time::UNIT;
use crate::zones::{Constraint, Zone};

/// How a loop goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repetition {
    /// With the same delays.
    Exact,
    /// With other delays.
    Alike,
    /// With ever shorter delays, since a clock that is never set must stay below a bound.
    Converging,
}

/// `round` has the states of one round with an action in it, from its first to its first again.
pub(crate) fn repetition(
    network: &Network,
    kept: &Condition,
    round: &[State],
) -> Option<Repetition> {
    let (first, last) =
        (round.first()?, round.last().filter(|it| it.discrete == round[0].discrete)?);
    let rows = first.clocks.len();
    let (everything, mut is_set) = (Zone::everything(rows), vec![false; rows]);
    let (mut read, mut highest_reset) = (Vec::<(Constraint, [bool; 2])>::new(), 0);
    for pair in round.windows(2) {
        let (state, mut resets) = (&pair[0], Vec::new());
        let mut bounds =
            [network.invariant(&state.discrete), network.atoms(kept, &state.discrete)].concat();
        if state.now == pair[1].now {
            let all = network.transitions(&state.discrete, &|it| everything.meets(it));
            let taken = all
                .into_iter()
                .find(|it| state.satisfies(&it.when) && state.after(it) == pair[1])?;
            bounds.extend(taken.when);
            resets = taken.resets;
        }
        read.extend(bounds.into_iter().map(|it| (it, [is_set[it.x], is_set[it.y]])));
        for (clock, value) in resets {
            (is_set[clock], highest_reset) = (true, highest_reset.max(value));
        }
    }
    let mut limits = vec![-1; rows];
    for (bound, were_set) in read {
        let is_difference = bound.x != 0 && bound.y != 0;
        if is_difference
            && were_set == [false; 2]
            && first.satisfies(&[bound]) != last.satisfies(&[bound])
        {
            return None;
        }
        let limit =
            i64::from(bound.limit().abs()) + if is_difference { highest_reset.into() } else { 0 };
        for (clock, _) in [bound.x, bound.y].into_iter().zip(were_set).filter(|it| !it.1) {
            limits[clock] = limits[clock].max(limit * UNIT);
        }
    }
    let low =
        Vec::from_iter((1..rows).filter(|&it| first.clocks[it].min(last.clocks[it]) <= limits[it]));
    let order =
        |state: &State, a: usize, b: usize| (state.clocks[a] % UNIT).cmp(&(state.clocks[b] % UNIT));
    let is_alike = |&a: &usize| {
        first.clocks[a] / UNIT == last.clocks[a] / UNIT
            && low.iter().chain(&[0]).all(|&b| order(first, a, b) == order(last, a, b))
    };
    if low.iter().all(|&it| first.clocks[it] == last.clocks[it]) {
        Some(Repetition::Exact)
    } else if low.iter().all(|&it| is_set[it]) {
        low.iter().all(is_alike).then_some(Repetition::Alike)
    } else {
        low.iter().all(is_alike).then_some(Repetition::Converging)
    }
}
