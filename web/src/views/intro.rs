//! The choice of preset with what to look for, or the lesson that is under way.

use trackside_core::design::Design;
use trackside_core::lessons::Mark;
use trackside_core::playback::Action;
use trackside_core::words::shortened;
use yew::prelude::*;

use super::help;
use super::widgets::{Fold, aside, button, select};
use crate::app::{App, Course, Edit, Msg, Study, Work};
use crate::icon::{self, icon};

pub fn view(app: &App) -> Html {
    let design = &app.design;
    let about = match design.scenario.about.as_str() {
        "" => "Your own design. The verdicts follow every change.".to_owned(),
        about => shortened(about, 2000),
    };
    html! {
        <section class="intro stack" aria-label="Preset">
            { help::welcome(app) }
            { presets(app) }
            if let Some(course) = &app.course {
                { lesson(app, course) }
            } else {
                <p>{ about }</p>
                <div class="row">
                    if design.scenario.model().lesson.is_some() {
                        { button("Start the lesson", app.on(|| Msg::Study(Study::Start))) }
                    }
                    if let Some((words, file)) = design.scenario.model().blank {
                        { button(words, app.on(|| Msg::Edit(Edit::Act(Action::Open(words.to_owned(), file.to_owned()))))) }
                    }
                </div>
            }
            { glossary(design.scenario.model(), design.scenario.program().is_none()) }
        </section>
    }
}

fn glossary(model: &Design, wants_open: bool) -> Html {
    let terms = model
        .glossary
        .iter()
        .map(|(term, meaning)| html! { <div><dt>{ *term }</dt>{ " " }<dd>{ *meaning }</dd></div> });
    html! {
        if !model.glossary.is_empty() {
            <Fold key={model.name} title="The words used here" {wants_open}><dl class="glossary">{ for terms }</dl></Fold>
        }
    }
}

/// The presets, and the two designs that were changed last. "My designs" has the rest.
fn presets(app: &App) -> Html {
    let (design, chosen) = (&app.design, app.design.path());
    let mut options = design.presets.clone();
    for (index, own) in app.library.of_model(design.model()).into_iter().take(2).enumerate() {
        let path = format!("{}/yours/{}", own.model, own.id);
        let name = if index == 0 || path == chosen { &own.name } else { "Your earlier design" };
        options.push((path, shortened(name, 60)));
    }
    if options.iter().all(|option| option.0 != chosen) {
        let name = design.saved.as_ref().map_or("From the lesson", |saved| &saved.name);
        options.push((chosen.clone(), shortened(name, 60)));
    }
    select(app, "Preset", options, chosen, |path| Some(Msg::Work(Work::Go(path))))
}

fn lesson(app: &App, course: &Course) -> Html {
    let (title, stages) = (&course.lesson.title, course.lesson.stages.len());
    let close = button("Close the lesson", app.on(|| Msg::Study(Study::Close)));
    let previous =
        (course.at > 0).then(|| button("Previous", app.on(|| Msg::Study(Study::Previous))));
    let Some(stage) = course.stage() else {
        return html! {
            <div class="lesson stack">
                <h2>{ title }</h2>
                <p role="status">{ "That is the end of the lesson. Now try settings of your own." }</p>
                <div class="row">{ previous }{ close }</div>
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
                if let Mark::Wrong(why) = &course.mark { <span class="notice objection">{ why }</span> }
            </p>
            <div class="row">
                { previous }
                <button class={classes!("slim", is_met.then_some("primary"))}
                    onclick={app.on(|| Msg::Study(Study::Next))}>
                    { if is_met { "Next" } else { "Skip" } }
                </button>
                { close }
            </div>
        </div>
    }
}
