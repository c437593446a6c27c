//! The grid of cells behind the map, with the numbers that a program gives as x and y.

use super::grid::{FONT, PITCH};
use super::plan::{Plan, RULER};
use super::rail::Cell;
use crate::scene::{Ink, Label, Point, Rect, Scene, Shape};

impl Plan {
    pub fn draw_rulers(&self, scene: &mut Scene) {
        let ([first, last], grid) = (self.cells, self.grid);
        let area = Rect::from_points(grid.centre(first), grid.centre(last));
        let area = area.inflate(PITCH / 2.0, PITCH / 2.0);
        let edges = |from: f64, to: f64| {
            (0..=((to - from) / PITCH).round() as u32).map(move |n| from + PITCH * f64::from(n))
        };
        let down =
            edges(area.x0, area.x1).map(|x| Shape::bar((x, area.y0), (x, area.y1), Ink::Edge, 1.0));
        let across =
            edges(area.y0, area.y1).map(|y| Shape::bar((area.x0, y), (area.x1, y), Ink::Edge, 1.0));
        scene.scenery.extend(down.chain(across));

        let (left, top) = (self.field.x0 - RULER.x / 2.0 + 1.0, self.field.y0 - RULER.y / 2.0);
        let xs = (first.x..=last.x).map(|x| (x, Cell { x, ..first }, grid.is_turned));
        let ys = (first.y..=last.y).map(|y| (y, Cell { y, ..first }, !grid.is_turned));
        for (number, cell, is_at_left) in xs.chain(ys) {
            let Point { x, y } = grid.centre(cell);
            let at = if is_at_left { (left, y) } else { (x, top) };
            scene.labels.push(Label::remark(number.to_string(), at).sized(FONT));
        }
        let [above, beside] = if grid.is_turned { ["y", "x"] } else { ["x", "y"] };
        scene.labels.push(Label::name(above, (area.x1 + 6.0, top)).sized(FONT));
        scene.labels.push(Label::name(beside, (left, area.y0 - 2.0)).sized(FONT));
    }
}
