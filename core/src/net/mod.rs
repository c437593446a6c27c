//! Place/transition nets: the engine that runs the junction, and the model for a user's own net.

mod design;
mod engine;
mod explore;
mod fields;
mod layout;
mod picture;
mod pnml;
mod pump;
mod rule;
mod story;

pub use self::design::{Arc, ArcKind, MAX_NODES, MAX_TOKENS, Net, Place, Transition};
pub use self::engine::{Engine, Marking};
pub(crate) use self::explore::Usage;
pub(crate) use self::layout::Grid;
pub(crate) use self::picture::{Drawing, Showing};
pub use self::story::YourNet;
use crate::catalogue::{Exercise, presets};
use crate::import::Opened;
use crate::playback::play;
use crate::problem::Result;
use crate::scenario::{Kind, Scenario, Setting};

pub(crate) static EXERCISE: Exercise = Exercise {
    name: "net",
    title: "Your net",
    assumes: "",
    presets: presets!["single-line"],
    build: |scenario| {
        let read = Net::from_pnml(&scenario.get("pnml"));
        let (net, notices) = read.map_err(|problem| problem.in_setting("pnml"))?;
        Ok(play(YourNet::new(net, notices)))
    },
    settings: &[Setting {
        name: "pnml",
        label: "PNML",
        help: "A place/transition net. Edit it here, or open a file from your editor.",
        kind: Kind::Text,
        default: include_str!("presets/single-line.pnml"),
    }],
};

/// The scenario for a PNML file. It keeps the text whole, and the model gives the notices.
pub fn open_pnml(text: &str) -> Result<Opened> {
    let mut scenario = Scenario::new(&EXERCISE);
    scenario.title = Net::from_pnml(text)?.0.name;
    scenario.set("pnml", text)?;
    Ok((scenario, Vec::new()))
}
