//! The setting `logs`: every file after a line that names it. A row is a line of the whole
//! setting, from 1.

use std::ops::Range;

use super::words::words;
use crate::words::printable;

const HEADER: &str = "#file ";

/// Whose log a file is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Owner {
    /// The train of this number, which may be 0.
    Train(u32),
    Rbc,
}

impl Owner {
    /// The owner for whom a file is named, as in T1.log, treno_1.txt or logRBC.
    pub fn of(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase().replace("log", " ").replace(".txt", " ");
        match words(&name)[..] {
            [rbc, _] if rbc.text == "rbc" => Some(Self::Rbc),
            [train, number, _] if train.is_in("t treno train") => number.number().map(Self::Train),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub(super) struct Source {
    lines: Vec<String>,
    /// Each file's name, and the rows of its lines.
    pub files: Vec<(String, Range<usize>)>,
}

impl Source {
    /// A file as the setting holds it.
    pub fn part(name: &str, text: &str) -> String {
        let mut part = format!("{HEADER}\"{}\"\n", printable(name));
        for line in text.lines() {
            part.extend([if line.starts_with(HEADER) { " " } else { "" }, line, "\n"]);
        }
        part
    }

    pub fn of(setting: &str) -> Self {
        let mut source = Self { lines: Vec::new(), files: Vec::new() };
        for (row, line) in (1..).zip(setting.lines()) {
            match (line.strip_prefix(HEADER), source.files.last_mut()) {
                (Some(name), _) => {
                    let name = printable(name.trim().trim_matches('"'));
                    source.files.push((name, row + 1..row + 1));
                }
                (None, Some((_, rows))) => rows.end = row + 1,
                (None, None) if line.trim().is_empty() => {}
                // One log may be pasted as it is.
                (None, None) => source.files.push(("the log".to_owned(), 1..row + 1)),
            }
            source.lines.push(line.to_owned());
        }
        source
    }

    pub fn text(&self, row: usize) -> &str {
        self.lines.get(row.wrapping_sub(1)).map_or("", |line| line.trim())
    }

    /// "T1.log, line 4".
    pub fn cite(&self, row: usize) -> String {
        let file = self.files.iter().find(|(_, rows)| rows.contains(&row));
        file.map(|(name, rows)| format!("{name}, line {}", row + 1 - rows.start))
            .unwrap_or_default()
    }
}
