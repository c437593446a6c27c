//! `tsim` as a child process.
#![allow(clippy::unwrap_used, clippy::panic)]

mod support;

use std::collections::VecDeque;
use std::fs;
use std::io::{BufRead, BufReader, Lines, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Output, Stdio};

use support::trackside;
use tempfile::{TempDir, tempdir};

/// A folder with the repaired map in it, as `lab.map`.
fn lab() -> TempDir {
    let (folder, map) =
        (tempdir().unwrap(), ["export", "trainspotting/repaired", "--format", "map"]);
    fs::write(folder.path().join("lab.map"), trackside(&map).stdout).unwrap();
    folder
}

fn start(folder: &Path, args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tsim"));
    command.current_dir(folder).args(args).stdin(Stdio::piped()).stdout(Stdio::piped());
    command.stderr(Stdio::piped()).spawn().unwrap()
}

fn tsim(folder: &Path, args: &[&str], input: &[u8]) -> Output {
    let mut child = start(folder, args);
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

/// A controller's end of the pipes.
struct Link {
    child: Child,
    lines: Lines<BufReader<ChildStdout>>,
    /// Events that came while a reply was awaited.
    events: VecDeque<String>,
}

impl Link {
    fn new(mut child: Child) -> Self {
        let lines = BufReader::new(child.stdout.take().unwrap()).lines();
        Self { child, lines, events: VecDeque::new() }
    }

    fn ask(&mut self, command: &str) -> String {
        writeln!(self.child.stdin.as_ref().unwrap(), "{command}").unwrap();
        loop {
            match self.lines.next().unwrap().unwrap() {
                reply if reply.ends_with("Status") => return reply,
                event => self.events.push_back(event),
            }
        }
    }

    fn order(&mut self, command: &str) {
        assert_eq!(self.ask(command), "SuccessStatus", "{command}");
    }

    fn event(&mut self) -> String {
        self.events.pop_front().unwrap_or_else(|| self.lines.next().unwrap().unwrap())
    }

    /// Waits until a train reaches a sensor, such as "1 15 3". Nothing may crash meanwhile.
    fn await_sensor(&mut self, sensor: &str) {
        let mut events = std::iter::repeat_with(|| self.event());
        let found = events.find(|e| *e == format!("Sensor {sensor} active") || e.contains("Event"));
        assert!(found.as_ref().unwrap().starts_with("Sensor"), "{found:?}");
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn every_run_of_the_original_is_matched_line_for_line() {
    let folder = PathBuf::from(std::env::var_os("TRACKSIDE_CORPUS").unwrap()).join("tsim-runs");
    for run in 1..=21 {
        let [script, map, expected] =
            ["script", "map", "expected"].map(|e| format!("{run:02}.{e}"));
        let output = tsim(&folder, &["--script", &script, &map], b"");
        assert_eq!(
            text(&output.stdout),
            fs::read_to_string(folder.join(expected)).unwrap(),
            "{run}"
        );
    }
}

/// The trains take turns, so that a slow test machine has several cells in which to react.
#[test]
fn a_controller_drives_both_trains_through_several_trips() {
    let folder = lab();
    let mut link = Link::new(start(folder.path(), &["--speed=4", "lab.map"]));
    // For each train: its way through the switches, its speed, and the sensors at both ends.
    let routes = [
        (1, ["17 7 Right", "15 9 Right", "4 9 Left", "3 11 Right"], ["4 13", "6 5"]),
        (2, ["17 7 Left", "15 9 Left", "4 9 Right", "3 11 Left"], ["9 5", "6 11"]),
    ];
    for (trip, speed) in [(0, 20), (1, -20), (0, 20)] {
        for (train, switches, ends) in routes {
            for switch in switches {
                while link.ask(&format!("SetSwitch {switch}Switch")) != "SuccessStatus" {}
            }
            while link.ask(&format!("SetSpeed {train} {speed}")) == "IllegalReverseStatus" {}
            link.await_sensor(&format!("{train} {}", ends[trip]));
            link.order(&format!("SetSpeed {train} 0"));
        }
    }
    drop(link.child.stdin.take());
    assert!(link.child.wait().unwrap().success());
}

#[test]
fn every_line_but_an_empty_one_gets_one_reply() {
    let mut input =
        b"setspeed 1 2.5\r\n\n SetSpeed 3 1\nSetSwitch 50 1 LeftSwitch\nHello \xff\n".to_vec();
    input.extend(b"x".repeat(10_000));
    input.extend(b"\nSetSwitch 10 3 RightSwitch");
    let args = ["-p", "1", "-w", "800", "-h", "600", "-q", "-v", "-s", "100", "lab.map"];
    let output = tsim(lab().path(), &args, &input);
    let replies = ["Success", "IllegalTrainNo", "IllegalRailPos", "Success", "Success", "NoSwitch"];
    assert_eq!(text(&output.stdout), replies.map(|reply| format!("{reply}Status\n")).concat());
    assert_eq!((output.status.code(), text(&output.stderr).lines().count()), (Some(0), 2));
}

#[test]
fn standard_error_never_fills_its_pipe() {
    let output = tsim(lab().path(), &["lab.map"], &b"Nonsense\n".repeat(2000));
    assert_eq!(text(&output.stdout).lines().count(), 2000);
    assert!((1..4096).contains(&output.stderr.len()));
}

#[test]
fn a_fatal_event_is_explained_in_one_line() {
    let folder = lab();
    fs::write(folder.path().join("run"), "SetSpeed 1 20\ntick 1000\nSetSpeed 1 0\n").unwrap();
    let output = tsim(folder.path(), &["--script", "run", "lab.map"], b"");
    assert!(text(&output.stdout).ends_with("\n260 DerailmentEvent 1\n"));
    assert_eq!(
        text(&output.stderr),
        "tsim: After 26.0 s, T1 derails on the switch at (17,7): it comes from the west, but the \
         switch is set to the left.\n"
    );
}

#[test]
fn a_recording_survives_a_kill_and_replays_the_crash() {
    let folder = lab();
    let mut link = Link::new(start(folder.path(), &["-s", "0", "--record", "run", "lab.map"]));
    link.order("SetSpeed 2 -12");
    while link.event() != "StopCollisionEvent 2" {}
    drop(link);

    let checked = trackside(&["check", folder.path().join("run").to_str().unwrap()]);
    assert_eq!(checked.status, 1);
    assert!(checked.stdout.contains("T2 hits the buffer at (18,11)."), "{}", checked.stdout);
}

#[test]
fn bad_files_exit_with_1_and_say_why() {
    let folder = lab();
    fs::write(folder.path().join("bad"), "TrainLineFile 2\n5 500\n.").unwrap();
    fs::write(folder.path().join("run"), "tick 1\ntick soon\n").unwrap();
    let cases: [(&[&str], &str); 4] = [
        (&["absent.map"], "tsim: absent.map: "),
        (&["bad"], "tsim: “500” cannot be"),
        (&["--script", "run", "lab.map"], "tsim: “soon” is not"),
        (&["--record", "./lab.map", "lab.map"], "tsim: ./lab.map would be overwritten."),
    ];
    for (args, start) in cases {
        let output = tsim(folder.path(), args, b"");
        assert_eq!(output.status.code(), Some(1));
        assert!(text(&output.stderr).starts_with(start), "{}", text(&output.stderr));
    }
}

#[test]
fn a_bad_command_in_a_script_is_shown_in_its_place_and_the_run_goes_on() {
    let folder = lab();
    fs::write(folder.path().join("run"), "tick 2\nSetSpeed 1 fast\nSetSpeed 3 1\n").unwrap();
    let output = tsim(folder.path(), &["--script", "run", "lab.map"], b"");
    assert_eq!(text(&output.stdout), "2 SuccessStatus\n2 IllegalTrainNoStatus\n");
    assert!(output.status.success() && text(&output.stderr).contains("--> run:2:12\n"));
}
