//! The events that count anywhere on the page: keys, drops, the address and leaving.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Element, Event, KeyboardEvent};

use super::message::{Look, Msg, Play, Sender, Work};
use crate::browser::{self, files};

pub(super) fn listen(sender: &Sender) -> Vec<EventListener> {
    let work = |name, work: fn(&Event) -> Work| {
        let sender = sender.clone();
        browser::on(name, move |event| sender.send_message(Msg::Work(work(event))))
    };
    let (dropped, themed) = (sender.clone(), sender.clone());
    let listeners = [
        work("hashchange", |_| Work::Navigate),
        work("beforeunload", |event| Work::Leave(event.clone())),
        work("pagehide", |event| Work::Leave(event.clone())),
        work("visibilitychange", |event| Work::Leave(event.clone())),
        browser::on("dragover", |event: &DragEvent| event.prevent_default()),
        browser::on("drop", move |event: &DragEvent| {
            let files = files::listed(event.data_transfer().and_then(|data| data.files()));
            if !files.is_empty() {
                event.prevent_default();
                dropped.send_message(Msg::Work(Work::Read(files)));
            }
        }),
        browser::on_theme(move || themed.send_message(Msg::Look(Look::Theme))),
    ];
    listeners.into_iter().chain(keys(sender)).flatten().collect()
}

fn keys(sender: &Sender) -> [Option<EventListener>; 3] {
    // Space belongs to a button that was reached by Tab, but not to one that was just clicked.
    let was_clicked = Rc::new(Cell::new(false));
    let (clicked, released, sender) = (was_clicked.clone(), was_clicked.clone(), sender.clone());
    let closer = sender.clone();
    let pointer = browser::on("pointerdown", move |event: &Event| {
        clicked.set(true);
        let is_open =
            browser::document().and_then(|page| page.query_selector(".popup").ok()?).is_some();
        if is_open && !is_in(event, ".menu") {
            closer.send_message(Msg::Look(Look::Menu(None)));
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
        let is_typing = is_in(event, "input:not([type=range]), select, textarea, #my-designs");
        let msg = match event.key().as_str() {
            "Tab" => return was_clicked.set(false),
            "Escape" => Msg::Look(Look::Menu(None)),
            _ if is_typing || !is_free => return,
            " " if was_clicked.get() || !is_in(event, "button, summary") => {
                Msg::Play(Play::RunOrPause)
            }
            "ArrowRight" => Msg::Play(Play::Step),
            "ArrowLeft" => Msg::Play(Play::Back),
            _ => return,
        };
        event.prevent_default();
        sender.send_message(msg);
    });
    [pointer, key_up, key_down]
}

fn is_in(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.and_then(|target| target.closest(selector).ok()?).is_some()
}
