//! Keeping the open design: an edit at once, and its run soon after.

use gloo_timers::callback::Timeout;
use trackside_core::scenario::LINK_PREFIX;

use super::design::{OpenDesign, Saved};
use super::message::{Msg, Work};
use super::state::{App, Banner};
use crate::browser::{self, address};
use crate::storage::{Change, Save, SavedDesign, new_id, with_drafts};

impl App {
    /// Puts the open design's address in the address bar. With `push`, Back leads to the one before.
    pub(super) fn show_address(&mut self, push: bool) {
        if let Some(opening) = &mut self.opening {
            opening.pushes |= push;
        } else if !self.is_embedded {
            address::show(&format!("#/{}", self.design.path()), push);
        }
    }

    pub(super) fn is_at_own_address(&self) -> bool {
        let is_own = self.design.saved.is_some() && !self.design.is_borrowed();
        is_own && !address::fragment().starts_with(LINK_PREFIX)
    }

    /// Lets what has been typed take effect, and saves what is due, without changing the address.
    pub(super) fn finish_work(&mut self) {
        self.finish_typing();
        if self.saving.is_some() {
            self.save();
        }
    }

    pub(super) fn save_soon(&mut self) {
        if address::fragment().starts_with(LINK_PREFIX) && !self.design.is_borrowed() {
            self.show_address(false);
        }
        let sender = self.sender.clone();
        // Writing a long run or a big design takes long enough to be seen in the animation.
        let for_run =
            if self.transport.is_running() { 2000 + self.design.player().length() } else { 300 };
        let bytes: usize = self.design.fields.iter().map(|field| field.text.len()).sum();
        let save = move || sender.send_message(Msg::Work(Work::Save));
        self.saving.get_or_insert_with(|| Timeout::new((for_run + bytes / 1000) as u32, save));
    }

    pub(super) fn save_if_new(&mut self) {
        if self.design.saved.as_ref().is_some_and(|saved| saved.content.is_none()) {
            self.store(true);
        }
    }

    pub(super) fn save(&mut self) {
        self.saving = None;
        let content = self.design.content();
        let is_edit = std::mem::replace(&mut self.design.last_content, content.clone()) != content;
        if is_edit {
            self.give_own_place();
        }
        self.store(is_edit);
        self.remember_place();
    }

    /// Gives an edited design a place of its own, unless it has one or is just another preset.
    fn give_own_place(&mut self) {
        self.design.saved.take_if(|saved| saved.is_borrowed);
        let design = &self.design;
        if design.saved.is_none() && (design.preset.is_none() || design.has_drafts()) {
            let twin = self.find_like(design, |other| other.origin.is_empty());
            let stem = design.title.split(" (edited)").next().unwrap_or_default();
            let name = self.library.free_name(design.model(), &format!("{stem} (edited)"));
            let twin = twin.map(|twin| Saved { is_borrowed: true, ..twin });
            self.design.saved = Some(twin.unwrap_or_else(|| Saved::new(name, String::new())));
        }
        if let Some(saved) = &mut self.design.saved {
            saved.was_edited = !saved.is_borrowed;
        }
    }

    fn store(&mut self, is_edit: bool) {
        let Some(saved) = self.design.saved.clone().filter(|saved| !saved.is_borrowed) else {
            return;
        };
        let content =
            saved.content.clone().filter(|_| !is_edit).unwrap_or_else(|| self.design.content());
        self.design.saved = Some(Saved { content: Some(content.clone()), ..saved.clone() });
        let design = SavedDesign {
            id: saved.id,
            name: saved.name,
            model: self.design.model().to_owned(),
            scenario: self.design.snapshot().to_toml().into(),
            drafts: self.design.drafts(),
            content,
            origin: saved.origin,
            changed: js_sys::Date::now(),
            is_deleted: false,
        };
        let replaces = saved.content.into_iter().collect();
        self.library.submit(Change::Save(Save {
            design,
            replaces,
            spare_id: saved.spare_id,
            is_edit,
        }));
    }

    /// Makes the open design the one that its model's address leads to.
    pub(super) fn remember_place(&mut self) {
        let (model, place) = (self.design.model(), self.design.place());
        // Writing a big design out again would be slow.
        let stored = self.design.saved.as_ref().and_then(|saved| self.library.get(&saved.id));
        let stored = stored.filter(|stored| stored.content == self.design.last_content);
        let file = stored.map_or_else(
            || self.design.snapshot().to_toml().into(),
            |stored| stored.scenario.clone(),
        );
        if self.design.saved.is_none() {
            self.places.put(model, &place, &file);
        }
        self.places.set_latest(model, &place);
        browser::leave_for_rescue(&with_drafts(&file, &self.design.drafts()));
    }

    /// One of "My designs" with the same settings and drafts.
    pub(super) fn find_like(
        &self,
        design: &OpenDesign,
        suits: impl Fn(&SavedDesign) -> bool,
    ) -> Option<Saved> {
        let (content, mut designs) = (design.content(), self.library.list(false).into_iter());
        designs.find(|other| other.content == content && suits(other)).map(Saved::of)
    }

    /// Where two tabs have edited one design, this one goes on in a design of its own.
    pub(super) fn part_from_other_tabs(&mut self) {
        let Some(saved) = &mut self.design.saved else { return };
        if let Some(stored) = self.library.get(&saved.id) {
            saved.name.clone_from(&stored.name);
            let is_overwritten = saved.content.as_ref() != Some(&stored.content);
            if is_overwritten && saved.was_edited && self.library.get(&saved.spare_id).is_none() {
                self.store(true);
            }
        }
        let Some(saved) = &mut self.design.saved else { return };
        let Some(fork) = self.library.get(&saved.spare_id) else { return };
        saved.id = std::mem::replace(&mut saved.spare_id, new_id());
        saved.name.clone_from(&fork.name);
        self.banner = Some(Banner::News(format!(
            "Another tab has changed this design too. Both are in My designs: this one is now “{}”.",
            fork.name
        )));
        self.show_address(false);
        self.remember_place();
    }
}
