//! SPIN's verdicts on the exported ring, against ours. Needs `spin` and `cc`.
#![cfg(test)]

mod support;

use std::process::Command;

use support::trackside;

fn shell(folder: &tempfile::TempDir, script: &str) -> String {
    let output = Command::new("sh").args(["-c", script]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{script}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// Whether SPIN finds a collision, and whether it finds a deadlock.
fn spin(input: &[&str]) -> [bool; 2] {
    let folder = tempfile::tempdir().unwrap();
    let promela = trackside(&[&["export", "--format", "promela"], input].concat()).stdout;
    std::fs::write(folder.path().join("ring.pml"), promela).unwrap();
    shell(&folder, "spin -a ring.pml && cc -w -DNOCLAIM -DSAFETY -o pan pan.c");
    [("-E", "assertion violated"), ("-A", "pan:1: invalid end state")].map(|(ignoring, fault)| {
        let report = shell(&folder, &format!("./pan -m3000000 {ignoring}"));
        assert!(!report.contains("max search depth too small"), "{report}");
        let is_found = !report.contains("errors: 0");
        assert!(!is_found || report.contains(fault), "{report}");
        is_found
    })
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
