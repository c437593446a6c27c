//! The track and one sentence, large, for a lecture hall.

use yew::prelude::*;

use super::widgets::button;
use super::{controls, messages, stage};
use crate::app::{App, Look, Msg, Play};

pub fn view(app: &App) -> Html {
    let faults = app.design.properties.iter().filter_map(|property| {
        let finding = app.design.findings.of(&property.name).filter(|it| it.trace.is_some())?;
        let (name, is_shown) = (property.name.clone(), app.design.shown.as_ref() == Some(&property.name));
        let onclick = app.on(move || Msg::Play(Play::Cue(name.clone())));
        Some(html! {
            <button class="slim" aria-pressed={is_shown.to_string()} {onclick}>{ property.headline(Some(finding)) }</button>
        })
    });
    let player = app.design.player();
    html! {
        <main id="presentation">
            <h1 class="unseen">{ &app.design.title }</h1>
            <section id="stage" aria-label="the track">{ stage::track(app, Html::default()) }{ stage::caption(app) }</section>
            <div class="controls row">
                { controls::transport(app) }
                <span class="count">{ format!("{} / {}", player.position(), player.length()) }</span>
                <div class="faults row">{ for faults }</div>
                { button("Leave", app.on(|| Msg::Look(Look::Present(false)))) }
            </div>
            { messages::view(app) }
        </main>
    }
}
