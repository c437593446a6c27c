//! A reduced search gives the verdicts of the plain one, with fewer states.

use trackside_checker::{Fairness, Options, Verdict};

use crate::generator::Generator;
use crate::support::{check, machine, seeds, verdict};

const CLAIMS: &[&str] = &[
    "AG EF p",
    "AG (p -> AF q)",
    "EG p",
    "E(p U AG q)",
    "AG (EF p || AG q)",
    "EF (EF p && EG q)",
    "AF AG p",
    "EF p",
    "[] (p -> X q)",
    "AX EX p",
    "[] (p -> deadlock)",
    "AG EF deadlock",
    "<> deadlock",
    "AG (AF deadlock -> deadlock)",
    "[] <> p",
    "<> [] p",
    "p --> q",
];

#[test]
fn random_programs_get_the_same_verdicts_either_way() {
    let (mut compared, mut halved) = (0, 0);
    for seed in seeds(400) {
        let mut generator = Generator::new(seed);
        let (source, claim) = (generator.program(), generator.formula(CLAIMS));
        let fairness = [Fairness::None, Fairness::Weak, Fairness::Strong][seed as usize % 3];
        let machine = machine(&source, fairness);
        let options = Options::default().claiming([&claim], fairness).with_max_states(10_000);
        let plain = check(&machine, &options.unreduced());
        // Alone, a property allows the strongest reduction.
        for finding in plain.properties.iter().filter(|_| plain.complete) {
            let reduced = check(&machine, &options.only([&finding.name]));
            let found = &reduced.properties[0];
            assert_ne!(
                finding.verdict,
                Verdict::Unknown,
                "seed {seed}: {:?}\n{source}",
                finding.reason
            );
            assert_eq!(
                found.verdict, finding.verdict,
                "seed {seed}, {}, {claim}, {:?}\n{source}",
                finding.name, found.reason
            );
            compared += 1;
            halved += usize::from(2 * reduced.states < plain.states);
        }
    }
    println!("{compared} verdicts compared, {halved} with under half the states");
    assert!(halved > compared / 4, "{halved} of {compared}");
}

#[test]
fn a_pipeline_shrinks_with_no_xr_or_xs() {
    let source = "
        chan c[4] = [2] of { byte };
        active proctype Source() { byte n; for (n : 1 .. 5) { c[0]!n } }
        active [3] proctype Stage() { byte n; end: do :: c[_pid - 1]?n -> n++; c[_pid]!n od }
        active proctype Sink() { byte n; end: do :: c[3]?n -> assert(n > 3) od }";
    let machine = machine(source, Fairness::None);
    let [reduced, plain] =
        [Options::default(), Options::default().unreduced()].map(|it| check(&machine, &it));
    assert_eq!((reduced.verdict(), plain.verdict()), (Verdict::Holds, Verdict::Holds));
    assert!(reduced.states * 1000 < plain.states, "{} and {}", reduced.states, plain.states);
}

#[test]
fn a_receiver_that_is_sometimes_busy_lets_a_sender_starve() {
    let source = "
        chan c = [0] of { bit }; chan d = [0] of { bit }; bool sent;
        active proctype Starved() { c!1; sent = true }
        active proctype Other() { do :: d!1 od }
        active proctype Receiver() { bit x; do :: c?_ :: d?_ -> x = 0 od }
        ltl served { <> sent }";
    assert_eq!(verdict(source, Fairness::Weak, "served"), Verdict::Violated);
    assert_eq!(verdict(source, Fairness::Strong, "served"), Verdict::Holds);
}

#[test]
fn a_trace_block_sees_every_order_on_its_channels() {
    let source = "
        chan a = [1] of { bit }; chan b = [1] of { bit }; bit go;
        active proctype A() { a!1 }
        active proctype B() { go; b!1 }
        active proctype Start() { go = 1 }
        trace { a!1; b!1 }";
    assert_eq!(verdict(source, Fairness::None, "assertions"), Verdict::Violated);
}

#[test]
fn a_loop_that_closes_only_in_its_live_variables_replays() {
    let source =
        "bit g; active proctype P() { byte dead; do :: dead = 7; g = 0 od } ltl set { <> g }";
    assert_eq!(verdict(source, Fairness::None, "set"), Verdict::Violated);
}

/// The verdict of the reduced search, which must be that of the plain one.
fn verdict_either_way(source: &str, claim: &str) -> Verdict {
    let options = Options::default().claiming([claim], Fairness::None).only(["claim-1"]);
    let machine = machine(source, Fairness::None);
    let [reduced, plain] = [options.clone(), options.unreduced()].map(|it| check(&machine, &it));
    assert_eq!(reduced.verdict(), plain.verdict());
    reduced.verdict()
}

#[test]
fn ctl_sees_the_last_step_before_a_deadlock() {
    let source = "active proctype P() { bit x; do :: x = 0 :: x = 1; break od; x = 0; false }";
    assert_eq!(verdict_either_way(source, "AG (AF deadlock -> deadlock)"), Verdict::Violated);
}

#[test]
fn a_receiver_that_goes_wrong_hides_no_other() {
    let source = "
        chan c = [0] of { byte }; bit go, met;
        active proctype Faulty() { byte a[1], i; i = 1; c?eval(a[i]) }
        active proctype Sound() { c?_; met = 1 }
        active proctype Sender() { go = 1; c!0 }";
    assert_eq!(verdict_either_way(source, "[] !met"), Verdict::Violated);
}

#[test]
fn a_channel_name_follows_its_index_out_of_the_array() {
    let source = "
        chan c[3] = [1] of { byte }; byte got;
        active proctype Sender() { byte i; do :: c[i]!i; i++ od }
        active [3] proctype Receiver() { byte n; c[_pid - 1]?n; assert(n == _pid - 1); got++ }";
    assert_eq!(verdict_either_way(source, "EF got == 3"), Verdict::Holds);
    let report = check(&machine(source, Fairness::None), &Options::default());
    assert!(report.properties[0].reason.as_ref().unwrap().contains("outside its array"));
}

#[test]
fn a_pipeline_of_over_64_processes_shrinks_too() {
    let source = "
        chan c[71] = [1] of { byte };
        active [70] proctype Stage() { byte n; end: do :: c[_pid]?n -> c[_pid + 1]!n od }
        active proctype Ends() { c[0]!1; c[0]!2; c[70]?1; c[70]?2 }";
    let report = check(&machine(source, Fairness::None), &Options::default());
    assert_eq!(report.verdict(), Verdict::Holds);
    assert!(report.states < 20, "{}", report.states);
}

#[test]
fn channels_in_a_table_behave_as_those_worked_out_each_time() {
    for seed in seeds(150) {
        let program = Generator::new(seed).program();
        let key = ["_pid", "x", "0"][seed as usize % 3];
        // No table is made for a name that reads `_nr_pr`.
        let [tabled, computed] = ["", " + 0 * _nr_pr"].map(|more| {
            let lines = program.lines().filter(|it| !it.starts_with("chan"));
            let text =
                Vec::from_iter(lines).join("\n").replace("(len(c0) == 0)", "(len(c[0]) == 0)");
            let text = (0..3).fold(text, |text, it| {
                text.replace(&format!("c{it}"), &format!("c[({key} + {it}{more}) % 4]"))
            });
            let array = format!("chan c[{}] = [{}] of {{ byte }};", 3 + seed % 2, seed / 6 % 3);
            machine(&(array + &text), Fairness::None)
        });
        let options = Options::default().with_max_states(10_000);
        let plain = check(&computed, &options.unreduced());
        assert_eq!(check(&tabled, &options.unreduced()).states, plain.states, "seed {seed}");
        for finding in plain.properties.iter().filter(|_| plain.complete) {
            let reduced = check(&tabled, &options.only([&finding.name]));
            assert_eq!(reduced.verdict(), finding.verdict, "seed {seed}, {}", finding.name);
        }
    }
}
