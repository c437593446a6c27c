//! The steps around the one on the timeline, as a tab shows them.

use std::ops::Range;

use trackside_core::Player;
use yew::prelude::*;

use super::widgets::{aside, button};
use crate::app::{App, Msg, Play};

/// The indices of about `size` steps around the one on show. It moves only now and then, so a
/// run of any length costs the same to draw.
pub fn window(player: &dyn Player, size: usize) -> Range<usize> {
    let stride = size / 3;
    let start = (player.position() / stride).saturating_sub(1) * stride;
    start..player.length().min(start + size)
}

/// The steps of a window, between buttons that lead out of it.
pub fn scroller(
    app: &App,
    class: &'static str,
    window: Range<usize>,
    heading: Html,
    steps: Html,
) -> Html {
    let length = app.design.player().length();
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
