//! The map's cells as points of the scene.

use super::map::Map;
use super::rail::{Cell, Rail, Side};
use crate::scene::{Line, Point, Rect, Vec2};

/// The width of a cell.
pub(super) const PITCH: f64 = 40.0;
/// The size of all lettering. A whole map is shown at about two thirds.
pub(super) const FONT: f64 = 16.5;

/// Turns cells into points of the scene, and back.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// The centre of cell (0,0).
    pub origin: Point,
    /// Whether the map is turned clockwise, so that x runs down. A mirror image would swap the
    /// left and the right of its switches.
    pub is_turned: bool,
}

impl Grid {
    fn turn(self, on_map: Vec2) -> Vec2 {
        if self.is_turned { on_map.turn_90() } else { on_map }
    }

    /// The direction of a side of a cell.
    pub fn unit(self, side: Side) -> Vec2 {
        let (x, y) = side.vector();
        self.turn(Vec2::new(x.into(), y.into()))
    }

    pub fn centre(self, cell: Cell) -> Point {
        self.origin + PITCH * self.turn(Vec2::new(cell.x.into(), cell.y.into()))
    }

    pub fn cell_at(self, point: Point) -> Option<Cell> {
        let index = |at: f64| (0.0..256.0).contains(&at).then_some(at as u8);
        let along = |side| (point - self.origin).dot(self.unit(side)) / PITCH;
        let at = Vec2::new(along(Side::Right), along(Side::Down)).round();
        Some(Cell { x: index(at.x)?, y: index(at.y)? })
    }

    /// The rail across a cell, from one side to another.
    pub fn rail(self, cell: Cell, from: Side, to: Side) -> Line {
        let centre = self.centre(cell);
        let [start, end] = [from, to].map(|side| centre + self.unit(side) * PITCH / 2.0);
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
        let corner = |x, y| self.centre(cell) + self.turn(Vec2::new(x, y));
        Rect::from_points(corner(-0.5 * PITCH, -14.0), corner(1.5 * PITCH, 14.0))
    }
}
