//! The editor, without a screen: it takes pointers and keys, and gives changes and shapes.

mod clipboard;
mod keys;
mod overlay;
mod pointer;

use self::clipboard::Clipboard;
pub use self::keys::Key;
pub use self::overlay::Layer;
use self::pointer::Drag;
use super::changes::{Change, Item, Tool, Use};
use super::{Caption, Diagram, Figure, LETTERED};
use crate::scene::{Point, Rect};

/// Nodes and corners snap to this grid.
const GRID: f64 = 10.0;
/// Nodes that are closer than this are drawn spread out.
const CRAMPED: f64 = 36.0;

/// What is selected and what is half done on one sheet.
pub struct Editor {
    diagram: Diagram,
    /// The editor's units for one of the author's. It is fixed, so that an edit moves nothing else.
    spread: Option<f64>,
    tool: Tool,
    /// In order.
    selection: Vec<Item>,
    /// Where the selected nodes and the ends of the selected edges are expected after a change.
    expected: Option<Vec<Mark>>,
    drag: Option<Drag>,
    /// The source and the corners of an edge that is drawn click by click.
    joining: Option<(usize, Vec<Point>)>,
    /// Where the pointer is, or the keyboard's cursor.
    cursor: Point,
    has_keyboard: bool,
    clipboard: Clipboard,
}

/// Finds an item again when indices have changed: its ends, and its number among its twins.
#[derive(Clone, Copy)]
struct Mark(Point, Option<(Point, usize)>);

/// What comes of a gesture or a key.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outcome {
    /// At most the picture has changed.
    Nothing,
    /// The design is to be changed.
    Change(Vec<Change>),
    /// The fields of this item are to be shown.
    Open(Item),
}

impl Default for Editor {
    fn default() -> Self {
        Self {
            diagram: Diagram::default(),
            spread: None,
            tool: Tool::SELECT,
            selection: Vec::new(),
            expected: None,
            drag: None,
            joining: None,
            cursor: Point::ZERO,
            has_keyboard: false,
            clipboard: Clipboard::default(),
        }
    }
}

fn snapped(point: Point) -> Point {
    ((point.to_vec2() / GRID).round() * GRID).to_point()
}

impl Editor {
    /// Shows a sheet as it is now. What was selected stays so, if it is still there.
    pub fn show(&mut self, mut diagram: Diagram) {
        let marks = self.expected.take().unwrap_or_else(|| self.marks(&self.diagram));
        let spread = *self.spread.get_or_insert_with(|| {
            let has_places =
                diagram.items().any(|it| diagram.look(it).captions.iter().any(|it| it.is_placed));
            match diagram.gap() {
                _ if has_places => LETTERED,
                gap if gap < CRAMPED => (2.0 * CRAMPED / gap).ceil(),
                _ => 1.0,
            }
        });
        diagram.transform(&|at| (at.to_vec2() * spread).to_point());
        diagram.arrange();
        if (diagram.nodes.len(), diagram.edges.len())
            != (self.diagram.nodes.len(), self.diagram.edges.len())
        {
            (self.drag, self.joining) = (None, None);
        }
        self.diagram = diagram;
        self.selection = marks.into_iter().filter_map(|mark| self.find(mark)).collect();
        self.selection.sort_unstable();
    }

    /// Shows another sheet. The tool and the clipboard stay.
    pub fn turn_to(&mut self, diagram: Diagram) {
        *self = Self {
            tool: self.tool,
            clipboard: std::mem::take(&mut self.clipboard),
            ..Self::default()
        };
        self.show(diagram);
    }

    /// The sheet, in the editor's units.
    pub fn diagram(&self) -> &Diagram {
        &self.diagram
    }

    /// The tool in hand.
    pub fn tool(&self) -> Tool {
        self.tool
    }

    /// Takes another tool.
    pub fn take(&mut self, tool: Tool) {
        (self.tool, self.joining, self.drag) = (tool, None, None);
    }

    /// What is selected.
    pub fn selection(&self) -> &[Item] {
        &self.selection
    }

    /// Where the pointer is, or the keyboard's cursor.
    pub fn cursor(&self) -> Point {
        self.cursor
    }

    /// The room that an item takes, or the middle of an edge.
    pub fn area(&self, item: Item) -> Rect {
        match item {
            Item::Node(node) => self.diagram.nodes[node].area(),
            Item::Edge(edge) => Rect::from_center_size(
                self.diagram.route(&self.diagram.edges[edge]).middle(),
                (8.0, 8.0),
            ),
        }
    }

    /// What is under the cursor and what is selected, for a screen reader.
    pub fn status(&self) -> String {
        let name = |item| &self.diagram.look(item).name;
        let here = self.item_at(self.cursor, 4.0).map_or("Nothing", |item| name(item));
        let doing = match (&self.joining, &self.selection[..]) {
            (Some((from, _)), _) => format!(" Joining from {}.", name(Item::Node(*from))),
            (_, []) => String::new(),
            (_, [item]) => format!(" {} is selected.", name(*item)),
            (_, several) => format!(" {} are selected.", several.len()),
        };
        format!("{here} at {}, {}.{doing}", self.cursor.x.round(), self.cursor.y.round())
    }

    fn node_at(&self, point: Point, reach: f64) -> Option<usize> {
        let nodes = self.diagram.nodes.iter().enumerate();
        let near = nodes.filter(|(_, node)| node.area().inflate(reach, reach).contains(point));
        near.min_by_key(|(_, node)| node.at.distance(point) as usize).map(|it| it.0)
    }

    fn caption_at(&self, point: Point) -> Option<(Item, usize, &Caption)> {
        let captions = |item| {
            self.diagram.look(item).captions.iter().enumerate().map(move |(at, it)| (item, at, it))
        };
        self.diagram.items().flat_map(captions).find(|it| it.2.area().contains(point))
    }

    fn item_at(&self, point: Point, reach: f64) -> Option<Item> {
        let distance = |edge| (self.diagram.route(edge).nearest(point).1 * 10.0) as usize;
        let edge = || {
            let nearest = self.diagram.edges.iter().map(distance).zip(0..).min();
            nearest.filter(|it| it.0 as f64 <= 10.0 * reach).map(|it| Item::Edge(it.1))
        };
        self.node_at(point, reach / 2.0)
            .map(Item::Node)
            .or_else(edge)
            .or_else(|| Some(self.caption_at(point)?.0))
    }

    fn select(&mut self, item: Item, toggles: bool) {
        match self.selection.binary_search(&item) {
            Ok(at) if toggles => _ = self.selection.remove(at),
            Err(at) if toggles => self.selection.insert(at, item),
            _ => self.selection = vec![item],
        }
    }

    fn is_selected(&self, item: Item) -> bool {
        self.selection.binary_search(&item).is_ok()
    }

    /// Where the selection is in a diagram that has the same indices.
    fn marks(&self, diagram: &Diagram) -> Vec<Mark> {
        let mark = |&item: &Item| match item {
            Item::Node(node) => Mark(diagram.nodes[node].at, None),
            Item::Edge(edge) => {
                let ends @ [from, to] = diagram.edges[edge].ends;
                let twins = diagram.edges[..edge].iter().filter(|it| it.ends == ends).count();
                Mark(diagram.nodes[from].at, Some((diagram.nodes[to].at, twins)))
            }
        };
        self.selection.iter().map(mark).collect()
    }

    fn find(&self, Mark(start, end): Mark) -> Option<Item> {
        let is_at = |node: usize, at: Point| self.diagram.nodes[node].at.distance(at) < 1.0;
        let Some((end, twins)) = end else {
            return (0..self.diagram.nodes.len()).rfind(|&node| is_at(node, start)).map(Item::Node);
        };
        let edges = self
            .diagram
            .edges
            .iter()
            .zip(0..)
            .filter(|it| is_at(it.0.ends[0], start) && is_at(it.0.ends[1], end));
        edges.take(twins.saturating_add(1)).last().map(|it| Item::Edge(it.1))
    }

    /// Changes in the author's units. Afterwards, what `selected` marks is selected.
    fn change(&mut self, mut changes: Vec<Change>, selected: Vec<Mark>) -> Outcome {
        let spread = self.spread.unwrap_or(1.0);
        for change in &mut changes {
            let points = match change {
                Change::AddNode(_, at, _) | Change::Move(_, at) | Change::MoveCaption(_, _, at) => {
                    std::slice::from_mut(at)
                }
                Change::AddEdge(_, bends, _) | Change::Bend(_, bends) => bends,
                _ => &mut [],
            };
            points
                .iter_mut()
                .for_each(|at| *at = ((at.to_vec2() * 100.0 / spread).round() / 100.0).to_point());
        }
        if changes.is_empty() {
            return Outcome::Nothing;
        }
        self.expected = Some(selected);
        Outcome::Change(changes)
    }

    /// What the tool in hand does at a point.
    fn click(&mut self, point: Point, reach: f64, is_shifted: bool) -> Outcome {
        match (self.tool.usage, self.node_at(point, reach / 2.0)) {
            (Use::Add, None) => {
                let at = snapped(point);
                self.change(
                    vec![Change::AddNode(self.tool.name, at, Vec::new())],
                    vec![Mark(at, None)],
                )
            }
            (Use::Touch, Some(node)) => {
                self.change(vec![Change::Touch(node, is_shifted)], Vec::new())
            }
            (Use::Join, Some(node)) => match self.joining.take() {
                Some((from, bends)) => self.join([from, node], bends),
                None => {
                    self.joining = Some((node, Vec::new()));
                    Outcome::Nothing
                }
            },
            (Use::Join, None) if self.joining.is_some() => {
                self.joining.iter_mut().for_each(|it| it.1.push(snapped(point)));
                Outcome::Nothing
            }
            _ => {
                match self.item_at(point, reach) {
                    Some(item) => self.select(item, is_shifted),
                    None => self.selection.retain(|_| is_shifted),
                }
                Outcome::Nothing
            }
        }
    }

    fn join(&mut self, ends: [usize; 2], bends: Vec<Point>) -> Outcome {
        let [from, to] = ends.map(|end| self.diagram.nodes[end].at);
        self.change(
            vec![Change::AddEdge(ends, bends, Vec::new())],
            vec![Mark(from, Some((to, usize::MAX)))],
        )
    }
}

impl Figure {
    /// The name of the tool that adds it.
    fn kind(&self) -> &'static str {
        match self {
            Self::Place(_) => "Place",
            Self::Transition => "Transition",
            Self::Location(..) | Self::State(_) => "Location",
        }
    }
}
