//! `list`, `check`, `run`, `odds` and `export`, as a script would call them.
#![cfg(test)]

mod support;

use std::fs;

use support::trackside;

#[test]
fn every_listed_preset_can_be_checked() {
    let list = trackside(&["list"]).stdout;
    assert_eq!(list.lines().count(), 24);
    for name in list.lines().map(|line| line.split(' ').next().unwrap()) {
        let outcome = trackside(&["check", name, "--json"]);
        assert_eq!(outcome.json()["model"], name.split('/').next().unwrap());
        assert_eq!(outcome.json()["complete"], true);
        let is_sound =
            name.ends_with("repaired") || ["etcs/mappa1", "promela/peterson"].contains(&name);
        assert_eq!(outcome.status, i32::from(!is_sound), "{name}");
    }
}

#[test]
fn the_json_report_has_the_promised_shape() {
    let report = trackside(&["check", "ring/as-specified", "--json"]).json();
    assert_eq!([&report["states"], &report["transitions"]], [18208, 53920]);
    let [safe, _, stuck, starved] = &report["properties"].as_array().unwrap()[..] else { panic!() };
    assert_eq!([&safe["name"], &safe["verdict"]], ["no-collision", "holds"]);
    assert!(safe.get("trace").is_none());
    assert_eq!(stuck["trace"][0]["text"], "Station 1 asks for green");
    assert!(
        starved["loop_from"].as_u64().unwrap() < starved["trace"].as_array().unwrap().len() as u64
    );
}

#[test]
fn settings_and_properties_can_be_chosen() {
    let crowded = [
        "check",
        "ring/as-specified",
        "--set",
        "trains=[1,1,1,1]",
        "--set",
        "departure=report-first",
    ];
    let outcome = trackside(&[&crowded[..], &["--property", "no-collision"]].concat());
    assert_eq!(outcome.status, 0);
    assert!(outcome.stdout.starts_with("holds     no-collision\n13,530 states"));
}

#[test]
fn an_unfinished_check_exits_with_3() {
    let outcome = trackside(&["check", "ring/repaired", "--max-states", "100", "--json"]);
    assert_eq!((outcome.status, &outcome.json()["complete"]), (3, &false.into()));
}

#[test]
fn bad_input_exits_with_2_and_names_the_choices() {
    for (args, expected) in [
        ("check ring/broken", "Choose from ring/as-specified, ring/unsignalled"),
        ("check ring/repaired --set link=2", "link: “2” is not valid."),
        ("check ring/repaired --set colour=red", "Choose from trains, signals"),
        ("check ring/repaired --property safe", "Choose from no-collision, no-deadlock"),
        ("check missing.pnml", "There is no file missing.pnml"),
        ("export etcs/race --format pnml", "etcs has no pnml form."),
        ("run ring/repaired --logs unused", "Only ETCS has log files"),
        ("odds ring/repaired --runs 0", "--runs"),
    ] {
        let outcome = trackside(&args.split(' ').collect::<Vec<_>>());
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""), "{args}");
        assert!(outcome.stderr.contains(expected), "{}", outcome.stderr);
    }
}

#[test]
fn a_seed_gives_one_run() {
    let run =
        |seed| trackside(&["run", "junction/repaired", "--seed", seed, "--steps", "30"]).stdout;
    assert_eq!(run("4").lines().count(), 30);
    assert_eq!(run("4"), run("4"));
    assert_ne!(run("4"), run("5"));
}

#[test]
fn run_writes_the_logs_of_etcs() {
    let folder = tempfile::tempdir().unwrap();
    let logs = folder.path().join("logs");
    assert_eq!(trackside(&["run", "etcs/mappa1", "--logs", logs.to_str().unwrap()]).status, 0);
    assert_eq!(fs::read_dir(&logs).unwrap().count(), 6);
    assert!(
        fs::read_to_string(logs.join("T4.log"))
            .unwrap()
            .starts_with("[ACTUAL SEGMENT: S4], [NEXT: MA14], ")
    );
}

#[test]
fn odds_are_counted_for_each_fault() {
    let odds = trackside(&["odds", "ring/unsignalled", "--runs", "50", "--json"]).json();
    assert_eq!([&odds["runs"], &odds["properties"][0]["violated_runs"]], [50, 50]);
    assert_eq!(odds["properties"][1]["violated_runs"], 0);
}

#[test]
fn what_is_exported_can_be_checked() {
    let folder = tempfile::tempdir().unwrap();
    for (preset, format) in [
        ("etcs/race", "scenario"),
        ("junction/as-specified", "pnml"),
        ("trainspotting/repaired", "map"),
    ] {
        let file = folder.path().join(format);
        fs::write(&file, trackside(&["export", preset, "--format", format]).stdout).unwrap();
        let states =
            |input| trackside(&["check", input, "--json"]).json()["states"].as_u64().unwrap();
        assert_eq!(states(file.to_str().unwrap()), states(preset), "{preset}");
    }
}

#[test]
fn claims_are_judged_alone_unless_a_property_is_named() {
    let names = |more: &[&str]| {
        let claims = [
            "check",
            "ring/repaired",
            "--json",
            "--claim",
            "<> green[1]",
            "--claim",
            "-1 < flag[1]",
        ];
        let outcome = trackside(&[&claims, more].concat());
        assert_eq!(outcome.status, 0);
        Vec::from_iter(
            outcome.json()["properties"].as_array().unwrap().iter().map(|it| it["name"].clone()),
        )
    };
    assert_eq!(names(&[]), ["claim-1", "claim-2"]);
    assert_eq!(names(&["--property", "no-deadlock"]), ["no-deadlock", "claim-1", "claim-2"]);
    for bad in ["", "[] tunel[1]", "AG <> flag[1]"] {
        let outcome = trackside(&["check", "ring/repaired", "--claim", "true", "--claim", bad]);
        assert!(outcome.status == 2 && outcome.stderr.contains("claim-2"), "{}", outcome.stderr);
    }
}

#[test]
fn facts_start_with_their_names() {
    let facts = trackside(&["facts", "ring/repaired"]).stdout;
    let names: Vec<_> = facts.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(names[..4], ["tunnel[1]", "station[1]", "green[1]", "flag[1]"]);
    assert_eq!(names[16..], ["deadlock"]);
}

#[test]
fn invariants_are_printed_as_equations_and_as_weights() {
    let net = [("net", "tr pack loose*2 -> box\ntr open box -> loose*2\npl loose (5)")];
    let run = |flags: &[&str]| {
        support::among(&net, support::TRACKSIDE, &[&["invariants", "net"], flags].concat())
    };
    let weights =
        r#"{"places": [{"loose": 1, "box": 2}], "transitions": [{"pack": 1, "open": 1}]}"#;
    assert_eq!(
        run(&["--json"]).json(),
        serde_json::from_str::<serde_json::Value>(weights).unwrap()
    );
    let text = run(&["--bounds", "--matrix"]).stdout;
    for line in ["loose + 2·box = 5", "pack + open", "box    2", "loose    -2    +2"] {
        assert!(text.lines().any(|it| it.trim() == line), "{text}");
    }
    assert!(
        trackside(&["invariants", "junction/unguarded"]).stdout.contains("p_5 + p_5_e + p_5_w = 1")
    );
    assert_eq!(trackside(&["invariants", "ring/repaired"]).status, 2);
}
