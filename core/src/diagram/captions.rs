//! Finds each caption a place that is clear of nodes, edges and other captions.

use rustc_hash::FxHashMap;

use super::{Diagram, Glow, Item};
use crate::scene::{Point, Rect, Size, Vec2};

const CELL: f64 = 64.0;
/// What it costs to cover something.
const WORDS: usize = 10_000;
/// Below a node whose own caption is still to come.
const RESERVED: usize = 1000;
const EDGE: usize = 3;
/// With more edges than this, every place is crossed by one anyway.
const MOST_EDGES: usize = 5000;
/// A cell takes note of no more edges than this.
const CROWDED: usize = 60;
/// The sides of a node, from the one that is liked best.
const SIDES: [(f64, f64); 8] = [
    (0.0, 1.0),
    (0.0, -1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
    (0.8, 0.8),
    (-0.8, 0.8),
    (0.8, -0.8),
    (-0.8, -0.8),
];

/// What is drawn already, by the cells of a grid.
#[derive(Default)]
struct Taken(FxHashMap<(usize, usize), Vec<(Rect, usize)>>);

fn cells(area: Rect) -> impl Iterator<Item = (usize, usize)> {
    let range = |from: f64, to: f64| {
        ((from / CELL).floor() as isize..=(to / CELL).floor() as isize).take(20)
    };
    range(area.x0, area.x1)
        .flat_map(move |x| range(area.y0, area.y1).map(move |y| (x as usize, y as usize)))
}

impl Taken {
    fn add(&mut self, area: Rect, cost: usize) {
        for cell in cells(area) {
            let known = self.0.entry(cell).or_default();
            known.extend((cost > EDGE || known.len() < CROWDED).then_some((area, cost)));
        }
    }

    fn release(&mut self, area: Rect) {
        for cell in cells(area) {
            self.0.entry(cell).or_default().retain(|&it| it != (area, RESERVED));
        }
    }

    fn cost(&self, area: Rect) -> usize {
        let near = cells(area)
            .filter_map(|cell| self.0.get(&cell))
            .flat_map(|all| all.iter().rev().take(2 * CROWDED));
        near.filter(|it| it.0.overlaps(area)).map(|it| it.1).sum()
    }
}

impl Diagram {
    /// Curves edges that would lie on each other, and places the captions that have no place.
    pub fn arrange(&mut self) {
        self.part_twins();
        let mut taken = Taken::default();
        let is_shown = |item: &Item| self.look(*item).glow != Glow::Hidden;
        let shown: Vec<Item> = self.items().filter(is_shown).collect();
        for &item in &shown {
            let placed = self.look(item).captions.iter().filter(|it| it.is_placed);
            placed.for_each(|caption| taken.add(caption.area(), WORDS));
            match item {
                Item::Node(node) => taken.add(self.nodes[node].area(), WORDS),
                Item::Edge(edge) if self.edges.len() <= MOST_EDGES => {
                    let route = self.route(&self.edges[edge]);
                    let dots = (0..(route.length() / 9.0) as usize)
                        .take(100)
                        .map(|it| route.at(9.0 * it as f64));
                    dots.for_each(|at| taken.add(Rect::from_center_size(at, (3.0, 3.0)), EDGE));
                }
                Item::Edge(_) => {}
            }
        }
        let blocks = shown.into_iter().map(|item| (item, self.unplaced_size(item)));
        let blocks = Vec::from_iter(blocks.filter(|it| it.1.height > 0.0));
        for &(item, block) in blocks.iter().filter(|it| matches!(it.0, Item::Node(_))) {
            taken.add(self.places_beside(item, block)[0], RESERVED);
        }
        for (item, block) in blocks {
            let places = self.places_beside(item, block);
            taken.release(places[0]);
            let mut best = (usize::MAX, Rect::ZERO);
            for (rank, area) in places.into_iter().enumerate() {
                if rank < best.0 {
                    best =
                        std::cmp::min_by_key(best, (rank + 4 * taken.cost(area), area), |it| it.0);
                }
            }
            taken.add(best.1.inflate(2.0, 0.0), WORDS);
            let mut top = best.1.y0;
            for caption in self.look_mut(item).captions.iter_mut().filter(|it| !it.is_placed) {
                caption.at = Point::new(best.1.center().x - caption.area().width() / 2.0, top);
                top += caption.area().height();
            }
        }
    }

    /// The size of an item's captions that have no place yet, one below the other.
    fn unplaced_size(&self, item: Item) -> Size {
        let free = self.look(item).captions.iter().filter(|it| !it.is_placed);
        free.map(|it| it.area().size())
            .fold(Size::ZERO, |all, it| Size::new(all.width.max(it.width), all.height + it.height))
    }

    /// Where words of some size may stand, the nearest first.
    fn places_beside(&self, item: Item, size: Size) -> Vec<Rect> {
        let beside = |at: Point, side: Vec2, gap: Size| {
            let reach = (size + gap) / 2.0;
            Rect::from_center_size(at + (side.x * reach.width, side.y * reach.height), size)
        };
        match item {
            Item::Node(node) => {
                let (at, figure) = (self.nodes[node].at, self.nodes[node].area().size());
                let around = |gap: f64| {
                    SIDES.map(|side| beside(at, side.into(), figure + Size::new(gap + 6.0, gap)))
                };
                [3.0, 14.0, 38.0].map(around).concat()
            }
            Item::Edge(edge) => {
                let route = self.route(&self.edges[edge]);
                let outwards = if self.edges[edge].bow > 0.0 { 1.0 } else { -1.0 };
                let along = |share: f64| {
                    let distance = route.length() * share;
                    let side = route.heading(distance).turn_90() * outwards;
                    let side = side / side.x.abs().max(side.y.abs());
                    [side, -side].map(|side| beside(route.at(distance), side, Size::new(12.0, 8.0)))
                };
                [0.5, 0.35, 0.65, 0.2, 0.8].map(along).concat()
            }
        }
    }
}
