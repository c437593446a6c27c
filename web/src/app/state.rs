//! All that the page shows.

use std::collections::BTreeMap;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use trackside_core::checker::Diagnostic;
use trackside_core::diagram::Tool;
use trackside_core::lessons::{Lesson, Mark, Stage};
use trackside_core::playback::View;
use trackside_core::scene::Theme;
use yew::Callback;

use super::design::OpenDesign;
use super::history::History;
use super::message::{Menu, Msg, RowMode, Sender, Tab};
use super::transport::Transport;
use crate::storage::{Library, Places, Preferences, SavedDesign};
use crate::worker::WorkerHandle;

/// Something to tell the user at the top of the page.
pub enum Banner {
    Error(Diagnostic),
    News(String),
    /// With a link to copy by hand.
    Link(String, String),
}

pub struct Course {
    pub lesson: Lesson,
    /// The index of the stage. One past the last is the end.
    pub at: usize,
    /// Once done, a stage stays done.
    pub mark: Mark,
}

impl Course {
    pub fn stage(&self) -> Option<&Stage> {
        self.lesson.stages.get(self.at)
    }
}

/// The claim that is being written.
#[derive(Default)]
pub struct NewClaim {
    pub text: String,
    /// The user has tried to add it as it is, so a mistake in it is an error.
    pub was_refused: bool,
    /// The index of the claim that it is to replace.
    pub replaces: Option<usize>,
}

/// What was last typed into a part of a setting. The setting may not give it back to the letter.
pub(super) struct TypedPart {
    pub label: String,
    pub text: String,
    /// The text of the whole setting that came of it.
    pub whole: String,
}

/// A big design that a worker is reading.
pub(super) struct Opening {
    pub source: Source,
    /// Whether its address is to be a new entry in the browser's history.
    pub pushes: bool,
    pub _worker: WorkerHandle,
}

pub(super) enum Source {
    /// With their names.
    Files(String),
    Saved(SavedDesign),
}

pub struct App {
    pub sender: Sender,
    /// Stored work has been read, and the address opened.
    pub has_arrived: bool,
    pub design: OpenDesign,
    pub library: Library,
    pub transport: Transport,
    pub course: Option<Course>,
    pub banner: Option<Banner>,
    pub preferences: Preferences,
    pub theme: Theme,
    pub is_presenting: bool,
    pub(super) is_editing: bool,
    pub tool: Tool,
    /// Counts the designs that have been opened. An edit does not count.
    pub opened: u32,
    pub(super) typed_part: Option<TypedPart>,
    /// The pixels that a chart may take.
    pub chart_width: i32,
    pub new_claim: NewClaim,
    pub tab: Tab,
    /// The part of a picture that is picked out.
    pub part: Option<usize>,
    pub shows_hints: bool,
    pub menu: Option<Menu>,
    /// The id of the row of "My designs" that asks something.
    pub row_mode: Option<(String, RowMode)>,
    pub is_embedded: bool,
    /// The number of runs that Odds plays.
    pub runs: usize,
    pub(super) places: Places,
    /// Those of the designs that were open before, by id, each with the content that it ends in.
    pub(super) histories: BTreeMap<String, (String, History)>,
    pub(super) checker: WorkerHandle,
    pub(super) opening: Option<Opening>,
    /// The setting whose text has not taken effect yet.
    pub(super) typing: Option<(&'static str, Timeout)>,
    pub(super) saving: Option<Timeout>,
    pub(super) _listeners: Vec<EventListener>,
}

impl App {
    /// A handler that sends one message, whatever the event.
    pub fn on<E: 'static>(&self, msg: impl Fn() -> Msg + 'static) -> Callback<E> {
        self.sender.callback(move |_| msg())
    }

    /// Whether there is no design to show yet.
    pub fn is_loading(&self) -> bool {
        !self.has_arrived || (self.opening.is_some() && self.design.number == 0)
    }

    pub fn view(&self) -> Option<&View> {
        self.design.views.iter().find(|view| Tab::View(view.name) == self.tab)
    }

    /// Whether a click on the picture is for a tool, and takes no step.
    pub fn edits_picture(&self) -> bool {
        self.is_editing || !self.design.pending.is_empty()
    }

    /// What the user has typed into the part of this label, while that is what the form says.
    pub fn typed_in(&self, label: &str) -> Option<&str> {
        let is_current =
            |part: &&TypedPart| self.design.fields.iter().any(|field| field.text == part.whole);
        self.typed_part
            .as_ref()
            .filter(|part| part.label == label)
            .filter(is_current)
            .map(|part| &*part.text)
    }

    pub fn can_undo(&self) -> bool {
        self.typing.is_some() || self.design.history.has_past()
    }

    /// Whether the form says something else than the design that is checked.
    pub fn is_stale(&self) -> bool {
        self.typing.is_some() || self.design.has_drafts()
    }

    pub(super) fn complain(&mut self, error: impl ToString) {
        self.banner = Some(Banner::Error(Diagnostic::new(error.to_string())));
    }
}
