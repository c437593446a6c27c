//! The track, with a caption that says what has just happened.

use std::rc::Rc;

use trackside_core::scene::{Point, Scene};
use yew::prelude::*;

use super::controls;
use super::widgets::button;
use crate::app::{App, Edit, Msg, grip};
use crate::canvas::{Canvas, Motion};

/// A scene with more things to click than this is too slow to animate.
const ANIMATED_TARGETS: usize = 500;

pub fn view(app: &App) -> Html {
    html! {
        <section id="stage" class="panel stage" aria-label="Track">
            { track(app) }
            { caption(app) }
            { controls::view(app) }
        </section>
    }
}

fn track(app: &App) -> Html {
    let (drawn, probed) = (app.design.player.clone(), app.design.player.clone());
    let (marked, pending) = (app.design.pending.clone(), app.design.pending.clone());
    let picture = Callback::from(move |fraction| {
        let player = drawn.borrow();
        let mut scene = player.frame(fraction);
        player.tools().inspect(|tools| tools.mark(&mut scene, &marked));
        scene
    });
    let grip = Callback::from(move |(point, shown): (Point, Rc<Scene>)| {
        grip(&**probed.borrow(), &shown, &pending, point)
    });
    let (player, mut motion) = (app.design.player(), app.transport.motion);
    let scene = player.scene();
    if scene.targets.len() > ANIMATED_TARGETS {
        motion = Motion { milliseconds: 0.0, ..motion };
    }
    let on_gesture = app.sender.callback(|gesture| Msg::Edit(Edit::Gesture(gesture)));
    html! { <Canvas {picture} {motion} theme={app.theme} summary={scene.summary.clone()} {grip} {on_gesture} /> }
}

fn caption(app: &App) -> Html {
    let player = app.design.player();
    let (position, trouble) = (player.position(), player.scene().trouble.as_ref());
    let refusal =
        app.transport.refusal.as_ref().map(|why| format!("{}. ", why.trim_end_matches('.')));
    let last = player.entries(position.saturating_sub(1)..position).pop();
    let removal = app.design.removal.as_ref().filter(|_| refusal.is_none());
    let prompt = player.tools().and_then(|tools| tools.prompt(&app.design.pending));
    let (class, text) = match (trouble, refusal) {
        _ if removal.is_some() => {
            ("refused", html! { { for removal.map(|removal| &*removal.news) } })
        }
        _ if prompt.is_some() => ("", prompt.unwrap_or_default().into()),
        (Some(trouble), refusal) => {
            let headline = format!("{}. ", trouble.headline);
            (
                "trouble",
                html! { <>{ refusal }<strong>{ headline }</strong>{ &trouble.explanation }</> },
            )
        }
        (None, Some(refusal)) => ("refused", refusal.into()),
        (None, None) => {
            let start = "Press Run, or be the scheduler: click on the picture to take a step.";
            ("", last.map_or(start.to_owned(), |entry| entry.text).into())
        }
    };
    // A screen reader could not keep up with Run.
    let live = if app.transport.is_running() { "off" } else { "polite" };
    html! {
        <div class={classes!("caption", class)}>
            <p aria-live={live}>{ text }</p>
            if removal.is_some() {
                { button("Put it back", app.on(|| Msg::Edit(Edit::PutBack))) }
            } else if let Some(seconds) = player.clock() {
                <span class="clock">{ format!("{} s", (seconds * 10.0).round() / 10.0) }</span>
            }
        </div>
    }
}
