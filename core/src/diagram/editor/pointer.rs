//! Clicks and drags. `reach` is how far from something a pointer may be, in the diagram's units.

use super::{Editor, Outcome, snapped};
use crate::diagram::{Change, Diagram, Item, Use};
use crate::scene::{Line, Point, Rect, Vec2};

/// A pointer that is down.
pub(super) struct Drag {
    pub start: Point,
    pub what: Dragged,
    pub has_moved: bool,
    reach: f64,
    is_shifted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dragged {
    /// The selection, by this node.
    Nodes(usize),
    /// A corner of an edge, by its index, and whether it is a new one.
    Corner(usize, usize, bool),
    Caption(Item, usize),
    /// A new edge from this node.
    NewEdge(usize),
    Frame,
    /// Nothing of the diagram, so the view may move.
    View,
}

impl Editor {
    /// A pointer goes down.
    pub fn press(&mut self, point: Point, reach: f64, is_shifted: bool) {
        (self.cursor, self.has_keyboard) = (point, false);
        let what = match (self.tool.usage, self.node_at(point, reach / 2.0)) {
            (Use::Join, Some(node)) => Dragged::NewEdge(node),
            (_, Some(node)) => Dragged::Nodes(node),
            (Use::Select, None) => self.grip(point, reach),
            _ => Dragged::View,
        };
        self.drag = Some(Drag { start: point, what, has_moved: false, reach, is_shifted });
    }

    fn grip(&self, point: Point, reach: f64) -> Dragged {
        if let Some((edge, corner)) = self.corner_at(point, reach) {
            return Dragged::Corner(edge, corner, false);
        }
        match (self.caption_at(point).filter(|it| it.2.is_placed), self.item_at(point, reach)) {
            (Some((item, index, _)), _) => Dragged::Caption(item, index),
            (None, Some(Item::Edge(edge))) => {
                Dragged::Corner(edge, self.corners_before(edge, point), true)
            }
            (None, Some(Item::Node(node))) => Dragged::Nodes(node),
            (None, None) => Dragged::Frame,
        }
    }

    pub(super) fn corner_at(&self, point: Point, reach: f64) -> Option<(usize, usize)> {
        let corner = |bends: &[Point]| bends.iter().position(|it| it.distance(point) <= reach);
        self.diagram
            .edges
            .iter()
            .zip(0..)
            .find_map(|(edge, index)| Some((index, corner(&edge.bends)?)))
    }

    /// How many of an edge's corners come before the piece that is nearest to a point.
    pub(super) fn corners_before(&self, edge: usize, point: Point) -> usize {
        let edge = &self.diagram.edges[edge];
        let [from, to] = edge.ends.map(|end| [self.diagram.nodes[end].at]);
        let points = [&from[..], &edge.bends, &to].concat();
        let distances = points
            .windows(2)
            .map(|piece| Line::through(piece.iter().copied()).nearest(point).1 as usize);
        distances.zip(0..).min().map_or(0, |it| it.1)
    }

    /// A pointer moves, down or not. Returns whether it drags the view.
    pub fn travel(&mut self, point: Point) -> bool {
        (self.cursor, self.has_keyboard) = (point, false);
        let Some(drag) = &mut self.drag else { return false };
        let starts = !drag.has_moved && point.distance(drag.start) > drag.reach * 0.7;
        drag.has_moved |= starts;
        let (what, has_moved, is_shifted) = (drag.what, drag.has_moved, drag.is_shifted);
        match what {
            Dragged::Nodes(node) if starts && !self.is_selected(Item::Node(node)) => {
                self.select(Item::Node(node), is_shifted)
            }
            Dragged::Corner(edge, ..) if starts => self.select(Item::Edge(edge), false),
            Dragged::Caption(item, _) if starts => self.select(item, false),
            _ => {}
        }
        has_moved && what == Dragged::View
    }

    /// Whether a pointer carries something, so that only the [moving](super::Layer) layer changes.
    pub fn is_dragging(&self) -> bool {
        self.drag.as_ref().is_some_and(|drag| drag.has_moved && drag.what != Dragged::View)
    }

    /// Gives up a drag, or an edge that is half drawn. Returns whether there was one.
    pub fn cancel(&mut self) -> bool {
        self.drag.take().is_some() | self.joining.take().is_some()
    }

    /// The pointer goes up.
    pub fn release(&mut self, point: Point) -> Outcome {
        self.travel(point);
        let changes = self.dragged();
        let Some(Drag { start, what, has_moved, reach, is_shifted }) = self.drag.take() else {
            return Outcome::Nothing;
        };
        match (what, self.node_at(point, reach)) {
            _ if !has_moved => self.click(start, reach, is_shifted),
            (Dragged::NewEdge(from), Some(to)) => {
                self.joining = None;
                self.join([from, to], Vec::new())
            }
            (Dragged::Frame, _) => {
                let frame = Rect::from_points(start, point);
                let is_in = |it: &Item| {
                    frame.contains(self.area(*it).center()) || is_shifted && self.is_selected(*it)
                };
                self.selection = self.diagram.items().filter(is_in).collect();
                Outcome::Nothing
            }
            _ => self.commit(changes),
        }
    }

    /// A double click opens an item, or removes a corner.
    pub fn double_click(&mut self, point: Point, reach: f64) -> Outcome {
        if matches!(self.tool.usage, Use::Touch | Use::Join)
            && self.node_at(point, reach / 2.0).is_some()
        {
            return Outcome::Nothing;
        }
        if let Some((edge, corner)) = self.corner_at(point, reach) {
            let mut bends = self.diagram.edges[edge].bends.clone();
            bends.remove(corner);
            return self.commit(vec![Change::Bend(edge, bends)]);
        }
        self.item_at(point, reach)
            .inspect(|&item| self.select(item, false))
            .map_or(Outcome::Nothing, Outcome::Open)
    }

    /// Changes that only move things. The selection follows them.
    pub(super) fn commit(&mut self, changes: Vec<Change>) -> Outcome {
        let marks = self.marks(&moved(&self.diagram, &changes));
        self.change(changes, marks)
    }

    /// What the drag would change if it ended now.
    pub(super) fn dragged(&self) -> Vec<Change> {
        let Some(drag) = self.drag.as_ref().filter(|drag| drag.has_moved) else {
            return Vec::new();
        };
        let by = self.cursor - drag.start;
        match drag.what {
            Dragged::Nodes(node) => {
                let at = self.diagram.nodes[node].at;
                self.shifted(snapped(at + by) - at)
            }
            Dragged::Corner(edge, corner, is_new) => {
                let mut bends = self.diagram.edges[edge].bends.clone();
                bends.splice(corner..corner + usize::from(!is_new), [snapped(self.cursor)]);
                vec![Change::Bend(edge, bends)]
            }
            Dragged::Caption(item, index) => {
                vec![Change::MoveCaption(
                    item,
                    index,
                    self.diagram.look(item).captions[index].at + by.round(),
                )]
            }
            _ => Vec::new(),
        }
    }

    /// Moves the selected nodes, and the edges between them.
    pub(super) fn shifted(&self, by: Vec2) -> Vec<Change> {
        let is_moved = |node: &usize| self.is_selected(Item::Node(*node)) && by != Vec2::ZERO;
        let nodes = (0..self.diagram.nodes.len()).filter(is_moved);
        let mut changes =
            Vec::from_iter(nodes.map(|node| Change::Move(node, self.diagram.nodes[node].at + by)));
        for (edge, index) in
            self.diagram.edges.iter().zip(0..).filter(|it| it.0.ends.iter().all(is_moved))
        {
            let bends: Vec<Point> = edge.bends.iter().map(|&at| at + by).collect();
            changes.extend((!bends.is_empty()).then_some(Change::Bend(index, bends)));
            let placed = edge.look.captions.iter().enumerate().filter(|it| it.1.is_placed);
            changes.extend(
                placed.map(|(at, caption)| {
                    Change::MoveCaption(Item::Edge(index), at, caption.at + by)
                }),
            );
        }
        changes
    }
}

/// A diagram after changes that only move things.
pub(super) fn moved(diagram: &Diagram, changes: &[Change]) -> Diagram {
    let mut moved = diagram.clone();
    for change in changes {
        match change {
            Change::Move(node, to) => {
                let node = &mut moved.nodes[*node];
                let by = *to - std::mem::replace(&mut node.at, *to);
                node.look.captions.iter_mut().for_each(|caption| caption.at += by);
            }
            Change::Bend(edge, bends) => moved.edges[*edge].bends.clone_from(bends),
            Change::MoveCaption(item, index, to) => moved.look_mut(*item).captions[*index].at = *to,
            _ => {}
        }
    }
    for (index, edge) in
        diagram.edges.iter().enumerate().filter(|it| !it.1.look.captions.is_empty())
    {
        let by = moved.route(&moved.edges[index]).middle() - diagram.route(edge).middle();
        moved.edges[index]
            .look
            .captions
            .iter_mut()
            .filter(|it| !it.is_placed)
            .for_each(|it| it.at += by);
    }
    moved
}
