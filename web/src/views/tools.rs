//! The ways of editing that belong to one model.

use trackside_core::etcs::{Etcs, Train};
use trackside_core::junction::Suggestion;
use trackside_core::trainspotting::Trainspotting;
use trackside_core::words::counted;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::widgets::{aside, button};
use crate::app::{App, Ask, Edit, Msg, Progress, onward};

pub fn view(app: &App) -> Html {
    let playback = app.design.playback();
    let tool = if let Some(etcs) = playback.railway().downcast_ref() {
        routes(app, etcs)
    } else if let Some(lab) = playback.railway().downcast_ref() {
        sensors(app, lab)
    } else if app.design.model() == "junction" {
        rules(app)
    } else {
        return Html::default();
    };
    html! { <div class="tool stack">{ tool }</div> }
}

fn rules(app: &App) -> Html {
    let found = match &app.design.findings.suggestion {
        Progress::NotAsked => {
            aside("Works out which trains can never clear, and rules against that.")
        }
        Progress::Working(_) => aside("Working…"),
        Progress::Failed(why) => html! { <p class="error">{ why }</p> },
        Progress::Done(Suggestion { rules, .. }) if rules.is_empty() => {
            aside("The yard can always empty, so it needs no more rules.")
        }
        Progress::Done(Suggestion { patterns, rules }) => {
            let (apply, added) = (format!("Apply {}", counted(rules.len(), "rule")), rules.clone());
            html! {
                <>
                    <h3>{ "These can never clear" }</h3>
                    <ul>{ for patterns.iter().map(|trains| html! { <li>{ format!("{{{trains}}}") }</li> }) }</ul>
                    <details>
                        <summary>{ "The rules against them" }</summary>
                        <ul>{ for rules.iter().map(|rule| html! { <li><code>{ rule }</code></li> }) }</ul>
                    </details>
                    <div>{ button(apply, app.on(move || Msg::Edit(Edit::AddRules(added.clone())))) }</div>
                </>
            }
        }
    };
    html! {
        <>
            <div>{ button("Suggest rules", app.on(|| Msg::Ask(Ask::SuggestRules))) }</div>
            <div class="stack" aria-live="polite">{ found }</div>
        </>
    }
}

fn routes(app: &App, etcs: &Etcs) -> Html {
    let Some((train, so_far)) = &app.design.new_route else {
        let trains = Train::all().take(etcs.routes().len() + 1).map(|train| {
            let onclick = app.on(move || Msg::Edit(Edit::NewRoute(Some(train.index()))));
            html! {
                <button class="slim" aria-label={format!("New route for {train}")} {onclick}>{ train.to_string() }</button>
            }
        });
        return html! {
            <>{ aside("Or click a route along the track, for:") }<div class="row">{ for trains }</div></>
        };
    };
    let hops = onward(so_far)
        .into_iter()
        .map(|place| button(place.clone(), app.on(move || Msg::Edit(Edit::Hop(place.clone())))));
    html! {
        <>
            <p role="status">{ format!("T{}: {} …", train + 1, so_far.join(" ")) }</p>
            <div class="row">{ for hops }{ button("Cancel", app.on(|| Msg::Edit(Edit::NewRoute(None)))) }</div>
        </>
    }
}

fn sensors(app: &App, lab: &Trainspotting) -> Html {
    let hazards = lab.hazards().iter().take(200).map(|hazard| {
        html! { <li>{ hazard.to_string() } if hazard.is_tightest { <strong>{ " Tightest." }</strong> } </li> }
    });
    html! {
        <>
            { aside("Click a rail to add or remove a sensor, or drag one. Or give its cell:") }
            <CellForm on_cell={app.sender.callback(|(x, y)| Msg::Edit(Edit::Sensor(x, y)))} />
            <details>
                <summary>{ "Hazards and their speeds" }</summary>
                <ul class="aside stack">{ for hazards }</ul>
            </details>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct CellProps {
    on_cell: Callback<(u8, u8)>,
}

#[function_component]
fn CellForm(props: &CellProps) -> Html {
    let inputs = [use_node_ref(), use_node_ref()];
    let (nodes, on_cell) = (inputs.clone(), props.on_cell.clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let [x, y] =
            nodes.each_ref().map(|node| node.cast::<HtmlInputElement>()?.value().parse().ok());
        x.zip(y).into_iter().for_each(|cell| on_cell.emit(cell));
    };
    let fields = ["x", "y"].into_iter().zip(inputs).map(|(name, node)| {
        html! {
            <input ref={node} type="number" min="0" max="199" required=true placeholder={name}
                aria-label={format!("Sensor {name}")} />
        }
    });
    html! { <form class="row" {onsubmit}>{ for fields }<button class="slim">{ "Add or remove" }</button></form> }
}
