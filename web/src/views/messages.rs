//! What the user is told at the top of the page.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::diagnostic;
use super::widgets::button;
use crate::app::{App, Banner, Look, Manage, Msg};

pub fn view(app: &App) -> Html {
    html! { <div class="messages">{ not_saved(app) }{ banner(app) }</div> }
}

/// This cannot be dismissed. It goes when it is no longer true.
fn not_saved(app: &App) -> Option<Html> {
    let text = match app.library.failure()? {
        true => {
            "Not saved properly: this browser's database is full or turned off, so your \
                 work is only in its small local storage. Export it from My designs to be safe."
        }
        false => {
            "Not saved: this browser will not keep your design after a reload, because its \
                  storage is full or turned off. Export it from My designs to keep it."
        }
    };
    Some(html! {
        <div class="error">
            <p role="alert">{ text }</p>
            { button("Try again", app.on(|| Msg::Manage(Manage::Retry))) }
        </div>
    })
}

fn banner(app: &App) -> Option<Html> {
    let news = |text| html! { <p role="status">{ text }</p> };
    let (class, text, link) = match app.banner.as_ref()? {
        Banner::Error(mistake) => ("error", diagnostic::view(mistake, None), None),
        Banner::News(text) => ("notice", news(text), None),
        Banner::Link(text, link) => ("notice", news(text), Some(link.clone())),
    };
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    Some(html! {
        <div {class} key={class}>
            { text }
            if let Some(value) = link {
                <input type="text" readonly=true aria-label="Link" {value} {onfocus} />
            }
            { button("Dismiss", app.on(|| Msg::Look(Look::Dismiss))) }
        </div>
    })
}
