//! Holds the zones against whole seconds state by state, which verdicts alone cannot do.

use std::collections::HashSet;

use trackside_checker::Model;
use trackside_timed::zones::Constraint;

use super::*;
use crate::railways::crossing::DESIGN;
use crate::scenario::Scenario;

/// The node that holds just this state, with its tracks sorted.
fn point(graph: Graph, state: &State) -> Node {
    let mut zone = Zone::origin(graph.rows());
    (1..graph.rows()).for_each(|row| zone.reset(row, state.clocks[row - 1].cast_signed()));
    graph.sorted(&Node { at: state.at, zone })
}

fn reachable(graph: Graph) -> Vec<Node> {
    let (mut seen, mut points, mut stack) =
        (HashSet::new(), Vec::new(), vec![graph.crossing.start()]);
    while let Some(state) = stack.pop() {
        let point = point(graph, &state);
        if seen.insert((point.at, point.zone.clone())) {
            points.push(point);
            graph.crossing.steps(&state, &mut |_, next| stack.push(*next));
        }
    }
    points
}

/// How many whole-second states a zone holds, with the clocks before `clock` already fixed.
fn whole_states(zone: &Zone, clock: usize, rows: usize) -> usize {
    if clock == rows {
        return 1;
    }
    let showing = |seconds| {
        zone.clone()
            .within(&[Constraint::at_least(clock, seconds), Constraint::at_most(clock, seconds)])
    };
    let parts = (-zone.lead(0, clock)..=zone.lead(clock, 0)).filter_map(showing);
    parts.map(|part| whole_states(&part, clock + 1, rows)).sum()
}

#[test]
fn the_zones_hold_every_reachable_state_and_no_other() {
    for (preset, gate, light) in [("as-specified", "2", "1"), ("repaired", "3", "4")] {
        let mut scenario = Scenario::preset(&format!("crossing/{preset}"), &[&DESIGN]).unwrap();
        for (key, value) in
            [("approach", "2 5"), ("leave", "1 3"), ("gate", gate), ("light", light)]
        {
            scenario.change(key, value).unwrap();
        }
        let graph =
            Graph { crossing: &Crossing::of(scenario.values()).unwrap(), has_stopwatch: false };
        let nodes: Vec<Node> =
            Nodes::explore(graph, &Options::default(), &mut |_| ()).0.all().collect();
        let points = reachable(graph);
        let holds =
            |node: &Node, point: &Node| node.at == point.at && node.zone.covers(&point.zone);

        assert!(points.iter().all(|point| nodes.iter().any(|node| holds(node, point))));
        for node in &nodes {
            let reached = points.iter().filter(|point| holds(node, point)).count();
            assert_eq!(reached, whole_states(&node.zone, 1, graph.rows()));
        }
    }
}
