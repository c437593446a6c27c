//! The ring: stations and signalboxes that talk over synchronous channels.

mod board;
mod facts;
mod picture;
mod plan;
mod promela;
mod roster;
mod rules;
mod story;
mod trouble;

use serde::Deserialize;
use trackside_checker::Fairness;

pub(crate) use self::board::{Actor, Board, Stop, Wire};
pub(crate) use self::roster::Roster;
use crate::design::{Design, Format, Kind, Setting, presets};
use crate::playback::player;

pub(crate) const MAX_STATIONS: usize = 8;
pub(crate) const PROMELA: Format = Format::new("promela", "Promela model", "pml");

/// A ring of stations, as its settings describe it.
#[derive(Clone, Debug, Deserialize)]
pub struct Ring {
    trains: Vec<u8>,
    signals: bool,
    departure: Departure,
    flag: Flag,
    link: u8,
    listen: bool,
    fairness: Fairness,
    #[serde(skip)]
    is_narrow: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Departure {
    EnterFirst,
    ReportFirst,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Flag {
    OnDeparture,
    OnGreen,
}

/// What the catalogue lists.
pub static DESIGN: Design =
    Design::new("ring", "Ring", |settings| Ok(player(settings.to::<Ring>()?)))
        .with_settings(SETTINGS)
        .for_experts(&["fairness"])
        .with_glossary(GLOSSARY)
        .with_presets(presets!["as-specified", "unsignalled", "crowded", "repaired"])
        .writing(&[PROMELA])
        .with_lesson(include_str!("lesson.toml"));

const GLOSSARY: &[(&str, &str)] = &[
    ("Box", "The signalbox that works a station’s signal."),
    ("A, R, D", "A station’s messages to its box: arrival, request, departure."),
    ("Flag", "A box’s note that its tunnel holds a train."),
    ("Clear", "Tells the box behind that its tunnel is empty again."),
];

const SETTINGS: &[Setting] = &[
    Setting {
        name: "trains",
        label: "Trains",
        help: "The trains at each station at the start: one number for each station.",
        kind: Kind::Numbers { count: (2, MAX_STATIONS), each: (0, 9) },
        default: "1 0 1 0",
    },
    Setting {
        name: "signals",
        label: "Signals",
        help: "Without them there are no boxes, and a train leaves whenever it likes.",
        kind: Kind::Flag,
        default: "true",
    },
    Setting {
        name: "departure",
        label: "Departure",
        help: "Whether the train enters the tunnel before the station reports D, or after.",
        kind: Kind::Choice(&["enter-first", "report-first"]),
        default: "enter-first",
    },
    Setting {
        name: "flag",
        label: "Flag",
        help: "Whether a box flags its tunnel on hearing D, or as soon as it grants green.",
        kind: Kind::Choice(&["on-departure", "on-green"]),
        default: "on-departure",
    },
    Setting {
        name: "link",
        label: "Link slots",
        help: "With 1, a clear can wait between two boxes. With 0 they must meet.",
        kind: Kind::Number(0, 1),
        default: "0",
    },
    Setting {
        name: "listen",
        label: "Listen while sending",
        help: "A box that must send a clear also accepts one.",
        kind: Kind::Flag,
        default: "false",
    },
    Setting {
        name: "fairness",
        label: "Fairness",
        help: "Which endless runs count. Weak: a step that stays possible is taken at last. \
               Strong: so is one that is possible again and again. None: any run counts.",
        kind: Kind::Choice(&["strong", "weak", "none"]),
        default: "strong",
    },
];
