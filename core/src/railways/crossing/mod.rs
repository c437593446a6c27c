//! The level crossing: trains, sensors, a light and a gate as timed automata.

mod board;
mod facts;
mod faults;
mod logbook;
mod picture;
mod plan;
mod readings;
mod road;
mod rules;
mod scheduler;
mod seconds;
mod story;
mod tracks;
mod uppaal;
mod zones;

use serde::Deserialize;
use trackside_checker::{Diagnostic, Result};

pub(crate) use self::board::{Board, Sight, Stretch};
pub use self::zones::ClosingTime;
use crate::design::{Design, Format, Kind, Setting, Settings, presets};
use crate::playback::player;

pub(crate) const MAX_TRACKS: usize = 8;
const MAX_SECONDS: u32 = 100_000;
pub(crate) const UPPAAL: Format = Format::new("uppaal", "UPPAAL model", "xml");

/// A level crossing, as its settings describe it.
#[derive(Clone, Debug, Deserialize)]
pub struct Crossing {
    tracks: usize,
    approach: Window,
    leave: Window,
    gate: u32,
    light: u32,
    green_loop: bool,
    prompt_rearm: bool,
    time: Time,
    #[serde(skip)]
    is_narrow: bool,
}

/// The least and the most seconds that something takes, both included.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(from = "[u32; 2]")]
struct Window {
    least: u32,
    most: u32,
}

impl From<[u32; 2]> for Window {
    fn from([least, most]: [u32; 2]) -> Self {
        Self { least, most }
    }
}

/// How the checker counts time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Time {
    Zones,
    Seconds,
}

impl Crossing {
    /// The crossing that these settings describe.
    pub fn of(settings: &Settings) -> Result<Self> {
        let crossing: Self = settings.to()?;
        for (name, window) in [("approach", crossing.approach), ("leave", crossing.leave)] {
            let Window { least, most } = window;
            if least > most {
                let message =
                    format!("The least time, {least} s, is more than the most, {most} s.");
                let hint = format!("Give the least first, as in [{most}, {least}].");
                return Err(Diagnostic::new(message).with_hint(hint).in_setting(name));
            }
        }
        Ok(crossing)
    }
}

const WINDOW: Kind = Kind::Numbers { count: (2, 2), each: (0, MAX_SECONDS as i64) };
const SECONDS: Kind = Kind::Number(0, MAX_SECONDS as i64);

/// What the catalogue lists.
pub static DESIGN: Design =
    Design::new("crossing", "Crossing", |settings| Ok(player(Crossing::of(settings)?)))
        .with_settings(SETTINGS)
        .for_experts(&["leave", "light", "time"])
        .with_glossary(GLOSSARY)
        .writing(&[UPPAAL])
        .with_presets(presets!["as-specified", "repaired", "fast-trains"])
        .with_lesson(include_str!("lesson.toml"));

const GLOSSARY: &[(&str, &str)] = &[
    ("Sensor", "Sees its train come and go: away, entered, road, left."),
    ("Rearm", "A sensor gets ready for the next train."),
    ("Count", "The trains that the sensors have seen come and not yet go."),
    ("Urgent", "No time passes while such a step is possible."),
];

const SETTINGS: &[Setting] = &[
    Setting {
        name: "tracks",
        label: "Tracks",
        help: "Each has one train and one sensor.",
        kind: Kind::Number(1, MAX_TRACKS as i64),
        default: "3",
    },
    Setting {
        name: "approach",
        label: "Approach (s)",
        help: "The least and the most seconds from the sensor to the road.",
        kind: WINDOW,
        default: "15 30",
    },
    Setting {
        name: "leave",
        label: "Leave (s)",
        help: "The least and the most seconds from the road until the train has left.",
        kind: WINDOW,
        default: "15 30",
    },
    Setting {
        name: "gate",
        label: "Gate (s)",
        help: "The seconds that the gate takes to rise or to lower.",
        kind: SECONDS,
        default: "5",
    },
    Setting {
        name: "light",
        label: "Light (s)",
        help: "The seconds that the light takes to change.",
        kind: SECONDS,
        default: "2",
    },
    Setting {
        name: "green_loop",
        label: "Green loop",
        help: "The open gate keeps sending the urgent turnGreen to a light that is green.",
        kind: Kind::Flag,
        default: "true",
    },
    Setting {
        name: "prompt_rearm",
        label: "Prompt rearm",
        help: "A sensor rearms at once while other trains are counted.",
        kind: Kind::Flag,
        default: "false",
    },
    Setting {
        name: "time",
        label: "Check time as",
        help: "Zones take many clock values at once. Whole seconds give the same verdicts \
               from far more states.",
        kind: Kind::Choice(&["zones", "seconds"]),
        default: "zones",
    },
];
