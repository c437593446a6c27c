//! The events that count anywhere on the page: keys, drops, the address and leaving.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Element, Event, KeyboardEvent};

use super::message::{Edit, Look, Menu, Msg, Play, Sender, Work};
use crate::browser::{self, files};

pub(super) fn listen(sender: &Sender) -> Vec<EventListener> {
    let work = |name, work: fn(&Event) -> Work| {
        let sender = sender.clone();
        browser::on(name, move |event| sender.send_message(Msg::Work(work(event))))
    };
    let [dropped, themed, resized, left] = [(); 4].map(|()| sender.clone());
    let listeners = [
        work("hashchange", |_| Work::Navigate),
        work("beforeunload", |event| Work::Leave(event.clone())),
        work("pagehide", |event| Work::Leave(event.clone())),
        work("visibilitychange", |event| Work::Leave(event.clone())),
        browser::on("dragover", |event: &DragEvent| event.prevent_default()),
        browser::on("drop", move |event: &DragEvent| {
            let files = files::listed(event.data_transfer().and_then(|data| data.files()));
            if let Some(folder) = event.data_transfer().as_ref().and_then(files::dropped_folder) {
                event.prevent_default();
                dropped.send_future(async {
                    Msg::Work(Work::Loaded(files::contents_of(folder).await))
                });
            } else if !files.is_empty() {
                event.prevent_default();
                dropped.send_message(Msg::Work(Work::Read(files)));
            }
        }),
        browser::on_theme(move || themed.send_message(Msg::Look(Look::Window))),
        browser::on("resize", move |_: &Event| resized.send_message(Msg::Look(Look::Window))),
        // In full screen the browser keeps Escape to itself.
        browser::on("fullscreenchange", move |_: &Event| {
            if !browser::is_full_screen() {
                left.send_message(Msg::Look(Look::Present(false)));
            }
        }),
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
        if event.key() == "Tab" {
            was_clicked.set(false);
        }
        let Some(msg) = meaning(event, was_clicked.get()) else { return };
        event.prevent_default();
        sender.send_message(msg);
    });
    [pointer, key_up, key_down]
}

fn meaning(event: &KeyboardEvent, was_clicked: bool) -> Option<Msg> {
    const TYPING: &str = "input:not([type=range], [type=checkbox]), textarea, .editor";
    let (key, is_command) = (event.key(), event.ctrl_key() || event.meta_key());
    let is_typing = is_in(event, TYPING);
    if event.default_prevented() || event.alt_key() {
        return None;
    }
    if is_command {
        // A box that is no part of the design keeps the browser's own Undo.
        let is_of_design =
            !is_typing || is_in(event, ".fields, .code") && !is_in(event, ".cm-panels");
        return match key.to_lowercase().as_str() {
            "z" if is_of_design && !event.shift_key() => Some(Msg::Edit(Edit::Undo)),
            "z" | "y" if is_of_design => Some(Msg::Edit(Edit::Redo)),
            _ => None,
        };
    }
    // Elsewhere the keys for pages scroll.
    let is_presenting = browser::element("presentation").is_some();
    Some(match key.as_str() {
        "Escape" => Msg::Look(Look::Escape),
        "PageDown" if is_presenting => Msg::Play(Play::Step),
        "PageUp" if is_presenting => Msg::Play(Play::Back),
        _ if is_typing || is_in(event, "select, #my-designs") => return None,
        "?" => Msg::Look(Look::Menu(Some(Menu::Help))),
        _ if event.shift_key() => return None,
        " " if is_in(event, "[type=checkbox]") => return None,
        " " if was_clicked || !is_in(event, "button, summary") => Msg::Play(Play::RunOrPause),
        "ArrowRight" => Msg::Play(Play::Step),
        "ArrowLeft" => Msg::Play(Play::Back),
        "Home" if is_presenting => Msg::Play(Play::Seek(0)),
        _ => return None,
    })
}

fn is_in(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.and_then(|target| target.closest(selector).ok()?).is_some()
}
