//! Invariants and bounds, against their definitions.

use std::collections::HashSet;

use proptest::prelude::*;
use trackside_checker::{Model, Options};
use trackside_petri::{Bound, Engine, Invariant, Net};

use crate::random_nets::nets;
use crate::support::seeded;

/// A row for each transition. `None` is a reset.
fn incidence(net: &Net) -> Vec<Vec<Option<i64>>> {
    let row = |transition| {
        let mut row = vec![Some(0); net.places.len()];
        net.effects(transition)
            .iter()
            .for_each(|it| row[it.place] = (!it.resets).then_some(it.change));
        row
    };
    (0..net.transitions.len()).map(row).collect()
}

/// Compares with every vector of small weights. `rows` has a row for each node.
fn are_the_minimal_ones(found: &[Invariant], rows: &[Vec<Option<i64>>]) {
    let is_invariant = |weights: &Invariant| {
        let sum = |column: usize| {
            weights.iter().map(|it| Some(rows[it.0][column]? * it.1)).sum::<Option<i64>>()
        };
        !weights.is_empty() && (0..rows[0].len()).all(|column| sum(column) == Some(0))
    };
    let is_within =
        |a: &Invariant, b: &Invariant| a.iter().all(|it| b.iter().any(|other| other.0 == it.0));
    for one in found {
        assert!(is_invariant(one) && one.iter().all(|it| it.1 > 0), "{one:?}");
        assert!((2..20).all(|divisor| one.iter().any(|it| it.1 % divisor != 0)), "{one:?}");
        assert_eq!(found.iter().filter(|other| is_within(other, one)).count(), 1, "{one:?}");
    }
    for code in 0..5i64.pow(rows.len() as u32) {
        let weights = (0..rows.len()).map(|node| (node, code / 5i64.pow(node as u32) % 5));
        let weights: Invariant = weights.filter(|it| it.1 > 0).collect();
        if is_invariant(&weights) {
            // Each invariant is a sum of minimal ones, and none lies strictly inside one.
            let parts: Vec<_> = found.iter().filter(|it| is_within(it, &weights)).collect();
            assert!(
                weights.iter().all(|it| parts.iter().any(|part| is_within(&vec![*it], part))),
                "{weights:?}"
            );
            assert!(found.iter().all(|it| it.len() == weights.len() || !is_within(&weights, it)));
        }
    }
}

fn bounds(net: &Net) -> Vec<Bound> {
    Engine::roomy(net.clone().into()).bounds(&Options::default().with_max_states(3000), &mut |_| ())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_invariant_is_one_and_is_minimal(net in nets()) {
        let rows = incidence(&net);
        let columns: Vec<Vec<_>> = (0..5).map(|place| rows.iter().map(|row| row[place]).collect()).collect();
        are_the_minimal_ones(&net.transition_invariants().unwrap(), &rows);
        are_the_minimal_ones(&net.place_invariants().unwrap(), &columns);
    }

    #[test]
    fn a_bound_is_reached_and_never_passed(net in nets()) {
        let engine = Engine::roomy(net.clone().into());
        let (mut all, mut seen, mut next) = (vec![engine.start()], HashSet::new(), 0);
        while next < all.len() && next < 3000 {
            engine.steps(&all[next].clone(), &mut |_, it| all.extend(seen.insert(it.clone()).then(|| it.clone())));
            next += 1;
        }
        for (place, bound) in bounds(&net).into_iter().enumerate() {
            let most = all.iter().map(|it| u64::from(engine.tokens(it, place))).max().unwrap();
            match bound {
                _ if next == all.len() => prop_assert_eq!(bound, Bound::Exactly(most)),
                Bound::Exactly(bound) => prop_assert!(most <= bound),
                _ => {}
            }
        }
    }
}

#[test]
fn a_buffer_is_unbounded_and_its_producer_is_not() {
    let net = Net::read(
        "tr make idle -> busy buffer*2\ntr rest busy -> idle\ntr use buffer ->\npl idle (1)",
    )
    .unwrap()
    .0;
    assert_eq!(bounds(&net), [Bound::Exactly(1), Bound::Exactly(1), Bound::Unbounded]);
    assert_eq!(net.place_invariants().unwrap(), [[(0, 1), (1, 1)]]);
    assert_eq!(net.transition_invariants().unwrap(), [[(0, 1), (1, 1), (2, 2)]]);
}

#[test]
fn exponentially_many_invariants_are_refused() {
    let stage =
        |it: usize| format!("tr t{it} a{it} b{it} c{it} -> a{0} b{0} c{0}\n", (it + 1) % 30);
    let net = Net::read(&(0..30).map(stage).collect::<String>()).unwrap().0;
    assert!(net.place_invariants().unwrap_err().to_string().contains("too many"));
}
