//! What the worker is asked, what it answers, and how it gets there.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_wasm_bindgen::Serializer;
use trackside_core::Told;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Diagnostic, Finding, Options, Report, Result, refuse};
use trackside_core::playback::{self, Answer, MAX_STEPS, Odds, Trial, Widget};
use trackside_core::scenario::SentScenario;
use trackside_core::words::counted;
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

use super::reading::read;

const MAX_BYTES: u64 = 1 << 30;
/// Milliseconds between two reports of progress.
const QUIET: f64 = 100.0;

#[derive(Serialize, Deserialize)]
pub enum Job {
    /// The name and the bytes of each file.
    Open(Vec<(String, ByteBuf)>),
    About(SentScenario, Task),
}

#[derive(Serialize, Deserialize)]
pub enum Task {
    Check,
    Odds(Trial),
    /// A question for the model's tools.
    Analyse(String),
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
    /// The answer to a question, as far as it has come.
    SoFar(Vec<Widget>),
    Answered(Answer),
    /// With the notices.
    Opened(Result<(SentScenario, Vec<String>)>),
}

impl Reply {
    pub(super) fn is_last(&self) -> bool {
        !matches!(self, Self::Progress(_) | Self::Early(_) | Self::SoFar(_))
    }
}

/// Does one job. `worker.js` calls this for each message.
#[wasm_bindgen]
pub fn work(job: JsValue) -> Result<(), JsValue> {
    post(&match serde_wasm_bindgen::from_value(job)? {
        Job::Open(files) => {
            Reply::Opened(read(&files).map(|(scenario, notices)| (scenario.send(), notices)))
        }
        Job::About(scenario, task) => perform(scenario, &task)
            .unwrap_or_else(|why: Diagnostic| Reply::Failed(why.to_string())),
    });
    Ok(())
}

fn post(reply: &Reply) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    // A count of states may be too big for a JavaScript number.
    let serializer = Serializer::new().serialize_large_number_types_as_bigints(true);
    let posted = reply.serialize(&serializer).map_err(JsValue::from);
    if let Err(error) = posted.and_then(|reply| scope.post_message(&reply)) {
        wasm_bindgen::throw_val(error);
    }
}

fn perform(scenario: SentScenario, task: &Task) -> Result<Reply> {
    let player = scenario.receive(DESIGNS)?.build_to_edit()?;
    let options = Options::default().with_max_bytes(MAX_BYTES).keeping_lost_states();
    let start = js_sys::Date::now();
    let mut reported = start;
    let watcher = &mut |count| {
        if js_sys::Date::now() - reported > QUIET {
            reported = js_sys::Date::now();
            post(&Reply::Progress(count));
        }
    };
    Ok(match task {
        Task::Check => {
            let mut report =
                player.check_in_stages(&options, watcher, |sure| post(&Reply::Early(sure)));
            report.properties.iter_mut().for_each(drop_unplayable_trace);
            Reply::Checked(report, js_sys::Date::now() - start)
        }
        Task::Odds(trial) => Reply::Odds(player.odds(trial, &options, watcher)),
        Task::Analyse(question) => {
            let Some(tools) = player.tools() else { refuse!("This model has no tools.") };
            let so_far = &mut |widgets| post(&Reply::SoFar(widgets));
            Reply::Answered(tools.analyse(question, playback::Job::new(&options, watcher, so_far))?)
        }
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
