//! A user's own UPPAAL model, as something to open, edit, step and watch.

mod binding;
mod editing;
mod files;
mod guess;
mod model;
mod parts;
mod picture;
mod story;
mod words;

use std::cell::OnceCell;

use trackside_checker::{Diagnostic, Result};
use trackside_timed::{BLANK, Document, Machine, Mistake};

use self::binding::Binding;
use crate::design::{Design, Kind, Setting, Settings, Syntax, presets};
use crate::diagram::Diagram;
use crate::playback::{Player, player};
use crate::railways::crossing::UPPAAL;
use crate::scene::Size;

/// What the catalogue lists.
pub static DESIGN: Design = Design::new("uppaal", "UPPAAL", build)
    .with_settings(SETTINGS)
    .for_experts(&["track", "xml"])
    .with_syntax(SYNTAX)
    .with_glossary(GLOSSARY)
    .with_patterns(PATTERNS)
    .with_presets(presets!["crossing", "lamp"])
    .reading(&[files::READER])
    .writing(&[UPPAAL])
    .drawn_from("New automaton", BLANK)
    .with_lesson(include_str!("lesson.toml"));

const KEYWORDS: &str = "and bool broadcast chan clock const deadlock default do else exists false for forall \
    if imply int meta not or priority return scalar struct sum system true typedef urgent void while";

const SYNTAX: &[Syntax] = &[
    Syntax::of("xml", KEYWORDS, "//").with_block_comments(),
    Syntax::of("track", "crossing near on-road past gate-closed gate-open red green none", "#"),
];

const GLOSSARY: &[(&str, &str)] = &[
    ("Location", "A circle. Its invariant limits how long a process may stay."),
    ("Edge", "An arrow, with a guard, a channel and an update."),
    ("U, C", "Urgent or committed: no time passes in such a location."),
];

const PATTERNS: &[(&str, &str)] = &[
    ("Never", "A[] not (…)"),
    ("Can happen", "E<> …"),
    ("Leads to", "… --> …"),
    ("No deadlock", "A[] not deadlock"),
];

const SETTINGS: &[Setting] = &[
    Setting {
        name: "xml",
        label: "XML",
        help: "The whole file, as UPPAAL saves it. The drawing and the texts above are parts of it.",
        kind: Kind::Text,
        default: include_str!("presets/crossing.xml"),
    },
    Setting {
        name: "track",
        label: "Track",
        help: "“crossing” puts the model on the level crossing. Lines such as “on-road 1 = Train.Cross” \
               and “gate-closed = Gate.Down” say what stands where, and the rest is guessed.",
        kind: Kind::Text,
        default: "",
    },
];

/// A model, and how it stands on the track if it does.
struct Uppaal {
    xml: String,
    document: Document,
    /// With a mistake, this is a stand-in that does nothing.
    machine: Machine,
    mistake: Option<Mistake>,
    binding: Option<Binding>,
    is_narrow: bool,
    /// Each template, fitted into a frame of this size.
    framed: OnceCell<Vec<(Diagram, Size)>>,
}

/// UPPAAL saves models that do not compile, and a drawing often does not, so those open too.
fn build(settings: &Settings) -> Result<Box<dyn Player>> {
    let xml = settings.get("xml");
    let document = Document::read(&xml).map_err(|mistake| mistake.in_setting("xml"))?;
    let (mut machine, mistake) = match Machine::compile(&document) {
        Ok(machine) => (machine, None),
        Err(mistake) => (
            Machine::read(BLANK).map_err(Diagnostic::from)?.with_queries(&document.queries),
            Some(mistake),
        ),
    };
    let track = if mistake.is_none() { settings.get("track") } else { String::new() };
    let binding = Binding::read(&track, &machine)?;
    if let Some(binding) = &binding {
        machine = binding.with_properties(machine);
    }
    Ok(player(Uppaal {
        xml,
        document,
        machine,
        mistake,
        binding,
        is_narrow: false,
        framed: OnceCell::new(),
    }))
}
