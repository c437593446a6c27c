//! Verdicts with their runs and their words.

use trackside_checker::{Fairness, Model, Options, Verdict};
use trackside_timed::{Machine, Query, read_queries, write_queries};

use crate::support::{check, finding, holds, machine, names, replay};

fn one(lines: &str) -> Machine {
    machine("clock x, y; int[0,3] n;", &[&format!("P()\n{lines}")], "system P;")
}

fn fischer(processes: usize, delay: &str) -> String {
    let template = format!(
        "P(const id_t pid) clock x;
        Idle -> Request: id == 0 @ @ x = 0
        Request: x <= K
        Request -> Wait: x <= K @ @ x = 0, id = pid
        Wait -> Request: id == 0 @ @ x = 0
        Wait -> Critical: x {delay} K && id == pid @ @
        Critical -> Idle: id = 0"
    );
    crate::support::xml(
        &format!("const int K = 2; typedef int[1,{processes}] id_t; int id;"),
        &[&template],
        "system P;",
    )
}

const EXCLUSION: &str =
    "A[] forall (i : id_t) forall (j : id_t) P(i).Critical && P(j).Critical imply i == j";

#[test]
fn fischers_protocol_needs_its_strict_bound() {
    let report = check(
        &Machine::read(&fischer(6, ">")).unwrap(),
        &[EXCLUSION, "A[] not deadlock", "P(1).Request --> P(1).Wait"],
    );
    assert_eq!((report.verdict(), report.complete), (Verdict::Holds, true));
    assert!(report.states < 5000, "{}", report.states);
    let machine = Machine::read(&fischer(6, ">=")).unwrap();
    assert_eq!(names(&machine, &finding(&machine, EXCLUSION)).len(), 8);
}

#[test]
fn times_are_whole_where_they_can_be() {
    for (guard, wait) in [("x > 2", "wait 3"), ("x > 2 && x < 3", "wait 2.5"), ("x >= 2", "wait 2")]
    {
        let machine = one(&format!("A -> B: {guard} @ @"));
        assert_eq!(names(&machine, &finding(&machine, "E<> P.B")), [wait, "P.A->B"]);
    }
}

#[test]
fn a_counterexample_says_how_it_goes_on() {
    for (lines, words, run, loop_from) in [
        ("A -> Goal:", "just waits", &["wait 1"][..], Some(0)),
        ("A: x <= 2\nA -> Goal: x > 2 @ @", "time-lock", &["wait 2"], None),
        ("A: x <= 2\nA -> A:\nA -> Goal:", "takes no time", &["P.A->A"], Some(0)),
        (
            "A: x <= 2\nA -> A: x == 2 @ @ x = 0\nA -> Goal:",
            "no fairness",
            &["wait 2", "P.A->A"],
            Some(0),
        ),
    ] {
        let machine = one(lines);
        let found = finding(&machine, "A<> P.Goal");
        assert!(found.reason.as_ref().unwrap().contains(words), "{found:?}");
        assert_eq!(
            (Vec::from_iter(names(&machine, &found).iter().map(|it| &**it)), found.loop_from),
            (run.to_vec(), loop_from)
        );
    }
    let converging = finding(
        &one("A: y < 1\nA -> A: x > 0 @ @ x = 0\nA -> Goal:"),
        "A<> P.Goal || y > 0 && deadlock",
    );
    assert_eq!(converging.verdict, Verdict::Violated);
    assert!(converging.reason.unwrap().contains("less and less time"));
}

#[test]
fn a_bound_may_be_a_variable_of_any_range() {
    let machine = machine(
        "clock x, y; int d = 1;",
        &["P()\nA: x <= d\nA -> A: x == d && d < 1000 @ @ x = 0, d *= 2\nA -> B: d > 1000 @ @"],
        "system P;",
    );
    assert!(holds(&machine, "A[] P.B imply y >= 1023"));
    assert!(holds(&machine, "A[] P.A imply y <= 2 * d - 1"));
    assert!(!holds(&machine, "A[] P.A imply y < 2047"));
}

#[test]
fn an_error_leaves_only_what_a_run_has_shown() {
    let machine = one("A -> A: x >= 1 @ @ x = 0, n++");
    let report =
        check(&machine, &["A[] n <= 3", "E<> n == 3", "A[] n < 2", "E<> n > 3", "A<> true"]);
    let verdicts = Vec::from_iter(report.properties.iter().map(|it| <&str>::from(it.verdict)));
    assert_eq!(verdicts, ["unknown", "holds", "violated", "unknown", "unknown"]);
    let error =
        "P, edge A → A, assignment: the value 4 is out of range for “n”, which holds 0 to 3.";
    assert!(report.properties[0].reason.as_ref().unwrap().ends_with(error));
    assert_eq!(
        machine.error(&replay(&machine, &names(&machine, &report.properties[0]))).as_deref(),
        Some(error)
    );
}

#[test]
fn an_error_that_the_clocks_rule_out_is_none() {
    assert!(holds(&one("A: x <= 1\nA -> B: x > 1 @ @ n = 1 / n"), "A[] P.A"));
    assert_eq!(finding(&one("A:"), "A[] 1 / n == 0").verdict, Verdict::Unknown);
}

#[test]
fn vacuity_has_a_reason() {
    let machine = one("A: x <= 1\nA -> B:\nNever -> A:");
    for (query, words) in [
        ("P.Never --> P.A", Some("“P.Never” is never true")),
        ("A[] P.A && x > 1 imply n == 1", Some("never true")),
        ("A[] not (P.Never and n == 0)", Some("“P.Never” is never true")),
        ("A[] P.A imply not P.B", Some("one location at a time")),
        ("E<> P.B imply n == 3", Some("Did you mean “and”")),
        ("A[] forall (i : int[0,3]) n == i imply i == 0", None),
        ("P.A --> P.B", None),
        ("A[] not P.Never", None),
    ] {
        let found = finding(&machine, query);
        assert_eq!((found.verdict, found.vacuous), (Verdict::Holds, words.is_some()), "{query}");
        assert!(words.is_none_or(|it| found.reason.unwrap().contains(it)), "{query}");
    }
}

#[test]
fn blank_queries_are_not_counted_and_bad_ones_spoil_no_other() {
    let text = "/* caf\\u00e9 */\nE<> \\\nP.A // why\n\n//NO_QUERY\nsup: x\r\nA[] P.B";
    let queries = read_queries(text).unwrap();
    assert_eq!(queries[..2], [Query::new("E<> \nP.A", "café"), Query::new("", "")]);
    assert_eq!(read_queries(&write_queries(&queries)).unwrap(), queries);
    let machine =
        one("A -> B:").with_property("own", "Own", ["Yes", "No"], "E<> P.B").with_queries(&queries);
    let report = check(&machine, &["A[] n == 0"]);
    let lines =
        Vec::from_iter(report.properties.iter().map(|it| format!("{} {:?}", it.name, it.verdict)));
    assert_eq!(
        lines,
        ["query-1 Holds", "query-2 Unknown", "query-3 Violated", "own Holds", "claim-1 Holds"]
    );
}

#[test]
fn at_a_limit_only_a_run_decides() {
    let machine = Machine::read(&fischer(6, ">")).unwrap();
    let options = Options::default().claiming(
        [EXCLUSION, "E<> P(1).Wait", "E<> false", "P(1).Request --> P(1).Wait"],
        Fairness::None,
    );
    for options in [options.with_max_states(100), options.with_max_bytes(100_000)] {
        let report = machine.check(&options, &mut |_| ());
        let verdicts = Vec::from_iter(report.properties.iter().map(|it| <&str>::from(it.verdict)));
        assert_eq!(
            (verdicts, report.complete),
            (vec!["unknown", "holds", "unknown", "unknown"], false)
        );
    }
}

#[test]
fn a_big_search_reports_and_stops_once_nothing_is_left_to_decide() {
    let machine = machine(
        "int a, b;",
        &["P()\nA -> A: a < 9999 @ @ a++\nA -> A: b < 9999 @ @ b++"],
        "system P;",
    );
    let mut reports = 0;
    let report = machine
        .check(&Options::default().claiming(["E<> a == 5"], Fairness::None), &mut |_| reports += 1);
    assert_eq!((report.verdict(), report.complete), (Verdict::Holds, false));
    assert!(reports > 1);
}

#[test]
fn a_query_reads_back_in_english() {
    let machine = one("A -> B:");
    for (query, holds, fails) in [
        ("A[] not deadlock", "It never comes to a deadlock", "It can come to a deadlock"),
        (
            "E<> P.B and x > 2",
            "It can happen that P is in B and x is more than 2",
            "It never happens that P is in B and x is more than 2",
        ),
        (
            "A[] P.B imply n <= 1",
            "Whenever P is in B, n is at most 1",
            "It can happen that P is in B while n is more than 1",
        ),
        (
            "A<> !P.A",
            "Every run comes to a moment when P is not in A",
            "Some run never comes to a moment when P is not in A",
        ),
        (
            "P.A --> P.B",
            "Whenever P is in A, sooner or later P is in B",
            "It can happen that P is in A, and from then on never that P is in B",
        ),
    ] {
        assert_eq!(machine.headlines(query).unwrap(), [holds, fails]);
    }
}
