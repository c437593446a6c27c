//! What the editor shows: the grid, the diagram, the selection and whatever is half done.

use super::pointer::{Dragged, moved};
use super::{Editor, GRID};
use crate::diagram::{Change, Diagram, Item};
use crate::scene::{Ink, Line, Point, Rect, Shape};

/// A part of the editor's picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    /// What stays as it is during a drag, and so need be painted only once.
    Still,
    /// The rest, which lies on top.
    Moving,
}

impl Editor {
    /// The shapes of a layer. `view` is the part that can be seen.
    pub fn shapes(&self, layer: Layer, view: Rect) -> Vec<Shape> {
        let changes = self.dragged();
        let preview =
            (layer == Layer::Moving && !changes.is_empty()).then(|| moved(&self.diagram, &changes));
        let diagram = preview.as_ref().unwrap_or(&self.diagram);
        let is_moving = |item: Item| {
            let is_tied = |edge: usize| {
                diagram.edges[edge].ends.iter().any(|&end| self.is_selected(Item::Node(end)))
            };
            self.is_selected(item) || matches!(item, Item::Edge(edge) if is_tied(edge))
        };
        let items: Vec<Item> =
            diagram.items().filter(|&item| is_moving(item) == (layer == Layer::Moving)).collect();
        let mut shapes = if layer == Layer::Still { grid(view) } else { self.highlights(diagram) };
        // Nodes lie on top of edges.
        shapes.extend(items.iter().rev().flat_map(|&item| diagram.shapes(item)));
        shapes.extend(items.iter().flat_map(|&item| diagram.labels(item)).map(Shape::Text));
        if layer == Layer::Moving {
            shapes.extend(self.handles(diagram, &changes));
            shapes.extend(self.half_done());
        }
        shapes
    }

    fn highlights(&self, diagram: &Diagram) -> Vec<Shape> {
        let highlight = |&item: &Item| match item {
            Item::Node(node) => diagram.nodes[node].outline(8.0, Ink::Accent, None),
            Item::Edge(edge) => {
                Shape::Stroke(diagram.route(&diagram.edges[edge]), Ink::Accent, 9.0)
            }
        };
        vec![Shape::Faded(0.3, self.selection.iter().map(highlight).collect())]
    }

    fn handles(&self, diagram: &Diagram, changes: &[Change]) -> Vec<Shape> {
        let [Item::Edge(edge)] = self.selection[..] else { return Vec::new() };
        let ink = if changes.is_empty() { Ink::Panel } else { Ink::Accent };
        diagram.edges[edge]
            .bends
            .iter()
            .map(|&at| Shape::disc(at, 4.5, ink, Some(Ink::Accent)))
            .collect()
    }

    fn half_done(&self) -> Vec<Shape> {
        let arrow = |from: usize, bends: &[Point]| {
            let line =
                Line::through([&[self.diagram.nodes[from].at][..], bends, &[self.cursor]].concat());
            let halo =
                Shape::Faded(0.3, vec![self.diagram.nodes[from].outline(8.0, Ink::Accent, None)]);
            let arrow = (line.length() > 26.0)
                .then(|| Shape::arrow(&line.part(16.0, line.length()), Ink::Accent, 2.0));
            arrow.into_iter().flatten().chain([halo]).collect()
        };
        let mut shapes = match (
            self.drag.as_ref().filter(|it| it.has_moved).map(|it| (it.what, it.start)),
            &self.joining,
        ) {
            (Some((Dragged::NewEdge(from), _)), _) => arrow(from, &[]),
            (Some((Dragged::Frame, start)), _) => {
                let area = Rect::from_points(start, self.cursor);
                vec![Shape::Faded(
                    0.2,
                    vec![Shape::Plate {
                        area,
                        radius: 0.0,
                        fill: Ink::Accent,
                        edge: Some(Ink::Text),
                    }],
                )]
            }
            (_, Some((from, bends))) => arrow(*from, bends),
            _ => Vec::new(),
        };
        for (x, y) in [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)]
            .into_iter()
            .filter(|_| self.has_keyboard)
        {
            let corner = [(20.0, 11.0), (20.0, 20.0), (11.0, 20.0)]
                .map(|it| self.cursor + (it.0 * x, it.1 * y));
            shapes.push(Shape::Stroke(Line::through(corner), Ink::Accent, 2.5));
        }
        shapes
    }
}

/// Every fourth line, or fewer from afar.
fn grid(view: Rect) -> Vec<Shape> {
    let step = 4.0 * GRID * (view.width() / (240.0 * GRID)).ceil().max(1.0);
    let lines = |from: f64, to: f64| {
        ((from / step).ceil() as i64..=(to / step) as i64).map(|it| it as f64 * step)
    };
    let upright = lines(view.x0, view.x1)
        .map(|x| Shape::bar((x, view.y0), (x, view.y1), Ink::Edge, step / 50.0));
    let level = lines(view.y0, view.y1)
        .map(|y| Shape::bar((view.x0, y), (view.x1, y), Ink::Edge, step / 50.0));
    vec![Shape::Faded(0.6, upright.chain(level).collect())]
}
