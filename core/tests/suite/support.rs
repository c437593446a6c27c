//! What the tests share.

use std::path::PathBuf;

use proptest::test_runner::{Config, RngSeed};
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Finding, Options, Report, Result, Verdict};
use trackside_core::{Player, Scenario, Told, files};

/// A preset with some `KEY=VALUE` settings changed.
pub fn scenario(preset: &str, settings: &[&str]) -> Scenario {
    let mut scenario = Scenario::preset(preset, DESIGNS).unwrap();
    settings.iter().for_each(|setting| scenario.apply(setting).unwrap());
    scenario
}

/// The scenario in a file, and the notices of reading it.
pub fn open_file(name: &str, bytes: &[u8]) -> Result<(Scenario, Vec<String>)> {
    open_files(&[(name, bytes)])
}

pub fn open_text(text: &str) -> Result<(Scenario, Vec<String>)> {
    open_file("file", text.as_bytes())
}

pub fn open_files(files: &[(&str, impl AsRef<[u8]>)]) -> Result<(Scenario, Vec<String>)> {
    let files: Vec<_> = files.iter().map(|(name, bytes)| (*name, bytes.as_ref())).collect();
    files::open(&files, DESIGNS).map(|opened| (opened.scenario, opened.notices))
}

/// Why a file does not open, without its name.
pub fn refusal(text: &str) -> String {
    let refusal = open_text(text).unwrap_err().to_string();
    refusal.strip_prefix("file").unwrap().trim_start_matches([',', ':', ' ']).to_owned()
}

/// A scenario in the format of this name.
pub fn exported(scenario: &Scenario, format: &str) -> String {
    let format = files::formats(DESIGNS).into_iter().find(|it| it.name == format).unwrap();
    files::write(format, scenario, &*scenario.build().unwrap()).unwrap().text
}

/// Checks every property, and replays every trace that comes with a verdict.
pub fn check(scenario: &Scenario) -> Report<Told> {
    check_with(scenario, &Options::default())
}

pub fn check_with(scenario: &Scenario, options: &Options) -> Report<Told> {
    let report = scenario.build().unwrap().check(options, &mut |_| ());
    for finding in report.properties.iter().filter(|finding| finding.trace.is_some()) {
        replay(scenario, finding);
    }
    report
}

/// Plays a finding's trace to its end. Loading it fails unless its loop closes.
pub fn replay(scenario: &Scenario, finding: &Finding<Told>) -> Box<dyn Player> {
    let trace = finding.trace.as_ref().expect("a finding with a trace");
    let steps: Vec<String> = trace.iter().map(|told| told.step.clone()).collect();
    let mut player = scenario.build().unwrap();
    player.load(&steps, finding.loop_from).expect(&finding.name);
    player.seek(steps.len());
    player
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
