//! The words of the picture: what each train, each sensor, the light and the gate are doing. They
//! stand beside their owners, or in a list underneath where the screen is narrow.

use super::Window;
use super::plan::{HEIGHT, Instant, KERB, Plan, duration};
use super::road::BARRIER;
use super::rules::{Act, Clock, Sensor, Train};
use super::seconds::Step;
use crate::scene::{Align, Ink, Label, Line, Point, Scene, Shape, Vec2};
use crate::words::{grouped, train_name};

const NAME: f64 = 19.0;
const REMARK: f64 = 16.0;
/// The height of a line of the list.
const LINE: f64 = 25.0;

fn name(text: impl Into<String>) -> Label {
    Label::name(text, Point::ZERO).sized(NAME)
}

fn remark(text: impl Into<String>) -> Label {
    Label::remark(text, Point::ZERO).sized(REMARK)
}

impl Plan<'_> {
    pub fn draw_readings(&self, scene: &mut Scene, now: &Instant) {
        if self.crossing.is_narrow {
            self.list_readings(scene, now);
        } else {
            self.place_readings(scene, now);
        }
    }

    fn place_readings(&self, scene: &mut Scene, now: &Instant) {
        let mut put = |label, at, align| scene.labels.push(Label { at, align, ..label });
        let (west, east, last) = (-self.rails - 16.0, self.rails + 22.0, self.crossing.tracks - 1);
        let down = |y| Vec2::new(0.0, y);
        let light = self.lights()[0] - Vec2::new(42.0, 0.0);
        let gate = self.roadside(-1.0, -KERB - 22.0, BARRIER + 30.0);
        for (clock, at, align) in
            [(Clock::Light, light, Align::End), (Clock::Gate, gate, Align::Start)]
        {
            let (doing, timer) = self.device(now, clock);
            put(doing, at - down(10.0), align);
            timer.into_iter().for_each(|timer| put(timer, at + down(11.0), align));
        }
        for track in 0..=last {
            put(self.train_reading(now, track), self.on(track, west), Align::End);
            put(sensor_reading(now, track), self.on(track, east), Align::Start);
        }
        put(name("Train"), self.on(0, west) - down(34.0), Align::End);
        put(name("Sensor"), self.on(0, east) - down(34.0), Align::Start);
        put(time(now), Point::new(16.0, 24.0), Align::Start);
        put(count(now), self.on(last, east) + down(36.0), Align::Start);

        for (label, side) in self.windows().into_iter().zip([-1.0, 1.0]) {
            let below = |distance: f64, y| self.on(last, distance * side) + down(y);
            let (near, far) = (KERB + 92.0, self.treadle);
            let bracket =
                [below(near, 26.0), below(near, 32.0), below(far, 32.0), below(far, 26.0)];
            scene.scenery.push(Shape::Stroke(Line::through(bracket), Ink::Track, 1.5));
            scene.labels.push(Label { at: below(near.midpoint(far) + 14.0, 47.0), ..label });
        }
    }

    fn list_readings(&self, scene: &mut Scene, now: &Instant) {
        let mut lines = vec![vec![(0.0, time(now)), (270.0, count(now))]];
        for clock in [Clock::Light, Clock::Gate] {
            let (doing, timer) = self.device(now, clock);
            lines.push([(0.0, doing)].into_iter().chain(timer.map(|it| (270.0, it))).collect());
        }
        lines.extend((0..self.crossing.tracks).map(|track| {
            vec![
                (0.0, name(train_name(track)).inked(Ink::Livery(track))),
                (44.0, self.train_reading(now, track)),
                (270.0, remark(format!("Sensor {}", track + 1)).inked(Ink::Text)),
                (356.0, sensor_reading(now, track)),
            ]
        }));
        lines.push([0.0, 270.0].into_iter().zip(self.windows()).collect());

        scene.size.height = HEIGHT + LINE * lines.len() as f64 + 22.0;
        for (row, line) in lines.into_iter().enumerate() {
            let y = HEIGHT + 16.0 + LINE * (row as f64 + 0.5);
            let placed =
                |(x, label)| Label { at: Point::new(12.0 + x, y), align: Align::Start, ..label };
            scene.labels.extend(line.into_iter().map(placed));
        }
    }

    /// What the light or the gate is doing, and for how long if that takes time.
    fn device(&self, now: &Instant, clock: Clock) -> (Label, Option<Label>) {
        let at = &now.state.at;
        let doing = match clock {
            Clock::Light => format!("Light {}", <&str>::from(at.light)),
            _ => format!("Gate {}", <&str>::from(at.gate)),
        };
        let timer =
            |Window { most, .. }| remark(format!("{} of {}", now.reading(clock), duration(most)));
        (name(doing).inked(self.ink(now, clock)), self.crossing.window(at, clock).map(timer))
    }

    fn train_reading(&self, now: &Instant, track: usize) -> Label {
        let (train, clock) = (now.state.at.tracks[track].0, Clock::Train(track));
        let text = match self.crossing.window(&now.state.at, clock) {
            Some(_) => format!("{} {} s", <&str>::from(train), now.reading(clock)),
            None => <&str>::from(train).to_owned(),
        };
        remark(text).inked(match self.ink(now, clock) {
            Ink::Text if train == Train::Far => Ink::Muted,
            ink => ink,
        })
    }

    fn windows(&self) -> [Label; 2] {
        let windows = [("approach", self.crossing.approach), ("leave", self.crossing.leave)];
        windows.map(|(name, Window { least, most })| {
            let text = match least == most {
                true => format!("{name} {}", duration(most)),
                false => format!("{name} {} to {}", grouped(least.into()), duration(most)),
            };
            remark(text).sized(15.0)
        })
    }
}

fn sensor_reading(now: &Instant, track: usize) -> Label {
    let sensor = now.state.at.tracks[track].1;
    let acts = [Act::Approach, Act::Leave, Act::TurnRed, Act::Rise, Act::Rearm];
    let has_moved = acts.iter().any(|act| now.last == Some(Step::Act(act(track))));
    remark(<&str>::from(sensor)).inked(match sensor {
        _ if has_moved => Ink::Accent,
        Sensor::Away => Ink::Muted,
        _ => Ink::Text,
    })
}

fn time(now: &Instant) -> Label {
    name(format!("Time {} s", grouped(now.memo.seconds + now.waited as u64)))
}

fn count(now: &Instant) -> Label {
    remark(format!("count = {}", now.state.at.count()))
}
