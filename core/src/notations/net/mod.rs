//! A user's own place/transition net, as something to open, step and watch.

mod hints;
mod lines;
mod story;

use trackside_checker::Result;
use trackside_petri::{Net, is_net};

pub use self::story::YourNet;
use crate::design::{Design, File, Fit, Kind, Reader, Reading, Setting, Settings, Syntax, presets};
use crate::petri::PNML;
use crate::playback::{Player, player};

/// What the catalogue lists.
pub static DESIGN: Design = Design::new("net", "Your net", build)
    .with_settings(SETTINGS)
    .for_experts(&["fairness"])
    .with_syntax(SYNTAX)
    .with_glossary(GLOSSARY)
    .with_presets(presets!["single-line"])
    .reading(&[READER])
    .writing(&[PNML]);

// The formats disagree on comments, and `#` starts a colour in PNML.
const SYNTAX: &[Syntax] = &[
    Syntax::of(
        "pnml",
        "pnml net page place transition arc initialMarking inscription pl tr pr PLACE MARKING \
         TRANSITION CONSUME PRODUCE places transitions flows initial_marking",
        "",
    ),
    Syntax::of("final", "", ""),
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
];

pub(crate) const READER: Reader = Reader::new(
    "a net (PNML, Tina, LoLA or APT)",
    |file| Fit::Surely.provided(is_net(&file.text)),
    read_file,
);

fn build(settings: &Settings) -> Result<Box<dyn Player>> {
    let (mut net, notices) = settings.parsed("pnml", Net::read)?;
    let declared = settings.get("final");
    net.finals.extend(net.read_markings(&declared).map_err(|mistake| mistake.in_setting("final"))?);
    let net = YourNet::new(net, notices).with_texts(settings.get("pnml"), declared);
    Ok(player(net.with_fairness(settings.one("fairness")?)))
}

/// The text is kept whole, and the model gives the notices.
fn read_file(files: &[File], reading: &mut Reading) -> Result<()> {
    reading.settings.set("pnml", &files[0].text)?;
    reading.title = reading.settings.parsed("pnml", Net::read)?.0.name;
    Ok(())
}
