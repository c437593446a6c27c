//! The timed automata: their places, clocks and edges. Whole seconds and zones both run on these.

use strum::{IntoStaticStr, VariantArray};

use super::{Crossing, MAX_TRACKS, Window};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Train {
    Far,
    Near,
    Crossing,
    Past,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, VariantArray, IntoStaticStr)]
pub(super) enum Sensor {
    Away,
    Entered,
    Road,
    Left,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Light {
    Red,
    #[strum(serialize = "turning green")]
    TurningGreen,
    Green,
    #[strum(serialize = "turning red")]
    TurningRed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Gate {
    Closed,
    Rising,
    Open,
    Lowering,
}

/// Where each automaton is: a state without its clocks. Tracks that are not laid stay Far and Away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Places {
    pub tracks: [(Train, Sensor); MAX_TRACKS],
    pub light: Light,
    pub gate: Gate,
}

impl Places {
    pub const START: Self = Self {
        tracks: [(Train::Far, Sensor::Away); MAX_TRACKS],
        light: Light::Red,
        gate: Gate::Closed,
    };

    /// The exercise's `trainCount`.
    pub fn count(&self) -> usize {
        self.tracks.iter().filter(|track| matches!(track.1, Sensor::Entered | Sensor::Road)).count()
    }

    /// The tracks whose train is at this place.
    pub fn trains(&self, train: Train) -> impl Iterator<Item = usize> {
        (0..MAX_TRACKS).filter(move |&track| self.tracks[track].0 == train)
    }

    /// The tracks whose sensor is at this place.
    pub fn sensors(&self, sensor: Sensor) -> impl Iterator<Item = usize> {
        (0..MAX_TRACKS).filter(move |&track| self.tracks[track].1 == sensor)
    }
}

/// Counts the seconds since its owner last moved. It stays at 0 while nothing depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Clock {
    Light,
    Gate,
    Train(usize),
}

impl Clock {
    /// The most clocks that a crossing has.
    pub const MOST: usize = 2 + MAX_TRACKS;

    pub fn index(self) -> usize {
        match self {
            Self::Light => 0,
            Self::Gate => 1,
            Self::Train(track) => 2 + track,
        }
    }
}

/// A step that takes no time. The number is a track, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Act {
    Approach(usize),
    Cross(usize),
    Pass(usize),
    Leave(usize),
    TurnRed(usize),
    Rearm(usize),
    Rise(usize),
    Lower,
    TurnGreen,
    TurnGreenAgain,
    LightDone,
    GateDone,
}

/// When an edge may be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum When {
    AnyTime,
    /// At any time, and no time passes meanwhile.
    Urgent,
    /// Once the clock shows these seconds.
    After(Clock, u32),
}

/// An act that the places allow.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub act: Act,
    pub when: When,
    /// The clock that goes back to 0.
    pub resets: Option<Clock>,
    pub to: Places,
}

impl Crossing {
    pub(super) fn clocks(&self) -> impl Iterator<Item = Clock> + use<> {
        [Clock::Light, Clock::Gate].into_iter().chain((0..self.tracks).map(Clock::Train))
    }

    /// How long a clock's owner stays where it is, if that is timed.
    pub(super) fn window(&self, at: &Places, clock: Clock) -> Option<Window> {
        let exactly = |seconds| Window { least: seconds, most: seconds };
        match clock {
            Clock::Light => matches!(at.light, Light::TurningGreen | Light::TurningRed)
                .then(|| exactly(self.light)),
            Clock::Gate => {
                matches!(at.gate, Gate::Rising | Gate::Lowering).then(|| exactly(self.gate))
            }
            Clock::Train(track) => match at.tracks[track].0 {
                Train::Near => Some(self.approach),
                Train::Past => Some(self.leave),
                Train::Far | Train::Crossing => None,
            },
        }
    }

    /// The clocks that run, each with the value that it cannot pass.
    pub(super) fn deadlines(&self, at: &Places) -> impl Iterator<Item = (Clock, u32)> {
        self.clocks().filter_map(|clock| Some((clock, self.window(at, clock)?.most)))
    }

    /// An act that keeps time from passing.
    pub(super) fn urgent(&self, at: &Places) -> Option<Act> {
        self.edges(at).find(|edge| edge.when == When::Urgent).map(|edge| edge.act)
    }

    pub(super) fn edges(&self, at: &Places) -> impl Iterator<Item = Edge> {
        let count = at.count();
        let of_tracks = (0..self.tracks).flat_map(move |track| {
            self.train_edge(at, track, count).into_iter().chain(self.sensor_edge(at, track, count))
        });
        of_tracks.chain(self.light_edge(at, count)).chain(self.gate_edge(at, count))
    }

    fn train_edge(&self, at: &Places, track: usize, count: usize) -> Option<Edge> {
        use {Sensor::*, Train::*};
        let clock = Clock::Train(track);
        let (act, when, then) = match at.tracks[track] {
            (Far, Away) => (Act::Approach(track), When::AnyTime, (Near, Entered)),
            (Near, sensor) => {
                (Act::Cross(track), When::After(clock, self.approach.least), (Crossing, sensor))
            }
            (Crossing, sensor) => (Act::Pass(track), When::Urgent, (Past, sensor)),
            (Past, Road) => {
                let sensor = if self.prompt_rearm && count > 1 { Away } else { Left };
                (Act::Leave(track), When::After(clock, self.leave.least), (Far, sensor))
            }
            _ => return None,
        };
        let mut to = *at;
        to.tracks[track] = then;
        Some(Edge { act, when, resets: Some(clock), to })
    }

    fn sensor_edge(&self, at: &Places, track: usize, count: usize) -> Option<Edge> {
        let mut to = *at;
        let sensor = &mut to.tracks[track].1;
        let (act, when, resets) = match (*sensor, at.light, at.gate) {
            (Sensor::Entered, Light::Red, _) => {
                *sensor = Sensor::Road;
                (Act::TurnRed(track), When::Urgent, None)
            }
            (Sensor::Entered, Light::Green, _) => {
                (*sensor, to.light) = (Sensor::Road, Light::TurningRed);
                (Act::TurnRed(track), When::Urgent, Some(Clock::Light))
            }
            (Sensor::Left, ..) if count > 0 => {
                *sensor = Sensor::Away;
                let when = if self.prompt_rearm { When::Urgent } else { When::AnyTime };
                (Act::Rearm(track), when, None)
            }
            (Sensor::Left, _, Gate::Closed) => {
                (*sensor, to.gate) = (Sensor::Away, Gate::Rising);
                (Act::Rise(track), When::Urgent, Some(Clock::Gate))
            }
            _ => return None,
        };
        Some(Edge { act, when, resets, to })
    }

    fn light_edge(&self, at: &Places, count: usize) -> Option<Edge> {
        let is_clear = at.gate == Gate::Open && count == 0;
        let done = When::After(Clock::Light, self.light);
        let (act, when, light) = match at.light {
            Light::Red if is_clear => (Act::TurnGreen, When::Urgent, Light::TurningGreen),
            Light::Green if is_clear && self.green_loop => {
                (Act::TurnGreenAgain, When::Urgent, Light::Green)
            }
            Light::TurningGreen => (Act::LightDone, done, Light::Green),
            Light::TurningRed => (Act::LightDone, done, Light::Red),
            _ => return None,
        };
        Some(Edge { act, when, resets: Some(Clock::Light), to: Places { light, ..*at } })
    }

    fn gate_edge(&self, at: &Places, count: usize) -> Option<Edge> {
        let done = When::After(Clock::Gate, self.gate);
        let (act, when, gate) = match at.gate {
            Gate::Open if at.light == Light::Red && count > 0 => {
                (Act::Lower, When::Urgent, Gate::Lowering)
            }
            Gate::Rising => (Act::GateDone, done, Gate::Open),
            Gate::Lowering => (Act::GateDone, done, Gate::Closed),
            _ => return None,
        };
        Some(Edge { act, when, resets: Some(Clock::Gate), to: Places { gate, ..*at } })
    }
}
