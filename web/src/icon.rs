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
pub const UNDO: &str = "M6 2.5 2.5 6 6 9.5M3 6h6.5a3.75 3.75 0 0 1 0 7.5H7";
pub const REDO: &str = "m10 2.5 3.5 3.5L10 9.5M13 6H6.5a3.75 3.75 0 0 0 0 7.5H9";
pub const ENLARGE: &str = "M9.5 2.5h4v4M6.5 13.5h-4v-4M13 3 9.5 6.5M3 13l3.5-3.5";
pub const SHRINK: &str = "M13.5 6.5h-4v-4M2.5 9.5h4v4M10 6l3.5-3.5M6 10l-3.5 3.5";
pub const MOON: &str = "M13.5 9.5a5.8 5.8 0 1 1-7-7 5.5 5.5 0 0 0 7 7z";
pub const COPY: &str = "M6 6h7.5v7.5H6zM2.5 10V2.5H10";
pub const PASTE: &str = "M5 3.5H3V14h10V3.5h-2M5.5 2h5v3h-5z";
pub const BIN: &str = "M2.5 4h11M6 4V2h4v2M4 4l.7 10h6.6L12 4";
pub const PENCIL: &str = "m2.5 13.5.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8z";

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}
