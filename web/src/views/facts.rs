//! The Facts tab: what a claim may speak of, at the step on show.

use trackside_core::playback::FactValue;
use yew::prelude::*;

use super::widgets::aside;
use crate::app::App;

/// Of more than these, those that have just changed come first.
const LISTED: usize = 400;

pub fn view(app: &App) -> Html {
    let mut facts = app.design.player().facts();
    let more = facts.len().saturating_sub(LISTED);
    if more > 0 {
        facts.sort_by_key(|fact| !fact.has_changed);
    }
    let one = |it: FactValue| value(&it.name, &it.about, &it.value, it.has_changed);
    html! {
        <div class="answer" tabindex="0">
            <dl class="facts">{ for facts.into_iter().take(LISTED).map(one) }</dl>
            if more > 0 { { aside(format!("And {more} more.")) } }
        </div>
    }
}

pub fn value(name: &str, about: &str, value: &str, has_changed: bool) -> Html {
    let is_zero = value == "0" || value == "false";
    html! {
        <div class={classes!(has_changed.then_some("changed"), is_zero.then_some("zero"))} title={about.to_owned()}>
            <dt>{ name }</dt>
            <dd>{ value } if has_changed { <span class="unseen">{ ", just changed" }</span> }</dd>
        </div>
    }
}
