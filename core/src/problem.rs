//! What is wrong with a user's input, and where.

use std::fmt;

use crate::words::printable;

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

    /// Names the file that holds the mistake, where there are several.
    pub(crate) fn in_file(self, name: &str) -> Self {
        let joint = if self.line.is_some() { ',' } else { ':' };
        Self::new(format!("{}{joint} {self}", printable(name)))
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

/// A value, or why the input for it was refused.
pub type Result<T, E = Problem> = std::result::Result<T, E>;

/// Returns early with a [`Problem`].
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::Problem::new(format!($($message)*)))
    };
}
pub(crate) use refuse;

/// The line, from 1, on which a byte of the text stands.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}
