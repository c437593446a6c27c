//! The odds of meeting each fault by testing.

use trackside_core::words::{counted, grouped};
use yew::prelude::*;

use super::widgets::{Fold, aside, button, select};
use crate::app::{App, Ask, Msg, Play, Progress};

const RUNS: [u64; 3] = [1000, 10_000, 100_000];

/// What stands in a property's row.
pub fn of(app: &App, name: &str) -> Option<Html> {
    let odds = app.design.findings.odds.done()?;
    let Some(tally) = odds.properties.iter().find(|tally| tally.name == name) else {
        return Some(aside("No test can show this."));
    };
    let replay = tally
        .first_seed
        .map(|seed| button("Play one", app.on(move || Msg::Play(Play::Rerun(seed as u32)))));
    let share = format!("Tests that fail: {} ", tally.percentage(odds.runs));
    Some(html! { <p class="odds">{ share }{ replay }</p> })
}

pub fn view(app: &App) -> Html {
    let options = RUNS.map(|runs| (runs.to_string(), format!("{} tests", grouped(runs)))).to_vec();
    let on_runs = |runs: String| Some(Msg::Ask(Ask::Runs(runs.parse().ok()?)));
    let status = match &app.design.findings.odds {
        Progress::NotAsked => String::new(),
        Progress::Working(runs) => format!("{} so far…", counted(*runs, "test")),
        Progress::Failed(why) => why.clone(),
        Progress::Done(odds) => format!(
            "{} of up to {}. In brackets is the 95 % confidence interval.",
            counted(odds.runs, "test"),
            counted(odds.steps, "step")
        ),
    };
    html! {
        <Fold title="Would testing have found it?">
            { aside("Odds plays many random runs, as testing would, and counts those that show each fault.") }
            <div class="row">
                <button onclick={app.on(|| Msg::Ask(Ask::Odds))}>
                    { "Odds" }
                </button>
                { select(app, "Number of tests", options, app.runs, on_runs) }
            </div>
            { aside(status) }
        </Fold>
    }
}
