//! ETCS as a scene: four rows of track with their stations and trains, above the tables.

use strum::VariantArray;

use super::plan::{ROWS, Rails, WIDTH};
use super::rules::{Act, Mission, Step};
use super::track::WAYS;
use super::{Etcs, Place, Train};
use crate::playback::Moment;
use crate::scene::{Ink, Label, Line, Point, Rect, Scene, Shape, Target, Vec2};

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
        self.draw_tables(&mut scene, now);
        let whereabouts = self.missions(&now.state).map(|mission| match mission.next() {
            Some(next) => format!("{} is at {}, bound for {next}.", mission.train, mission.here()),
            None => format!("{} has arrived at {}.", mission.train, mission.here()),
        });
        scene.summary = whereabouts.collect::<Vec<_>>().join(" ");
        scene
    }

    /// A click on a place means a step of any train that wants to enter it.
    fn target(&self, now: &Moment<Self>, place: Place, area: Rect) -> Target {
        let wanting = self.missions(&now.state).filter(|mission| mission.next() == Some(place));
        let steps = wanting.flat_map(|mission| steps_of(mission.train)).collect();
        Target { area, name: place.to_string(), steps }
    }

    fn lay(&self, scene: &mut Scene, now: &Moment<Self>, place: Place, line: &Line) {
        let light = match self.trains_at(&now.state, place).count() {
            trains if trains == 0 || !place.is_segment() => None,
            1 => Some(Ink::Lit),
            _ => Some(Ink::Danger),
        };
        scene.lay(line.part(5.0, line.length() - 5.0), light);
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
        let name = Label::name(place.to_string(), line.middle() + outwards(row) * 22.0).sized(14.0);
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
        // Each pair of rows shares an island platform.
        let island = Point::new(middle.x, ROWS[row & !1].midpoint(ROWS[row | 1]));
        if row.is_multiple_of(2) {
            let canopy = Rect::from_center_size(island, (44.0, 12.0));
            scene.scenery.push(Shape::plate(canopy.inflate(10.0, 10.0), Ink::Edge, None));
            scene.scenery.push(Shape::plate(canopy, Ink::Panel, None));
        }

        let sign = Rect::from_center_size(middle + beyond * 62.0, (38.0, 30.0));
        scene.scenery.push(Shape::plate(sign, Ink::Panel, Some(Ink::Track)));
        scene.labels.push(Label::name(place.to_string(), sign.center()));
        // The sign comes last, so that no train covers the middle of the place's last target.
        scene.targets.push(self.target(now, place, sign.union_pt(island - beyond * 32.0)));
        scene.targets.push(self.target(now, place, sign.inflate(5.0, 8.0)));
    }

    fn draw_trains(&self, scene: &mut Scene, now: &Moment<Self>, place: Place) {
        let trains: Vec<Mission> = self.trains_at(&now.state, place).collect();
        // The platform is for a train that has yet to leave.
        let mut trains = Vec::from_iter(trains);
        trains.sort_by_key(|mission| mission.next().is_none());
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
            scene.fittings.push(Shape::Stroke(claim.clone(), Ink::Paper, 4.5));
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
