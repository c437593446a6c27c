//! A user's own place/transition net, as something to open, step and watch.

mod drawing;
mod editing;
mod graph;
mod hints;
mod lines;
mod model;
mod on_track;
mod story;

use std::cell::OnceCell;
use std::rc::Rc;

use trackside_checker::{Fairness, Result};
use trackside_petri::{Drawing, Engine, Net, is_net};

use self::hints::hints;
use self::on_track::Binding;
use crate::design::{
    Design, File, Fit, Format, Kind, Reader, Reading, Setting, Settings, Syntax, presets,
};
use crate::diagram::Diagram;
use crate::petri::PNML;
use crate::playback::{Player, player};
use crate::scene::Size;

/// What the catalogue lists.
pub static DESIGN: Design = Design::new("net", "Your net", build)
    .with_settings(SETTINGS)
    .for_experts(&["fairness", "track"])
    .with_syntax(SYNTAX)
    .with_glossary(GLOSSARY)
    .with_presets(presets!["single-line"])
    .reading(&[READER])
    .writing(&[PNML, KEPT, Format::DOT])
    .drawn_from("New net", include_str!("presets/blank.pnml"))
    .with_lesson(include_str!("lesson.toml"));

/// The user's own file, with their edits and all that Trackside does not use.
const KEPT: Format = Format::new("pnml-kept", "PNML for the tool it came from", "pnml");

// The formats disagree on comments, and `#` starts a colour in PNML.
const SYNTAX: &[Syntax] = &[
    Syntax::of(
        "pnml",
        "pnml net page place transition arc initialMarking inscription pl tr pr PLACE MARKING \
         TRANSITION CONSUME PRODUCE places transitions flows initial_marking",
        "",
    ),
    Syntax::of("final", "", ""),
    Syntax::of("track", "junction section east west none", "#"),
];

const GLOSSARY: &[(&str, &str)] = &[
    ("Place", "A circle. The dots in it are its tokens."),
    ("Transition", "A box. Firing it takes and gives tokens along its arrows."),
    ("Marking", "The number of tokens in each place: the net’s state."),
];

const SETTINGS: &[Setting] = &[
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
    Setting {
        name: "fairness",
        label: "Fairness",
        help: "Which endless runs count for your claims in LTL. None: any run. Weak: a transition \
               that stays enabled fires at last. Strong: so does one that is enabled again and again.",
        kind: Kind::Choice(&["none", "weak", "strong"]),
        default: "none",
    },
    Setting {
        name: "track",
        label: "Track",
        help: "“junction” plays the net on the yard. Lines such as “section 5 east = p5” say what \
               stands where, and places named like p_5_e are guessed.",
        kind: Kind::Text,
        default: "",
    },
];

pub(crate) const READER: Reader = Reader::new(
    "a net (PNML, Tina, LoLA or APT)",
    |file| Fit::Surely.provided(is_net(&file.text) && !file.text.contains("<nta")),
    read_file,
);

/// An imported net. A step fires the transition of that index.
pub struct YourNet {
    engine: Engine,
    notices: Vec<String>,
    declared_finals: String,
    fairness: Fairness,
    /// The text that the net was read from, and the line of each transition in it.
    source: String,
    lines: OnceCell<Vec<Option<usize>>>,
    binding: Option<Binding>,
    is_narrow: bool,
    /// The nodes that the user has asked to see.
    picked: Vec<usize>,
    /// With a position for every node. A check needs none of that.
    drawing: OnceCell<Drawing>,
    /// The same, fitted into a scene of this size.
    framed: OnceCell<(Diagram, Size)>,
}

impl YourNet {
    /// A net, with what a user should know about how it was read.
    pub fn new(net: Net, mut notices: Vec<String>) -> Self {
        notices.extend(hints(&net));
        Self {
            engine: Engine::roomy(Rc::new(net)),
            notices,
            declared_finals: String::new(),
            fairness: Fairness::None,
            source: String::new(),
            lines: OnceCell::new(),
            binding: None,
            is_narrow: false,
            picked: Vec::new(),
            drawing: OnceCell::new(),
            framed: OnceCell::new(),
        }
    }

    /// The net as it was read.
    pub fn net(&self) -> &Net {
        self.engine.net()
    }
}

fn build(settings: &Settings) -> Result<Box<dyn Player>> {
    let (mut net, notices) = settings.parsed("pnml", Net::read)?;
    let declared = settings.get("final");
    net.finals.extend(net.read_markings(&declared).map_err(|mistake| mistake.in_setting("final"))?);
    let mut net = YourNet::new(net, notices).on_track(&settings.get("track"))?;
    (net.source, net.declared_finals) = (settings.get("pnml"), declared);
    net.fairness = settings.one("fairness")?;
    Ok(player(net))
}

/// The text is kept whole, and the model gives the notices.
fn read_file(files: &[File], reading: &mut Reading) -> Result<()> {
    reading.settings.set("pnml", &files[0].text)?;
    reading.title = reading.settings.parsed("pnml", Net::read)?.0.name;
    Ok(())
}
