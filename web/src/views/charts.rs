//! The Messages, Timing and Net tabs. Each gives its tools and its panel.

use std::rc::Rc;

use trackside_core::Playback;
use trackside_core::charts::{SequenceChart, timing_chart};
use trackside_core::junction::Junction;
use trackside_core::playback::Entry;
use trackside_core::scene::{Point, Scene, Theme};
use yew::prelude::*;

use super::scroller::{scroller, window};
use super::widgets::{button, select};
use crate::app::{App, Look, Msg, Play, Progress, Tab, Work};
use crate::browser;
use crate::canvas::{Canvas, Gesture, Grip, Motion};

const MESSAGE_STEPS: usize = 45;
const TIMING_STEPS: usize = 90;
/// The most steps in a picture for a report.
const SAVED_STEPS: usize = 600;

fn panel_width() -> f64 {
    let stage = browser::document().and_then(|page| page.get_element_by_id("stage"));
    stage.map_or(720.0, |stage| f64::from(stage.client_width()) - 18.0)
}

#[derive(Properties, PartialEq)]
struct MarkupProps {
    svg: AttrValue,
}

/// Yew's own raw HTML puts an `<svg>` in the wrong namespace.
#[function_component]
fn Markup(props: &MarkupProps) -> Html {
    let node = use_node_ref();
    let (holder, svg) = (node.clone(), props.svg.clone());
    use_effect(move || {
        _ = holder.cast::<web_sys::Element>().inspect(|div| div.set_inner_html(&svg))
    });
    html! { <div ref={node} /> }
}

/// Scenes escape their text, so a user's words stay words.
fn inline(scene: &Scene, theme: Theme) -> Html {
    html! { <Markup svg={scene.to_svg(theme)} /> }
}

/// A chart in which a click goes to the step that `step_at` finds.
fn clickable(app: &App, scene: &Scene, step_at: impl Fn(Point) -> Option<usize> + 'static) -> Html {
    let onclick = app.sender.batch_callback(move |event: MouseEvent| {
        let frame =
            browser::document()?.query_selector(".picture").ok()??.get_bounding_client_rect();
        let point = Point::new(
            f64::from(event.client_x()) - frame.left(),
            f64::from(event.client_y()) - frame.top(),
        );
        Some(Msg::Play(Play::Seek(step_at(point)?)))
    });
    html! { <div class="picture" {onclick}>{ inline(scene, app.theme) }</div> }
}

fn save_button(
    app: &App,
    name: &'static str,
    draw: impl Fn(&dyn Playback) -> Scene + 'static,
) -> Html {
    let playback = app.design.playback.clone();
    let picture = move || draw(&**playback.borrow()).to_svg(Theme::Light);
    button(
        "Save picture",
        app.on(move || Msg::Work(Work::Download(format!("{name}.svg"), picture()))),
    )
}

fn sequence(playback: &dyn Playback, steps: usize, width: f64) -> (SequenceChart, Vec<Entry>) {
    let entries = playback.entries(window(playback, steps));
    let lines = entries.iter().map(|entry| entry.messages.len()).max().unwrap_or(1);
    (SequenceChart::new(playback.actors(), lines, width), entries)
}

pub fn messages(app: &App) -> (Html, Html) {
    let playback = app.design.playback();
    let (chart, entries) = sequence(&*playback, MESSAGE_STEPS, panel_width());
    let (window, height) = (window(&*playback, MESSAGE_STEPS), chart.row_height());
    let step_at = move |point: Point| Some(window.start + 1 + (point.y / height) as usize);
    let rows = clickable(app, &chart.rows(&entries, playback.position()), step_at);
    let lanes = html! { <div class="lanes">{ inline(&chart.heading(), app.theme) }</div> };
    let save = save_button(app, "messages", |playback| {
        let (chart, entries) = sequence(playback, SAVED_STEPS, 900.0);
        chart.whole(&entries)
    });
    (save, scroller(app, "chart", window, lanes, rows))
}

/// The top and the height of the current step's row in the sequence chart.
pub fn current_row(app: &App) -> Option<(f64, f64)> {
    let playback = app.design.playback();
    let (chart, entries) =
        (app.tab == Tab::Messages).then(|| sequence(&*playback, MESSAGE_STEPS, 0.0))?;
    let row = playback.position().saturating_sub(entries.first()?.number);
    Some((chart.row_height() * row as f64, chart.row_height()))
}

pub fn timing(app: &App) -> (Html, Html) {
    let playback = app.design.playback();
    let window = window(&*playback, TIMING_STEPS);
    let scene = timing_chart(&playback.entries(window.clone()), playback.clock(), panel_width());
    let targets = Scene { targets: scene.targets.clone(), ..Scene::default() };
    let chart = clickable(app, &scene, move |point| targets.target_at(point)?.name.parse().ok());
    let worst = match &app.design.findings.closing_time {
        Progress::Done(time) => time.to_string(),
        Progress::Failed(why) => why.clone(),
        _ => "Working out the worst time from detection to a closed gate…".to_owned(),
    };
    let save = save_button(app, "timing", |playback| {
        timing_chart(&playback.entries(self::window(playback, TIMING_STEPS)), None, 900.0)
    });
    let chart = scroller(app, "chart", window, Html::default(), chart);
    (save, html! { <><p class="tab-tools">{ worst }</p>{ chart }</> })
}

fn net_scene(playback: &dyn Playback, route: Option<usize>) -> Scene {
    playback
        .inspect::<Junction>()
        .map(|(junction, now)| junction.net_scene(now, route))
        .unwrap_or_default()
}

pub fn net(app: &App) -> (Html, Html) {
    let playback = app.design.playback();
    let names = playback.railway().downcast_ref().map(Junction::route_names).unwrap_or_default();
    let route = app.route.filter(|&route| route < names.len());
    let options = names.into_iter().enumerate().map(|(index, name)| (index.to_string(), name));
    let options = options.chain([("all".to_owned(), "The whole net".to_owned())]).collect();
    let chosen = route.map_or("all".to_owned(), |route| route.to_string());
    let routes = select(app, "Route", options, chosen, |route| {
        Some(Msg::Look(Look::Route(route.parse().ok())))
    });

    let scene = Rc::new(net_scene(&*playback, route));
    let (drawn, clicked) = (scene.clone(), scene.clone());
    let picture = Callback::from(move |_| Scene::clone(&drawn));
    let grip = Callback::from(|(point, shown): (Point, Rc<Scene>)| {
        shown.target_at(point).map_or(Grip::Nothing, |_| Grip::Click)
    });
    let on_gesture = app.sender.batch_callback(move |gesture| {
        let Gesture::Click(point) = gesture else { return None };
        Some(Msg::Play(Play::Take(clicked.target_at(point)?.steps.first()?.clone())))
    });
    let motion = Motion { milliseconds: 0.0, ..app.transport.motion };
    let tools = html! { <>{ routes }{ save_button(app, "net", move |playback| net_scene(playback, route)) }</> };
    (
        tools,
        html! { <Canvas {picture} {motion} theme={app.theme} summary={scene.summary.clone()} {grip} {on_gesture} /> },
    )
}
