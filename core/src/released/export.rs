//! The first ways out.

use strum::VariantArray;

use super::playback::Playback;
use super::{Problem, Result};
use crate::catalogue::DESIGNS;
use crate::files;
pub use crate::files::trace_line;
use crate::notations::net::YourNet;
use crate::railways::junction::Junction;
use crate::railways::ring::Ring;
use crate::railways::trainspotting::Trainspotting;
use crate::scenario::Scenario;
use crate::scene::Theme;
use crate::words::listed;

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Format {
    Scenario,
    Pnml,
    Promela,
    Map,
    Svg,
    Trace,
}

impl Format {
    pub const ALL: &[Self] = Self::VARIANTS;

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn title_and_extension(self) -> (&'static str, &'static str) {
        let today = files::formats(DESIGNS).into_iter().find(|it| it.name == self.name());
        today.map(|format| (format.title, format.extension)).unwrap_or_default()
    }

    pub fn of(scenario: &Scenario) -> impl Iterator<Item = Self> + use<> {
        let today = files::formats(&[scenario.model()]);
        Self::ALL
            .iter()
            .copied()
            .filter(move |format| today.iter().any(|it| it.name == format.name()))
    }

    pub fn write(self, scenario: &Scenario, playback: &dyn Playback) -> Result<String> {
        let railway = playback.railway();
        let text = match self {
            Self::Scenario => Some(scenario.to_toml()),
            Self::Pnml => (railway.downcast_ref().map(|own: &YourNet| own.net().to_pnml()))
                .or_else(|| railway.downcast_ref().map(|yard: &Junction| yard.net().to_pnml())),
            Self::Promela => railway.downcast_ref().map(Ring::to_promela),
            Self::Map => railway.downcast_ref().map(Trainspotting::to_map),
            Self::Svg => Some(playback.scene().to_svg(Theme::Light)),
            Self::Trace => {
                Some(files::trace(&playback.entries(0..playback.length()), playback.loop_from()))
            }
        };
        text.ok_or_else(|| {
            let (model, formats) = (scenario.exercise().name, Self::of(scenario).map(Self::name));
            let formats = listed(formats, "or");
            Problem::new(format!("{model} has no {} form. Choose from {formats}.", self.name()))
        })
    }
}
