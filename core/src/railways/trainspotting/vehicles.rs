//! The trains in the picture: their cars, their braking distances, and what they wait for.

use strum::VariantArray;

use super::Trainspotting;
use super::grid::PITCH;
use super::map::MAX_TRAINS;
use super::physics::{CELL, PARTS, braking_distance};
use super::rail::Place;
use super::rules::{Act, Step};
use super::state::{Phase, State};
use crate::playback::Playable;
use crate::scene::{Body, Ink, Line, Point, Rect, Scene, Shape, Target, Vec2, Vehicle};
use crate::words::train_name;

/// The length of a car, in cells.
const CAR: f64 = 0.92;
/// The most cells of braking distance that are drawn.
const LONGEST_BRAKING: f64 = 60.0;

/// The rails of consecutive cells. A curve is shorter than a straight, but takes as long.
struct Way(Vec<Line>);

impl Way {
    fn line(&self) -> Line {
        Line::through(self.0.iter().flat_map(|rail| &rail.0).copied())
    }

    /// The distance along the line of a point so many cells past the middle of the second one.
    fn distance(&self, cells: f64) -> f64 {
        let share = |index: usize| (cells + 1.5 - index as f64).clamp(0.0, 1.0);
        self.0.iter().enumerate().map(|(index, rail)| rail.length() * share(index)).sum()
    }
}

impl Trainspotting {
    /// The rails from the cell behind a place to some cells ahead. Where they end, it goes
    /// straight on.
    fn way(&self, state: &State, place: Place, ahead: usize) -> Way {
        let (map, hands, grid) = (&self.layout.map, &state.world.hands, self.plan().grid);
        let here = grid.rail(place.cell, map.turned(place, hands).side, place.side);
        let onwards = |from: Place, count: usize| {
            let (mut last, mut edge) =
                (Some(from), grid.centre(from.cell) + grid.unit(from.side) * PITCH / 2.0);
            let mut side = from.side;
            (0..count).map(move |_| {
                last = last.and_then(|last| map.ahead(last, hands));
                let rail = match last {
                    Some(next) => grid.rail(next.cell, side.opposite(), next.side),
                    None => Line::through([edge, edge + grid.unit(side) * PITCH]),
                };
                (side, edge) = (last.map_or(side, |next| next.side), rail.0[rail.0.len() - 1]);
                rail
            })
        };
        let behind = onwards(map.turned(place, hands), 1).map(|rail| rail.reversed());
        Way(behind.chain([here]).chain(onwards(place, ahead)).collect())
    }

    /// Where the leading car of a train is.
    pub(super) fn nose(&self, state: &State, train: usize) -> Point {
        let train = &state.world.trains[train];
        let way = self.way(state, train.ends(train.reversed)[0], 1);
        way.line().at(way.distance(f64::from(train.offset) / f64::from(CELL)))
    }

    pub(super) fn draw_train(
        &self,
        scene: &mut Scene,
        state: &State,
        number: usize,
        fraction: f64,
    ) {
        let (train, ink) = (&state.world.trains[number], Ink::Livery(number));
        let in_cells = |parts: f64| parts / f64::from(PARTS * CELL);
        // The remainder is shown too, or a slow train would hop from pixel to pixel.
        let owed = f64::from(train.remainder - PARTS / 2) + fraction * f64::from(train.speed.abs());
        let owed = in_cells(if train.reversed { -owed } else { owed });
        let past_centre = f64::from(train.offset) / f64::from(CELL) + owed;

        let acts = Act::VARIANTS.iter().map(|&act| Step::Act(number as u8, act));
        let steps = acts.chain([Step::Command, Step::Travel(0)]).map(|step| self.name(step));
        let steps: Vec<String> = steps.collect();
        for (index, &car) in train.cars.iter().enumerate() {
            let way = self.way(state, car, 2);
            let (name, body) = match index {
                0 => (train_name(number), Body::Engine),
                _ => (String::new(), Body::Carriage),
            };
            let (id, at) = (index * MAX_TRAINS + number, way.distance(past_centre));
            let car = Vehicle {
                body,
                ink,
                length: CAR * PITCH,
                ..Vehicle::train(id, name, way.line(), at)
            };
            let area = Rect::from_center_size(car.position(), (PITCH, PITCH));
            scene.targets.push(Target { area, name: train_name(number), steps: steps.clone() });
            scene.vehicles.push(car);
        }

        let braking = in_cells(braking_distance(train.speed).into()).min(LONGEST_BRAKING);
        if braking > 0.0 && state.crash.is_none() {
            let leader = train.ends(train.reversed)[0];
            let (leader, start) = match train.reversed {
                true => (self.layout.map.turned(leader, &state.world.hands), -past_centre),
                false => (leader, past_centre),
            };
            let way = self.way(state, leader, braking as usize + 3);
            // The band's round end makes up the rest of the car's length.
            let [from, to] = [start, start + braking].map(|cells| way.distance(cells));
            let band = way.line().part(from, to + CAR * PITCH / 2.0 - 10.0);
            scene.fittings.push(Shape::Faded(0.3, vec![Shape::Stroke(band, ink, 20.0)]));
        }
        if !self.has_fault(state) {
            self.draw_wait(scene, state, number);
        }
    }

    /// Rings the place that a waiting train may not enter.
    fn draw_wait(&self, scene: &mut Scene, state: &State, train: usize) {
        let is_waiting = state.drivers[train].phase == Phase::Waiting;
        let Some(cell) = is_waiting.then(|| self.need(state, train)?.cell()).flatten() else {
            return;
        };
        let centre = self.plan().grid.centre(cell);
        let turn = |step: u8| f64::from(step) * std::f64::consts::TAU / 24.0;
        let ring = (0..=24).map(|step| centre + Vec2::from_angle(turn(step)) * 23.0);
        scene.fittings.push(Shape::Dashes(Line::through(ring), Ink::Livery(train), 2.0));
    }
}
