//! The tabs under the track. Each shows the steps around the one on the timeline.

use std::ops::Range;

use trackside_core::Playback;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{aside, button, charts, log, speeds};
use crate::app::{App, Desk, Look, Msg, Play};
use crate::browser;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Log,
    Messages,
    Net,
    Timing,
    Speeds,
}

impl Tab {
    pub fn of(desk: &Desk) -> Vec<Self> {
        let messages = (!desk.playback().actors().is_empty()).then_some(Self::Messages);
        let own = match desk.model() {
            "junction" => Some(Self::Net),
            "crossing" => Some(Self::Timing),
            "trainspotting" => Some(Self::Speeds),
            _ => None,
        };
        [Self::Log].into_iter().chain(messages).chain(own).collect()
    }

    fn id(self) -> String {
        format!("tab-{self:?}")
    }
}

pub fn view(app: &App) -> Html {
    let tabs = Tab::of(&app.desk);
    let heads = tabs.iter().enumerate().map(|(index, &tab)| {
        let neighbours = [index + tabs.len() - 1, index + 1].map(|index| tabs[index % tabs.len()]);
        let onkeydown = app.link.batch_callback(move |event: KeyboardEvent| {
            let side = ["ArrowLeft", "ArrowRight"].iter().position(|key| *key == event.key())?;
            event.prevent_default();
            find(&format!("#{}", neighbours[side].id()))?.focus().ok()?;
            Some(Msg::Look(Look::Tab(neighbours[side])))
        });
        let is_open = tab == app.tab;
        html! {
            <button role="tab" id={tab.id()} aria-selected={is_open.to_string()} aria-controls="tab-panel"
                tabindex={if is_open { "0" } else { "-1" }} {onkeydown}
                onclick={app.on(move || Msg::Look(Look::Tab(tab)))}>
                { format!("{tab:?}") }
            </button>
        }
    });
    let (tools, panel) = match app.tab {
        Tab::Log => log::view(app),
        Tab::Messages => charts::messages(app),
        Tab::Net => charts::net(app),
        Tab::Timing => charts::timing(app),
        Tab::Speeds => (Html::default(), speeds::view(app)),
    };
    html! {
        <section class="panel tabs" aria-label="Views of the run">
            <div class="tab-bar">
                <div role="tablist">{ for heads }</div>
                <div class="row">{ tools }</div>
            </div>
            <div id="tab-panel" role="tabpanel" aria-labelledby={app.tab.id()}>{ panel }</div>
        </section>
    }
}

/// The indices of about `size` steps around the one on show. It moves only now and then, so a
/// run of any length costs the same to draw.
pub fn window(playback: &dyn Playback, size: usize) -> Range<usize> {
    let stride = size / 3;
    let start = (playback.position() / stride).saturating_sub(1) * stride;
    start..playback.length().min(start + size)
}

/// The steps of a window, between buttons that lead out of it.
pub fn scroller(
    app: &App,
    class: &'static str,
    window: Range<usize>,
    heading: Html,
    steps: Html,
) -> Html {
    let length = app.desk.playback().length();
    let seek = |text, position| button(text, app.on(move || Msg::Play(Play::Seek(position))));
    html! {
        <div class={classes!("scroller", class)} tabindex="0" role="group" aria-label="Steps so far">
            { heading }
            if length == 0 { { aside("Nothing has happened yet.") } }
            if window.start > 0 { { seek("Earlier", window.start) } }
            { steps }
            if window.end < length { { seek("Later", window.end + 1) } }
        </div>
    }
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
    let (least, most) = (top + height - scroller.client_height(), top - height - 30);
    scroller.set_scroll_top(scroller.scroll_top().min(most).max(least));
    Some(())
}
