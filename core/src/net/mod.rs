//! Place/transition nets: the engine that runs the junction, and the model for a user's own net.

mod builder;
mod design;
mod engine;
mod explore;
mod fields;
mod finals;
mod hints;
mod layout;
mod picture;
mod plain;
mod pnml;
mod pump;
mod rule;
mod story;
mod text;

pub use self::design::{Arc, ArcKind, MAX_NODES, MAX_TOKENS, Net, Place, Transition};
pub use self::engine::{Engine, Marking};
pub(crate) use self::explore::Usage;
pub(crate) use self::layout::Grid;
pub(crate) use self::picture::{Drawing, Showing};
pub use self::story::YourNet;
pub use self::text::is_text_net;
use crate::catalogue::{Exercise, presets};
use crate::import::Opened;
use crate::playback::{Playback, play};
use crate::problem::Result;
use crate::scenario::{Kind, Scenario, Setting};

pub(crate) static EXERCISE: Exercise = Exercise {
    name: "net",
    title: "Your net",
    assumes: "",
    presets: presets!["single-line"],
    build: |scenario| {
        let read = Net::read(&scenario.get("pnml"));
        let (mut net, notices) = read.map_err(|problem| problem.in_setting("pnml"))?;
        let declared = finals::read(&net, &scenario.get("final"));
        net.finals.extend(declared.map_err(|problem| problem.in_setting("final"))?);
        Ok(play(YourNet::new(net, notices)))
    },
    settings: &[
        Setting {
            name: "pnml",
            label: "PNML or text",
            help: "A place/transition net in PNML, or in the text of Tina, LoLA or APT. Edit it \
                   here, or open a file from your editor.",
            kind: Kind::Text,
            default: include_str!("presets/single-line.pnml"),
        },
        Setting {
            name: "final",
            label: "Final markings",
            help: "Proper ends, which are no deadlocks. Give one on each line, as its marked \
                   places: done, spare: 2",
            kind: Kind::Text,
            default: "",
        },
    ],
};

/// The scenario for a net in any format that [`Net::read`] knows. It keeps the text whole, and
/// the model gives the notices.
pub fn open_pnml(text: &str) -> Result<Opened> {
    let mut scenario = Scenario::new(&EXERCISE);
    scenario.title = Net::read(text)?.0.name;
    scenario.set("pnml", text)?;
    Ok((scenario, Vec::new()))
}

/// The value of the setting `final` with the marking on show added. `None` if this is no net, or
/// if the marking is final already.
pub fn final_with_shown_marking(scenario: &Scenario, playback: &dyn Playback) -> Option<String> {
    let (own, now) = playback.inspect::<YourNet>()?;
    let counts = own.counts(&now.state).into_iter().enumerate();
    let marking: Vec<_> = counts.filter(|&(_, tokens)| tokens > 0).collect();
    let is_new = !own.net().finals.contains(&marking);
    let added = format!("{}\n{}", scenario.get("final").trim(), finals::write(own.net(), &marking));
    is_new.then(|| added.trim_start().to_owned())
}
