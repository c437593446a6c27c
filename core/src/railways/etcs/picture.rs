//! ETCS as a scene: four rows of track with their stations and trains, above the tables.

use strum::VariantArray;

use super::plan::{ROWS, Rails};
use super::rules::{Act, Mission, Step};
use super::track::WAYS;
use super::{Etcs, Place, Train};
use crate::playback::Moment;
use crate::scene::{Ink, Label, Line, Point, Rect, Scene, Shape, Target, Vec2};

/// The size of the smallest lettering.
pub(super) const FONT: f64 = 14.0;
/// How many more trains a station shows beside the one at its platform.
const SIDINGS: usize = 3;

/// The names of the steps that a click on a train may mean.
pub(super) fn steps_of(train: Train) -> Vec<String> {
    let acts = Act::VARIANTS.iter().filter(|&&act| act != Act::Wait);
    acts.map(|&act| Step { train, act }.to_string()).collect()
}

impl Etcs {
    /// Names stand on the outer side of each pair of rows, clear of the diagonal between them.
    fn outwards(&self, row: usize) -> Vec2 {
        self.sheet().offset(0.0, if row.is_multiple_of(2) { -1.0 } else { 1.0 })
    }

    /// The row of a station, and the direction from its track to its buffer.
    fn site(&self, station: Place) -> (usize, Vec2) {
        let index = Place::stations().position(|other| other == station).unwrap_or(0);
        (index % ROWS, self.sheet().offset(if index < ROWS { -1.0 } else { 1.0 }, 0.0))
    }

    pub(super) fn picture(&self, now: &Moment<Self>) -> Scene {
        let mut scene = self.picture_of_track(now);
        self.draw_tables(&mut scene, now);
        scene
    }

    /// The picture with the room for its tables left empty.
    pub(super) fn picture_of_track(&self, now: &Moment<Self>) -> Scene {
        let sheet = self.sheet();
        let mut scene = Scene::new(sheet.size.width, sheet.size.height);
        for way in 0..WAYS.len() {
            for (place, line) in Rails::of(sheet, way).stretches() {
                match place {
                    _ if way >= ROWS => self.draw_diagonal(&mut scene, now, place, line),
                    Place::Station(_) => self.draw_station(&mut scene, now, place, line),
                    Place::Segment(_) => self.draw_segment(&mut scene, now, place, line, way),
                }
            }
        }
        for place in Place::stations().chain(Place::segments()) {
            self.draw_trains(&mut scene, now, place);
        }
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
        if place.has_turnouts() {
            self.lay(scene, now, place, &line);
            scene.targets.push(self.target(
                now,
                place,
                Rect::from_center_size(line.middle(), self.sheet().offset(80.0, 30.0).to_size()),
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
        let across = self.outwards(row) * 9.0;
        scene
            .fittings
            .extend(ends.map(|end| Shape::bar(end - across, end + across, Ink::Muted, 2.0)));
        let is_entered = now.last.filter(|step| step.act == Act::Move).is_some_and(|step| {
            self.trains_at(&now.state, place).any(|mission| mission.train == step.train)
        });
        let name = Label::name(place.to_string(), line.middle()).sized(17.0);
        let name = name.pushed(self.outwards(row), if self.is_narrow { 17.0 } else { 14.0 });
        let inner = self.outwards(row) * -14.0;
        let area = Rect::from_points(ends[0] + inner, ends[1] + inner).union(name.bounds());
        scene.labels.push(name.inked(if is_entered { Ink::Accent } else { Ink::Text }));
        scene.targets.push(self.target(now, place, area));
    }

    fn draw_station(&self, scene: &mut Scene, now: &Moment<Self>, place: Place, line: Line) {
        self.lay(scene, now, place, &line);
        let (sheet, middle, (row, beyond)) = (self.sheet(), line.middle(), self.site(place));
        let buffer = middle + beyond * (sheet.platform / 2.0 - 3.0);
        let across = self.outwards(row) * 8.0;
        scene.fittings.push(Shape::bar(buffer - across, buffer + across, Ink::Muted, 5.0));
        // Each pair of rows shares an island platform.
        let island = middle + sheet.offset(0.0, (sheet.rows[row ^ 1] - sheet.rows[row]) / 2.0);
        if row.is_multiple_of(2) {
            let size = sheet.offset(sheet.platform - 24.0, sheet.rows[1] - sheet.rows[0] - 44.0);
            let canopy = Rect::from_center_size(island, size.to_size());
            scene.scenery.push(Shape::plate(canopy.inflate(8.0, 8.0), Ink::Edge, None));
            scene.scenery.push(Shape::plate(canopy, Ink::Panel, None));
        }

        let name = Label::name(place.to_string(), buffer).sized(17.0).pushed(beyond, 13.0);
        let sign = name.bounds().inflate(6.0, 5.0);
        scene.scenery.push(Shape::plate(sign, Ink::Panel, Some(Ink::Track)));
        scene.labels.push(name);
        // The sign comes last, so that no train covers the middle of the place's last target.
        scene.targets.push(self.target(
            now,
            place,
            sign.union_pt(island - beyond * (sheet.platform / 2.0 - 4.0)),
        ));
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
            let area = Rect::from_center_size(
                vehicle.position(),
                self.sheet().offset(vehicle.length + 4.0, 32.0).to_size(),
            );
            scene.targets.push(Target {
                area,
                name: vehicle.name.clone(),
                steps: steps_of(mission.train),
            });
            scene.vehicles.push(vehicle);
        }
        for mission in trains.iter().filter(|mission| mission.has_read) {
            let claim = Rails::under(self.sheet(), mission, mission.hops + 1);
            let claim = claim.part(9.0, claim.length() - 9.0);
            scene.fittings.push(Shape::Stroke(claim.clone(), Ink::Paper, 4.5));
            scene.fittings.push(Shape::Dashes(claim, Ink::Livery(mission.train.index()), 3.0));
        }
        if let Some(first) = trains.get(on_rails) {
            self.draw_sidings(scene, &trains[on_rails..], place, self.stand(now, first).position());
        }
    }

    /// The other trains at a station, as tags beside its track.
    fn draw_sidings(&self, scene: &mut Scene, trains: &[Mission], station: Place, track: Point) {
        let (row, beyond) = self.site(station);
        let (aside, pitch) = if self.is_narrow { (42.0, 21.0) } else { (28.0, 36.0) };
        let spot =
            |slot: usize| track + self.outwards(row) * aside + beyond * (pitch * slot as f64 - 8.0);
        let shown = if trains.len() > SIDINGS { SIDINGS - 1 } else { trains.len() };
        for (slot, Mission { train, .. }) in trains[..shown].iter().enumerate() {
            let area = Rect::from_center_size(spot(slot), (34.0, 18.0));
            scene.fittings.push(Shape::plate(area, Ink::Livery(train.index()), None));
            let name = Label::name(train.to_string(), area.center());
            scene.labels.push(name.sized(FONT).inked(Ink::Paper));
            scene.targets.push(Target { area, name: train.to_string(), steps: steps_of(*train) });
        }
        if shown < trains.len() {
            let more = Label::remark(format!("+{}", trains.len() - shown), spot(shown));
            scene.labels.push(more.sized(FONT));
        }
    }
}
