//! Writes a run as it goes. Nothing is buffered for long, so the file survives any ending.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use trackside_core::railways::trainspotting::{Command, Cue, MAX_TICKS, Map, Recording, Script};

use crate::session::complain;

/// The most ticks that are not yet in the file. They are ticks without any event.
const MOST_UNWRITTEN: u32 = 10;

pub struct Recorder {
    /// Until the recording has to stop.
    file: Option<File>,
    written: u32,
    unwritten: u32,
}

impl Recorder {
    pub fn create(path: &Path, map: &Map) -> io::Result<Self> {
        let mut file = File::create(path)?;
        let start = Recording { map: map.clone(), script: Script::default() };
        file.write_all(start.to_string().as_bytes())?;
        Ok(Self { file: Some(file), written: 0, unwritten: 0 })
    }

    pub fn command(&mut self, command: Command) {
        self.catch_up();
        self.write(Cue::Command(command));
    }

    pub fn tick(&mut self, is_eventful: bool) {
        self.unwritten += 1;
        if is_eventful || self.unwritten == MOST_UNWRITTEN {
            self.catch_up();
        }
    }

    fn catch_up(&mut self) {
        let ticks = std::mem::take(&mut self.unwritten);
        self.written = self.written.saturating_add(ticks);
        if self.written > MAX_TICKS && self.file.take().is_some() {
            complain("The recording stops here: it has reached the limit of its length.");
        }
        if ticks > 0 {
            self.write(Cue::Ticks(ticks));
        }
    }

    /// A full disk ends the recording, and not the run.
    fn write(&mut self, cue: Cue) {
        let Some(file) = &mut self.file else { return };
        if let Err(error) = file.write_all(format!("{cue}\n").as_bytes()) {
            complain(&format!("The recording stops here: {error}."));
            self.file = None;
        }
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        self.catch_up();
    }
}
