//! The models that Trackside has, and their presets.

use std::fmt;

use crate::playback::Playback;
use crate::problem::{Problem, Result};
use crate::scenario::{Scenario, Setting};
use crate::words::{listed, quoted};

/// Every model, in the order of the page's menu.
pub static EXERCISES: &[&Exercise] = &[
    &crate::ring::EXERCISE,
    &crate::junction::EXERCISE,
    &crate::etcs::EXERCISE,
    &crate::crossing::EXERCISE,
    &crate::trainspotting::EXERCISE,
    &crate::net::EXERCISE,
];

/// A model as the catalogue lists it.
pub struct Exercise {
    /// Its name in files, commands and addresses.
    pub name: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// What its verdicts take for granted, or nothing.
    pub assumes: &'static str,
    /// Its settings.
    pub settings: &'static [Setting],
    /// The name and the scenario file of each preset. The page opens on the first.
    pub presets: &'static [(&'static str, &'static str)],
    /// Builds the model from its settings.
    pub build: fn(&Scenario) -> Result<Box<dyn Playback>>,
}

impl PartialEq for Exercise {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Exercise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl Exercise {
    /// The full names of its presets, such as `ring/as-specified`.
    pub fn preset_names(&self) -> impl Iterator<Item = String> {
        self.presets.iter().map(|(name, _)| format!("{}/{name}", self.name))
    }
}

/// Lists the files in a model's `presets` folder for [`Exercise::presets`].
macro_rules! presets {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("presets/", $name, ".toml")))),*]
    };
}
pub(crate) use presets;

/// The model of this name.
pub fn exercise(name: &str) -> Result<&'static Exercise> {
    let found = EXERCISES.iter().find(|each| each.name.eq_ignore_ascii_case(name.trim()));
    found.copied().ok_or_else(|| {
        let names = listed(EXERCISES.iter().map(|each| each.name), "or");
        Problem::new(format!("There is no model {}. Choose from {names}.", quoted(name)))
    })
}

/// The full names of all presets.
pub fn preset_names() -> impl Iterator<Item = String> {
    EXERCISES.iter().flat_map(|exercise| exercise.preset_names())
}

/// The full name of the preset that has a scenario's design, if one does.
pub fn preset_like(scenario: &Scenario) -> Option<String> {
    let is_alike = |name: &String| preset(name).is_ok_and(|preset| preset.has_design_of(scenario));
    scenario.exercise().preset_names().find(is_alike)
}

/// The preset of this full name.
pub fn preset(name: &str) -> Result<Scenario> {
    let (model, short) = name.split_once('/').unwrap_or((name, ""));
    let choices = match exercise(model) {
        Ok(exercise) => match exercise.presets.iter().find(|p| p.0.eq_ignore_ascii_case(short)) {
            Some((_, text)) => return Scenario::from_toml(text),
            None => listed(exercise.preset_names(), "or"),
        },
        Err(_) => listed(preset_names(), "or"),
    };
    Err(Problem::new(format!("There is no preset {}. Choose from {choices}.", quoted(name))))
}
