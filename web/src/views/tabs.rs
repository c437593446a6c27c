//! The tabs under the track. Each shows the steps around the one on the timeline.

use trackside_core::playback::View;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{charts, facts, log, panes, tools};
use crate::app::{App, Look, Msg, Tab};
use crate::browser;
use crate::storage::Pane;

fn name(tab: Tab) -> &'static str {
    match tab {
        Tab::View(name) => name,
        Tab::Facts => "Facts",
        Tab::Log => "Log",
    }
}

fn id(tab: Tab) -> String {
    format!("tab-{}", name(tab).replace(' ', "-"))
}

pub fn view(app: &App) -> Html {
    let own = app.design.views.iter().map(|view| Tab::View(view.name));
    let tabs: Vec<_> = own.chain([Tab::Facts, Tab::Log]).collect();
    let heads = tabs.iter().enumerate().map(|(index, &tab)| {
        let neighbours = [index + tabs.len() - 1, index + 1].map(|index| tabs[index % tabs.len()]);
        let onkeydown = app.sender.batch_callback(move |event: KeyboardEvent| {
            let side = ["ArrowLeft", "ArrowRight"].iter().position(|key| *key == event.key())?;
            event.prevent_default();
            find(&format!("#{}", id(neighbours[side])))?.focus().ok()?;
            Some(Msg::Look(Look::Tab(neighbours[side])))
        });
        let is_open = tab == app.tab;
        html! {
            <button role="tab" id={id(tab)} aria-selected={is_open.to_string()} aria-controls={is_open.then_some("tab-panel")}
                tabindex={if is_open { "0" } else { "-1" }} {onkeydown}
                onclick={app.on(move || Msg::Look(Look::Tab(tab)))}>
                { name(tab) }
            </button>
        }
    });
    let (tools, panel) = match app.view() {
        Some(view) => own_view(app, view),
        None if app.tab == Tab::Facts => (Html::default(), facts::view(app)),
        None => log::view(app),
    };
    let bar = html! { <><div role="tablist">{ for heads }</div><div class="row tab-tools">{ tools }</div></> };
    let body = html! { <div key={id(app.tab)} id="tab-panel" role="tabpanel" aria-labelledby={id(app.tab)}>{ panel }</div> };
    panes::framed(app, Pane::Charts, bar, body)
}

fn own_view(app: &App, view: &View) -> (Html, Html) {
    let (buttons, chart) =
        view.chart.as_ref().map(|chart| charts::view(app, view.name, chart)).unwrap_or_default();
    let answer = view.analysis.as_ref().map(|analysis| {
        let asked = app.design.findings.answers.get(analysis.question);
        html! {
            <div class="answer" tabindex="0">
                if app.design.has_drafts() { <p class="notice">{ "This is for your older text, not for the draft." }</p> }
                { tools::answer(app, asked, analysis.waiting) }
            </div>
        }
    });
    (buttons, html! { <>{ answer }{ chart }</> })
}

fn find(selector: &str) -> Option<HtmlElement> {
    browser::document()?.query_selector(selector).ok()?.map(JsCast::unchecked_into)
}

/// Scrolls the panel, and not the page as `scrollIntoView` would.
pub fn scroll_to_current_step(app: &App) -> Option<()> {
    let scroller = find(".scroller")?;
    let (top, height) = match find(".scroller [aria-current]") {
        Some(row) => (row.offset_top(), row.offset_height()),
        None => {
            let (picture, (top, height)) = (find(".picture")?, charts::current_row(app)?);
            (picture.offset_top() + top as i32, height as i32)
        }
    };
    let (least, most) = (top + height - scroller.client_height(), top - 30 - height.min(30));
    scroller.set_scroll_top(scroller.scroll_top().min(most).max(least));
    Some(())
}
