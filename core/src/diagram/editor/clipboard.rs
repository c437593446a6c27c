//! Copy and paste, within a sheet or from one to another.

use super::{Editor, GRID, Mark, Outcome};
use crate::diagram::{Change, Drawable, Field, Item};
use crate::scene::{Point, Rect, Vec2};

/// Some nodes with the edges between them, whose ends are indices into these nodes.
#[derive(Default)]
pub(super) struct Clipboard {
    nodes: Vec<(&'static str, Point, Vec<Field>)>,
    edges: Vec<([usize; 2], Vec<Point>, Vec<Field>)>,
    area: Rect,
}

impl Editor {
    /// Whether anything has been copied.
    pub fn can_paste(&self) -> bool {
        !self.clipboard.nodes.is_empty()
    }

    pub(super) fn copy(&mut self, design: &dyn Drawable, sheet: usize) {
        let copied =
            &self.selection[..self.selection.partition_point(|it| matches!(it, Item::Node(_)))];
        let Some(area) = copied.iter().map(|&it| self.area(it)).reduce(|a, b| a.union(b)) else {
            return;
        };
        let mut clipboard = Clipboard { area, ..Clipboard::default() };
        let index = |node| copied.binary_search(&Item::Node(node)).ok();
        for (at, node) in self.diagram.nodes.iter().enumerate().filter(|it| index(it.0).is_some()) {
            clipboard.nodes.push((
                node.figure.kind(),
                node.at,
                design.fields(sheet, Item::Node(at)),
            ));
        }
        for (at, edge) in self.diagram.edges.iter().enumerate() {
            if let [Some(from), Some(to)] = edge.ends.map(index) {
                clipboard.edges.push((
                    [from, to],
                    edge.bends.clone(),
                    design.fields(sheet, Item::Edge(at)),
                ));
            }
        }
        self.clipboard = clipboard;
    }

    /// The copy goes below its original or beside it, at the first distance at which it covers no node.
    pub(super) fn paste(&mut self) -> Outcome {
        let Clipboard { nodes, edges, area } = &self.clipboard;
        let is_wide = area.width() > area.height();
        let way = if is_wide { Vec2::new(0.0, GRID) } else { Vec2::new(GRID, 0.0) };
        let is_clear = |by: &Vec2| {
            let room = (*area + *by).inflate(4.0 * GRID, 4.0 * GRID);
            self.diagram.nodes.iter().all(|node| !room.overlaps(node.area()))
        };
        let by = (0..1000).map(|lines| way * f64::from(lines)).find(is_clear).unwrap_or(way);
        let first = self.diagram.nodes.len();
        let marks = nodes.iter().map(|it| Mark(it.1 + by, None)).collect();
        let nodes =
            nodes.iter().map(|(kind, at, fields)| Change::AddNode(kind, *at + by, fields.clone()));
        let edges = edges.iter().map(|(ends, bends, fields)| {
            Change::AddEdge(
                ends.map(|end| first + end),
                bends.iter().map(|&at| at + by).collect(),
                fields.clone(),
            )
        });
        let changes = nodes.chain(edges).collect();
        self.cursor = area.center() + by;
        self.change(changes, marks)
    }
}
