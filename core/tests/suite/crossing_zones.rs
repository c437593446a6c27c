//! Zones do not depend on the time scale, keep to their limits, and agree with whole seconds.

use proptest::prelude::*;
use trackside_core::checker::{Finding, Options, Report, Verdict};
use trackside_core::railways::crossing::{ClosingTime, Crossing};
use trackside_core::{Scenario, Told};

use crate::support::{check, check_with, replay, scenario, seeded};

fn verdicts(report: &Report<Told>) -> Vec<Verdict> {
    report.properties.iter().map(|finding| finding.verdict).collect()
}

/// The repaired crossing with these times: approach, leave, gate and light.
fn timed(tracks: u32, [a, b, c, d, gate, light]: [u32; 6], more: &[&str]) -> Scenario {
    let times =
        format!("tracks={tracks} approach=[{a},{b}] leave=[{c},{d}] gate={gate} light={light}");
    scenario("crossing/repaired", &[&times.split(' ').collect::<Vec<_>>(), more].concat())
}

#[test]
fn a_hundred_times_the_seconds_are_the_same_zones() {
    for design in [&[][..], &["green_loop=true", "prompt_rearm=false"]] {
        for times in [[15, 30, 15, 30, 5, 2], [8, 30, 15, 30, 5, 2], [3, 997, 11, 401, 13, 7]] {
            let [small, big] =
                [1, 100].map(|scale| check(&timed(4, times.map(|t| t * scale), design)));
            assert!(big.complete);
            assert_eq!((small.states, small.transitions), (big.states, big.transitions));
            assert_eq!(verdicts(&small), verdicts(&big));
        }
    }
}

#[test]
fn thresholds_are_exact_to_the_second_at_the_largest_times() {
    let verdict =
        |least| check(&timed(3, [least, 100_000, 50_000, 100_000, 20_000, 7_000], &[])).verdict();
    assert_eq!([verdict(40_000), verdict(40_001)], [Verdict::Violated, Verdict::Holds]);
}

#[test]
fn eight_tracks_are_checked_to_the_end_with_progress_reports() {
    let mut reports = Vec::new();
    let player = scenario("crossing/as-specified", &["tracks=8"]).build().unwrap();
    let report = player.check(&Options::default(), &mut |states| reports.push(states));
    assert!(report.complete);
    assert_eq!(verdicts(&report), verdicts(&check(&scenario("crossing/as-specified", &[]))));
    assert!(reports.len() > 1 && reports.is_sorted(), "{reports:?}");
}

#[test]
fn one_state_short_nothing_is_said_to_hold_for_all_runs() {
    let scenario = scenario("crossing/repaired", &[]);
    let limited =
        |max_states| check_with(&scenario, &Options::default().with_max_states(max_states));
    let all = check(&scenario).states;
    assert_eq!(limited(all).verdict(), Verdict::Holds);

    let report = limited(all - 1);
    assert_eq!((report.states, report.complete), (all - 1, false));
    assert_eq!(report.properties.len(), 6);
    for finding in report.properties {
        let is_shown_by_one_run = finding.name == "green-can-last";
        let expected = if is_shown_by_one_run { Verdict::Holds } else { Verdict::Unknown };
        assert_eq!(finding.verdict, expected, "{}", finding.name);
    }
}

#[test]
fn at_the_memory_limit_faults_found_so_far_still_count() {
    let options = Options::default().with_max_bytes(8 << 20);
    let report = check_with(&scenario("crossing/fast-trains", &["tracks=8"]), &options);
    assert_eq!(report.finding("gate-closed-for-trains").unwrap().verdict, Verdict::Violated);
    let reason = report.finding("no-deadlock").unwrap().reason.as_deref();
    assert_eq!(reason, Some("The search stopped at the limit of 8 MiB."));
}

#[test]
fn only_the_properties_asked_for_are_judged() {
    let options = Options::default().only(["sensors-rearm"]);
    let report = check_with(&scenario("crossing/as-specified", &[]), &options);
    assert_eq!(verdicts(&report), [Verdict::Violated]);
}

prop_compose! {
    pub fn small_crossing()(
        tracks in 1..=3u32,
        [a, b, c, d] in [0..9u32, 0..4u32, 0..4u32, 0..4u32],
        [gate, light] in [0..5u32, 0..7u32],
        [green_loop, prompt_rearm] in any::<[bool; 2]>(),
    ) -> (Scenario, u32) {
        let design = [format!("green_loop={green_loop}"), format!("prompt_rearm={prompt_rearm}")];
        (timed(tracks, [a, a + b, c, c + d, gate, light], &[&design[0], &design[1]]), a)
    }
}

fn in_seconds(scenario: &Scenario) -> Scenario {
    let mut scenario = scenario.clone();
    assert_eq!(scenario.apply("time=seconds"), Ok(()));
    scenario
}

fn acts(finding: &Finding<Told>) -> usize {
    finding.trace.iter().flatten().filter(|told| !told.step.starts_with("wait")).count()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn zones_agree_with_whole_seconds((scenario, _) in small_crossing()) {
        let (zones, seconds) = (check(&scenario), check(&in_seconds(&scenario)));
        prop_assert!(zones.complete && seconds.complete);
        prop_assert_eq!(verdicts(&zones), verdicts(&seconds));

        for (zones, seconds) in zones.properties.iter().zip(&seconds.properties) {
            if seconds.trace.is_some() {
                prop_assert!((1..=acts(seconds)).contains(&acts(zones)));
            }
            // No run can show that a green never lasts, so that fault need not have a trace.
            let needs_trace = zones.name != "green-can-last";
            if zones.verdict == Verdict::Violated && (needs_trace || zones.trace.is_some()) {
                let end = replay(&scenario, zones);
                prop_assert!(end.scene().trouble.is_some());
                let is_dead = end.choices().iter().all(|choice| choice.refusal.is_some());
                prop_assert!(is_dead || zones.name != "no-deadlock");
            }
        }
    }

    #[test]
    fn the_gate_is_safe_exactly_when_trains_take_longer_than_the_worst_closing_time(
        (scenario, least_approach) in small_crossing()
    ) {
        let worst = Crossing::of(scenario.values()).unwrap().closing_time(&Options::default());
        let report = check(&in_seconds(&scenario));
        prop_assert_eq!(
            report.finding("gate-closed-for-trains").unwrap().verdict == Verdict::Holds,
            matches!(worst, ClosingTime::Worst(seconds) if least_approach > seconds)
        );
    }
}
