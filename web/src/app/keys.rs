//! The keys that work anywhere on the page.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};
use yew::html::Scope;

use super::{App, Look, Msg, Play};
use crate::browser;

pub(super) fn listen(link: &Scope<App>) -> [Option<EventListener>; 3] {
    // Space belongs to a button that was reached by Tab, but not to one that was just clicked.
    let was_clicked = Rc::new(Cell::new(false));
    let (clicked, released, link) = (was_clicked.clone(), was_clicked.clone(), link.clone());
    let closer = link.clone();
    let pointer = browser::on("pointerdown", move |event: &Event| {
        clicked.set(true);
        let is_open =
            browser::document().and_then(|page| page.query_selector(".menu ul").ok()?).is_some();
        if is_open && !is_in(event, ".menu") {
            closer.send_message(Msg::Look(Look::Menu(false)));
        }
    });
    let key_up = browser::on("keyup", move |event: &KeyboardEvent| {
        if event.key() == " " && released.get() && is_in(event, "button") {
            event.prevent_default();
        }
    });
    let key_down = browser::on("keydown", move |event: &KeyboardEvent| {
        let is_plain =
            !(event.ctrl_key() || event.meta_key() || event.alt_key() || event.shift_key());
        let is_free = is_plain && !event.default_prevented();
        let is_typing = is_in(event, "input:not([type=range]), select, textarea");
        let msg = match event.key().as_str() {
            "Tab" => return was_clicked.set(false),
            "Escape" => Msg::Look(Look::Menu(false)),
            _ if is_typing || !is_free => return,
            " " if was_clicked.get() || !is_in(event, "button, summary") => {
                Msg::Play(Play::RunOrPause)
            }
            "ArrowRight" => Msg::Play(Play::Step),
            "ArrowLeft" => Msg::Play(Play::Back),
            _ => return,
        };
        event.prevent_default();
        link.send_message(msg);
    });
    [pointer, key_up, key_down]
}

fn is_in(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.and_then(|target| target.closest(selector).ok()?).is_some()
}
