//! Positions for nodes that came with none: stress layout by stochastic gradient descent, with
//! pivots for a big diagram, and layers for a graph of states.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use trackside_checker::Dice;

use super::{Diagram, Edge};
use crate::scene::{Point, Vec2};

/// A bigger diagram is laid out in columns, which takes linear time.
const MOST_NODES: usize = 2500;
const MOST_EDGES: usize = 40_000;
/// Up to here, every two nodes are compared. In a bigger one, each is compared with its nearest
/// nodes and with some that lie far apart.
const SMALL: usize = 200;
const NEAREST: usize = 20;
const PIVOTS: usize = 40;
const CELL: Vec2 = Vec2::new(100.0, 80.0);

/// Hands out cells of a grid, so that no two nodes overlap.
pub(crate) struct Grid {
    cell: Vec2,
    taken: FxHashSet<(i64, i64)>,
}

impl Grid {
    pub fn new(cell: Vec2) -> Self {
        Self { cell, taken: FxHashSet::default() }
    }

    /// Takes the cells with these centres.
    pub fn reserve(&mut self, centres: impl IntoIterator<Item = Point>) {
        for centre in centres {
            self.taken.insert(self.cell_at(centre));
        }
    }

    fn cell_at(&self, point: Point) -> (i64, i64) {
        ((point.x / self.cell.x).round() as i64, (point.y / self.cell.y).round() as i64)
    }

    /// Takes the free cell nearest a point, and gives its centre.
    pub fn claim(&mut self, wish: Point) -> Point {
        let cell = self.cell;
        let centre = |(x, y): (i64, i64)| Point::new(x as f64 * cell.x, y as f64 * cell.y);
        let (x, y) = self.cell_at(wish);
        let mut reach = 0;
        loop {
            let sides =
                (-reach..=reach).flat_map(|n| [(n, -reach), (n, reach), (-reach, n), (reach, n)]);
            let free = sides.map(|(dx, dy)| (x + dx, y + dy)).filter(|at| !self.taken.contains(at));
            if let Some(at) = free.min_by_key(|&at| centre(at).distance(wish) as i64) {
                self.taken.insert(at);
                return centre(at);
            }
            reach += 1;
        }
    }
}

/// A position for each node, in a cell of a grid that has room for it and its captions.
pub(crate) fn automatic(diagram: &Diagram) -> Vec<Point> {
    let (count, edges) = (diagram.nodes.len(), &diagram.edges);
    let captions = diagram.nodes.iter().flat_map(|node| &node.look.captions);
    let stretch =
        captions.map(|it| (it.area().width() + 16.0) / CELL.x).fold(1.0, f64::max).min(2.0);
    let points = in_cells(count, edges);
    points.into_iter().map(|at| Point::new((at.x * stretch).round(), at.y)).collect()
}

fn in_cells(count: usize, edges: &[Edge]) -> Vec<Point> {
    let mut neighbours = vec![Vec::new(); count];
    for [from, to] in edges.iter().map(|edge| edge.ends) {
        neighbours[from].push(to);
        neighbours[to].push(from);
    }
    let points = in_columns(&neighbours);
    if count > MOST_NODES || edges.len() > MOST_EDGES {
        return points;
    }
    let mut grid = Grid::new(CELL);
    relaxed(points, &neighbours).into_iter().map(|point| grid.claim(point)).collect()
}

/// Columns from left to right, each centred. `depths` gives each node's column, and does not fall.
pub(crate) fn in_layers(depths: &[usize], cell: Vec2) -> Vec<Point> {
    let column = |same: &[usize]| {
        let (x, count) = (same[0] as f64 * cell.x, same.len());
        (0..count).map(move |row| Point::new(x, (row as f64 - count as f64 / 2.0) * cell.y))
    };
    depths.chunk_by(|a, b| a == b).flat_map(column).collect()
}

/// Visits at `most` the nodes that `from` reaches and that have no distance yet, nearest first.
fn spread(
    neighbours: &[Vec<usize>],
    from: usize,
    most: usize,
    distances: &mut [Option<usize>],
) -> Vec<usize> {
    let (mut order, mut queue) = (Vec::new(), VecDeque::from([(from, 0)]));
    while let Some((node, distance)) = queue.pop_front().filter(|_| order.len() < most) {
        if distances[node].is_none() {
            distances[node] = Some(distance);
            order.push(node);
            queue.extend(neighbours[node].iter().map(|&next| (next, distance + 1)));
        }
    }
    order
}

/// Neighbours come close together in breadth-first order, which snakes through the columns.
fn in_columns(neighbours: &[Vec<usize>]) -> Vec<Point> {
    let (count, mut seen) = (neighbours.len(), vec![None; neighbours.len()]);
    let (rows, mut points) = (count.isqrt().max(1), vec![Point::ZERO; count]);
    let order = (0..count).flat_map(|node| spread(neighbours, node, count, &mut seen));
    for (index, node) in order.enumerate() {
        let (column, row) = (index / rows, index % rows);
        let row = if column % 2 == 0 { row } else { rows - 1 - row };
        points[node] = Point::new(column as f64 * CELL.x, row as f64 * CELL.y);
    }
    points
}

/// Two nodes, their distance in steps, and how much the second gives way.
type Pair = (usize, usize, f64, f64);

fn pairs(neighbours: &[Vec<usize>]) -> Vec<Pair> {
    let (count, mut pairs) = (neighbours.len(), Vec::new());
    let distances = |from, most| {
        let mut distances = vec![None; count];
        (spread(neighbours, from, most, &mut distances), distances)
    };
    let (mut to_pivots, apart) = (vec![usize::MAX; count], count.isqrt() + 1);
    for round in 0..if count <= SMALL { count } else { PIVOTS } {
        let pivot = if count <= SMALL {
            round
        } else {
            (0..count).max_by_key(|&it| to_pivots[it]).unwrap_or(0)
        };
        for (node, steps) in distances(pivot, count).1.into_iter().enumerate() {
            let steps = steps.unwrap_or(apart);
            to_pivots[node] = steps.min(to_pivots[node]);
            match count <= SMALL {
                true => pairs.extend((node < pivot).then_some((node, pivot, steps as f64, 1.0))),
                false => pairs.extend((node != pivot).then_some((node, pivot, steps as f64, 0.05))),
            }
        }
    }
    for node in (0..count).filter(|_| count > SMALL) {
        let (near, steps) = distances(node, NEAREST);
        pairs.extend(
            near[1..].iter().filter_map(|&other| Some((node, other, steps[other]? as f64, 1.0))),
        );
    }
    pairs
}

/// Moves pairs of nodes, less each round, towards their distance in the diagram.
fn relaxed(mut points: Vec<Point>, neighbours: &[Vec<usize>]) -> Vec<Point> {
    let (count, mut pairs) = (points.len(), pairs(neighbours));
    let longest = pairs.iter().fold(1.0, |longest, pair| pair.2.max(longest));
    // A tightly knit diagram needs longer arcs to have room for all its nodes.
    let arc = (1.7 * CELL.x * (count as f64).sqrt() / longest).max(CELL.x);
    let (mut rate, mut dice) = (longest * longest, Dice::new(0, 0));
    while rate > 0.05 {
        for index in 0..pairs.len() {
            let other = dice.below(index as u32 + 1) as usize;
            pairs.swap(index, other);
        }
        for &(a, b, steps, gives_way) in &pairs {
            let between = points[b] - points[a];
            let length = between.length().max(1.0);
            let pull =
                between * ((rate / (steps * steps)).min(1.0) * (0.5 - 0.5 * arc * steps / length));
            points[a] += pull;
            points[b] -= pull * gives_way;
        }
        rate *= 0.7;
    }
    lying_down(&points)
}

/// Turned so that the longest extent is across the screen.
fn lying_down(points: &[Point]) -> Vec<Point> {
    let some = points.iter().step_by(points.len() / SMALL + 1);
    let pairs = some.flat_map(|&a| points.iter().map(move |&b| b - a));
    let Some(axis) =
        pairs.max_by_key(|span| span.length() as i64).filter(|span| span.length() > 0.0)
    else {
        return points.to_vec();
    };
    let axis = axis.normalize();
    let turn =
        |point: &Point| Point::new(point.to_vec2().dot(axis), 0.75 * axis.cross(point.to_vec2()));
    points.iter().map(turn).collect()
}
