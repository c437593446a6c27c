//! A user's Promela program: its files, its place on the ring, and its run.

use trackside_core::checker::{Options, Verdict};
use trackside_core::playback::{Action, Widget};
use trackside_core::{Scenario, catalogue::DESIGNS};

use crate::support::{check, check_with, exported, open_files, open_text, replay, scenario};

/// Channels as parameters, with names that give nothing away.
const PLAIN_RING: &str = "
    chan a = [2] of { bit }; chan b = [2] of { bit }; chan c = [2] of { bit };
    proctype Stop(chan from, to; byte n) { do :: from ? 1 -> n++ :: n > 0 -> n--; to ! 1 od }
    init { run Stop(c, a, 1); run Stop(a, b, 1); run Stop(b, c, 0) }";

fn program(source: &str, track: &str) -> Scenario {
    let mut scenario = open_text(source).unwrap().0;
    scenario.change("track", track).unwrap();
    scenario
}

fn violated(scenario: &Scenario, options: &Options) -> Vec<String> {
    let findings = check_with(scenario, options).properties;
    assert!(findings.iter().all(|it| it.verdict != Verdict::Unknown), "{findings:?}");
    findings.into_iter().filter(|it| it.verdict == Verdict::Violated).map(|it| it.name).collect()
}

#[test]
fn the_presets_have_their_faults() {
    for (preset, faults) in [
        ("ring", &["stations-can-send"][..]),
        ("ring-repaired", &[]),
        ("peterson", &[]),
        ("philosophers", &["no-deadlock"]),
    ] {
        let scenario = scenario(&format!("promela/{preset}"), &[]);
        assert_eq!(violated(&scenario, &Options::default()), faults, "{preset}");
    }
}

#[test]
fn reductions_keep_the_verdicts_on_the_track() {
    for preset in ["promela/ring", "promela/ring-repaired"] {
        let mut ring = scenario(preset, &[]);
        ring.change("source", &ring.get("source").replace("#define N 4", "#define N 2")).unwrap();
        let options = Options::default();
        assert_eq!(violated(&ring, &options), violated(&ring, &options.unreduced()), "{preset}");
        assert!(check(&ring).states < check_with(&ring, &options.unreduced()).states);
    }
}

#[test]
fn an_exported_ring_gets_the_verdicts_of_the_built_in_one() {
    for preset in ["unsignalled", "as-specified", "crowded", "repaired"] {
        let ring = scenario(&format!("ring/{preset}"), &[]);
        let [ours, theirs] =
            [program(&exported(&ring, "promela"), "ring"), ring].map(|it| check(&it));
        let safety = ["no-collision", "no-deadlock", "stations-can-send"];
        // A collision ends a run of the built-in ring only.
        for name in &safety[..if preset == "unsignalled" { 1 } else { 3 }] {
            let [ours, theirs] = [&ours, &theirs].map(|it| it.finding(name).unwrap().verdict);
            assert_eq!(ours, theirs, "{preset}: {name}");
        }
    }
}

#[test]
fn a_guess_is_offered_and_never_applied_unasked() {
    let mut scenario = program(PLAIN_RING, "");
    assert!(check(&scenario).finding("no-collision").is_none());
    let panel = scenario.build().unwrap().panel("");
    let [Widget::Status(offer), Widget::Buttons(buttons)] = &panel[..] else { panic!("{panel:?}") };
    assert!(offer.contains("ring of 3 stations"), "{offer}");
    let Action::Edit(edit) = &buttons[0].action else { panic!("{buttons:?}") };
    scenario.change(&edit.setting, &edit.text).unwrap();

    let report = check(&scenario);
    let crash = replay(&scenario, report.finding("no-collision").unwrap());
    assert_eq!(crash.scene().trouble.as_ref().unwrap().headline, "Collision");
}

#[test]
fn roles_that_are_written_win_over_the_guess() {
    let track = "Ring\ntunnel 1 = len(a) > 0\nTUNNEL[2] = none\ntunnel 3 = none";
    let scenario = program(PLAIN_RING, track);
    assert_eq!(check(&scenario).finding("no-collision").unwrap().verdict, Verdict::Holds);
    assert!(scenario.build().unwrap().notices()[0].contains("Tunnel 2 is not bound"));
}

#[test]
fn a_tunnel_with_room_for_one_train_cannot_pass_for_safe() {
    let cramped = program(&PLAIN_RING.replace("[2]", "[1]"), "ring").build().unwrap();
    assert!(cramped.notices().concat().contains("can never show a collision"));
}

#[test]
fn a_mistake_in_the_track_has_its_line() {
    for (track, line, cause) in [
        ("crossing", 1, "cannot be put on"),
        ("ring\n\nbridge 1 = len(a)", 3, "no role"),
        ("ring\ntunnel 9 = len(a)", 2, "“tunnel 9” is no role"),
        ("ring\ntunnel 1 = len(z)", 2, "no expression"),
        ("ring\ngreen 1 = 1\ngreen 1 = 0", 3, "twice"),
    ] {
        let mistake = program(PLAIN_RING, track).build().err().unwrap();
        assert!(mistake.line() == Some(line) && mistake.to_string().contains(cause), "{mistake}");
    }
    let mistake = program("init { skip }", "ring").build().err().unwrap();
    assert!(mistake.to_string().contains("No ring of tunnels"), "{mistake}");
}

const FILES: [(&str, &str); 4] = [
    ("lib/Limits.h", "#define MOST 3\n"),
    ("main.pml", "#include \"lib/count.h\"\nactive proctype P() { count(); assert(n < MOST) }\n"),
    ("lib/count.h", "#include \"limits.h\"\nbyte n;\ninline count() { n = MOST }\n"),
    ("notes.txt", "Hand in by Friday.\n"),
];

#[test]
fn included_files_travel_in_a_link_and_in_the_export() {
    let (scenario, notices) = open_files(&FILES).unwrap();
    assert_eq!(notices, ["notes.txt is not included by the program, and was left out."]);
    let linked = Scenario::read_link(&scenario.link().unwrap(), DESIGNS).unwrap();
    let alone = open_text(&exported(&scenario, "promela")).unwrap().0;
    for scenario in [scenario, linked, alone] {
        assert_eq!(violated(&scenario, &Options::default()), ["assertions"]);
    }
}

#[test]
fn a_mistake_in_an_included_file_names_that_file() {
    let mut files = FILES;
    files[2].1 = "#include \"limits.h\"\nbyte n = ;\n";
    let mistake = open_files(&files).unwrap().0.build().err().unwrap();
    assert!(mistake.to_string().starts_with("lib/count.h, line 2"), "{mistake}");
    let missing = open_files(&FILES[1..2]).unwrap().0.build().err().unwrap();
    assert!(missing.to_string().contains("lib/count.h"), "{missing}");
}

#[test]
fn a_line_is_lit_and_takes_its_step() {
    let source = "byte x;\nactive proctype P() {\n  if\n  :: x = 1\n  :: x = 2\n  fi;\n  printf(\"x=%d\\n\", x)\n}";
    let mut player = program(source, "").build().unwrap();
    assert!(player.step_on_line("source", 7).is_none());
    for line in [5, 7] {
        let step = player.step_on_line("source", line).unwrap();
        player.take(&step).unwrap();
        assert!(line == 7 || player.lit_lines("source") == [(7, "P[0]".to_owned())]);
    }
    assert_eq!(player.view_panel("Output"), [Widget::Printed("x=2\n".into())]);
}

#[test]
fn a_deadlock_says_who_waits_for_what() {
    let scenario = scenario("promela/philosophers", &[]);
    let reason = check(&scenario).finding("no-deadlock").unwrap().reason.clone().unwrap();
    assert!(
        reason.starts_with("Philosopher[1] waits for a receiver on fork[1] (line 16)."),
        "{reason}"
    );
}
