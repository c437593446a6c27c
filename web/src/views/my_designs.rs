//! The list of all that the user has made or opened.

use trackside_core::catalogue::DESIGNS;
use trackside_core::design::Design;
use trackside_core::words::shortened;
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::widgets::{aside, button, value};
use crate::app::{App, Manage, Msg, RowMode, Work};
use crate::storage::SavedDesign;

pub fn view(app: &App) -> Html {
    let (designs, deleted) = (app.library.list(false), app.library.list(true));
    let note = if designs.is_empty() {
        "Nothing yet. Whatever you open or change is listed here."
    } else {
        "These are kept in this browser only. Export what you must not lose."
    };
    html! {
        <section id="my-designs" class="popup designs stack" aria-label="Your designs" tabindex="-1">
            <div>
                if app.library.is_unreadable() {
                    <p class="error">{ "This browser's database cannot be read, so some may be missing." }</p>
                }
                { aside(note) }
            </div>
            <ul hidden={designs.is_empty()}>{ for designs.iter().map(|design| row(app, design)) }</ul>
            <div class="deleted" hidden={deleted.is_empty()}>
                <h2>{ "Deleted" }</h2>
                <ul aria-live="polite">{ for deleted.iter().map(|design| deleted_row(app, design)) }</ul>
            </div>
        </section>
    }
}

fn row(app: &App, design: &SavedDesign) -> Html {
    let (id, path) = (design.id.clone(), format!("{}/yours/{}", design.model, design.id));
    let is_open = app.design.saved.as_ref().is_some_and(|saved| saved.id == id);
    let on_name = app.sender.callback(move |name| Msg::Manage(Manage::Rename(id.clone(), name)));
    html! {
        <li key={&*design.id} data-design={design.id.clone()} aria-current={is_open.then_some("true")}>
            if mode(app, design) == Some(RowMode::Renaming) {
                <NameForm name={design.name.clone()} {on_name} on_cancel={app.on(|| Msg::Manage(Manage::Cancel))} />
            } else {
                <button class="about" onclick={app.on(move || Msg::Work(Work::Go(path.clone())))}>{ about(design) }</button>
                <div class="row">
                    { action(app, design, "Rename", |id| Manage::Begin(id, RowMode::Renaming)) }
                    { action(app, design, "Copy", Manage::Copy) }
                    { action(app, design, "Export", Manage::Export) }
                    { action(app, design, "Delete", Manage::Delete) }
                </div>
            }
        </li>
    }
}

fn deleted_row(app: &App, design: &SavedDesign) -> Html {
    html! {
        <li key={&*design.id} data-deleted={design.id.clone()}>
            <div class="about">{ about(design) }</div>
            if mode(app, design) == Some(RowMode::Erasing) {
                <div class="row" key="sure">
                    { action(app, design, "Yes, erase", Manage::Erase) }
                    { button("No, keep it", app.on(|| Msg::Manage(Manage::Cancel))) }
                </div>
            } else {
                <div class="row" key="ways">
                    { action(app, design, "Restore", Manage::Restore) }
                    { action(app, design, "Erase", |id| Manage::Begin(id, RowMode::Erasing)) }
                </div>
            }
        </li>
    }
}

fn mode(app: &App, design: &SavedDesign) -> Option<RowMode> {
    app.row_mode.as_ref().filter(|(id, _)| *id == design.id).map(|&(_, mode)| mode)
}

fn about(design: &SavedDesign) -> Html {
    let model = Design::named(DESIGNS, &design.model).map_or("Unknown model", |model| model.title);
    html! {
        <>
            <strong id={format!("name-{}", design.id)}>{ shortened(&design.name, 200) }</strong>
            <small>
                { format!("{model} · {}", date(design.changed)) }
                if !design.drafts.is_empty() { { " " }<span class="tag">{ "draft" }</span> }
            </small>
        </>
    }
}

fn date(milliseconds: f64) -> String {
    let style = js_sys::JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#);
    let style = style.unwrap_or(JsValue::UNDEFINED);
    js_sys::Date::new(&milliseconds.into()).to_locale_string("en-GB", &style).into()
}

fn action(
    app: &App,
    design: &SavedDesign,
    verb: &'static str,
    manage: fn(String) -> Manage,
) -> Html {
    let id = design.id.clone();
    html! {
        <button class="slim" aria-label={format!("{verb} this design")} aria-describedby={format!("name-{id}")}
            onclick={app.on(move || Msg::Manage(manage(id.clone())))}>
            { verb }
        </button>
    }
}

#[derive(Properties, PartialEq)]
struct NameProps {
    name: String,
    on_name: Callback<String>,
    on_cancel: Callback<MouseEvent>,
}

#[function_component]
fn NameForm(props: &NameProps) -> Html {
    let (typed, node) = (use_state(|| props.name.clone()), use_node_ref());
    let (input, typing) = (node.clone(), typed.clone());
    use_effect_with((), move |()| {
        if let Some(input) = input.cast::<HtmlInputElement>() {
            drop(input.focus());
            input.select();
        }
    });
    let (named, on_name) = (node.clone(), props.on_name.clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        on_name
            .emit(named.cast::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default());
    };
    html! {
        <form class="row" {onsubmit}>
            <input ref={node} type="text" aria-label="Name" maxlength="200" value={(*typed).clone()}
                oninput={move |event: InputEvent| typing.set(value(&event))} />
            <button class="slim primary">{ "Save" }</button>
            <button class="slim" type="button" onclick={&props.on_cancel}>{ "Cancel" }</button>
        </form>
    }
}
