//! The tabs under the track. Each shows the steps around the one on the timeline.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{charts, log, speeds};
use crate::app::{App, Look, Msg, Tab};
use crate::browser;

fn id(tab: Tab) -> String {
    format!("tab-{tab:?}")
}

pub fn view(app: &App) -> Html {
    let tabs = Tab::of(&app.design);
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
            <button role="tab" id={id(tab)} aria-selected={is_open.to_string()} aria-controls="tab-panel"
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
            <div id="tab-panel" role="tabpanel" aria-labelledby={id(app.tab)}>{ panel }</div>
        </section>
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
