//! What `trackside-core` 0.1 offered on [`Net`]. It belongs in that crate's `released`, but only
//! this crate can give `Net` a method.

use std::borrow::Cow;
use std::fmt;

use trackside_checker::Diagnostic;

use crate::net::Net;

impl Net {
    /// As [`Net::read`], for PNML only.
    #[doc(hidden)]
    pub fn from_pnml(text: &str) -> Result<(Self, Vec<String>), Problem> {
        Ok(Self::read_pnml(text)?)
    }
}

/// Why an input was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// The setting that holds the mistake, if it is in one.
    pub setting: Option<&'static str>,
    /// The line, from 1: of the setting's text if there is a setting, or else of the file.
    pub line: Option<usize>,
    /// The cause and the remedy, as sentences.
    pub message: String,
}

impl Problem {
    /// A problem with no place yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self { setting: None, line: None, message: message.into() }
    }

    /// Places the problem on a line, unless it has one.
    #[must_use]
    pub fn on_line(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    /// Places the problem in a setting.
    #[must_use]
    pub fn in_setting(self, setting: &'static str) -> Self {
        Self { setting: Some(setting), ..self }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.setting, self.line) {
            (Some(setting), Some(line)) => write!(f, "{setting}, line {line}: ")?,
            (Some(setting), None) => write!(f, "{setting}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}

impl From<Diagnostic> for Problem {
    fn from(mistake: Diagnostic) -> Self {
        let setting = match mistake.setting() {
            _ if mistake.file().is_some() => return Self::new(mistake.to_string()),
            Some(Cow::Borrowed(setting)) => Some(*setting),
            _ => None,
        };
        Self { setting, line: mistake.line(), message: mistake.sentences() }
    }
}
