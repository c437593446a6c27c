//! All that can happen to the page, and the way to tell it.

use serde_bytes::ByteBuf;
use trackside_core::design::Format;
use trackside_core::diagram::{Change, Tool};
use trackside_core::playback::Action;
use trackside_core::scene::Point;
use web_sys::{Event, File};
use yew::Callback;

use crate::canvas::Gesture;
use crate::storage::{self, Pane};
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
    /// The step on this line of a setting.
    Line(&'static str, usize),
    /// To where a click on the graph of states leads.
    Go(Point),
    /// The trace for this property.
    Show(String),
    /// The same, at rest on its first step.
    Cue(String),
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
    Claim(Claim),
    Undo,
    Redo,
    Gesture(Gesture),
    /// From the boxes of a tool.
    Numbers(Vec<u8>),
    /// From a list of a tool: its label, and what was picked.
    Pick(String, String),
    /// From an editor for a part of a setting: its label, and its text while more may follow.
    Part(String, String),
    /// From the diagram editor, on the sheet of this number.
    Draw(usize, Vec<Change>),
    /// From a button of a tool.
    Act(Action),
}

pub enum Claim {
    /// What stands in the box.
    Type(String),
    /// Fills the box, perhaps to replace the claim of this index.
    Start(String, Option<usize>),
    Add,
    /// Puts a text, or nothing, in the place of the claim of this index.
    Put(usize, Option<String>),
}

pub enum Work {
    /// Opens what the address names, when the page has loaded.
    Arrive,
    /// The same, when the address has changed.
    Navigate,
    /// Opens this path, which is `MODEL/PRESET` or the like.
    Go(String),
    Read(Vec<File>),
    /// The name and the bytes of each of those files.
    Loaded(Result<Vec<(String, ByteBuf)>, String>),
    /// From the worker that reads a big design.
    Parsed(Reply),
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
    /// For the model's tools.
    Question(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum JobKind {
    Check,
    Odds,
    Question(String),
}

#[derive(Clone, Copy)]
pub enum Study {
    Start,
    Previous,
    Next,
    Close,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    /// The model's view of this name.
    View(&'static str),
    Facts,
    Log,
}

/// Changes to how things are shown.
#[derive(Clone, Copy)]
pub enum Look {
    Tab(Tab),
    /// The part of a picture that is picked out.
    Part(Option<usize>),
    Hints(bool),
    Menu(Option<Menu>),
    Dismiss,
    /// Whether clicks on the picture change the design.
    Editing(bool),
    /// The diagram editor has this tool in hand.
    Tool(Tool),
    Present(bool),
    /// Leaves the menu or the mode that was entered last.
    Escape,
    /// To this share of the workbench, or to its standard size.
    Resize(Pane, Option<f64>),
    Fold(Pane, bool),
    Enlarge(Option<Pane>),
    Reveal(Pane),
    StandardPanes,
    Welcomed,
    /// Without a choice, the theme is the system's.
    Dark(Option<bool>),
    /// In pixels.
    ChartWidth(i32),
    /// The window's size or the system's theme has changed.
    Window,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Menu {
    MyDesigns,
    Export,
    Seed,
    Help,
}

impl Menu {
    /// The id of the button that opens it.
    pub fn opener(self) -> &'static str {
        match self {
            Self::MyDesigns => "my-designs-button",
            Self::Export => "export-button",
            Self::Seed => "seed-button",
            Self::Help => "help-button",
        }
    }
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
