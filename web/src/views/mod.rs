//! The page as HTML. Each file draws one panel from the [`App`], and changes nothing.

mod charts;
mod choices;
mod controls;
mod header;
pub mod icon;
mod intro;
mod log;
mod settings;
mod speeds;
mod stage;
mod tabs;
mod tools;
mod verdicts;

use wasm_bindgen::JsCast;
use yew::prelude::*;

pub use self::stage::reveal_stage;
pub use self::tabs::{Tab, scroll_to_current_step};
use crate::app::{App, Banner, Look, Msg};

pub fn page(app: &App) -> Html {
    if app.is_embedded {
        return html! {
            <main class="embed">
                <h1 class="unseen">{ "Trackside" }</h1>
                { banner(app) }
                { stage::view(app) }
            </main>
        };
    }
    html! {
        <>
            { header::view(app) }
            { banner(app) }
            <main class="desk">
                <div class="column">{ intro::view(app) }{ settings::view(app) }</div>
                <div class="column">{ stage::view(app) }{ tabs::view(app) }</div>
                <div class="column">{ verdicts::view(app) }{ choices::view(app) }</div>
            </main>
        </>
    }
}

fn banner(app: &App) -> Html {
    let message = |class: &'static str, role: &'static str, text: &str| {
        html! {
            <div {class} key={role}>
                <p {role}>{ text }</p>
                { button("Dismiss", app.on(|| Msg::Look(Look::Dismiss))) }
            </div>
        }
    };
    let shown = app.banner.as_ref().map(|banner| match banner {
        Banner::Error(text) => message("error", "alert", text),
        Banner::News(text) => message("notice", "status", text),
    });
    html! { <div class="messages">{ shown }</div> }
}

fn button(text: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="slim" {onclick}>{ text.into() }</button> }
}

fn aside(text: impl Into<AttrValue>) -> Html {
    html! { <p class="aside">{ text.into() }</p> }
}

/// The value of the input, select or textarea in which an event happened.
fn value(event: &Event) -> String {
    let value =
        event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

fn is_checked(event: &Event) -> bool {
    event
        .target()
        .is_some_and(|target| target.unchecked_into::<web_sys::HtmlInputElement>().checked())
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    label: AttrValue,
    /// The value and the text of each.
    options: Vec<(String, String)>,
    chosen: String,
    onchange: Callback<Event>,
}

/// Once a user has chosen, a browser ignores the `selected` attribute, so the value is set too.
#[function_component]
fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    let (select, chosen) = (node.clone(), props.chosen.clone());
    use_effect(move || {
        let select = select.cast::<web_sys::HtmlSelectElement>();
        select
            .filter(|select| select.value() != chosen)
            .inspect(|select| select.set_value(&chosen));
    });
    let options = props
        .options
        .iter()
        .map(|(value, text)| html! { <option value={value.clone()}>{ text }</option> });
    html! {
        <select ref={node} aria-label={&props.label} onchange={&props.onchange}>{ for options }</select>
    }
}

fn select(
    app: &App,
    label: &'static str,
    options: Vec<(String, String)>,
    chosen: impl ToString,
    msg: impl Fn(String) -> Option<Msg> + 'static,
) -> Html {
    let onchange = app.link.batch_callback(move |event| msg(value(&event)));
    html! { <Select {label} {options} chosen={chosen.to_string()} {onchange} /> }
}
