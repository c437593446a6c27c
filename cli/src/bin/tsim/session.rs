//! The simulator, with what it writes to standard error and to the recording.

use trackside_core::checker::Diagnostic;
use trackside_core::railways::trainspotting::{Command, Event, Map, Reply, Simulator};

use crate::recorder::Recorder;
use crate::{NAME, diagnostics};

/// The course's Java never reads standard error, and a full pipe would stop the trains.
const MOST_COMPLAINTS: usize = 25;

pub fn complain(text: &str) {
    diagnostics::show(NAME, &Diagnostic::new(text));
}

/// Counts the complaints of one kind, of which only the first few are made.
struct Complaints(usize);

impl Complaints {
    fn add(&mut self, complaint: impl FnOnce() -> Diagnostic) {
        self.0 += 1;
        if self.0 <= MOST_COMPLAINTS {
            diagnostics::show(NAME, &complaint());
        }
        if self.0 == MOST_COMPLAINTS {
            complain("No more of these are shown.");
        }
    }
}

pub struct Session {
    simulator: Simulator,
    recorder: Option<Recorder>,
    warnings: Complaints,
    crashes: Complaints,
    /// So far.
    pub ticks: u64,
}

impl Session {
    pub fn new(map: Map, notices: &[String], recorder: Option<Recorder>) -> Self {
        let (simulator, dropped) = Simulator::new(map);
        notices.iter().chain(&dropped).for_each(|notice| complain(notice));
        Self { simulator, recorder, warnings: Complaints(0), crashes: Complaints(0), ticks: 0 }
    }

    /// The reply to a line. An empty one gets none. `place` says where a bad one stands.
    pub fn hear(
        &mut self,
        line: &str,
        place: impl FnOnce(Diagnostic) -> Diagnostic,
    ) -> Option<Reply> {
        if line.trim().is_empty() {
            return None;
        }
        match Command::parse(line) {
            Ok(command) => {
                self.recorder.iter_mut().for_each(|recorder| recorder.command(command));
                Some(self.simulator.obey(command))
            }
            Err(mistake) => {
                self.warnings.add(|| place(mistake));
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
            self.crashes
                .add(|| Diagnostic::new(format!("After {seconds}.{tenths} s, {explanation}")));
        }
        events
    }

    pub fn is_at_rest(&self) -> bool {
        self.simulator.is_at_rest()
    }
}
