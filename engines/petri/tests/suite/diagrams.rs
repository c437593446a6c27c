//! Decision diagrams against the explicit search, and how the two take turns.

use std::sync::atomic::{AtomicBool, Ordering};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use trackside_checker::{Fairness, Interrupt, Model, Move, Options, Report, Verdict};
use trackside_petri::{Arc, ArcKind, Bound, Engine, Net};

use crate::random_nets::nets;
use crate::support::{check, check_with};

/// Half of them only move tokens about, so that they have loops and may be live.
fn unranked_nets() -> impl Strategy<Value = Net> {
    let moves = vec(vec((0..5usize, 0..5usize, 1..3u32), 1..3), 3..10);
    (nets(), prop::option::of(moves)).prop_map(|(mut net, moves)| {
        if let Some(moves) = moves {
            net.places.iter_mut().for_each(|place| place.tokens %= 4);
            net.transitions.resize(moves.len(), Default::default());
            for (n, (transition, moves)) in net.transitions.iter_mut().zip(moves).enumerate() {
                let arcs = moves.into_iter().flat_map(|(from, to, weight)| {
                    [(from, ArcKind::Take), (to, ArcKind::Give)].map(|(place, kind)| Arc {
                        place,
                        kind,
                        weight,
                    })
                });
                (transition.id, transition.arcs) = (format!("t{n}"), arcs.collect());
            }
        }
        net.transitions.iter_mut().for_each(|it| it.priority = 0);
        net
    })
}

fn formulas() -> impl Strategy<Value = String> {
    let compare = select(&["==", "!=", "<", "<=", ">", ">="][..]);
    let atom = (0..6, 0..5, 0..5, compare, 0..5).prop_map(|(kind, p, q, is, n)| match kind {
        0 => "deadlock".to_owned(),
        1 => "enabled(t0)".to_owned(),
        2 => format!("_{p}"),
        3 => format!("_{p} {is} {n}"),
        4 => format!("_{p} + _{q} {is} _{n}"),
        _ => format!("2 * _{p} - _{q} {is} {n}"),
    });
    atom.prop_recursive(4, 12, 2, |inner| {
        let forms = [
            "!P", "AG P", "AF P", "AX P", "EG P", "EF P", "EX P", "A(P U Q)", "E(P U Q)", "P && Q",
            "P || Q", "P -> Q", "P <-> Q",
        ];
        (select(forms.to_vec()), inner.clone(), inner).prop_map(|(form, p, q)| {
            form.replace('P', &format!("({p})")).replace('Q', &format!("({q})"))
        })
    })
}

proptest! {
    #![proptest_config(crate::support::seeded(1000))]

    #[test]
    fn diagrams_agree_with_the_explicit_search(
        net in unranked_nets(),
        claims in vec(formulas(), 6),
        seeks_shortest: bool,
    ) {
        let engine = Engine::roomy(net.into());
        let options = Options::default().claiming(&claims, Fairness::None);
        let listed = engine.check(&options.with_max_states(2000), &mut |_| ());
        if !listed.complete {
            return Ok(());
        }
        let report = engine.check_by_diagrams(&options, seeks_shortest).unwrap();
        prop_assert_eq!(report.counts(), listed.counts());
        for (ours, theirs) in report.properties.iter().zip(&listed.properties) {
            prop_assert_ne!(ours.verdict, Verdict::Unknown, "{:?}", ours);
            prop_assert_eq!((ours.verdict, ours.vacuous), (theirs.verdict, theirs.vacuous), "{:?}", ours);
            prop_assert_eq!(ours.trace.is_some(), theirs.trace.is_some(), "{:?}", ours);
        }
        let length = |report: &Report<_>| report.properties[0].trace.as_ref().map(Vec::len);
        prop_assert!(!seeks_shortest || length(&report) == length(&listed));
        prop_assert_eq!(&report.properties[2].reason, &listed.properties[2].reason);

        // No replay can tell that a run ends at its point of no return.
        if let Some(trace) = &report.finding("live").unwrap().trace {
            prop_assert!(has_lost_a_transition(&engine, trace));
            prop_assert!(trace.split_last().is_none_or(|it| !has_lost_a_transition(&engine, it.1)));
        }
    }
}

fn has_lost_a_transition(engine: &Engine, trace: &[Move<u32>]) -> bool {
    let end = trace.iter().fold(engine.start(), |at, &step| engine.after(&at, step).unwrap());
    let mut net = Net::clone(engine.net());
    net.places.iter_mut().zip(engine.counts(&end)).for_each(|(it, tokens)| it.tokens = tokens);
    let options = Options::default().only(["no-dead-transitions"]).unreduced();
    Engine::roomy(net.into()).check(&options, &mut |_| ()).verdict() == Verdict::Violated
}

/// So many switches, each of which goes on and off by itself.
fn switches(count: usize) -> String {
    let switch =
        |n| format!("pl off{n} (1)\ntr up{n} off{n} -> on{n}\ntr down{n} on{n} -> off{n}\n");
    (0..count).map(switch).collect()
}

#[test]
fn counts_are_exact_at_any_size() {
    let report = check(&switches(130));
    assert_eq!(report.verdict(), Verdict::Holds);
    let counts = report.symbolic.unwrap();
    assert_eq!(counts.states, "1361129467683753853853498429727072845824");
    assert_eq!(counts.transitions, "176946830798888001000954795864519469957120");
    assert_eq!((report.states, report.transitions), (usize::MAX, u64::MAX));
}

#[test]
fn the_bounds_of_a_big_net_are_exact() {
    let text = format!("pl a (7)\ntr pair a*2 -> b*3\ntr never c -> a\n{}", switches(60));
    let engine = Engine::roomy(Net::read(&text).unwrap().0.into());
    let bounds = engine.bounds(&Options::default(), &mut |_| ());
    assert_eq!(bounds[..3], [7, 9, 0].map(Bound::Exactly));
    assert_eq!(bounds[3..], [Bound::Exactly(1); 120]);
}

#[test]
fn small_nets_and_those_that_diagrams_are_ruled_out_for_are_listed() {
    let (big, plain) = (switches(18), Options::default().only(["no-deadlock"]));
    assert!(check_with(&big, &plain).symbolic.is_some());
    let mut ranked = Net::read(&big).unwrap().0;
    ranked.transitions[0].priority = 2;
    for report in [
        check(&switches(10)),
        check_with(&big, &plain.unreduced()),
        check_with(&big, &plain.with_max_states(1_000_000)),
        Engine::roomy(ranked.into()).check(&plain, &mut |_| ()),
    ] {
        assert!(report.complete && report.symbolic.is_none());
    }
}

#[test]
fn what_diagrams_cannot_judge_is_left_to_the_explicit_search() {
    let claims = ["[] (on0 -> on0 U (off0 || on0))", "AG on0 * off0 == 0", "AG EF on1"];
    let report = check_with(&switches(17), &Options::default().claiming(claims, Fairness::None));
    assert!(report.symbolic.is_some());
    assert_eq!(report.verdict(), Verdict::Holds);
}

#[test]
fn a_pump_that_is_far_from_the_start_is_still_found() {
    let report = check("pl fuse (300000)\ntr burn fuse -> ash\ntr leak ash?300000 -> heap");
    assert_eq!(report.finding("bounded").unwrap().verdict, Verdict::Violated);
}

#[test]
fn too_little_memory_gives_no_verdict() {
    let report = check_with(&switches(130), &Options::default().with_max_bytes(20_000));
    assert!(!report.complete);
    for name in ["no-deadlock", "bounded", "live"] {
        assert_eq!(report.finding(name).unwrap().verdict, Verdict::Unknown);
    }
}

#[test]
fn the_most_places_fit_a_small_stack_and_more_are_handed_over() {
    let deep = |places: usize| {
        let step = |n| format!("tr t{n} p{n} -> p{}\n", n + 1);
        let text = format!("pl p0 (1)\n{}", String::from_iter((0..places - 1).map(step)));
        let options = Options::default().claiming(["AG EF deadlock"], Fairness::None);
        let engine = Engine::roomy(Net::read(&text).unwrap().0.into());
        engine
            .check_by_diagrams(&options.only(["no-deadlock", "claim-1"]), false)
            .map(|it| it.verdict())
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    let verdicts = thread.spawn(move || [2000, 2001].map(deep)).unwrap().join().unwrap();
    assert_eq!(verdicts, [Some(Verdict::Violated), None]);
}

#[test]
fn an_interrupt_keeps_what_is_decided_and_claims_no_more() {
    let engine = Engine::roomy(Net::read(&switches(40)).unwrap().0.into());
    let flag = std::sync::Arc::new(AtomicBool::new(false));
    let options = Options::default().claiming(["AG !on0"], Fairness::None);
    let options = options.with_interrupt(Interrupt::by(flag.clone()));
    let report = engine.check(&options, &mut |_| flag.store(true, Ordering::Relaxed));
    assert_eq!(report.finding("claim-1").unwrap().verdict, Verdict::Violated);
    let deadlock = report.finding("no-deadlock").unwrap();
    assert_eq!(deadlock.verdict, Verdict::Unknown);
    assert!(deadlock.reason.as_ref().unwrap().contains("interrupted"), "{deadlock:?}");
    assert!(engine.check_by_diagrams(&options, true).is_none());
}
