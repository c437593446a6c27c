//! Changing the design's settings.

use std::mem::take;

use gloo_timers::callback::Timeout;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Diagnostic, Result};
use trackside_core::design::CLAIMS;
use trackside_core::{Scenario, playback};

use super::design::OpenDesign;
use super::history::{History, Version};
use super::message::{Edit, Msg};
use super::state::App;

/// Milliseconds after the last key at which typing takes effect.
const TYPING_PAUSE: u32 = 250;

impl App {
    pub(super) fn edit(&mut self, edit: Edit) {
        if let Edit::Part(label, text) = edit {
            return self.type_in_part(label, text);
        }
        let (content, typed) = (self.design.content(), self.typing.as_ref().map(|typing| typing.0));
        if !matches!(edit, Edit::Type(name, _) | Edit::Set(name, _) if typed == Some(name)) {
            self.finish_typing();
        }
        match edit {
            // The first key gives the design its address, which a closing page could not do.
            Edit::Type(name, text) if !self.is_at_own_address() => self.set(name, text),
            Edit::Type(name, text) => {
                let (sender, typed) = (self.sender.clone(), text.clone());
                let set = move || sender.send_message(Msg::Edit(Edit::Set(name, typed)));
                self.typing = Some((name, Timeout::new(TYPING_PAUSE, set)));
                self.fill_in(name, text, None);
            }
            Edit::Set(name, text) => self.set(name, text),
            Edit::Discard(name) => self.set(name, self.design.scenario.get(name)),
            Edit::Claim(claim) => self.claim(claim),
            Edit::Undo => self.go_to_version(History::undo),
            Edit::Redo => self.go_to_version(History::redo),
            Edit::Gesture(gesture) => self.gesture(gesture),
            Edit::Numbers(numbers) => self.use_tool(&playback::Gesture::Numbers(numbers)),
            Edit::Pick(label, text) | Edit::Part(label, text) => {
                self.use_tool(&playback::Gesture::Text(label, text))
            }
            Edit::Draw(sheet, changes) => self.draw(sheet, &changes),
            Edit::Act(action) => self.act(action),
        }
        if self.typing.is_none() && (typed.is_some() || self.design.content() != content) {
            self.show_address(true);
        }
    }

    pub(super) fn finish_typing(&mut self) {
        if let Some((name, _)) = self.typing.take()
            && let Some(text) = self.design.field(name).map(|field| field.text.to_string())
        {
            self.set(name, text);
        }
    }

    fn fill_in(&mut self, name: &str, text: String, mistake: Option<Diagnostic>) {
        if let Some(field) = self.design.field(name) {
            (field.text, field.mistake) = (text.into(), mistake);
        }
    }

    /// Tries every field as it stands, because a layout and its rules must change together. If
    /// that fails, another field's mistake must not hold this one up.
    fn set(&mut self, name: &'static str, text: String) {
        self.typing = None;
        let before = self.design.version();
        self.fill_in(name, text.clone(), None);
        let design = &self.design;
        // Only a change to the claims leaves this run in.
        let scenario = &before.scenario;
        let mut changes: Vec<(&str, &str)> =
            design.mistaken().map(|(each, field)| (each.name, &*field.text)).collect();
        changes.push((name, &text));
        let all = changed(scenario, &changes).map(|design| (design, true));
        let one = |mistake| match changes.len() {
            1 => Err(mistake),
            _ => changed(scenario, &[(name, &text)]).map(|design| (design, false)),
        };
        match all.or_else(one) {
            Ok((design, has_all)) => {
                if let Some(design) = design {
                    self.adopt(OpenDesign { seed: self.design.seed, ..design });
                }
                if has_all {
                    self.design.fields.iter_mut().for_each(|field| field.mistake = None);
                }
            }
            Err(mistake) => self.fill_in(name, text, Some(mistake)),
        }
        if self.design.content() != self.design.last_content {
            self.design.history.record(before);
        }
        self.design.history.drafts = self.design.drafts();
        self.save();
    }

    fn go_to_version(&mut self, swap: fn(&mut History, Version) -> Option<Version>) {
        let now = self.design.version();
        let Some(Version { scenario, drafts, .. }) = swap(&mut self.design.history, now) else {
            return;
        };
        match OpenDesign::open(&scenario).map(|design| design.with_drafts(&drafts)) {
            Ok(mut design) => {
                (self.design.fields, self.design.history.drafts) =
                    (take(&mut design.fields), drafts);
                self.adopt(design);
                self.save();
            }
            Err(mistake) => self.complain(mistake),
        }
    }

    /// Sets a text that the user has not typed. Returns false if that would wipe out a draft.
    pub(super) fn rewrite(&mut self, name: &'static str, text: String) -> bool {
        self.spares_drafts(name).then(|| self.set(name, text)).is_some()
    }

    /// Whether a setting has no draft. If it has, the user is told.
    pub(super) fn spares_drafts(&mut self, name: &str) -> bool {
        let draft = self.design.mistaken().find(|(setting, _)| setting.name == name);
        let Some(label) = draft.map(|(setting, _)| setting.label) else { return true };
        self.complain(format!(
            "That would replace your draft of {label}. Mend or discard it first."
        ));
        false
    }

    /// Goes on with an edited design, and leaves the form as it was typed.
    fn adopt(&mut self, design: OpenDesign) {
        let old = &mut self.design;
        let design = OpenDesign {
            title: if design.preset.is_some() && old.saved.is_none() {
                design.title
            } else {
                take(&mut old.title)
            },
            fields: take(&mut old.fields),
            file_notices: take(&mut old.file_notices),
            saved: old.saved.take(),
            history: take(&mut old.history),
            last_content: take(&mut old.last_content),
            ..design
        };
        self.switch_to(design);
    }
}

/// The design for a scenario with some settings changed, unless they change nothing.
fn changed(before: &Scenario, changes: &[(&str, &str)]) -> Result<Option<OpenDesign>> {
    let mut scenario = before.clone();
    changes.iter().try_for_each(|(name, text)| scenario.change(name, text))?;
    if scenario.has_design_of(before) {
        return Ok(None);
    }
    describe(&mut scenario, before);
    OpenDesign::open(&scenario).map(Some)
}

/// What a preset says about itself is true of that preset only, with any claims. The user's own words stay.
fn describe(scenario: &mut Scenario, before: &Scenario) {
    let words = |scenario: &Scenario| {
        let mut unclaimed = scenario.clone();
        let _ = unclaimed.change(CLAIMS.name, "");
        let preset = unclaimed.preset_like().and_then(|name| Scenario::preset(&name, DESIGNS).ok());
        preset.map(|preset| (preset.title, preset.about)).unwrap_or_default()
    };
    if before.about.is_empty() || before.about == words(before).1 {
        (scenario.title, scenario.about) = words(scenario);
    }
}
