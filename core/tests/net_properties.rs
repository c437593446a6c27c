//! The packed engine against a plain one, and PNML there and back, on random nets.
#![cfg(test)]

mod support;

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;
use trackside_core::check::{Options, Verdict};
use trackside_core::import;
use trackside_core::net::{Arc, ArcKind, Net, Place, Transition};

const ENOUGH: usize = 600;

fn nets() -> impl Strategy<Value = Net> {
    use ArcKind::*;
    let kinds = prop::sample::select(
        &[Take, Take, Take, Take, Give, Give, Give, Test, Inhibitor, Reset][..],
    );
    let arc =
        (0..5usize, kinds, 1..4u32).prop_map(|(place, kind, weight)| Arc { place, kind, weight });
    let places = vec((0..9u32, prop::option::weighted(0.2, 1..12u32), "[a-z<&\"']{1,4}"), 5);
    let transitions = vec((vec(arc, 0..5), prop::bool::weighted(0.1)), 1..6);
    (places, transitions, any::<bool>()).prop_map(|(places, transitions, has_end)| Net {
        name: "A & B".to_owned(),
        places: (0..)
            .zip(places)
            .map(|(n, (tokens, capacity, name))| Place {
                id: format!("_{n}"),
                name: format!("{name}{n}"),
                tokens,
                capacity,
                at: None,
            })
            .collect(),
        transitions: (0..)
            .zip(transitions)
            .map(|(n, (arcs, is_urgent))| {
                let (id, priority) = (format!("t{n}"), 1 + u32::from(is_urgent));
                Transition {
                    name: id.clone(),
                    id,
                    priority,
                    arcs,
                    at: Some((f64::from(n), 0.5).into()),
                }
            })
            .collect(),
        finals: has_end.then(|| vec![(1, 2)]).into_iter().collect(),
    })
}

fn fire(net: &Net, transition: &Transition, before: &[u32]) -> Option<Vec<u32>> {
    let mut after = before.to_vec();
    for kind in [ArcKind::Test, ArcKind::Inhibitor, ArcKind::Take, ArcKind::Reset, ArcKind::Give] {
        for &Arc { place, weight, .. } in transition.arcs.iter().filter(|arc| arc.kind == kind) {
            after[place] = match kind {
                ArcKind::Test => (before[place] >= weight).then_some(after[place])?,
                ArcKind::Inhibitor => (before[place] < weight).then_some(after[place])?,
                ArcKind::Take => after[place].checked_sub(weight)?,
                ArcKind::Reset => 0,
                ArcKind::Give => after[place] + weight,
            };
        }
    }
    let is_reset =
        |place| transition.arcs.iter().any(|arc| (arc.place, arc.kind) == (place, ArcKind::Reset));
    let overfills = |place: usize| {
        (after[place] > before[place] || is_reset(place))
            && net.places[place].capacity.is_some_and(|capacity| after[place] > capacity)
    };
    (!(0..after.len()).any(overfills)).then_some(after)
}

/// The numbers of markings and of firings, unless there are too many.
fn explore(net: &Net) -> Option<(usize, u64)> {
    let mut open = vec![net.places.iter().map(|place| place.tokens).collect::<Vec<_>>()];
    let (mut seen, mut firings) = (HashSet::from([open[0].clone()]), 0);
    while let Some(marking) = open.pop() {
        let enabled =
            net.transitions.iter().filter_map(|t| Some((t.priority, fire(net, t, &marking)?)));
        let top = enabled.clone().map(|(priority, _)| priority).max();
        for (_, next) in enabled.filter(|(priority, _)| Some(*priority) == top) {
            firings += 1;
            open.extend(seen.insert(next.clone()).then_some(next));
        }
        if seen.len() > ENOUGH {
            return None;
        }
    }
    Some((seen.len(), firings))
}

proptest! {
    #![proptest_config(support::seeded(400))]

    #[test]
    fn the_packed_engine_agrees_with_a_plain_one(net in nets()) {
        let (scenario, _) = import::open("", net.to_pnml().as_bytes()).unwrap();
        let report = support::check_with(&scenario, &Options { max_states: ENOUGH, ..Options::default() });
        let expected = explore(&net);
        prop_assert_eq!(report.complete.then_some((report.states, report.transitions)), expected);
        prop_assert_eq!(report.finding("bounded").unwrap().verdict == Verdict::Holds, expected.is_some());
    }

    #[test]
    fn a_written_net_reads_back_the_same(net in nets()) {
        prop_assert_eq!(Net::from_pnml(&net.to_pnml()).unwrap(), (net, vec![]));
    }
}
