//! What the tests share.
#![allow(dead_code, clippy::unwrap_used, clippy::expect_used)]

use std::path::PathBuf;

use proptest::test_runner::{Config, RngSeed};
use trackside_core::check::{Finding, Options, Report, Verdict};
use trackside_core::{Playback, Scenario, Told, catalogue};

/// A preset with some `KEY=VALUE` settings changed.
pub fn scenario(preset: &str, settings: &[&str]) -> Scenario {
    let mut scenario = catalogue::preset(preset).unwrap();
    settings.iter().for_each(|setting| scenario.assign(setting).unwrap());
    scenario
}

/// Checks every property, and replays every trace that comes with a verdict.
pub fn check(scenario: &Scenario) -> Report<Told> {
    check_with(scenario, &Options::default())
}

pub fn check_with(scenario: &Scenario, options: &Options) -> Report<Told> {
    let report = scenario.open().unwrap().check(options, &mut |_| ());
    for finding in report.properties.iter().filter(|finding| finding.trace.is_some()) {
        replay(scenario, finding);
    }
    report
}

/// Plays a finding's trace to its end. Loading it fails unless its loop closes.
pub fn replay(scenario: &Scenario, finding: &Finding<Told>) -> Box<dyn Playback> {
    let trace = finding.trace.as_ref().expect("a finding with a trace");
    let steps: Vec<String> = trace.iter().map(|told| told.step.clone()).collect();
    let mut playback = scenario.open().unwrap();
    playback.load(&steps, finding.loop_from).expect(&finding.name);
    playback.seek(steps.len());
    playback
}

/// A complete report as the reference tables write it: "36 states; no-collision (6)". The length
/// of a trace is left out if it has a loop, or for the properties named in `any_length`.
pub fn figures(report: &Report<Told>, any_length: &[&str]) -> String {
    assert!(report.complete);
    assert!(report.properties.iter().all(|finding| finding.verdict != Verdict::Unknown));
    let violated = report.properties.iter().filter(|finding| finding.verdict == Verdict::Violated);
    let faults = violated.map(|finding| match &finding.trace {
        Some(trace) if finding.loop_from.is_none() && !any_length.contains(&&*finding.name) => {
            format!("; {} ({})", finding.name, trace.len())
        }
        _ => format!("; {}", finding.name),
    });
    format!("{} states{}", report.states, faults.collect::<String>())
}

/// A path in the reference corpus. Mark the test
/// `#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]`.
pub fn corpus(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("TRACKSIDE_CORPUS").expect("TRACKSIDE_CORPUS")).join(path)
}

/// Property tests that try the same cases every time. `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1825), failure_persistence: None, ..Config::default() }
}
