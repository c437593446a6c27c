//! Opening, keeping, sharing and exporting the user's work.

use gloo_timers::callback::Timeout;
use trackside_core::export::Format;
use trackside_core::import::Opened;
use trackside_core::scenario::LINK_PREFIX;
use trackside_core::{Problem, Result, Scenario, catalogue};
use web_sys::File;

use super::{App, Banner, Desk, Msg};
use crate::browser::shelf::{EARLIER, PRESET, YOURS};
use crate::browser::{self, address, files};
use crate::views::Tab;

pub enum Work {
    /// Opens what the address names, when the page has loaded.
    Arrive,
    /// The same, when the address has changed.
    Navigate,
    /// Opens this path, such as `ring/repaired`.
    Go(String),
    Read(Vec<File>),
    Opened(Result<Opened, String>),
    Share,
    /// Whether the link has reached the clipboard.
    Shared(bool),
    Export(Format),
    /// A file's name and text.
    Download(String, String),
    Save,
}

impl App {
    pub(super) fn work(&mut self, work: Work) {
        self.shows_menu &= matches!(work, Work::Save);
        match work {
            Work::Arrive => {
                if !self.follow(&address::fragment(), address::was_visited()) {
                    let error = self.banner.take();
                    let _ = self.follow("", false) || self.follow("#/ring/as-specified", false);
                    self.banner = error;
                }
            }
            Work::Navigate => _ = self.follow(&address::fragment(), address::was_visited()),
            Work::Go(path) => {
                address::show(&format!("#/{path}"), true);
                self.follow(&address::fragment(), false);
            }
            Work::Read(files) => {
                self.link.send_future(async { Msg::Work(Work::Opened(files::open(files).await)) });
            }
            Work::Opened(Ok((scenario, notices))) => {
                if self.open(&scenario) {
                    self.desk.notices.splice(0..0, notices);
                    self.settle();
                }
            }
            Work::Opened(Err(error)) => self.complain(error),
            Work::Share => self.share(),
            Work::Shared(is_copied) => {
                let place = if is_copied { "copied, and is in" } else { "in" };
                let news = format!("The link to this step is {place} the address bar.");
                self.banner = Some(Banner::News(news));
            }
            Work::Export(format) => {
                let name = format!("{}.{}", self.desk.model(), format.title_and_extension().1);
                let text = format.write(&self.desk.snapshot(), &*self.desk.playback());
                match text {
                    Ok(text) => self.work(Work::Download(name, text)),
                    Err(problem) => self.complain(problem),
                }
            }
            Work::Download(name, text) => {
                if files::download(&name, &text).is_err() {
                    self.complain("This browser would not save the file.");
                }
            }
            Work::Save => self.save_if_due(),
        }
    }

    /// Opens an address. On a `return` to a preset, the run that was left there comes back.
    fn follow(&mut self, fragment: &str, is_return: bool) -> bool {
        self.save_if_due();
        if fragment.starts_with(LINK_PREFIX) {
            // Looking at somebody's link changes none of one's own work.
            let scenario = Scenario::from_link(fragment).map_err(|problem| self.complain(problem));
            return scenario.is_ok_and(|scenario| self.open(&scenario));
        }
        match self.look_up(&fragment.trim_matches(['#', '/']).to_lowercase(), is_return) {
            Ok((scenario, is_shelved)) if self.open(&scenario) => {
                self.desk.is_shelved = is_shelved;
                address::show(&self.home(), false);
                self.save();
                return true;
            }
            Ok(_) => {}
            Err(problem) => self.complain(problem),
        }
        false
    }

    /// The scenario at a path, and whether it is the one in the shelf's own slot.
    fn look_up(&self, path: &str, is_return: bool) -> Result<(Scenario, bool)> {
        let last_model = self.shelf.last_model().filter(|model| catalogue::exercise(model).is_ok());
        let path = if path.is_empty() { last_model.as_deref().unwrap_or("ring") } else { path };
        let (model, name) = path.split_once('/').unwrap_or((path, ""));
        let exercise = catalogue::exercise(model)?;
        let slot = if name.is_empty() { self.shelf.latest(model) } else { Some(name.to_owned()) };
        let stored =
            |slot: &str| self.shelf.get(model, slot).map(|text| Scenario::from_toml(&text));
        let unreadable =
            |problem| Problem::new(format!("Your stored work cannot be opened: {problem}"));
        match slot.as_deref().and_then(stored) {
            Some(work) => Ok((work.map_err(unreadable)?, slot.as_deref() == Some(YOURS))),
            None if ["", YOURS, EARLIER].contains(&name) => {
                Ok((catalogue::preset(&exercise.preset_names().next().unwrap_or_default())?, false))
            }
            None => {
                let preset = catalogue::preset(path)?;
                let left = stored(PRESET).and_then(Result::ok);
                Ok((
                    left.filter(|left| is_return && left.has_design_of(&preset)).unwrap_or(preset),
                    false,
                ))
            }
        }
    }

    /// Puts a scenario on the desk. After an error, what was there stays.
    pub(super) fn open(&mut self, scenario: &Scenario) -> bool {
        let desk = Desk::open(scenario).map_err(|problem| self.complain(problem));
        desk.map(|desk| self.switch_to(desk)).is_ok()
    }

    /// Opens a scenario that was made from the one on the desk.
    pub(super) fn open_variant(&mut self, mut scenario: Scenario) {
        let is_shelved = self.desk.is_shelved;
        if self.desk.preset.is_some() && !scenario.has_design_of(&self.desk.scenario) {
            (scenario.title, scenario.about) = Default::default();
        }
        if self.open(&scenario) {
            self.desk.is_shelved = is_shelved;
            self.settle();
            crate::views::reveal_stage();
        }
    }

    pub(super) fn switch_to(&mut self, desk: Desk) {
        self.save_if_due();
        let desk = Desk { number: self.desk.number + 1, ..desk };
        let mut old = std::mem::replace(&mut self.desk, desk);
        self.hand_over(&mut old);
        if old.model() != self.desk.model() {
            (self.course, self.route) = (None, Some(0));
        }
        if !Tab::of(&self.desk).contains(&self.tab) {
            self.tab = Tab::Log;
        }
        (self.banner, self.typing, self.transport.refusal) = (None, None, None);
        self.transport.pause();
        self.transport.redraw();
        self.list_own_designs();
    }

    /// The address at which the design on the desk is found again.
    fn home(&self) -> String {
        format!(
            "#/{}",
            self.desk.preset.clone().unwrap_or(format!("{}/{YOURS}", self.desk.model()))
        )
    }

    /// Makes the design on the desk the user's work, in the address and on the shelf.
    pub(super) fn settle(&mut self) {
        address::show(&self.home(), true);
        self.save();
    }

    pub(super) fn save_soon(&mut self) {
        if address::fragment().starts_with(LINK_PREFIX) {
            address::show(&self.home(), false);
        }
        let link = self.link.clone();
        // Writing a long run takes long enough to be seen in the animation.
        let delay =
            if self.transport.is_running() { 2000 + self.desk.playback().length() } else { 300 };
        let save = move || link.send_message(Msg::Work(Work::Save));
        self.saving.get_or_insert_with(|| Timeout::new(delay as u32, save));
    }

    fn save_if_due(&mut self) {
        if self.saving.is_some() {
            self.save();
        }
    }

    fn save(&mut self) {
        self.saving = None;
        let (model, is_own) = (self.desk.model(), self.desk.preset.is_none());
        let is_new = is_own && !std::mem::replace(&mut self.desk.is_shelved, true);
        if is_new {
            self.shelf.retire(model);
        }
        let is_kept = self.shelf.put(
            model,
            if is_own { YOURS } else { PRESET },
            self.desk.snapshot().to_toml(),
        );
        if is_new {
            self.list_own_designs();
            let warning =
                "This browser will not keep your design after a reload. Export it to keep it.";
            self.desk.notices.extend((!is_kept && !self.is_embedded).then(|| warning.to_owned()));
        }
    }

    fn list_own_designs(&mut self) {
        let is_used = |slot: &&str| self.shelf.get(self.desk.model(), slot).is_some();
        self.own_designs = [YOURS, EARLIER].into_iter().filter(is_used).collect();
    }

    fn share(&mut self) {
        self.transport.pause();
        match self.desk.snapshot().to_link() {
            Ok(fragment) => {
                address::show(&fragment, false);
                let copied = browser::copy(address::whole());
                self.link.send_future(async { Msg::Work(Work::Shared(copied.await)) });
            }
            Err(problem) => self.complain(problem),
        }
    }
}
