//! The junction: a layout of sections, built into a Petri net.

mod gridlock;
mod interlocking;
mod layout;
mod model;
mod net_view;
mod notation;
mod only_if;
mod petri;
mod picture;
mod plan;
mod roster;
mod story;
mod suggest;
mod tools;
mod yard;

use serde::Deserialize;
use trackside_checker::Fairness;

pub use self::model::Junction;
pub use self::suggest::Suggestion;
pub(crate) use self::yard::{Traffic, Yard};
use crate::design::{Design, Format, Kind, Setting, Syntax, presets};
use crate::petri::PNML;
use crate::playback::player;

#[derive(Clone, Debug, Deserialize)]
struct Settings {
    guards: Guards,
    priority: bool,
    merge: Merging,
    fairness: Fairness,
    rules: String,
    layout: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Guards {
    Eastbound,
    None,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Merging {
    Free,
    TakeTurns,
}

/// What the catalogue lists.
pub static DESIGN: Design =
    Design::new("junction", "Junction", |settings| Ok(player(Junction::of(settings)?)))
        .with_settings(SETTINGS)
        .for_experts(&["fairness", "layout"])
        .with_syntax(SYNTAX)
        .with_glossary(GLOSSARY)
        .with_presets(presets!["as-specified", "unguarded", "repaired", "islington"])
        .writing(&[PNML, Format::DOT])
        .with_lesson(include_str!("lesson.toml"));

const SYNTAX: &[Syntax] = &[
    Syntax::of("rules", "allow only if or and refuse while entering empty occupied", "#").main(),
    Syntax::of("layout", "section row from to kind enter leave route gridlock merge", "#"),
];

const GLOSSARY: &[(&str, &str)] = &[
    ("Section", "A numbered stretch of track for one train."),
    ("Gridlock", "Some trains block each other for good. In a deadlock, all do."),
    ("Guard", "A condition that a move must meet."),
    ("Token", "In the net, a dot that says what a section holds."),
];

const SETTINGS: &[Setting] = &[
    Setting {
        name: "guards",
        label: "Guards",
        help: "Which moves are refused when they would complete the layout’s gridlock.",
        kind: Kind::Choice(&["eastbound", "none", "all"]),
        default: "eastbound",
    },
    Setting {
        name: "priority",
        label: "Priority",
        help: "A train may take only the first possible move of its list.",
        kind: Kind::Flag,
        default: "false",
    },
    Setting {
        name: "merge",
        label: "Merge",
        help: "Whether trains go through the layout’s merge in any order, or in turn.",
        kind: Kind::Choice(&["free", "take-turns"]),
        default: "free",
    },
    Setting {
        name: "fairness",
        label: "Fairness",
        help: "Which endless runs count. Weak: a move that stays possible is made at last. \
               Strong: so is one that is possible again and again. None: any run counts.",
        kind: Kind::Choice(&["weak", "strong", "none"]),
        default: "weak",
    },
    Setting {
        name: "rules",
        label: "Rules",
        help: "One to a line, such as “allow 4 -> 5 only if 6 empty or 6 east”, or \
               “refuse 7 -> 6 while 5 east, 10 east, 11 west”.",
        kind: Kind::Text,
        default: "",
    },
    Setting {
        name: "layout",
        label: "Layout",
        help: "The sections, and each kind of train with its entries, moves and exits.",
        kind: Kind::Text,
        default: include_str!("presets/yard.layout"),
    },
];
