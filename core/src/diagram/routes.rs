//! How an edge runs from one figure to another.

use rustc_hash::FxHashMap;

use super::{Diagram, Edge, Figure, Glow, Node};
use crate::scene::{Line, Point, Vec2};

/// The distance between the middles of two edges that join the same nodes.
const APART: f64 = 36.0;

impl Diagram {
    /// Curves straight edges apart where they would lie on each other.
    pub(super) fn part_twins(&mut self) {
        let is_straight =
            |edge: &&mut Edge| edge.bends.is_empty() && edge.look.glow != Glow::Hidden;
        let pair = |edge: &Edge| (edge.ends[0].min(edge.ends[1]), edge.ends[0].max(edge.ends[1]));
        let mut twins = FxHashMap::<(usize, usize), usize>::default();
        for edge in self.edges.iter_mut().filter(is_straight) {
            edge.bow =
                (*twins.entry(pair(edge)).and_modify(|count| *count += 1).or_insert(1) - 1) as f64;
        }
        for edge in self.edges.iter_mut().filter(is_straight).filter(|it| it.ends[0] != it.ends[1])
        {
            let side = if edge.ends[0] < edge.ends[1] { -APART } else { APART };
            edge.bow = side * (edge.bow - (twins[&pair(edge)] - 1) as f64 / 2.0);
        }
    }

    /// Its author's corners, or those that a loop or a curve needs.
    pub(super) fn corners(&self, edge: &Edge) -> Vec<Point> {
        let [from, to] = edge.ends.map(|end| self.nodes[end].at);
        match edge.bow {
            _ if !edge.bends.is_empty() => edge.bends.clone(),
            turns if from == to => {
                let outwards = |angle: f64| {
                    from + Vec2::from_angle(angle + 1.57 * turns) * (56.0 + 4.0 * turns)
                };
                vec![outwards(-2.05), outwards(-1.09)]
            }
            0.0 => Vec::new(),
            bow => vec![from.midpoint(to) + (to - from).normalize().turn_90() * bow],
        }
    }

    /// From the rim of its source to the rim of its target.
    pub(super) fn route(&self, edge: &Edge) -> Line {
        let ([from, to], corners) = (edge.ends.map(|end| &self.nodes[end]), self.corners(edge));
        let start = from.rim(corners.first().copied().unwrap_or(to.at));
        let end = to.rim(corners.last().copied().unwrap_or(from.at));
        let line = Line::through([&[start][..], &corners, &[end]].concat());
        match line.0.len() {
            0 | 1 => Line(vec![start, start + (1.0, 0.0)]),
            2 => line,
            _ => line.rounded(if edge.bends.is_empty() { f64::INFINITY } else { 12.0 }),
        }
    }
}

impl Node {
    /// Where a line towards a point leaves its figure.
    fn rim(&self, towards: Point) -> Point {
        let half = self.area().size() / 2.0;
        let way =
            if towards == self.at { Vec2::new(1.0, 0.0) } else { (towards - self.at).normalize() };
        let reach = match self.figure {
            Figure::Place(_) | Figure::Location(..) => half.width,
            _ => (half.width / way.x.abs()).min(half.height / way.y.abs()),
        };
        self.at + way * (reach + 1.5)
    }
}
