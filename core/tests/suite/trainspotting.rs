//! The controller on the course's map, and on other layouts.

use trackside_core::Scenario;
use trackside_core::checker::{Options, Verdict};
use trackside_core::railways::trainspotting::{Outcome, Trainspotting, safe_up_to};

use crate::support::{check, check_with, open_text, replay, scenario};

const AS_SPECIFIED: &str = "trainspotting/as-specified";
const REPAIRED: &str = "trainspotting/repaired";

fn railway(scenario: &Scenario) -> Trainspotting {
    Trainspotting::of(scenario.values()).unwrap()
}

/// What a click on a cell of the grid opens.
fn at_speeds(scenario: &Scenario, speeds: [u8; 2]) -> Scenario {
    let (edit, mut scenario) = (railway(scenario).with_speeds(speeds), scenario.design());
    scenario.change(&edit.setting, &edit.text).unwrap();
    scenario.run = edit.run;
    scenario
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
    scenario.change("map", &railway.with_sensor_moved(from, to).unwrap()).unwrap();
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
    let player = replay(&scenario, check(&scenario).finding("no-deadlock").unwrap());
    let trouble = player.scene().trouble.clone().unwrap();
    assert_eq!(
        trouble.explanation,
        "T1 waits for West, held by T2, but could not stop clear of (4,9). \
         T2 waits for the switch at (4,9), covered by T1."
    );
    assert_eq!((trouble.marks.len(), trouble.waits.len()), (2, 2));
    assert_eq!(player.clock(), Some(73.5));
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
        let mut player = scenario(AS_SPECIFIED, &["speeds=[9,9]", setting]).build().unwrap();
        (0..200).any(|_| {
            assert!(player.forward(1));
            player.scene().summary.contains("speed 1; creeps")
        })
    };
    assert!(creeps("creep=true"));
    assert!(!creeps("creep=false"));
}

#[test]
fn a_train_rests_for_the_dwell() {
    let first_departure = |dwell| {
        let mut player = scenario(REPAIRED, &["speeds=[15,15]", dwell]).build().unwrap();
        (0..100).for_each(|_| assert!(player.forward(1)));
        let entries = player.entries(0..100);
        entries.into_iter().find(|entry| entry.text.contains("sets off")).unwrap().time.unwrap().end
    };
    assert_eq!((first_departure("dwell=7") - first_departure("dwell=0")).round(), 7.0);
}

#[test]
fn acts_of_one_tick_happen_in_every_order() {
    let mut player = scenario(REPAIRED, &["speeds=[15,15]"]).build().unwrap();
    while player.choices().len() < 2 {
        assert!(player.forward(1) && player.position() < 5_000);
    }
    let (choices, here) = (player.choices(), player.position());
    for choice in choices {
        player.seek(here);
        let clock = player.clock();
        assert!(clock.is_some());
        player.take(&choice.step).unwrap();
        assert_eq!(player.clock(), clock);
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
        scenario
            .change("map", &railway.with_sensor_toggled(railway.cell_centre(x, y)).unwrap())
            .unwrap();
    }
    assert_eq!(railway(&scenario).sensors().len(), 16);
    assert_eq!(check(&scenario).verdict(), Verdict::Holds);
}

#[test]
fn a_missing_sensor_is_named_and_leaves_the_verdicts_unknown() {
    let mut scenario = scenario(REPAIRED, &[]);
    let whole = railway(&scenario);
    scenario.change("map", &whole.with_sensor_toggled(whole.cell_centre(15, 13)).unwrap()).unwrap();
    scenario
        .change(
            "map",
            &scenario.get("map").replace("4 13 1 HorizontalRail S", "4 13 1 HorizontalRail NoS"),
        )
        .unwrap();

    let mut player = scenario.build().unwrap();
    let missing = "There is no sensor before the buffer at (18,13) from the west.";
    assert!(player.notices().iter().any(|notice| notice == missing));
    assert!(check(&scenario).properties.iter().all(|each| each.verdict == Verdict::Unknown));
    assert_eq!(railway(&scenario).outcome([5, 5]), Outcome::Unknown);
    assert!(!player.forward(1) && player.scene().trouble.is_none());
    assert_eq!(player.scene().vehicles.len(), 4);
}

#[test]
fn a_cell_of_the_grid_opens_a_few_seconds_before_its_fault() {
    let repaired = scenario(REPAIRED, &[]);
    let mut player = at_speeds(&repaired, [23, 9]).build().unwrap();
    let shown = player.clock().unwrap();
    player.seek(player.length());
    assert_eq!(player.scene().trouble.as_ref().unwrap().headline, "Collision");
    assert!((5.0..15.0).contains(&(player.clock().unwrap() - shown)));

    let safe = at_speeds(&repaired, [22, 9]);
    assert_eq!((safe.get("speeds"), safe.run), ("22 9".to_owned(), None));
}

#[test]
fn sixteen_trains_can_be_checked() {
    let (mut scenario, _) = open_text(&shuttles(16, [3, 8])).unwrap();
    scenario.change("speeds", "9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 25").unwrap();
    let report = check_with(&scenario, &Options::default().with_max_states(5_000));
    let why = report.finding("no-buffer-hit").unwrap().reason.clone();
    assert_eq!(why.unwrap(), "T16 hits the buffer at (11,15).");
}

#[test]
fn a_buffer_allows_exactly_the_speed_that_its_hazard_says() {
    for x in 7..=10 {
        let railway = railway(&open_text(&shuttles(1, [4, x])).unwrap().0);
        let top = railway.hazards().iter().filter_map(|hazard| hazard.top_speed).min().unwrap();
        assert_eq!(railway.outcome([top, top]), Outcome::Safe, "{top}");
        assert_eq!(railway.outcome([top + 2, top]), Outcome::Buffer, "{top}");
    }
}

#[test]
fn a_train_that_circles_for_ever_never_reaches_a_station() {
    let ring = "TrainLineFile 2 2 2 R 0 0 1 DownRightRail Sensor R 1 0 1 DownLeftRail NoSensor \
                R 0 1 1 UpRightRail NoSensor R 1 1 1 UpLeftRail NoSensor T 0 0 2 Right .";
    let report = check(&open_text(ring).unwrap().0);
    assert!(report.finding("no-deadlock").unwrap().loop_from.is_some());
}

#[test]
fn every_train_needs_a_speed() {
    let mistake = scenario(REPAIRED, &["speeds=[15]"]).build().err().unwrap();
    assert_eq!(mistake.to_string(), "speeds: The map has 2 trains. Give a speed for each.");
}

#[test]
fn what_holds_only_because_every_run_crashes_is_vacuous() {
    let vacuous = |speeds| {
        let findings = check(&scenario(REPAIRED, &[speeds])).properties.into_iter();
        Vec::from_iter(findings.filter(|it| it.vacuous).map(|it| (it.name, it.verdict, it.reason)))
    };
    let crashing = vacuous("speeds=[23,23]");
    assert!(crashing.iter().any(|(name, ..)| name == "no-deadlock"), "{crashing:?}");
    for (_, verdict, reason) in crashing {
        assert_eq!(verdict, Verdict::Holds);
        assert!(reason.unwrap().contains("only because a crash ends every run"));
    }
    assert_eq!(vacuous("speeds=[22,22]"), []);
}
