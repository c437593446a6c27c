//! The menu of models, and the ways in and out.

use trackside_core::catalogue::EXERCISES;
use trackside_core::export::Format;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::app::{App, Look, Msg, Work};
use crate::browser::files;

pub fn view(app: &App) -> Html {
    let models = EXERCISES.iter().map(|exercise| {
        let current = (exercise.name == app.desk.model()).then_some("page");
        html! { <a href={format!("#/{}", exercise.name)} aria-current={current}>{ exercise.title }</a> }
    });
    let on_files = app.link.batch_callback(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = files::listed(input.files());
        // Otherwise the same file could not be opened again after it was mended.
        input.set_value("");
        (!files.is_empty()).then_some(Msg::Work(Work::Read(files)))
    });
    html! {
        <header>
            <h1><img src="icon.svg" alt="" width="26" height="26" />{ "Trackside" }</h1>
            <nav aria-label="Models">{ for models }</nav>
            <div class="row">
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

fn export_menu(app: &App) -> Html {
    let is_open = app.shows_menu;
    let formats = Format::of(&app.desk.scenario).map(|format| {
        let (title, extension) = format.title_and_extension();
        let onclick = app.on(move || Msg::Work(Work::Export(format)));
        html! { <li><button {onclick}>{ title }<small>{ format!(".{extension}") }</small></button></li> }
    });
    html! {
        <div class="menu">
            <button aria-expanded={is_open.to_string()} onclick={app.on(move || Msg::Look(Look::Menu(!is_open)))}>
                { "Export" }
            </button>
            if is_open {
                <ul class="list">{ for formats }</ul>
            }
        </div>
    }
}
