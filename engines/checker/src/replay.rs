//! Replays evidence through the model's own rules, before any of it is reported.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::Evidence;
use crate::inconsistency::Inconsistency;
use crate::model::{Actor, Claim, Fairness, Model, Move, Property, Wait};

/// Fails unless the trace is a run of the model that shows what it is said to show.
pub(crate) fn confirm<M: Model>(
    model: &M,
    property: &Property<M>,
    evidence: &Evidence<M::Step>,
) -> Result<(), Inconsistency> {
    let Some(trace) = &evidence.trace else {
        // One run cannot stand for several goals.
        let needs_none = matches!(&property.claim, Claim::Sometimes(goals) if goals.count() != 1);
        return (needs_none || !evidence.is_found).then_some(()).ok_or(Inconsistency::Replay);
    };
    let stem = trace.loop_from.unwrap_or(trace.moves.len());
    let (stem, cycle) = trace.moves.split_at_checked(stem).ok_or(Inconsistency::Loop)?;
    let end = stem.iter().try_fold(model.start(), |state, &taken| model.after(&state, taken));
    let end = end.ok_or(Inconsistency::Replay)?;
    if trace.loop_from.is_some() {
        let Claim::Eventually(waits, fairness) = &property.claim else {
            return Err(Inconsistency::Loop);
        };
        return starves(model, &end, cycle, waits, *fairness)
            .then_some(())
            .ok_or(Inconsistency::Loop);
    }
    let shows_it = match &property.claim {
        _ if !evidence.is_found => true,
        Claim::Sometimes(goals) => goals.any_met(&end),
        Claim::Eventually(waits, _) => {
            model.possible(&end).is_empty() && waits.iter().any(|wait| (wait.during)(&end))
        }
        // No one run shows that a goal is out of reach, or that there is no end of states.
        Claim::Recoverable(_) | Claim::Finite => true,
        Claim::Always(_) | Claim::NoDeadlock | Claim::NoError => {
            property.is_broken_in(model, &end, None)
        }
    };
    shows_it.then_some(()).ok_or(Inconsistency::Replay)
}

/// Whether a loop closes, is fair, and keeps somebody waiting all the way round.
fn starves<M: Model>(
    model: &M,
    entry: &M::State,
    cycle: &[Move<M::Step>],
    waits: &[Wait<M>],
    fairness: Fairness,
) -> bool {
    let (mut here, mut waiting) = (entry.clone(), Vec::from_iter(waits));
    let mut offers = FxHashMap::<Actor<M::Step>, usize>::default();
    for &taken in cycle {
        waiting.retain(|wait| (wait.during)(&here) && !(wait.until)(&taken.step));
        let able = model.possible(&here).into_iter().map(|step| Actor::of(model, step));
        for actor in FxHashSet::from_iter(able) {
            *offers.entry(actor).or_default() += 1;
        }
        let Some(next) = model.after(&here, taken) else { return false };
        here = next;
    }
    for taken in cycle {
        offers.remove(&Actor::of(model, taken.step));
    }
    let is_fair = match fairness {
        Fairness::None => true,
        Fairness::Weak => offers.values().all(|&offers| offers < cycle.len()),
        Fairness::Strong => offers.is_empty(),
    };
    is_fair && here == *entry && !cycle.is_empty() && !waiting.is_empty()
}
