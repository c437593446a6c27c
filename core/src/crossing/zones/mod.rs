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
use crate::check::{Finding, Inconsistency, Options, Report, Verdict, Watcher};
use crate::model::{Claim, Goals, Property};

/// Explores every zone and judges the properties.
pub(super) fn check(crossing: &Crossing, options: &Options, watcher: Watcher) -> Report<Step> {
    let (search, stop) = Search::run(Graph { crossing, has_stopwatch: false }, options, watcher);
    let unfinished = options.explain(stop);
    let judge = |property: &Property<Crossing>| search.finding(property, unfinished.as_deref());
    Report {
        states: search.len(),
        transitions: search.transitions,
        complete: unfinished.is_none(),
        properties: options.findings(crossing, judge),
    }
}

impl Search<'_> {
    fn finding(&self, property: &Property<Crossing>, unfinished: Option<&str>) -> Finding<Step> {
        let finding = |verdict, trace| Finding { trace, ..Finding::new(property, verdict) };
        let graph = self.graph;
        let (evidence, verdict): (Part, _) = match &property.claim {
            Claim::Always(good) => (whole_if(graph, |state| !good(state)), Verdict::Violated),
            Claim::NoDeadlock => (Box::new(|node| graph.deadlocked(node)), Verdict::Violated),
            Claim::Sometimes(goal) if goal.missed.len() == 1 => {
                (whole_if(graph, |state| meets(goal, state)), Verdict::Holds)
            }
            _ => return finding(Verdict::Unknown, None).because("Zones cannot judge this claim."),
        };
        match (self.first(&evidence), unfinished, &property.claim) {
            (Some(number), ..) => match self.run_to(number, &evidence) {
                None => finding(verdict, None).withdrawn(Inconsistency::Replay),
                trace => finding(verdict, trace),
            },
            (None, Some(reason), _) => finding(Verdict::Unknown, None).because(reason),
            (None, None, Claim::Sometimes(goal)) => {
                // No one run proves that green never lasts, but the first green shows why.
                let green = whole_if(graph, |state| state.at.light == Light::Green);
                let first = self.first(&green).filter(|_| property.name == GREEN_CAN_LAST);
                let trace = first.and_then(|number| self.run_to(number, &green));
                finding(Verdict::Violated, trace).because(&goal.missed[0])
            }
            (None, None, _) => finding(Verdict::Holds, None),
        }
    }

    fn first(&self, part: &Part) -> Option<usize> {
        self.nodes().position(|node| part(&node).is_some())
    }

    /// A run with the fewest acts that ends in this part of a node.
    fn run_to(&self, number: usize, part: &Part) -> Option<Vec<Step>> {
        let (edges, node) = self.path_to(number)?;
        let end = self.graph.earliest(&Node { zone: part(&node)?, ..node });
        timetable::timed(self.graph.crossing, &edges, &end)
    }
}

/// Picks out the part of a node that is of interest, if it has one.
type Part<'a> = Box<dyn Fn(&Node) -> Option<Zone> + 'a>;

/// All of a node, if its earliest state passes a test.
fn whole_if<'a>(graph: Graph<'a>, test: impl Fn(&State) -> bool + 'a) -> Part<'a> {
    Box::new(move |node| test(&graph.earliest(node)).then(|| node.zone.clone()))
}

fn meets(goal: &Goals<State>, state: &State) -> bool {
    let mut is_met = false;
    (goal.met)(state, &mut |_| is_met = true);
    is_met
}

#[cfg(test)]
mod tests;
