//! The crossing's reference figures, its thresholds, and its faults in words.

use trackside_core::checker::{Options, Verdict};
use trackside_core::railways::crossing::{ClosingTime, Crossing};

use crate::support::{check, figures, replay, scenario};

/// The properties that are violated, which zones and whole seconds must agree on.
fn violated(preset: &str, settings: &[&str]) -> Vec<String> {
    let [zones, seconds] = ["time=zones", "time=seconds"].map(|time| {
        let report = check(&scenario(&format!("crossing/{preset}"), &[settings, &[time]].concat()));
        assert!(report.complete);
        let faults = report.properties.into_iter().filter(|f| f.verdict != Verdict::Holds);
        faults.map(|finding| finding.name).collect::<Vec<_>>()
    });
    assert_eq!(zones, seconds);
    zones
}

fn closing_time(settings: &[&str], options: &Options) -> Option<ClosingTime> {
    let crossing = Crossing::of(scenario("crossing/as-specified", settings).values()).ok()?;
    Some(crossing.closing_time(options))
}

#[test]
fn whole_seconds_have_the_reference_state_counts() {
    for (tracks, states) in [("tracks=1", 166), ("tracks=2", 5_545), ("tracks=3", 301_219)] {
        let report = check(&scenario("crossing/as-specified", &[tracks, "time=seconds"]));
        assert_eq!((report.states, report.complete), (states, true));
    }
}

#[test]
fn the_presets_need_few_zones() {
    let zones = |preset| figures(&check(&scenario(preset, &[])), &[]);
    assert_eq!(
        zones("crossing/as-specified"),
        "251 states; sensors-rearm (15); green-can-last (13)"
    );
    assert_eq!(zones("crossing/repaired"), "165 states");
    assert_eq!(zones("crossing/fast-trains"), "229 states; gate-closed-for-trains (15)");
}

#[test]
fn as_specified_time_stops_and_a_sensor_sticks() {
    assert_eq!(violated("as-specified", &[]), ["sensors-rearm", "green-can-last"]);
}

#[test]
fn each_half_of_the_repair_mends_one_fault() {
    assert_eq!(violated("as-specified", &["green_loop=false"]), ["sensors-rearm"]);
    assert_eq!(violated("as-specified", &["prompt_rearm=true"]), ["green-can-last"]);
    assert!(violated("repaired", &[]).is_empty());
}

#[test]
fn it_takes_two_trains_for_a_sensor_to_stick() {
    assert_eq!(violated("as-specified", &["tracks=1"]), ["green-can-last"]);
}

#[test]
fn fast_trains_beat_the_gate() {
    assert_eq!(violated("fast-trains", &[]), ["gate-closed-for-trains"]);
}

#[test]
fn the_gate_needs_an_approach_of_11_seconds() {
    assert!(violated("repaired", &["approach=[11,30]"]).is_empty());
    assert_eq!(violated("repaired", &["approach=[10,30]"]), ["gate-closed-for-trains"]);
}

#[test]
fn the_light_needs_an_approach_of_5_seconds() {
    assert_eq!(violated("repaired", &["approach=[5,30]"]), ["gate-closed-for-trains"]);
    assert_eq!(
        violated("repaired", &["approach=[4,30]"]),
        ["gate-closed-for-trains", "light-red-for-trains"]
    );
}

#[test]
fn the_gate_closes_within_10_seconds() {
    let worst = closing_time(&[], &Options::default()).unwrap();
    assert_eq!(worst, ClosingTime::Worst(10));
    assert!(worst.to_string().contains("is 10 s, so a train must take at least 11 s"));
}

#[test]
fn the_worst_closing_time_follows_the_settings() {
    let worst = |settings| closing_time(settings, &Options::default()).unwrap();
    assert_eq!(worst(&["gate=7"]), ClosingTime::Worst(14));
    // Now the worst is a train seen just as the light starts to turn green.
    assert_eq!(worst(&["light=4"]), ClosingTime::Worst(13));
    assert_eq!(worst(&["gate=40"]), ClosingTime::Outrun);
}

#[test]
fn a_closing_time_from_part_of_the_zones_is_unknown() {
    let options = Options::default().with_max_states(100);
    let sentence = closing_time(&[], &options).unwrap().to_string();
    assert!(sentence.ends_with("is unknown. The search stopped at the limit of 100 states."));
}

#[test]
fn each_fault_is_named_and_marked_on_the_track() {
    let slow_light = ["tracks=1", "approach=[1,1]", "leave=[1,1]", "light=5"];
    for (preset, settings, property, headline, words) in [
        ("as-specified", &[][..], "green-can-last", "Time has stopped", "turnGreen"),
        ("as-specified", &[], "sensors-rearm", "Sensor not rearmed", "T2 cannot approach"),
        ("fast-trains", &[], "gate-closed-for-trains", "Gate not closed", "T1 is on the road"),
        ("repaired", &["approach=[4,30]"], "light-red-for-trains", "Light not red", "turning red"),
        ("repaired", &slow_light, "no-deadlock", "Deadlock", "T1 must leave now"),
    ] {
        let scenario = scenario(&format!("crossing/{preset}"), settings);
        let report = check(&scenario);
        let finding = report.finding(property).unwrap();
        let trouble = replay(&scenario, finding).scene().trouble.clone().unwrap();
        assert_eq!(trouble.headline, headline);
        assert!(!trouble.marks.is_empty());
        assert!(finding.reason.as_ref().unwrap().contains(words), "{:?}", finding.reason);
    }
}

#[test]
fn a_green_that_lasts_is_shown_lasting() {
    let scenario = scenario("crossing/repaired", &[]);
    let player = replay(&scenario, check(&scenario).finding("green-can-last").unwrap());
    assert!(player.scene().summary.contains("The light is green"));
    assert_eq!(player.steps().last().unwrap(), "wait 15");
}

#[test]
fn settings_are_refused_just_past_their_limits() {
    for (good, bad, choices) in [
        ("tracks=8", "tracks=9", "from 1 to 8"),
        ("tracks=1", "tracks=0", "from 1 to 8"),
        ("gate=100000", "gate=100001", "from 0 to 100,000"),
        ("light=0", "light=-1", "from 0 to 100,000"),
        ("approach=[0,100000]", "approach=[0,100001]", "each from 0 to 100,000"),
        ("leave=[15,15]", "leave=15", "2 whole numbers"),
        ("approach=[30,30]", "approach=[31,30]", "as in [30, 31]"),
        ("leave=[0,0]", "leave=[1,0]", "as in [0, 1]"),
        ("time=seconds", "time=minutes", "zones or seconds"),
    ] {
        let mut scenario = scenario("crossing/repaired", &[good]);
        assert!(scenario.build().is_ok());
        let mistake = scenario.apply(bad).and_then(|()| scenario.build().map(drop)).unwrap_err();
        assert!(bad.starts_with(&**mistake.setting().unwrap()));
        assert!(mistake.sentences().contains(choices), "{mistake}");
    }
}
