//! Designs in the two slots a model that version 1 of storage had.
//!
//! The slots stay as they are, because a tab of that release may still be using them.

use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;

use super::design::{SavedDesign, fingerprint};
use super::local;

pub fn designs() -> impl Iterator<Item = SavedDesign> {
    let now = js_sys::Date::now();
    local::keys().into_iter().filter_map(move |key| read(&key, now))
}

/// Empties the slot that a design came from, or it would be migrated again.
pub fn erase(id: &str) {
    let holds_it = |key: &String| read(key, 0.0).is_some_and(|design| design.id == id);
    local::keys().into_iter().filter(holds_it).for_each(|key| local::remove(&key));
}

fn read(key: &str, now: f64) -> Option<SavedDesign> {
    let (model, slot) = key.strip_prefix("trackside/")?.split_once('/')?;
    let (name, changed) = match slot {
        "yours" => ("Your design", now),
        "earlier" => ("Your earlier design", now - 1.0),
        _ => return None,
    };
    let text = local::get(key)?;
    let title = Scenario::read(&text, DESIGNS).map(|scenario| scenario.title).unwrap_or_default();
    // The id leaves out the run, so that stepping in an old tab makes no more designs.
    let content = fingerprint([model, text.rsplit_once("\n[run]\n").map_or(&text, |both| both.0)]);
    Some(SavedDesign {
        id: content[..13].to_owned(),
        name: if title.is_empty() { name.to_owned() } else { title },
        model: model.to_owned(),
        scenario: text.into(),
        content,
        changed,
        ..SavedDesign::default()
    })
}
