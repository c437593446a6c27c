//! The window: its document, its events, the user's preferences and the clipboard.

use gloo_events::{EventListener, EventListenerOptions};
use trackside_core::scene::Theme;
use wasm_bindgen::JsCast;
use web_sys::{Document, Event, HtmlElement, HtmlInputElement, MediaQueryList, window};

const DARK: &str = "(prefers-color-scheme: dark)";

pub fn document() -> Option<Document> {
    window()?.document()
}

pub fn element(id: &str) -> Option<HtmlElement> {
    document()?.get_element_by_id(id).map(JsCast::unchecked_into)
}

/// Scrolls up to an element. On a phone, what starts a run may be far below the track.
pub fn reveal(id: &str) {
    element(id)
        .filter(|element| element.get_bounding_client_rect().top() < 0.0)
        .inspect(|element| element.scroll_into_view());
}

pub fn focus(id: &str) {
    element(id).inspect(|element| drop(element.focus()));
}

/// Puts a text in a box and goes there. The first "…" in it is selected, to be typed over.
pub fn write_in(id: &str, text: &str) {
    let Some(input) = element(id).map(JsCast::unchecked_into::<HtmlInputElement>) else { return };
    let gap = text.find('…');
    let start = text[..gap.unwrap_or(text.len())].encode_utf16().count() as u32;
    input.set_value(text);
    let _ = input.focus().and(input.set_selection_range(start, start + u32::from(gap.is_some())));
}

/// How many UTF-16 units of a box's text stand before its cursor.
pub fn cursor_in(id: &str) -> Option<usize> {
    Some(element(id)?.unchecked_into::<HtmlInputElement>().selection_start().ok()?? as usize)
}

pub fn has_focus_in(selector: &str) -> bool {
    document().and_then(|page| page.active_element()?.closest(selector).ok()?).is_some()
}

/// The name that a file has in this release, as `index.html` gives it.
pub fn release_file(role: &str) -> Option<String> {
    document()?.query_selector(&format!("meta[name={role}]")).ok()??.get_attribute("content")
}

/// `boot.js` offers this as a file if the page breaks down.
pub fn leave_for_rescue(work: &str) {
    drop(js_sys::Reflect::set(&js_sys::global(), &"tracksideWork".into(), &work.into()));
}

fn media(query: &str) -> Option<MediaQueryList> {
    window()?.match_media(query).ok()?
}

/// Colours the page, and gives its theme. Without a choice it is the system's.
pub fn apply_theme(is_dark: Option<bool>) -> Theme {
    let is_dark = is_dark.unwrap_or_else(|| media(DARK).is_some_and(|dark| dark.matches()));
    if let Some(root) = document().and_then(|page| page.document_element()) {
        let _ = root.set_attribute("data-theme", if is_dark { "dark" } else { "light" });
    }
    if is_dark { Theme::Dark } else { Theme::Light }
}

/// The size of the page's lettering, in pixels.
pub fn rem() -> Option<f64> {
    let style = window()?.get_computed_style(&document()?.document_element()?).ok()??;
    style.get_property_value("font-size").ok()?.trim_end_matches("px").parse().ok()
}

/// Whether the window is as narrow as a phone.
pub fn is_narrow() -> bool {
    media("(width < 560px)").is_some_and(|narrow| narrow.matches())
}

pub fn is_full_screen() -> bool {
    document().is_some_and(|page| page.fullscreen_element().is_some())
}

/// Where the browser refuses, the page still fills its window.
pub fn fill_screen(fills: bool) {
    let Some(page) = document().filter(|page| page.fullscreen_enabled()) else { return };
    if fills {
        let _ = page.document_element().map(|root| root.request_fullscreen());
    } else if is_full_screen() {
        page.exit_fullscreen();
    }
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
pub async fn copy(text: &str) -> bool {
    let clipboard = window().map(|window| window.navigator().clipboard());
    let Some(clipboard) = clipboard.filter(|clipboard| !clipboard.is_undefined()) else {
        return false;
    };
    wasm_bindgen_futures::JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// The value of the input, select or textarea in which an event happened.
pub fn value(event: &web_sys::Event) -> String {
    let value =
        event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}
