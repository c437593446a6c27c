//! Students' maps under our controller: a fault must be the sensors', and not the controller's.

use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Verdict;
use trackside_core::railways::trainspotting::{Outcome, Trainspotting};

use crate::support::{check, corpus, open_file, scenario};

const THREE_CELLS: &str = include_str!("../reported/three-cell-sensors.map");
const ONE_MIDDLE: &str = include_str!("../reported/one-middle-sensor.map");

fn opened(map: &str, settings: &[&str]) -> Scenario {
    let (mut scenario, _) = open_file("Lab1.map", map.as_bytes()).unwrap();
    settings.iter().for_each(|setting| scenario.apply(setting).unwrap());
    scenario
}

/// The course's layout with sensors on just these cells.
fn with_sensors(cells: &str) -> String {
    let place = |line: &str| {
        let words: Vec<&str> = line.split(' ').collect();
        let is_wanted = words.len() == 6
            && cells.split(' ').any(|cell| cell == format!("{},{}", words[1], words[2]));
        let bare = line.replace(" Sensor", " NoSensor");
        (if is_wanted { bare.replace("NoSensor", "Sensor") } else { bare }) + "\n"
    };
    let map: String = THREE_CELLS.lines().map(place).collect();
    assert_eq!(map.matches(" Sensor").count(), cells.split(' ').count());
    map
}

/// The pairs of these speeds that are not safe, although every sensor leaves room to stop.
fn faults(design: &Scenario, speeds: &[u8]) -> Vec<([u8; 2], Outcome)> {
    let railway = Trainspotting::of(design.values()).unwrap();
    let top = railway.hazards().iter().filter_map(|hazard| hazard.top_speed).min().unwrap();
    let allowed: Vec<u8> = speeds.iter().copied().filter(|&speed| speed <= top).collect();
    assert!(!allowed.is_empty());
    let pairs = allowed.iter().flat_map(|&one| allowed.iter().map(move |&other| [one, other]));
    pairs.map(|pair| (pair, railway.outcome(pair))).filter(|it| it.1 != Outcome::Safe).collect()
}

#[test]
fn a_map_opens_with_the_sound_controller_and_a_scenario_keeps_its_defaults() {
    let controller = |design: &Scenario| [design.get("release"), design.get("creep")];
    let map = opened(THREE_CELLS, &[]);
    assert_eq!(controller(&map), ["clear", "false"]);
    assert_eq!(controller(&opened("version = 1\nmodel = 'trainspotting'", &[])), ["early", "true"]);
    for said in [&*map.about, map.model().assumes] {
        assert!(said.contains("about Trackside's own controller on"), "{said}");
    }
}

#[test]
fn the_reported_maps_hold() {
    for map in [THREE_CELLS, ONE_MIDDLE] {
        for settings in [&[][..], &["speeds=[10,9]"]] {
            assert_eq!(check(&opened(map, settings)).verdict(), Verdict::Holds, "{settings:?}");
        }
    }
    let mut repaired = scenario("trainspotting/repaired", &["speeds=[10,9]"]);
    repaired.change("map", ONE_MIDDLE).unwrap();
    assert_eq!(check(&repaired).verdict(), Verdict::Holds);
}

#[test]
fn a_train_releases_the_section_behind_before_it_waits() {
    let mut player = opened(ONE_MIDDLE, &["speeds=[10,9]"]).build().unwrap();
    for _ in 0..500 {
        assert!(player.forward(1) && player.scene().trouble.is_none());
    }
    let told: Vec<String> = player.entries(0..500).into_iter().map(|entry| entry.text).collect();
    let release = told.iter().position(|text| text.ends_with("behind it")).unwrap();
    assert!(told[release].contains("has to wait, and releases"), "{}", told[release]);
    assert!(told[release + 1].contains("brakes and waits"), "{}", told[release + 1]);
}

#[test]
fn one_sensor_may_stand_between_any_two_hazards() {
    let stations = "15,3 15,5 15,11 15,13 6,5 9,5 6,11 4,13";
    for others in [
        "13,7 13,8 19,8 12,9 13,10 7,9 6,10 1,10",
        "12,7 12,8 10,9 10,10",
        "11,7 11,8 19,8 13,9 13,10 1,10",
        "14,7 14,8 19,8 6,9 6,10 1,10",
    ] {
        let design = opened(&with_sensors(&format!("{stations} {others}")), &[]);
        assert_eq!(faults(&design, &[3, 7, 9, 10, 14, 17]), [], "{others}");
    }
}

#[test]
fn a_train_keeps_no_crossing_while_it_waits_for_the_road_beyond() {
    let sensors = "15,3 15,5 15,11 15,13 6,5 9,5 19,8 12,9 13,10 7,9 6,10 1,10 6,11 4,13";
    let design = opened(&with_sensors(sensors), &[]);
    assert_eq!(faults(&design, &[1, 4, 8, 9, 15]), []);
}

/// This file stands for what users have saved. Never change it.
#[test]
fn a_version_1_run_that_waits_without_releasing_still_replays() {
    let saved = opened(include_str!("../samples/v1-wait-without-release.toml"), &[]);
    let player = Scenario::read_link(&saved.link().unwrap(), DESIGNS).unwrap().build().unwrap();
    assert_eq!(player.steps(), saved.run.unwrap().steps);
    assert_eq!(player.scene().summary.matches("waits for").count(), 2);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn students_maps_hold_at_the_speeds_that_their_sensors_allow() {
    // The first has no sensors.
    for number in 2..=22 {
        let map = std::fs::read_to_string(corpus(&format!("maps/course-{number:02}.map"))).unwrap();
        assert_eq!(faults(&opened(&map, &[]), &[5, 9, 10, 15]), [], "course-{number}");
    }
}
