//! The controller on the course's map, and on other layouts.
#![allow(clippy::unwrap_used)]

mod support;

use support::{check, check_with, replay, scenario};
use trackside_core::Scenario;
use trackside_core::check::{Options, Verdict};
use trackside_core::trainspotting::{
    Outcome, Trainspotting, open_map, safe_up_to, speeds_scenario,
};

const AS_SPECIFIED: &str = "trainspotting/as-specified";
const REPAIRED: &str = "trainspotting/repaired";

fn railway(scenario: &Scenario) -> Trainspotting {
    Trainspotting::new(scenario).unwrap()
}

/// Why a property is violated.
fn fault(scenario: &Scenario, property: &str) -> String {
    let report = check(scenario);
    let finding = report.finding(property).unwrap();
    assert_eq!(finding.verdict, Verdict::Violated);
    finding.reason.clone().unwrap()
}

fn with_sensor_moved(mut scenario: Scenario, from: (u8, u8), to: (u8, u8)) -> Scenario {
    let railway = railway(&scenario);
    let [from, to] = [from, to].map(|(x, y)| railway.cell_centre(x, y));
    scenario.set("map", &railway.move_sensor(from, to).unwrap()).unwrap();
    scenario
}

/// Level lines of 12 cells, each with a buffer at both ends and one train.
fn shuttles(count: usize, sensors: [usize; 2]) -> String {
    let mut map = format!("TrainLineFile 2 12 {count}\n");
    for y in 0..count {
        map += &format!("R 0 {y} 1 LeftStopRail NoSensor R 11 {y} 1 RightStopRail NoSensor\n");
        for x in 1..11 {
            let no = if sensors.contains(&x) { "" } else { "No" };
            map += &format!("R {x} {y} 1 HorizontalRail {no}Sensor\n");
        }
        map += &format!("T 5 {y} 2 Right\n");
    }
    map + "."
}

#[test]
fn the_repair_is_safe_for_every_pair_up_to_22_and_not_at_23() {
    let railway = railway(&scenario(REPAIRED, &[]));
    assert_eq!(safe_up_to(|speeds| Some(railway.outcome(speeds))), 22);
    assert_eq!(railway.outcome([23, 23]), Outcome::Collision);
    assert_eq!(railway.outcome([23, 9]), Outcome::Collision);
}

#[test]
fn at_23_a_waiting_train_cannot_stop_clear() {
    let why = fault(&scenario(REPAIRED, &["speeds=[23,23]"]), "no-collision");
    assert!(why.contains("T2 waits for East, held by T1, but could not stop clear"), "{why}");
}

#[test]
fn the_placement_as_specified_is_safe_only_up_to_10() {
    let railway = railway(&scenario(AS_SPECIFIED, &[]));
    assert_eq!(safe_up_to(|speeds| Some(railway.outcome(speeds))), 10);
    assert_eq!(railway.outcome([15, 15]), Outcome::Derailment);
    assert_eq!(railway.outcome([11, 11]), Outcome::Collision);
    assert_eq!(railway.outcome([14, 12]), Outcome::Safe);
}

#[test]
fn as_specified_the_deadlock_names_who_waits_for_whom() {
    let scenario = scenario(AS_SPECIFIED, &[]);
    let playback = replay(&scenario, check(&scenario).finding("no-deadlock").unwrap());
    let trouble = playback.scene().trouble.clone().unwrap();
    assert_eq!(
        trouble.explanation,
        "T1 waits for West, held by T2, but could not stop clear of (4,9). \
         T2 waits for the switch at (4,9), covered by T1."
    );
    assert_eq!((trouble.marks.len(), trouble.waits.len()), (2, 2));
    assert_eq!(playback.clock(), Some(73.5));
}

#[test]
fn an_early_release_spoils_the_repair() {
    let scenario = scenario(REPAIRED, &["release=early", "speeds=[22,1]"]);
    assert!(fault(&scenario, "no-collision").starts_with("T1 runs into T2"));
    assert_eq!(railway(&scenario).outcome([1, 22]), Outcome::Collision);
}

#[test]
fn a_train_that_has_waited_creeps_only_if_told_to() {
    let creeps = |setting| {
        let mut playback = scenario(AS_SPECIFIED, &["speeds=[9,9]", setting]).open().unwrap();
        (0..200).any(|_| {
            assert!(playback.forward(1));
            playback.scene().summary.contains("speed 1; creeps")
        })
    };
    assert!(creeps("creep=true"));
    assert!(!creeps("creep=false"));
}

#[test]
fn a_train_rests_for_the_dwell() {
    let first_departure = |dwell| {
        let mut playback = scenario(REPAIRED, &["speeds=[15,15]", dwell]).open().unwrap();
        (0..100).for_each(|_| assert!(playback.forward(1)));
        let entries = playback.entries(0..100);
        entries.into_iter().find(|entry| entry.text.contains("sets off")).unwrap().time.unwrap().end
    };
    assert_eq!((first_departure("dwell=7") - first_departure("dwell=0")).round(), 7.0);
}

#[test]
fn acts_of_one_tick_happen_in_every_order() {
    let mut playback = scenario(REPAIRED, &["speeds=[15,15]"]).open().unwrap();
    while playback.choices().len() < 2 {
        assert!(playback.forward(1) && playback.position() < 5_000);
    }
    let (choices, here) = (playback.choices(), playback.position());
    for choice in choices {
        playback.seek(here);
        let clock = playback.clock();
        assert!(clock.is_some());
        playback.take(&choice.step).unwrap();
        assert_eq!(playback.clock(), clock);
    }
}

#[test]
fn a_sensor_1_2_3_or_4_cells_before_a_switch_allows_9_17_22_or_26() {
    for (x, speed) in [(16, 9), (15, 17), (14, 22), (13, 26)] {
        let railway = railway(&with_sensor_moved(scenario(REPAIRED, &[]), (14, 7), (x, 7)));
        let mut hazards = railway.hazards().iter();
        let merge = hazards.find(|each| each.name == "the merge at (17,7) from the west").unwrap();
        assert_eq!((merge.top_speed, merge.is_tightest), (Some(speed), speed <= 22));
        assert_eq!(merge.guard.unwrap().sensor, 0);
    }
}

#[test]
fn moving_a_sensor_changes_the_verdict() {
    let repaired = scenario(REPAIRED, &[]);
    assert_eq!(check(&repaired).verdict(), Verdict::Holds);
    assert_eq!(check(&with_sensor_moved(repaired, (7, 9), (5, 9))).verdict(), Verdict::Violated);
}

#[test]
fn a_sensor_can_guard_a_merge_and_the_fork_beyond_it() {
    let mut scenario = scenario(REPAIRED, &[]);
    for (x, y) in [(19, 8), (18, 9), (1, 9), (1, 10)] {
        let railway = railway(&scenario);
        scenario.set("map", &railway.toggle_sensor(railway.cell_centre(x, y)).unwrap()).unwrap();
    }
    assert_eq!(railway(&scenario).sensors().len(), 16);
    assert_eq!(check(&scenario).verdict(), Verdict::Holds);
}

#[test]
fn a_missing_sensor_is_named_and_leaves_the_verdicts_unknown() {
    let mut scenario = scenario(REPAIRED, &[]);
    let whole = railway(&scenario);
    scenario.set("map", &whole.toggle_sensor(whole.cell_centre(15, 13)).unwrap()).unwrap();
    scenario
        .set(
            "map",
            &scenario.get("map").replace("4 13 1 HorizontalRail S", "4 13 1 HorizontalRail NoS"),
        )
        .unwrap();

    let mut playback = scenario.open().unwrap();
    let missing = "There is no sensor before the buffer at (18,13) from the west.";
    assert!(playback.notices().iter().any(|notice| notice == missing));
    assert!(check(&scenario).properties.iter().all(|each| each.verdict == Verdict::Unknown));
    assert_eq!(railway(&scenario).outcome([5, 5]), Outcome::Unknown);
    assert!(!playback.forward(1) && playback.scene().trouble.is_none());
    assert_eq!(playback.scene().vehicles.len(), 4);
}

#[test]
fn a_cell_of_the_grid_opens_a_few_seconds_before_its_fault() {
    let repaired = scenario(REPAIRED, &[]);
    let mut playback = speeds_scenario(&repaired, [23, 9]).unwrap().open().unwrap();
    let shown = playback.clock().unwrap();
    playback.seek(playback.length());
    assert_eq!(playback.scene().trouble.as_ref().unwrap().headline, "Collision");
    assert!((5.0..15.0).contains(&(playback.clock().unwrap() - shown)));

    let safe = speeds_scenario(&repaired, [22, 9]).unwrap();
    assert_eq!((safe.get("speeds"), safe.run), ("22 9".to_owned(), None));
}

#[test]
fn sixteen_trains_can_be_checked() {
    let (mut scenario, _) = open_map(&shuttles(16, [3, 8])).unwrap();
    scenario.set("speeds", "9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 25").unwrap();
    let report = check_with(&scenario, &Options { max_states: 5_000, ..Options::default() });
    let why = report.finding("no-buffer-hit").unwrap().reason.clone();
    assert_eq!(why.unwrap(), "T16 hits the buffer at (11,15).");
}

#[test]
fn a_buffer_allows_exactly_the_speed_that_its_hazard_says() {
    for x in 7..=10 {
        let railway = railway(&open_map(&shuttles(1, [4, x])).unwrap().0);
        let top = railway.hazards().iter().filter_map(|hazard| hazard.top_speed).min().unwrap();
        assert_eq!(railway.outcome([top, top]), Outcome::Safe, "{top}");
        assert_eq!(railway.outcome([top + 2, top]), Outcome::Buffer, "{top}");
    }
}

#[test]
fn a_train_that_circles_for_ever_never_reaches_a_station() {
    let ring = "TrainLineFile 2 2 2 R 0 0 1 DownRightRail Sensor R 1 0 1 DownLeftRail NoSensor \
                R 0 1 1 UpRightRail NoSensor R 1 1 1 UpLeftRail NoSensor T 0 0 2 Right .";
    let report = check(&open_map(ring).unwrap().0);
    assert!(report.finding("no-deadlock").unwrap().loop_from.is_some());
}

#[test]
fn every_train_needs_a_speed() {
    let problem = scenario(REPAIRED, &["speeds=[15]"]).open().err().unwrap();
    assert_eq!(problem.to_string(), "speeds: The map has 2 trains. Give a speed for each.");
}
