//! The choice of preset with what to look for, or the lesson that is under way.

use trackside_core::lesson::{Lesson, Mark};
use trackside_core::words::shortened;
use yew::prelude::*;

use super::icon::{self, icon};
use super::{aside, button, select};
use crate::app::{App, Course, Msg, Study, Work};
use crate::browser::shelf::{EARLIER, YOURS};

pub fn view(app: &App) -> Html {
    let desk = &app.desk;
    let about = match desk.scenario.about.as_str() {
        "" => "Your own design. The verdicts follow every change.".to_owned(),
        about => shortened(about, 2000),
    };
    let notices = desk.notices.iter().map(|notice| html! { <p class="notice">{ notice }</p> });
    html! {
        <section class="panel intro stack" aria-label="Preset">
            { presets(app) }
            if let Some(course) = &app.course {
                { lesson(app, course) }
            } else {
                <p>{ about }</p>
                if Lesson::exists(desk.model()) {
                    <div>{ button("Start the lesson", app.on(|| Msg::Study(Study::Start))) }</div>
                }
            }
            { for notices }
        </section>
    }
}

fn presets(app: &App) -> Html {
    let (desk, path) = (&app.desk, |slot| format!("{}/{slot}", app.desk.model()));
    let mut options = desk.presets.clone();
    let is_titled = desk.preset.is_none() && !desk.scenario.title.is_empty();
    if desk.preset.is_none() || app.own_designs.contains(&YOURS) {
        let title =
            if is_titled { shortened(&desk.scenario.title, 60) } else { "Your design".to_owned() };
        options.push((path(YOURS), title));
    }
    if app.own_designs.contains(&EARLIER) {
        options.push((path(EARLIER), "Your earlier design".to_owned()));
    }
    let chosen = desk.preset.clone().unwrap_or_else(|| path(YOURS));
    select(app, "Preset", options, chosen, |path| Some(Msg::Work(Work::Go(path))))
}

fn lesson(app: &App, course: &Course) -> Html {
    let (title, stages) = (&course.lesson.title, course.lesson.stages.len());
    let close = button("Close the lesson", app.on(|| Msg::Study(Study::Close)));
    let Some(stage) = course.stage() else {
        return html! {
            <div class="lesson stack">
                <h2>{ title }</h2>
                <p role="status">{ "That is the end of the lesson. Now try settings of your own." }</p>
                <div>{ close }</div>
            </div>
        };
    };
    let is_met = course.mark == Mark::Done;
    html! {
        <div class="lesson stack">
            <div aria-live="polite">
                <h2>{ format!("{title}, {} of {stages}", course.at + 1) }</h2>
                <h3>{ &stage.title }</h3>
                <p>{ &stage.text }</p>
            </div>
            <div>
                if !stage.hint.is_empty() {
                    <details key={course.at}><summary>{ "Hint" }</summary>{ aside(stage.hint.clone()) }</details>
                }
            </div>
            <p class="done" role="status">
                if is_met { { icon(icon::TICK) }{ " Done" } }
                if let Mark::Wrong(why) = &course.mark { <span class="notice">{ why }</span> }
            </p>
            <div class="row">
                <button class={classes!("slim", is_met.then_some("primary"))}
                    onclick={app.on(|| Msg::Study(Study::Next))}>
                    { if is_met { "Next" } else { "Skip" } }
                </button>
                { close }
            </div>
        </div>
    }
}
