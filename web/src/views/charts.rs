//! The charts of a run. Each gives its tools and its panel.

use std::rc::Rc;

use trackside_core::Player;
use trackside_core::charts::{SequenceChart, timing_chart};
use trackside_core::playback::{Chart, Entry};
use trackside_core::scene::{Point, Scene, Theme};
use yew::prelude::*;

use super::scroller::{scroller, window};
use super::tools;
use super::widgets::{button, select};
use crate::app::{App, Look, Msg, Play, Work};
use crate::browser;
use crate::canvas::{Canvas, Gesture, Grip, Motion};

/// A chart grows with the page's lettering, so that it can be read on a projector.
const UNITS_IN_A_REM: f64 = 14.0;
const MESSAGE_STEPS: usize = 45;
const TIMING_STEPS: usize = 90;
/// The most steps in a picture for a report.
const SAVED_STEPS: usize = 600;

/// The pixels for one unit of a chart.
fn scale() -> f64 {
    browser::rem().map_or(1.0, |rem| rem / UNITS_IN_A_REM)
}

pub fn view(app: &App, name: &'static str, chart: &Chart) -> (Html, Html) {
    match chart {
        Chart::Sequence => messages(app),
        Chart::Timing => timing(app),
        Chart::Panel => {
            let panel = tools::widgets(app, &app.design.player().view_panel(name));
            (Html::default(), html! { <div class="answer" tabindex="0">{ panel }</div> })
        }
        Chart::Parts { label, parts, whole } => {
            let part = app.part.filter(|&part| part < parts.len());
            let options =
                parts.iter().enumerate().map(|(index, name)| (index.to_string(), name.clone()));
            let options = options.chain([("all".to_owned(), (*whole).to_owned())]).collect();
            let chosen = part.map_or("all".to_owned(), |part| part.to_string());
            let choice = select(app, *label, options, chosen, |part| {
                Some(Msg::Look(Look::Part(part.parse().ok())))
            });
            let (save, canvas) = picture(app, name, part, false);
            (html! { <>{ choice }{ save }</> }, canvas)
        }
        _ => picture(app, name, None, *chart == Chart::Graph),
    }
}

#[derive(Properties, PartialEq)]
struct MarkupProps {
    svg: AttrValue,
    /// In the scene's units.
    width: f64,
}

/// Yew's own raw HTML puts an `<svg>` in the wrong namespace.
#[function_component]
fn Markup(props: &MarkupProps) -> Html {
    let node = use_node_ref();
    let (holder, svg) = (node.clone(), props.svg.clone());
    use_effect(move || {
        _ = holder.cast::<web_sys::Element>().inspect(|div| div.set_inner_html(&svg))
    });
    html! { <div ref={node} style={format!("width: {}rem", props.width / UNITS_IN_A_REM)} /> }
}

/// Scenes escape their text, so a user's words stay words.
fn inline(scene: &Scene, theme: Theme) -> Html {
    html! { <Markup svg={scene.to_svg(theme)} width={scene.size.width.ceil()} /> }
}

/// A chart in which a click goes to the step that `step_at` finds.
fn clickable(app: &App, scene: &Scene, step_at: impl Fn(Point) -> Option<usize> + 'static) -> Html {
    let onclick = app.sender.batch_callback(move |event: MouseEvent| {
        let frame =
            browser::document()?.query_selector(".picture").ok()??.get_bounding_client_rect();
        let point = Point::new(
            (f64::from(event.client_x()) - frame.left()) / scale(),
            (f64::from(event.client_y()) - frame.top()) / scale(),
        );
        Some(Msg::Play(Play::Seek(step_at(point)?)))
    });
    html! { <div class="picture" {onclick}>{ inline(scene, app.theme) }</div> }
}

fn save_button(
    app: &App,
    name: &'static str,
    draw: impl Fn(&dyn Player) -> Scene + 'static,
) -> Html {
    let player = app.design.player.clone();
    let picture = move || draw(&**player.borrow()).to_svg(Theme::Light);
    button(
        "Save picture",
        app.on(move || {
            Msg::Work(Work::Download(format!("{}.svg", name.to_lowercase()), picture()))
        }),
    )
}

fn sequence(player: &dyn Player, steps: usize, width: f64) -> (SequenceChart, Vec<Entry>) {
    (SequenceChart::new(player.actors(), 1, width), player.entries(window(player, steps)))
}

fn messages(app: &App) -> (Html, Html) {
    let player = app.design.player();
    let (chart, entries) = sequence(&*player, MESSAGE_STEPS, f64::from(app.chart_width) / scale());
    let (window, tops) = (window(&*player, MESSAGE_STEPS), chart.tops(&entries));
    let step_at =
        move |point: Point| Some(window.start + tops.partition_point(|&top| top <= point.y));
    let rows = clickable(app, &chart.rows(&entries, player.position()), step_at);
    let lanes = html! { <div class="lanes">{ inline(&chart.heading(), app.theme) }</div> };
    let save = save_button(app, "messages", |player| {
        let (chart, entries) = sequence(player, SAVED_STEPS, 900.0);
        chart.whole(&entries)
    });
    (save, scroller(app, "chart", window, lanes, rows))
}

/// The top and the height of the current step's row in the sequence chart.
pub fn current_row(app: &App) -> Option<(f64, f64)> {
    let player = app.design.player();
    let (chart, entries) = (app.view()?.chart == Some(Chart::Sequence))
        .then(|| sequence(&*player, MESSAGE_STEPS, 0.0))?;
    let row = player.position().saturating_sub(entries.first()?.number);
    let tops = chart.tops(&entries);
    Some((tops.get(row)? * scale(), (tops.get(row + 1)? - tops[row]) * scale()))
}

fn timing(app: &App) -> (Html, Html) {
    let player = app.design.player();
    let window = window(&*player, TIMING_STEPS);
    let scene = timing_chart(
        &player.entries(window.clone()),
        player.clock(),
        f64::from(app.chart_width) / scale(),
    );
    let targets = Scene { targets: scene.targets.clone(), ..Scene::default() };
    let chart = clickable(app, &scene, move |point| targets.target_at(point)?.name.parse().ok());
    let save = save_button(app, "timing", |player| {
        timing_chart(&player.entries(self::window(player, TIMING_STEPS)), None, 900.0)
    });
    (save, scroller(app, "chart", window, Html::default(), chart))
}

fn picture(app: &App, name: &'static str, part: Option<usize>, is_graph: bool) -> (Html, Html) {
    let scene = Rc::new(app.design.player().picture(name, part));
    let (drawn, clicked) = (scene.clone(), scene.clone());
    let picture = Callback::from(move |_| Scene::clone(&drawn));
    let grip = Callback::from(|(point, shown): (Point, Rc<Scene>)| {
        shown.target_at(point).map_or(Grip::Nothing, |_| Grip::Click)
    });
    let on_gesture = app.sender.batch_callback(move |gesture| {
        let Gesture::Click(point) = gesture else { return None };
        let step = clicked.target_at(point)?.steps.first()?;
        Some(Msg::Play(if is_graph { Play::Go(point) } else { Play::Take(step.clone()) }))
    });
    let motion = Motion { milliseconds: 0.0, ..app.transport.motion };
    let tools = save_button(app, name, move |player| player.picture(name, part));
    (
        tools,
        html! { <Canvas {picture} {motion} theme={app.theme} summary={scene.summary.clone()} {grip} {on_gesture} /> },
    )
}
