//! The course's protocol: commands, their replies, and events.

use std::fmt;

use trackside_checker::{Diagnostic, Result, refuse};

use super::map::Map;
use super::physics::{Crash, Happening, World};
use super::rail::{Cell, Hand, Rail};
use crate::words::quoted;

/// No train is asked to go faster than this, in halves, so that nothing can overflow.
pub(super) const MAX_TARGET: i32 = 20_000;

/// A line from a controller. `Display` writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// `SetSpeed TRAIN SPEED`
    SetSpeed {
        /// Its number, from 1.
        train: i64,
        /// Twice the speed.
        halves: i32,
    },
    /// `SetSwitch X Y LeftSwitch|RightSwitch`
    SetSwitch {
        /// Across.
        x: i64,
        /// Down.
        y: i64,
        /// Whether it is `RightSwitch`.
        right: bool,
    },
}

impl Command {
    /// Reads a line that is not empty.
    pub fn parse(line: &str) -> Result<Self> {
        let lower = line.to_ascii_lowercase();
        let words: Vec<&str> = lower.split_whitespace().take(5).collect();
        let whole = |word: &str| {
            word.parse()
                .map_err(|_| Diagnostic::new(format!("{} is not a whole number.", quoted(word))))
        };
        match words[..] {
            ["setspeed", train, speed] => match speed.parse::<f64>() {
                Ok(speed) if speed.is_finite() => {
                    let halves = ((2.0 * speed).round() as i32).clamp(-MAX_TARGET, MAX_TARGET);
                    Ok(Self::SetSpeed { train: whole(train)?, halves })
                }
                _ => refuse!("{} is not a speed.", quoted(speed); "Give a number."),
            },
            ["setswitch", x, y, hand @ ("leftswitch" | "rightswitch")] => {
                Ok(Self::SetSwitch { x: whole(x)?, y: whole(y)?, right: hand == "rightswitch" })
            }
            _ => refuse!(
                "{} is not a command.", quoted(line.trim());
                "Write SetSpeed TRAIN SPEED, or SetSwitch X Y and LeftSwitch or RightSwitch."
            ),
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::SetSpeed { train, halves } => {
                write!(f, "SetSpeed {train} {}", Speed(halves))
            }
            Self::SetSwitch { x, y, right } => {
                write!(f, "SetSwitch {x} {y} {}Switch", if right { "Right" } else { "Left" })
            }
        }
    }
}

/// A speed in halves, which `Display` writes as a decimal.
pub(super) struct Speed(pub i32);

impl fmt::Display for Speed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        write!(f, "{sign}{}{}", self.0.abs() / 2, if self.0 % 2 == 0 { "" } else { ".5" })
    }
}

/// The answer to a command. `Display` writes its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    /// It was carried out.
    Success,
    /// There is no such train.
    IllegalTrainNo,
    /// The train is still moving the other way.
    IllegalReverse,
    /// The cell is off the map.
    IllegalRailPos,
    /// A car is on the cell.
    IllegalSwitching,
    /// The cell is not a switch.
    NoSwitch,
}

impl Reply {
    /// Why the command was refused, if it was.
    pub fn cause(self) -> Option<&'static str> {
        Some(match self {
            Self::Success => return None,
            Self::IllegalTrainNo => "there is no such train",
            Self::IllegalReverse => "the train is still moving the other way",
            Self::IllegalRailPos => "that cell is off the map",
            Self::IllegalSwitching => "a car is on that cell",
            Self::NoSwitch => "there is no switch on that cell",
        })
    }
}

impl fmt::Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}Status")
    }
}

/// Something that the controller is told. `Display` writes its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    train: usize,
    pub(super) happening: Happening,
    /// What went wrong, in a sentence, if the event is fatal.
    pub explanation: Option<String>,
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let train = self.train + 1;
        match self.happening {
            Happening::Active(Cell { x, y }) => write!(f, "Sensor {train} {x} {y} active"),
            Happening::Inactive(Cell { x, y }) => write!(f, "Sensor {train} {x} {y} inactive"),
            Happening::Crash(Crash::Collision) => write!(f, "TrainCollisionEvent {train}"),
            Happening::Crash(Crash::Derailment) => write!(f, "DerailmentEvent {train}"),
            Happening::Crash(Crash::Buffer) => write!(f, "StopCollisionEvent {train}"),
        }
    }
}

impl World {
    pub(super) fn obey(&mut self, map: &Map, command: Command) -> Reply {
        match command {
            Command::SetSpeed { train, halves } => {
                let index = usize::try_from(train).ok().and_then(|number| number.checked_sub(1));
                let train = index.and_then(|index| self.trains.get_mut(index));
                let Some(train) = train.filter(|train| !train.cars.is_empty()) else {
                    return Reply::IllegalTrainNo;
                };
                if train.speed.signum() * halves.signum() < 0 {
                    return Reply::IllegalReverse;
                }
                train.target = halves.clamp(-MAX_TARGET, MAX_TARGET);
            }
            Command::SetSwitch { x, y, right } => {
                let cell = u8::try_from(x).and_then(|x| Ok(Cell { x, y: y.try_into()? }));
                let Some(cell) = cell.ok().filter(|&cell| map.contains(cell)) else {
                    return Reply::IllegalRailPos;
                };
                if self.trains.iter().any(|train| train.fouls(cell)) {
                    return Reply::IllegalSwitching;
                }
                let tile = map.tile(cell);
                let Rail::Switch { .. } = tile.rail else { return Reply::NoSwitch };
                self.hands[usize::from(tile.switch)] = if right { Hand::Right } else { Hand::Left };
            }
        }
        Reply::Success
    }
}

/// Trains on a map, for a controller outside to drive.
#[derive(Clone, Debug)]
pub struct Simulator {
    map: Map,
    world: World,
}

impl Simulator {
    /// The map at its start, and a notice for each train that does not fit.
    pub fn new(map: Map) -> (Self, Vec<String>) {
        let (world, notices) = World::new(&map);
        (Self { map, world }, notices)
    }

    /// Carries out a command, between two ticks.
    pub fn obey(&mut self, command: Command) -> Reply {
        self.world.obey(&self.map, command)
    }

    /// Lets a tenth of a second pass.
    pub fn tick(&mut self) -> Vec<Event> {
        let mut happenings = Vec::new();
        self.world.tick(&self.map, |train, happening| happenings.push((train, happening)));
        let event = |(train, happening)| {
            let explanation = match happening {
                Happening::Crash(crash) => Some(self.world.inquest(&self.map, train, crash).1),
                _ => None,
            };
            Event { train, happening, explanation }
        };
        happenings.into_iter().map(event).collect()
    }

    /// The trains on the map, each with its number from 1, and twice its speed and its target.
    pub fn speeds(&self) -> impl Iterator<Item = (usize, [i32; 2])> {
        self.world.placed().map(|(index, train)| (index + 1, [train.speed, train.target]))
    }

    /// Whether no tick can change anything before the next command.
    pub fn is_at_rest(&self) -> bool {
        self.world.trains.iter().all(|train| train.is_at_rest())
    }
}
