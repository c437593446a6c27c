//! The buttons and the timeline under the track.

use trackside_core::playback::LastChance;
use yew::prelude::*;

use super::widgets::{aside, opener, select, value};
use crate::app::{App, Menu, Msg, Play};
use crate::icon::{self, icon};

const SPEEDS: [&str; 7] = ["0.25", "0.5", "1", "2", "4", "16", "64"];

pub fn view(app: &App) -> Html {
    let speeds = SPEEDS.map(|speed| (speed.to_owned(), format!("{speed}×"))).to_vec();
    let on_speed = |speed: String| Some(Msg::Play(Play::Speed(speed.parse().ok()?)));
    let on_seed =
        app.sender.batch_callback(|event| Some(Msg::Play(Play::Seed(value(&event).parse().ok()?))));
    html! {
        <div class="controls row">
            { transport(app) }
            { select(app, "Playback speed", speeds, app.transport.speed, on_speed) }
            { timeline(app, app.design.player().last_chance().as_ref()) }
            <div class="menu">
                { opener(app, Menu::Seed, "More") }
                if app.menu == Some(Menu::Seed) {
                    <div class="popup above stack">
                        <Seed seed={app.design.seed} onchange={on_seed} />
                        { aside("Step and Run choose at random. The seed is the number that their choices start from: the same seed always gives the same run.") }
                    </div>
                }
            </div>
        </div>
    }
}

pub fn transport(app: &App) -> Html {
    let control = |text: &'static str, shape, class: Option<&'static str>, play: fn() -> Play| {
        html! { <button {class} onclick={app.on(move || Msg::Play(play()))}>{ icon(shape) }{ text }</button> }
    };
    let (run, shape) =
        if app.transport.is_running() { ("Pause", icon::PAUSE) } else { ("Run", icon::RUN) };
    html! {
        <>
            { control("Reset", icon::RESET, None, || Play::Reset) }
            { control("Back", icon::BACK, None, || Play::Back) }
            { control("Step", icon::STEP, None, || Play::Step) }
            { control(run, shape, Some("primary"), || Play::RunOrPause) }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct SeedProps {
    seed: u32,
    onchange: Callback<Event>,
}

/// Keeps what is being typed while Run draws the page again.
#[function_component]
fn Seed(props: &SeedProps) -> Html {
    let typed = use_state(|| None);
    let (typing, done) = (typed.clone(), typed.clone());
    html! {
        <label class="row">
            { "Seed" }
            <input type="number" min="0" value={(*typed).clone().unwrap_or_else(|| props.seed.to_string())}
                oninput={move |event: InputEvent| typing.set(Some(value(&event)))}
                onblur={move |_| done.set(None)} onchange={&props.onchange} />
        </label>
    }
}

fn timeline(app: &App, last_chance: Option<&LastChance>) -> Html {
    let player = app.design.player();
    let (position, length) = (player.position(), player.length());
    let share = |steps: usize| format!("{}%", (steps * 1000 / length.max(1)) as f64 / 10.0);
    let seek = |event: InputEvent| Some(Msg::Play(Play::Seek(value(&event).parse().ok()?)));
    html! {
        <div class="timeline">
            <div>
                <Slider {position} {length} oninput={app.sender.batch_callback(seek)} />
                <svg aria-hidden="true">
                    if let Some(start) = player.loop_from() {
                        <rect class="loop" x={share(start)} width={share(length - start)} y="82%" height="4" rx="2" />
                    }
                    if let Some(chance) = last_chance {
                        <line class="last-chance" x1={share(chance.at)} x2={share(chance.at)} y1="8%" y2="92%" />
                    }
                </svg>
            </div>
            <span class="count">{ format!("{position} / {length}") }</span>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    position: usize,
    length: usize,
    oninput: Callback<InputEvent>,
}

/// A range cuts its value to its maximum, so the value is set after the maximum has been.
#[function_component]
fn Slider(props: &SliderProps) -> Html {
    let node = use_node_ref();
    let (range, position) = (node.clone(), props.position.to_string());
    use_effect(move || {
        _ = range.cast::<web_sys::HtmlInputElement>().inspect(|range| range.set_value(&position))
    });
    html! {
        <input ref={node} type="range" aria-label="Timeline" min="0" max={props.length.to_string()}
            value={props.position.to_string()} oninput={&props.oninput} />
    }
}
