//! INPUT as several files or a folder, and what is said about maps, recordings and logs.
#![cfg(test)]

mod support;

use std::fs;

use support::{TRACKSIDE, among, trackside};

fn reported(name: &str) -> String {
    format!("{}/../core/tests/reported/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn every_command_takes_route_files_or_their_folder() {
    let home = tempfile::tempdir().unwrap();
    let path = |name: &str| home.path().join(name).to_str().unwrap().to_owned();
    let (east, west) = ("S1 MA1 MA2 MA3 MA8 S6", "S6 MA8 MA3 MA2 MA1 S1");
    fs::create_dir(path("routes")).unwrap();
    for (name, text) in [
        ("table", &*format!("{east}\n--\n{west}")),
        ("routes/T1", east),
        ("routes/T1~", west),
        ("routes/T3.txt", west),
        ("routes/.DS_Store", "\0\0\0"),
    ] {
        fs::write(path(name), text).unwrap();
    }
    for command in ["check --json", "run", "odds --runs 20", "export --format scenario"] {
        let run = |names: &[&str]| {
            let paths: Vec<String> = names.iter().map(|name| path(name)).collect();
            let words = command.split(' ').chain(paths.iter().map(String::as_str));
            let outcome = trackside(&words.collect::<Vec<_>>());
            assert!(outcome.status < 2 && !outcome.stdout.is_empty(), "{}", outcome.stderr);
            outcome.stdout
        };
        assert_eq!(run(&["routes"]), run(&["table"]));
        assert_eq!(run(&["routes/T3.txt", "routes/T1"]), run(&["table"]));
    }
}

#[test]
fn a_mistake_among_several_files_names_its_file() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().to_str().unwrap();
    let refusal = |inputs: &[&str]| {
        let outcome = trackside(&[&["check"], inputs].concat());
        assert_eq!((outcome.status, &*outcome.stdout), (2, ""));
        outcome.stderr
    };
    assert!(refusal(&[folder]).contains("There is no file in the folder"));
    fs::write(home.path().join("T1"), "S1 MA1 MA2 MA3 MA8 S6").unwrap();
    assert!(refusal(&[folder, "T9"]).contains("There is no file T9."));
    let log = fs::read_to_string(reported("train-log-as-routes.log")).unwrap();
    for (text, parts) in [
        ("\nS1 MA2", ["T2:2:", "S1 → MA2"]),
        ("PNG\0", ["T2:1\n", "This is not a text file"]),
        (&log, ["T2\n", "This is a log"]),
    ] {
        fs::write(home.path().join("T2"), text).unwrap();
        let refusal = refusal(&[folder]);
        assert!(parts.iter().all(|part| refusal.contains(part)), "{refusal}");
    }
    (0..64).for_each(|number| fs::write(home.path().join(number.to_string()), "").unwrap());
    assert!(refusal(&[folder]).contains("limit of 64 files"));
}

#[test]
fn the_verdict_on_a_map_is_said_to_be_about_our_controller() {
    let outcome =
        trackside(&["check", &reported("one-middle-sensor.map"), "--set", "speeds=[10,9]"]);
    assert_eq!(outcome.status, 0);
    assert!(outcome.stdout.contains("about Trackside's own controller on these sensors"));
}

#[test]
fn a_stalled_recording_fails_the_check() {
    let outcome = trackside(&["check", &reported("stalled-run.tsim")]);
    assert!(outcome.status == 1 && outcome.stdout.contains("violated  no-deadlock"));
    assert!(outcome.stderr.contains("SetSwitch 4 0 LeftSwitch is refused"));
}

#[test]
fn nets_are_read_in_every_notation_that_the_help_names() {
    let help = trackside(&["check", "--help"]).stdout;
    let lola = "PLACE p, q; MARKING p: 1; TRANSITION t CONSUME p: 1; PRODUCE q: 1; \
                TRANSITION u CONSUME q: 1; PRODUCE p: 1;";
    let apt = ".type PN .places p q .transitions t u .flows t: {p} -> {q} u: {q} -> {p} \
               .initial_marking {p}";
    for (notation, text) in
        [("Tina", "tr t p -> q\ntr u q -> p\npl p (1)"), ("LoLA", lola), ("APT", apt)]
    {
        let outcome = among(&[("net", text)], TRACKSIDE, &["check", "net", "--json"]);
        assert_eq!((outcome.status, &outcome.json()["states"]), (0, &2.into()), "{notation}");
        assert!(help.contains(notation), "{help}");
    }
}

#[test]
fn a_program_brings_its_includes_from_its_own_folder_only() {
    let home = tempfile::tempdir().unwrap();
    let path = |name: &str| home.path().join(name).to_str().unwrap().to_owned();
    fs::create_dir_all(path("work/lib")).unwrap();
    for (name, text) in [
        ("outside.h", "byte n;"),
        ("work/lib/n.h", "byte n = 1;"),
        ("work/good.pml", "#include \"lib/n.h\"\ninit { assert(n == 1) }"),
        ("work/bad.pml", "#include \"../outside.h\"\ninit { n++ }"),
    ] {
        fs::write(path(name), text).unwrap();
    }
    assert_eq!(trackside(&["check", &path("work/good.pml")]).status, 0);
    let refused = trackside(&["check", &path("work/bad.pml")]);
    assert!(refused.status == 2 && refused.stderr.contains("bad.pml:1"), "{}", refused.stderr);
}
