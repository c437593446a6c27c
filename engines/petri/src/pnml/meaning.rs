//! The rows of a tool's table, which say what its labels mean.

/// What some labels mean.
pub(super) struct Labels {
    /// The names of their parents, or `*` for any. A `<toolspecific>` goes by its tool's name.
    within: &'static str,
    /// Their names, with `@` before that of an attribute, or `*` for any.
    names: &'static str,
    pub meaning: Meaning,
    /// The values with which they mean nothing.
    pub neutral: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// Drawing, documentation or a tool's own settings: nothing that firing depends on.
    NoEffect,
    /// This kind of timing.
    Time(&'static str),
    /// Left out with this notice.
    Notice(&'static str),
    /// They tell tokens apart.
    Colours,
    /// Refused with this message.
    Refusal(&'static str),
}

impl Labels {
    pub const fn new(within: &'static str, names: &'static str, meaning: Meaning) -> Self {
        Self { within, names, meaning, neutral: &[] }
    }

    pub const fn unless(self, neutral: &'static [&'static str]) -> Self {
        Self { neutral, ..self }
    }

    pub fn has(&self, parent: &str, name: &str) -> bool {
        let has = |list: &str, name: &str| {
            list.split(' ').any(|each| each == "*" || each.eq_ignore_ascii_case(name))
        };
        has(self.within, parent) && has(self.names, name)
    }
}
