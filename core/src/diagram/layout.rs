//! Positions for a net that came with none. Places are numbered first, then transitions.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use trackside_checker::Dice;
use trackside_petri::Net;

use crate::scene::{Point, Vec2};

/// A bigger net is laid out in columns, which takes linear time.
const SMALL: usize = 400;
const CELL: Vec2 = Vec2::new(104.0, 72.0);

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

pub(super) fn automatic(net: &Net) -> Vec<Point> {
    let mut neighbours = vec![Vec::new(); net.places.len() + net.transitions.len()];
    for (node, transition) in (net.places.len()..).zip(&net.transitions) {
        for arc in &transition.arcs {
            neighbours[node].push(arc.place);
            neighbours[arc.place].push(node);
        }
    }
    let points = in_columns(&neighbours);
    if points.len() > SMALL {
        return points;
    }
    let mut grid = Grid::new(CELL);
    relaxed(points, &neighbours).into_iter().map(|point| grid.claim(point)).collect()
}

/// Visits the nodes that `from` reaches and that have no distance yet, nearest first.
fn spread(neighbours: &[Vec<usize>], from: usize, distances: &mut [Option<usize>]) -> Vec<usize> {
    let (mut order, mut queue) = (Vec::new(), VecDeque::from([(from, 0)]));
    while let Some((node, distance)) = queue.pop_front() {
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
    let order = (0..count).flat_map(|node| spread(neighbours, node, &mut seen));
    for (index, node) in order.enumerate() {
        let (column, row) = (index / rows, index % rows);
        let row = if column % 2 == 0 { row } else { rows - 1 - row };
        points[node] = Point::new(column as f64 * CELL.x, row as f64 * CELL.y);
    }
    points
}

/// Moves pairs of nodes, less each round, towards their distance in the net: stress layout by
/// stochastic gradient descent.
fn relaxed(mut points: Vec<Point>, neighbours: &[Vec<usize>]) -> Vec<Point> {
    let count = points.len();
    let apart = count.isqrt() + 1;
    let mut pairs = Vec::new();
    for a in 0..count {
        let mut distances = vec![None; count];
        spread(neighbours, a, &mut distances);
        pairs.extend((0..a).map(|b| (a, b, distances[b].unwrap_or(apart) as f64)));
    }
    let longest = pairs.iter().fold(1.0, |longest, pair| pair.2.max(longest));
    // A tightly knit net needs longer arcs to have room for all its nodes.
    let arc = (1.7 * CELL.x * (count as f64).sqrt() / longest).max(CELL.x);
    let (mut rate, mut dice) = (longest * longest, Dice::new(0, 0));
    while rate > 0.05 {
        for index in 0..pairs.len() {
            let other = dice.below(index as u32 + 1) as usize;
            pairs.swap(index, other);
        }
        for &(a, b, steps) in &pairs {
            let between = points[b] - points[a];
            let length = between.length().max(1.0);
            let pull =
                between * ((rate / (steps * steps)).min(1.0) * (0.5 - 0.5 * arc * steps / length));
            points[a] += pull;
            points[b] -= pull;
        }
        rate *= 0.7;
    }
    lying_down(&points)
}

/// Turned so that the longest extent is across the screen.
fn lying_down(points: &[Point]) -> Vec<Point> {
    let pairs = points.iter().flat_map(|&a| points.iter().map(move |&b| b - a));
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
