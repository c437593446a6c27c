//! A model's own ways of editing its picture, and its analyses.

use serde::{Deserialize, Serialize};
use trackside_checker::{Options, Result, Watcher, refuse};

use super::panel::{Action, Edit, Widget};
use crate::scene::{Point, Scene};
use crate::words::quoted;

/// What a model offers beyond settings and steps. `pending` is what the user has
/// [half done](Action::Pending), or nothing.
pub trait Tools {
    /// How a point of the picture can be edited. Where it cannot, a click takes a step.
    fn grip(&self, _shown: &Scene, _pending: &str, _point: Point) -> Option<Grip> {
        None
    }

    /// What a gesture does, if anything.
    fn edit(&self, _shown: &Scene, _pending: &str, _gesture: &Gesture) -> Result<Option<Action>> {
        Ok(None)
    }

    /// Draws what is half done into the picture.
    fn mark(&self, _scene: &mut Scene, _pending: &str) {}

    /// What to do next, as a sentence. If there is one while nothing is half done, the page offers
    /// to edit the picture.
    fn prompt(&self, _pending: &str) -> Option<String> {
        None
    }

    /// Answers a question from one of its views or panels. That may take long, so the page asks
    /// in a worker.
    fn analyse(&self, question: &str, _job: Job) -> Result<Answer> {
        refuse!("There is no analysis {}.", quoted(question))
    }
}

/// What a point of the picture answers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grip {
    /// A click.
    Click,
    /// A click or a drag.
    Drag,
}

/// What a user does to edit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Gesture {
    /// A click on the picture.
    Click(Point),
    /// A drag from one point to another.
    Drag(Point, Point),
    /// What was typed into [`Widget::Numbers`].
    Numbers(Vec<u8>),
    /// The label of a [`Widget::Choice`] or a [`Widget::Code`], and what it now says.
    Text(String, String),
}

/// The limits of an analysis, and whom it tells of its progress.
#[non_exhaustive]
pub struct Job<'a> {
    /// The limits of any check that it makes.
    pub options: &'a Options,
    /// Is told the number of states so far.
    pub watcher: Watcher<'a>,
    /// Is given the answer so far.
    pub so_far: &'a mut dyn FnMut(Vec<Widget>),
}

impl<'a> Job<'a> {
    /// A job, from its fields.
    pub fn new(
        options: &'a Options,
        watcher: Watcher<'a>,
        so_far: &'a mut dyn FnMut(Vec<Widget>),
    ) -> Self {
        Self { options, watcher, so_far }
    }
}

/// What comes of an analysis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Answer {
    /// Something to show.
    Panel(Vec<Widget>),
    /// A change to make at once.
    Edit(Edit),
    /// Something else to do at once.
    Act(Action),
    /// The invariants of places and those of transitions, each as ids with their weights.
    Weights([Vec<Vec<(String, i64)>>; 2]),
}

/// The questions that the command line asks of any design that has a net.
pub struct Question;

impl Question {
    /// The invariants, as a panel.
    pub const INVARIANTS: &str = "invariants";
    /// The same as [`Answer::Weights`].
    pub const WEIGHTS: &str = "weights";
    /// The bound of each place.
    pub const BOUNDS: &str = "bounds";
    /// The incidence matrix.
    pub const MATRIX: &str = "matrix";
}
