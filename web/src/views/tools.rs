//! The panels that a model describes: its tools, and the answers of its analyses.

use trackside_core::playback::{Button, Widget};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::widgets::{aside, button, select};
use super::{facts, grid};
use crate::app::{App, Ask, Asked, Edit, Msg};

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
        Widget::Choice { label, options, chosen } => {
            let texts =
                options.iter().enumerate().map(|(index, it)| (index.to_string(), it.text.clone()));
            let texts = texts
                .chain(chosen.is_none().then(|| (String::new(), "as written".to_owned())))
                .collect();
            let (options, chosen) =
                (options.clone(), chosen.map(|index| index.to_string()).unwrap_or_default());
            let pick = move |index: String| {
                Some(Msg::Edit(Edit::Act(
                    options.get(index.parse::<usize>().ok()?)?.action.clone(),
                )))
            };
            html! { <div class="field"><label>{ label }{ select(app, label.clone(), texts, chosen, pick) }</label></div> }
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

fn action(app: &App, Button { text, name, action, .. }: &Button) -> Html {
    let action = action.clone();
    let onclick = app.on(move || Msg::Edit(Edit::Act(action.clone())));
    html! { <button class="slim" aria-label={name.clone()} {onclick}>{ text }</button> }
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
