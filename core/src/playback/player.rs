//! Any model and a run through it, behind one interface with no type parameter.

use std::any::Any;
use std::ops::Range;

use trackside_checker::{Diagnostic, Finding, Options, Report, Result, Watcher};

use super::claims::{FactValue, Paraphrase};
use super::panel::Widget;
use super::playable::Export;
use super::run::{Choice, LastChance, Run, Told};
use super::stages::check_in_stages;
use super::tools::Tools;
use super::trial::{Odds, Trial};
use super::view::View;
use crate::charts::Entry;
use crate::diagram::{Diagram, Drawable};
use crate::scene::{Point, Scene};

/// One model, one run through it, and the moment of that run which is on show. The methods
/// without a description are those of [`Playable`](super::Playable).
#[allow(missing_docs)]
pub trait Player: Any {
    /// Takes the lines of a text as the user's claims. They are properties from then on.
    fn claim(&mut self, text: &str) -> Result<()>;
    /// Reads a claim back, without taking it.
    fn paraphrase(&self, claim: &str) -> Result<Paraphrase>;
    /// The facts that a claim may speak of, at the moment on show.
    fn facts(&self) -> Vec<FactValue>;
    /// The text of a claim, or one that says what a property does.
    fn formula(&self, property: &str) -> Option<String>;
    /// The names and titles of its properties.
    fn properties(&self) -> Vec<(String, String)>;
    /// For each of them, what is the case if it holds and if it does not.
    fn headlines(&self) -> Vec<[String; 2]>;
    /// The names of those that can be judged without keeping every transition.
    fn light_properties(&self) -> Vec<String>;
    /// The heading for its verdicts: which runs they are about.
    fn scope(&self) -> &'static str;
    /// Explores every state and judges the properties.
    fn check(&self, options: &Options, watcher: Watcher) -> Report<Told>;
    /// Plays many random runs and counts the faults. `watcher` is told the number of runs.
    fn odds(&self, trial: &Trial, options: &Options, watcher: Watcher) -> Odds;
    /// Takes note of the points of no return in a report on this model.
    fn learn(&mut self, report: &Report<Told>);
    /// The run to show for a property's trace: the same fault, reordered or extended until it can
    /// be seen. It is loaded with the same `loop_from`.
    fn staged(&self, _property: &str, trace: &[String], _loop_from: Option<usize>) -> Vec<String> {
        trace.to_vec()
    }

    fn mistake(&self) -> Option<Diagnostic>;
    fn notices(&self) -> Vec<String>;
    fn why_no_effect(&self, setting: &str) -> Option<&'static str>;
    fn in_force(&self, setting: &str) -> Option<String>;
    fn names(&self, setting: &str) -> Vec<String>;
    fn lit_lines(&self, setting: &str) -> Vec<(usize, String)>;
    fn step_on_line(&self, setting: &str, line: usize) -> Option<String>;
    fn view_panel(&self, view: &str) -> Vec<Widget>;
    fn actors(&self) -> Vec<String>;
    fn views(&self) -> Vec<View>;
    fn picture(&self, view: &str, part: Option<usize>) -> Scene;
    fn way_to(&self, point: Point) -> Option<(usize, Vec<String>)>;
    fn pick_out(&mut self, nodes: &[usize]);
    fn drawable(&self) -> Option<&dyn Drawable>;
    fn sheet(&self, sheet: usize) -> Diagram;
    fn panel(&self, pending: &str) -> Vec<Widget>;
    fn tools(&self) -> Option<&dyn Tools>;
    fn export(&self, format: &str) -> Option<Export>;
    fn log_names(&self) -> Vec<String>;
    fn logs(&self, start: i64) -> Vec<(String, String)>;

    /// The graph of its states, for Graphviz.
    fn dot(&self) -> Result<String>;

    /// The number of steps in the run.
    fn length(&self) -> usize;
    /// The number of the step on show. The start is 0.
    fn position(&self) -> usize;
    /// Where the run's loop starts, if it has one.
    fn loop_from(&self) -> Option<usize>;
    /// The names of the run's steps.
    fn steps(&self) -> Vec<String>;
    /// The steps with these indices.
    fn entries(&self, range: Range<usize>) -> Vec<Entry>;
    /// Where the run passes a point of no return, if it does.
    fn last_chance(&self) -> Option<LastChance>;
    /// Whether the step of this name is possible now. It need not be among the choices.
    fn can_take(&self, step: &str) -> bool;
    /// Whether the moment on show proves the property of this name false.
    fn has_broken(&self, property: &str) -> bool;

    /// Shows another moment of the run.
    fn seek(&mut self, position: usize);
    /// Shows the next step of the run, or at its end lets the scheduler take one. Returns false
    /// if nothing can change any more.
    fn forward(&mut self, seed: u64) -> bool;
    /// Takes a step by name. If it is not the run's next one, a new branch starts. The error
    /// says why the step is not possible.
    fn take(&mut self, step: &str) -> Result<(), String>;
    /// Replaces the run and shows its start. After an error nothing has changed.
    fn load(&mut self, steps: &[String], loop_from: Option<usize>) -> Result<()>;

    /// The steps that are possible now, then those that are refused.
    fn choices(&self) -> Vec<Choice>;
    /// Says whether its pictures are for a screen as narrow as a phone's.
    fn fit(&mut self, is_narrow: bool);
    /// The picture of the moment on show.
    fn scene(&self) -> &Scene;
    /// The picture a `fraction` of the way through the step that led here.
    fn frame(&self, fraction: f64) -> Scene;
    /// The real seconds that this step takes at normal speed.
    fn pace(&self) -> f64;
    /// The simulated time.
    fn clock(&self) -> Option<f64>;
}

impl dyn Player {
    /// The run as it stands, to be saved.
    pub fn run(&self, seed: u32) -> Run {
        Run { steps: self.steps(), at: self.position(), loop_from: self.loop_from(), seed }
    }

    /// Judges every property. A big model gives its near faults first, then the verdicts that
    /// need only the states, and last those that need the memory for every transition too.
    /// `early` is given the verdicts that are sure so far and whose traces can be played.
    pub fn check_in_stages(
        &self,
        options: &Options,
        watcher: Watcher,
        early: impl FnMut(Vec<Finding<Told>>),
    ) -> Report<Told> {
        let check = |options: &Options| self.check(options, watcher);
        check_in_stages(check, &self.light_properties(), options, early)
    }
}
