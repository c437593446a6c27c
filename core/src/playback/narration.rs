//! Puts the checker's findings into the model's own words.

use trackside_checker::formula::Shape;
use trackside_checker::{Claim, Fairness, Finding, Inconsistency, Move, Property, Verdict};

use super::playable::{Moment, Playable};
use super::run::Told;
use crate::scene::Trouble;
use crate::words::{listed, quoted};

/// The name of a move in saved runs. A step's later outcomes are `NAME #2` and so on.
pub(super) fn name_of<M: Playable>(model: &M, taken: Move<M::Step>) -> String {
    let name = model.name(taken.step);
    if taken.outcome == 0 { name } else { format!("{name} #{}", taken.outcome + 1) }
}

pub(super) fn move_named<M: Playable>(
    model: &M,
    state: &M::State,
    name: &str,
) -> Option<Move<M::Step>> {
    model.named(state, name).map(Move::from).or_else(|| {
        let (step, outcome) = name.rsplit_once(" #")?;
        Some(Move::new(model.named(state, step)?, outcome.parse::<u32>().ok()?.checked_sub(1)?))
    })
}

pub(super) fn told<M: Playable>(model: &M, before: &Moment<M>, taken: Move<M::Step>) -> Told {
    let mut text = model.tell(before, taken.step);
    text.extend((taken.outcome > 0).then(|| format!(" (outcome {})", taken.outcome + 1)));
    Told { text, step: name_of(model, taken) }
}

pub(super) fn visible_trouble<M: Playable>(model: &M, now: &Moment<M>) -> Option<Trouble> {
    let error = || model.error(&now.state).map(|error| Trouble::new("Error", error));
    let deadlock = || Trouble::new("Deadlock", "No step is possible.");
    model.trouble(now).or_else(error).or_else(|| model.is_deadlocked(&now.state).then(deadlock))
}

/// Plays a finding's trace to tell each step, and adds what can be seen at its end.
pub(super) fn tell<M: Playable>(
    model: &M,
    properties: &[Property<M>],
    mut finding: Finding<Move<M::Step>>,
) -> Finding<Told> {
    let Some(trace) = finding.trace.take() else { return finding.with_trace(None) };
    let (mut now, mut in_loop, mut steps) = (Moment::start(model), Vec::new(), Vec::new());
    for &taken in &trace {
        if finding.loop_from.is_some_and(|start| now.count >= start) {
            in_loop.push(now.clone());
        }
        steps.push(told(model, &now, taken));
        if !now.advance(model, taken) {
            return Finding::unknown(&finding.name, &finding.title).because(Inconsistency::Replay);
        }
    }

    let more = match finding.loop_from {
        Some(start) => {
            let taken: Vec<_> = trace.iter().skip(start).map(|taken| taken.step).collect();
            let property = properties.iter().find(|property| property.name == finding.name);
            property.and_then(|property| why_fair(model, property, &in_loop, &taken))
        }
        None if finding.verdict == Verdict::Violated => {
            visible_trouble(model, &now).map(|trouble| trouble.explanation)
        }
        None => None,
    };
    let mut sentences: Vec<String> = finding.reason.take().into_iter().chain(more).collect();
    sentences.dedup();
    finding.reason = (!sentences.is_empty()).then(|| sentences.join(" "));
    finding.with_trace(Some(steps))
}

/// Why a loop that starves somebody still counts.
fn why_fair<M: Playable>(
    model: &M,
    property: &Property<M>,
    moments: &[Moment<M>],
    taken: &[M::Step],
) -> Option<String> {
    let fairness = match &property.claim {
        Claim::Eventually(_, fairness) => *fairness,
        Claim::Formula(claim) if claim.formula().shape() == Shape::Ltl => claim.fairness(),
        Claim::Formula(_) => return Some("CTL knows no fairness, so any loop counts.".to_owned()),
        _ => return None,
    };

    let has_its_turn = |step| {
        let is_same_process = |&other: &M::Step| model.process(other) == model.process(step);
        taken.contains(&step)
            || (model.process(step).is_some() && taken.iter().any(is_same_process))
    };
    let mut passed_over: Vec<(M::Step, String)> = Vec::new();
    for moment in moments {
        for step in model.possible(&moment.state) {
            if !has_its_turn(step) && !passed_over.iter().any(|(other, _)| *other == step) {
                passed_over.push((step, quoted(&model.tell(moment, step))));
            }
        }
    }
    let examples = listed(passed_over.iter().take(2).map(|(_, text)| text), "or");
    Some(match fairness {
        Fairness::None => "Without fairness, any loop counts.".to_owned(),
        _ if passed_over.is_empty() => {
            "The loop is fair: it takes every step that is ever possible in it.".to_owned()
        }
        _ => format!(
            "The loop is weakly fair: what it never takes, such as {examples}, is possible only \
             now and then."
        ),
    })
}
