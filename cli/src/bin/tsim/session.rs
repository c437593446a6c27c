//! The simulator, with what it writes to standard error and to the recording.

use std::io::{self, Write};

use trackside_core::trainspotting::{Command, Event, Map, Reply, Simulator};

use crate::recorder::Recorder;

/// The course's Java never reads standard error, and a full pipe would stop the trains.
const MOST_COMPLAINTS: usize = 25;

pub fn complain(text: &str) {
    // With standard error closed there is nobody to tell.
    let _ = writeln!(io::stderr(), "tsim: {text}");
}

/// Complaints of one kind, of which only the first few are made.
#[derive(Default)]
struct Ration(usize);

impl Ration {
    fn complain(&mut self, text: &str) {
        self.0 += 1;
        match self.0 {
            ..MOST_COMPLAINTS => complain(text),
            MOST_COMPLAINTS => complain(&format!("{text} No more of these are shown.")),
            _ => {}
        }
    }
}

pub struct Session {
    simulator: Simulator,
    recorder: Option<Recorder>,
    warnings: Ration,
    crashes: Ration,
    /// So far.
    pub ticks: u64,
}

impl Session {
    pub fn new(map: Map, notices: &[String], recorder: Option<Recorder>) -> Self {
        let (simulator, dropped) = Simulator::new(map);
        notices.iter().chain(&dropped).for_each(|notice| complain(notice));
        Self { simulator, recorder, warnings: Ration(0), crashes: Ration(0), ticks: 0 }
    }

    /// The reply to a line. An empty one gets none.
    pub fn hear(&mut self, line: &str) -> Option<Reply> {
        if line.trim().is_empty() {
            return None;
        }
        match Command::read(line) {
            Ok(command) => {
                self.recorder.iter_mut().for_each(|recorder| recorder.command(command));
                Some(self.simulator.obey(command))
            }
            Err(problem) => {
                self.warnings.complain(&problem.message);
                Some(Reply::Success)
            }
        }
    }

    pub fn tick(&mut self) -> Vec<Event> {
        let events = self.simulator.tick();
        self.ticks += 1;
        self.recorder.iter_mut().for_each(|recorder| recorder.tick(!events.is_empty()));
        for explanation in events.iter().filter_map(|event| event.explanation.as_ref()) {
            let (seconds, tenths) = (self.ticks / 10, self.ticks % 10);
            self.crashes.complain(&format!("After {seconds}.{tenths} s, {explanation}"));
        }
        events
    }

    pub fn is_at_rest(&self) -> bool {
        self.simulator.is_at_rest()
    }
}
