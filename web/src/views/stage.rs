//! The track, with a caption that says what has just happened.

use std::rc::Rc;

use trackside_core::scene::{Point, Scene, Trouble};
use yew::prelude::*;

use super::widgets::button;
use super::{controls, panes, verdicts};
use crate::app::{App, Edit, Look, Msg, grip};
use crate::canvas::{Canvas, Motion};
use crate::drawing::Drawing;
use crate::icon::{self, icon};
use crate::storage::Pane;

/// A scene with more things to click than this is too slow to animate.
const ANIMATED_TARGETS: usize = 500;

pub fn view(app: &App) -> Html {
    let class = classes!(
        "pane",
        "stage",
        panes::state(app, Pane::Track),
        app.edits_picture().then_some("editing")
    );
    let tools =
        html! { if !app.is_embedded { { edit_switch(app) }{ panes::enlarger(app, Pane::Track) } } };
    html! {
        <section id="stage" {class} aria-label="the track" tabindex="-1">
            if draws(app) { { drawing(app) } } else { { track(app, tools) } }
            { caption(app) }
            { controls::view(app) }
        </section>
    }
}

fn edit_switch(app: &App) -> Option<Html> {
    let is_editing = app.edits_picture();
    if app.design.player().drawable().is_none() {
        app.design.player().tools()?.prompt(&app.design.pending)?;
    }
    Some(html! {
        <button class="slim switch" aria-pressed={is_editing.to_string()}
            onclick={app.on(move || Msg::Look(Look::Editing(!is_editing)))}>
            { icon(icon::PENCIL) }{ "Edit the picture" }
        </button>
    })
}

fn draws(app: &App) -> bool {
    app.edits_picture() && !app.is_embedded && app.design.player().drawable().is_some()
}

fn drawing(app: &App) -> Html {
    let done = button("Done", app.on(|| Msg::Look(Look::Editing(false))));
    html! {
        <Drawing key={app.opened} player={app.design.player.clone()} revision={app.transport.motion.revision} theme={app.theme}
            on_change={app.sender.callback(|(sheet, changes)| Msg::Edit(Edit::Draw(sheet, changes)))}
            on_tool={app.sender.callback(|tool| Msg::Look(Look::Tool(tool)))}
            buttons={html! { <>{ done }{ panes::enlarger(app, Pane::Track) }</> }} />
    }
}

/// `tools` stand in its corner.
pub fn track(app: &App, tools: Html) -> Html {
    let (drawn, probed) = (app.design.player.clone(), app.design.player.clone());
    let pending = app.edits_picture().then(|| app.design.pending.clone());
    let marked = pending.clone();
    let picture = Callback::from(move |fraction| {
        let player = drawn.borrow();
        let mut scene = player.frame(fraction);
        if let Some((tools, pending)) = player.tools().zip(marked.as_ref()) {
            tools.mark(&mut scene, pending);
        }
        scene
    });
    let grip = Callback::from(move |(point, shown): (Point, Rc<Scene>)| {
        grip(&**probed.borrow(), &shown, pending.as_deref(), point)
    });
    let (player, mut motion) = (app.design.player(), app.transport.motion);
    let scene = player.scene();
    if scene.targets.len() > ANIMATED_TARGETS {
        motion = Motion { milliseconds: 0.0, ..motion };
    }
    let on_gesture = app.sender.callback(|gesture| Msg::Edit(Edit::Gesture(gesture)));
    html! { <Canvas {picture} {motion} theme={app.theme} summary={scene.summary.clone()} {grip} {on_gesture} {tools} /> }
}

pub fn caption(app: &App) -> Html {
    let player = app.design.player();
    let fault =
        || app.design.fault_on_show().map(|(headline, reason)| Trouble::new(headline, reason));
    let (position, trouble) = (player.position(), player.scene().trouble.clone().or_else(fault));
    let refusal =
        app.transport.refusal.as_ref().map(|why| format!("{}. ", why.trim_end_matches('.')));
    let last = player.entries(position.saturating_sub(1)..position).pop();
    let news = app.design.news.as_ref().filter(|_| refusal.is_none());
    let prompt = player
        .tools()
        .and_then(|tools| tools.prompt(&app.design.pending))
        .or_else(|| (draws(app) && position == 0).then(|| app.tool.hint.to_owned()))
        .filter(|_| app.edits_picture() && refusal.is_none());
    let (class, text) = match (trouble, refusal) {
        _ if news.is_some() => ("refused", html! { { for news } }),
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
            let start = match app.is_presenting {
                true => "Page Down takes a step, and Page Up goes back.",
                false => "Press Run, or be the scheduler: click on the picture to take a step.",
            };
            ("", last.map_or(start.to_owned(), |entry| entry.text).into())
        }
    };
    // A screen reader could not keep up with Run.
    let live = if app.transport.is_running() { "off" } else { "polite" };
    html! {
        <div class={classes!("caption", class)}>
            <p aria-live={live} tabindex="0">{ text }</p>
            if news.is_some() {
                { button("Put it back", app.on(|| Msg::Edit(Edit::Undo))) }
            } else if draws(app) && app.preferences.panes.enlarged == Some(Pane::Track) {
                { verdicts::in_brief(app) }
            } else if let Some(seconds) = player.clock() {
                <span class="clock">{ format!("{} s", (seconds * 10.0).round() / 10.0) }</span>
            }
        </div>
    }
}
