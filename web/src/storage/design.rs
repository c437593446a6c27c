//! One of "My designs", as it is stored.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trackside_core::words::printable;
use xxhash_rust::xxh3::Xxh3Default;

/// The name and the text of each setting that cannot be read as it was typed.
pub type Drafts = Vec<(String, String)>;
/// By id.
pub type Designs = BTreeMap<String, SavedDesign>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SavedDesign {
    pub id: String,
    pub name: String,
    pub model: String,
    /// A scenario file. It stays text, so that one which cannot be opened is still kept.
    pub scenario: Rc<str>,
    pub drafts: Drafts,
    /// A fingerprint of the settings and the drafts. The run is no part of it.
    pub content: String,
    /// A fingerprint of the file or link that it came from, or nothing.
    pub origin: String,
    /// Milliseconds since 1970 at the last edit.
    pub changed: f64,
    /// It is listed as deleted, and can be restored.
    pub is_deleted: bool,
}

/// A scenario file with the drafts after it as comments, so that the file loses nothing.
pub fn with_drafts(scenario: &str, drafts: &Drafts) -> String {
    let mut file = scenario.to_owned();
    for (setting, text) in drafts {
        file += &format!("\n# A draft of {setting}, which has a mistake in it:\n");
        file.extend(text.lines().map(|line| format!("# {}\n", printable(line))));
    }
    file
}

pub fn fingerprint<T: AsRef<str>>(parts: impl IntoIterator<Item = T>) -> String {
    let mut hasher = Xxh3Default::new();
    for part in parts {
        hasher.update(part.as_ref().as_bytes());
        // No text has this byte.
        hasher.update(&[0xff]);
    }
    format!("{:032x}", hasher.digest128())
}

pub fn new_id() -> String {
    format!("{:013x}", (js_sys::Math::random() * 2_f64.powi(52)) as u64)
}
