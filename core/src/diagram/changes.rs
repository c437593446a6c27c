//! What the editor asks of a design that can be drawn.

use trackside_checker::Result;

use crate::scene::Point;

/// A design with diagrams that a user can change. Each diagram is a sheet.
pub trait Drawable {
    /// The name of each sheet.
    fn sheets(&self) -> Vec<String>;

    /// What there is to draw with.
    fn tools(&self) -> &'static [Tool];

    /// What can be typed or chosen for a node or an edge.
    fn fields(&self, sheet: usize, item: Item) -> Vec<Field>;

    /// The name of the setting that has the drawing, its text after some changes, and perhaps what
    /// the user must be told of that.
    fn changed(
        &self,
        sheet: usize,
        changes: &[Change],
    ) -> Result<(&'static str, String, Option<String>)>;

    /// Whether it was drawn here, so that its author comes back to go on drawing.
    fn is_own(&self) -> bool {
        false
    }

    /// Whether one sheet shows all that a run does.
    fn shows_run(&self) -> bool {
        false
    }
}

/// A node or an edge, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Item {
    Node(usize),
    Edge(usize),
}

/// A button of the editor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tool {
    /// The word on it.
    pub name: &'static str,
    /// The letter that chooses it.
    pub key: char,
    /// What it is for.
    pub usage: Use,
    /// How to use it, as a sentence.
    pub hint: &'static str,
}

impl Tool {
    /// Every editor has this one.
    pub const SELECT: Self = Self::new(
        "Select",
        's',
        Use::Select,
        "Drag a node to move it, an edge to bend it, or a frame around several. Double-click to edit.",
    );

    /// A tool, from its fields.
    pub const fn new(name: &'static str, key: char, usage: Use, hint: &'static str) -> Self {
        Self { name, key, usage, hint }
    }
}

/// What a tool is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Use {
    /// To select, move and bend.
    Select,
    /// To add a node, which has the tool's name as its kind.
    Add,
    /// To add an edge.
    Join,
    /// To [touch](Change::Touch) a node.
    Touch,
}

/// One thing to type or choose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// Its name.
    pub label: &'static str,
    /// As it is now.
    pub value: String,
    /// How it is given.
    pub input: Input,
}

impl Field {
    /// A field, from its parts.
    pub fn new(label: &'static str, value: impl ToString, input: Input) -> Self {
        Self { label, value: value.to_string(), input }
    }
}

/// How a field is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// As one line.
    Line,
    /// As a text that may have several.
    Text,
    /// As one of these words.
    Choice(&'static [&'static str]),
}

/// A change to one sheet. Indices are those before a list of changes, and what the list adds is
/// numbered on from there.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Change {
    /// A new node of the kind that a tool adds. A copy has the fields of its original.
    AddNode(&'static str, Point, Vec<Field>),
    /// A new edge, with its ends and corners. A copy has the fields of its original.
    AddEdge([usize; 2], Vec<Point>, Vec<Field>),
    /// A node goes to a point, and its captions go with it.
    Move(usize, Point),
    /// An edge gets these corners.
    Bend(usize, Vec<Point>),
    /// The caption of this index goes to a point.
    MoveCaption(Item, usize, Point),
    /// A field gets another value.
    Set(Item, Field),
    /// A node is clicked with a tool for that, perhaps with Shift.
    Touch(usize, bool),
    /// A node goes with its edges, or an edge alone.
    Remove(Item),
}
