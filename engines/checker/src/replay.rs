//! Replays evidence through the model's own rules, before any of it is reported.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::{Evidence, Trace};
use crate::formula::{Node, Shape};
use crate::inconsistency::Inconsistency;
use crate::model::{Actor, Buchi, Claim, Claimed, Fairness, Model, Move, Native, Property};
use crate::report::Part;
use crate::words::{printable, shortened};

/// Fails unless the trace is a run of the model that shows what it is said to show. For a formula
/// it gives the truth of its parts on the way.
pub(crate) fn confirm<M: Model>(
    model: &M,
    property: &Property<M>,
    evidence: &Evidence<M::Step>,
) -> Result<Vec<Part>, Inconsistency> {
    let Some(trace) = &evidence.trace else {
        // One run cannot stand for several goals, or for all runs.
        let needs_none = match &property.claim {
            Claim::Sometimes(goals) => goals.count() != 1,
            Claim::Formula(claim) => matches!(claim.formula().shape(), Shape::Ctl | Shape::Start),
            _ => false,
        };
        return (needs_none || !evidence.is_found).then(Vec::new).ok_or(Inconsistency::Replay);
    };
    if let Claim::Formula(claim) = &property.claim {
        return confirm_formula(model, claim, evidence).ok_or(Inconsistency::Replay);
    }
    if let Claim::Never(automaton) = &property.claim {
        return confirm_accepted(model, automaton, trace).ok_or(Inconsistency::Replay);
    }
    if let Claim::Native(claim) = &property.claim {
        return confirm_native(model, claim, trace).ok_or(Inconsistency::Replay);
    }
    let stem = trace.loop_from.unwrap_or(trace.moves.len());
    let (stem, cycle) = trace.moves.split_at_checked(stem).ok_or(Inconsistency::Loop)?;
    let end = stem.iter().try_fold(model.start(), |state, &taken| model.after(&state, taken));
    let end = end.ok_or(Inconsistency::Replay)?;
    if trace.loop_from.is_some() {
        let Claim::Eventually(waits, fairness) = &property.claim else {
            return Err(Inconsistency::Loop);
        };
        let mut waiting = Vec::from_iter(waits);
        let is_fair = is_fair_loop(model, &end, cycle, *fairness, |state, step| {
            waiting.retain(|wait| (wait.during)(state) && !(wait.until)(step));
        });
        return (is_fair && !waiting.is_empty()).then(Vec::new).ok_or(Inconsistency::Loop);
    }
    let shows_it = match &property.claim {
        _ if !evidence.is_found => true,
        Claim::Sometimes(goals) => goals.any_met(&end),
        Claim::Eventually(waits, _) => {
            model.possible(&end).is_empty() && waits.iter().any(|wait| (wait.during)(&end))
        }
        // No one run shows that a goal is out of reach, or that there is no end of states.
        Claim::Recoverable(_) | Claim::Finite => true,
        _ => property.is_broken_in(model, &end, None),
    };
    shows_it.then(Vec::new).ok_or(Inconsistency::Replay)
}

/// A run as claims see it, without its [transient](Model::is_transient) states.
struct Seen<State> {
    states: Vec<State>,
    /// The moment of each in the whole run.
    moments: Vec<usize>,
    loop_from: Option<usize>,
}

/// Fails unless a trace is a run whose loop, if it has one, closes and is fair.
fn seen<M: Model>(model: &M, trace: &Trace<M::Step>, fairness: Fairness) -> Option<Seen<M::State>> {
    let mut here = model.start();
    let (mut states, mut moments) = (vec![here.clone()], vec![0]);
    for (before, &taken) in trace.moves.iter().enumerate() {
        here = model.after(&here, taken)?;
        if !model.is_transient(&here) {
            states.push(here.clone());
            moments.push(before + 1);
        }
    }
    let mut loop_from = None;
    if let Some(start) = trace.loop_from {
        let entry = *loop_from.insert(moments.binary_search(&start).ok()?);
        is_fair_loop(model, &states[entry], &trace.moves[start..], fairness, |_, _| ())
            .then_some(())?;
    }
    (!model.is_transient(&here)).then_some(Seen { states, moments, loop_from })
}

fn confirm_native<M: Model>(
    model: &M,
    claim: &Native<M::State>,
    trace: &Trace<M::Step>,
) -> Option<Vec<Part>> {
    let mut states = vec![model.start()];
    for &taken in &trace.moves {
        states.push(model.after(states.last()?, taken)?);
    }
    let has_room = trace.loop_from.is_none_or(|entry| entry < trace.moves.len());
    (has_room && (claim.is_shown_by)(&states, trace.loop_from)).then(Vec::new)
}

fn confirm_accepted<M: Model>(
    model: &M,
    automaton: &Buchi<M::State>,
    trace: &Trace<M::Step>,
) -> Option<Vec<Part>> {
    let Seen { states, loop_from, .. } = seen(model, trace, automaton.fairness)?;
    let last = states.len() - 1;
    let (stem, cycle) = match loop_from {
        Some(entry) => states[..last].split_at(entry),
        None if automaton.stutters && model.possible(&states[last]).is_empty() => {
            states.split_at(last)
        }
        None => states.split_at(last + 1),
    };
    automaton.accepts(stem, cycle).then(Vec::new)
}

fn confirm_formula<M: Model>(
    model: &M,
    claim: &Claimed<M::State>,
    evidence: &Evidence<M::Step>,
) -> Option<Vec<Part>> {
    let (trace, formula) = (evidence.trace.as_ref()?, claim.formula());
    let shape = formula.shape();
    let fairness = if shape == Shape::Ltl { claim.fairness() } else { Fairness::None };
    let Seen { states, moments, loop_from } = seen(model, trace, fairness)?;
    let last = states.len() - 1;
    let when_seen = |truth: &[bool]| moments.iter().map(|&it| truth.get(it).copied()).collect();
    let in_states =
        |node| states.iter().map(|state| claim.truth(node, state) == Ok(true)).collect::<Vec<_>>();
    let along = |node: Node| match shape {
        _ if !formula.is_temporal(node) => Some(in_states(node)),
        // A loop's last moment is its first again, so the one after it is its second.
        Shape::Ltl => {
            Some(formula.along(node, last + 1, loop_from.map_or(last, |it| it + 1), &in_states))
        }
        Shape::Ctl => {
            evidence.truths.iter().find(|it| it.0 == node).and_then(|it| when_seen(&it.1))
        }
        _ => {
            (node == formula.root()).then(|| vec![matches!(shape, Shape::Reachable(..)); last + 1])
        }
    };
    let shows_it = match shape {
        Shape::Never(node, is_so) | Shape::Reachable(node, is_so) => {
            claim.truth(node, &states[last]) == Ok(is_so)
        }
        Shape::Ltl => {
            (trace.loop_from.is_some() || model.possible(&states[last]).is_empty())
                && !along(formula.root())?[0]
        }
        // What the engine saw of each atom must be what the replay sees.
        _ => evidence.truths.iter().all(|(node, truth)| {
            formula.is_temporal(*node) || when_seen(truth) == Some(in_states(*node))
        }),
    };
    let part = |(node, level)| {
        let truth = along(node)?;
        let changes = (0..truth.len()).filter(|&at| truth[at] != (at > 0 && truth[at - 1]));
        let changes = changes.map(|at| moments[at]).collect();
        Some(Part { text: printable(&shortened(formula.text_of(node), 200)), level, changes })
    };
    shows_it.then(|| formula.outline().into_iter().filter_map(part).collect())
}

/// Whether a loop closes and is fair. `watch` is shown each state of it, with the step taken there.
fn is_fair_loop<M: Model>(
    model: &M,
    entry: &M::State,
    cycle: &[Move<M::Step>],
    fairness: Fairness,
    mut watch: impl FnMut(&M::State, &M::Step),
) -> bool {
    let (mut here, mut offers) = (entry.clone(), FxHashMap::<Actor<M::Step>, usize>::default());
    let mut visits = 0;
    for &taken in cycle {
        watch(&here, &taken.step);
        if !model.is_transient(&here) {
            visits += 1;
            let able = model.possible(&here).into_iter().map(|step| Actor::of(model, step));
            for actor in FxHashSet::from_iter(able) {
                *offers.entry(actor).or_default() += 1;
            }
        }
        let Some(next) = model.after(&here, taken) else { return false };
        here = next;
    }
    for taken in cycle {
        for partner in model.partners(taken.step) {
            offers.remove(&Actor::Process(partner));
        }
        offers.remove(&Actor::of(model, taken.step));
    }
    let is_fair = match fairness {
        Fairness::None => true,
        Fairness::Weak => offers.values().all(|&offers| offers < visits),
        Fairness::Strong => offers.is_empty(),
    };
    is_fair && here == *entry && !cycle.is_empty()
}
