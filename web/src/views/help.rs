//! The welcome on a first visit, and the panel with the keys.

use yew::prelude::*;

use super::widgets::{button, select};
use crate::app::{App, Look, Msg};

const KEYS: [(&str, &str); 11] = [
    ("Space", "Run or pause"),
    ("→ ←", "One step on, or back"),
    ("Page Down, Page Up", "The same in Present, as a clicker sends it"),
    ("Ctrl Z, Ctrl Y", "Undo or redo a change to the design"),
    ("Ctrl F", "Search in an editor"),
    ("Ctrl Space", "Complete a name in an editor"),
    ("Ctrl wheel", "Zoom the track. Drag it, or use Shift and an arrow, to pan"),
    ("Arrows, Enter, N, F2", "On a drawing: move the cursor, click, go to the next item, edit it"),
    ("Esc", "Leave a menu, a mode or an enlarged pane"),
    ("Tab", "From the top of the page: skip to the verdicts"),
    ("?", "This help"),
];

fn tour() -> Html {
    html! {
        <ol class="tour">
            <li><b>{ "Watch" }</b>{ " a run, or click a train to choose the next step." }</li>
            <li><b>{ "See" }</b>{ " what holds in every run, and play each fault." }</li>
            <li><b>{ "Change" }</b>{ " the design, or open your own file." }</li>
        </ol>
    }
}

pub fn welcome(app: &App) -> Html {
    html! {
        if !app.preferences.was_welcomed {
            <aside class="welcome stack" aria-label="Welcome">
                <h3>{ "Welcome to Trackside" }</h3>
                { tour() }
                <div>{ button("Got it", app.on(|| Msg::Look(Look::Welcomed))) }</div>
            </aside>
        }
    }
}

pub fn view(app: &App) -> Html {
    let keys = KEYS.map(
        |(keys, deed)| html! { <tr><th scope="row"><kbd>{ keys }</kbd></th><td>{ deed }</td></tr> },
    );
    let themes = [("", "As the system"), ("false", "Light"), ("true", "Dark")];
    let themes = themes.map(|(is_dark, name)| (is_dark.to_owned(), name.to_owned())).to_vec();
    let theme = app.preferences.is_dark.map(|is_dark| is_dark.to_string()).unwrap_or_default();
    html! {
        <section class="popup help stack" aria-label="Help" tabindex="0">
            <p>{ "Tests try some runs of a concurrent design. Trackside tries them all." }</p>
            { tour() }
            <h2>{ "Keys" }</h2>
            <table>{ for keys }</table>
            <h2>{ "The page" }</h2>
            <p>{ "Drag the gap between two panes to resize them. Your work stays in this browser, under My designs." }</p>
            <div class="row">
                <label class="row">
                    { "Theme" }
                    { select(app, "Theme", themes, theme, |is_dark| Some(Msg::Look(Look::Dark(is_dark.parse().ok())))) }
                </label>
                { button("Standard layout", app.on(|| Msg::Look(Look::StandardPanes))) }
            </div>
        </section>
    }
}
