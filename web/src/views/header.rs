//! The menu of models, and the ways in and out.

use trackside_core::catalogue::DESIGNS;
use trackside_core::files::formats;
use trackside_core::scene::Theme;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::widgets::opener;
use super::{help, my_designs};
use crate::app::{App, Edit, Look, Menu, Msg, Work};
use crate::browser::files;
use crate::icon::{self, icon};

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
    let is_dark = app.theme == Theme::Dark;
    html! {
        <header>
            <h1><img src="icon.svg" alt="" width="26" height="26" /><span>{ "Trackside" }</span></h1>
            <nav aria-label="Models">{ for models }</nav>
            <div class="row history">
                { history_button(app, "Undo", icon::UNDO, app.can_undo(), || Edit::Undo) }
                { history_button(app, "Redo", icon::REDO, app.design.history.has_future(), || Edit::Redo) }
            </div>
            <div class="row actions">
                <div class="menu wide">
                    { opener(app, Menu::MyDesigns, "My designs") }
                    if app.menu == Some(Menu::MyDesigns) { { my_designs::view(app) } }
                </div>
                <label class="button">
                    { "Open" }
                    <input class="unseen" type="file" multiple=true onchange={on_files} />
                </label>
                <button onclick={app.on(|| Msg::Work(Work::Share))}>{ "Share" }</button>
                { export_menu(app) }
                <button onclick={app.on(|| Msg::Look(Look::Present(true)))}>{ "Present" }</button>
            </div>
            <div class="row looks">
                <button class="bare" aria-label="Dark theme" title="Dark theme" aria-pressed={is_dark.to_string()}
                    onclick={app.on(move || Msg::Look(Look::Dark(Some(!is_dark))))}>{ icon(icon::MOON) }</button>
                <div class="menu wide">
                    { opener(app, Menu::Help, "Help") }
                    if app.menu == Some(Menu::Help) { { help::view(app) } }
                </div>
            </div>
        </header>
    }
}

/// It stays in reach of the keyboard when there is nothing left for it to do.
fn history_button(
    app: &App,
    name: &'static str,
    shape: &'static str,
    is_able: bool,
    edit: fn() -> Edit,
) -> Html {
    html! {
        <button class="bare" aria-label={name} title={name} aria-disabled={(!is_able).to_string()}
            onclick={app.on(move || Msg::Edit(edit()))}>{ icon(shape) }</button>
    }
}

fn export_menu(app: &App) -> Html {
    let formats = formats(&[app.design.scenario.model()]).into_iter().map(|format| {
        let (title, extension) = (format.title, format.extension);
        let onclick = app.on(move || Msg::Work(Work::Export(format)));
        html! { <li><button {onclick}>{ title }<small>{ format!(".{extension}") }</small></button></li> }
    });
    html! {
        <div class="menu">
            { opener(app, Menu::Export, "Export") }
            if app.menu == Some(Menu::Export) {
                <ul class="popup list">{ for formats }</ul>
            }
        </div>
    }
}
