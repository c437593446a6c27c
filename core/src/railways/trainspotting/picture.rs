//! The line as a scene: rails tinted by who holds them, switches and sensors.

use strum::VariantArray;

use super::Trainspotting;
use super::grid::{FONT, PITCH};
use super::lettering::{SENSOR, plate};
use super::rail::{Hand, Place, Rail};
use super::state::State;
use crate::scene::{Ink, Label, Rect, Scene, Shape, Vec2};

impl Trainspotting {
    /// The picture a `fraction` of a tick after a state.
    pub(super) fn picture(&self, state: &State, fraction: f64) -> Scene {
        let size = self.plan().size;
        let mut scene = Scene::new(size.width, size.height);
        self.plan().draw_rulers(&mut scene);
        self.draw_rails(&mut scene, state);
        self.draw_ends_and_crossings(&mut scene, state);
        self.draw_sensors(&mut scene, state);
        self.draw_lettering(&mut scene, state);
        self.draw_legend(&mut scene, state);
        for (train, _) in state.world.placed() {
            self.draw_train(&mut scene, state, train, fraction);
        }
        if scene.summary.is_empty() {
            scene.summary = "A map with no trains.".to_owned();
        }
        scene
    }

    fn draw_rails(&self, scene: &mut Scene, state: &State) {
        let (map, plan) = (&self.layout.map, self.plan());
        let tint = |road: usize| state.holder(road).map(Ink::Livery);
        plan.rails.iter().for_each(|(line, road)| scene.lay(line.clone(), tint(*road)));
        for (&cell, &set) in map.switches.iter().zip(&state.world.hands) {
            let Rail::Switch { shared, branches } = map.rail(cell) else { continue };
            for &hand in Hand::VARIANTS {
                let line = plan.grid.rail(cell, shared, branches[hand as usize]);
                if hand == set {
                    scene.lay(
                        line,
                        tint(self.layout.sections.road(map, Place { cell, side: shared })),
                    );
                } else {
                    scene.scenery.push(Shape::Stroke(line, Ink::Track, 1.5));
                }
            }
        }
    }

    fn draw_ends_and_crossings(&self, scene: &mut Scene, state: &State) {
        let (map, grid) = (&self.layout.map, self.plan().grid);
        for cell in map.cells() {
            let centre = grid.centre(cell);
            if let Rail::Buffer(open) = map.rail(cell) {
                let (end, across) =
                    (centre - grid.unit(open) * PITCH / 2.0, grid.unit(open).turn_90());
                scene.fittings.push(Shape::bar(
                    end - across * 10.0,
                    end + across * 10.0,
                    Ink::Muted,
                    7.0,
                ));
            }
            if let Some(section) = self.layout.sections.crossing(map, cell) {
                let ink = state.holder(section).map_or(Ink::Track, Ink::Livery);
                let area = Rect::from_center_size(centre, (30.0, 30.0));
                scene.scenery.push(Shape::plate(area, Ink::Paper, Some(ink)));
                let opacity = if ink == Ink::Track { 0.1 } else { 0.35 };
                scene.scenery.push(Shape::Faded(opacity, vec![Shape::plate(area, ink, None)]));
            }
        }
        let platforms = map.stations.iter().map(|&cell| grid.platform(cell));
        scene.scenery.extend(platforms.map(|area| Shape::plate(area, Ink::Edge, None)));
    }

    fn draw_sensors(&self, scene: &mut Scene, state: &State) {
        let (map, plan) = (&self.layout.map, self.plan());
        for board in &plan.lettering.boards {
            scene.fittings.push(Shape::bar(board.foot, board.label.at, Ink::Muted, 1.5));
        }
        let has_fault = self.has_fault(state);
        let cars = || state.world.trains.iter().flat_map(|train| &train.cars);
        for (number, &cell) in map.sensors.iter().enumerate() {
            let (centre, is_lit) =
                (plan.grid.on_rail(map, cell), cars().any(|car| car.cell == cell));
            // The light is wider than the train that covers the sensor, and would outshine a fault.
            if is_lit && !has_fault {
                scene.fittings.push(Shape::disc(centre, SENSOR + 5.0, Ink::Lit, None));
            }
            scene.fittings.push(Shape::disc(centre, SENSOR, Ink::Panel, Some(Ink::Muted)));
            scene.labels.push(Label::name(number.to_string(), centre).sized(FONT));
        }
    }

    fn draw_lettering(&self, scene: &mut Scene, state: &State) {
        let plan = self.plan();
        for board in &plan.lettering.boards {
            draw_board(scene, board.label.clone(), board.is_tightest);
        }
        for (label, section) in &plan.lettering.names {
            let tint = state.holder(*section).map(Ink::Livery);
            scene.fittings.push(Shape::plate(plate(label), Ink::Paper, tint.or(Some(Ink::Edge))));
            scene.labels.push(label.clone().inked(tint.unwrap_or(Ink::Muted)));
        }
        // On a turned map the word would not fit its platform.
        let mut named: Vec<Rect> = Vec::new();
        for &cell in self.layout.map.stations.iter().take(100).filter(|_| !plan.grid.is_turned) {
            let label = Label::remark("Station", plan.grid.platform(cell).center())
                .sized(FONT)
                .inked(Ink::Text);
            let is_on_rails = |x| self.cell_at(label.at + Vec2::new(x, 0.0)).is_some();
            let is_clear = !named.iter().any(|other| other.overlaps(label.bounds()));
            if is_clear && !is_on_rails(-1.0) && !is_on_rails(1.0) {
                named.push(label.bounds());
                scene.labels.push(label);
            }
        }
    }
}

/// The tightest has a frame.
pub(super) fn draw_board(scene: &mut Scene, label: Label, is_tightest: bool) {
    let (fill, edge) =
        if is_tightest { (Ink::Panel, Some(Ink::Caution)) } else { (Ink::Edge, None) };
    scene.fittings.push(Shape::Plate { area: plate(&label), radius: 3.0, fill, edge });
    scene.labels.push(label.inked(edge.unwrap_or(Ink::Text)));
}
