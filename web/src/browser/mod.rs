//! What the page asks of the browser. Any of it may be missing, and the page carries on.

pub mod address;
pub mod files;
pub mod shelf;

use gloo_events::{EventListener, EventListenerOptions};
use trackside_core::scene::Theme;
use wasm_bindgen::JsCast;
use web_sys::{Document, Event, MediaQueryList, window};

const DARK: &str = "(prefers-color-scheme: dark)";

pub fn document() -> Option<Document> {
    window()?.document()
}

fn media(query: &str) -> Option<MediaQueryList> {
    window()?.match_media(query).ok()?
}

pub fn theme() -> Theme {
    if media(DARK).is_some_and(|dark| dark.matches()) { Theme::Dark } else { Theme::Light }
}

pub fn on_theme(changed: impl Fn() + 'static) -> Option<EventListener> {
    Some(EventListener::new(&media(DARK)?.into(), "change", move |_| changed()))
}

pub fn wants_stillness() -> bool {
    media("(prefers-reduced-motion: reduce)").is_some_and(|reduce| reduce.matches())
}

/// Listens on the window. The listener may prevent what the browser would do.
pub fn on<E: JsCast>(
    name: &'static str,
    mut heard: impl FnMut(&E) + 'static,
) -> Option<EventListener> {
    let options = EventListenerOptions::enable_prevent_default();
    let hear = move |event: &Event| heard(event.unchecked_ref());
    Some(EventListener::new_with_options(&window()?.into(), name, options, hear))
}

/// Whether the text has reached the clipboard, which plain HTTP does not have.
pub async fn copy(text: String) -> bool {
    let clipboard = window().map(|window| window.navigator().clipboard());
    let Some(clipboard) = clipboard.filter(|clipboard| !clipboard.is_undefined()) else {
        return false;
    };
    wasm_bindgen_futures::JsFuture::from(clipboard.write_text(&text)).await.is_ok()
}
