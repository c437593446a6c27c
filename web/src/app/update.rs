//! Starts the page, and hands each message to the file that deals with it.

use gloo_timers::callback::Timeout;
use trackside_core::diagram::Tool;

use super::design::OpenDesign;
use super::listeners;
use super::message::{Msg, Sender, Tab, Work};
use super::state::App;
use super::transport::Transport;
use crate::browser::{self, address, files};
use crate::storage::{Event, Library, Places, Preferences};

/// Milliseconds after which the page opens without the database, which may never answer.
const PATIENCE: u32 = 8000;

impl App {
    pub fn start(sender: Sender) -> Self {
        let is_embedded = address::is_embedded();
        // Course notes that embed the page must not change a student's work.
        let library = Library::new(!is_embedded, sender.callback(Msg::Stored));
        library.load();
        let arrive = sender.callback(|()| Msg::Work(Work::Arrive));
        Timeout::new(if is_embedded { 0 } else { PATIENCE }, move || arrive.emit(())).forget();
        let preferences = if is_embedded { Preferences::default() } else { Preferences::load() };
        Self {
            has_arrived: false,
            design: OpenDesign::first(),
            library,
            transport: Transport::default(),
            course: None,
            banner: None,
            theme: browser::apply_theme(preferences.is_dark),
            preferences,
            is_presenting: false,
            is_editing: false,
            tool: Tool::SELECT,
            opened: 0,
            typed_part: None,
            chart_width: 720,
            histories: Default::default(),
            new_claim: Default::default(),
            tab: Tab::Log,
            part: Some(0),
            shows_hints: false,
            menu: None,
            row_mode: None,
            is_embedded,
            runs: 1000,
            places: Places::new(!is_embedded),
            checker: Default::default(),
            opening: None,
            typing: None,
            saving: None,
            _listeners: listeners::listen(&sender),
            sender,
        }
    }

    pub fn update(&mut self, msg: Msg) {
        let preferences = self.preferences.clone();
        match msg {
            Msg::Stored(event) => {
                let is_loaded = matches!(event, Event::Loaded(_));
                self.library.receive(event);
                if is_loaded {
                    self.arrive();
                }
            }
            Msg::Work(Work::Arrive) => self.arrive(),
            Msg::Work(Work::Navigate) if !self.has_arrived => {}
            Msg::Play(_) if self.is_loading() => {}
            Msg::Play(play) => self.play(play),
            Msg::Edit(edit) => self.edit(edit),
            Msg::Work(work) => self.work(work),
            Msg::Manage(manage) => self.manage(manage),
            Msg::Ask(ask) => self.ask(ask),
            Msg::Study(study) => self.study(study),
            Msg::Look(look) => self.look(look),
            Msg::Heard(kind, design, reply) => self.hear(kind, design, reply),
        }
        if self.preferences != preferences && !self.is_embedded {
            self.preferences.store();
        }
        if !self.is_loading() {
            self.part_from_other_tabs();
            self.start_due_jobs();
            self.judge_lesson();
        }
    }

    fn work(&mut self, work: Work) {
        if !matches!(work, Work::Save | Work::Leave(_) | Work::Parsed(_)) {
            self.menu = None;
        }
        match work {
            Work::Arrive => self.arrive(),
            Work::Navigate => _ = self.follow(&address::fragment(), address::was_visited()),
            Work::Go(path) => self.go(&path),
            Work::Read(files) => {
                self.sender
                    .send_future(async { Msg::Work(Work::Loaded(files::contents(files).await)) });
            }
            Work::Loaded(Ok(files)) => self.open_files(files),
            Work::Loaded(Err(error)) => self.complain(error),
            Work::Parsed(reply) => self.finish_opening(reply),
            Work::Share => self.share(),
            Work::Shared { link, is_copied, is_in_address } => {
                self.tell_of_link(link, is_copied, is_in_address);
            }
            Work::Export(format) => self.export(format),
            Work::Download(name, text) => self.download(&name, &text),
            Work::Save => self.save(),
            Work::Leave(event) => {
                self.finish_work();
                // Before a page closes, this makes the browser ask the user.
                if !self.library.secure() {
                    event.prevent_default();
                }
            }
        }
    }
}
