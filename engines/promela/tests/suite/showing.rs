//! Steps, states and facts as a reader sees them.

use trackside_checker::formula::UNDEFINED;
use trackside_checker::{Fairness, Model, Options, Verdict};
use trackside_promela::{Machine, Program};

use crate::support::{check, machine, verdict};

const SOURCE: &str = r#"#define LAST 1
mtype = { ping, pong }; byte a[2];
chan line = [0] of { mtype, byte }; chan box = [1] of { bit };
proctype Echo(chan in) { byte n;
  in?ping(n); printf("%e %d\n", pong, n);
  wait: box?LAST }
init { run Echo(line);
  line!ping(7) }"#;

#[test]
fn a_deadlock_is_told_statement_by_statement() {
    let machine = machine(SOURCE, Fairness::None);
    let report = check(&machine, &Options::default());
    let (mut state, mut told) = (machine.start(), Vec::new());
    for &taken in report.finding("no-deadlock").unwrap().trace.iter().flatten() {
        told.push((machine.step_name(taken.step), machine.describe(&state, taken.step)));
        state = machine.after(&state, taken).unwrap();
    }
    let (name, meeting) = &told[1];
    assert_eq!(name, "init[0].2+Echo[1].1");
    assert_eq!(
        Vec::from_iter(meeting.movers.iter().map(|it| (it.line, &*it.text))),
        [(8, "line!ping(7)"), (5, "in?ping(n)")]
    );
    assert_eq!(Vec::from_iter(meeting.messages[0].fields.iter().map(|it| &it.text)), ["ping", "7"]);
    assert_eq!(told[2].1.output, "pong 7\n");

    let processes = machine.view(&state).processes;
    assert!(processes[0].is_finished);
    assert_eq!(Vec::from_iter(processes[1].locals.iter().map(|it| &it.text)), ["line", "7"]);
    assert_eq!(machine.waiting(&state)[0].text, "waits for a message on box");
    assert_eq!(
        Vec::from_iter(machine.ports(&state)[1].receives.iter().map(|it| it.capacity)),
        [0, 1]
    );
}

#[test]
fn facts_are_any_expressions() {
    let machine = machine(SOURCE, Fairness::None);
    let listed = Vec::from_iter(machine.facts().iter().map(|it| it.name().to_owned()));
    assert_eq!(
        listed,
        ["a[0]", "a[1]", "len(line)", "len(box)", "len(Echo[1]:in)", "Echo[1]:n", "Echo[1]@wait"]
    );
    let value = |name| machine.fact(name).map(|it| it.value(&machine.start()));
    assert_eq!(
        ["LAST << 2", "Echo[1]:n", "a[2]", "n", "Echo@gone"].map(value),
        [Some(4), Some(0), Some(UNDEFINED), None, None]
    );

    let added = machine.with_claim("heard", "Heard", "AG EF Echo[1]:n == 7", ["Yes", "No"]);
    assert_eq!(
        check(&added, &Options::default()).finding("heard").unwrap().verdict,
        Verdict::Holds
    );
}

#[test]
fn a_line_elsewhere_is_shown_at_its_call() {
    let program = Program::compile(
        "#include \"f.h\"\ninit {\nf() }",
        &[("f.h", "\n\n\n\ninline f() { assert(0) }")],
    );
    let report = check(&Machine::new(program.unwrap(), Fairness::None), &Options::default());
    assert_eq!(report.properties[0].reason.as_deref(), Some("Line 3: “assert(0)” fails."));
}

#[test]
fn a_never_claim_fails_by_its_end_an_assertion_or_a_cycle() {
    for (claim, wanted) in [
        ("do :: x == 1 -> break :: else od", Verdict::Violated),
        ("do :: atomic { x == 1 -> assert(x != 1) } :: true od", Verdict::Violated),
        ("do :: true :: x == 0 -> break od; accept: do :: x < 2 od", Verdict::Violated),
        ("do :: x == 2 -> break :: else od", Verdict::Holds),
        ("accept: do :: x == 0 od", Verdict::Holds),
    ] {
        let source = format!(
            "byte x; init {{ do :: x = 1; atomic {{ x = 2; x = 0 }} od }} never {{ {claim} }}"
        );
        assert_eq!(verdict(&source, Fairness::Weak, "never_0"), wanted, "{claim}");
    }
}

#[test]
fn polling_a_rendezvous_is_an_error() {
    let source = |capacity| format!("chan c = [{capacity}] of {{ bit }}; init {{ c?[1] }}");
    assert_eq!(
        [0, 1].map(|it| verdict(&source(it), Fairness::None, "assertions")),
        [Verdict::Violated, Verdict::Holds]
    );
}

#[test]
fn taking_a_message_counts_as_a_move_of_the_receiver() {
    let source = "
        chan c = [0] of { bit }; bit g;
        active proctype S() { do :: c!1 od }
        active proctype R() { do :: c?1 :: g = 1 od }
        ltl set { <> g }";
    assert_eq!(verdict(source, Fairness::Weak, "set"), Verdict::Violated);
}

#[test]
fn a_label_that_opens_an_option_marks_the_place_after_it() {
    let source = |rest| format!("chan c = [1] of {{ bit }}; init {{ do :: end: c?1 {rest} od }}");
    assert_eq!(verdict(&source(""), Fairness::None, "no-deadlock"), Verdict::Holds);
    assert_eq!(verdict(&source("-> skip"), Fairness::None, "no-deadlock"), Verdict::Violated);
}
