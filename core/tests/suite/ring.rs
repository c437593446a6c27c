//! The ring's reference figures, and its faults in words.

use crate::support::{check, figures, replay, scenario};

fn ring(preset: &str, settings: &[&str]) -> String {
    figures(&check(&scenario(&format!("ring/{preset}"), settings)), &["trains-keep-moving"])
}

#[test]
fn without_signals_trains_collide() {
    assert_eq!(
        ring("unsignalled", &[]),
        "36 states; no-collision (6); stations-can-send (6); trains-keep-moving"
    );
}

#[test]
fn as_specified_a_clear_gets_lost() {
    assert_eq!(
        ring("as-specified", &[]),
        "18208 states; stations-can-send (6); trains-keep-moving"
    );
}

#[test]
fn a_crowded_ring_deadlocks() {
    assert_eq!(
        ring("crowded", &[]),
        "13530 states; no-deadlock (28); stations-can-send (28); trains-keep-moving"
    );
}

#[test]
fn the_repair_holds_however_crowded() {
    assert_eq!(ring("repaired", &[]), "556 states");
    assert_eq!(ring("repaired", &["trains=[1,1,1,1]"]), "13530 states");
}

#[test]
fn the_repair_needs_strong_fairness() {
    assert_eq!(ring("repaired", &["fairness=weak"]), "556 states; trains-keep-moving");
    assert_eq!(ring("repaired", &["fairness=none"]), "556 states; trains-keep-moving");
}

#[test]
fn there_are_two_other_repairs() {
    assert_eq!(ring("as-specified", &["flag=on-green"]), "6084 states");
    assert_eq!(ring("as-specified", &["departure=report-first", "link=1"]), "8204 states");
}

#[test]
fn each_fault_is_named_on_the_track() {
    for (preset, property, headline) in [
        ("ring/unsignalled", "no-collision", "Collision"),
        ("ring/as-specified", "stations-can-send", "Lost clear"),
        ("ring/crowded", "no-deadlock", "Deadlock"),
    ] {
        let scenario = scenario(preset, &[]);
        let player = replay(&scenario, check(&scenario).finding(property).unwrap());
        assert_eq!(player.scene().trouble.as_ref().unwrap().headline, headline);
    }
}

#[test]
fn tunnels_are_named_and_the_deadlock_runs_along_the_channels() {
    let scenario = scenario("ring/crowded", &[]);
    let player = replay(&scenario, check(&scenario).finding("no-deadlock").unwrap());
    let scene = player.scene();
    assert!(scene.labels.iter().any(|label| label.text == "Tunnel 4–1"));
    assert_eq!(scene.vehicles.iter().filter(|each| each.name == "clear").count(), 4);
    assert_eq!(scene.trouble.as_ref().unwrap().waits, []);
}
