//! Ctrl-C during `trackside check`.
#![cfg(test)]
#![cfg(target_os = "linux")]

mod support;

use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use rustix::process::{Pid, Signal, kill_process};

const ENDLESS: &str = "int a, b, c; active proctype p() { do :: a++ :: b++ :: c++ od }";

fn catches_ctrl_c(pid: u32) -> bool {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).unwrap();
    let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
    u64::from_str_radix(caught.trim(), 16).unwrap() & 1 << (Signal::INT.as_raw() - 1) != 0
}

#[test]
fn ctrl_c_gives_the_verdicts_so_far() {
    // A test that runs in the background would hand its ignored signal down.
    let always = std::sync::Arc::new(true.into());
    signal_hook::flag::register_conditional_default(Signal::INT.as_raw(), always).unwrap();
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("endless.pml"), ENDLESS).unwrap();
    let child = Command::new(support::TRACKSIDE)
        .args([
            "check",
            "endless.pml",
            "--json",
            "--claim",
            "[] (a < 1)",
            "--claim",
            "[] (a + b + c != -7)",
        ])
        .current_dir(&home)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    while !catches_ctrl_c(child.id()) {
        thread::sleep(Duration::from_millis(5));
    }
    // The handler is installed a moment before it is given its flag.
    thread::sleep(Duration::from_millis(300));
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.signal(), Some(Signal::INT.as_raw()));
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["complete"], false);
    assert_eq!(report["properties"][0]["verdict"], "violated");
    assert_eq!(report["properties"][1]["verdict"], "unknown");
    assert_eq!(report["properties"][1]["reason"], "The search was interrupted.");
}
