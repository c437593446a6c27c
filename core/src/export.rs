//! The ways out: a scenario as a file for people or for another tool.

use strum::VariantArray;

use crate::junction::Junction;
use crate::net::YourNet;
use crate::playback::{Entry, Playback};
use crate::problem::{Problem, Result};
use crate::ring::Ring;
use crate::scenario::Scenario;
use crate::scene::Theme;
use crate::trainspotting::Trainspotting;
use crate::words::listed;

/// A kind of file that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Format {
    /// The settings and the run, which Trackside opens again.
    Scenario,
    /// The junction or a net, for Petri net tools.
    Pnml,
    /// The ring, for SPIN.
    Promela,
    /// The rails, sensors and trains of Trainspotting, for `tsim`.
    Map,
    /// A picture of the track at the step on show.
    Svg,
    /// The run, a step a line.
    Trace,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Its name in commands.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Its name for people, and the extension of its files.
    pub fn title_and_extension(self) -> (&'static str, &'static str) {
        match self {
            Self::Scenario => ("Scenario file", "toml"),
            Self::Pnml => ("PNML net", "pnml"),
            Self::Promela => ("Promela model", "pml"),
            Self::Map => ("Map file", "map"),
            Self::Svg => ("Picture of the track", "svg"),
            Self::Trace => ("Trace as text", "txt"),
        }
    }

    /// The formats that a model has.
    pub fn of(scenario: &Scenario) -> impl Iterator<Item = Self> + use<> {
        let model = scenario.exercise().name;
        Self::ALL.iter().copied().filter(move |format| match format {
            Self::Scenario | Self::Svg | Self::Trace => true,
            Self::Pnml => model == "junction" || model == "net",
            Self::Promela => model == "ring",
            Self::Map => model == "trainspotting",
        })
    }

    /// The file for a scenario and its playback.
    pub fn write(self, scenario: &Scenario, playback: &dyn Playback) -> Result<String> {
        let railway = playback.railway();
        let text = match self {
            Self::Scenario => Some(scenario.to_toml()),
            Self::Pnml => (railway.downcast_ref().map(|own: &YourNet| own.net().to_pnml()))
                .or_else(|| railway.downcast_ref().map(|yard: &Junction| yard.net().to_pnml())),
            Self::Promela => railway.downcast_ref().map(Ring::to_promela),
            Self::Map => railway.downcast_ref().map(Trainspotting::to_map),
            Self::Svg => Some(playback.scene().to_svg(Theme::Light)),
            Self::Trace => Some(trace(playback)),
        };
        text.ok_or_else(|| {
            let (model, formats) = (scenario.exercise().name, Self::of(scenario).map(Self::name));
            let formats = listed(formats, "or");
            Problem::new(format!("{model} has no {} form. Choose from {formats}.", self.name()))
        })
    }
}

/// A step of a trace as text, without the end of the line.
pub fn trace_line(entry: &Entry) -> String {
    let time = entry.time.as_ref().map(|time| format!("{:>7.1} s  ", time.end));
    format!("{:>4}  {}{}", entry.number, time.unwrap_or_default(), entry.text)
}

fn trace(playback: &dyn Playback) -> String {
    let entries = playback.entries(0..playback.length());
    let mut text: String = entries.iter().map(|entry| trace_line(entry) + "\n").collect();
    text.extend(playback.loop_from().map(|start| format!("Repeat from step {}.\n", start + 1)));
    text
}
