//! The automata with clocks that count whole seconds, and the crossing's properties.

use trackside_checker::{Claim, Fact, Goals, Model, Move, Packer, Property, Unpacker, bits_for};

use super::rules::{Act, Clock, Edge, Gate, Light, Places, Sensor, Train, When};
use super::{Crossing, MAX_SECONDS};

pub(super) const GREEN_CAN_LAST: &str = "green-can-last";

/// The places, and what each clock shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    pub(super) at: Places,
    pub(super) clocks: [u32; Clock::MOST],
}

/// Something happens, or time passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Act(Act),
    /// So many seconds pass.
    Wait(u32),
}

impl State {
    pub(super) fn shows(&self, clock: Clock) -> u32 {
        self.clocks[clock.index()]
    }

    /// The seconds until an edge may be taken.
    pub(super) fn until(&self, edge: &Edge) -> u32 {
        match edge.when {
            When::After(clock, least) => least.saturating_sub(self.shows(clock)),
            When::AnyTime | When::Urgent => 0,
        }
    }
}

impl Crossing {
    /// The most seconds that can pass in one step.
    pub(super) fn longest_wait(&self, state: &State) -> u32 {
        if self.urgent(&state.at).is_some() { 0 } else { self.until_deadline(state) }
    }

    fn until_deadline(&self, state: &State) -> u32 {
        let left = self.deadlines(&state.at).map(|(clock, most)| most - state.shows(clock));
        left.min().unwrap_or(MAX_SECONDS)
    }

    /// The state after some seconds, whether or not they can pass.
    pub(super) fn waited(&self, state: &State, seconds: u32) -> State {
        let mut next = *state;
        self.deadlines(&state.at).for_each(|(clock, _)| next.clocks[clock.index()] += seconds);
        next
    }

    fn clock_bits(&self, clock: Clock) -> u32 {
        bits_for(match clock {
            Clock::Light => self.light,
            Clock::Gate => self.gate,
            Clock::Train(_) => self.approach.most.max(self.leave.most),
        })
    }
}

impl Model for Crossing {
    type State = State;
    type Step = Step;

    fn start(&self) -> State {
        State { at: Places::START, clocks: [0; Clock::MOST] }
    }

    fn steps(&self, state: &State, each: &mut dyn FnMut(Step, &State)) {
        let mut is_urgent = false;
        self.edges(&state.at).filter(|edge| state.until(edge) == 0).for_each(|edge| {
            let mut next = State { at: edge.to, ..*state };
            if let Some(clock) = edge.resets {
                next.clocks[clock.index()] = 0;
            }
            is_urgent |= edge.when == When::Urgent;
            each(Step::Act(edge.act), &next);
        });
        if !is_urgent && self.until_deadline(state) > 0 {
            each(Step::Wait(1), &self.waited(state, 1));
        }
    }

    /// The search waits a second at a time, and a trace for any number.
    fn outcomes(&self, state: &State, step: Step) -> Vec<State> {
        let mut outcomes = Vec::new();
        match step {
            Step::Wait(seconds) if (1..=self.longest_wait(state)).contains(&seconds) => {
                outcomes.push(self.waited(state, seconds));
            }
            Step::Wait(_) => {}
            Step::Act(_) => self
                .steps(state, &mut |each, next| outcomes.extend((each == step).then_some(*next))),
        }
        outcomes
    }

    fn facts(&self) -> Vec<Fact<'_, State>> {
        self.own_facts()
    }

    fn has_clock(&self) -> bool {
        true
    }

    // Zones are judged at their earliest moment. So a test that reads the clocks must pass there
    // if it passes anywhere, and one that must always pass may read only the places.
    fn properties(&self) -> Vec<Property<'_, Self>> {
        let road_is_free = |at: &Places| at.trains(Train::Crossing).next().is_none();
        let green_lasts = Goals::one("No time ever passes on green.", |state: &State| {
            state.at.light == Light::Green && self.longest_wait(state) > 0
        });
        vec![
            Property::always(
                "gate-closed-for-trains",
                "Gate closed for trains",
                move |State { at, .. }| road_is_free(at) || at.gate == Gate::Closed,
            )
            .headed("The gate is closed for every train", "The gate can be late for a train"),
            Property::always(
                "light-red-for-trains",
                "Light red for trains",
                move |State { at, .. }| road_is_free(at) || at.light == Light::Red,
            )
            .headed("The light is red for every train", "The light can be late for a train"),
            Property::always("red-before-gate", "Red before gate", |State { at, .. }| {
                at.light == Light::Red || at.gate == Gate::Open
            })
            .headed("The gate is down only at red", "The gate can be down without red"),
            Property::always("sensors-rearm", "Sensors rearm", |State { at, .. }| {
                at.gate != Gate::Open || at.sensors(Sensor::Left).next().is_none()
            })
            .headed("Every sensor rearms", "A sensor can fail to rearm"),
            Property::new(GREEN_CAN_LAST, "Green can last", Claim::Sometimes(green_lasts))
                .headed("Cars can get time on green", "Cars never get time on green"),
            Property::no_deadlock()
                .headed("The crossing never deadlocks", "The crossing can deadlock"),
        ]
    }

    fn pack(&self, state: &State, out: &mut Packer) {
        out.put_variant(state.at.light);
        out.put_variant(state.at.gate);
        for &(train, sensor) in &state.at.tracks[..self.tracks] {
            out.put_variant(train);
            out.put_variant(sensor);
        }
        self.clocks().for_each(|clock| out.put(state.shows(clock), self.clock_bits(clock)));
    }

    fn unpack(&self, packed: &mut Unpacker) -> State {
        let mut state = self.start();
        (state.at.light, state.at.gate) = (packed.take_variant(), packed.take_variant());
        for track in &mut state.at.tracks[..self.tracks] {
            *track = (packed.take_variant(), packed.take_variant());
        }
        for clock in self.clocks() {
            state.clocks[clock.index()] = packed.take(self.clock_bits(clock));
        }
        state
    }
}

/// Two waits as one.
pub(super) fn joined_waits(first: &Move<Step>, second: &Move<Step>) -> Option<Move<Step>> {
    let (Step::Wait(first), Step::Wait(second)) = (first.step, second.step) else { return None };
    (first + second <= MAX_SECONDS).then(|| Step::Wait(first + second).into())
}
