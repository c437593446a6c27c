//! The menu of models, and the ways in and out.

use trackside_core::catalogue::DESIGNS;
use trackside_core::files::formats;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::my_designs;
use crate::app::{App, Look, Menu, Msg, Work};
use crate::browser::files;

pub fn view(app: &App) -> Html {
    let models = DESIGNS.iter().map(|model| {
        let current = (model.name == app.design.model()).then_some("page");
        html! { <a href={format!("#/{}", model.name)} aria-current={current}>{ model.title }</a> }
    });
    let on_files = app.sender.batch_callback(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = files::listed(input.files());
        // Otherwise the same file could not be opened again after it was mended.
        input.set_value("");
        (!files.is_empty()).then_some(Msg::Work(Work::Read(files)))
    });
    html! {
        <header>
            <h1><img src="icon.svg" alt="" width="26" height="26" /><span>{ "Trackside" }</span></h1>
            <nav aria-label="Models">{ for models }</nav>
            <div class="row">
                <div class="menu wide">
                    { opener(app, Menu::MyDesigns, "my-designs-button", "My designs") }
                    if app.menu == Some(Menu::MyDesigns) { { my_designs::view(app) } }
                </div>
                <label class="button">
                    { "Open" }
                    <input class="unseen" type="file" multiple=true onchange={on_files} />
                </label>
                <button onclick={app.on(|| Msg::Work(Work::Share))}>{ "Share" }</button>
                { export_menu(app) }
            </div>
        </header>
    }
}

fn opener(app: &App, menu: Menu, id: &'static str, text: &'static str) -> Html {
    let is_open = app.menu == Some(menu);
    let onclick = app.on(move || Msg::Look(Look::Menu((!is_open).then_some(menu))));
    html! { <button {id} aria-expanded={is_open.to_string()} {onclick}>{ text }</button> }
}

fn export_menu(app: &App) -> Html {
    let formats = formats(&[app.design.scenario.model()]).into_iter().map(|format| {
        let (title, extension) = (format.title, format.extension);
        let onclick = app.on(move || Msg::Work(Work::Export(format)));
        html! { <li><button {onclick}>{ title }<small>{ format!(".{extension}") }</small></button></li> }
    });
    html! {
        <div class="menu">
            { opener(app, Menu::Export, "export-button", "Export") }
            if app.menu == Some(Menu::Export) {
                <ul class="popup list">{ for formats }</ul>
            }
        </div>
    }
}
