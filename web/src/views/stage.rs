//! The track, with a caption that says what has just happened.

use std::rc::Rc;

use trackside_core::scene::{Ink, Point, Scene, Shape};
use yew::prelude::*;

use super::controls;
use super::widgets::button;
use crate::app::{App, Edit, Msg, grip, onward};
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
    let (drawn, probed) = (app.design.playback.clone(), app.design.playback.clone());
    let so_far = app.design.new_route.clone().map(|(_, so_far)| so_far);
    let picture = Callback::from(move |fraction| {
        let mut scene = drawn.borrow().frame(fraction);
        so_far.iter().for_each(|so_far| mark_route(&mut scene, so_far));
        scene
    });
    let grip = Callback::from(move |(point, shown): (Point, Rc<Scene>)| {
        grip(&**probed.borrow(), &shown, point)
    });
    let (playback, mut motion) = (app.design.playback(), app.transport.motion);
    let scene = playback.scene();
    if scene.targets.len() > ANIMATED_TARGETS {
        motion = Motion { milliseconds: 0.0, ..motion };
    }
    let on_gesture = app.sender.callback(|gesture| Msg::Edit(Edit::Gesture(gesture)));
    html! { <Canvas {picture} {motion} theme={app.theme} summary={scene.summary.clone()} {grip} {on_gesture} /> }
}

/// Fills the places of a route so far, and outlines those to which it may go on.
fn mark_route(scene: &mut Scene, so_far: &[String]) {
    let next = onward(so_far);
    for target in &scene.targets {
        let plate = |fill| Shape::plate(target.area, fill, Some(Ink::Accent));
        if so_far.contains(&target.name) {
            scene.fittings.push(Shape::Faded(0.3, vec![plate(Ink::Accent)]));
        } else if next.contains(&target.name) {
            scene.scenery.insert(0, plate(Ink::Panel));
        }
    }
}

fn caption(app: &App) -> Html {
    let playback = app.design.playback();
    let (position, trouble) = (playback.position(), playback.scene().trouble.as_ref());
    let refusal =
        app.transport.refusal.as_ref().map(|why| format!("{}. ", why.trim_end_matches('.')));
    let last = playback.entries(position.saturating_sub(1)..position).pop();
    let removal = app.design.removal.as_ref().filter(|_| refusal.is_none());
    let (class, text) = match (trouble, refusal) {
        _ if removal.is_some() => {
            ("refused", html! { { for removal.map(|removal| &*removal.news) } })
        }
        _ if app.design.new_route.is_some() => {
            ("", "Click the next outlined place of the route.".into())
        }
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
            } else if let Some(seconds) = playback.clock() {
                <span class="clock">{ format!("{} s", (seconds * 10.0).round() / 10.0) }</span>
            }
        </div>
    }
}
