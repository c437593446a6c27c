//! The Speeds tab: what the checker finds for each pair of speeds.

use trackside_core::trainspotting::{GRID_SPEEDS, Outcome, Trainspotting, safe_up_to};
use yew::prelude::*;

use super::widgets::aside;
use crate::app::{App, Ask, Cells, Msg, Progress};

const CELL: i32 = 14;
const AXIS: i32 = 28;
const SIDE: i32 = CELL * GRID_SPEEDS as i32;

pub fn view(app: &App) -> Html {
    let playback = app.design.playback();
    if !playback.railway().downcast_ref().is_some_and(Trainspotting::is_controlled) {
        return html! { <div class="speeds">{ aside("The controller does not drive these trains.") }</div> };
    }
    let findings = &app.design.findings;
    let safe = safe_up_to(|pair| outcome(&findings.cells, pair));
    let headline = match (&findings.grid, safe) {
        (Progress::Failed(why), _) => why.clone(),
        (Progress::Done(()), 0) => "Not even speed 1 is safe.".to_owned(),
        (Progress::Done(()), _) => format!("All pairs are safe up to {safe}."),
        _ => format!(
            "Checked {} of {} pairs…",
            findings.cells.len(),
            usize::from(GRID_SPEEDS).pow(2)
        ),
    };
    let speeds = app.design.scenario.get("speeds");
    let mut speeds = speeds.split(' ').map(|speed| speed.parse().unwrap_or(1).min(GRID_SPEEDS));
    let chosen = [(); 2].map(|()| speeds.next().unwrap_or(1));
    html! {
        <div class="speeds">
            <Grid cells={findings.cells.clone()} {safe} {chosen} on_pair={app.sender.callback(|pair| Msg::Ask(Ask::Speeds(pair)))} />
            <div class="stack">
                <h3>{ headline }</h3>
                if app.design.has_drafts() {
                    <p class="notice">{ "This grid is for your older text, not for the draft." }</p>
                }
                <p>{ "· safe" }<br />{ "C collision" }<br />{ "D derailment" }<br />{ "B buffer" }<br />{ "S stuck" }<br />{ "? unknown" }</p>
                { aside("Click a cell to load its run, a few seconds before the fault. Or use the arrow keys and Enter.") }
            </div>
        </div>
    }
}

fn outcome(cells: &Cells, pair: [u8; 2]) -> Option<Outcome> {
    cells.iter().find(|cell| cell.0 == pair).map(|cell| cell.1)
}

#[derive(Properties)]
struct GridProps {
    cells: Cells,
    safe: u8,
    chosen: [u8; 2],
    on_pair: Callback<[u8; 2]>,
}

/// The callback is new at each step of a run, and always does the same.
impl PartialEq for GridProps {
    fn eq(&self, other: &Self) -> bool {
        self.chosen == other.chosen && self.cells == other.cells
    }
}

/// The first train's speed runs across, and the second's upwards.
fn corner([first, second]: [u8; 2]) -> (i32, i32) {
    (AXIS + CELL * (i32::from(first) - 1), SIDE - CELL * i32::from(second))
}

#[function_component]
fn Grid(props: &GridProps) -> Html {
    let moved = use_state(|| None);
    let cursor = moved.filter(|(from, _)| *from == props.chosen).map_or(props.chosen, |(_, to)| to);
    let (on_key, on_click, chosen) = (props.on_pair.clone(), props.on_pair.clone(), props.chosen);
    let onkeydown = move |event: KeyboardEvent| {
        let step = |by: [i8; 2]| {
            [0, 1].map(|n| cursor[n].saturating_add_signed(by[n]).clamp(1, GRID_SPEEDS))
        };
        match event.key().as_str() {
            "ArrowLeft" => moved.set(Some((chosen, step([-1, 0])))),
            "ArrowRight" => moved.set(Some((chosen, step([1, 0])))),
            "ArrowDown" => moved.set(Some((chosen, step([0, -1])))),
            "ArrowUp" => moved.set(Some((chosen, step([0, 1])))),
            "Enter" => on_key.emit(cursor),
            _ => return,
        }
        event.prevent_default();
    };
    let onclick = move |event: MouseEvent| {
        let cell = event
            .target_unchecked_into::<web_sys::Element>()
            .closest("[data-speeds]")
            .ok()
            .flatten();
        let speeds = cell.and_then(|cell| cell.get_attribute("data-speeds")).unwrap_or_default();
        if let Some((Ok(first), Ok(second))) =
            speeds.split_once(' ').map(|(a, b)| (a.parse(), b.parse()))
        {
            on_click.emit([first, second]);
        }
    };

    let pairs =
        (1..=GRID_SPEEDS).flat_map(|first| (1..=GRID_SPEEDS).map(move |second| [first, second]));
    let cells = pairs.map(|pair| cell(pair, outcome(&props.cells, pair)));
    let ticks = [1, 5, 10, 15, 20, 25, 30].map(|speed| {
        let (x, y) = corner([speed, speed]);
        html! { <>{ text(x + CELL / 2, SIDE + 11, speed) }{ text(AXIS - 8, y + 10, speed) }</> }
    });
    let found = outcome(&props.cells, cursor).map_or("not checked yet", Into::into);
    html! {
        <>
            <svg viewBox={format!("0 -2 {0} {0}", AXIS + SIDE + 2)} role="application" tabindex="0"
                aria-label="Grid of speeds" {onkeydown} {onclick}>
                <g aria-hidden="true">
                    { for cells }
                    { for ticks }
                    { text(AXIS + SIDE / 2, SIDE + 24, "Speed of T1") }
                    <g transform="rotate(-90)">{ text(-SIDE / 2, 9, "Speed of T2") }</g>
                    { square("frame", corner([1, props.safe]), CELL * i32::from(props.safe)) }
                    { square("cursor", corner(cursor), CELL - 1) }
                </g>
            </svg>
            <p class="unseen" role="status">{ format!("Speeds {} and {}: {found}", cursor[0], cursor[1]) }</p>
        </>
    }
}

fn cell(pair: [u8; 2], outcome: Option<Outcome>) -> Html {
    let (class, sign) = match outcome {
        None => ("pending", ""),
        Some(Outcome::Safe) => ("safe", "·"),
        Some(Outcome::Collision) => ("fault", "C"),
        Some(Outcome::Derailment) => ("fault", "D"),
        Some(Outcome::Buffer) => ("fault", "B"),
        Some(Outcome::Stuck) => ("stuck", "S"),
        Some(Outcome::Unknown) => ("stuck", "?"),
    };
    let (x, y) = corner(pair);
    html! {
        <g {class} data-speeds={format!("{} {}", pair[0], pair[1])} data-outcome={outcome.map(<&str>::from)}>
            { square("", (x, y), CELL - 1) }{ text(x + CELL / 2, y + 10, sign) }
        </g>
    }
}

fn square(class: &'static str, (x, y): (i32, i32), side: i32) -> Html {
    html! { <rect {class} x={x.to_string()} y={y.to_string()} width={side.to_string()} height={side.to_string()} rx="2" /> }
}

fn text(x: i32, y: i32, words: impl ToString) -> Html {
    html! { <text x={x.to_string()} y={y.to_string()}>{ words.to_string() }</text> }
}
