//! Trainspotting: trains with real brakes, kept apart by sensors and semaphores.

mod controller;
mod editing;
mod facts;
mod files;
mod grid;
mod hazards;
mod layout;
mod legend;
mod lettering;
mod map;
mod messages;
mod notes;
mod physics;
mod picture;
mod plan;
mod program;
mod protocol;
mod rail;
mod reader;
mod review;
mod route;
mod rulers;
mod rules;
mod script;
mod sections;
mod speeds;
mod state;
mod story;
mod tools;
mod trouble;
mod vehicles;

use std::cell::OnceCell;
use std::rc::Rc;

use serde::Deserialize;
use trackside_checker::{Diagnostic, Result};

pub(crate) use self::files::{MAP_READER, RECORDING_READER};
pub use self::files::{is_map, is_recording};
pub use self::hazards::{Guard, Hazard};
use self::layout::{Layout, Operator};
pub use self::map::{MAX_CARS, MAX_SIZE, MAX_TRAINS, Map};
use self::plan::Plan;
pub use self::protocol::{Command, Event, Reply, Simulator};
pub use self::rail::Cell;
use self::script::ScriptLines;
pub use self::script::{Cue, MAX_TICKS, Recording, Script};
pub use self::speeds::{GRID_SPEEDS, Outcome, safe_up_to};
use crate::design::{Design, Kind, Setting, Settings, Syntax, presets};
use crate::playback::player;
use crate::words::counted;

/// The course's layout, with the sensors where the exercise text has them.
const COURSE_MAP: &str = include_str!("presets/as-specified.map");
const MAX_SPEED: u8 = 100;

/// A map and the way in which its trains are driven.
#[derive(Clone)]
pub struct Trainspotting {
    layout: Rc<Layout>,
    /// A check needs no picture.
    plan: Rc<OnceCell<Plan>>,
    speeds: Vec<u8>,
    dwell: u8,
    release: Release,
    creep: bool,
    /// The controller as saved runs may have it: it acquires in the order of the track, and keeps
    /// what lies behind it while it waits. Such runs replay, but are never explored.
    is_first_version: bool,
    /// Time passes a tick at a time, so that a claim sees every moment.
    is_by_tick: bool,
    is_narrow: bool,
    script_lines: Rc<ScriptLines>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Release {
    Early,
    Clear,
}

#[derive(Deserialize)]
struct Values {
    speeds: Vec<u8>,
    dwell: u8,
    release: Release,
    creep: bool,
    map: String,
    script: String,
}

impl Trainspotting {
    /// The railway that these settings describe.
    pub fn of(settings: &Settings) -> Result<Self> {
        let Values { speeds, dwell, release, creep, map, script } = settings.to()?;
        let (map, mut notices) = Map::parse(&map).map_err(|mistake| mistake.in_setting("map"))?;
        let script_lines = Rc::new(ScriptLines::of(&script));
        let script = Script::parse(&script).map_err(|mistake| mistake.in_setting("script"))?;
        let trains = counted(map.trains.len(), "train");
        if speeds.len() < map.trains.len() {
            let mistake = Diagnostic::new(format!("The map has {trains}."));
            return Err(mistake.with_hint("Give a speed for each.").in_setting("speeds"));
        }
        if speeds.len() > map.trains.len().max(1) {
            notices.push(format!("The map has {trains}, so the other speeds are not used."));
        }
        Ok(Self {
            layout: Rc::new(Layout::new(map, script, notices)),
            plan: Rc::default(),
            speeds,
            dwell,
            release,
            creep,
            is_first_version: false,
            is_by_tick: false,
            is_narrow: false,
            script_lines,
        })
    }

    /// Every crossing, switch and buffer from every side, with the speed that its sensor allows.
    pub fn hazards(&self) -> &[Hazard] {
        &self.layout.hazards
    }

    /// Whether the controller drives the trains. If not, the speeds make no difference.
    pub fn is_controlled(&self) -> bool {
        matches!(self.layout.operator, Operator::Controller)
    }

    fn first_version(&self) -> Self {
        Self { is_first_version: true, ..self.clone() }
    }

    fn is_scripted(&self) -> bool {
        matches!(self.layout.operator, Operator::Script(_))
    }
}

/// What the catalogue lists.
pub static DESIGN: Design = Design::new("trainspotting", "Trainspotting", |settings| {
    Ok(player(Trainspotting::of(settings)?))
})
.assuming(ASSUMES)
.with_settings(SETTINGS)
.for_experts(&["dwell", "creep", "map", "script"])
.with_syntax(SYNTAX)
.with_glossary(GLOSSARY)
.with_presets(presets!["as-specified", "repaired"])
.reading(&[MAP_READER, RECORDING_READER])
.writing(&[files::MAP])
.with_lesson(include_str!("lesson.toml"));

const SYNTAX: &[Syntax] = &[
    Syntax::of("map", "TrainLineFile R T Custom Sensor", ""),
    Syntax::of("script", "SetSpeed SetSwitch tick Note End", ""),
];

const GLOSSARY: &[(&str, &str)] = &[
    ("Semaphore", "A lock on a section. One train holds it, and others wait."),
    ("Sensor", "A numbered disc. Only there can a train’s program react."),
    ("(x,y)", "A cell, by the numbers along the edges of the map."),
    ("Hazard", "A switch, crossing or buffer that a train may have to stop for."),
];

const ASSUMES: &str = "Unless a script drives the trains, the verdicts are about Trackside's own \
    controller on these sensors at these speeds, and not about your program. They \
    assume that it reacts at once, and that every rest in a station is equally long.";

const SETTINGS: &[Setting] = &[
    Setting {
        name: "speeds",
        label: "Speeds",
        help: "One for each train, in px per second. A cell is 20 px long.",
        kind: Kind::Numbers { count: (1, MAX_TRAINS), each: (1, MAX_SPEED as i64) },
        default: "15 5",
    },
    Setting {
        name: "dwell",
        label: "Dwell",
        help: "Seconds at rest in a station.",
        kind: Kind::Number(0, 60),
        default: "2",
    },
    Setting {
        name: "release",
        label: "Release",
        help: "Whether a road is freed at its own last sensor, or once the train is clear of \
               the first sensor beyond it.",
        kind: Kind::Choice(&["early", "clear"]),
        default: "early",
    },
    Setting {
        name: "creep",
        label: "Creep",
        help: "After a wait, move at speed 1 until clear of the sensor.",
        kind: Kind::Flag,
        default: "true",
    },
    Setting {
        name: "map",
        label: "Map",
        help: "The rails, sensors and trains, as the text of a map file.",
        kind: Kind::Text,
        default: COURSE_MAP,
    },
    Setting {
        name: "script",
        label: "Script",
        help: "Commands and “tick N” lines that drive the trains in place of the controller.",
        kind: Kind::Text,
        default: "",
    },
];
