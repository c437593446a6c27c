//! The words beside the map: what each train is doing, and a key.

use super::Trainspotting;
use super::grid::FONT;
use super::picture::draw_board;
use super::plan::ROW;
use super::protocol::Speed;
use super::state::State;
use crate::scene::{Align, Ink, Label, Point, Scene, Shape, Vec2};
use crate::words::{listed, train_name};

/// The room for the name of a train or a sign of the key.
const INDENT: f64 = 42.0;

fn words(text: impl Into<String>, at: Point) -> Label {
    Label::remark(text, at).sized(FONT).aligned(Align::Start)
}

impl Trainspotting {
    pub(super) fn draw_legend(&self, scene: &mut Scene, state: &State) {
        let (area, trains) = (self.plan().legend, state.world.placed().count());
        // Each train has the same room whatever it does, so that nothing jumps.
        let spare = (area.height() / ROW) as usize - if self.is_narrow { 1 } else { 5 };
        let lines = (spare / trains.max(1)).clamp(1, 8);
        for (row, (train, _)) in state.world.placed().enumerate() {
            let at = Point::new(area.x0, area.y0 + ROW * ((row * lines) as f64 + 0.5));
            self.draw_status(scene, state, train, at, lines);
        }
        self.draw_key(scene);
    }

    /// How fast a train goes, what it waits for and what it holds, in at most so many lines.
    fn draw_status(&self, scene: &mut Scene, state: &State, train: usize, at: Point, lines: usize) {
        let held = state.held_by(train).map(|section| &self.layout.sections.names[section]);
        let (wait, noted) = self.noted(state, train);
        let held = Some(listed(held.chain(noted), "and")).filter(|held| !held.is_empty());
        let speed = format!("speed {}", Speed(state.world.trains[train].speed));
        let parts = [
            Some(speed),
            wait.or(self.doing(state, train)),
            held.map(|held| format!("holds {held}")),
        ];
        let parts: Vec<String> = parts.into_iter().flatten().collect();

        let (name, cell) = (train_name(train), state.world.trains[train].cars[0].cell);
        let gap = if scene.summary.is_empty() { "" } else { " " };
        scene.summary += &format!("{gap}{name} is at {cell}: {}.", parts.join("; "));
        scene.labels.push(Label { bold: true, ..words(name, at).inked(Ink::Livery(train)) });

        let paragraphs = if lines > 3 { parts } else { vec![parts.join(" · ")] };
        let (mut next, mut text) = (at + Vec2::new(INDENT, 0.0), Vec::new());
        let width = self.plan().legend.width() - INDENT - FONT;
        for paragraph in paragraphs {
            text.extend(words(paragraph, next).inked(Ink::Text).wrapped(width));
            next.y = at.y + ROW * text.len() as f64;
        }
        if text.len() > lines {
            text.truncate(lines);
            text[lines - 1].text.push('…');
        }
        scene.labels.extend(text);
    }

    fn draw_key(&self, scene: &mut Scene) {
        let area = self.plan().legend;
        let (meanings, spots) = match self.is_narrow {
            true => (
                ["sensor", "top speed", "tightest", "braking"],
                [-8.0, 98.0, 238.0, 358.0].map(|x| Point::new(area.x0 + x, area.y1 - 12.0)),
            ),
            false => (
                ["sensor", "top speed that it allows", "tightest", "braking distance"],
                [3.0, 2.0, 1.0, 0.0].map(|row| Point::new(area.x0, area.y1 - 14.0 - 25.0 * row)),
            ),
        };
        let [sensor, board, tightest, band] =
            spots.map(|at| at + Vec2::new(INDENT / 2.0 - 3.0, 0.0));
        scene.fittings.push(Shape::disc(sensor, 9.0, Ink::Panel, Some(Ink::Muted)));
        draw_board(scene, Label::remark("n→", board).sized(FONT), false);
        draw_board(scene, Label::remark("n→", tightest).sized(FONT), true);
        let half = Vec2::new(9.0, 0.0);
        let band = Shape::bar(band - half, band + half, Ink::Muted, 16.0);
        scene.fittings.push(Shape::Faded(0.3, vec![band]));
        let meanings = meanings.into_iter().zip(spots);
        scene.labels.extend(meanings.map(|(text, at)| words(text, at + Vec2::new(INDENT, 0.0))));
    }
}
