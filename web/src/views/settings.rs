//! One form for any model's settings.

use trackside_core::scenario::{Kind, Setting};
use yew::prelude::*;

use super::widgets::{aside, button, is_checked, select, value};
use super::{diagnostic, tools};
use crate::app::{App, Edit, Field, Msg};

/// A longer text makes a textarea too slow to type in.
const EDITABLE_BYTES: usize = 300_000;

pub fn view(app: &App) -> Html {
    let settings = app.design.scenario.model().settings.iter();
    let fields = settings.zip(&app.design.fields).map(|(setting, field)| one(app, setting, field));
    html! {
        <section class="panel settings stack" aria-labelledby="settings">
            <h2 id="settings">{ "Settings" }</h2>
            <div class="fields" key={app.design.model()}>{ for fields }</div>
            <div key="tools">{ tools::view(app) }</div>
        </section>
    }
}

fn one(app: &App, setting: &'static Setting, field: &Field) -> Html {
    let (name, text) = (setting.name, field.text.clone());
    let (help, invalid) = (format!("{name}-help"), field.mistake.is_some().to_string());
    let oninput =
        app.sender.callback(move |event: InputEvent| Msg::Edit(Edit::Type(name, value(&event))));
    let onchange =
        app.sender.callback(move |event: Event| Msg::Edit(Edit::Set(name, value(&event))));
    let no_effect = app.design.player().why_no_effect(name);
    let notes = html! {
        <>
            if let Some(mistake) = &field.mistake {
                <div class="error draft">
                    { diagnostic::view(mistake, Some(name)) }
                    { button("Discard draft", app.on(move || Msg::Edit(Edit::Discard(name)))) }
                </div>
            }
            <small id={help.clone()}>
                if let Some(why) = no_effect {
                    <span class="no-effect"><span class="tag">{ "no effect" }</span>{ " " }{ why }</span>
                }
                { setting.help }
            </small>
        </>
    };
    let no_effect = no_effect.map(|_| "true");
    let control = match &setting.kind {
        Kind::Flag => {
            let set = move |event| Msg::Edit(Edit::Set(name, is_checked(&event).to_string()));
            html! {
                <input type="checkbox" {name} checked={text == "true"} aria-describedby={help}
                    onchange={app.sender.callback(set)} />
            }
        }
        Kind::Choice(_) => {
            let words =
                setting.kind.words().into_iter().map(|word| (word.to_owned(), word.to_owned()));
            select(app, setting.label, words.collect(), text, move |word| {
                Some(Msg::Edit(Edit::Set(name, word)))
            })
        }
        Kind::Number(..) | Kind::Numbers { .. } => html! {
            <input type="text" {name} value={text} aria-describedby={help} aria-invalid={invalid}
                autocomplete="off" {oninput} {onchange} />
        },
        Kind::Lines | Kind::Text => {
            let rows = text.lines().take(14).count().max(3) + 1;
            let is_short = setting.default.is_empty();
            return html! {
                <details class={classes!("field", "long", (!is_short).then_some("document"))} open={is_short || field.is_restored} data-no-effect={no_effect}>
                    <summary>{ setting.label }</summary>
                    if text.len() > EDITABLE_BYTES {
                        { aside("This is too long to edit here. Edit the file, and open it again.") }
                    } else {
                        <textarea {name} rows={rows.to_string()} value={text} spellcheck="false"
                            autocapitalize="off" aria-label={setting.label} aria-describedby={help}
                            aria-invalid={invalid} {oninput} {onchange} />
                    }
                    { notes }
                </details>
            };
        }
    };
    html! { <div class="field" data-no-effect={no_effect}><label>{ setting.label }{ control }</label>{ notes }</div> }
}
