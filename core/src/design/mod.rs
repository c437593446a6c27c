//! What a railway or a notation declares about itself. Generic code asks a [`Design`], and never
//! knows one by name.

mod formats;
mod setting;
mod settings;
mod syntax;

use std::fmt;

use trackside_checker::{Result, refuse};

pub use self::formats::{File, Fit, Format, Reader, Reading};
pub use self::setting::{CLAIMS, EDITABLE_BYTES, Kind, Setting};
pub(crate) use self::settings::SentSettings;
pub use self::settings::Settings;
pub use self::syntax::Syntax;
use crate::playback::Player;
use crate::words::{listed, quoted};

const PATTERNS: &[(&str, &str)] = &[
    ("Never", "always not (…)"),
    ("Always eventually", "always eventually (…)"),
    ("Leads to", "(…) leads to (…)"),
    ("Can always get back", "AG EF (…)"),
];

/// Makes a model from its settings.
pub type Build = fn(&Settings) -> Result<Box<dyn Player>>;

/// A kind of model, as the catalogue lists it. Its views and tools depend on its settings, so the
/// [model](crate::playback::Playable) declares those.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Design {
    /// Its name in files, commands and addresses.
    pub name: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// Makes the model.
    pub build: Build,
    /// What its verdicts take for granted, or nothing.
    pub assumes: &'static str,
    /// Its settings.
    pub settings: &'static [Setting],
    /// The names of the settings that a newcomer does not need. They are folded away.
    pub expert_settings: &'static [&'static str],
    /// The languages of its text settings.
    pub syntax: &'static [Syntax],
    /// Each word of the exercise that a newcomer may not know, with what it means.
    pub glossary: &'static [(&'static str, &'static str)],
    /// The name and the scenario file of each preset. The page opens on the first.
    pub presets: &'static [(&'static str, &'static str)],
    /// The kinds of file that open as this design.
    pub readers: &'static [Reader],
    /// The kinds of file that its model [exports](crate::playback::Playable::export).
    pub formats: &'static [Format],
    /// Its [lesson](crate::lessons::Lesson) as TOML.
    pub lesson: Option<&'static str>,
    /// The claims that a user may start from, each with its name. “…” is to be filled in.
    pub patterns: &'static [(&'static str, &'static str)],
    /// If it can be drawn from nothing: the words on the button for that, and the file to start from.
    pub blank: Option<(&'static str, &'static str)>,
}

impl Design {
    /// A design that has nothing but a model.
    pub const fn new(name: &'static str, title: &'static str, build: Build) -> Self {
        Self {
            name,
            title,
            build,
            assumes: "",
            settings: &[],
            expert_settings: &[],
            syntax: &[],
            glossary: &[],
            presets: &[],
            readers: &[],
            formats: &[],
            lesson: None,
            patterns: PATTERNS,
            blank: None,
        }
    }

    /// Sets [`Design::assumes`].
    #[must_use]
    pub const fn assuming(self, assumes: &'static str) -> Self {
        Self { assumes, ..self }
    }

    /// Sets [`Design::settings`].
    #[must_use]
    pub const fn with_settings(self, settings: &'static [Setting]) -> Self {
        Self { settings, ..self }
    }

    /// Sets [`Design::expert_settings`].
    #[must_use]
    pub const fn for_experts(self, expert_settings: &'static [&'static str]) -> Self {
        Self { expert_settings, ..self }
    }

    /// Sets [`Design::syntax`].
    #[must_use]
    pub const fn with_syntax(self, syntax: &'static [Syntax]) -> Self {
        Self { syntax, ..self }
    }

    /// Sets [`Design::glossary`].
    #[must_use]
    pub const fn with_glossary(self, glossary: &'static [(&'static str, &'static str)]) -> Self {
        Self { glossary, ..self }
    }

    /// Sets [`Design::presets`].
    #[must_use]
    pub const fn with_presets(self, presets: &'static [(&'static str, &'static str)]) -> Self {
        Self { presets, ..self }
    }

    /// Sets [`Design::readers`].
    #[must_use]
    pub const fn reading(self, readers: &'static [Reader]) -> Self {
        Self { readers, ..self }
    }

    /// Sets [`Design::formats`].
    #[must_use]
    pub const fn writing(self, formats: &'static [Format]) -> Self {
        Self { formats, ..self }
    }

    /// Sets [`Design::lesson`].
    #[must_use]
    pub const fn with_lesson(self, lesson: &'static str) -> Self {
        Self { lesson: Some(lesson), ..self }
    }

    /// Sets [`Design::patterns`].
    #[must_use]
    pub const fn with_patterns(self, patterns: &'static [(&'static str, &'static str)]) -> Self {
        Self { patterns, ..self }
    }

    /// Sets [`Design::blank`].
    #[must_use]
    pub const fn drawn_from(self, button: &'static str, file: &'static str) -> Self {
        Self { blank: Some((button, file)), ..self }
    }

    /// The full names of its presets, each as `DESIGN/PRESET`.
    pub fn preset_names(&self) -> impl Iterator<Item = String> {
        self.presets.iter().map(|(name, _)| format!("{}/{name}", self.name))
    }

    /// Its own settings, and last [`CLAIMS`].
    pub fn all_settings(&self) -> impl Iterator<Item = &'static Setting> + use<> {
        self.settings.iter().chain([&CLAIMS])
    }

    /// How the text of a setting is coloured.
    pub fn syntax_of(&self, setting: &str) -> Syntax {
        const OF_CLAIMS: Syntax = Syntax::of(
            "claims",
            "always eventually next until leads to and or not implies deadlock AG AF AX EG EF EX",
            "",
        );
        self.syntax
            .iter()
            .chain([&OF_CLAIMS])
            .find(|it| it.setting == setting)
            .copied()
            .unwrap_or_default()
    }

    /// Each setting at its default.
    pub fn defaults(&self) -> Settings {
        Settings::defaults(self.name, self.settings)
    }

    /// The one of these designs that has this name.
    pub fn named(designs: &[&'static Self], name: &str) -> Result<&'static Self> {
        match designs.iter().find(|design| design.name.eq_ignore_ascii_case(name.trim())) {
            Some(design) => Ok(design),
            None => {
                let names = listed(designs.iter().map(|design| design.name), "or");
                refuse!("There is no model {}.", quoted(name); "Choose from {names}.")
            }
        }
    }
}

impl PartialEq for Design {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Design {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// Lists the files in a design's `presets` folder for [`Design::presets`].
macro_rules! presets {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("presets/", $name, ".toml")))),*]
    };
}
pub(crate) use presets;
