//! Where the panes stand.

use yew::prelude::*;

use super::panes::{self, divider};
use super::{choices, header, intro, messages, present, settings, stage, tabs, verdicts};
use crate::app::{App, Look, Msg};
use crate::browser;
use crate::storage::Pane;

pub fn page(app: &App) -> Html {
    if app.is_loading() {
        return html! { <main class="waiting"><p role="status">{ "Loading…" }</p></main> };
    }
    if app.is_presenting {
        return present::view(app);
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
    let has_program = app.design.scenario.program().is_some();
    let design = html! { <>{ intro::view(app) }{ settings::view(app) }</> };
    html! {
        <div class="frame">
            { skip_link(app, Pane::Verdicts) }
            { skip_link(app, Pane::Track) }
            { header::view(app) }
            <main id="workbench" class={classes!(has_program.then_some("with-program"))} style={panes::style(&app.preferences.panes)}>
                { panes::titled(app, Pane::Design, "Design", design) }
                { divider(app, Pane::Design) }
                <div class="middle">{ stage::view(app) }{ divider(app, Pane::Charts) }{ tabs::view(app) }</div>
                { divider(app, Pane::Verdicts) }
                <div class="side">{ verdicts::view(app) }{ divider(app, Pane::Choices) }{ choices::view(app) }</div>
            </main>
            { messages::view(app) }
        </div>
    }
}

/// The fragment of the address names the design, so the link must not change it.
fn skip_link(app: &App, pane: Pane) -> Html {
    let (id, name) = panes::names(pane);
    let onclick = app.sender.callback(move |event: MouseEvent| {
        event.prevent_default();
        // By then the pane has been brought into view.
        gloo_timers::callback::Timeout::new(0, move || browser::focus(id)).forget();
        Msg::Look(Look::Reveal(pane))
    });
    html! { <a class="skip button" href={format!("#{id}")} {onclick}>{ format!("Skip to {name}") }</a> }
}
