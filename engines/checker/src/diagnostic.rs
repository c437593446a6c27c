//! What is wrong with a user's input, and where.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::words::printable;

/// An excerpt shows at most this many characters before, of and after the mistake.
const EXCERPT_CHARS: usize = 60;

/// A value, or why the input for it was refused.
pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// Why an input was refused: the cause, the place, and what to do about it.
///
/// A reader says where the mistake is in the text that it was given, by [line](Self::on_line) or
/// by [span](Self::at). Whoever has that text then adds the [excerpt](Self::shown_in).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Parts {
    message: String,
    hint: Option<String>,
    label: Option<String>,
    file: Option<String>,
    setting: Option<Cow<'static, str>>,
    line: Option<usize>,
    span: Option<Range<usize>>,
    excerpt: Option<Excerpt>,
}

/// The line that holds a mistake, cut around it. It has no control characters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Excerpt {
    /// The number of the line, from 1.
    pub line: usize,
    /// The number of the character at which the mistake starts, from 1.
    pub column: usize,
    /// What stands before the mistake.
    pub before: String,
    /// The mistake.
    pub marked: String,
    /// What stands after it.
    pub after: String,
}

impl Diagnostic {
    /// A cause, as one or two sentences, with no place yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Parts { message: message.into(), ..Parts::default() }))
    }

    /// Adds the remedy, as a sentence.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Adds a few words to stand under the mistake.
    #[must_use]
    pub fn labelled(mut self, label: impl Into<String>) -> Self {
        self.0.label = Some(label.into());
        self
    }

    /// Places it on a line, from 1, unless it has one. If the message [quotes](crate::words::quoted)
    /// a word that stands once on that line, its span is that word.
    #[must_use]
    pub fn on_line(mut self, line: usize) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Places it on a line, in place of wherever it was.
    #[must_use]
    pub fn moved_to_line(mut self, line: usize) -> Self {
        (self.0.line, self.0.span) = (Some(line), None);
        self
    }

    /// Places it on some bytes of a text, in place of wherever it was.
    #[must_use]
    pub fn at(mut self, text: &str, span: Range<usize>) -> Self {
        (self.0.line, self.0.span) = (Some(line_at(text, span.start)), Some(span));
        self
    }

    /// The same with no line to name, for a text that has only one. The excerpt stays.
    #[must_use]
    pub fn without_line(mut self) -> Self {
        self.0.line = None;
        self
    }

    /// Says that the text is the value of this setting.
    #[must_use]
    pub fn in_setting(mut self, setting: &'static str) -> Self {
        self.0.setting = Some(setting.into());
        self
    }

    /// Puts what it is about before the cause.
    #[must_use]
    pub fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.message = format!("{subject}: {}", self.0.message);
        self
    }

    /// Moves the setting's name into the message, for a place that is counted outside it.
    #[must_use]
    pub fn out_of_setting(mut self) -> Self {
        match self.0.setting.take() {
            Some(setting) => self.about(setting),
            None => self,
        }
    }

    /// Says that the place is counted in the whole text of this file.
    #[must_use]
    pub fn in_file(mut self, file: &str) -> Self {
        self.0.file.get_or_insert_with(|| printable(file));
        self
    }

    /// Adds the span and the excerpt, from the text in which its place is counted.
    #[must_use]
    pub fn shown_in(mut self, text: &str) -> Self {
        self.0.span = self.span_in(text);
        self.0.excerpt = self.0.span.clone().and_then(|span| Excerpt::of(text, span));
        self
    }

    /// The bytes that it is about, in the text in which its place is counted.
    pub fn span_in(&self, text: &str) -> Option<Range<usize>> {
        if self.0.span.is_some() {
            return self.0.span.clone();
        }
        let earlier = self.0.line?.checked_sub(1)?;
        let start: usize = text.split_inclusive('\n').take(earlier).map(str::len).sum();
        let line = text[start..].lines().next().unwrap_or_default();
        let indent = line.len() - line.trim_start().len();
        let within = self.quoted_word_in(line).unwrap_or(indent..indent + line.trim().len());
        Some(start + within.start..start + within.end)
    }

    fn quoted_word_in(&self, line: &str) -> Option<Range<usize>> {
        let word = self.0.message.split_once('“')?.1.split_once('”')?.0.to_ascii_lowercase();
        let line = line.to_ascii_lowercase();
        let spans = line.match_indices(&word).map(|(start, _)| start..start + word.len());
        let mut whole = spans.filter(|span| {
            !line[..span.start].ends_with(char::is_alphanumeric)
                && !line[span.end..].starts_with(char::is_alphanumeric)
        });
        whole.next().filter(|_| whole.next().is_none())
    }

    /// The cause.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The remedy.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The cause and then the remedy.
    pub fn sentences(&self) -> String {
        self.hint().map_or(self.0.message.clone(), |hint| format!("{} {hint}", self.0.message))
    }

    /// The words to stand under the mistake.
    pub fn label(&self) -> Option<&str> {
        self.0.label.as_deref()
    }

    /// The file that holds the mistake.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The setting that holds the mistake.
    pub fn setting(&self) -> Option<&Cow<'static, str>> {
        self.0.setting.as_ref()
    }

    /// The line, from 1: of the file if there is one, or else of the setting.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The line that holds the mistake.
    pub fn excerpt(&self) -> Option<&Excerpt> {
        self.0.excerpt.as_ref()
    }
}

impl Excerpt {
    fn of(text: &str, span: Range<usize>) -> Option<Self> {
        let (before, rest) = text.split_at_checked(span.start)?;
        let (before, rest) = (before.rsplit('\n').next()?, rest.split('\n').next()?);
        let (marked, after) = rest.split_at_checked(span.len().min(rest.len()))?;
        let column = 1 + before.chars().count();
        let before = match column.checked_sub(EXCERPT_CHARS + 2) {
            Some(cut) => ['…'].into_iter().chain(before.chars().skip(cut + 2)).collect(),
            None => before.to_owned(),
        };
        let short = |part| printable(&crate::words::shortened(part, EXCERPT_CHARS));
        let line = line_at(text, span.start);
        Some(Self {
            line,
            column,
            before: printable(&before),
            marked: short(marked),
            after: short(after),
        })
    }
}

/// On one line, without the excerpt.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file().or(self.0.setting.as_deref()), self.0.line) {
            (Some(text), Some(line)) => write!(f, "{text}, line {line}: ")?,
            (Some(text), None) => write!(f, "{text}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.sentences())
    }
}

impl std::error::Error for Diagnostic {}

/// Returns early with a [`Diagnostic`]: a format for the cause, and after a `;` one for the hint.
#[macro_export]
macro_rules! refuse {
    ($($message:expr),+ ; $($hint:expr),+ $(,)?) => {
        return Err($crate::Diagnostic::new(format!($($message),+)).with_hint(format!($($hint),+)))
    };
    ($($message:tt)+) => {
        return Err($crate::Diagnostic::new(format!($($message)+)))
    };
}

/// The line, from 1, on which a byte of the text stands.
pub fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}
