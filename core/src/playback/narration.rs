//! Puts the checker's findings into the railway's own words.

use super::Told;
use super::diagnosis::visible_trouble;
use crate::check::{Finding, Inconsistency, Verdict};
use crate::model::{Claim, Fairness};
use crate::railway::{Moment, Railway};
use crate::words::{listed, quoted};

impl Told {
    pub(super) fn new<R: Railway>(railway: &R, before: &Moment<R>, step: R::Step) -> Self {
        Self { text: railway.tell(before, step), step: railway.name(step) }
    }
}

/// Replays a finding's trace to tell each step, and adds what can be seen at its end.
pub(super) fn tell<R: Railway>(railway: &R, mut finding: Finding<R::Step>) -> Finding<Told> {
    let Some(trace) = finding.trace.take() else { return finding.with_trace(None) };
    let mut now = Moment::start(railway);
    let mut in_loop = Vec::new();
    let mut told = Vec::new();
    for &step in &trace {
        if finding.loop_from.is_some_and(|start| now.count >= start) {
            in_loop.push(now.clone());
        }
        told.push(Told::new(railway, &now, step));
        if !now.advance(railway, step) {
            return finding.withdrawn(Inconsistency::Replay);
        }
    }
    if !ends_rightly(railway, &finding, &now.state, in_loop.first()) {
        return finding.withdrawn(Inconsistency::Replay);
    }

    let more = match finding.loop_from {
        Some(start) => why_fair(railway, &finding.name, &in_loop, &trace[start..]),
        None if finding.verdict == Verdict::Violated => {
            visible_trouble(railway, &now).map(|trouble| trouble.explanation)
        }
        None => None,
    };
    let sentences: Vec<String> = finding.reason.take().into_iter().chain(more).collect();
    finding.reason = (!sentences.is_empty()).then(|| sentences.join(" "));
    finding.with_trace(Some(told))
}

/// Whether a run's loop closes, or else its last state shows the fault.
fn ends_rightly<R: Railway>(
    railway: &R,
    finding: &Finding<R::Step>,
    end: &R::State,
    loop_start: Option<&Moment<R>>,
) -> bool {
    if finding.loop_from.is_some() {
        return loop_start.is_some_and(|start| start.state == *end);
    }
    let property = railway.properties().into_iter().find(|each| each.name == finding.name);
    match property.map(|property| property.claim) {
        Some(Claim::Always(good)) => !good(end),
        Some(Claim::NoDeadlock) => railway.is_deadlocked(end),
        _ => true,
    }
}

/// Why a loop that starves somebody still counts.
fn why_fair<R: Railway>(
    railway: &R,
    property: &str,
    moments: &[Moment<R>],
    taken: &[R::Step],
) -> Option<String> {
    let property = railway.properties().into_iter().find(|each| each.name == property)?;
    let Claim::Eventually(_, fairness) = property.claim else { return None };

    let mut passed_over: Vec<(R::Step, String)> = Vec::new();
    for moment in moments {
        for step in railway.possible(&moment.state) {
            if !taken.contains(&step) && !passed_over.iter().any(|(other, _)| *other == step) {
                passed_over.push((step, quoted(&railway.tell(moment, step))));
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
