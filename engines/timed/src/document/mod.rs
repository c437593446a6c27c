//! A model as it was drawn: automata with texts on them, none of which has been parsed.

mod edit;
mod queries;
mod read;
mod texts;
mod write;

use trackside_checker::Diagnostic;

pub use self::edit::{BLANK, Edit, edit};
pub use self::queries::{is_queries, read_queries, write_queries};
pub use self::read::is_uppaal;
pub use self::texts::{Mistake, TextId};

/// A place in a drawing, as `(x, y)`. The y axis points down.
pub type Point = (i32, i32);

/// All that is in an UPPAAL file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The global declarations.
    pub declarations: String,
    /// The automata, in the order of the file.
    pub templates: Vec<Template>,
    /// What older files keep apart from the system text, and before it.
    pub instantiation: String,
    /// The text that makes processes of the templates.
    pub system: String,
    /// The queries, blank ones included.
    pub queries: Vec<Query>,
    /// What was not understood, as sentences.
    pub notices: Vec<String>,
    /// Why it cannot be run, whatever its texts say.
    pub(crate) refusal: Option<Diagnostic>,
    /// The line of the file on which each text starts.
    lines: Vec<(TextId, usize)>,
}

/// An automaton, of which the system text makes any number of processes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Template {
    /// Its name.
    pub name: String,
    /// Its parameters, with commas between them.
    pub parameters: String,
    /// Its local declarations.
    pub declarations: String,
    /// Its locations in the order of the file, and then any branch points.
    pub locations: Vec<Location>,
    /// Its edges, in the order of the file.
    pub edges: Vec<Edge>,
}

/// A node of an automaton.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// What the file's edges call it. A location that is added gets a fresh one.
    pub id: String,
    /// Its name, or nothing.
    pub name: String,
    /// Its centre.
    pub position: Option<Point>,
    /// The top left corner of its name.
    pub name_position: Option<Point>,
    /// Whether the process starts here.
    pub is_initial: bool,
    /// Whether time stands still here.
    pub is_urgent: bool,
    /// Whether time stands still here, and the next step must leave such a location.
    pub is_committed: bool,
    /// Whether it is a point of random choice. A model that uses one does not compile.
    pub is_branch_point: bool,
    /// Its invariant and comments.
    pub labels: Vec<Label>,
}

/// An arrow of an automaton.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The index of the location that it leaves.
    pub source: usize,
    /// The index of the location that it enters.
    pub target: usize,
    /// The corners on its way.
    pub nails: Vec<Point>,
    /// What is written beside it.
    pub labels: Vec<Label>,
    /// Whether it is the opponent's in a game. A model that uses one does not compile.
    pub is_uncontrollable: bool,
}

/// A text beside a location or an edge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// What it is for.
    pub kind: LabelKind,
    /// What it says.
    pub text: String,
    /// Its top left corner.
    pub position: Option<Point>,
}

/// What a label is for. They are in the order in which a file has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LabelKind {
    /// A location's name. It is [`Location::name`], and never among [`Location::labels`].
    Name,
    /// What must be true while a process is in a location.
    Invariant,
    /// Names that an edge binds to any value of a range.
    Select,
    /// What must be true for an edge to be taken.
    Guard,
    /// The channel on which an edge sends or receives.
    Sync,
    /// What an edge changes.
    Assignment,
    /// A remark.
    Comment,
    /// A rate, a weight, test code or an unknown kind. No verdict depends on it.
    Other,
}

/// A question about a model.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Query {
    /// The formula, without space around it. It may be blank.
    pub formula: String,
    /// What its author says about it.
    pub comment: String,
}

/// Each kind of label that means something here, as a file spells it.
const KINDS: [(LabelKind, &str); 6] = [
    (LabelKind::Invariant, "invariant"),
    (LabelKind::Select, "select"),
    (LabelKind::Guard, "guard"),
    (LabelKind::Sync, "synchronisation"),
    (LabelKind::Assignment, "assignment"),
    (LabelKind::Comment, "comments"),
];

impl LabelKind {
    fn spelled(word: &str) -> Self {
        KINDS.iter().find(|it| it.1 == word).map_or(Self::Other, |it| it.0)
    }

    /// What a sentence calls it.
    pub fn noun(self) -> &'static str {
        let other = if self == Self::Name { "name" } else { "label" };
        KINDS.iter().find(|it| it.0 == self).map_or(other, |it| it.1)
    }
}

impl Template {
    /// An automaton with no locations yet.
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    /// An edge in a sentence: "Safe → Appr".
    pub fn edge_title(&self, edge: usize) -> String {
        let end = |index: usize| self.locations.get(index).map_or("", Location::title);
        let title = |it: &Edge| format!("{} → {}", end(it.source), end(it.target));
        self.edges.get(edge).map(title).unwrap_or_default()
    }
}

impl Location {
    /// An ordinary location. Its name may be empty.
    pub fn new(name: &str, position: Point) -> Self {
        Self { name: name.to_owned(), position: Some(position), ..Self::default() }
    }

    /// Its name, or its id if it has none.
    pub fn title(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
    }

    /// The text of its label of this kind, or nothing.
    pub fn text(&self, kind: LabelKind) -> &str {
        if kind == LabelKind::Name { &self.name } else { text_of(&self.labels, kind) }
    }
}

impl Edge {
    /// A straight edge with no labels.
    pub fn new(source: usize, target: usize) -> Self {
        Self { source, target, ..Self::default() }
    }

    /// The text of its label of this kind, or nothing.
    pub fn text(&self, kind: LabelKind) -> &str {
        text_of(&self.labels, kind)
    }
}

impl Label {
    /// A label. If it is added without a position, it gets one beside its owner.
    pub fn new(kind: LabelKind, text: &str, position: Option<Point>) -> Self {
        Self { kind, text: text.to_owned(), position }
    }
}

impl Query {
    /// A formula with its comment.
    pub fn new(formula: &str, comment: &str) -> Self {
        Self { formula: formula.trim().to_owned(), comment: comment.trim().to_owned() }
    }
}

fn text_of(labels: &[Label], kind: LabelKind) -> &str {
    labels.iter().find(|label| label.kind == kind).map_or("", |label| &label.text)
}
