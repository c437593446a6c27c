//! The road in the picture: its markings, barriers, lights and cars.

use super::plan::{HEIGHT, Instant, KERB, Plan};
use super::rules::{Act, Clock, Gate, Light};
use super::seconds::Step;
use crate::playback::Playable;
use crate::scene::{
    self, Aspect, BANNER, Body, Ink, Line, Point, Rect, Scene, Shape, Signal, Target, Vec2, Vehicle,
};

/// From the outermost track to a barrier, to the stop line and to the first car in the queue.
pub(super) const BARRIER: f64 = 36.0;
const STOP_LINE: f64 = 50.0;
const QUEUE: f64 = 72.0;
/// From one car to the next, while they wait and while they drive.
const WAITING_GAP: f64 = 38.0;
const DRIVING_GAP: f64 = 105.0;

impl Plan<'_> {
    /// A point by the road, as the drivers of one side see it: to their right, and before the rails.
    pub fn roadside(&self, side: f64, right: f64, before: f64) -> Point {
        self.road + Vec2::new(right, self.half_width() + before) * side
    }

    pub fn lights(&self) -> [Point; 2] {
        [-1.0, 1.0].map(|side| self.roadside(side, KERB + 52.0, BARRIER + 30.0))
    }

    pub(super) fn draw_road(&self, scene: &mut Scene, now: &Instant) {
        let across =
            |top, bottom, half| Rect::new(self.road.x - half, top, self.road.x + half, bottom);
        let strip = |area, fill| Shape::Plate { area, radius: 8.0, fill, edge: None };
        scene.scenery.push(strip(across(BANNER, HEIGHT - 4.0, KERB + 5.0), Ink::Edge));
        scene.scenery.push(strip(across(BANNER + 4.0, HEIGHT - 8.0, KERB), Ink::Dark));
        let deck = self.half_width() + 20.0;
        scene.scenery.push(Shape::plate(
            across(self.road.y - deck, self.road.y + deck, KERB + 9.0),
            Ink::Edge,
            None,
        ));

        self.draw_hatching(scene, across(self.road.y - deck + 5.0, self.road.y + deck - 5.0, KERB));

        for (lane, side) in [-1.0, 1.0].into_iter().enumerate() {
            let at = |right, before| self.roadside(side, right, before);
            let middle = Line::through([at(0.0, STOP_LINE), at(0.0, self.verge() - 10.0)]);
            scene.scenery.push(Shape::Dashes(middle, Ink::Track, 2.5));
            let stop_line = [0.0, KERB - 4.0].map(|right| at(right, STOP_LINE));
            scene.scenery.push(Shape::Stroke(Line::through(stop_line), Ink::Track, 3.5));
            self.draw_barrier(scene, now, side);
            if self.has_lights {
                self.draw_light(scene, now, self.lights()[lane]);
            }
            self.draw_cars(scene, now, lane, side);
        }
    }

    /// The box that cars must keep clear.
    fn draw_hatching(&self, scene: &mut Scene, area: Rect) {
        let rows = (area.height() / KERB).round();
        let y = |row: usize| area.y0 + area.height() * row as f64 / rows;
        let zigzag = |from: f64, to: f64| {
            let corners =
                (0..=rows as usize).map(|row| (if row % 2 == 0 { from } else { to }, y(row)));
            Shape::Stroke(Line::through(corners), Ink::Lit, 1.5)
        };
        let lines =
            [area.x0, area.x1].map(|side| [zigzag(side, self.road.x), zigzag(self.road.x, side)]);
        scene.scenery.push(Shape::plate(area, Ink::Edge, Some(Ink::Lit)));
        scene.scenery.push(Shape::Faded(0.55, lines.concat()));
    }

    /// From the outermost track to the end of the road.
    fn verge(&self) -> f64 {
        self.road.y - BANNER - self.half_width() - 4.0
    }

    fn draw_barrier(&self, scene: &mut Scene, now: &Instant, side: f64) {
        let open = match now.state.at.gate {
            Gate::Closed => 0.0,
            Gate::Rising => self.progress(now, Clock::Gate),
            Gate::Open => 1.0,
            Gate::Lowering => 1.0 - self.progress(now, Clock::Gate),
        };
        let pivot = self.roadside(side, KERB + 14.0, BARRIER);
        let arm = self.roadside(side, 4.0 - KERB, BARRIER) - pivot;
        scene.gates.push(scene::Gate { pivot, arm, open });
        let steps = self.steps(now, &[Act::Lower, Act::GateDone], Act::Rise, Clock::Gate);
        scene.targets.push(Target::around(pivot + arm * 0.3, "Gate", steps));
    }

    fn draw_light(&self, scene: &mut Scene, now: &Instant, at: Point) {
        let aspect = match now.state.at.light {
            Light::Red => Aspect::Red,
            Light::Green => Aspect::Green,
            Light::TurningGreen | Light::TurningRed => Aspect::Changing,
        };
        scene.signals.push(Signal { at, foot: at + Vec2::new(0.0, 27.0), aspect });
        let cross = at - Vec2::new(0.0, 31.0);
        scene.fittings.push(Shape::bar(cross, at, Ink::Track, 3.0));
        for (ink, width) in [(Ink::Muted, 6.5), (Ink::Panel, 3.0)] {
            let board = |end: Vec2| Shape::bar(cross - end, cross + end, ink, width);
            scene.fittings.extend([Vec2::new(13.0, 8.0), Vec2::new(13.0, -8.0)].map(board));
        }
        let acts = [Act::TurnGreen, Act::TurnGreenAgain, Act::LightDone];
        let steps = self.steps(now, &acts, Act::TurnRed, Clock::Light);
        scene.targets.push(Target {
            area: Rect::from_center_size(at, (44.0, 52.0)),
            name: "Light".into(),
            steps,
        });
    }

    /// What a click on the light or the gate means: an act of theirs, or waiting for them.
    fn steps(
        &self,
        now: &Instant,
        own: &[Act],
        sent: fn(usize) -> Act,
        clock: Clock,
    ) -> Vec<String> {
        let acts = own.iter().copied().chain((0..self.crossing.tracks).map(sent)).map(Step::Act);
        acts.chain(self.wait_for(now, clock)).map(|step| self.crossing.name(step)).collect()
    }

    fn draw_cars(&self, scene: &mut Scene, now: &Instant, lane: usize, side: f64) {
        let start = self.roadside(side, KERB / 2.0, self.verge() - 16.0);
        let line = Line::through([start, Point::new(start.x, 2.0 * self.road.y - start.y)]);
        let (head, length) = (self.verge() - 16.0 - QUEUE, line.length());
        // Cars that are past the stop line get clear while the light turns red.
        let hurry = match now.state.at.light {
            Light::TurningRed => {
                self.progress(now, Clock::Light) * (length - head - DRIVING_GAP + 1.0)
            }
            _ => 0.0,
        };
        let flow = now.cars;
        let first = now.memo.traffic.first.max((flow as usize).saturating_sub(5));
        for car in first..flow as usize + 6 {
            let ahead = flow - car as f64;
            let at =
                head + if ahead > 0.0 { ahead * DRIVING_GAP + hurry } else { ahead * WAITING_GAP };
            let opacity = (at.min(length - at) / 12.0).min(1.0);
            if opacity > 0.0 {
                let ink = if (car + lane).is_multiple_of(3) { Ink::Muted } else { Ink::Track };
                let vehicle = Vehicle::train(2 * car + lane, "", line.clone(), at);
                scene.vehicles.push(Vehicle {
                    body: Body::Car,
                    length: 30.0,
                    ink,
                    opacity,
                    ..vehicle
                });
            }
        }
    }
}
