//! A write-ahead log in local storage, which unlike the database is written before a page can close.

use super::change::Change;
use super::local;

const PREFIX: &str = "trackside/journal/";
/// No browser has room for more, and trying takes long enough to be felt.
const MAX_BYTES: usize = 5_000_000;

/// Returns whether there was room.
pub fn write(key: &str, change: &Change) -> bool {
    if matches!(change, Change::Save(save) if save.design.scenario.len() > MAX_BYTES) {
        return false;
    }
    let value = serde_wasm_bindgen::to_value(change).ok();
    let json = value.and_then(|value| js_sys::JSON::stringify(&value).ok()?.as_string());
    json.is_some_and(|json| local::set(&format!("{PREFIX}{key}"), &json))
}

/// Returns whether it was there.
pub fn remove(key: &str) -> bool {
    let key = format!("{PREFIX}{key}");
    local::get(&key).inspect(|_| local::remove(&key)).is_some()
}

/// What any tab has left unfinished. An entry that cannot be read stays where it is.
pub fn read() -> impl Iterator<Item = (String, Change)> {
    local::keys().into_iter().filter_map(|whole| {
        let key = whole.strip_prefix(PREFIX)?.to_owned();
        let value = js_sys::JSON::parse(&local::get(&whole)?).ok()?;
        Some((key, serde_wasm_bindgen::from_value(value).ok()?))
    })
}
