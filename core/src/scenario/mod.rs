//! A model, its settings and perhaps a run: what a preset, a file and a link all hold.

mod file;
mod link;
mod spans;

use serde::{Deserialize, Serialize};
use toml::Value;
use trackside_checker::{Diagnostic, Result, refuse};

pub use self::file::is_scenario;
pub use self::link::{LINK_PREFIX, MAX_LINK_BYTES};
pub(crate) use self::spans::span_in_file;
use crate::design::{CLAIMS, Design, Reading, SentSettings, Settings};
pub use crate::design::{Kind, Setting};
use crate::playback::Player;
pub use crate::playback::Run;
use crate::words::{listed, quoted};

/// A model with a value for each of its settings.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    model: &'static Design,
    values: Settings,
    /// A name for people, or nothing.
    pub title: String,
    /// What to look for, or nothing.
    pub about: String,
    /// A recorded run.
    pub run: Option<Run>,
}

/// A scenario on its way to or from a worker, with whatever has been parsed of it. It is no
/// format to save in.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SentScenario {
    model: String,
    values: SentSettings,
    title: String,
    about: String,
    run: Option<Run>,
}

impl Scenario {
    /// A model with every setting at its default.
    pub fn of(model: &'static Design) -> Self {
        Self::from_reading(model, model.defaults().into())
    }

    pub(crate) fn from_reading(model: &'static Design, reading: Reading) -> Self {
        let Reading { settings, title, about, run, .. } = reading;
        Self { model, values: settings, title, about, run }
    }

    /// The preset of this full name, among those of some designs.
    pub fn preset(name: &str, designs: &[&'static Design]) -> Result<Self> {
        let (model, short) = name.split_once('/').unwrap_or((name, ""));
        let choices = match Design::named(designs, model) {
            Ok(model) => match model.presets.iter().find(|p| p.0.eq_ignore_ascii_case(short)) {
                Some((_, text)) => return Self::read(text, &[model]),
                None => listed(model.preset_names(), "or"),
            },
            Err(_) => listed(designs.iter().flat_map(|design| design.preset_names()), "or"),
        };
        refuse!("There is no preset {}.", quoted(name); "Choose from {choices}.")
    }

    /// The full name of the preset that has its settings, if one does.
    pub fn preset_like(&self) -> Option<String> {
        let is_alike = |preset: Self| preset.has_design_of(self);
        self.model.preset_names().find(|name| Self::preset(name, &[self.model]).is_ok_and(is_alike))
    }

    /// Its kind of model.
    pub fn model(&self) -> &'static Design {
        self.model
    }

    /// The value of each setting.
    pub fn values(&self) -> &Settings {
        &self.values
    }

    /// A setting's value as a user would type it.
    pub fn get(&self, name: &str) -> String {
        self.values.get(name)
    }

    /// The name of the setting that is the [whole design](crate::design::Syntax::is_program) now.
    pub fn program(&self) -> Option<&'static str> {
        let is_in_force = |name: &&str| {
            let text = self.values.value(name).and_then(Value::as_str).unwrap_or_default();
            !self.model.expert_settings.contains(name) || !text.trim().is_empty()
        };
        self.model.syntax.iter().filter(|it| it.is_program).map(|it| it.setting).find(is_in_force)
    }

    /// Whether a setting is folded away. An expert's program takes the place of all the others.
    pub fn is_folded(&self, setting: &str) -> bool {
        let experts = self.model.expert_settings;
        match self.program().filter(|program| experts.contains(program)) {
            Some(program) => setting != program,
            None => setting == CLAIMS.name || experts.contains(&setting),
        }
    }

    /// Changes a setting to what a user typed. A change drops the run, which it may not fit,
    /// unless it is to the claims.
    pub fn change(&mut self, key: &str, text: &str) -> Result<()> {
        self.change_value(key, &text.into())
    }

    /// Changes a setting as `KEY=VALUE` says, where the value is TOML or a bare word.
    pub fn apply(&mut self, assignment: &str) -> Result<()> {
        let Some((key, text)) = assignment.split_once('=') else {
            refuse!("{} has no value.", quoted(assignment); "Write KEY=VALUE.");
        };
        self.change_value(key, &text.trim().parse().unwrap_or_else(|_| text.into()))
    }

    fn change_value(&mut self, key: &str, value: &Value) -> Result<()> {
        let claims = self.get(CLAIMS.name);
        if self.values.set_value(key, value)? && claims == self.get(CLAIMS.name) {
            self.run = None;
        }
        Ok(())
    }

    /// Whether both are the same model with the same settings.
    pub fn has_design_of(&self, other: &Self) -> bool {
        self.values == other.values
    }

    /// The same design with no run.
    #[must_use]
    pub fn design(&self) -> Self {
        let (title, about) = (self.title.clone(), self.about.clone());
        Self { model: self.model, values: self.values.clone(), title, about, run: None }
    }

    /// Builds the model, and replays the run if there is one.
    pub fn build(&self) -> Result<Box<dyn Player>> {
        let player = self.build_to_edit()?;
        match player.mistake() {
            Some(mistake) => Err(self.shown(mistake)),
            None => Ok(player),
        }
    }

    fn shown(&self, mistake: Diagnostic) -> Diagnostic {
        match mistake.setting().map(|name| self.get(name)) {
            Some(text) => mistake.shown_in(&text),
            None => mistake,
        }
    }

    /// The same, but a design that can be drawn is also built if it has a [mistake](Player::mistake).
    pub fn build_to_edit(&self) -> Result<Box<dyn Player>> {
        let shown = |mistake| self.shown(mistake);
        let mut player = (self.model.build)(&self.values).map_err(shown)?;
        player
            .claim(&self.get(CLAIMS.name))
            .map_err(|mistake| shown(mistake.in_setting(CLAIMS.name)))?;
        if let Some(run) = &self.run {
            player.load(&run.steps, run.loop_from)?;
            player.seek(run.at);
        }
        Ok(player)
    }

    /// What a user should know: the model's notices, and each setting that was changed in vain.
    pub fn notices(&self, player: &dyn Player) -> Vec<String> {
        let (mut notices, defaults) = (player.notices(), self.model.defaults());
        for Setting { name, .. } in self.model.settings {
            let in_vain = format!("{name} does nothing");
            if let Some(why) = player.why_no_effect(name)
                && self.get(name) != defaults.get(name)
                && !notices.iter().any(|notice| notice.contains(&in_vain))
            {
                notices.push(format!("The setting {in_vain}. {why}"));
            }
        }
        notices
    }

    /// The form in which it can be posted to a worker, or from one.
    pub fn send(&self) -> SentScenario {
        let Self { model, values, title, about, run } = self;
        let (title, about, run) = (title.clone(), about.clone(), run.clone());
        SentScenario { model: model.name.to_owned(), values: values.send(), title, about, run }
    }
}

impl SentScenario {
    /// The scenario that was [sent](Scenario::send), which is of one of these designs.
    pub fn receive(self, designs: &[&'static Design]) -> Result<Scenario> {
        let Self { model, values, title, about, run } = self;
        let mut scenario =
            Scenario { title, about, run, ..Scenario::of(Design::named(designs, &model)?) };
        scenario.values.receive(values)?;
        Ok(scenario)
    }
}
