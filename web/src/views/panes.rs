//! The frame of a pane, and the dividers between panes.

use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::widgets::icon_button;
use crate::app::{App, Look, Msg};
use crate::browser;
use crate::icon;
use crate::storage::{Pane, Panes};

/// A key moves a divider by this many per cent.
const NUDGE: f64 = 2.0;

/// Its id and class in the page, and its name for people.
pub fn names(pane: Pane) -> (&'static str, &'static str) {
    match pane {
        Pane::Design => ("design", "the design"),
        Pane::Track => ("stage", "the track"),
        Pane::Charts => ("charts", "the charts"),
        Pane::Verdicts => ("verdicts", "the verdicts"),
        Pane::Choices => ("choices", "the choices"),
    }
}

/// A pane whose bar has only a title.
pub fn titled(app: &App, pane: Pane, title: &'static str, body: Html) -> Html {
    framed(
        app,
        pane,
        html! { <h2>{ title }</h2> },
        html! { <div class="body stack" tabindex="0">{ body }</div> },
    )
}

pub fn framed(app: &App, pane: Pane, bar: Html, body: Html) -> Html {
    let ((id, name), is_folded) = (names(pane), app.preferences.panes.is_folded(pane));
    let (verb, shape) = if is_folded { ("Unfold", icon::PLUS) } else { ("Fold", icon::MINUS) };
    let fold = app.on(move || Msg::Look(Look::Fold(pane, !is_folded)));
    html! {
        <section {id} class={classes!("pane", id, state(app, pane))} aria-label={name} tabindex="-1">
            <div class="bar">{ bar }{ enlarger(app, pane) }{ icon_button(format!("{verb} {name}"), shape, fold) }</div>
            if !is_folded { { body } }
        </section>
    }
}

/// The class of a pane that is not as usual.
pub fn state(app: &App, pane: Pane) -> Option<&'static str> {
    let panes = &app.preferences.panes;
    (panes.enlarged == Some(pane))
        .then_some("enlarged")
        .or(panes.is_folded(pane).then_some("folded"))
}

pub fn enlarger(app: &App, pane: Pane) -> Html {
    let is_enlarged = app.preferences.panes.enlarged == Some(pane);
    let (verb, shape) =
        if is_enlarged { ("Shrink", icon::SHRINK) } else { ("Enlarge", icon::ENLARGE) };
    let onclick = app.on(move || Msg::Look(Look::Enlarge((!is_enlarged).then_some(pane))));
    html! { <span class="enlarger">{ icon_button(format!("{verb} {}", names(pane).1), shape, onclick) }</span> }
}

/// The sizes that the user has chosen, as variables for `layout.css`.
pub fn style(panes: &Panes) -> String {
    let size = |pane| Some(format!("--{}: {:.1}%;", names(pane).0, panes.share(pane)?));
    [Pane::Design, Pane::Charts, Pane::Verdicts, Pane::Choices]
        .into_iter()
        .filter_map(size)
        .collect()
}

/// The divider that sizes a pane: the design's and the verdicts' width, or the others' height.
pub fn divider(app: &App, pane: Pane) -> Html {
    let is_upright = matches!(pane, Pane::Design | Pane::Verdicts);
    let resize = move |share| Msg::Look(Look::Resize(pane, share));
    let onpointerdown = |event: PointerEvent| {
        event.prevent_default();
        let _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
    };
    let onpointermove = app.sender.batch_callback(move |event: PointerEvent| {
        let divider: Element = event.target()?.unchecked_into();
        let at = (f64::from(event.client_x()), f64::from(event.client_y()));
        divider.has_pointer_capture(event.pointer_id()).then(|| resize(share_at(pane, at)))
    });
    let onkeydown = app.sender.batch_callback(move |event: KeyboardEvent| {
        let towards_start = match (event.key().as_str(), is_upright) {
            ("ArrowLeft", true) | ("ArrowUp", false) => NUDGE,
            ("ArrowRight", true) | ("ArrowDown", false) => -NUDGE,
            _ => return None,
        };
        event.prevent_default();
        let growth = if pane == Pane::Design { -towards_start } else { towards_start };
        Some(resize(Some(share_now(pane)? + growth)))
    });
    let (panes, (id, name)) = (&app.preferences.panes, names(pane));
    html! {
        <div class={classes!("divider", format!("for-{id}"))} role="separator" tabindex="0"
            aria-label={format!("Size of {name}")} aria-orientation={if is_upright { "vertical" } else { "horizontal" }}
            aria-valuenow={format!("{:.0}", panes.share(pane).unwrap_or(standard_share(pane)))}
            aria-valuemin={Panes::SHARES.start().to_string()} aria-valuemax={Panes::SHARES.end().to_string()}
            {onpointerdown} {onpointermove} {onkeydown} ondblclick={app.on(move || resize(None))} />
    }
}

/// About what `layout.css` gives it on a laptop.
fn standard_share(pane: Pane) -> f64 {
    if matches!(pane, Pane::Design | Pane::Verdicts) { 22.0 } else { 37.0 }
}

/// The share that a pane has when its divider is at a point of the window.
fn share_at(pane: Pane, (x, y): (f64, f64)) -> Option<f64> {
    let all = browser::element("workbench")?.get_bounding_client_rect();
    Some(
        100.0
            * match pane {
                Pane::Design => (x - all.left()) / all.width(),
                Pane::Verdicts => (all.right() - x) / all.width(),
                _ => (all.bottom() - y) / all.height(),
            },
    )
}

fn share_now(pane: Pane) -> Option<f64> {
    let own = browser::element(names(pane).0)?.get_bounding_client_rect();
    share_at(pane, (if pane == Pane::Design { own.right() } else { own.left() }, own.top()))
}
