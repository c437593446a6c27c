//! Explains crashes and deadlocks.

use super::Trainspotting;
use super::map::Map;
use super::notes::Cause;
use super::physics::{Crash, World, centre_ahead, next_place};
use super::rail::{Cell, Place};
use super::route::Need;
use super::state::{Phase, State};
use crate::scene::Trouble;
use crate::words::train_name;

impl World {
    /// Where a train has just crashed, and how, in a sentence.
    pub(super) fn inquest(&self, map: &Map, number: usize, crash: Crash) -> (Cell, String) {
        let (train, name) = (&self.trains[number], train_name(number));
        let fails = |&car: &Place| next_place(map, &self.hands, car, train.reversed) == Err(crash);
        let car = train.cars.iter().copied().find(fails).unwrap_or(train.ends(train.reversed)[0]);
        let entry = centre_ahead(car, train.reversed);
        let tile = map.tile(entry.cell);
        let against = tile.rail.hand_for(entry.side).and_then(|needed| {
            Some(self.hands[usize::from(tile.switch)]).filter(|&hand| hand != needed)
        });
        match (crash, against) {
            (Crash::Collision, _) => {
                let other = self.struck_by(number).map_or("another train".to_owned(), train_name);
                (car.cell, format!("{name} runs into {other} at {}.", car.cell))
            }
            (Crash::Derailment, Some(hand)) => {
                let (cell, side) = (entry.cell, entry.side.compass());
                let how = format!("it comes from the {side}, but the switch is set to the {hand}");
                (cell, format!("{name} derails on the switch at {cell}: {how}."))
            }
            (Crash::Derailment, _) => {
                (car.cell, format!("{name} runs off the rails at {}.", car.cell))
            }
            (Crash::Buffer, _) => {
                (entry.cell, format!("{name} hits the buffer at {}.", entry.cell))
            }
        }
    }
}

impl Trainspotting {
    /// Whether the picture rings a fault, beside which other marks would only distract.
    pub(super) fn has_fault(&self, state: &State) -> bool {
        state.crash.is_some() || !self.deadlocked(state).is_empty()
    }

    pub(super) fn crash(&self, state: &State) -> Option<Trouble> {
        let (train, crash) = state.crash.map(|(train, crash)| (usize::from(train), crash))?;
        let (cell, mut explanation) = state.world.inquest(&self.layout.map, train, crash);
        let other = state.world.struck_by(train).filter(|_| crash == Crash::Collision);
        for involved in [train].into_iter().chain(other) {
            if state.drivers[involved].phase == Phase::Waiting {
                explanation += &format!(" {}", self.plight(state, involved));
            }
        }
        if let Some(account) = self.account(state, Cause::Crash) {
            explanation += &format!(" {account}");
        }
        let (headline, mark) = match crash {
            Crash::Collision => ("Collision", self.nose(state, train)),
            Crash::Derailment => ("Derailment", self.plan().grid.centre(cell)),
            Crash::Buffer => ("Buffer hit", self.plan().grid.centre(cell)),
        };
        Some(Trouble::new(headline, explanation).at([mark]))
    }

    /// What a train waits for, and whether it has come too near to that.
    fn plight(&self, state: &State, number: usize) -> String {
        let (train, name) = (&state.world.trains[number], train_name(number));
        let wait = self.wait_in_words(state, number);
        match self.need(state, number) {
            Some(Need::Section(_, cell)) if train.covers(cell) => {
                format!("{name} {wait}, but could not stop clear of {cell}.")
            }
            _ => format!("{name} {wait}."),
        }
    }

    pub(super) fn deadlock(&self, state: &State) -> Option<Trouble> {
        if let Some((trains, why)) = self.stall(state) {
            let noses = trains.iter().map(|&train| self.nose(state, train));
            return Some(Trouble::new("Deadlock", why).at(noses));
        }
        let stuck = self.deadlocked(state);
        if stuck.is_empty() || stuck.iter().any(|&train| self.must_release_behind(state, train)) {
            return None;
        }
        let plights: Vec<String> = stuck.iter().map(|&train| self.plight(state, train)).collect();
        let mut trouble = Trouble::new("Deadlock", plights.join(" "));
        for &train in &stuck {
            let (nose, need) = (self.nose(state, train), self.need(state, train));
            let others = need.into_iter().flat_map(|need| self.obstacles(state, need)).flatten();
            trouble.marks.push(nose);
            trouble.waits.extend(others.map(|other| (nose, self.nose(state, other))));
        }
        trouble.waits.dedup();
        Some(trouble)
    }
}
