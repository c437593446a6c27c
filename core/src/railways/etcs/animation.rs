//! A step in the order in which it happens: the train asks, is answered, moves, and releases.

use super::rules::{Act, Mission, Step};
use super::{Etcs, messages};
use crate::playback::Moment;
use crate::scene::{Ink, Line, Point, Scene, Shape, Vehicle};

/// The real seconds that it takes to watch a message, and a move.
const FLIGHT: f64 = 0.3;
const RUN: f64 = 0.6;

/// A message between a train and a point on the tables.
struct Flight {
    text: String,
    desk: Point,
    is_to_train: bool,
}

/// What is shown of one step.
pub(super) struct Script {
    /// The messages before the train moves.
    asking: Vec<Flight>,
    /// Those while it moves.
    moving: Vec<Flight>,
    run: f64,
}

impl Script {
    /// The real seconds that it takes at normal speed.
    pub fn seconds(&self) -> f64 {
        FLIGHT * self.asking.len() as f64 + self.run
    }
}

impl Etcs {
    pub(super) fn script(&self, before: &Moment<Self>, step: Step) -> Option<Script> {
        let mission = self.mission(&before.state, step.train)?;
        let exchange = self.exchange(&mission, step.act);
        let asked = exchange.iter().position(|telegram| telegram.is_answer).map_or(0, |at| at + 1);
        let mut flights = exchange.into_iter().map(|telegram| Flight {
            text: telegram.text,
            desk: self.socket(telegram.place),
            is_to_train: telegram.is_answer,
        });
        let briefing = messages::briefing(before, &mission);
        let briefing =
            briefing.map(|text| Flight { text, desk: self.registro_door(), is_to_train: true });
        Some(Script {
            asking: briefing.into_iter().chain(flights.by_ref().take(asked)).collect(),
            moving: flights.collect(),
            run: if step.act == Act::Move { RUN } else { 0.0 },
        })
    }

    pub(super) fn picture_during(
        &self,
        before: &Moment<Self>,
        step: Step,
        fraction: f64,
    ) -> Option<Scene> {
        let (script, mission) =
            (self.script(before, step)?, self.mission(&before.state, step.train)?);
        let mut after = before.clone();
        after.advance(self, step.into()).then_some(())?;

        let seconds = fraction * script.seconds();
        let (mut scene, flights, flown) = match seconds - FLIGHT * script.asking.len() as f64 {
            running if running < 0.0 => (self.picture(before), &script.asking, seconds / FLIGHT),
            running => {
                let scene = self.picture_of_move(before, &after, &mission, running / RUN)?;
                (scene, &script.moving, running / RUN * script.moving.len() as f64)
            }
        };
        if let Some(flight) = flights.get(flown as usize) {
            let train = scene.vehicles.iter().find(|vehicle| vehicle.id == step.train.index());
            let train = train.map_or(self.stand(before, &mission).position(), Vehicle::position);
            let line = Line::through([train, flight.desk]);
            let line = if flight.is_to_train { line.reversed() } else { line };
            scene.scenery.push(Shape::Dashes(line.clone(), Ink::Track, 1.5));
            let at = 24.0 + (line.length() - 48.0) * flown.fract();
            let message = Vehicle::message(after.count, &flight.text, line, at);
            scene.vehicles.push(Vehicle { ink: Ink::Livery(step.train.index()), ..message });
        }
        Some(scene)
    }

    /// A station shows one train on its track, so trains there fade in and out as well as glide.
    fn picture_of_move(
        &self,
        before: &Moment<Self>,
        after: &Moment<Self>,
        mover: &Mission,
        share: f64,
    ) -> Option<Scene> {
        let (earlier, mut scene) = (self.picture(before), self.picture(after));
        let id = mover.train.index();
        if scene.vehicles.iter().all(|vehicle| vehicle.id != id) {
            let arriving = self.stand(after, &self.mission(&after.state, mover.train)?);
            scene.vehicles.push(Vehicle { opacity: (4.0 * (1.0 - share)).min(1.0), ..arriving });
        }
        for vehicle in &mut scene.vehicles {
            let from = match earlier.vehicles.iter().find(|earlier| earlier.id == vehicle.id) {
                Some(earlier) => earlier.at,
                None if vehicle.id == id => self.stand(before, mover).at,
                None => {
                    vehicle.opacity = share;
                    vehicle.at
                }
            };
            vehicle.at = from + (vehicle.at - from) * share;
        }
        Some(scene)
    }
}
