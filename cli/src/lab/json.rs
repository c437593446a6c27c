//! The outcomes for a script.

use std::path::Path;

use serde::Serialize;

use super::failure::{Failure, Outcome};
use super::solution::Solution;
use super::tally::Tally;

#[derive(Serialize)]
struct Json<'a> {
    safe_up_to: u8,
    /// Whether every pair has an outcome.
    complete: bool,
    real_time: bool,
    pairs: Vec<JsonPair<'a>>,
    notices: Vec<&'a str>,
}

#[derive(Serialize)]
struct JsonPair<'a> {
    speeds: [u8; 2],
    outcome: Outcome,
    #[serde(flatten)]
    failure: Option<JsonFailure<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    recording: Option<String>,
}

#[derive(Serialize)]
struct JsonFailure<'a> {
    schedule: u32,
    tick: u32,
    reason: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    circumstance: Option<String>,
    threads: Vec<JsonThread<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refusal: Option<String>,
    printed: &'a [String],
}

#[derive(Serialize)]
struct JsonThread<'a> {
    name: &'a str,
    doing: &'a str,
    at: Vec<String>,
}

pub fn report(
    tally: &Tally,
    solution: &Solution,
    notices: &[String],
) -> serde_json::Result<String> {
    let pairs = tally.judged().map(|(speeds, outcome, pair)| JsonPair {
        speeds,
        outcome,
        failure: pair.failure.as_ref().map(|(schedule, it)| failure(*schedule, it, solution)),
        recording: pair.recording.as_deref().map(Path::to_string_lossy).map(String::from),
    });
    let mut pairs: Vec<JsonPair> = pairs.collect();
    pairs.sort_by_key(|pair| pair.speeds);
    let json = Json {
        safe_up_to: tally.safe_up_to(),
        complete: pairs.len() == tally.plan.pairs.len(),
        real_time: tally.plan.is_real_time,
        pairs,
        notices: notices.iter().map(String::as_str).collect(),
    };
    Ok(serde_json::to_string_pretty(&json)? + "\n")
}

fn failure<'a>(schedule: u32, failure: &'a Failure, solution: &Solution) -> JsonFailure<'a> {
    let threads = failure.threads.iter().map(|thread| JsonThread {
        name: &thread.name,
        doing: &thread.doing,
        at: thread.places.iter().map(|place| solution.locate(place).0).collect(),
    });
    let refusal = failure.refusal.as_ref();
    JsonFailure {
        schedule,
        tick: failure.ticks,
        reason: &failure.what,
        circumstance: failure.circumstance(),
        threads: threads.collect(),
        refusal: refusal.map(|it| format!("{}, at {}", it.text, solution.locate(&it.place).0)),
        printed: &failure.printed,
    }
}
