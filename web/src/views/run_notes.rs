//! What is known of the run as a whole: its loop, its point of no return, and the truth of a
//! claim along it.

use trackside_core::checker::Part;
use trackside_core::playback::LastChance;
use trackside_core::words::listed;
use yew::prelude::*;

use super::widgets::button;
use crate::app::{App, Msg, Play};

pub fn view(app: &App) -> Html {
    let last_chance = app.design.player().last_chance().map(|chance| last_chance_note(app, chance));
    html! { <>{ parts(app) }{ loop_note(app) }{ last_chance }</> }
}

/// Each part of the claim whose trace is on show, with its truth now and all along the trace.
fn parts(app: &App) -> Option<Html> {
    let finding =
        app.design.findings.of(app.design.shown.as_ref()?).filter(|it| !it.parts.is_empty())?;
    let (player, trace) = (app.design.player(), finding.trace.as_ref()?);
    let now = player.position();
    // Once the user has taken another way, nothing is known.
    let steps = player.steps();
    trace.get(..now)?.iter().map(|told| &told.step).eq(&steps[..now]).then_some(())?;

    let moments = trace.len() + 1;
    let row = |part: &Part| {
        let spells = part.changes.chunks(2).map(|spell| {
            let length = spell.get(1).unwrap_or(&moments) - spell[0];
            html! { <rect x={spell[0].to_string()} width={length.to_string()} height="1" /> }
        });
        let truth = part.is_true_at(now).to_string();
        html! {
            <li data-truth={truth.clone()}>
                <code style={format!("padding-left: {}ch", part.level)}>{ &part.text }</code>
                <b>{ truth }</b>
                <svg viewBox={format!("0 0 {moments} 1")} preserveAspectRatio="none" aria-hidden="true">
                    { for spells }
                    <line x1={format!("{now}.5")} x2={format!("{now}.5")} y1="-0.3" y2="1.3" />
                </svg>
            </li>
        }
    };
    Some(
        html! { <ul class="parts" aria-label="The claim along the run">{ for finding.parts.iter().map(row) }</ul> },
    )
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
