//! A model, its settings and perhaps a run: what a preset, a file and a link all hold.

mod file;
mod link;
mod setting;

use serde::de::DeserializeOwned;
use toml::{Table, Value};

pub use self::link::{LINK_PREFIX, MAX_LINK_BYTES};
pub use self::setting::{Kind, Setting};
use crate::catalogue::Exercise;
use crate::playback::Playback;
use crate::problem::{Problem, Result, refuse};
use crate::words::{listed, quoted};

/// A model with a value for each of its settings.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    exercise: &'static Exercise,
    values: Table,
    /// A name for people, or nothing.
    pub title: String,
    /// What to look for, or nothing.
    pub about: String,
    /// A recorded run.
    pub run: Option<Run>,
}

/// A recorded run, and where in it the user was.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Run {
    /// The names of its steps.
    pub steps: Vec<String>,
    /// The number of the step on show.
    pub at: usize,
    /// The index from which the steps repeat for ever.
    pub loop_from: Option<usize>,
    /// The seed with which Run goes on.
    pub seed: u32,
}

impl Run {
    /// The run of a playback as it stands.
    pub fn of(playback: &dyn Playback, seed: u32) -> Self {
        Self {
            steps: playback.run(),
            at: playback.position(),
            loop_from: playback.loop_from(),
            seed,
        }
    }
}

impl Scenario {
    /// A model with every setting at its default.
    pub fn new(exercise: &'static Exercise) -> Self {
        let default = |setting: &Setting| {
            Some((setting.name.to_owned(), setting.accept(&setting.default.into()).ok()?))
        };
        let values = exercise.settings.iter().filter_map(default).collect();
        Self { exercise, values, title: String::new(), about: String::new(), run: None }
    }

    /// The model.
    pub fn exercise(&self) -> &'static Exercise {
        self.exercise
    }

    /// A setting's value as a user would type it.
    pub fn get(&self, name: &str) -> String {
        self.values.get(name).map(setting::typed).unwrap_or_default()
    }

    /// Changes a setting to what a user typed. A change drops the run, which it may not fit.
    pub fn set(&mut self, key: &str, text: &str) -> Result<()> {
        self.set_value(key, &text.into())
    }

    /// Changes a setting as `KEY=VALUE` says, where the value is TOML or a bare word.
    pub fn assign(&mut self, assignment: &str) -> Result<()> {
        let Some((key, text)) = assignment.split_once('=') else {
            refuse!("{} has no value. Write KEY=VALUE.", quoted(assignment));
        };
        self.set_value(key, &text.trim().parse().unwrap_or_else(|_| text.into()))
    }

    fn set_value(&mut self, key: &str, value: &Value) -> Result<()> {
        let Exercise { name, settings, .. } = self.exercise;
        let Some(setting) = settings.iter().find(|setting| setting.is_called(key)) else {
            let names = listed(settings.iter().map(|setting| setting.name), "or");
            refuse!("{name} has no setting {}. Choose from {names}.", quoted(key));
        };
        let value = setting.accept(value)?;
        if self.values.insert(setting.name.to_owned(), value.clone()) != Some(value) {
            self.run = None;
        }
        Ok(())
    }

    /// Whether both are the same model with the same settings.
    pub fn has_design_of(&self, other: &Self) -> bool {
        self.exercise == other.exercise && self.values == other.values
    }

    /// The same design with no run.
    #[must_use]
    pub fn design(&self) -> Self {
        let (title, about) = (self.title.clone(), self.about.clone());
        Self { exercise: self.exercise, values: self.values.clone(), title, about, run: None }
    }

    /// The settings as a model's own type, whose fields have their names.
    pub fn settings<T: DeserializeOwned>(&self) -> Result<T> {
        self.values.clone().try_into().map_err(|error| Problem::new(error.message()))
    }

    /// What a user should know: the model's notices, and each setting that was changed in vain.
    pub fn notices(&self, playback: &dyn Playback) -> Vec<String> {
        let (mut notices, defaults) = (playback.notices(), Self::new(self.exercise));
        for Setting { name, .. } in self.exercise.settings {
            let is_said =
                notices.iter().any(|notice| notice.contains(&format!("{name} does nothing")));
            if self.get(name) != defaults.get(name) && !is_said {
                let why = playback.why_no_effect(name);
                notices.extend(why.map(|why| format!("The setting {name} does nothing. {why}")));
            }
        }
        notices
    }

    /// Builds the model, and replays the run if there is one.
    pub fn open(&self) -> Result<Box<dyn Playback>> {
        let mut playback = (self.exercise.build)(self)?;
        if let Some(run) = &self.run {
            playback.load(&run.steps, run.loop_from)?;
            playback.seek(run.at);
        }
        Ok(playback)
    }
}
