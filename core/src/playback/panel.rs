//! What a tool shows and offers, as data. The page draws it without knowing the model.

use serde::{Deserialize, Serialize};
use trackside_checker::Diagnostic;

use super::run::Run;

/// One part of a panel.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Widget {
    /// A heading.
    Heading(String),
    /// A sentence that says how things stand.
    Status(String),
    /// A remark in small print.
    Note(String),
    /// A list.
    List(Vec<String>),
    /// A list that is folded away under a title.
    Folded(String, Vec<String>),
    /// Text as a program printed it.
    Printed(String),
    /// Names with their values under a heading, and whether each has just changed.
    Values(String, Vec<(String, String, bool)>),
    /// A title, and rows of which the first names the columns. The first entry of each names it.
    Table(String, Vec<Vec<String>>),
    /// Widgets that stay as they are while those around them come and go.
    Group(Vec<Widget>),
    /// Widgets that are folded away under a title.
    Fold(String, Vec<Widget>),
    /// A list to pick from. What is picked comes back as a [gesture](super::Gesture::Text).
    Choice {
        /// What is picked.
        label: String,
        /// The words to pick from.
        options: Vec<String>,
        /// The one in force, which need not be among them.
        chosen: String,
    },
    /// An editor for a part of a setting. What is typed comes back as a [gesture](super::Gesture::Text).
    Code {
        /// What part it is.
        label: String,
        /// The setting, whose syntax and names it has.
        setting: String,
        /// As it is in force.
        text: String,
        /// What is wrong with it.
        mistake: Option<Diagnostic>,
        /// Whether it is unfolded from the start.
        is_main: bool,
    },
    /// A row of buttons.
    Buttons(Vec<Button>),
    /// A button that asks a [question](super::Tools::analyse), with room for the answer.
    Question {
        /// The question.
        question: String,
        /// The words on the button.
        button: String,
        /// What to say until it is pressed.
        about: String,
    },
    /// Boxes for whole numbers, which a button sends as a [gesture](super::Gesture::Numbers).
    Numbers {
        /// The name of each box. Its last word stands in the box while that is empty.
        names: Vec<String>,
        /// The greatest number.
        most: u8,
        /// The words on the button.
        button: String,
    },
    /// A result for each pair of numbers.
    Grid(Grid),
}

/// Something to press.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Button {
    /// The words on it.
    pub text: String,
    /// Its name for a screen reader, if the words say too little.
    pub name: Option<String>,
    /// What it does.
    pub action: Action,
}

impl Button {
    /// A button whose words are its name.
    pub fn new(text: impl Into<String>, action: Action) -> Self {
        Self { text: text.into(), name: None, action }
    }
}

/// What a tool asks the page to do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Action {
    /// To change the design.
    Edit(Edit),
    /// To keep what the user has half done, in the tool's own notation. Empty gives it up.
    Pending(String),
    /// To [pick out](super::Playable::pick_out) these nodes in the picture.
    PickOut(Vec<usize>),
    /// To send these words to the tools, as a [gesture](super::Gesture::Text) with no text.
    Tell(String),
    /// To open a file of this name and text, as another design.
    Open(String, String),
}

/// A change to a design.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edit {
    /// The name of a setting.
    pub setting: String,
    /// Its new value, as a user would type it.
    pub text: String,
    /// A run through the changed design, to show.
    pub run: Option<Run>,
    /// What to tell the user, if they may want to take it back.
    pub news: Option<String>,
}

impl Edit {
    /// A new value for one setting.
    pub fn of(setting: &str, text: impl Into<String>) -> Self {
        Self { setting: setting.to_owned(), text: text.into(), run: None, news: None }
    }
}

/// A result for each pair of the first two numbers of a setting.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Grid {
    /// The setting. Choosing a cell asks the question `SETTING FIRST SECOND`.
    pub setting: String,
    /// What runs across, and what runs upwards.
    pub axes: [String; 2],
    /// Both run from 1 to this.
    pub size: u8,
    /// The square from 1 to this is framed.
    pub framed: u8,
    /// The results that a cell can have.
    pub kinds: Vec<CellKind>,
    /// The pairs that have a result so far, each with an index into `kinds`.
    pub cells: Vec<([u8; 2], u8)>,
}

/// One result in a [`Grid`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CellKind {
    /// What stands in the cell.
    pub sign: char,
    /// What that means.
    pub word: String,
    /// How it is coloured.
    pub tone: Tone,
}

/// How good a result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Tone {
    /// All is well.
    Safe,
    /// Something is amiss, or not known.
    Caution,
    /// There is a crash.
    Danger,
}
