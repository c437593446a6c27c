//! One form for any model's settings.

use trackside_core::design::{CLAIMS, EDITABLE_BYTES, Kind, Setting};
use yew::prelude::*;

use super::editor::Editor;
use super::widgets::{Fold, aside, button, is_checked, select, value};
use super::{diagnostic, tools};
use crate::app::{App, Edit, Field, Msg, Play};
use crate::browser::editor::Setup;

pub fn view(app: &App) -> Html {
    let model = app.design.scenario.model();
    let fields = model.all_settings().zip(&app.design.fields);
    let (expert, plain): (Vec<_>, Vec<_>) =
        fields.partition(|(it, _)| app.design.scenario.is_folded(it.name));
    let all = |fields: &[(&'static Setting, &Field)]| {
        html! { <div class="fields">{ for fields.iter().map(|(setting, field)| one(app, setting, field)) }</div> }
    };
    html! {
        <section class="settings stack" aria-label="Settings" key={model.name}>
            { all(&plain) }
            <div>{ tools::view(app) }</div>
            <Fold title="More settings" wants_open={expert.iter().any(|it| it.1.mistake.is_some())}>
                { all(&expert) }
            </Fold>
        </section>
    }
}

fn one(app: &App, setting: &'static Setting, field: &Field) -> Html {
    let (name, text) = (setting.name, field.text.clone());
    let help = format!("{name}-help");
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
            <input type="text" {name} value={text} aria-describedby={help} autocomplete="off"
                aria-invalid={field.mistake.is_some().to_string()}
                oninput={app.sender.callback(move |event: InputEvent| Msg::Edit(Edit::Type(name, value(&event))))}
                onchange={app.sender.callback(move |event: Event| Msg::Edit(Edit::Set(name, value(&event))))} />
        },
        Kind::Lines | Kind::Text => {
            let syntax = app.design.scenario.model().syntax_of(name);
            let setup = Setup { label: setting.label.to_owned(), described_by: help, syntax };
            let is_program = app.design.scenario.program() == Some(name);
            let wants_open = field.mistake.is_some() || syntax.is_main;
            return html! {
                <div class={classes!("field", "long", is_program.then_some("program"))} data-no-effect={no_effect}>
                    <Fold title={setting.label} {wants_open}>{ editor(app, name, setup, field) }{ notes }</Fold>
                </div>
            };
        }
    };
    html! { <div class="field" data-no-effect={no_effect}><label>{ setting.label }{ control }</label>{ notes }</div> }
}

fn editor(app: &App, name: &'static str, setup: Setup, field: &Field) -> Html {
    if field.text.len() > EDITABLE_BYTES {
        return aside("This is too long to edit here. Edit the file, and open it again.");
    }
    let player = app.design.player();
    let mistake =
        field.mistake.clone().filter(|it| it.setting().is_some_and(|setting| setting == name));
    // The run's lines are those of the text in force.
    let lit = if app.is_stale() { Vec::new() } else { player.lit_lines(name) };
    let names = if name == CLAIMS.name {
        Some(app.design.fact_names())
    } else {
        app.design.names.get(name)
    };
    let names = names.cloned().unwrap_or_default();
    html! {
        <Editor {setup} text={&field.text} in_force={player.in_force(name).unwrap_or_default()} {mistake} {lit}
            {names}
            on_line={app.sender.callback(move |line| Msg::Play(Play::Line(name, line)))}
            on_edit={app.sender.callback(move |text| Msg::Edit(Edit::Type(name, text)))} />
    }
}
