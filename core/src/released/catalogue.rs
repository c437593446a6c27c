//! The first `Exercise`, and the methods of `Scenario` that gave a `Problem`.

use std::sync::{Mutex, PoisonError};
use std::{fmt, ptr};

use serde::de::DeserializeOwned;
use trackside_checker::refuse;

use super::Result;
use super::playback::{Playback, wrapped};
use crate::catalogue::DESIGNS;
use crate::design::{Design, Setting};
use crate::scenario::Scenario;

pub struct Exercise {
    pub name: &'static str,
    pub title: &'static str,
    pub assumes: &'static str,
    pub settings: &'static [Setting],
    pub presets: &'static [(&'static str, &'static str)],
    pub build: fn(&Scenario) -> Result<Box<dyn Playback>>,
}

const fn exercise_of(design: &Design) -> Exercise {
    let Design { name, title, assumes, settings, presets, .. } = *design;
    let build = |scenario: &Scenario| Ok(wrapped((scenario.model().build)(scenario.values())?));
    Exercise { name, title, assumes, settings, presets, build }
}

static LISTED: [Exercise; DESIGNS.len()] = {
    let (mut listed, mut index) = ([const { exercise_of(DESIGNS[0]) }; _], 0);
    while index < listed.len() {
        listed[index] = exercise_of(DESIGNS[index]);
        index += 1;
    }
    listed
};

pub static EXERCISES: &[&Exercise] = &{
    let (mut each, mut index) = ([&LISTED[0]; DESIGNS.len()], 0);
    while index < each.len() {
        each[index] = &LISTED[index];
        index += 1;
    }
    each
};

/// The pair for which `is_it` holds. One that the catalogue does not list is made once, and kept.
fn paired(is_it: impl Fn(&Pair) -> bool, make: impl FnOnce() -> Pair) -> Pair {
    static OTHERS: Mutex<Vec<Pair>> = Mutex::new(Vec::new());
    let mut others = OTHERS.lock().unwrap_or_else(PoisonError::into_inner);
    let listed = LISTED.iter().zip(DESIGNS.iter().copied());
    let found = listed.chain(others.iter().copied()).find(is_it);
    found.unwrap_or_else(|| {
        let pair = make();
        others.push(pair);
        pair
    })
}

type Pair = (&'static Exercise, &'static Design);

fn todays(exercise: &'static Exercise) -> &'static Design {
    let make = || {
        let design = Design::new(
            exercise.name,
            exercise.title,
            |_| refuse!("This model is an Exercise."; "Start it with Scenario::open."),
        );
        let design = design.assuming(exercise.assumes).with_settings(exercise.settings);
        (exercise, &*Box::leak(Box::new(design.with_presets(exercise.presets))))
    };
    paired(|pair| ptr::eq(pair.0, exercise), make).1
}

fn first(design: &'static Design) -> &'static Exercise {
    let make = || (&*Box::leak(Box::new(exercise_of(design))), design);
    paired(|pair| ptr::eq(pair.1, design), make).0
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
    pub fn preset_names(&self) -> impl Iterator<Item = String> {
        self.presets.iter().map(|(name, _)| format!("{}/{name}", self.name))
    }
}

pub fn exercise(name: &str) -> Result<&'static Exercise> {
    Ok(first(Design::named(DESIGNS, name)?))
}

pub fn preset(name: &str) -> Result<Scenario> {
    Ok(Scenario::preset(name, DESIGNS)?)
}

pub fn preset_like(scenario: &Scenario) -> Option<String> {
    scenario.preset_like()
}

/// Of the first release.
impl Scenario {
    /// Today: [`Scenario::of`].
    pub fn new(exercise: &'static Exercise) -> Self {
        Self::of(todays(exercise))
    }

    /// Today: [`Scenario::model`].
    pub fn exercise(&self) -> &'static Exercise {
        first(self.model())
    }

    /// Today: [`Scenario::change`].
    pub fn set(&mut self, key: &str, text: &str) -> Result<()> {
        Ok(self.change(key, text)?)
    }

    /// Today: [`Scenario::apply`].
    pub fn assign(&mut self, assignment: &str) -> Result<()> {
        Ok(self.apply(assignment)?)
    }

    /// Today: [`Scenario::values`].
    pub fn settings<T: DeserializeOwned>(&self) -> Result<T> {
        Ok(self.values().to()?)
    }

    /// Today: [`Scenario::read`].
    pub fn from_toml(text: &str) -> Result<Self> {
        Ok(Self::read(text, DESIGNS)?)
    }

    /// Today: [`Scenario::link`].
    pub fn to_link(&self) -> Result<String> {
        Ok(self.link()?)
    }

    /// Today: [`Scenario::read_link`].
    pub fn from_link(link: &str) -> Result<Self> {
        Ok(Self::read_link(link, DESIGNS)?)
    }

    /// Today: [`Scenario::build`].
    pub fn open(&self) -> Result<Box<dyn Playback>> {
        let mut playback = (self.exercise().build)(self)?;
        if let Some(run) = &self.run {
            playback.load(&run.steps, run.loop_from)?;
            playback.seek(run.at);
        }
        Ok(playback)
    }
}
