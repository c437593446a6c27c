//! SPIN's verdicts on the exported ring, against ours. Needs `spin` and `cc`.
#![cfg(test)]

mod support;

use std::process::Command;

use support::trackside;

fn shell(folder: &tempfile::TempDir, script: &str) -> String {
    let output = Command::new("sh").args(["-c", script]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{script}: {output:?}");
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

/// The lines of a text that are commands for SPIN.
fn commands(text: &str) -> Vec<String> {
    let lines = text.lines().map(|line| line.trim_start_matches([' ', '*']));
    lines.filter(|line| line.starts_with("spin ")).map(str::to_owned).collect()
}

/// A folder with the export in it, and the two commands in its first comment.
fn exported(input: &[&str]) -> (tempfile::TempDir, [String; 2]) {
    let folder = tempfile::tempdir().unwrap();
    let promela = trackside(&[&["export", "--format", "promela"], input].concat()).stdout;
    std::fs::write(folder.path().join("ring.pml"), &promela).unwrap();
    (folder, commands(&promela).try_into().unwrap())
}

/// Whether a search that ran to its end found a fault, which must then be this one.
fn finds(report: &str, fault: &str) -> bool {
    assert!(!report.contains("too small") && !report.contains("error:"), "{report}");
    let is_found = report.contains("errors: 1");
    assert!(
        if is_found { report.contains(fault) } else { report.contains("errors: 0") },
        "{report}"
    );
    is_found
}

/// Whether SPIN finds a collision, and whether it finds a deadlock.
fn spin(input: &[&str]) -> [bool; 2] {
    let (folder, [safety, _]) = exported(input);
    let first = finds(&shell(&folder, &safety), "pan:1: ");
    let faults = [("-E", "assertion violated"), ("-A", "pan:1: invalid end state")];
    let found = faults.map(|(ignoring, fault)| {
        finds(&shell(&folder, &format!("./pan -m3000000 {ignoring}")), fault)
    });
    assert_eq!(first, found.contains(&true));
    found
}

#[test]
fn spin_agrees_on_collisions_and_deadlocks() {
    for (input, faults) in [
        (&["ring/unsignalled"][..], [true, false]),
        (&["ring/as-specified"], [false, false]),
        (&["ring/crowded"], [false, true]),
        (&["ring/repaired"], [false, false]),
        (&["ring/crowded", "--set", "listen=true"], [false, false]),
        (&["ring/as-specified", "--set", "flag=on-green", "--set", "link=1"], [false, false]),
    ] {
        let report = trackside(&[&["check", "--json"], input].concat()).json();
        let ours = [0, 1].map(|property| report["properties"][property]["verdict"] == "violated");
        assert_eq!((spin(input), ours), (faults, faults), "{input:?}");
    }
}

#[test]
fn the_liveness_command_works_as_it_is_printed() {
    // With one train, no station can be kept waiting by another.
    let alone = ["ring/repaired", "--set", "trains=[0,0,1]"];
    for (input, starves) in [(&["ring/as-specified"][..], true), (&alone, false)] {
        let (folder, [_, liveness]) = exported(input);
        let report = shell(&folder, &liveness);
        assert!(!report.contains("Partial Order Reduction"), "{report}");
        assert_eq!(finds(&report, "acceptance cycle"), starves, "{report}");
    }
}

#[test]
fn spin_can_translate_the_biggest_ring() {
    assert_eq!(spin(&["ring/unsignalled", "--set", "trains=[1,1,0,0,0,0,0,0]"]), [true, false]);
}

#[test]
fn the_docs_print_the_same_commands() {
    assert_eq!(commands(include_str!("../../docs/ring.md")), exported(&["ring/crowded"]).1);
}

#[test]
fn spin_agrees_on_exported_claims() {
    let claims = [
        "[] (green[1] -> station[1] + tunnel[1] > 0)",
        "AG (flag[1] -> tunnel[1] == 1)",
        "!flag[2] W green[2]",
        "tunnel[1] == 0 U station[1] == 0",
        "AG EF green[1]",
    ];
    let setting = format!("claims={claims:?}");
    for flag in ["flag=on-green", "flag=on-departure"] {
        let input =
            ["ring/as-specified", "--set", "trains=[1,0,0]", "--set", flag, "--set", &setting];
        let warnings = trackside(&[&["export", "--format", "promela"], &input[..]].concat()).stderr;
        assert!(warnings.contains("claim-5 is left out, because it is CTL"), "{warnings}");
        let (report, (folder, _)) =
            (trackside(&[&["check", "--json"], &input[..]].concat()).json(), exported(&input));
        shell(&folder, "spin -a ring.pml && cc -DNOREDUCE -DNFAIR=8 -o pan pan.c");
        for number in 1..=4 {
            let theirs =
                finds(&shell(&folder, &format!("./pan -m1000000 -a -N claim_{number}")), "pan:1: ");
            assert_eq!(
                theirs,
                report["properties"][3 + number]["verdict"] == "violated",
                "{flag}: claim {number}"
            );
        }
    }
}

#[test]
fn spin_counts_as_many_states_in_an_exported_ring() {
    for preset in ["ring/unsignalled", "ring/as-specified", "ring/crowded", "ring/repaired"] {
        let (folder, _) = exported(&[preset]);
        let commands =
            "spin -o1 -o2 -o3 -a ring.pml && cc -DNOREDUCE -DNOCLAIM -DSAFETY -o pan pan.c";
        let report = shell(&folder, &format!("{commands} && ./pan -m3000000 -E -A"));
        let theirs = report.lines().find(|line| line.contains("states, stored")).unwrap();
        let path = folder.path().join("ring.pml");
        let ours = trackside(&["check", "--json", "--unreduced", path.to_str().unwrap()]).json();
        assert_eq!(
            theirs.split_whitespace().next().unwrap(),
            ours["states"].to_string(),
            "{preset}"
        );
    }
}
