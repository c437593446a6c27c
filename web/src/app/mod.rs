//! The page's state, and what each action does to it. `views` draws it.

mod course;
mod desk;
mod editing;
mod errands;
mod keys;
mod playing;
mod work;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use trackside_core::scene::Theme;
use yew::html::Scope;
use yew::prelude::*;

pub use self::course::{Course, Study};
pub use self::desk::{Cells, Desk, Field, Progress};
pub use self::editing::{Edit, is_rail, onward};
pub use self::errands::{Ask, Errand};
pub use self::playing::{Play, Transport};
pub use self::work::Work;
use crate::browser::shelf::Shelf;
use crate::browser::{self, address, files};
use crate::views::{self, Tab};
use crate::worker::{Helper, Reply};

pub enum Msg {
    Play(Play),
    Edit(Edit),
    Work(Work),
    Ask(Ask),
    Study(Study),
    Look(Look),
    /// From the worker on an errand, about the design of this number.
    Heard(Errand, u32, Reply),
}

/// Changes to how things are shown.
#[derive(Clone, Copy)]
pub enum Look {
    Tab(Tab),
    /// In the Net tab. `None` is the whole net.
    Route(Option<usize>),
    Hints(bool),
    Menu(bool),
    Theme,
    Dismiss,
}

/// Something to tell the user at the top of the page.
pub enum Banner {
    Error(String),
    News(String),
}

pub struct App {
    pub link: Scope<Self>,
    pub desk: Desk,
    pub transport: Transport,
    pub course: Option<Course>,
    pub banner: Option<Banner>,
    pub theme: Theme,
    pub tab: Tab,
    pub route: Option<usize>,
    pub shows_hints: bool,
    pub shows_menu: bool,
    pub is_embedded: bool,
    /// The number of runs that Odds plays.
    pub runs: usize,
    /// The slots of this model's shelf that hold a design of the user's own.
    pub own_designs: Vec<&'static str>,
    /// The step to which the tab's panel has been scrolled.
    pub scrolled_to: Option<(Tab, u32)>,
    shelf: Shelf,
    /// One for each [`Errand`].
    helpers: [Helper; 6],
    typing: Option<Timeout>,
    saving: Option<Timeout>,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Msg;
    type Properties = ();

    fn create(ctx: &Context<Self>) -> Self {
        let is_embedded = address::is_embedded();
        let mut app = Self {
            link: ctx.link().clone(),
            desk: Desk::first(),
            transport: Transport::default(),
            course: None,
            banner: None,
            theme: browser::theme(),
            tab: Tab::Log,
            route: Some(0),
            shows_hints: false,
            shows_menu: false,
            is_embedded,
            runs: 1000,
            own_designs: Vec::new(),
            scrolled_to: None,
            // Course notes that embed the page must not change a student's work.
            shelf: Shelf::new(!is_embedded),
            helpers: Default::default(),
            typing: None,
            saving: None,
            _listeners: listen(ctx.link()),
        };
        app.work(Work::Arrive);
        app.send_errands();
        app
    }

    fn update(&mut self, _: &Context<Self>, msg: Msg) -> bool {
        match msg {
            Msg::Play(play) => self.play(play),
            Msg::Edit(edit) => self.edit(edit),
            Msg::Work(work) => self.work(work),
            Msg::Ask(ask) => self.ask(ask),
            Msg::Study(study) => self.study(study),
            Msg::Heard(errand, design, reply) => self.hear(errand, design, reply),
            Msg::Look(Look::Tab(tab)) => self.tab = tab,
            Msg::Look(Look::Route(route)) => {
                self.route = route;
                self.transport.redraw();
            }
            Msg::Look(Look::Hints(are_shown)) => self.shows_hints = are_shown,
            Msg::Look(Look::Menu(is_shown)) => self.shows_menu = is_shown,
            Msg::Look(Look::Theme) => self.theme = browser::theme(),
            Msg::Look(Look::Dismiss) => self.banner = None,
        }
        self.send_errands();
        self.judge_lesson();
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        views::page(self)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let now = Some((self.tab, self.transport.motion.revision));
        if std::mem::replace(&mut self.scrolled_to, now) != now {
            views::scroll_to_current_step(self);
        }
    }
}

impl App {
    /// A handler that sends one message, whatever the event.
    pub fn on<E: 'static>(&self, msg: impl Fn() -> Msg + 'static) -> Callback<E> {
        self.link.callback(move |_| msg())
    }

    fn complain(&mut self, error: impl ToString) {
        self.banner = Some(Banner::Error(error.to_string()));
    }
}

fn listen(link: &Scope<App>) -> Vec<EventListener> {
    let work = |name, work: fn() -> Work| {
        let link = link.clone();
        browser::on(name, move |_: &Event| link.send_message(Msg::Work(work())))
    };
    let (dropped, themed) = (link.clone(), link.clone());
    let listeners = [
        work("hashchange", || Work::Navigate),
        work("pagehide", || Work::Save),
        work("visibilitychange", || Work::Save),
        browser::on("dragover", |event: &DragEvent| event.prevent_default()),
        browser::on("drop", move |event: &DragEvent| {
            let files = files::listed(event.data_transfer().and_then(|data| data.files()));
            if !files.is_empty() {
                event.prevent_default();
                dropped.send_message(Msg::Work(Work::Read(files)));
            }
        }),
        browser::on_theme(move || themed.send_message(Msg::Look(Look::Theme))),
    ];
    listeners.into_iter().chain(keys::listen(link)).flatten().collect()
}
