//! Where everything stands in the picture. None of it changes during a run.

use rustc_hash::FxHashMap;

use super::grid::{Grid, PITCH};
use super::lettering::Lettering;
use super::rail::{Place, Rail, Side};
use super::{Layout, Trainspotting};
use crate::scene::{BANNER, Line, Point, Rect, Size};

/// The height of a line of text under the track.
pub(super) const ROW: f64 = 25.0;
const LEAST: Size = Size::new(860.0, 400.0);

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
        self.plan.get_or_init(|| Plan::new(&self.layout))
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
