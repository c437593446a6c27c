//! What is known of the run as a whole: its loop, and its point of no return.

use trackside_core::playback::LastChance;
use trackside_core::words::listed;
use yew::prelude::*;

use super::widgets::button;
use crate::app::{App, Msg, Play};

pub fn view(app: &App) -> Html {
    let last_chance = app.design.player().last_chance().map(|chance| last_chance_note(app, chance));
    html! { <>{ loop_note(app) }{ last_chance }</> }
}

fn loop_note(app: &App) -> Option<Html> {
    let player = app.design.player();
    let steps =
        format!("Steps {} to {} repeat for ever. ", player.loop_from()? + 1, player.length());
    let finding = app
        .design
        .findings
        .report()
        .zip(app.design.shown.as_ref())
        .and_then(|(report, name)| report.finding(name));
    let reason = finding.and_then(|finding| finding.reason.clone());
    Some(html! { <p class="history-note"><strong>{ steps }</strong>{ reason }</p> })
}

fn last_chance_note(app: &App, LastChance { at, taken, saving }: LastChance) -> Html {
    let others = listed(saving.iter().take(3).map(|told| format!("“{}”", told.text)), "or");
    let more = if saving.len() > 3 { format!(", among {}", saving.len()) } else { String::new() };
    let rescue = if saving.is_empty() {
        others
    } else {
        format!(" It would have been saved by {others}{more}.")
    };
    html! {
        <p class="history-note">
            <strong>{ format!("Last chance: after step {at}. ") }</strong>
            { format!("“{taken}” lost it.{rescue} ") }
            { button("Go there", app.on(move || Msg::Play(Play::Seek(at)))) }
        </p>
    }
}
