//! Small pictures, drawn here because fonts differ in which signs they have.

use yew::prelude::*;

pub const PLUS: &str = "M8 3v10M3 8h10";
pub const MINUS: &str = "M3 8h10";
pub const FIT: &str = "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4";
pub const RESET: &str = "M3 3v10M13 3 6 8l7 5z";
pub const BACK: &str = "M10 3 5 8l5 5";
pub const STEP: &str = "m6 3 5 5-5 5";
pub const RUN: &str = "M4 3v10l9-5z";
pub const PAUSE: &str = "M5 3v10M11 3v10";
pub const TICK: &str = "m2.5 8.5 4 4 7-9";
pub const CROSS: &str = "m3.5 3.5 9 9m0-9-9 9";
pub const QUERY: &str = "M5 5a3 3 0 1 1 3 3v2M8 14v0";
pub const WARNING: &str = "M8 2v8M8 14v0";
pub const DOTS: &str = "M3 8v0M8 8v0M13 8v0";

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}
