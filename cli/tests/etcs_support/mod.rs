//! Runs `trackside etcs` as a user would, in a folder of its own.
#![allow(dead_code)]

use std::fs;
use std::io::{self, BufRead, BufReader};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Once};
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process, kill_process_group};
use tempfile::TempDir;
use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Model;
use trackside_core::playback::{Playable, Player};
use trackside_core::railways::etcs::{Etcs, Place, State, Step};

/// Only a command that hangs is silent for this long.
const HANG: Duration = Duration::from_secs(90);

const PROGRAM: &str = env!("CARGO_BIN_EXE_trackside");

/// Tests that run in the background would hand their ignored signals down. A handler is not
/// inherited.
fn stop_ignoring_signals() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
            let always = Arc::new(true.into());
            signal_hook::flag::register_conditional_default(signal.as_raw(), always).unwrap();
        }
    });
}

/// The current folder of some shells.
pub struct Home(TempDir);

impl Home {
    pub fn new() -> Self {
        let home = Self(tempfile::tempdir().unwrap());
        fs::create_dir(home.path("etcs-run")).unwrap();
        home
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    /// Starts `trackside etcs` with these words, in a process group of its own.
    pub fn start(&self, words: &str) -> Shell {
        self.spawn(Command::new(PROGRAM), words)
    }

    /// The same through a shell command that ends by running its arguments, such as `exec nohup`.
    pub fn start_through(&self, launcher: &str, words: &str) -> Shell {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("{launcher} \"$@\""), "sh", PROGRAM]);
        self.spawn(shell, words)
    }

    fn spawn(&self, mut command: Command, words: &str) -> Shell {
        stop_ignoring_signals();
        let (reader, writer) = io::pipe().unwrap();
        let child = command
            .arg("etcs")
            .args(words.split_whitespace())
            .current_dir(&self.0)
            .process_group(0)
            .stdin(Stdio::null())
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .spawn()
            .unwrap();
        let (sender, lines) = mpsc::channel();
        let mut output = BufReader::new(reader).lines().map_while(Result::ok);
        std::thread::spawn(move || output.try_for_each(|line| sender.send(line)));
        Shell { child, lines, seen: String::new(), has_ended: false }
    }

    /// The run in `run.toml`, replayed to its end. The model refuses a step that it does not allow.
    pub fn replay(&self) -> Replay {
        Replay::of(&Scenario::read(&self.read("run.toml"), DESIGNS).unwrap())
    }

    /// The segments whose files hold 1.
    pub fn occupied(&self) -> Vec<Place> {
        Place::segments()
            .filter(|segment| self.read(&format!("etcs-run/{segment}")) == "1")
            .collect()
    }
}

/// A player, and the state that it shows.
pub struct Replay {
    pub player: Box<dyn Player>,
    pub etcs: Etcs,
    pub state: State,
}

impl Replay {
    pub fn of(scenario: &Scenario) -> Self {
        let (player, etcs) = (scenario.build().unwrap(), Etcs::of(scenario.values()).unwrap());
        let play = |state, name: &String| etcs.play(&state, Step::named(name).unwrap()).unwrap();
        let state = player.steps().iter().fold(etcs.start(), play);
        Self { player, etcs, state }
    }

    pub fn take(&mut self, step: Step) {
        self.player.take(&step.to_string()).unwrap();
        self.state = self.etcs.play(&self.state, step).unwrap();
    }

    /// The segments that have a train, each as often as it has trains.
    pub fn occupied(&self) -> Vec<Place> {
        let trains = |at| self.etcs.trains_at(&self.state, at).map(move |_| at);
        Place::segments().flat_map(trains).collect()
    }
}

/// A running command, and both of its outputs as one.
pub struct Shell {
    child: Child,
    lines: Receiver<String>,
    seen: String,
    has_ended: bool,
}

impl Shell {
    fn next_line(&mut self) -> Option<String> {
        let line = self.lines.recv_timeout(HANG);
        assert_ne!(line, Err(RecvTimeoutError::Timeout), "it hangs after:\n{}", self.seen);
        line.ok().inspect(|line| self.seen += &format!("{line}\n"))
    }

    /// Waits for a new line with these words.
    pub fn until(&mut self, words: &str) {
        let found = std::iter::from_fn(|| self.next_line()).any(|line| line.contains(words));
        assert!(found, "no “{words}” in:\n{}", self.seen);
    }

    /// The exit status and the output. The children share that output, so when it has ended no
    /// process is left behind.
    pub fn finish(mut self) -> (Option<i32>, String) {
        while self.next_line().is_some() {}
        self.has_ended = true;
        (self.child.wait().unwrap().code(), self.seen.clone())
    }

    #[track_caller]
    pub fn ends(self, status: i32, words: &str) -> String {
        let (actual, output) = self.finish();
        assert!(actual == Some(status) && output.contains(words), "{actual:?} after:\n{output}");
        output
    }

    /// As a terminal does it: to the command and all its children.
    pub fn ctrl_c(&self) {
        self.signal_all(Signal::INT);
    }

    pub fn signal_all(&self, signal: Signal) {
        kill_process_group(Pid::from_child(&self.child), signal).unwrap();
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    /// Signals a child that the command has said it started.
    pub fn signal_child(&self, name: &str, signal: Signal) {
        let said =
            self.seen.lines().find_map(|line| line.strip_prefix(&format!("{name} is process ")));
        let pid = said.unwrap().trim_end_matches('.').parse().unwrap();
        kill_process(Pid::from_raw(pid).unwrap(), signal).unwrap();
    }
}

impl Drop for Shell {
    fn drop(&mut self) {
        if !self.has_ended {
            kill_process_group(Pid::from_child(&self.child), Signal::KILL).ok();
            self.child.wait().ok();
        }
    }
}
