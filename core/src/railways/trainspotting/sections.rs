//! Divides a map into the sections that have a semaphore each: roads and crossings.

use strum::VariantArray;

use super::COURSE_MAP;
use super::map::Map;
use super::rail::{Cell, Hand, Place, Rail, Side};

/// The exercise's names, each with a cell of its section on the course's layout.
const COURSE_NAMES: [(&str, u8, u8); 9] = [
    ("North A", 10, 3),
    ("North B", 10, 5),
    ("Intersection", 8, 7),
    ("East", 19, 8),
    ("Middle A", 10, 9),
    ("Middle B", 10, 10),
    ("West", 1, 10),
    ("South A", 10, 11),
    ("South B", 10, 13),
];

/// The sections of a map, numbered from 0. A road runs from switch to switch, through any
/// crossings. A switch belongs to the road on its shared side.
#[derive(Debug)]
pub(super) struct Sections {
    /// For each tile, its road up and down, and its road across. They differ only on a crossing.
    roads: Vec<[u32; 2]>,
    /// For each tile, the section of its crossing.
    crossings: Vec<Option<u32>>,
    pub names: Vec<String>,
}

const UNDECIDED: u32 = u32::MAX;

impl Sections {
    pub fn new(map: &Map) -> Self {
        let (roads, crossings) =
            (vec![[UNDECIDED; 2]; map.tiles.len()], vec![None; map.tiles.len()]);
        let mut sections = Self { roads, crossings, names: Vec::new() };
        for place in map.places() {
            if sections.road(map, place) == UNDECIDED as usize {
                sections.lay_road(map, place);
            }
        }
        let crossings = map.cells().filter(|&cell| map.rail(cell) == Rail::Crossing);
        for (number, cell) in (1..).zip(crossings) {
            sections.crossings[map.index(cell)] = Some(sections.names.len() as u32);
            sections.names.push(format!("Crossing {number}"));
        }
        if has_course_layout(map) {
            for (name, x, y) in COURSE_NAMES {
                let section = sections.guard(map, Place { cell: Cell { x, y }, side: Side::Up });
                name.clone_into(&mut sections.names[section]);
            }
        }
        sections
    }

    fn lay_road(&mut self, map: &Map, first: Place) {
        let road = self.names.len() as u32;
        self.names.push(format!("Road {}", road + 1));
        let is_branch = |place: Place| map.rail(place.cell).hand_for(place.side).is_some();
        let mut waiting = vec![first];
        while let Some(place) = waiting.pop() {
            let (rail, roads) = (map.rail(place.cell), &mut self.roads[map.index(place.cell)]);
            if std::mem::replace(&mut roads[axis(place)], road) == road {
                continue;
            }
            if rail != Rail::Crossing {
                *roads = [road; 2];
            }
            let ends = [place, Place { side: rail.through(place.side, || Hand::Left), ..place }];
            let goes_on = |end: &Place| {
                [*end, end.across()].into_iter().all(|end| map.is_open(end) && !is_branch(end))
            };
            waiting.extend(ends.into_iter().filter(goes_on).map(Place::across));
        }
    }

    /// The road of a place that has rails.
    #[inline]
    pub fn road(&self, map: &Map, place: Place) -> usize {
        self.roads[map.index(place.cell)][axis(place)] as usize
    }

    #[inline]
    pub fn crossing(&self, map: &Map, cell: Cell) -> Option<usize> {
        self.crossings[map.index(cell)].map(|section| section as usize)
    }

    /// The section that keeps other trains from a place: its crossing, or else its road.
    pub fn guard(&self, map: &Map, place: Place) -> usize {
        self.crossing(map, place.cell).unwrap_or_else(|| self.road(map, place))
    }
}

fn axis(place: Place) -> usize {
    place.side as usize % 2
}

fn has_course_layout(map: &Map) -> bool {
    let rails = |map: &Map| map.cells().map(|cell| (cell, map.rail(cell))).collect::<Vec<_>>();
    Map::parse(COURSE_MAP).is_ok_and(|(course, _)| rails(&course) == rails(map))
}

impl Map {
    /// Every side of every cell that rails reach.
    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        let sides = |cell| Side::VARIANTS.iter().map(move |&side| Place { cell, side });
        self.cells().flat_map(sides).filter(|&place| self.is_open(place))
    }
}
