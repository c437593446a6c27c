//! The ring's states, steps and properties.

use strum::VariantArray;
use trackside_checker::{Claim, Fact, Goals, Model, Packer, Property, Unpacker, Wait, bits_for};

use super::{Departure, Flag, MAX_STATIONS, Ring};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray)]
pub(super) enum Station {
    #[default]
    Idle,
    MustReportArrival,
    AwaitsAnswer,
    MustEnter,
    MustReportDeparture,
    AwaitsRed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray)]
pub(super) enum SignalBox {
    #[default]
    Idle,
    MustClear,
    WillRefuse,
    WillGrant,
    MustSendRed,
}

/// A station, its box, and the tunnel ahead of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Block {
    pub station: Station,
    pub signal_box: SignalBox,
    /// Trains at the station.
    pub held: u8,
    /// Trains in the tunnel ahead.
    pub in_tunnel: u8,
    /// The box believes that the tunnel ahead is occupied.
    pub flagged: bool,
    /// A clear from the box ahead waits in the link.
    pub clear_waits: bool,
}

impl Block {
    pub fn shows_green(&self) -> bool {
        matches!(
            self.station,
            Station::MustEnter | Station::MustReportDeparture | Station::AwaitsRed
        )
    }
}

/// The whole ring. Trains are counted, not told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub(super) [Block; MAX_STATIONS]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, VariantArray, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum Act {
    Arrive,
    ReportArrival,
    Clear,
    ReadClear,
    Request,
    Refuse,
    Green,
    Enter,
    ReportDeparture,
    Red,
}

/// Something that happens at one station or its box. A message is one step of both ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub(super) act: Act,
    pub(super) at: u8,
}

impl Ring {
    pub(super) fn stations(&self) -> usize {
        self.trains.len()
    }

    pub(super) fn behind(&self, station: usize) -> usize {
        station.checked_sub(1).unwrap_or(self.stations() - 1)
    }

    pub(super) fn ahead(&self, station: usize) -> usize {
        (station + 1) % self.stations()
    }

    /// The tunnel that holds two trains.
    pub(super) fn collision(&self, state: &State) -> Option<usize> {
        state.0.iter().position(|block| block.in_tunnel > 1)
    }

    fn can_enter(&self, here: &Block) -> bool {
        if self.signals { here.station == Station::MustEnter } else { here.held > 0 }
    }

    /// The table of steps: a block and the one behind it after an act, if that is possible.
    #[inline(always)]
    fn act(&self, act: Act, mut here: Block, mut behind: Block) -> Option<(Block, Block)> {
        use {SignalBox as Box, Station::*};
        let enter_first = self.departure == Departure::EnterFirst;

        match (act, here.station, here.signal_box) {
            (Act::Arrive, Idle, _) if behind.in_tunnel > 0 => {
                behind.in_tunnel -= 1;
                here.held += 1;
                here.station = if self.signals { MustReportArrival } else { Idle };
            }
            (Act::ReportArrival, MustReportArrival, Box::Idle) => {
                (here.station, here.signal_box) = (Idle, Box::MustClear);
            }
            (Act::Clear, _, Box::MustClear) if self.link == 0 && self.hears_clear(&behind) => {
                here.signal_box = Box::Idle;
                behind.flagged = false;
            }
            (Act::Clear, _, Box::MustClear) if self.link == 1 && !behind.clear_waits => {
                here.signal_box = Box::Idle;
                behind.clear_waits = true;
            }
            (Act::ReadClear, _, Box::Idle) if here.clear_waits => {
                (here.clear_waits, here.flagged) = (false, false);
            }
            (Act::Request, Idle, Box::Idle) if self.signals && here.held > 0 => {
                here.station = AwaitsAnswer;
                here.signal_box = if here.flagged { Box::WillRefuse } else { Box::WillGrant };
                here.flagged |= self.flag == Flag::OnGreen;
            }
            (Act::Refuse, _, Box::WillRefuse) => {
                (here.station, here.signal_box) = (Idle, Box::Idle)
            }
            (Act::Green, _, Box::WillGrant) => {
                here.signal_box = Box::Idle;
                here.station = if enter_first { MustEnter } else { MustReportDeparture };
            }
            (Act::Enter, ..) if self.can_enter(&here) => {
                here.held -= 1;
                here.in_tunnel += 1;
                if self.signals {
                    here.station = if enter_first { MustReportDeparture } else { AwaitsRed };
                }
            }
            (Act::ReportDeparture, MustReportDeparture, Box::Idle) => {
                here.flagged |= self.flag == Flag::OnDeparture;
                here.signal_box = Box::MustSendRed;
                here.station = if enter_first { AwaitsRed } else { MustEnter };
            }
            (Act::Red, AwaitsRed, Box::MustSendRed) => {
                (here.station, here.signal_box) = (Idle, Box::Idle);
            }
            _ => return None,
        }
        Some((here, behind))
    }

    fn hears_clear(&self, block: &Block) -> bool {
        block.signal_box == SignalBox::Idle
            || (self.listen && block.signal_box == SignalBox::MustClear)
    }

    fn count_bits(&self) -> u32 {
        bits_for(self.trains.iter().map(|&trains| u32::from(trains)).sum())
    }
}

impl Model for Ring {
    type State = State;
    type Step = Step;

    fn start(&self) -> State {
        let held = |station| self.trains.get(station).copied().unwrap_or(0);
        State(std::array::from_fn(|station| Block { held: held(station), ..Block::default() }))
    }

    fn steps(&self, state: &State, each: &mut dyn FnMut(Step, &State)) {
        if self.is_over(state) {
            return;
        }
        for at in 0..self.stations() {
            let behind = self.behind(at);
            for &act in Act::VARIANTS {
                if let Some(changed) = self.act(act, state.0[at], state.0[behind]) {
                    let mut next = *state;
                    (next.0[at], next.0[behind]) = changed;
                    each(Step { act, at: at as u8 }, &next);
                }
            }
        }
    }

    fn is_over(&self, state: &State) -> bool {
        self.collision(state).is_some()
    }

    fn facts(&self) -> Vec<Fact<'_, State>> {
        self.own_facts()
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        let stations = 0..self.stations();
        let can_send = Goals::many(
            stations
                .clone()
                .map(|at| format!("Station {} can never send a train again.", at + 1))
                .collect(),
            |state: &State, met| {
                let sends = |&at: &usize| self.can_enter(&state.0[at]) && !self.is_over(state);
                (0..self.stations()).filter(sends).for_each(met);
            },
        );
        let sends_again = stations.map(|at| {
            Wait::new(
                format!("Station {} never sends another train.", at + 1),
                |_| true,
                move |step| *step == Step { act: Act::Enter, at: at as u8 },
            )
        });
        let keep_moving = Claim::Eventually(sends_again.collect(), self.fairness);
        vec![
            Property::always("no-collision", "No collision", |state| {
                self.collision(state).is_none()
            })
            .headed("Trains never collide", "Trains can collide"),
            Property::no_deadlock()
                .headed("The ring never deadlocks", "The whole ring can deadlock"),
            Property::new("stations-can-send", "Stations can send", Claim::Recoverable(can_send))
                .headed("Every station can always send again", "A station can get stuck"),
            Property::new("trains-keep-moving", "Trains keep moving", keep_moving)
                .headed("Trains keep moving", "A station can wait for ever"),
        ]
    }

    fn pack(&self, state: &State, out: &mut Packer) {
        let count_bits = self.count_bits();
        for block in &state.0[..self.stations()] {
            out.put_variant(block.station);
            out.put_variant(block.signal_box);
            out.put(block.held, count_bits);
            out.put(block.in_tunnel, 2);
            out.put(block.flagged, 1);
            out.put(block.clear_waits, 1);
        }
    }

    fn unpack(&self, packed: &mut Unpacker) -> State {
        let (mut state, count_bits) = (State(Default::default()), self.count_bits());
        for block in &mut state.0[..self.stations()] {
            *block = Block {
                station: packed.take_variant(),
                signal_box: packed.take_variant(),
                held: packed.take(count_bits) as u8,
                in_tunnel: packed.take(2) as u8,
                flagged: packed.take_flag(),
                clear_waits: packed.take_flag(),
            };
        }
        state
    }
}
