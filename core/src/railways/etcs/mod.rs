//! ETCS: trains that cross sixteen segments, one grant at a time.

mod animation;
mod audit;
mod facts;
mod logs;
mod messages;
mod picture;
mod plan;
mod recognise;
mod rounds;
mod routes;
mod row;
mod rules;
mod staging;
mod story;
mod tables;
mod tools;
mod track;
mod trouble;

use std::sync::Arc;

use serde::Deserialize;
use trackside_checker::{Result, refuse};

use self::audit::{Audit, LOGS};
pub use self::logs::{LOG_STARTS, RBC_LOG, rbc_log_line, train_log_line};
pub(crate) use self::routes::{READER, is_route_table};
pub use self::rules::{Act, Mission, State, Step};
pub use self::track::{Place, Route, Train, next_places};
use crate::design::{Design, Kind, Setting, Settings, Syntax, presets};
use crate::playback::{Player, player};

/// The most trains in one table.
pub const MAX_TRAINS: usize = 16;

/// A table of routes, and the way in which its trains get their grants.
#[derive(Clone, Debug)]
pub struct Etcs {
    table: Vec<Option<Route>>,
    has_own_routes: bool,
    /// The line of the routes on which each train stands.
    lines: Vec<(Train, usize)>,
    is_narrow: bool,
    authority: Authority,
    notices: Vec<String>,
    /// With logs the table is empty, and the only run is the one that they tell.
    audit: Option<Arc<Audit>>,
}

/// Who says that a train may enter a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Authority {
    /// ETCS1: the segment's file.
    Files { lock: bool },
    /// ETCS2: the Radio Block Centre.
    Rbc { avoidance: bool },
}

#[derive(Deserialize)]
struct Values {
    map: Map,
    routes: Vec<String>,
    mode: Mode,
    lock: bool,
    avoidance: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Map {
    Mappa1,
    Mappa2,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Mode {
    Etcs1,
    Etcs2,
}

impl Map {
    fn routes(&self) -> [&'static str; 5] {
        match self {
            Self::Mappa1 => [
                "S1 MA1 MA2 MA3 MA8 S6",
                "S2 MA5 MA6 MA7 MA3 MA8 S6",
                "S7 MA13 MA12 MA11 MA10 MA9 S3",
                "S4 MA14 MA15 MA16 MA12 S8",
                "--",
            ],
            Self::Mappa2 => [
                "S2 MA5 MA6 MA7 MA3 MA8 S6",
                "S3 MA9 MA10 MA11 MA12 S8",
                "S4 MA14 MA15 MA16 MA12 S8",
                "S6 MA8 MA3 MA2 MA1 S1",
                "S5 MA4 MA3 MA2 MA1 S1",
            ],
        }
    }
}

impl Etcs {
    /// The railway that these settings describe. Logs describe none, and are refused.
    pub fn of(settings: &Settings) -> Result<Self> {
        if !settings.get(LOGS).trim().is_empty() {
            refuse!("These are the logs of a run, and not routes."; "Give a map or a table of routes.");
        }
        let Values { map, mut routes, mode, lock, avoidance } = settings.to()?;
        let has_own_routes = routes.iter().any(|line| !line.trim().is_empty());
        if !has_own_routes {
            routes = map.routes().map(String::from).to_vec();
        }
        let routes::Table { table, lines, mut notices } = routes::read_setting(&routes)?;
        let authority = match mode {
            Mode::Etcs1 => Authority::Files { lock },
            Mode::Etcs2 => Authority::Rbc { avoidance },
        };
        match mode {
            Mode::Etcs1 if avoidance => {
                notices.push("ETCS1 has no RBC, so avoidance does nothing.".into())
            }
            Mode::Etcs2 if lock => {
                notices.push("The RBC reads no files, so the lock does nothing.".into())
            }
            _ => {}
        }
        Ok(Self { table, has_own_routes, lines, is_narrow: false, authority, notices, audit: None })
    }

    /// The routes in force, as the `routes` setting would hold them.
    pub fn routes(&self) -> Vec<String> {
        routes::written(&self.table)
    }

    /// Every row of the table, with no route for an absent train.
    pub fn rows(&self) -> impl Iterator<Item = (Train, Option<Route>)> + '_ {
        Train::all().zip(self.table.iter().copied())
    }

    /// The trains that run.
    pub fn trains(&self) -> impl Iterator<Item = (Train, Route)> + '_ {
        self.rows().filter_map(|(train, route)| Some((train, route?)))
    }

    /// A train's route, if it runs.
    pub fn route(&self, train: Train) -> Option<Route> {
        *self.table.get(train.index())?
    }

    fn has_rbc(&self) -> bool {
        matches!(self.authority, Authority::Rbc { .. })
    }
}

fn build(settings: &Settings) -> Result<Box<dyn Player>> {
    let logs = settings.get(LOGS);
    if logs.trim().is_empty() {
        return Ok(player(Etcs::of(settings)?));
    }
    let audit = Audit::of(&logs).map_err(|mistake| mistake.in_setting(LOGS))?;
    Ok(player(Etcs {
        table: Vec::new(),
        has_own_routes: true,
        lines: Vec::new(),
        is_narrow: false,
        authority: Authority::Files { lock: true },
        notices: audit.notices(),
        audit: Some(Arc::new(audit)),
    }))
}

/// What the catalogue lists.
pub static DESIGN: Design = Design::new("etcs", "ETCS", build)
    .with_settings(SETTINGS)
    .for_experts(&[LOGS])
    .with_syntax(&[Syntax::of("routes", "", "#").main(), Syntax::of(LOGS, "#file", "").program()])
    .with_glossary(GLOSSARY)
    .with_presets(presets!["mappa2", "mappa1", "race", "repaired"])
    .reading(&[READER, audit::READER])
    .with_lesson(include_str!("lesson.toml"));

const GLOSSARY: &[(&str, &str)] = &[
    ("MA", "Movement authority: a segment for one train. S is a station."),
    ("RBC", "Radio Block Centre: grants or refuses each segment."),
    ("File", "Each segment has one: 1 while it is occupied, else 0."),
    ("REGISTRO", "Hands each train its route."),
];

const SETTINGS: &[Setting] = &[
    Setting {
        name: "map",
        label: "Map",
        help: "One of the exercise's two tables of routes.",
        kind: Kind::Choice(&["MAPPA1|MAP1", "MAPPA2|MAP2"]),
        default: "MAPPA1",
    },
    Setting {
        name: "routes",
        label: "Routes",
        help: "Replaces the map. One train a line, such as S1 MA1 MA2 MA3 MA8 S6, or “--” for none.",
        kind: Kind::Lines,
        default: "",
    },
    Setting {
        name: "mode",
        label: "Mode",
        help: "In ETCS2 a train asks the RBC. In ETCS1 it reads the segment's file.",
        kind: Kind::Choice(&["etcs2", "etcs1"]),
        default: "etcs2",
    },
    Setting {
        name: "lock",
        label: "Lock the file",
        help: "ETCS1 only: a train locks the file from reading 0 until it has written 1.",
        kind: Kind::Flag,
        default: "false",
    },
    Setting {
        name: "avoidance",
        label: "Deadlock avoidance",
        help: "The RBC grants a segment only if all trains can still arrive afterwards.",
        kind: Kind::Flag,
        default: "false",
    },
    Setting {
        name: LOGS,
        label: "Logs",
        help: "Your own program's logs, to play and judge. Open T1.log to T5.log and RBC.log \
               together, or paste each after a line such as: #file \"T1.log\"",
        kind: Kind::Text,
        default: "",
    },
];
