//! Where everything stands in the picture. None of it changes during a run.

use rustc_hash::FxHashMap;

use super::lettering::Lettering;
use super::map::Map;
use super::rail::{Cell, Place, Rail, Side};
use super::{Layout, Trainspotting};
use crate::scene::{BANNER, Line, Point, Rect, Size, Vec2};

/// The width of a cell.
pub(super) const PITCH: f64 = 40.0;
/// The height of a line of text under the track.
pub(super) const ROW: f64 = 25.0;
const LEAST: Size = Size::new(860.0, 400.0);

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
    origin: Point,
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

pub(super) struct Plan {
    pub grid: Grid,
    pub size: Size,
    /// The part of the scene that the map takes. Text goes below it.
    pub field: Rect,
    /// All rails but those of the switches, each with its road.
    pub rails: Vec<(Line, usize)>,
    pub lettering: Lettering,
}

impl Trainspotting {
    pub(super) fn plan(&self) -> &Plan {
        self.layout.plan.get_or_init(|| Plan::new(&self.layout))
    }
}

impl Plan {
    fn new(layout: &Layout) -> Self {
        let map = &layout.map;
        let unmoved = Grid { origin: Point::ZERO };
        let square = |cell| Rect::from_center_size(unmoved.centre(cell), (PITCH, PITCH));
        let areas =
            map.cells().map(square).chain(map.stations.iter().map(|&c| unmoved.platform(c)));
        let used = areas.reduce(|a, b| a.union(b)).unwrap_or_default();

        let width = (used.width() + 2.0 * PITCH).max(LEAST.width);
        let height = (used.height() + PITCH * 0.7).max(LEAST.height);
        let field = Rect::new(0.0, BANNER, width, BANNER + height);
        let grid = Grid { origin: (field.center() - used.center()).to_point() };
        let rows = layout.start.world.placed().count() + 1;
        let size = Size::new(width, field.y1 + ROW * rows as f64 + 10.0);

        let mut rails: Vec<(Line, usize)> = Vec::new();
        for cell in map.cells() {
            for [from, to] in fixed_rails(map.rail(cell)) {
                let road = layout.sections.road(map, Place { cell, side: from });
                rails.push((grid.rail(cell, from, to), road));
            }
        }
        let lettering = Lettering::new(layout, grid, field, &rails);
        Self { grid, size, field, rails: welded(rails), lettering }
    }
}

/// Joins the rails that continue each other, so that there is less to paint and no seams show.
fn welded(rails: Vec<(Line, usize)>) -> Vec<(Line, usize)> {
    let key = |point: Option<&Point>, road| {
        point.map(|at| (at.x.round() as i32, at.y.round() as i32, road))
    };
    let (mut welded, mut ends) = (Vec::<(Line, usize)>::new(), FxHashMap::default());
    for (line, road) in rails {
        let index = ends.remove(&key(line.0.first(), road)).unwrap_or(welded.len());
        ends.insert(key(line.0.last(), road), index);
        match welded.get_mut(index) {
            Some((earlier, _)) => earlier.0.extend(&line.0[1..]),
            None => welded.push((line, road)),
        }
    }
    welded
}

fn fixed_rails(rail: Rail) -> Vec<[Side; 2]> {
    match rail {
        Rail::Plain(ends) => vec![ends],
        Rail::Buffer(open) => vec![[open, open.opposite()]],
        Rail::Crossing => vec![[Side::Up, Side::Down], [Side::Left, Side::Right]],
        Rail::None | Rail::Switch { .. } => Vec::new(),
    }
}
