//! What the tests share.

use proptest::test_runner::{Config, RngSeed};
use trackside_checker::{Move, Options, Report, Verdict};
use trackside_petri::{Engine, Net};

/// Property tests that try the same cases every time. `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1825), failure_persistence: None, ..Config::default() }
}

pub const SHUTTLE: &str = "<pnml><net id='n'>
<place id='p'><initialMarking><text>1</text></initialMarking></place><place id='q'></place>
<transition id='t'></transition><transition id='u'/>
<arc source='p' target='t'></arc><arc source='t' target='q'/>
<arc source='q' target='u'/><arc source='u' target='p'/></net></pnml>";

pub fn reported(file: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/reported/{file}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

/// The shuttle, with something more in the first element of a kind.
pub fn with(tag: &str, more: &str) -> String {
    SHUTTLE.replacen(&format!("</{tag}>"), &format!("{more}</{tag}>"), 1)
}

pub fn refusal(text: &str) -> String {
    Net::read(text).expect_err(text).to_string()
}

pub fn notices(text: &str) -> String {
    read(text).1.join("\n")
}

fn read(text: &str) -> (Net, Vec<String>) {
    Net::read(text).unwrap_or_else(|mistake| panic!("{mistake}\n{text}"))
}

pub fn check(text: &str) -> Report<Move<u32>> {
    check_with(text, &Options::default())
}

pub fn check_with(text: &str, options: &Options) -> Report<Move<u32>> {
    Engine::roomy(read(text).0.into()).check(options, &mut |_| ())
}

/// The numbers of markings and of firings.
pub fn size(text: &str) -> (usize, u64) {
    let report = check(text);
    assert!(report.complete, "{text}");
    (report.states, report.transitions)
}

pub fn deadlocks(text: &str) -> bool {
    let verdict = check(text).finding("no-deadlock").unwrap().verdict;
    assert_ne!(verdict, Verdict::Unknown);
    verdict == Verdict::Violated
}
