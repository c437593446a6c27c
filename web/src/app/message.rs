//! All that can happen to the page, and the way to tell it.

use trackside_core::export::Format;
use trackside_core::import::Opened;
use web_sys::{Event, File};
use yew::Callback;

use super::tab::Tab;
use crate::canvas::Gesture;
use crate::storage;
use crate::worker::Reply;

pub enum Msg {
    Play(Play),
    Edit(Edit),
    Work(Work),
    Manage(Manage),
    Ask(Ask),
    Study(Study),
    Look(Look),
    Stored(storage::Event),
    /// From a worker, about the design of this number.
    Heard(JobKind, u32, Reply),
}

pub enum Play {
    Reset,
    Back,
    Step,
    RunOrPause,
    Tick,
    Seek(usize),
    Take(String),
    /// The trace for this property.
    Show(String),
    Speed(f64),
    Seed(u32),
    /// From the start, with this seed.
    Rerun(u32),
}

pub enum Edit {
    /// A setting's text, while more may follow.
    Type(&'static str, String),
    Set(&'static str, String),
    /// Gives up a setting's draft, for the text that is in force.
    Discard(&'static str),
    /// Takes back the removal of a sensor.
    PutBack,
    /// Adds lines to the junction's rules.
    AddRules(Vec<String>),
    Gesture(Gesture),
    /// Adds or removes the sensor in this cell.
    Sensor(u8, u8),
    /// Starts to click a route together for the train of this index, or gives up.
    NewRoute(Option<usize>),
    /// The next place of that route.
    Hop(String),
}

pub enum Work {
    /// Opens what the address names, when the page has loaded.
    Arrive,
    /// The same, when the address has changed.
    Navigate,
    /// Opens this path, such as `ring/repaired`.
    Go(String),
    Read(Vec<File>),
    /// With the name of the file.
    Opened(Result<(String, Opened), String>),
    Share,
    Shared {
        link: String,
        is_copied: bool,
        is_in_address: bool,
    },
    Export(Format),
    /// A file's name and text.
    Download(String, String),
    /// Saves the run.
    Save,
    /// The page is hidden, or about to close.
    Leave(Event),
}

/// What is done in "My designs", to the design with this id.
pub enum Manage {
    Begin(String, RowMode),
    Cancel,
    Rename(String, String),
    Copy(String),
    Export(String),
    Delete(String),
    Restore(String),
    Erase(String),
    /// Tries again to store what the browser has refused.
    Retry,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowMode {
    Renaming,
    /// It asks whether the user is sure.
    Erasing,
}

pub enum Ask {
    CheckAgain,
    Odds,
    /// The number of runs for the odds.
    Runs(usize),
    SuggestRules,
    /// The run for a cell of the grid.
    Speeds([u8; 2]),
}

/// Each has its own worker, so that none waits for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JobKind {
    Check,
    Odds,
    Suggestion,
    ClosingTime,
    Grid,
    Speeds,
}

pub enum Study {
    Start,
    Next,
    Close,
}

/// Changes to how things are shown.
#[derive(Clone, Copy)]
pub enum Look {
    Tab(Tab),
    /// In the Net tab. `None` is the whole net.
    Route(Option<usize>),
    Hints(bool),
    Menu(Option<Menu>),
    Theme,
    Dismiss,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Menu {
    MyDesigns,
    Export,
}

/// Sends messages to the page without knowing its component.
#[derive(Clone)]
pub struct Sender(Callback<Msg>);

impl Sender {
    pub fn new(receiver: Callback<Msg>) -> Self {
        Self(receiver)
    }

    pub fn send_message(&self, msg: Msg) {
        self.0.emit(msg);
    }

    pub fn send_future(&self, msg: impl Future<Output = Msg> + 'static) {
        let sender = self.clone();
        wasm_bindgen_futures::spawn_local(async move { sender.send_message(msg.await) });
    }

    pub fn callback<E: 'static>(&self, msg: impl Fn(E) -> Msg + 'static) -> Callback<E> {
        self.0.reform(msg)
    }

    pub fn batch_callback<E: 'static>(
        &self,
        msg: impl Fn(E) -> Option<Msg> + 'static,
    ) -> Callback<E> {
        let sender = self.clone();
        Callback::from(move |event| msg(event).into_iter().for_each(|msg| sender.send_message(msg)))
    }
}
