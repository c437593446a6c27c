//! How the text of a setting is coloured in an editor.

use serde::Serialize;

/// The little that an editor knows of a setting's language. It finds numbers and strings itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Syntax {
    /// The name of the setting.
    pub setting: &'static str,
    /// Its words, with a space between them.
    pub keywords: &'static str,
    /// What starts a comment to the end of the line, or nothing.
    pub comment: &'static str,
    /// Whether `/*` and `*/` enclose a comment.
    pub has_block_comments: bool,
    /// Whether it is what a user came to write, and so is unfolded from the start.
    pub is_main: bool,
    /// Whether it is the whole design, and so gets a wide pane. One for experts is so only while it
    /// is not empty.
    pub is_program: bool,
}

impl Syntax {
    /// A language with these keywords and this start of a comment.
    pub const fn of(setting: &'static str, keywords: &'static str, comment: &'static str) -> Self {
        Self {
            setting,
            keywords,
            comment,
            has_block_comments: false,
            is_main: false,
            is_program: false,
        }
    }

    /// Sets [`Syntax::has_block_comments`].
    #[must_use]
    pub const fn with_block_comments(self) -> Self {
        Self { has_block_comments: true, ..self }
    }

    /// Sets [`Syntax::is_program`] and [`Syntax::is_main`].
    #[must_use]
    pub const fn program(self) -> Self {
        Self { is_program: true, ..self.main() }
    }

    /// Sets [`Syntax::is_main`].
    #[must_use]
    pub const fn main(self) -> Self {
        Self { is_main: true, ..self }
    }
}
