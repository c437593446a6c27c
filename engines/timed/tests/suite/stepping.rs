//! What the machine tells whoever steps through it.

use trackside_checker::{Model, Unpacker};
use trackside_timed::{Machine, Time};

use crate::support::{machine, replay};

pub fn railway() -> Machine {
    let train = "Train(const int[0,1] id) clock x;
        Far -> Near: appr[id]! @ x = 0
        Near: x < 9
        Near -> Cross: x > 2 @ @
        Near -> Cross: x == 5 @ @
        Cross: committed
        Cross -> Far:";
    let gate = "Gate() int[0,1] seen[2]; bool busy;\nFree -> Busy: e : int[0,1] @ @ appr[e]? @ seen[e] = 1";
    machine("chan appr[2];", &[train, gate], "system Train, Gate;")
}

const APPROACH: &str = "Train(1).Far->Near & Gate.Free->Busy[e=1]";

#[test]
fn a_step_has_a_name_and_a_description() {
    let machine = railway();
    let step = machine.actions(&machine.start())[1];
    assert_eq!(
        (machine.step_name(step), railway().step_named(APPROACH).is_some()),
        (APPROACH.to_owned(), true)
    );
    let view = machine.describe(step).unwrap();
    assert_eq!(view.channel.unwrap().name, "appr[1]");
    assert_eq!(
        Vec::from_iter(view.movers.iter().map(|it| (it.process, it.template, it.edge))),
        [(1, 0, 0), (2, 1, 0)]
    );
    for name in [
        "",
        "wait 0",
        "wait -1",
        "wait 1.0000001",
        "wait 1e3",
        "Train(1).Far->Cross",
        "Gate.Free->Busy",
    ] {
        assert_eq!(machine.step_named(name), None, "{name}");
    }
}

#[test]
fn delays_go_to_the_next_change_and_as_far_as_they_can() {
    let machine = railway();
    for (waits, expected) in [
        (&[][..], &["wait 3", "wait 8"][..]),
        (&["wait 3"], &["Train(1).Near->Cross", "wait 2", "wait 5"]),
        (
            &["wait 2.25", "wait 2.75"],
            &["Train(1).Near->Cross", "Train(1).Near->Cross#2", "wait 1", "wait 3"],
        ),
        (&["wait 8"], &["Train(1).Near->Cross", "wait 0.5"]),
    ] {
        let state = replay(&machine, &[&[APPROACH], waits].concat());
        assert_eq!(
            Vec::from_iter(machine.possible(&state).into_iter().map(|it| machine.step_name(it))),
            expected
        );
    }
    let state = replay(&machine, &[APPROACH]);
    assert_eq!(
        machine.delays(&state).why.unwrap(),
        "Train(1) is in Near, whose invariant is “x < 9”."
    );
    assert!(machine.after(&state, machine.step_named("wait 9").unwrap()).is_none());
}

#[test]
fn an_edge_says_why_it_waits() {
    let machine = railway();
    let edges = machine.edges(&replay(&machine, &[APPROACH]));
    let expected = [
        ("No other process is ready to receive on “appr[0]”.", false),
        ("Its guard “x > 2” is false.", true),
        ("Its guard “x == 5” is false.", true),
    ];
    assert_eq!(
        Vec::from_iter(edges.iter().map(|it| (it.why_not.as_deref().unwrap(), it.is_upcoming))),
        expected
    );
}

#[test]
fn a_state_is_shown_and_asked_by_the_names_of_queries() {
    let machine = railway();
    let state = replay(&machine, &["wait 1", APPROACH, "wait 2.5"]);
    let view = machine.view(&state);
    assert_eq!((view.time, view.processes[1].location), (Time::parse("3.5").unwrap(), 1));
    assert_eq!(format!("{} {}", view.clocks[1].name, view.clocks[1].value), "Train(1).x 2.5");
    assert_eq!(
        Vec::from_iter(view.variables.iter().map(|it| (&*it.name, it.value))),
        [("Gate.seen[0]", 0), ("Gate.seen[1]", 1), ("Gate.busy", 0)]
    );
    for fact in machine.facts() {
        let asked = machine.fact(fact.name()).unwrap();
        assert_eq!((asked.value(&state), asked.is_truth()), (fact.value(&state), fact.is_truth()));
    }
    assert_eq!(machine.fact("Train(1).x > 2 and not deadlock").unwrap().value(&state), 1);
    assert_eq!(machine.names(Some(0)), ["appr", "id", "x"]);
    assert!(machine.names(None).contains(&"Train(0).Cross".to_owned()));
    assert_eq!(machine.unpack(&mut Unpacker::of(&machine.packed(&state))), state);
}

pub const TRACE: &str = "0\n0\n0\n.\n0\n1\n0\n.\n.\n0\n0\n0\n.\n0\n1\n1\n.\n.\n0\n1\n0\n.\n1 0 ;\n2 0 1 ;\n.\n0\n2\n1\n.\n.\n0\n1\n0\n.\n1 2 ;\n.\n.\n";

#[test]
fn a_trace_of_uppaal_is_given_times() {
    let machine = railway();
    let old = TRACE.replace("1 0 ;\n2 0 1 ;", "1 1\n2 1").replace("1 2 ;", "1 3");
    for text in [TRACE, &old] {
        let names = Vec::from_iter(
            machine.read_trace(text).unwrap().into_iter().map(|it| machine.step_name(it)),
        );
        assert_eq!(names, [APPROACH, "wait 5", "Train(1).Near->Cross#2"]);
    }
    let mistake = machine.read_trace(&TRACE.replace("1 2 ;", "1 3 ;")).unwrap_err();
    assert_eq!(mistake.message(), "Step 2 of the trace is not possible in this model.");
}
