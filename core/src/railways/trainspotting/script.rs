//! Scripts, which are commands and `tick N` lines, and recordings, which are a map and a script.

use std::fmt;

use trackside_checker::{Diagnostic, Result, refuse};

use super::map::Map;
use super::notes::{Ending, Note};
use super::protocol::Command;
use crate::words::{grouped, quoted};

/// The first word of a recording.
pub(super) const SIGNATURE: &str = "TracksideRecording";
/// The versions, which must all stay readable. The second adds notes and an ending.
const PLAIN: &str = "1";
const WITH_NOTES: &str = "1.1";
/// The most ticks in a script or a recording: more than eleven days.
pub const MAX_TICKS: u32 = 10_000_000;

/// A line of a script. `Display` writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cue {
    /// Give a command.
    Command(Command),
    /// Let some ticks pass.
    Ticks(u32),
}

impl Cue {
    /// The N of a `tick N` line, if the line is meant as one.
    pub fn parse_ticks(line: &str) -> Option<Result<u32>> {
        let line = line.trim();
        let (word, count) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        word.eq_ignore_ascii_case("tick").then(|| match count.trim().parse() {
            Ok(count) if count <= MAX_TICKS => Ok(count),
            _ => refuse!(
                "{} is not a number of ticks.", quoted(count);
                "Give a whole number up to the limit of {}.", grouped(MAX_TICKS.into())
            ),
        })
    }

    fn read(line: &str) -> Result<Self> {
        match Self::parse_ticks(line) {
            Some(count) => count.map(Self::Ticks),
            None => Command::parse(line).map(Self::Command),
        }
    }
}

impl fmt::Display for Cue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Command(command) => command.fmt(f),
            Self::Ticks(count) => write!(f, "tick {count}"),
        }
    }
}

/// Commands at fixed ticks. `Display` writes the file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script {
    cues: Vec<Cue>,
    /// Each with the index of the cue that keeps its place.
    notes: Vec<(usize, Note)>,
    ending: Option<Ending>,
}

impl Script {
    /// Reads a script.
    pub fn parse(text: &str) -> Result<Self> {
        Self::from_lines((1..).zip(text.trim_start_matches('\u{feff}').lines()))
    }

    fn from_lines<'t>(lines: impl Iterator<Item = (usize, &'t str)>) -> Result<Self> {
        let (mut cues, mut notes, mut ending, mut total) = (Vec::new(), Vec::new(), None, 0u32);
        for (number, line) in lines.filter(|(_, line)| !line.trim().is_empty()) {
            let placed = |mistake: Diagnostic| mistake.on_line(number);
            if ending.is_some() {
                return Err(placed(Diagnostic::new("Nothing may follow the End line.")));
            }
            if let Some(end) = Ending::parse(line) {
                ending = Some(end.map_err(placed)?);
                continue;
            }
            if let Some(note) = Note::parse(line) {
                notes.push((cues.len(), note.map_err(placed)?));
                cues.push(Cue::Ticks(0));
                continue;
            }
            let cue = Cue::read(line).map_err(placed)?;
            total = total.saturating_add(if let Cue::Ticks(count) = cue { count } else { 0 });
            if total > MAX_TICKS {
                let limit = grouped(MAX_TICKS.into());
                let message = format!("This passes the limit of {limit} ticks. Cut it short here.");
                return Err(Diagnostic::new(message).on_line(number));
            }
            match (cues.last_mut(), cue) {
                (_, Cue::Ticks(0)) => {}
                (Some(Cue::Ticks(count @ 1..)), Cue::Ticks(more)) => *count += more,
                _ => cues.push(cue),
            }
        }
        Ok(Self { cues, notes, ending })
    }

    /// Its lines, with those that only pass time joined together. A note counts as no ticks.
    pub fn cues(&self) -> &[Cue] {
        &self.cues
    }

    pub(super) fn note_at(&self, cue: usize) -> Option<&Note> {
        Some(&self.notes[self.notes.binary_search_by_key(&cue, |it| it.0).ok()?].1)
    }

    pub(super) fn notes_before(&self, cue: usize) -> impl Iterator<Item = &Note> {
        self.notes.iter().take_while(move |it| it.0 < cue).map(|it| &it.1)
    }

    pub(super) fn has_notes(&self) -> bool {
        !self.notes.is_empty()
    }

    pub(super) fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref()
    }
}

impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, cue) in self.cues.iter().enumerate() {
            match self.note_at(index) {
                Some(note) => writeln!(f, "{note}")?,
                None => writeln!(f, "{cue}")?,
            }
        }
        self.ending.iter().try_for_each(|ending| writeln!(f, "{ending}"))
    }
}

/// For each line of a script's text, the cue and the tick of that cue at which it begins.
pub(super) struct ScriptLines(Vec<((u32, u32), usize)>);

impl ScriptLines {
    pub fn of(text: &str) -> Self {
        let (mut starts, mut cue, mut ticks) = (Vec::new(), 0, 0u32);
        for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
            match Cue::parse_ticks(line) {
                Some(Ok(count @ 1..)) => {
                    starts.push(((cue, ticks), number));
                    ticks = ticks.saturating_add(count);
                }
                None if !line.trim().is_empty() => {
                    cue += u32::from(ticks > 0);
                    starts.push(((cue, 0), number));
                    (cue, ticks) = (cue + 1, 0);
                }
                _ => {}
            }
        }
        Self(starts)
    }

    /// The last line that a run has begun, when it has come to this cue and tick.
    pub fn last_begun(&self, now: (u32, u32)) -> Option<usize> {
        self.0[..self.0.partition_point(|(start, _)| *start < now)].last().map(|(_, line)| *line)
    }
}

/// A run of `tsim` or of `trackside lab`. `Display` writes the file, to which more [cues](Cue) can be appended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recording {
    /// Where it took place.
    pub map: Map,
    /// What the controller said, and when.
    pub script: Script,
}

impl Recording {
    /// Reads a recording, which may have been cut off anywhere after its map.
    pub fn parse(text: &str) -> Result<(Self, Vec<String>)> {
        let lines: Vec<&str> = text.trim_start_matches('\u{feff}').split('\n').collect();
        let header = lines.iter().position(|line| !line.trim().is_empty()).unwrap_or(0);
        check_header(lines[header]).map_err(|mistake| mistake.on_line(header + 1))?;

        let closes_map = |line: &&str| line.split_whitespace().next_back() == Some(".");
        let map_end = lines.iter().position(closes_map).map_or(lines.len(), |last| last + 1);
        // Empty lines in place of the header keep the numbers of the lines true.
        let map = "\n".repeat(header + 1) + &lines[header + 1..map_end].join("\n");
        let (map, mut notices) = Map::parse(&map)?;

        // Half a command can read as another one, so only one that was ended counts. Half a
        // number of ticks is still time that passed.
        let Some((unfinished, whole)) = lines[map_end..].split_last() else {
            return Ok((Self { map, script: Script::default() }, notices));
        };
        let (line, ticks) = (lines.len(), matches!(Cue::parse_ticks(unfinished), Some(Ok(_))));
        if ticks {
            notices.push(format!("Line {line}: The recording may be cut off in this line."));
        } else if !unfinished.trim().is_empty() {
            notices
                .push(format!("Line {line}: The recording is cut off, so this line is skipped."));
        }
        let counted = whole.iter().copied().chain(ticks.then_some(*unfinished));
        let script = Script::from_lines((map_end + 1..).zip(counted))?;
        Ok((Self { map, script }, notices))
    }
}

fn check_header(line: &str) -> Result<()> {
    let words: Vec<&str> = line.split_whitespace().take(3).collect();
    let version = match words[..] {
        [word, version] if word.eq_ignore_ascii_case(SIGNATURE) => version,
        _ => "",
    };
    let is_number = |part: &str| part.parse().is_ok_and(|number: u32| number > 0);
    match version {
        PLAIN | WITH_NOTES => Ok(()),
        newer if newer.splitn(2, '.').all(is_number) => refuse!(
            "This was recorded by a newer tsim, in version {newer} of the format. This \
             Trackside reads up to version {WITH_NOTES}.";
            "Open it with a newer release."
        ),
        _ => refuse!("This is not a recording. A recording starts with “{SIGNATURE} {PLAIN}”."),
    }
}

impl fmt::Display for Recording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What older releases can read is marked so.
        let is_plain = !self.script.has_notes() && self.script.ending.is_none();
        let version = if is_plain { PLAIN } else { WITH_NOTES };
        write!(f, "{SIGNATURE} {version}\n{}{}", self.map, self.script)
    }
}
