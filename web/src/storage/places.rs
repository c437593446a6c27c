//! Where the user left each model, under `trackside/MODEL/…` in local storage.

use std::collections::BTreeMap;

use super::local;

const LAST_MODEL: &str = "trackside/model";

pub struct Places {
    is_lasting: bool,
    /// What storage would not take. It lasts until the page is closed.
    overflow: BTreeMap<String, String>,
}

impl Places {
    pub fn new(is_lasting: bool) -> Self {
        Self { is_lasting, overflow: BTreeMap::new() }
    }

    pub fn last_model(&self) -> Option<String> {
        self.read(LAST_MODEL)
    }

    /// The slot of the model's last run, or `yours/ID`.
    pub fn latest(&self, model: &str) -> Option<String> {
        self.get(model, "latest")
    }

    pub fn set_latest(&mut self, model: &str, place: &str) {
        self.write(LAST_MODEL.to_owned(), model);
        self.put(model, "latest", place);
    }

    pub fn get(&self, model: &str, slot: &str) -> Option<String> {
        self.read(&format!("trackside/{model}/{slot}"))
    }

    pub fn put(&mut self, model: &str, slot: &str, text: &str) {
        self.write(format!("trackside/{model}/{slot}"), text);
    }

    fn read(&self, key: &str) -> Option<String> {
        self.overflow.get(key).cloned().or_else(|| self.is_lasting.then(|| local::get(key))?)
    }

    fn write(&mut self, key: String, text: &str) {
        if self.is_lasting && local::set(&key, text) {
            self.overflow.remove(&key);
        } else {
            self.overflow.insert(key, text.to_owned());
        }
    }
}
