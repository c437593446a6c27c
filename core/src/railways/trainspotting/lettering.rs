//! Finds room for the names of sections and for the speed boards, so that none overlap.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Layout;
use super::grid::{FONT, Grid, PITCH};
use super::hazards::{Guard, Hazard};
use super::rail::{Cell, Place, Rail, Side};
use crate::scene::{Ink, Label, Line, Point, Rect, Shape, Vec2};

/// The radius of a sensor's disc.
pub(super) const SENSOR: f64 = 13.5;
/// Half the width of a train.
const LOADING_GAUGE: f64 = 11.0;

/// A section with fewer level cells is named beside its rails.
const SHORT: usize = 4;

/// The only rails on which there is room to write.
const LEVEL: Rail = Rail::Plain([Side::Left, Side::Right]);

/// A sign beside a sensor, with the top speed for one direction.
pub(super) struct Board {
    pub label: Label,
    pub foot: Point,
    pub is_tightest: bool,
}

pub(super) struct Lettering {
    /// Each with its section.
    pub names: Vec<(Label, usize)>,
    pub boards: Vec<Board>,
}

/// The plate behind a label.
pub(super) fn plate(label: &Label) -> Rect {
    label.bounds().inflate(2.5, 1.5)
}

/// Areas that are taken, filed by square so that a big map stays quick.
#[derive(Default)]
struct Taken(FxHashMap<(i32, i32), Vec<Rect>>);

impl Taken {
    fn squares(area: Rect) -> impl Iterator<Item = (i32, i32)> {
        let span = |from: f64, to: f64| (from / PITCH) as i32..=(to / PITCH) as i32;
        span(area.x0, area.x1).flat_map(move |x| span(area.y0, area.y1).map(move |y| (x, y)))
    }

    fn add(&mut self, area: Rect) {
        Self::squares(area).for_each(|square| self.0.entry(square).or_default().push(area));
    }

    fn is_free(&self, area: Rect) -> bool {
        let mut near = Self::squares(area).filter_map(|square| self.0.get(&square)).flatten();
        near.all(|other| !other.overlaps(area))
    }
}

struct Sheet {
    field: Rect,
    /// What nothing may cover.
    fixtures: Taken,
    /// What only a label that belongs on the rails may cover.
    rails: Taken,
}

impl Sheet {
    /// Puts a label on the first spot that has room. A spot says whether it is on the rails.
    fn put(
        &mut self,
        label: Label,
        mut spots: impl Iterator<Item = (Point, bool)>,
    ) -> Option<Label> {
        let area = |at: Point| plate(&label) + (at - label.at);
        let (at, _) = spots.find(|&(at, is_on_rails)| {
            self.field.contains_rect(area(at))
                && self.fixtures.is_free(area(at))
                && (is_on_rails || self.rails.is_free(area(at)))
        })?;
        self.fixtures.add(area(at).inflate(1.0, 0.0));
        Some(Label { at, ..label })
    }
}

impl Lettering {
    pub fn new(layout: &Layout, grid: Grid, field: Rect, rails: &[(Line, usize)]) -> Self {
        let map = &layout.map;
        let mut sheet = Sheet { field, fixtures: Taken::default(), rails: Taken::default() };
        for (line, _) in rails {
            let stroke = Shape::Stroke(line.clone(), Ink::Track, 2.0 * LOADING_GAUGE);
            sheet.rails.add(stroke.bounds());
        }
        map.stations.iter().for_each(|&cell| sheet.fixtures.add(grid.platform(cell)));
        for cell in map.cells().filter(|&cell| map.has_sensor(cell) || !map.rail(cell).is_plain()) {
            let width = if map.has_sensor(cell) { 2.0 * SENSOR } else { PITCH - 14.0 };
            sheet.fixtures.add(Rect::from_center_size(grid.on_rail(map, cell), (width, width)));
        }
        let boards = boards(layout, grid, &mut sheet);
        Self { names: names(layout, grid, &mut sheet), boards }
    }
}

/// Spots around a point for a label, nearest first.
fn around(centre: Point, label: &Label) -> impl Iterator<Item = (Point, bool)> + Clone + use<> {
    let reach = plate(label).size().to_vec2() / 2.0 + Vec2::splat(SENSOR + 1.0);
    let ways = [(0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1)];
    [0.0, 5.0, 12.0, 22.0, 44.0].into_iter().flat_map(move |further| {
        ways.map(|(x, y)| {
            let (x, y) = (f64::from(x) * (reach.x + further), f64::from(y) * (reach.y + further));
            (centre + Vec2::new(x, y), false)
        })
    })
}

fn boards(layout: &Layout, grid: Grid, sheet: &mut Sheet) -> Vec<Board> {
    // A sensor that guards several hazards shows the lowest of their speeds.
    let guarded =
        layout.hazards.iter().filter_map(|hazard| Some((hazard.top_speed?, hazard.guard?, hazard)));
    let mut lowest = Vec::from_iter(guarded);
    lowest.sort_by_key(|(speed, guard, _)| (*speed, guard.sensor, guard.place.side as usize));
    let mut signed = FxHashSet::default();
    let board = |(speed, Guard { place, .. }, hazard): (u8, Guard, &Hazard)| {
        signed.insert(place).then_some(())?;
        let text = match ["↑", "→", "↓", "←"]
            [(place.side as usize + usize::from(grid.is_turned)) % 4]
        {
            "←" => format!("←{speed}"),
            arrow => format!("{speed}{arrow}"),
        };
        let foot = grid.on_rail(&layout.map, place.cell);
        let label = Label::remark(text, foot).sized(FONT);
        // On the rails, a board cannot be taken for that of a sensor on the next track.
        let reach = label.clone().pushed(grid.unit(place.side), SENSOR + 4.0).at - foot;
        let is_level = |cell| layout.map.rail(cell) == LEVEL;
        let on_rails = [(place.side.opposite(), foot - reach), (place.side, foot + reach)];
        let on_rails = on_rails.into_iter().filter_map(|(side, at)| {
            (is_level(place.cell) && is_level(place.cell.beside(side))).then_some((at, true))
        });
        let spots = on_rails.chain(around(foot, &label));
        Some(Board { label: sheet.put(label, spots)?, foot, is_tightest: hazard.is_tightest })
    };
    lowest.into_iter().filter_map(board).collect()
}

fn names(layout: &Layout, grid: Grid, sheet: &mut Sheet) -> Vec<(Label, usize)> {
    let Layout { map, sections, .. } = layout;
    let mut cells: Vec<Vec<Cell>> = vec![Vec::new(); sections.names.len()];
    for cell in map.cells() {
        cells[sections.guard(map, Place { cell, side: Side::Up })].push(cell);
    }
    let name = |(section, cells): (usize, Vec<Cell>)| {
        let sum: Vec2 = cells.iter().map(|&cell| grid.centre(cell).to_vec2()).sum();
        let middle = (sum / cells.len() as f64).to_point();
        let mut cells = Vec::from_iter(cells);
        cells.sort_by_key(|&cell| grid.centre(cell).distance(middle) as usize);

        let label = Label::name(&sections.names[section], Point::ZERO).sized(FONT);
        // On a turned map a name lies across its rails, and a bold one would reach the next.
        let label = Label { bold: !grid.is_turned, ..label };
        let is_level = |cell: &&Cell| map.rail(**cell) == LEVEL;
        let on_rails = cells.iter().filter(is_level).flat_map(|&cell| {
            [0.0, -10.0, 10.0]
                .map(|shift| (grid.centre(cell) + grid.unit(Side::Right) * shift, true))
        });
        let beside = cells.iter().flat_map(|&cell| around(grid.centre(cell), &label));
        // A train that stands in a short section would hide a name on its rails.
        let is_short = cells.iter().filter(is_level).count() < SHORT;
        let first = beside.clone().filter(|_| is_short);
        // Between the rails of a turned map, a long name may have to lie across some.
        let last = beside.clone().filter(|_| grid.is_turned).map(|(at, _)| (at, true));
        let spots = first.chain(on_rails).chain(beside).chain(last);
        Some((sheet.put(label.clone(), spots)?, section))
    };
    cells.into_iter().enumerate().filter_map(name).collect()
}
