//! The junction as a scene: a panel with lit sections and the way of the last move.

use super::Junction;
use super::layout::Step;
use super::roster::{Roster, train_name};
use crate::playback::Playable;
use crate::scene::{Align, Ink, Label, Line, Point, Rect, Scene, Shape, Target, Vec2, Vehicle};

/// The font sizes of a section's name, and of other words.
const NAME: f64 = 21.0;
const REMARK: f64 = 17.0;

/// What stands in the yard.
pub(super) struct Standing<'a> {
    /// The kind of the train on each section.
    pub kinds: &'a [Option<u8>],
    pub roster: &'a Roster,
    pub last: Option<Step>,
    /// An index into the merge's sections.
    pub turn: Option<usize>,
}

impl Junction {
    pub(super) fn picture(&self, now: &Standing) -> Scene {
        let mut scene = Scene::new(self.shown().size.width, self.shown().size.height);
        for (_, link) in &self.shown().links {
            scene.lay(link.clone(), None);
        }
        self.sections().for_each(|section| self.draw_section(&mut scene, now, section));
        self.draw_gateways(&mut scene);
        self.sections().for_each(|section| self.draw_train(&mut scene, now, section));
        self.draw_key(&mut scene);

        if let Some(turn) = now.turn {
            let line = self.shown().section(self.interlocking.turns()[turn]);
            let label = Label::name("turn", line.at(line.length() - 16.0)).sized(REMARK);
            let label = label.pushed(self.shown().offset(0.0, -1.0), 18.0).inked(Ink::Paper);
            scene.fittings.push(Shape::plate(label.bounds().inflate(6.0, 3.0), Ink::Caution, None));
            scene.labels.push(label);
        }
        if scene.summary.is_empty() {
            scene.summary = "The yard is empty.".to_owned();
        }
        scene
    }

    fn draw_section(&self, scene: &mut Scene, now: &Standing, section: u8) {
        let (line, name) = (self.shown().section(section), self.section_name(section));
        scene.lay(line.clone(), now.kinds[usize::from(section)].map(|_| Ink::Lit));
        for joint in [line.at(0.0), line.at(line.length())] {
            let across = self.shown().offset(0.0, 5.0);
            scene.fittings.push(Shape::bar(joint - across, joint + across, Ink::Paper, 3.0));
        }
        let (label, plan) = (Label::name(name, line.middle()).sized(NAME), self.shown());
        scene
            .labels
            .push(label.pushed(plan.offset(0.0, 1.0), if plan.is_upright { 20.0 } else { 13.0 }));

        let arrivals = self.layout().steps().filter(|&(step, kind)| {
            step.to() == Some(section)
                && step.from().is_none_or(|from| now.kinds[usize::from(from)] == Some(kind))
        });
        let steps = arrivals.map(|(step, _)| self.name(step)).collect();
        let area =
            Rect::from_center_size(line.middle(), plan.offset(line.length(), 44.0).to_size());
        scene.targets.push(Target { area, name: format!("Section {name}"), steps });
    }

    /// The rails and arrows where trains enter and leave.
    fn draw_gateways(&self, scene: &mut Scene) {
        let mut ends: Vec<(Point, bool, Vec<String>)> = Vec::new();
        for (step, kind) in self.layout().steps() {
            let (Step::Add { at, .. } | Step::Out { at }) = step else { continue };
            let enters = step.from().is_none();
            let lead = self.shown().lead(at, self.layout().faces_east(at, kind) != enters);
            let tip = lead.at(lead.length());
            if let Some(end) = ends.iter_mut().find(|end| (end.0, end.1) == (tip, enters)) {
                end.2.push(self.name(step));
                continue;
            }
            ends.push((tip, enters, vec![self.name(step)]));
            let lift = self.shown().offset(0.0, if enters { -15.0 } else { 15.0 });
            let arrow = Line::through([lead.at(10.0) + lift, tip + lift]);
            let (arrow, ink) =
                if enters { (arrow.reversed(), Ink::Accent) } else { (arrow, Ink::Muted) };
            scene.scenery.extend(Shape::arrow(&arrow, ink, 2.2));
            scene.scenery.push(Shape::Faded(0.45, vec![Shape::Stroke(lead, Ink::Track, 5.0)]));
        }
        for (tip, enters, steps) in ends {
            let (lift, name) = if enters { (-14.0, "Entry") } else { (14.0, "Exit") };
            let area = Rect::from_center_size(
                tip + self.shown().offset(0.0, lift),
                self.shown().offset(64.0, 30.0).to_size(),
            );
            scene.targets.push(Target { area, name: name.to_owned(), steps });
        }
    }

    fn draw_train(&self, scene: &mut Scene, now: &Standing, section: u8) {
        let train = now.roster.trains[usize::from(section)].zip(now.kinds[usize::from(section)]);
        let Some(((id, came_by), kind)) = train else { return };
        let (layout, name) = (self.layout(), train_name(id));
        let way = self.shown().way(layout, came_by, kind);
        if now.last == Some(came_by) {
            scene
                .scenery
                .push(Shape::Faded(0.3, vec![Shape::Stroke(way.clone(), Ink::Accent, 17.0)]));
        }
        let onwards = layout.ways_on(section, kind).find(|step| step.to().is_none());
        let line =
            way.then(&onwards.map(|out| self.shown().way(layout, out, kind)).unwrap_or_default());
        let vehicle = Vehicle::train(id, &name, line, way.length());

        let steps = layout.ways_on(section, kind).map(|step| self.name(step)).collect();
        scene.targets.push(Target::around(vehicle.position(), &name, steps));
        let kind_name = &layout.kind(kind).name;
        if layout.kinds.len() > 2 {
            // Beside an upright train there is no room, so the word lies on the rails above it.
            let gap = if self.shown().is_upright { 30.0 } else { 14.0 };
            let label = Label::remark(kind_name, vehicle.position()).sized(REMARK);
            let label = label.pushed(Vec2::new(0.0, -1.0), gap);
            scene.fittings.push(Shape::plate(label.bounds().inflate(2.0, 1.0), Ink::Paper, None));
            scene.labels.push(label);
        }
        scene.summary += &format!("{name} ({kind_name}) is on {}. ", self.section_name(section));
        scene.vehicles.push(Vehicle { ink: Ink::Livery(kind.into()), ..vehicle });
    }

    fn draw_key(&self, scene: &mut Scene) {
        let mut at = Point::new(30.0, scene.size.height - 18.0);
        for (kind, train) in self.layout().kinds.iter().enumerate() {
            let mut label = Label::remark(&train.name, at).sized(REMARK).aligned(Align::Start);
            if label.bounds().x1 + 26.0 > scene.size.width {
                at = Point::new(30.0, at.y + 22.0);
                scene.size.height += 22.0;
            }
            label.at = at + Vec2::new(22.0, 0.0);
            scene.scenery.push(Shape::bar(at, at + Vec2::new(12.0, 0.0), Ink::Livery(kind), 9.0));
            at.x = label.bounds().x1 + 24.0;
            scene.labels.push(label);
        }
    }
}
