//! Each model's work, kept as scenario files under `trackside/MODEL/SLOT` in local storage.

use web_sys::{Storage, window};

/// The run on a preset.
pub const PRESET: &str = "preset";
/// The user's own design, with its run.
pub const YOURS: &str = "yours";
/// The own design that another has replaced.
pub const EARLIER: &str = "earlier";
/// The name of the slot that was written last.
const LATEST: &str = "latest";
const LAST_MODEL: &str = "trackside/model";

pub struct Shelf {
    storage: Option<Storage>,
    /// What storage would not take. It lasts until the page is closed.
    overflow: Vec<(String, String)>,
}

fn key(model: &str, slot: &str) -> String {
    format!("trackside/{model}/{slot}")
}

impl Shelf {
    pub fn new(is_lasting: bool) -> Self {
        let storage =
            window().filter(|_| is_lasting).and_then(|window| window.local_storage().ok()?);
        Self { storage, overflow: Vec::new() }
    }

    fn read(&self, key: &str) -> Option<String> {
        let kept = self.overflow.iter().find(|kept| kept.0 == key);
        kept.map(|kept| kept.1.clone()).or_else(|| self.storage.as_ref()?.get_item(key).ok()?)
    }

    fn write(&mut self, key: String, text: String) -> bool {
        let is_stored = self.storage.as_ref().is_some_and(|all| all.set_item(&key, &text).is_ok());
        self.overflow.retain(|kept| kept.0 != key);
        self.overflow.extend((!is_stored).then_some((key, text)));
        is_stored
    }

    pub fn get(&self, model: &str, slot: &str) -> Option<String> {
        self.read(&key(model, slot))
    }

    pub fn latest(&self, model: &str) -> Option<String> {
        self.get(model, LATEST)
    }

    pub fn last_model(&self) -> Option<String> {
        self.read(LAST_MODEL)
    }

    /// Returns whether the work will outlast the page.
    pub fn put(&mut self, model: &str, slot: &str, work: String) -> bool {
        // boot.js offers this as a file if the page breaks down.
        let _ = js_sys::Reflect::set(&js_sys::global(), &"tracksideWork".into(), &(&work).into());
        self.write(LAST_MODEL.to_owned(), model.to_owned());
        self.write(key(model, LATEST), slot.to_owned());
        self.write(key(model, slot), work)
    }

    /// Makes way for another design of the user's own.
    pub fn retire(&mut self, model: &str) {
        if let Some(work) = self.get(model, YOURS) {
            self.write(key(model, EARLIER), work);
        }
    }
}
