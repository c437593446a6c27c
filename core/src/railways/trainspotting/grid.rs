//! The map's cells as points of the scene.

use super::map::Map;
use super::rail::{Cell, Rail, Side};
use crate::scene::{Line, Point, Rect, Vec2};

/// The width of a cell.
pub(super) const PITCH: f64 = 40.0;

impl Side {
    pub(super) fn unit(self) -> Vec2 {
        let (x, y) = self.vector();
        Vec2::new(x.into(), y.into())
    }
}

/// Turns cells into points of the scene, and back.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// The centre of cell (0,0).
    pub origin: Point,
}

impl Grid {
    pub fn centre(self, cell: Cell) -> Point {
        self.origin + PITCH * Vec2::new(cell.x.into(), cell.y.into())
    }

    pub fn cell_at(self, point: Point) -> Option<Cell> {
        let index = |at: f64| (0.0..256.0).contains(&at).then_some(at as u8);
        let at = ((point - self.origin) / PITCH).round();
        Some(Cell { x: index(at.x)?, y: index(at.y)? })
    }

    /// The rail across a cell, from one side to another.
    pub fn rail(self, cell: Cell, from: Side, to: Side) -> Line {
        let centre = self.centre(cell);
        let [start, end] = [from, to].map(|side| centre + side.unit() * PITCH / 2.0);
        if from == to.opposite() {
            return Line::through([start, end]);
        }
        let pivot = start + (end - centre);
        Line::through((0..=6).map(|sixth| {
            let (sin, cos) = (f64::from(sixth) * std::f64::consts::FRAC_PI_2 / 6.0).sin_cos();
            pivot + (start - pivot) * cos + (end - pivot) * sin
        }))
    }

    /// The middle of the rail in a plain cell, which on a curve is not the cell's centre.
    pub fn on_rail(self, map: &Map, cell: Cell) -> Point {
        match map.rail(cell) {
            Rail::Plain([from, to]) => self.rail(cell, from, to).middle(),
            _ => self.centre(cell),
        }
    }

    /// The platform of a station picture.
    pub fn platform(self, cell: Cell) -> Rect {
        let centre = self.centre(cell) + Vec2::new(PITCH / 2.0, 0.0);
        Rect::from_center_size(centre, (2.0 * PITCH, 28.0))
    }
}
