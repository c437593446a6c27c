//! The Log tab: every step as a sentence, and the log files that a real system would write.

use trackside_core::playback::Entry;
use yew::prelude::*;

use super::scroller::{scroller, window};
use super::widgets::button;
use crate::app::{App, Msg, Play, Work};

const STEPS: usize = 60;

/// The tab's tools and its panel.
pub fn view(app: &App) -> (Html, Html) {
    let player = app.design.player();
    let (window, position, loop_from) =
        (window(&*player, STEPS), player.position(), player.loop_from());
    let rows = player.entries(window.clone()).into_iter().map(|Entry { number, text, time, .. }| {
        let in_loop = loop_from.is_some_and(|start| number > start);
        let class = classes!((number > position).then_some("to-come"), in_loop.then_some("in-loop"));
        html! {
            <li key={number}>
                <button {class} tabindex="-1" aria-current={(number == position).then_some("step")}
                    onclick={app.on(move || Msg::Play(Play::Seek(number)))}>
                    <span class="count">{ number }</span>
                    { text }
                    { for time.map(|time| html! { <span class="clock">{ format!("{} s", (time.end * 10.0).round() / 10.0) }</span> }) }
                </button>
            </li>
        }
    });
    let rows = html! { <ol class="log list">{ for rows }</ol> };
    (log_files(app), scroller(app, "", window, Html::default(), rows))
}

fn log_files(app: &App) -> Html {
    let player = app.design.player();
    let names = player.log_names();
    let download = |name: String| {
        let player = app.design.player.clone();
        let onclick = app.sender.batch_callback({
            let name = name.clone();
            move |_| {
                let now = js_sys::Date::new_0();
                let start = now.get_time() / 1000.0 - now.get_timezone_offset() * 60.0;
                let mut logs = player.borrow().logs(start as i64).into_iter();
                let (name, text) = logs.find(|log| log.0 == name)?;
                Some(Msg::Work(Work::Download(name, text)))
            }
        });
        button(name, onclick)
    };
    names.into_iter().map(download).collect()
}
