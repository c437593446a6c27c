//! Saves runs as recordings, with notes of what the solution's threads did.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use trackside_core::files::MAX_FILE_BYTES;
use trackside_core::railways::trainspotting::{Command, Cue, Map, Recording, Script, is_recording};

use super::failure::{Failure, Outcome};
use crate::files::{bytes, shown};

/// More would not fit in a file that Trackside opens.
const MOST_NOTES: usize = 150_000;

enum Line {
    Cue(Cue),
    Note(String),
}

/// What happens in one run.
pub struct Log {
    /// Nothing, if the run is not recorded.
    lines: Option<Vec<Line>>,
    notes: usize,
}

impl Log {
    pub fn new(is_kept: bool) -> Self {
        Self { lines: is_kept.then(Vec::new), notes: 0 }
    }

    pub fn command(&mut self, command: Command) {
        self.lines.iter_mut().for_each(|lines| lines.push(Line::Cue(Cue::Command(command))));
    }

    pub fn ticks(&mut self, count: u32) {
        let Some(lines) = &mut self.lines else { return };
        match lines.last_mut() {
            Some(Line::Cue(Cue::Ticks(sum))) => *sum += count,
            _ => lines.push(Line::Cue(Cue::Ticks(count))),
        }
    }

    /// A busy loop repeats one note or two, which are kept once in each tick.
    pub fn note(&mut self, parts: &[&str]) {
        let Some(lines) = self.lines.as_mut().filter(|_| self.notes <= MOST_NOTES) else { return };
        let note = parts.join(" | ");
        match &lines[..] {
            [.., Line::Note(last)] if *last == note => {}
            [.., Line::Note(a), Line::Note(b), Line::Note(c)] if a == c && *b == note => {
                lines.pop();
                self.notes -= 1;
            }
            _ => {
                lines.push(Line::Note(note));
                self.notes += 1;
            }
        }
    }

    pub fn rename_notes(&mut self, named: impl Fn(&str) -> String) {
        for line in self.lines.iter_mut().flatten() {
            if let Line::Note(note) = line {
                *note = named(note);
            }
        }
    }

    fn script(&self, has_notes: bool) -> String {
        let mut script = String::new();
        for line in self.lines.iter().flatten() {
            _ = match line {
                Line::Cue(cue) => writeln!(script, "{cue}"),
                Line::Note(note) if has_notes => writeln!(script, "Note {note}"),
                Line::Note(_) => Ok(()),
            };
        }
        script
    }
}

/// The folder of `--record`.
pub struct Recordings {
    folder: PathBuf,
    map: Map,
}

impl Recordings {
    pub fn create(folder: &Path, map: &Map) -> Result<Self> {
        fs::create_dir_all(folder).with_context(|| shown(folder))?;
        // To find out now is better than after all the runs.
        tempfile::tempfile_in(folder).with_context(|| shown(folder))?;
        Ok(Self { folder: folder.into(), map: map.clone() })
    }

    /// Gives the file, and whether its notes had to be left out.
    pub fn save(
        &self,
        [first, second]: [u8; 2],
        log: &Log,
        failure: Option<&Failure>,
    ) -> Result<(PathBuf, bool)> {
        let text = |has_notes| -> Result<String> {
            let script = log.script(has_notes) + &failure.map(ending).unwrap_or_default();
            Ok(Recording { map: self.map.clone(), script: Script::parse(&script)? }.to_string())
        };
        let whole = text(true)?;
        let is_too_long = log.notes > MOST_NOTES || whole.len() > MAX_FILE_BYTES;
        let text = if is_too_long { text(false)? } else { whole };

        let path = self.folder.join(format!("{first}-{second}.tsim"));
        let is_ours = |old: Vec<u8>| is_recording(&String::from_utf8_lossy(&old));
        ensure!(
            !path.exists() || path.is_file() && bytes(&path).is_ok_and(is_ours),
            "{} is no recording, and would be overwritten. Record to another folder.",
            shown(&path)
        );
        fs::write(&path, text).with_context(|| shown(&path))?;
        Ok((path, is_too_long))
    }
}

/// The page explains a crash itself.
fn ending(failure: &Failure) -> String {
    let mut line = match failure.outcome {
        Outcome::Stuck => format!("End stuck | {}", failure.what),
        Outcome::Exception => format!("End exception | {}", failure.what),
        _ => "End crash |".to_owned(),
    };
    for thread in &failure.threads {
        let place = thread.places.first().map(|it| format!(" At {it},")).unwrap_or_default();
        line += &format!("{place} {} {}.", thread.name, thread.doing);
    }
    line
}
