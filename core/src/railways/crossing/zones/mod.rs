//! Checks the crossing on sets of clock values, so that the work does not depend on the time scale.

mod closing;
mod graph;
mod nodes;

use trackside_checker::formula::{Op, Shape};
use trackside_checker::{
    Claim, Coverage, Engine, Evidence, Inconsistency, Move, Options, Property, Report, Trace,
    Watcher, judge,
};
use trackside_timed::zones::Zone;

pub use self::closing::ClosingTime;
use self::graph::{Graph, Node};
use self::nodes::Nodes;
use super::Crossing;
use super::rules::Light;
use super::seconds::{GREEN_CAN_LAST, State, Step};

const BEYOND: &str = "Zones cannot judge this claim.";

/// Explores every zone and judges the properties.
pub(super) fn check(
    crossing: &Crossing,
    options: &Options,
    watcher: Watcher,
) -> Report<Move<Step>> {
    let (nodes, stop) = Nodes::explore(Graph { crossing, has_stopwatch: false }, options, watcher);
    judge(crossing, &Zones { nodes, unfinished: options.explain(stop) }, options)
}

/// Zones tell which places can be reached. Any other claim takes the states of whole seconds.
pub(super) fn can_judge(claim: &Claim<Crossing>) -> bool {
    let Claim::Formula(claimed) = claim else { return true };
    !claim.needs_graph() && claimed.formula().find(|op| op == Op::Deadlock).is_none()
}

struct Zones<'c> {
    nodes: Nodes<'c>,
    unfinished: Option<String>,
}

impl Engine<Crossing> for Zones<'_> {
    fn coverage(&self) -> Coverage {
        Coverage::new(self.nodes.count, self.nodes.search.transitions(), self.unfinished.clone())
    }

    fn evidence(&self, property: &Property<Crossing>) -> Result<Evidence<Step>, String> {
        let (nodes, graph) = (&self.nodes, self.nodes.graph);
        let wanted: Part = match &property.claim {
            Claim::Always(good) => whole_if(graph, |state| !good(state)),
            Claim::NoDeadlock => Box::new(|node| graph.deadlocked(node)),
            Claim::Sometimes(goal) if goal.count() == 1 => {
                whole_if(graph, |state| goal.any_met(state))
            }
            Claim::Formula(claim) if can_judge(&property.claim) => {
                let (Shape::Never(node, is_so) | Shape::Reachable(node, is_so)) =
                    claim.formula().shape()
                else {
                    return Err(BEYOND.to_owned());
                };
                nodes.all().try_for_each(|it| claim.truth(node, &graph.earliest(&it)).map(drop))?;
                whole_if(graph, move |state| claim.truth(node, state) == Ok(is_so))
            }
            _ => return Err(BEYOND.to_owned()),
        };
        if let Some(number) = nodes.first(&wanted) {
            return Ok(Evidence::found(
                nodes.run_to(number, &wanted).ok_or(Inconsistency::Replay)?,
            ));
        }
        let Claim::Sometimes(goal) = &property.claim else { return Ok(Evidence::none()) };
        // No one run proves that green never lasts, but the first green shows why.
        let green = whole_if(graph, |state| state.at.light == Light::Green);
        let first = nodes.first(&green).filter(|_| property.name == GREEN_CAN_LAST);
        let mut evidence = Evidence::none().because(goal.explain(0..1));
        evidence.trace = first.and_then(|number| nodes.run_to(number, &green));
        Ok(evidence)
    }
}

impl Nodes<'_> {
    fn first(&self, part: &Part) -> Option<usize> {
        self.all().position(|node| part(&node).is_some())
    }

    /// A run with the fewest acts that ends in this part of a node.
    fn run_to(&self, number: usize, part: &Part) -> Option<Trace<Step>> {
        let (edges, node) = self.path_to(number)?;
        let end = self.graph.earliest(&Node { zone: part(&node)?, ..node });
        self.timed(&edges, &end).map(Trace::from_iter)
    }
}

/// Picks out the part of a node that is of interest, if it has one.
type Part<'a> = Box<dyn Fn(&Node) -> Option<Zone> + 'a>;

/// All of a node, if its earliest state passes a test.
fn whole_if<'a>(graph: Graph<'a>, test: impl Fn(&State) -> bool + 'a) -> Part<'a> {
    Box::new(move |node| test(&graph.earliest(node)).then(|| node.zone.clone()))
}

#[cfg(test)]
mod tests;
