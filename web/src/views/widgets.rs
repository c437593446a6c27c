//! Small controls that every panel uses.

use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::app::{App, Look, Menu, Msg};
pub use crate::browser::value;
use crate::icon::icon;

pub fn button(text: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="slim" {onclick}>{ text.into() }</button> }
}

pub fn opener(app: &App, menu: Menu, text: &'static str) -> Html {
    let is_open = app.menu == Some(menu);
    let onclick = app.on(move || Msg::Look(Look::Menu((!is_open).then_some(menu))));
    html! { <button id={menu.opener()} aria-expanded={is_open.to_string()} {onclick}>{ text }</button> }
}

pub fn aside(text: impl Into<AttrValue>) -> Html {
    html! { <p class="aside">{ text.into() }</p> }
}

pub fn is_checked(event: &Event) -> bool {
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

pub fn select(
    app: &App,
    label: impl Into<AttrValue>,
    options: Vec<(String, String)>,
    chosen: impl ToString,
    msg: impl Fn(String) -> Option<Msg> + 'static,
) -> Html {
    let onchange = app.sender.batch_callback(move |event| msg(value(&event)));
    html! { <Select label={label.into()} {options} chosen={chosen.to_string()} {onchange} /> }
}

/// A button that shows only a sign.
pub fn icon_button(
    name: impl Into<AttrValue>,
    shape: &'static str,
    onclick: Callback<MouseEvent>,
) -> Html {
    let name = name.into();
    html! { <button class="bare" aria-label={&name} title={&name} {onclick}>{ icon(shape) }</button> }
}

#[derive(Properties, PartialEq)]
pub struct FoldProps {
    pub title: AttrValue,
    /// It unfolds when this becomes true. Only the user folds it again.
    #[prop_or_default]
    pub wants_open: bool,
    pub children: Html,
}

/// What is folded away is not drawn at all, so a closed editor costs nothing.
#[function_component]
pub fn Fold(props: &FoldProps) -> Html {
    let is_open = use_state_eq(|| props.wants_open);
    let (opener, toggler) = (is_open.clone(), is_open.clone());
    use_effect_with(props.wants_open, move |&wants_open| opener.set(wants_open || *opener));
    let onclick = move |event: MouseEvent| {
        event.prevent_default();
        toggler.set(!*toggler);
    };
    html! {
        <details open={*is_open}>
            <summary {onclick}>{ &props.title }</summary>
            if *is_open { <div class="stack">{ props.children.clone() }</div> }
        </details>
    }
}
