//! What an address opens.

use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Diagnostic, Result};
use trackside_core::design::Design;
use trackside_core::scenario::LINK_PREFIX;

use super::design::{LESSON_SLOT, OpenDesign, PRESET_SLOT};
use super::state::App;
use crate::browser::address;
use crate::storage::SavedDesign;

enum Destination {
    Saved(SavedDesign),
    /// A preset, or the start of a lesson's stage.
    Given(Scenario),
}

impl App {
    pub(super) fn arrive(&mut self) {
        if std::mem::replace(&mut self.has_arrived, true) {
            return;
        }
        let mut fragment = address::fragment();
        if let Some((start, id)) = fragment.rsplit_once('/')
            && let Some(fork) = self.library.recovered_fork(id)
        {
            fragment = format!("{start}/{}", fork.id);
        }
        if !self.follow(&fragment, address::was_visited()) {
            let error = self.banner.take();
            let first = DESIGNS[0].preset_names().next().unwrap_or_default();
            let _ = self.follow("", false) || self.follow(&first, false);
            self.banner = error;
        }
    }

    pub(super) fn go(&mut self, path: &str) {
        self.finish_work();
        if self.open_path(path, false) {
            self.show_address(true);
        }
    }

    /// Opens the address on show. On a `return` to a preset, the run that was left there comes back.
    pub(super) fn follow(&mut self, fragment: &str, is_return: bool) -> bool {
        self.finish_work();
        if fragment.starts_with(LINK_PREFIX) {
            return match Scenario::read_link(fragment, DESIGNS) {
                Ok(scenario) => self.open_link(&scenario, is_return),
                Err(mistake) => self.open(Err(mistake)),
            };
        }
        let is_open = self.open_path(&fragment.trim_matches(['#', '/']).to_lowercase(), is_return);
        if is_open {
            self.show_address(false);
        }
        is_open
    }

    fn open_path(&mut self, path: &str, is_return: bool) -> bool {
        match self.look_up(path, is_return) {
            Ok(Destination::Saved(saved)) => self.open_saved(&saved),
            Ok(Destination::Given(scenario)) => self.open(OpenDesign::open(&scenario)),
            Err(mistake) => self.open(Err(mistake)),
        }
    }

    fn look_up(&self, path: &str, is_return: bool) -> Result<Destination> {
        let last_model =
            self.places.last_model().filter(|model| Design::named(DESIGNS, model).is_ok());
        let path =
            if path.is_empty() { last_model.as_deref().unwrap_or(DESIGNS[0].name) } else { path };
        let (model, name) = path.split_once('/').unwrap_or((path, ""));
        if let Some(id) = name.strip_prefix("yours/") {
            return match self.library.get(id) {
                Some(saved) if !saved.is_deleted => Ok(Destination::Saved(saved.clone())),
                Some(_) => {
                    Err(Diagnostic::new("That design is deleted. Restore it in My designs."))
                }
                None => Err(Diagnostic::new(
                    "That design is not in this browser. To pass one on, use Share or Export.",
                )),
            };
        }
        let first = Design::named(DESIGNS, model)?.preset_names().next().unwrap_or_default();
        let own = |index: usize| {
            self.library.of_model(model).get(index).map(|&own| Destination::Saved(own.clone()))
        };
        let left = |slot| {
            let scenario = Scenario::read(&self.places.get(model, slot)?, DESIGNS).ok()?;
            scenario.build_to_edit().is_ok().then_some(scenario)
        };
        let found = match name {
            "" => match self.places.latest(model).filter(|place| !place.is_empty()).as_deref() {
                Some(PRESET_SLOT) => left(PRESET_SLOT).map(Destination::Given),
                Some(place) => self.look_up(&format!("{model}/{place}"), true).ok(),
                None => own(0),
            },
            "yours" => own(0),
            "earlier" => own(1),
            LESSON_SLOT => left(LESSON_SLOT).map(Destination::Given),
            _ => {
                let preset = Scenario::preset(path, DESIGNS)?;
                let left = is_return.then(|| left(PRESET_SLOT)).flatten();
                Some(Destination::Given(
                    left.filter(|left| left.has_design_of(&preset)).unwrap_or(preset),
                ))
            }
        };
        found.map_or_else(|| Scenario::preset(&first, DESIGNS).map(Destination::Given), Ok)
    }
}
