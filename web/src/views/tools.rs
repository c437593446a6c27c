//! The panels that a model describes: its tools, and the answers of its analyses.

use trackside_core::playback::{Action, Button, Widget};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::editor::Editor;
use super::widgets::{Fold, aside, button, select};
use super::{facts, grid};
use crate::app::{App, Ask, Asked, Edit, Msg};
use crate::browser::editor::Setup;

pub fn view(app: &App) -> Html {
    let panel = app.design.player().panel(&app.design.pending);
    html! { if !panel.is_empty() { <div class="tool stack">{ widgets(app, &panel) }</div> } }
}

/// What has come of a question so far, or `waiting`.
pub fn answer(app: &App, asked: Option<&Asked>, waiting: &str) -> Html {
    match asked {
        Some(Asked { failure: Some(why), .. }) => html! { <p class="error">{ why }</p> },
        Some(asked) if !asked.widgets.is_empty() => widgets(app, &asked.widgets),
        _ => aside(waiting.to_owned()),
    }
}

pub fn widgets(app: &App, widgets: &[Widget]) -> Html {
    widgets.iter().map(|widget| one(app, widget)).collect()
}

fn one(app: &App, widget: &Widget) -> Html {
    let items =
        |items: &[String]| items.iter().map(|item| html! { <li>{ item }</li> }).collect::<Html>();
    match widget {
        Widget::Heading(text) => html! { <h3>{ text }</h3> },
        Widget::Status(text) => html! { <p role="status">{ text }</p> },
        Widget::Note(text) => aside(text.clone()),
        Widget::List(list) => html! { <ul>{ items(list) }</ul> },
        Widget::Folded(title, list) => html! {
            <details><summary>{ title }</summary><ul class="aside stack">{ items(list) }</ul></details>
        },
        Widget::Printed(text) => html! { <pre class="printed">{ text }</pre> },
        Widget::Values(heading, values) => {
            let values = values
                .iter()
                .map(|(name, value, has_changed)| facts::value(name, "", value, *has_changed));
            html! { <><h3>{ heading }</h3><dl class="facts">{ for values }</dl></> }
        }
        Widget::Table(title, rows) => table(title, rows),
        Widget::Group(inner) => html! { <div class="stack">{ widgets(app, inner) }</div> },
        Widget::Fold(title, inner) => {
            html! { <Fold title={title.clone()}>{ widgets(app, inner) }</Fold> }
        }
        Widget::Choice { label, options, chosen } => {
            let options = options.iter().chain((!options.contains(chosen)).then_some(chosen));
            let (options, list) =
                (options.map(|it| (it.clone(), it.clone())).collect(), label.clone());
            let pick = move |option| Some(Msg::Edit(Edit::Pick(list.clone(), option)));
            html! { <div class="field"><label>{ label }{ select(app, label.clone(), options, chosen, pick) }</label></div> }
        }
        Widget::Code { label, setting, text, mistake, is_main } => {
            let (syntax, part) = (app.design.scenario.model().syntax_of(setting), label.clone());
            let setup = Setup { label: label.clone(), described_by: String::new(), syntax };
            let (shown, names) =
                (app.typed_in(label).unwrap_or(text), app.design.names.get(&**setting));
            let mistake = mistake.clone().filter(|_| !app.is_stale());
            html! {
                <div key={&**label} class="field long code">
                    <Fold title={label.clone()} wants_open={*is_main || mistake.is_some()}>
                        <Editor {setup} text={shown.to_owned()} in_force="" {mistake} lit={Vec::new()}
                            names={names.cloned().unwrap_or_default()} on_line={Callback::noop()}
                            on_edit={app.sender.callback(move |text| Msg::Edit(Edit::Part(part.clone(), text)))} />
                    </Fold>
                </div>
            }
        }
        Widget::Buttons(buttons) => {
            html! { <div class="row">{ for buttons.iter().map(|each| action(app, each)) }</div> }
        }
        Widget::Question { question, button: words, about } => {
            let (asked, question) = (app.design.findings.answers.get(question), question.clone());
            let waiting = if asked.is_some() { "Working…" } else { about };
            html! {
                <>
                    <div>{ button(words.clone(), app.on(move || Msg::Ask(Ask::Question(question.clone())))) }</div>
                    <div class="stack" aria-live="polite">{ answer(app, asked, waiting) }</div>
                </>
            }
        }
        Widget::Numbers { names, most, button } => html! {
            <Numbers names={names.clone()} most={*most} button={button.clone()}
                on_numbers={app.sender.callback(|numbers| Msg::Edit(Edit::Numbers(numbers)))} />
        },
        Widget::Grid(cells) => grid::view(app, cells),
        _ => Html::default(),
    }
}

fn table(title: &str, rows: &[Vec<String>]) -> Html {
    let cell = |(column, text): (usize, &String), is_first: bool| match (is_first, column) {
        (true, 0) => html! { <td /> },
        (true, _) => html! { <th scope="col">{ text }</th> },
        (_, 0) => html! { <th scope="row">{ text }</th> },
        _ => html! { <td class={(text == "0").then_some("zero")}>{ text }</td> },
    };
    let row = |(index, row): (usize, &Vec<String>)| html! { <tr>{ for row.iter().enumerate().map(|it| cell(it, index == 0)) }</tr> };
    html! { <table class="matrix"><caption>{ title }</caption>{ for rows.iter().enumerate().map(row) }</table> }
}

fn action(app: &App, Button { text, name, action, .. }: &Button) -> Html {
    let is_pressed = if let Action::PickOut(nodes) = action {
        Some((*nodes == app.design.picked).to_string())
    } else {
        None
    };
    let action = action.clone();
    let onclick = app.on(move || Msg::Edit(Edit::Act(action.clone())));
    html! { <button class="slim" aria-label={name.clone()} aria-pressed={is_pressed} {onclick}>{ text }</button> }
}

#[derive(Properties, PartialEq)]
struct NumbersProps {
    names: Vec<String>,
    most: u8,
    button: String,
    on_numbers: Callback<Vec<u8>>,
}

#[function_component]
fn Numbers(props: &NumbersProps) -> Html {
    let nodes = use_memo(props.names.len(), |&count| {
        Vec::from_iter((0..count).map(|_| NodeRef::default()))
    });
    let (inputs, on_numbers) = (nodes.clone(), props.on_numbers.clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let number = |node: &NodeRef| node.cast::<HtmlInputElement>()?.value().parse().ok();
        if let Some(numbers) = inputs.iter().map(number).collect() {
            on_numbers.emit(numbers);
        }
    };
    let fields = props.names.iter().zip(&*nodes).map(|(name, node)| {
        html! {
            <input ref={node} type="number" min="0" max={props.most.to_string()} required=true
                placeholder={name.rsplit(' ').next().map(str::to_owned)} aria-label={name.clone()} />
        }
    });
    html! { <form class="row" {onsubmit}>{ for fields }<button class="slim">{ &props.button }</button></form> }
}
