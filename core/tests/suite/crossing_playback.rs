//! Stepping, running and watching the crossing.

use trackside_core::Player;
use trackside_core::charts::timing_chart;
use trackside_core::scene::{Body, Ink, Scene, Shape};

use crate::support::scenario;

/// One train has come and gone, and the gate starts to rise.
const RISING: &str = "approach 1, turn-red 1, wait 15, cross 1, pass 1, wait 15, leave 1, rise 1";
const THEN_GREEN: &str = "wait 5, gate-done, turn-green, wait 2, light-done";
const SLOW: [&str; 4] = ["approach=[1500,3000]", "leave=[1500,3000]", "gate=500", "light=200"];

#[allow(clippy::unwrap_used)]
fn played(preset: &str, settings: &[&str], runs: &[&str]) -> Box<dyn Player> {
    let mut player = scenario(&format!("crossing/{preset}"), settings).build().unwrap();
    for step in runs.iter().flat_map(|run| run.split(", ")) {
        assert_eq!(player.take(step), Ok(()), "{step}");
    }
    player
}

fn headline(player: &dyn Player) -> Option<&str> {
    player.scene().trouble.as_ref().map(|trouble| &*trouble.headline)
}

/// The cars that are between the two barriers.
fn cars_on_the_rails(scene: &Scene) -> usize {
    let between = scene.gates[0].pivot.y..scene.gates[1].pivot.y;
    scene
        .vehicles
        .iter()
        .filter(|v| v.body == Body::Car && between.contains(&v.position().y))
        .count()
}

#[test]
fn a_student_can_beat_the_gate_by_hand() {
    let too_soon = "approach 2, turn-red 2, wait 5, gate-done, lower, wait 3, cross 2";
    let player = played("fast-trains", &[], &[RISING, too_soon]);
    assert_eq!(headline(&*player), Some("Gate not closed"));
    assert_eq!(player.clock(), Some(38.0));

    let chart = timing_chart(&player.entries(0..player.length()), None, 900.0);
    let is_red_tick = |shape: &&Shape| matches!(shape, Shape::Stroke(_, Ink::Danger, _));
    assert_eq!(chart.fittings.iter().filter(is_red_tick).count(), 1);
}

#[test]
fn a_wait_is_one_entry() {
    let player = played("repaired", &[], &["approach 1, turn-red 1, wait 12"]);
    let entry = player.entries(2..3).remove(0);
    assert_eq!((&*entry.text, entry.time), ("12 s pass", Some(0.0..12.0)));
}

#[test]
fn the_waits_on_offer_reach_the_next_act_and_the_deadline() {
    let player = played("repaired", &["tracks=1"], &["approach 1, turn-red 1, wait 3"]);
    let possible = player.choices().into_iter().filter(|choice| choice.refusal.is_none());
    assert_eq!(possible.map(|c| c.step).collect::<Vec<_>>(), ["wait 1", "wait 12", "wait 27"]);
}

#[test]
fn a_refused_step_says_why() {
    for (run, step, why) in [
        ("approach 1", "wait 1", "“Sensor 1 tells the light to turn red” is urgent"),
        ("approach 1, turn-red 1, wait 3", "cross 1", "That takes another 12 s"),
        ("approach 1, turn-red 1, wait 30", "wait 1", "“T1 reaches the road” is due"),
        ("approach 1, turn-red 1", "wait 31", "That is not possible now"),
        ("wait 100000", "wait 100001", "That is not possible now"),
        ("wait 1", "wait 0", "That is not possible now"),
        ("wait 1", "approach 4", "That is not possible now"),
    ] {
        assert_eq!(played("repaired", &[], &[run]).take(step), Err(why.to_owned()));
    }
}

#[test]
fn run_ends_where_time_stops() {
    for seed in 0..20 {
        let mut player = played("as-specified", &[], &[]);
        assert!((0..5000).any(|_| !player.forward(seed)));
        assert_eq!(headline(&*player), Some("Time has stopped"));
        assert!(!player.steps().contains(&"turn-green-again".to_owned()));
    }
}

#[test]
fn the_urgent_loop_can_be_taken_by_hand_and_takes_no_time() {
    let mut player = played("as-specified", &[], &[RISING, THEN_GREEN, "turn-green-again"]);
    assert_eq!(player.clock(), Some(37.0));
    assert!(player.take("wait 1").is_err());
}

#[test]
fn run_keeps_its_pace_and_opens_the_road_at_any_scale() {
    for settings in [&[][..], &SLOW, &["tracks=1"], &["tracks=8"]] {
        let (mut player, mut real_seconds) = (played("repaired", settings, &[]), 0.0);
        for _ in 0..2000 {
            assert!(player.forward(7));
            assert!((0.2..=5.0).contains(&player.pace()));
            real_seconds += player.pace();
        }
        let run = player.steps();
        assert!(!run.windows(2).any(|pair| pair.iter().all(|step| step.starts_with("wait"))));
        let greens = run.iter().filter(|step| *step == "turn-green").count();
        assert!(real_seconds / (greens as f64) < 60.0, "{greens} greens in {real_seconds} s");
    }
}

#[test]
fn run_lets_time_pass_even_if_nothing_takes_any() {
    let mut player =
        played("repaired", &["approach=[0,0]", "leave=[0,0]", "gate=0", "light=0"], &[]);
    assert!((0..500).all(|_| player.forward(1)));
    assert!(player.clock().unwrap() > 10.0);
}

#[test]
fn the_barriers_swing_for_as_long_as_they_take() {
    let player = played("repaired", &[], &[RISING, "wait 4"]);
    let open = |fraction| player.frame(fraction).gates[0].open;
    assert_eq!([open(0.0), open(0.5), open(1.0)], [0.0, 0.4, 0.8]);
}

#[test]
fn cars_cross_on_green_and_are_clear_by_red() {
    for settings in [&["tracks=1"][..], &["tracks=8"], &SLOW] {
        let (mut player, mut seen) = (played("repaired", settings, &[]), 0);
        assert!(player.scene().summary.contains("light is red"));
        for _ in 0..400 {
            assert!(player.forward(3));
            for scene in [0.5, 1.0].map(|fraction| player.frame(fraction)) {
                seen += cars_on_the_rails(&scene);
                assert!(cars_on_the_rails(&scene) == 0 || !scene.summary.contains("light is red"));
            }
        }
        assert!(seen > 0);
    }
}

#[test]
fn labels_stay_apart_and_inside_the_picture() {
    let longest = ["approach=[90000,100000]", "leave=[90000,100000]", "gate=40000", "light=20000"];
    for (tracks, times) in (1..=8).flat_map(|n| [(n, &[][..]), (n, &longest)]) {
        let tracks = format!("tracks={tracks}");
        let mut player = played("repaired", &[times, &[&tracks]].concat(), &[]);
        for _ in 0..120 {
            assert!(player.forward(5));
            let scene = player.frame(0.9);
            assert!(scene.labels.len() > 1);
            for (index, label) in scene.labels.iter().enumerate() {
                assert!(scene.size.to_rect().contains_rect(label.bounds()), "{label:?}");
                let clash =
                    scene.labels[..index].iter().find(|l| l.bounds().overlaps(label.bounds()));
                assert_eq!(clash, None, "{label:?}");
            }
        }
    }
}

#[test]
fn clicking_a_train_takes_it_all_the_way() {
    let mut player = played("repaired", &["tracks=1"], &[]);
    for name in ["T1", "Sensor 1", "T1", "T1", "T1", "T1", "T1", "Gate"] {
        let target = player.scene().targets.iter().find(|t| t.name == name).cloned().unwrap();
        assert!(target.steps.iter().any(|step| player.take(step).is_ok()), "{name}");
    }
    assert_eq!(player.steps().join(", "), RISING);
}

#[test]
fn the_charts_show_who_tells_whom_and_when() {
    let player = played("repaired", &["tracks=1"], &[RISING, THEN_GREEN, "wait 10"]);
    let (actors, entries) = (player.actors(), player.entries(0..player.length()));
    let arrows = entries.iter().flat_map(|entry| &entry.messages).filter(|m| m.from != m.to);
    assert_eq!(
        arrows
            .map(|m| format!("{} {} {}", actors[m.from], m.text, actors[m.to]))
            .collect::<Vec<_>>(),
        [
            "T1 approach Sensor 1",
            "Sensor 1 turnRed Light",
            "T1 leave Sensor 1",
            "Sensor 1 rise Gate",
            "Gate turnGreen Light"
        ]
    );
    let chart = timing_chart(&entries, None, 900.0);
    for word in ["T1", "near", "past", "red", "green", "closed", "open"] {
        assert!(chart.labels.iter().any(|label| label.text == word), "{word}");
    }
}
