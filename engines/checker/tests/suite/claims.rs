//! Claims: their evidence, vacuity and limits.

use trackside_checker::*;

use crate::support::{Kripke, judged};

/// It can stay in 0, where p is true, or go through 1 to stay in 2, where q is. r is never true.
fn line() -> Kripke {
    Kripke { edges: vec![(0, 0, 0), (0, 1, 1), (1, 2, 2), (2, 3, 2)], truths: [0b001, 0b100, 0] }
}

fn steps(finding: &Finding<Move<u8>>) -> Vec<u8> {
    finding.trace.iter().flatten().map(|taken| taken.step).collect()
}

#[test]
fn fairness_decides_whether_an_idle_loop_counts() {
    let idle = judged(&line(), "p --> q", Fairness::None);
    assert_eq!((idle.verdict, steps(&idle), idle.loop_from), (Verdict::Violated, vec![0], Some(0)));
    assert_eq!(judged(&line(), "p --> q", Fairness::Weak).verdict, Verdict::Holds);
    assert_eq!(judged(&line(), "AF q", Fairness::Strong).verdict, Verdict::Violated);
}

#[test]
fn ctl_ends_with_the_part_that_decides() {
    let finding = judged(&line(), "AG EF p", Fairness::None);
    assert_eq!(steps(&finding), [1]);
    assert_eq!(finding.reason.unwrap(), "At the end of this run, “EF p” is false.");
    let parts =
        finding.parts.iter().map(|it| (&*it.text, it.level, [0, 1].map(|at| it.is_true_at(at))));
    assert_eq!(
        Vec::from_iter(parts),
        [("AG EF p", 0, [false; 2]), ("EF p", 1, [true, false]), ("p", 2, [true, false])]
    );
}

#[test]
fn a_premise_that_is_never_true_is_named() {
    for (claim, premise) in [
        ("r --> p", Some("“r” is never true")),
        ("[] (at > 2 -> p)", Some("“at > 2” is never true")),
        ("AG (EF r -> p)", Some("“EF r” is never true")),
        ("[] <> at == 1 -> r", Some("“[] <> at == 1” is false at the start")),
        ("q -> [] r", Some("“q” is false at the start")),
        ("(q --> q) && (r --> q)", Some("“r” is never true")),
        ("at == 1 --> q", None),
        ("!EF (at < 9 -> r)", None),
    ] {
        let finding = judged(&line(), claim, Fairness::None);
        assert_eq!(
            (finding.verdict, finding.vacuous),
            (Verdict::Holds, premise.is_some()),
            "{claim}"
        );
        assert!(
            finding.reason.unwrap_or_default().contains(premise.unwrap_or_default()),
            "{claim}"
        );
    }
}

#[test]
fn what_cannot_be_read_or_worked_out_is_unknown() {
    for (claim, why) in [
        ("[] nothing", "no fact"),
        ("[] 2 / at < 9", "divides by 0"),
        ("<> at * 9223372036854775807 < 0", "overflows"),
    ] {
        let finding = judged(&line(), claim, Fairness::None);
        assert_eq!(finding.verdict, Verdict::Unknown);
        assert!(finding.reason.unwrap().contains(why), "{claim}");
    }
    assert_eq!(
        judged(&line(), "[] (at == 0 || 2 / at < 9)", Fairness::None).verdict,
        Verdict::Holds
    );
}

#[test]
fn a_search_that_is_cut_short_proves_nothing_but_may_refute() {
    let edges = [(0, 0, 0)].into_iter().chain((0..7).map(|at| (at, 1, at + 1))).collect();
    let claims =
        ["<> at == 7", "EF at == 1", "AG EF at == 7", "<> [] true && X at < 9", "[] at < 7"];
    let options = Options::default().claiming(claims, Fairness::None).with_max_states(3);
    let report = check(&Kripke { edges, truths: [0; 3] }, &options, &mut |_| ());
    let verdicts = report.properties.iter().map(|finding| <&str>::from(finding.verdict));
    assert_eq!(Vec::from_iter(verdicts), ["violated", "holds", "unknown", "unknown", "unknown"]);
}

#[test]
fn large_formulas_do_not_blow_up() {
    let ring =
        Kripke { edges: (0..200).map(|at| (at, 0, (at + 1) % 200)).collect(), truths: [0; 3] };
    let joined =
        |each: &dyn Fn(u8) -> String, sign| (0..60).map(each).collect::<Vec<_>>().join(sign);
    let nested = |sign: &str| {
        (0..60).fold("at == 1".to_owned(), |inner, at| format!("(at != {at}) {sign} ({inner})"))
    };
    for (claim, verdict) in [
        (joined(&|at| format!("[] <> at == {at}"), " && "), Verdict::Holds),
        (
            format!("({}) -> <> [] at > 0", joined(&|at| format!("[] <> at == {at}"), " && ")),
            Verdict::Violated,
        ),
        (joined(&|at| format!("[] <> at + {at} == 250"), " || "), Verdict::Holds),
        (joined(&|at| format!("(at == {at} --> at == 0)"), " && "), Verdict::Holds),
        (
            format!(
                "({}) -> <> at == 250",
                joined(&|at| format!("([] <> at == {at} -> [] <> at == {at} + 99)"), " && ")
            ),
            Verdict::Violated,
        ),
        (nested("U"), Verdict::Holds),
        (format!("{}<> at == 5", "<> at == 7 <-> ".repeat(60)), Verdict::Holds),
    ] {
        let finding = judged(&ring, &claim, Fairness::Weak);
        assert_eq!(finding.verdict, verdict, "{claim}: {:?}", finding.reason);
    }
}
