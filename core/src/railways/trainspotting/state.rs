//! Everything that decides what happens next, and how it is packed.

use smallvec::SmallVec;
use strum::VariantArray;
use trackside_checker::{Packer, Unpacker, bits_for};

use super::Trainspotting;
use super::physics::{Crash, TICKS_PER_SECOND, Train, World};
use super::protocol::MAX_TARGET;
use super::rail::{Cell, Place};

/// How far a train's thread has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray)]
pub(super) enum Phase {
    /// Its way is secured as far as the next sensor.
    #[default]
    Running,
    /// It has reached a sensor, and is securing the way to the next one.
    Securing,
    /// The same, but it is kept waiting and brakes.
    Waiting,
    /// It brakes for a station, and then rests there.
    Calling,
}

/// The thread that drives one train.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Driver {
    pub phase: Phase,
    /// Whether the engine is at the back on this trip.
    pub backwards: bool,
    /// It has waited at the sensor beneath it.
    pub creeps: bool,
    /// It has left a sensor, and has something to release.
    pub must_release: bool,
    /// The ticks that it has still to rest.
    pub rest: u16,
}

/// The trains, the switches and the semaphores.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    pub(super) world: World,
    pub(super) drivers: SmallVec<[Driver; 2]>,
    /// For each section, the number from 1 of the train that holds its semaphore, or 0.
    pub(super) holders: SmallVec<[u8; 16]>,
    /// The first train to crash, and how.
    pub(super) crash: Option<(u8, Crash)>,
    /// The line that a script has come to, and how many ticks of that line have passed.
    pub(super) cue: (u32, u32),
}

impl State {
    pub(super) fn holder(&self, section: usize) -> Option<usize> {
        usize::from(self.holders[section]).checked_sub(1)
    }

    pub(super) fn hand_over(&mut self, section: usize, train: Option<usize>) {
        self.holders[section] = train.map_or(0, |train| train as u8 + 1);
    }

    pub(super) fn stands_waiting(&self, train: usize) -> bool {
        self.drivers[train].phase == Phase::Waiting && self.world.trains[train].speed == 0
    }

    /// The sections whose semaphores a train holds.
    pub(super) fn held_by(&self, train: usize) -> impl Iterator<Item = usize> {
        (0..self.holders.len()).filter(move |&section| self.holder(section) == Some(train))
    }
}

/// The widths of the fields that depend on the design.
struct Widths {
    x: u32,
    y: u32,
    /// Speeds are stored with this added.
    top_speed: i32,
    speed: u32,
    rest: u32,
    train: u32,
}

impl Trainspotting {
    #[inline]
    fn widths(&self) -> Widths {
        let fastest = self.speeds.iter().copied().max().map_or(0, |speed| 2 * i32::from(speed));
        let top_speed = if self.is_scripted() { MAX_TARGET } else { fastest };
        Widths {
            x: bits_for(self.layout.map.width.into()),
            y: bits_for(self.layout.map.height.into()),
            top_speed,
            speed: bits_for(2 * top_speed as u32),
            rest: bits_for(u32::from(self.dwell) * TICKS_PER_SECOND),
            train: bits_for(self.layout.map.trains.len() as u32),
        }
    }

    pub(super) fn pack_state(&self, state: &State, out: &mut Packer) {
        let widths = self.widths();
        for (train, driver) in state.world.trains.iter().zip(&state.drivers) {
            for car in &train.cars {
                out.put(car.cell.x, widths.x);
                out.put(car.cell.y, widths.y);
                out.put_variant(car.side);
            }
            out.put(train.offset as u32, 5);
            out.put((train.speed + widths.top_speed) as u32, widths.speed);
            out.put((train.target + widths.top_speed) as u32, widths.speed);
            out.put(train.remainder as u32, 5);
            out.put(train.reversed, 1);
            out.put_variant(driver.phase);
            out.put(driver.backwards, 1);
            out.put(driver.creeps, 1);
            out.put(driver.must_release, 1);
            out.put(driver.rest, widths.rest);
        }
        state.world.hands.iter().for_each(|&hand| out.put_variant(hand));
        state.holders.iter().for_each(|&holder| out.put(holder, widths.train));
        let (train, crash) = state.crash.map_or((0, Crash::Collision), |(t, how)| (t + 1, how));
        out.put(train, widths.train);
        out.put_variant(crash);
        if self.is_scripted() {
            out.put(state.cue.0, 32);
            out.put(state.cue.1, 32);
        }
    }

    pub(super) fn unpack_state(&self, packed: &mut Unpacker) -> State {
        let (widths, mut state) = (self.widths(), self.layout.start.clone());
        for (train, driver) in state.world.trains.iter_mut().zip(&mut state.drivers) {
            unpack_train(train, &widths, packed);
            *driver = Driver {
                phase: packed.take_variant(),
                backwards: packed.take_flag(),
                creeps: packed.take_flag(),
                must_release: packed.take_flag(),
                rest: packed.take(widths.rest) as u16,
            };
        }
        state.world.hands.iter_mut().for_each(|hand| *hand = packed.take_variant());
        state.holders.iter_mut().for_each(|holder| *holder = packed.take(widths.train) as u8);
        let (train, crash) = (packed.take(widths.train) as u8, packed.take_variant());
        state.crash = train.checked_sub(1).map(|train| (train, crash));
        if self.is_scripted() {
            state.cue = (packed.take(32), packed.take(32));
        }
        state
    }
}

fn unpack_train(train: &mut Train, widths: &Widths, packed: &mut Unpacker) {
    for car in &mut train.cars {
        let cell = Cell { x: packed.take(widths.x) as u8, y: packed.take(widths.y) as u8 };
        *car = Place { cell, side: packed.take_variant() };
    }
    train.offset = packed.take(5) as i32;
    train.speed = packed.take(widths.speed) as i32 - widths.top_speed;
    train.target = packed.take(widths.speed) as i32 - widths.top_speed;
    train.remainder = packed.take(5) as i32;
    train.reversed = packed.take_flag();
}
