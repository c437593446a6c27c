//! The address bar and the browser's history.

use wasm_bindgen::JsValue;
use web_sys::window;

/// Marks an entry of the history that has been on show, so that a reload finds its run again.
const VISITED: JsValue = JsValue::TRUE;

/// The part from the `#` on.
pub fn fragment() -> String {
    window().and_then(|window| window.location().hash().ok()).unwrap_or_default()
}

/// The whole address of this page with another fragment.
pub fn with(fragment: &str) -> String {
    let whole = window().and_then(|window| window.location().href().ok()).unwrap_or_default();
    format!("{}{fragment}", whole.split('#').next().unwrap_or_default())
}

pub fn is_embedded() -> bool {
    let query = window().and_then(|window| window.location().search().ok()).unwrap_or_default();
    query.split(['?', '&']).any(|part| part.split('=').next() == Some("embed"))
}

pub fn was_visited() -> bool {
    window().and_then(|window| window.history().ok()?.state().ok()) == Some(VISITED)
}

/// Shows another fragment without opening it. With `push`, Back returns to the one before.
pub fn show(fragment: &str, push: bool) {
    let Some(history) = window().and_then(|window| window.history().ok()) else { return };
    // A sandboxed frame refuses both, and has no address bar to keep true.
    let _ = match push && fragment != self::fragment() {
        true => history.push_state_with_url(&VISITED, "", Some(fragment)),
        false => history.replace_state_with_url(&VISITED, "", Some(fragment)),
    };
}
