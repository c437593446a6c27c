//! The tracks in the picture, each with its train and its sensor.

use super::MAX_TRACKS;
use super::logbook::Logbook;
use super::plan::{Instant, KERB, Plan, share};
use super::rules::{Act, Clock, Sensor, Train};
use super::seconds::{State, Step};
use crate::playback::Playable;
use crate::scene::{Ink, Line, Point, Rect, Scene, Shape, Target, Vehicle};
use crate::words::train_name;

/// From the road to a train at the kerb.
const AT_KERB: f64 = KERB + 38.0;
/// The share of its way that a train has come when it may take its next step.
const READY: f64 = 0.8;

impl Plan<'_> {
    /// From the road to a train that is far.
    fn far(&self) -> f64 {
        self.rails - 28.0
    }

    pub fn train(&self, state: &State, track: usize) -> Point {
        let memo = &Logbook::default();
        self.on(
            track,
            self.distance(&Instant { state, memo, last: None, waited: 0.0, cars: 0.0 }, track),
        )
    }

    /// The treadle that was last pressed, and the train that it keeps out.
    pub fn stuck_sensor(&self, track: usize) -> [Point; 2] {
        [self.on(track, self.treadle), self.on(track, -self.far())]
    }

    /// How far past the road a train is. Nobody knows yet when it will take its next step, so it
    /// covers most of the way in its least time, and the rest by its deadline.
    fn distance(&self, now: &Instant, track: usize) -> f64 {
        let clock = Clock::Train(track);
        let way = self.crossing.window(&now.state.at, clock).map_or(0.0, |window| {
            let late = f64::from(now.state.shows(clock)) + now.waited - f64::from(window.least);
            match window.most - window.least {
                0 => self.progress(now, clock),
                spare => READY * self.progress(now, clock) + (1.0 - READY) * share(late, spare),
            }
        });
        let between = |from: f64, to: f64| from + (to - from) * way;
        match now.state.at.tracks[track].0 {
            Train::Far => -self.far(),
            Train::Near => between(36.0 - self.treadle, -AT_KERB),
            Train::Crossing => 0.0,
            Train::Past => between(AT_KERB, self.treadle - 36.0),
        }
    }

    pub fn draw_track(&self, scene: &mut Scene, now: &Instant, track: usize) {
        let (train, sensor) = now.state.at.tracks[track];
        let sections = [
            (-self.rails, -self.treadle - 9.0, false),
            (9.0 - self.treadle, -KERB - 18.0, train == Train::Near),
            (-KERB - 7.0, KERB + 7.0, train == Train::Crossing),
            (KERB + 18.0, self.treadle - 9.0, train == Train::Past),
            (self.treadle + 9.0, self.rails, false),
        ];
        for (from, to, is_lit) in sections {
            let line = Line::through([self.on(track, from), self.on(track, to)]);
            scene.lay(line, is_lit.then_some(Ink::Lit));
        }

        let (entry, exit) = match sensor {
            Sensor::Away => (Ink::Panel, Ink::Panel),
            Sensor::Entered => (Ink::Caution, Ink::Panel),
            Sensor::Road => (Ink::Lit, Ink::Panel),
            Sensor::Left => (Ink::Panel, Ink::Caution),
        };
        let acts = [Act::TurnRed(track), Act::Rise(track), Act::Rearm(track)];
        let steps: Vec<String> = acts.map(|act| self.crossing.name(Step::Act(act))).into();
        for (distance, fill) in [(-self.treadle, entry), (self.treadle, exit)] {
            let centre = self.on(track, distance);
            let treadle = Rect::from_center_size(centre, (10.0, 22.0));
            scene.fittings.push(Shape::plate(treadle, fill, Some(Ink::Muted)));
            let area = Rect::from_center_size(centre, (44.0, self.spacing));
            scene.targets.push(Target {
                area,
                name: format!("Sensor {}", track + 1),
                steps: steps.clone(),
            });
        }
    }

    pub fn draw_train(&self, scene: &mut Scene, now: &Instant, track: usize) {
        let (train, clock) = (now.state.at.tracks[track].0, Clock::Train(track));
        // Each trip is a new vehicle, so that the old one runs out as it comes in.
        let id = track + MAX_TRACKS * now.memo.trips[track];
        let line = Line::through([self.on(track, -self.rails), self.on(track, self.rails)]);
        let vehicle =
            Vehicle::train(id, train_name(track), line, self.rails + self.distance(now, track));

        let next = match train {
            Train::Far => Act::Approach(track),
            Train::Near => Act::Cross(track),
            Train::Crossing => Act::Pass(track),
            Train::Past => Act::Leave(track),
        };
        let steps = [Step::Act(next)].into_iter().chain(self.wait_for(now, clock));
        scene.targets.push(Target {
            area: Rect::from_center_size(vehicle.position(), (60.0, self.spacing)),
            name: train_name(track),
            steps: steps.map(|step| self.crossing.name(step)).collect(),
        });
        scene.vehicles.push(Vehicle { ink: Ink::Livery(track), ..vehicle });
    }
}
