//! The packed engine against a plain one, and PNML there and back, on random nets.

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;
use trackside_checker::{Options, Verdict};
use trackside_petri::{Arc, ArcKind, Net, Place, Transition};

const ENOUGH: usize = 600;

pub fn nets() -> impl Strategy<Value = Net> {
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
    explore_with(net, |a, b| net.transitions[a].priority > net.transitions[b].priority)
}

fn explore_with(net: &Net, goes_before: impl Fn(usize, usize) -> bool) -> Option<(usize, u64)> {
    let mut open = vec![net.places.iter().map(|place| place.tokens).collect::<Vec<_>>()];
    let (mut seen, mut firings) = (HashSet::from([open[0].clone()]), 0);
    while let Some(marking) = open.pop() {
        let transitions = net.transitions.iter().enumerate();
        let enabled = transitions.filter_map(|(t, each)| Some((t, fire(net, each, &marking)?)));
        let is_first = |t| !enabled.clone().any(|(rival, _)| goes_before(rival, t));
        for (_, next) in enabled.clone().filter(|&(t, _)| is_first(t)) {
            firings += 1;
            open.extend(seen.insert(next.clone()).then_some(next));
        }
        if seen.len() > ENOUGH {
            return None;
        }
    }
    Some((seen.len(), firings))
}

/// In Tina's text, which has no resets and no capacities.
fn to_tina(net: &Net) -> String {
    let place = |(n, place): (usize, &Place)| format!("pl p{n} ({})\n", place.tokens);
    let transition = |transition: &Transition| {
        let side = |signs: &[(ArcKind, &str)]| -> String {
            let arc = |arc: &Arc| {
                let (_, sign) = signs.iter().find(|(kind, _)| *kind == arc.kind)?;
                Some(format!(" p{}{sign}{}", arc.place, arc.weight))
            };
            transition.arcs.iter().filter_map(arc).collect()
        };
        let inputs =
            side(&[(ArcKind::Take, "*"), (ArcKind::Test, "?"), (ArcKind::Inhibitor, "?-")]);
        format!("tr {}{inputs} ->{}\n", transition.id, side(&[(ArcKind::Give, "*")]))
    };
    net.places.iter().enumerate().map(place).chain(net.transitions.iter().map(transition)).collect()
}

proptest! {
    #![proptest_config(crate::support::seeded(400))]

    #[test]
    fn the_packed_engine_agrees_with_a_plain_one(net in nets()) {
        let report = crate::support::check_with(&net.to_pnml(), &Options::default().with_max_states(ENOUGH));
        let expected = explore(&net);
        prop_assert_eq!(report.complete.then_some((report.states, report.transitions)), expected);
        prop_assert_eq!(report.finding("bounded").unwrap().verdict == Verdict::Holds, expected.is_some());
    }

    #[test]
    fn a_written_net_reads_back_the_same(net in nets()) {
        prop_assert_eq!(Net::read(&net.to_pnml()).unwrap(), (net, vec![]));
    }

    #[test]
    fn an_exported_net_behaves_the_same(net in nets()) {
        let (text, warnings) = net.export_pnml();
        let exported = Net::read(&text).unwrap().0;
        prop_assert_eq!(explore(&exported), explore(&net));
        let is_extended = ["<type", "<capacity", "<priority", "<final"].iter().any(|tag| text.contains(tag));
        prop_assert_eq!(text.contains("grammar/ptnet"), !is_extended);
        prop_assert_eq!(warnings.concat().contains("Standard PNML has no"), is_extended);
    }

    #[test]
    fn a_final_marking_stays_final_in_an_exported_net(mut net in nets()) {
        let start = |net: &Net| {
            let tokens = net.places.iter().map(|place| place.tokens).enumerate();
            vec![tokens.filter(|&(_, tokens)| tokens > 0).collect::<Vec<_>>()]
        };
        net.finals = start(&net);
        let exported = Net::read(&net.export_pnml().0).unwrap().0;
        prop_assert_eq!(&exported.finals, &start(&exported));
    }

    #[test]
    fn tinas_priorities_are_followed_exactly(mut net in nets(), pairs in vec((0..5usize, 0..5usize), 0..5)) {
        net.places.iter_mut().for_each(|place| place.capacity = None);
        net.transitions.iter_mut().for_each(|each| each.arcs.retain(|arc| arc.kind != ArcKind::Reset));
        let (mut text, mut before) = (to_tina(&net), [[false; 5]; 5]);
        for (a, b) in pairs.into_iter().filter(|&(a, b)| a < b && b < net.transitions.len()) {
            text += &format!("pr t{a} > t{b}\n");
            before[a][b] = true;
        }
        for (via, a, b) in (0..125).map(|n| (n / 25, n / 5 % 5, n % 5)) {
            before[a][b] |= before[a][via] && before[via][b];
        }
        prop_assert_eq!(explore(&Net::read(&text).unwrap().0), explore_with(&net, |a, b| before[a][b]));
    }
}
