//! The kinds of file that a design reads and writes.

use trackside_checker::Result;

use super::settings::Settings;
use crate::playback::Run;

/// A kind of file that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Format {
    /// Its name in commands.
    pub name: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// The extension of its files.
    pub extension: &'static str,
}

impl Format {
    /// The graph of states, with a line for each step. Any design can be written so.
    pub const DOT: Self = Self::new("dot", "Graph of states", "dot");

    /// A format, from its fields.
    pub const fn new(name: &'static str, title: &'static str, extension: &'static str) -> Self {
        Self { name, title, extension }
    }
}

/// A user's file, as text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Its name or path.
    pub name: String,
    /// What is in it, with `\n` at the end of each line.
    pub text: String,
}

impl File {
    /// A file, from its fields.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into() }
    }
}

/// How sure a reader is that a file is meant for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fit {
    /// It is not.
    No,
    /// It is, unless it is a scenario or surely for another reader.
    Perhaps,
    /// It says so itself.
    Surely,
}

impl Fit {
    /// This fit if something is so, and none otherwise.
    #[must_use]
    pub fn provided(self, is_so: bool) -> Self {
        if is_so { self } else { Self::No }
    }
}

/// A kind of file that opens as a design.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Reader {
    /// What it reads, to follow "This is not".
    pub what: &'static str,
    /// Tells a file by its content.
    pub fit: fn(&File) -> Fit,
    /// Fills in the settings. It is given one file, unless it takes several.
    pub read: fn(&[File], &mut Reading) -> Result<()>,
    /// What it takes several of, if it does.
    pub several: Option<&'static str>,
    /// The other files that a file names, by their paths from its folder.
    pub needs: fn(&File) -> Vec<String>,
    /// Whether a path is that of a file which a program wrote for this reader. Such a file may hold
    /// stray bytes, and lie among files of any kind.
    pub owns: fn(&str) -> bool,
}

impl Reader {
    /// A reader of one file.
    pub const fn new(
        what: &'static str,
        fit: fn(&File) -> Fit,
        read: fn(&[File], &mut Reading) -> Result<()>,
    ) -> Self {
        Self { what, fit, read, several: None, needs: |_| Vec::new(), owns: |_| false }
    }

    /// Sets [`Reader::owns`].
    #[must_use]
    pub const fn owning(self, owns: fn(&str) -> bool) -> Self {
        Self { owns, ..self }
    }

    /// Sets [`Reader::needs`].
    #[must_use]
    pub const fn needing(self, needs: fn(&File) -> Vec<String>) -> Self {
        Self { needs, ..self }
    }

    /// Sets [`Reader::several`].
    #[must_use]
    pub const fn taking_several(self, what: &'static str) -> Self {
        Self { several: Some(what), ..self }
    }
}

/// What a reader makes of its files.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The design's settings, which start at their defaults.
    pub settings: Settings,
    /// A name for people, or nothing.
    pub title: String,
    /// What to look for, or nothing.
    pub about: String,
    /// A recorded run.
    pub run: Option<Run>,
    /// What was left out of the settings. What they keep is for the model to speak of.
    pub notices: Vec<String>,
}

impl From<Settings> for Reading {
    fn from(settings: Settings) -> Self {
        let (title, about, run, notices) = Default::default();
        Self { settings, title, about, run, notices }
    }
}
