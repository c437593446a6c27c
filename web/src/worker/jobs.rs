//! What the worker is asked, what it answers, and how it gets there.

use serde::{Deserialize, Serialize};
use trackside_core::check::{Finding, Options, Report};
use trackside_core::crossing::{ClosingTime, Crossing};
use trackside_core::junction::{Junction, Suggestion};
use trackside_core::playback::{MAX_STEPS, Odds, Trial};
use trackside_core::trainspotting::{GRID_SPEEDS, Outcome, Trainspotting, speeds_scenario};
use trackside_core::words::counted;
use trackside_core::{Playback, Problem, Railway, Result, Scenario, Told};
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

const MAX_BYTES: u64 = 1 << 30;
/// Milliseconds between two reports of progress.
const QUIET: f64 = 100.0;

#[derive(Serialize, Deserialize)]
pub(super) struct Job {
    /// As a scenario file.
    pub scenario: String,
    pub task: Task,
}

#[derive(Serialize, Deserialize)]
pub enum Task {
    Check,
    Odds(Trial),
    SuggestRules,
    ClosingTime,
    SpeedGrid,
    /// The scenario for one cell of that grid.
    Speeds([u8; 2]),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// So many states or runs so far.
    Progress(usize),
    Failed(String),
    /// Verdicts that are sure while the check goes on.
    Early(Vec<Finding<Told>>),
    /// With the milliseconds that it took.
    Checked(Report<Told>, f64),
    Odds(Odds),
    Suggestion(Suggestion),
    ClosingTime(ClosingTime),
    /// Some more cells of the grid of speeds, and whether they are the last.
    Cells(Vec<([u8; 2], Outcome)>, bool),
    /// As a scenario file.
    Scenario(String),
}

impl Reply {
    pub(super) fn is_last(&self) -> bool {
        !matches!(self, Self::Progress(_) | Self::Early(_) | Self::Cells(_, false))
    }
}

/// Does one job. `worker.js` calls this for each message.
#[wasm_bindgen]
pub fn work(job: JsValue) -> Result<(), JsValue> {
    let job: Job = serde_wasm_bindgen::from_value(job)?;
    post(&perform(&job).unwrap_or_else(|problem| Reply::Failed(problem.to_string())));
    Ok(())
}

fn post(reply: &Reply) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let posted = serde_wasm_bindgen::to_value(reply).map_err(JsValue::from);
    if let Err(error) = posted.and_then(|reply| scope.post_message(&reply)) {
        wasm_bindgen::throw_val(error);
    }
}

fn perform(job: &Job) -> Result<Reply> {
    let scenario = Scenario::from_toml(&job.scenario)?;
    let playback = scenario.open()?;
    let options = Options { max_bytes: MAX_BYTES, keep_doom: true, ..Options::default() };
    let start = js_sys::Date::now();
    let mut reported = start;
    let watcher = &mut |count| {
        if js_sys::Date::now() - reported > QUIET {
            reported = js_sys::Date::now();
            post(&Reply::Progress(count));
        }
    };
    Ok(match &job.task {
        Task::Check => {
            let mut report =
                playback.check_in_stages(&options, watcher, |sure| post(&Reply::Early(sure)));
            report.properties.iter_mut().for_each(drop_unplayable_trace);
            Reply::Checked(report, js_sys::Date::now() - start)
        }
        Task::Odds(trial) => Reply::Odds(playback.odds(trial, &options, watcher)),
        Task::SuggestRules => {
            Reply::Suggestion(railway::<Junction>(&*playback)?.suggest_rules(&options, watcher)?)
        }
        Task::ClosingTime => {
            Reply::ClosingTime(railway::<Crossing>(&*playback)?.worst_closing_time(&options))
        }
        Task::SpeedGrid => speed_grid(railway(&*playback)?),
        Task::Speeds(speeds) => Reply::Scenario(speeds_scenario(&scenario, *speeds)?.to_toml()),
    })
}

/// The page could not play it, and would freeze on receiving it.
fn drop_unplayable_trace(finding: &mut Finding<Told>) {
    if let Some(trace) = finding.trace.take_if(|trace| trace.len() > MAX_STEPS) {
        let (length, reason) =
            (counted(trace.len(), "step"), finding.reason.take().unwrap_or_default());
        finding.reason = Some(format!("The trace has {length}, too many to play. {reason}"));
    }
}

/// Fills the grid from its slow corner outwards, so that the safe square grows as one watches.
fn speed_grid(railway: &Trainspotting) -> Reply {
    for top in 1..=GRID_SPEEDS {
        let pairs = (1..top).flat_map(|other| [[top, other], [other, top]]).chain([[top, top]]);
        post(&Reply::Cells(pairs.map(|pair| (pair, railway.outcome(pair))).collect(), false));
    }
    Reply::Cells(Vec::new(), true)
}

fn railway<R: Railway>(playback: &dyn Playback) -> Result<&R> {
    playback.railway().downcast_ref().ok_or_else(|| Problem::new("That is for another model."))
}
