//! The steps that can be taken next, as ordinary buttons.

use trackside_core::playback::Choice;
use yew::prelude::*;

use super::widgets::{aside, is_checked};
use super::{panes, run_notes};
use crate::app::{App, Look, Msg, Play};
use crate::storage::Pane;

/// A net can have thousands. The rest are on the canvas.
const LISTED: usize = 200;

pub fn view(app: &App) -> Html {
    let choices = app.design.player().choices();
    let (possible, refused): (Vec<_>, Vec<_>) =
        choices.into_iter().partition(|c| c.refusal.is_none());
    let reasons = refused.iter().take(LISTED).map(|Choice { text, refusal, .. }| {
        html! { <li>{ text }<br /><small>{ refusal.clone().unwrap_or_default() }</small></li> }
    });
    let on_hints = app.sender.callback(|event| Msg::Look(Look::Hints(is_checked(&event))));
    let body = html! {
        <>
            { run_notes::view(app) }
            <ul class="list">
                { for possible.iter().take(LISTED).map(|choice| one(app, choice)) }
                if possible.is_empty() {
                    <li>{ aside("Nothing.") }</li>
                } else if possible.len() > LISTED {
                    <li>{ aside(format!("And {} more.", possible.len() - LISTED)) }</li>
                }
            </ul>
            <details hidden={refused.is_empty()}>
                <summary class="aside">{ format!("{} not possible, and why", refused.len()) }</summary>
                <ul aria-label="Not possible">{ for reasons }</ul>
            </details>
            <label class="aside">
                <input type="checkbox" checked={app.shows_hints} onchange={on_hints} />
                { "Warn of points of no return" }
            </label>
        </>
    };
    panes::titled(app, Pane::Choices, "What can happen next", body)
}

fn one(app: &App, choice: &Choice) -> Html {
    let (step, warns) = (choice.step.clone(), choice.fatal && app.shows_hints);
    html! {
        <li class={classes!(warns.then_some("fatal"))}>
            <button data-step={step.clone()} onclick={app.on(move || Msg::Play(Play::Take(step.clone())))}>
                { &choice.text }
                if warns { <small>{ "No way back from this" }</small> }
            </button>
        </li>
    }
}
