//! ETCS as a scene: four rows of track with their stations and trains, above the desk.

use strum::VariantArray;

use super::plan::{ROWS, Rails, WIDTH};
use super::rules::{Act, Mission, Step};
use super::track::WAYS;
use super::{Etcs, Place, Train};
use crate::railway::Moment;
use crate::scene::{Ink, Label, Line, Point, Rect, Scene, Shape, Target, Vec2, Vehicle};

/// How many more trains a station shows beside the one at its platform.
const SIDINGS: usize = 3;

/// The names of the steps that a click on a train may mean.
pub(super) fn steps_of(train: Train) -> Vec<String> {
    let acts = Act::VARIANTS.iter().filter(|&&act| act != Act::Wait);
    acts.map(|&act| Step { train, act }.to_string()).collect()
}

/// Names stand on the outer side of each pair of rows, clear of the diagonal between them.
fn outwards(row: usize) -> Vec2 {
    Vec2::new(0.0, if row.is_multiple_of(2) { -1.0 } else { 1.0 })
}

impl Etcs {
    pub(super) fn picture(&self, now: &Moment<Self>) -> Scene {
        let mut scene = Scene::new(WIDTH, 540.0);
        for way in 0..WAYS.len() {
            for (place, line) in Rails::of(way).stretches() {
                match place {
                    _ if way >= ROWS.len() => self.draw_diagonal(&mut scene, now, place, line),
                    Place::Station(_) => self.draw_station(&mut scene, now, place, line, way),
                    Place::Segment(_) => self.draw_segment(&mut scene, now, place, line, way),
                }
            }
        }
        for place in Place::stations().chain(Place::segments()) {
            self.draw_trains(&mut scene, now, place);
        }
        self.draw_desk(&mut scene, now);
        let whereabouts = self.missions(&now.state).map(|mission| match mission.next() {
            Some(next) => format!("{} is at {}, bound for {next}.", mission.train, mission.here()),
            None => format!("{} has arrived at {}.", mission.train, mission.here()),
        });
        scene.summary = whereabouts.collect::<Vec<_>>().join(" ");
        scene
    }

    /// A step in the order in which it happens: the train asks, is answered, moves, and releases.
    pub(super) fn picture_during(
        &self,
        before: &Moment<Self>,
        step: Step,
        fraction: f64,
    ) -> Option<Scene> {
        let mut after = before.clone();
        after.advance(self, step).then_some(())?;
        let mission = self.mission(&before.state, step.train)?;
        let exchange = self.exchange(&mission, step.act);
        let granted = if exchange.iter().any(|telegram| telegram.is_answer) { 0.4 } else { 0.0 };
        let granted = if step.act == Act::Move { granted } else { 1.0 };

        let earlier = self.picture(before);
        let mut scene = match (fraction - granted) / (1.0 - granted) {
            run if fraction > granted => self.picture(&after).coming_from(&earlier, run),
            _ => earlier,
        };

        let is_train = |vehicle: &&Vehicle| vehicle.id == step.train.index();
        let train = scene.vehicles.iter().find(is_train).map(Vehicle::position);
        let train = train.unwrap_or_else(|| self.stand(before, &mission).position());
        let asking = if granted > 0.0 { 2 } else { 0 };
        let (index, flown) = match fraction / granted * 2.0 {
            turns if fraction < granted => (turns as usize, turns.fract()),
            _ => {
                let turns =
                    (fraction - granted) / (1.0 - granted) * (exchange.len() - asking) as f64;
                (asking + turns as usize, turns.fract())
            }
        };
        if let Some(telegram) = exchange.get(index) {
            let line = Line::through([train, self.socket(telegram.place)]);
            let line = if telegram.is_answer { line.reversed() } else { line };
            scene.scenery.push(Shape::Dashes(line.clone(), Ink::Track, 1.5));
            let at = 24.0 + (line.length() - 48.0) * flown;
            let message = Vehicle::message(after.count, &telegram.text, line, at);
            scene.vehicles.push(Vehicle { ink: Ink::Livery(step.train.index()), ..message });
        }
        Some(scene)
    }

    /// A click on a place means a step of any train that wants to enter it.
    fn target(&self, now: &Moment<Self>, place: Place, area: Rect) -> Target {
        let wanting = self.missions(&now.state).filter(|mission| mission.next() == Some(place));
        let steps = wanting.flat_map(|mission| steps_of(mission.train)).collect();
        Target { area, name: place.to_string(), steps }
    }

    fn lay(&self, scene: &mut Scene, now: &Moment<Self>, place: Place, line: &Line) {
        let is_occupied = place.is_segment() && self.trains_at(&now.state, place).next().is_some();
        scene.lay(line.part(5.0, line.length() - 5.0), is_occupied.then_some(Ink::Lit));
    }

    fn draw_diagonal(&self, scene: &mut Scene, now: &Moment<Self>, place: Place, line: Line) {
        if line.at(0.0).y != line.at(line.length()).y {
            self.lay(scene, now, place, &line);
            scene.targets.push(self.target(
                now,
                place,
                Rect::from_center_size(line.middle(), (110.0, 40.0)),
            ));
        }
    }

    fn draw_segment(
        &self,
        scene: &mut Scene,
        now: &Moment<Self>,
        place: Place,
        line: Line,
        row: usize,
    ) {
        self.lay(scene, now, place, &line);
        let ends = [line.at(0.0), line.at(line.length())];
        // The exercise's buoys.
        let across = Vec2::new(0.0, 9.0);
        scene
            .fittings
            .extend(ends.map(|end| Shape::bar(end - across, end + across, Ink::Muted, 2.0)));
        let is_entered = now.last.filter(|step| step.act == Act::Move).is_some_and(|step| {
            self.trains_at(&now.state, place).any(|mission| mission.train == step.train)
        });
        let name = Label::name(place.to_string(), line.middle() + outwards(row) * 25.0).sized(14.0);
        scene.labels.push(name.inked(if is_entered { Ink::Accent } else { Ink::Text }));
        let area =
            Rect::from_points(ends[0] - outwards(row) * 14.0, ends[1] + outwards(row) * 36.0);
        scene.targets.push(self.target(now, place, area));
    }

    fn draw_station(
        &self,
        scene: &mut Scene,
        now: &Moment<Self>,
        place: Place,
        line: Line,
        row: usize,
    ) {
        self.lay(scene, now, place, &line);
        let middle = line.middle();
        let beyond = Vec2::new((middle.x - WIDTH / 2.0).signum(), 0.0);
        let (buffer, across) = (middle + beyond * 33.0, Vec2::new(0.0, 8.0));
        scene.fittings.push(Shape::bar(buffer - across, buffer + across, Ink::Muted, 5.0));
        let platform = Rect::from_center_size(middle - outwards(row) * 19.0, (64.0, 9.0));
        scene.scenery.push(Shape::plate(platform, Ink::Edge, None));

        let sign = Rect::from_center_size(middle + beyond * 62.0, (38.0, 30.0));
        scene.scenery.push(Shape::plate(sign, Ink::Panel, Some(Ink::Track)));
        scene.labels.push(Label::name(place.to_string(), sign.center()));
        // The sign comes last, so that no train covers the middle of the place's last target.
        scene.targets.push(self.target(now, place, sign.union(platform)));
        scene.targets.push(self.target(now, place, sign.inflate(5.0, 8.0)));
    }

    fn draw_trains(&self, scene: &mut Scene, now: &Moment<Self>, place: Place) {
        let mut trains: Vec<Mission> = self.trains_at(&now.state, place).collect();
        // The platform is for the train that has just acted, or else for one that has yet to leave.
        trains.sort_by_key(|each| {
            (now.last.map(|step| step.train) != Some(each.train), each.next().is_none())
        });
        let on_rails = if place.is_segment() { trains.len() } else { trains.len().min(1) };
        for mission in &trains[..on_rails] {
            let vehicle = self.stand(now, mission);
            let area = Rect::from_center_size(vehicle.position(), (vehicle.length + 4.0, 32.0));
            scene.targets.push(Target {
                area,
                name: vehicle.name.clone(),
                steps: steps_of(mission.train),
            });
            scene.vehicles.push(vehicle);
        }
        for mission in trains.iter().filter(|mission| mission.has_read) {
            let claim = Rails::under(mission, mission.hops + 1);
            let claim = claim.part(9.0, claim.length() - 9.0);
            scene.fittings.push(Shape::Dashes(claim, Ink::Livery(mission.train.index()), 3.0));
        }
        if let Some(first) = trains.get(on_rails) {
            draw_sidings(scene, &trains[on_rails..], self.stand(now, first).position());
        }
    }
}

/// The other trains at a station, as tags beside its track.
fn draw_sidings(scene: &mut Scene, trains: &[Mission], track: Point) {
    let row = ROWS.iter().position(|y| (y - track.y).abs() < 1.0).unwrap_or(0);
    let beyond = (track.x - WIDTH / 2.0).signum();
    let spot = |slot: usize| {
        track + outwards(row) * 28.0 + Vec2::new(beyond * (34.0 * slot as f64 - 8.0), 0.0)
    };
    let shown = if trains.len() > SIDINGS { SIDINGS - 1 } else { trains.len() };
    for (slot, Mission { train, .. }) in trains[..shown].iter().enumerate() {
        let area = Rect::from_center_size(spot(slot), (31.0, 17.0));
        scene.fittings.push(Shape::plate(area, Ink::Livery(train.index()), None));
        scene
            .labels
            .push(Label::name(train.to_string(), area.center()).sized(11.0).inked(Ink::Paper));
        scene.targets.push(Target { area, name: train.to_string(), steps: steps_of(*train) });
    }
    if shown < trains.len() {
        scene.labels.push(Label::remark(format!("+{}", trains.len() - shown), spot(shown)));
    }
}
