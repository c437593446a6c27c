//! Where everything stands in the picture. None of it changes during a run.

use rustc_hash::FxHashMap;

use super::grid::{FONT, Grid, PITCH};
use super::lettering::Lettering;
use super::map::Map;
use super::rail::{Cell, Place, Rail, Side};
use super::{Layout, Trainspotting};
use crate::scene::{BANNER, Line, Point, Rect, Size, Vec2};

/// The height of a line of text.
pub(super) const ROW: f64 = 1.2 * FONT;
/// The room for the numbers of the cells, to the left of the map and above it.
pub(super) const RULER: Vec2 = Vec2::new(30.0, 20.0);
/// The width of the legend beside a map.
const LEGEND: f64 = 270.0;

pub(super) struct Plan {
    pub grid: Grid,
    pub size: Size,
    /// The part of the scene that the map takes, and the cells in it from the first to the last.
    pub field: Rect,
    pub cells: [Cell; 2],
    /// The part for the trains' status and the key: beside the map, or under it if it is narrow.
    pub legend: Rect,
    /// All rails but those of the switches, each with its road.
    pub rails: Vec<(Line, usize)>,
    pub lettering: Lettering,
}

impl Trainspotting {
    pub(super) fn plan(&self) -> &Plan {
        self.plan.get_or_init(|| Plan::new(&self.layout, self.is_narrow))
    }
}

impl Plan {
    fn new(layout: &Layout, is_narrow: bool) -> Self {
        let (map, cells) = (&layout.map, used_cells(&layout.map));
        let is_turned = is_narrow && cells[1].x - cells[0].x > cells[1].y - cells[0].y;
        let unmoved = Grid { origin: Point::ZERO, is_turned };
        let used = Rect::from_points(unmoved.centre(cells[0]), unmoved.centre(cells[1]));
        let used = used.inflate(PITCH / 2.0, PITCH / 2.0);

        // The margin at the sides is for names that have no room on the rails.
        let least = if is_narrow { Size::new(480.0, 300.0) } else { Size::new(600.0, 440.0) };
        let room = used.inflate(if is_narrow { 30.0 } else { 12.0 }, 4.0).size().max(least);
        let field = Rect::from_origin_size((RULER.x, BANNER + RULER.y), room);
        let grid = Grid { origin: (field.center() - used.center()).to_point(), is_turned };
        let lines = 2 * layout.start.world.placed().count() + 1;
        let legend = match is_narrow {
            true => Rect::new(8.0, field.y1, field.x1, field.y1 + ROW * lines as f64 + 6.0),
            false => Rect::new(field.x1 + 10.0, field.y0, field.x1 + LEGEND, field.y1),
        };
        let size = Size::new(legend.x1 + 4.0, legend.y1 + 2.0);

        let mut rails: Vec<(Line, usize)> = Vec::new();
        for cell in map.cells() {
            for [from, to] in fixed_rails(map.rail(cell)) {
                let road = layout.sections.road(map, Place { cell, side: from });
                rails.push((grid.rail(cell, from, to), road));
            }
        }
        let lettering = Lettering::new(layout, grid, field, &rails);
        Self { grid, size, field, cells, legend, rails: welded(rails), lettering }
    }
}

/// The corners of the least rectangle of cells that holds all rails and stations.
fn used_cells(map: &Map) -> [Cell; 2] {
    let platforms = map.stations.iter().flat_map(|&cell| [cell, Cell { x: cell.x + 1, ..cell }]);
    let corners = map.cells().chain(platforms).map(|cell| [cell; 2]).reduce(|[a, b], [c, _]| {
        [Cell { x: a.x.min(c.x), y: a.y.min(c.y) }, Cell { x: b.x.max(c.x), y: b.y.max(c.y) }]
    });
    corners.unwrap_or([Cell { x: 0, y: 0 }; 2])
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
