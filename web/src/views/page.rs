//! Where the panels stand.

use yew::prelude::*;

use super::{choices, header, intro, messages, settings, stage, tabs, verdicts};
use crate::app::App;

pub fn page(app: &App) -> Html {
    if app.is_loading() {
        return html! { <main class="waiting"><p role="status">{ "Loading…" }</p></main> };
    }
    if app.is_embedded {
        return html! {
            <main class="embed">
                <h1 class="unseen">{ "Trackside" }</h1>
                { messages::view(app) }
                { stage::view(app) }
            </main>
        };
    }
    html! {
        <>
            { header::view(app) }
            { messages::view(app) }
            <main class="columns">
                <div class="column">{ intro::view(app) }{ settings::view(app) }</div>
                <div class="column">{ stage::view(app) }{ tabs::view(app) }</div>
                <div class="column">{ verdicts::view(app) }{ choices::view(app) }</div>
            </main>
        </>
    }
}
