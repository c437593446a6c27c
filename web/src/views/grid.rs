//! A result for each pair of numbers, as a square of cells.

use trackside_core::playback::{CellKind, Grid, Tone};
use yew::prelude::*;

use crate::app::{App, Ask, Msg};

const CELL: i32 = 14;
const AXIS: i32 = 28;

pub fn view(app: &App, grid: &Grid) -> Html {
    let numbers = app.design.scenario.get(&grid.setting);
    let mut numbers = numbers.split(' ').map(|number| number.parse().unwrap_or(1).min(grid.size));
    let (chosen, setting) = ([(); 2].map(|()| numbers.next().unwrap_or(1)), grid.setting.clone());
    let ask = move |[first, second]: [u8; 2]| {
        Msg::Ask(Ask::Question(format!("{setting} {first} {second}")))
    };
    let legend =
        grid.kinds.iter().map(|kind| html! { <li><b>{ kind.sign }</b>{ " " }{ &kind.word }</li> });
    html! {
        <>
            <Cells grid={grid.clone()} {chosen} on_pair={app.sender.callback(ask)} />
            <ul class="legend row">{ for legend }</ul>
        </>
    }
}

#[derive(Properties)]
struct CellsProps {
    grid: Grid,
    chosen: [u8; 2],
    on_pair: Callback<[u8; 2]>,
}

/// The callback is new at each step of a run, and always does the same.
impl PartialEq for CellsProps {
    fn eq(&self, other: &Self) -> bool {
        self.chosen == other.chosen && self.grid == other.grid
    }
}

fn result(grid: &Grid, pair: [u8; 2]) -> Option<&CellKind> {
    grid.kinds.get(usize::from(grid.cells.iter().find(|cell| cell.0 == pair)?.1))
}

#[function_component]
fn Cells(props: &CellsProps) -> Html {
    let (grid, size) = (&props.grid, props.grid.size);
    let side = CELL * i32::from(size);
    let corner = |[across, up]: [u8; 2]| {
        (AXIS + CELL * (i32::from(across) - 1), side - CELL * i32::from(up))
    };
    let moved = use_state(|| None);
    let cursor = moved.filter(|(from, _)| *from == props.chosen).map_or(props.chosen, |(_, to)| to);
    let (on_key, on_click, chosen) = (props.on_pair.clone(), props.on_pair.clone(), props.chosen);
    let onkeydown = move |event: KeyboardEvent| {
        let step =
            |by: [i8; 2]| [0, 1].map(|n| cursor[n].saturating_add_signed(by[n]).clamp(1, size));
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
        let cell =
            event.target_unchecked_into::<web_sys::Element>().closest("[data-cell]").ok().flatten();
        let pair = cell.and_then(|cell| cell.get_attribute("data-cell")).unwrap_or_default();
        if let Some((Ok(first), Ok(second))) =
            pair.split_once(' ').map(|(a, b)| (a.parse(), b.parse()))
        {
            on_click.emit([first, second]);
        }
    };

    let pairs = (1..=size).flat_map(|first| (1..=size).map(move |second| [first, second]));
    let cells = pairs.map(|pair| cell(pair, corner(pair), result(grid, pair)));
    let ticks = (1..=size).filter(|number| *number == 1 || number % 5 == 0).map(|number| {
        let (x, y) = corner([number, number]);
        html! { <>{ text(x + CELL / 2, side + 11, number) }{ text(AXIS - 8, y + 10, number) }</> }
    });
    let (found, [across, up]) =
        (result(grid, cursor).map_or("not checked yet", |kind| &kind.word), &grid.axes);
    html! {
        <>
            <svg class="grid" viewBox={format!("0 -2 {0} {0}", AXIS + side + 2)} role="application" tabindex="0"
                aria-label={format!("Grid of {}", grid.setting)} {onkeydown} {onclick}>
                <g aria-hidden="true">
                    { for cells }
                    { for ticks }
                    { text(AXIS + side / 2, side + 24, across) }
                    <g transform="rotate(-90)">{ text(-side / 2, 9, up) }</g>
                    { square("frame", corner([1, grid.framed]), CELL * i32::from(grid.framed)) }
                    { square("cursor", corner(cursor), CELL - 1) }
                </g>
            </svg>
            <p class="unseen" role="status">{ format!("{across} {}, {up} {}: {found}", cursor[0], cursor[1]) }</p>
        </>
    }
}

fn cell(pair: [u8; 2], (x, y): (i32, i32), result: Option<&CellKind>) -> Html {
    let class = match result.map(|kind| kind.tone) {
        None => "pending",
        Some(Tone::Safe) => "safe",
        Some(Tone::Danger) => "danger",
        Some(_) => "caution",
    };
    let sign = result.map_or(' ', |kind| kind.sign);
    html! {
        <g {class} data-cell={format!("{} {}", pair[0], pair[1])} data-outcome={result.map(|kind| kind.word.clone())}>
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
