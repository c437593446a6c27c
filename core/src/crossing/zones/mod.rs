//! Checks the crossing on sets of clock values, so that the work does not depend on the time scale.

mod closing;
mod graph;
mod matrix;
mod search;
mod timetable;

pub use self::closing::ClosingTime;
use self::graph::{Graph, Node};
use self::matrix::Zone;
use self::search::Search;
use super::Crossing;
use super::rules::Light;
use super::seconds::{GREEN_CAN_LAST, State, Step};
use crate::check::{Finding, Options, Report, Verdict, Watcher};
use crate::model::{Claim, Property};

/// Explores every zone and judges the properties.
pub(super) fn check(crossing: &Crossing, options: &Options, watcher: Watcher) -> Report<Step> {
    let (search, stop) = Search::run(Graph { crossing, has_stopwatch: false }, options, watcher);
    let unfinished = options.explain(stop);
    let judge = |property| search.finding(property, unfinished.as_deref());
    Report {
        states: search.len(),
        transitions: search.transitions,
        complete: unfinished.is_none(),
        properties: options.chosen(crossing).iter().map(judge).collect(),
    }
}

impl Search<'_> {
    fn finding(&self, property: &Property<Crossing>, unfinished: Option<&str>) -> Finding<Step> {
        let finding = |verdict, trace| Finding { trace, ..Finding::new(property, verdict) };
        let (evidence, verdict) = match &property.claim {
            Claim::Always(good) => (self.first_state(|state| !good(state)), Verdict::Violated),
            Claim::NoDeadlock => {
                (self.first(|node| self.graph.deadlocked(node)), Verdict::Violated)
            }
            Claim::Sometimes(goal) if goal.missed.len() == 1 => {
                let is_met = |state: &State| {
                    let mut is_met = false;
                    (goal.met)(state, &mut |_| is_met = true);
                    is_met
                };
                (self.first_state(is_met), Verdict::Holds)
            }
            _ => return finding(Verdict::Unknown, None).because("Zones cannot judge this claim."),
        };
        match (evidence, unfinished, &property.claim) {
            (Some(trace), ..) => finding(verdict, trace),
            (None, Some(reason), _) => finding(Verdict::Unknown, None).because(reason),
            (None, None, Claim::Sometimes(goal)) => {
                // No one run proves that green never lasts, but the first green shows why.
                let is_green = |state: &State| state.at.light == Light::Green;
                let first_green =
                    (property.name == GREEN_CAN_LAST).then(|| self.first_state(is_green));
                finding(Verdict::Violated, first_green.flatten().flatten()).because(&goal.missed[0])
            }
            (None, None, _) => finding(Verdict::Holds, None),
        }
    }

    fn first_state(&self, test: impl Fn(&State) -> bool) -> Option<Option<Vec<Step>>> {
        self.first(|node| test(&self.graph.earliest(node)).then(|| node.zone.clone()))
    }

    /// If some node has the wanted part: the run with the fewest acts that ends in such a part.
    fn first(&self, part: impl Fn(&Node) -> Option<Zone>) -> Option<Option<Vec<Step>>> {
        let number = self.nodes().position(|node| part(&node).is_some())?;
        Some(self.path_to(number).and_then(|(edges, node)| {
            let end = self.graph.earliest(&Node { zone: part(&node)?, ..node });
            timetable::timed(self.graph.crossing, &edges, &end)
        }))
    }
}

#[cfg(test)]
mod tests;
