//! Nodes and edges, as nets, automata and graphs of states have them: how they are drawn, and one
//! editor for all of them. Nothing here knows a model.

mod captions;
mod changes;
mod editor;
mod layout;
mod paint;
mod routes;

pub use self::changes::{Change, Drawable, Field, Input, Item, Tool, Use};
pub use self::editor::{Editor, Key, Layer, Outcome};
pub(crate) use self::layout::{Grid, automatic, in_layers};
use crate::scene::{Align, Ink, Label, Point, Rect, Size, Vec2};

/// The font size of captions, and the distance between their lines.
const FONT: f64 = 15.0;
const LINE: f64 = 18.0;
/// Other tools have smaller letters, so a diagram whose author has placed its words is spread so much.
pub(crate) const LETTERED: f64 = 1.25;

/// A drawing of nodes and edges, in its author's coordinates.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Diagram {
    /// Its nodes.
    pub nodes: Vec<Node>,
    /// Its edges.
    pub edges: Vec<Edge>,
}

/// A place, a transition, a location or a state.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// Its middle.
    pub at: Point,
    /// How it is drawn.
    pub figure: Figure,
    /// What it has in common with an edge.
    pub look: Look,
}

/// An arc or an edge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// The indices of its source and its target.
    pub ends: [usize; 2],
    /// Its corners, from the source.
    pub bends: Vec<Point>,
    /// How it ends.
    pub head: Head,
    /// What it has in common with a node.
    pub look: Look,
    /// How far it curves aside, to keep clear of its twins.
    bow: f64,
}

/// The words and the state of a node or an edge.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Look {
    /// What it is, for those who cannot see it.
    pub name: String,
    /// The words beside it.
    pub captions: Vec<Caption>,
    /// How it stands out.
    pub glow: Glow,
    /// The names of the steps that a click on it may mean.
    pub steps: Vec<String>,
}

/// How a node is drawn.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Figure {
    /// A circle with this many tokens.
    Place(u32),
    /// A bar.
    Transition,
    /// A circle, doubled if it is the initial one, perhaps with a letter in it.
    Location(bool, Option<char>),
    /// A rounded box with these lines in it.
    State(Vec<String>),
}

/// How an edge ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Head {
    /// In an arrow.
    Arrow,
    /// In two.
    DoubleArrow,
    /// In a small circle.
    Circle,
    /// In nothing, and it is dashed.
    Dashed,
}

/// How a node or an edge stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Glow {
    /// It is not drawn.
    Hidden,
    /// It is in the background.
    Faint,
    /// It does not.
    #[default]
    Plain,
    /// It can be taken now.
    Enabled,
    /// The run is there, or has just come by it.
    Current,
    /// Both of those.
    EnabledAgain,
    /// The user has asked to see it.
    Picked,
    /// Something is wrong with it.
    Danger,
}

/// Words beside a node or an edge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Caption {
    /// It may have several lines.
    pub text: String,
    /// Its colour.
    pub ink: Ink,
    /// Its top left corner.
    pub at: Point,
    /// Whether its author has put it there. The others are [arranged](Diagram::arrange).
    pub is_placed: bool,
}

impl Caption {
    /// Words, where their author has put them if anywhere.
    pub fn new(text: impl Into<String>, ink: Ink, at: Option<Point>) -> Self {
        Self { text: text.into(), ink, at: at.unwrap_or_default(), is_placed: at.is_some() }
    }

    fn labels(&self) -> impl Iterator<Item = Label> {
        self.text.lines().enumerate().map(|(row, line)| {
            let at = self.at + Vec2::new(0.0, LINE * (row as f64 + 0.5));
            Label::remark(line, at).sized(FONT).inked(self.ink).aligned(Align::Start)
        })
    }

    fn area(&self) -> Rect {
        let width = self.labels().map(|it| it.bounds().width()).fold(0.0, f64::max);
        Rect::from_origin_size(self.at, (width, LINE * self.text.lines().count() as f64))
    }
}

impl Look {
    /// A plain look.
    pub fn new(name: impl Into<String>, captions: Vec<Caption>) -> Self {
        Self { name: name.into(), captions, ..Self::default() }
    }
}

impl Node {
    /// A node, from its fields.
    pub fn new(at: Point, figure: Figure, look: Look) -> Self {
        Self { at, figure, look }
    }

    /// The room that its figure takes.
    pub fn area(&self) -> Rect {
        let size = match &self.figure {
            Figure::Place(_) => Size::new(32.0, 32.0),
            Figure::Transition => Size::new(18.0, 26.0),
            Figure::Location(..) => Size::new(26.0, 26.0),
            Figure::State(lines) => {
                Caption::new(lines.join("\n"), Ink::Text, None).area().size() + Size::new(14.0, 9.0)
            }
        };
        Rect::from_center_size(self.at, size)
    }
}

impl Edge {
    /// An edge, from its fields.
    pub fn new(ends: [usize; 2], bends: Vec<Point>, head: Head, look: Look) -> Self {
        Self { ends, bends, head, look, bow: 0.0 }
    }
}

impl Diagram {
    /// A diagram, from its fields.
    pub fn new(nodes: Vec<Node>, edges: Vec<Edge>) -> Self {
        Self { nodes, edges }
    }

    /// The look of a node or an edge.
    pub fn look(&self, item: Item) -> &Look {
        match item {
            Item::Node(node) => &self.nodes[node].look,
            Item::Edge(edge) => &self.edges[edge].look,
        }
    }

    /// The same, to change it.
    pub fn look_mut(&mut self, item: Item) -> &mut Look {
        match item {
            Item::Node(node) => &mut self.nodes[node].look,
            Item::Edge(edge) => &mut self.edges[edge].look,
        }
    }

    fn items(&self) -> impl Iterator<Item = Item> + Clone + use<> {
        (0..self.nodes.len()).map(Item::Node).chain((0..self.edges.len()).map(Item::Edge))
    }

    /// Moves every node, corner and caption.
    pub fn transform(&mut self, to: &dyn Fn(Point) -> Point) {
        self.nodes.iter_mut().for_each(|node| node.at = to(node.at));
        self.edges.iter_mut().flat_map(|edge| &mut edge.bends).for_each(|at| *at = to(*at));
        for item in self.items() {
            self.look_mut(item).captions.iter_mut().for_each(|caption| caption.at = to(caption.at));
        }
    }

    /// The room that all of it takes.
    pub fn bounds(&self) -> Rect {
        let looks =
            self.items().map(|item| self.look(item)).filter(|look| look.glow != Glow::Hidden);
        let captions = looks.flat_map(|look| &look.captions).map(Caption::area);
        let corners = self
            .edges
            .iter()
            .flat_map(|edge| self.corners(edge))
            .map(|at| Rect::from_points(at, at));
        self.nodes
            .iter()
            .map(Node::area)
            .chain(captions)
            .chain(corners)
            .reduce(|a, b| a.union(b))
            .unwrap_or_default()
    }

    /// The usual distance from a node to its nearest neighbour.
    pub fn gap(&self) -> f64 {
        let sample = &self.nodes[..self.nodes.len().min(200)];
        let gap = |node: &Node| {
            sample.iter().map(|it| it.at.distance(node.at) as usize).filter(|&gap| gap > 0).min()
        };
        let mut gaps: Vec<usize> = sample.iter().filter_map(gap).collect();
        gaps.sort_unstable();
        gaps.get(gaps.len() / 2).map_or(f64::INFINITY, |&gap| gap as f64)
    }
}
