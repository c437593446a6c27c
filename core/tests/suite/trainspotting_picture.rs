//! The picture, and editing by pointing at it.

use proptest::prelude::*;
use trackside_core::checker::Verdict;
use trackside_core::railways::trainspotting::{Cell, Map, Trainspotting};
use trackside_core::scene::{BANNER, Ink, Point, Scene, Shape};

use crate::support::{scenario, seeded};

const REPAIRED: &str = "trainspotting/repaired";

fn assert_tidy(scene: &Scene) {
    assert!(scene.labels.len() > 1);
    for (index, label) in scene.labels.iter().enumerate() {
        let area = label.bounds();
        assert!(scene.size.to_rect().contains_rect(area) && area.y0 >= BANNER, "{label:?}");
        let overlapped = scene.labels[..index].iter().find(|other| other.bounds().overlaps(area));
        assert_eq!(overlapped, None, "{label:?}");
    }
}

#[test]
fn the_presets_show_every_section_sensor_and_speed_board() {
    for preset in ["trainspotting/as-specified", REPAIRED] {
        let player = scenario(preset, &[]).build().unwrap();
        let texts: Vec<&str> = player.scene().labels.iter().map(|label| &*label.text).collect();
        let names = "North A,North B,Intersection,East,Middle A,Middle B,West,South A,South B";
        assert!(names.split(',').all(|name| texts.contains(&name)), "{texts:?}");
        assert!((0..20).all(|sensor| texts.contains(&&*sensor.to_string())));
        let is_board = |text: &&&str| text.contains(['←', '↑', '→', '↓']) && !text.contains('n');
        assert_eq!(texts.iter().filter(is_board).count(), 16);
    }
}

#[test]
fn roads_are_tinted_by_their_holder_and_sensors_light_up() {
    let player = scenario(REPAIRED, &[]).build().unwrap();
    let railway = Trainspotting::of(scenario(REPAIRED, &[]).values()).unwrap();
    let scene = player.scene();
    let light = |y| {
        let point = railway.cell_centre(10, y);
        scene.tracks.iter().find(|track| track.line.nearest(point).1 < 1.0).unwrap().light
    };
    assert_eq!([3, 5, 11].map(light), [Some(Ink::Livery(0)), None, Some(Ink::Livery(1))]);
    let is_lit = |shape: &&Shape| matches!(shape, Shape::Plate { fill: Ink::Lit, .. });
    let lit: Vec<Point> =
        scene.fittings.iter().filter(is_lit).map(|s| s.bounds().center()).collect();
    assert_eq!(lit, [railway.cell_centre(15, 3), railway.cell_centre(15, 11)]);
}

#[test]
fn trains_glide_without_a_jump_and_labels_never_overlap() {
    let mut player = scenario(REPAIRED, &["speeds=[22,13]"]).build().unwrap();
    let mut before = player.scene().clone();
    for _ in 0..150 {
        assert!(player.forward(3));
        assert_tidy(player.scene());
        for frame in 0..=50 {
            let now = player.frame(f64::from(frame) / 50.0);
            assert_eq!((before.vehicles.len(), now.vehicles.len()), (4, 4));
            for (from, to) in before.vehicles.iter().zip(&now.vehicles) {
                // A frame is at most two ticks, or 4.4 px of the map.
                assert!(from.position().distance(to.position()) < 9.0);
            }
            before = now;
        }
    }
}

#[test]
fn a_moved_sensor_keeps_its_number_and_a_new_one_comes_last() {
    let railway = Trainspotting::of(scenario(REPAIRED, &[]).values()).unwrap();
    let at = |x, y| railway.cell_centre(x, y);
    let sensors = |text: String| Map::parse(&text).unwrap().0.sensors().to_vec();
    assert!(railway.sensor_at(at(12, 9)) && !railway.sensor_at(at(11, 9)));
    assert_eq!(
        sensors(railway.with_sensor_moved(at(12, 9), at(11, 9)).unwrap())[3],
        Cell { x: 11, y: 9 }
    );
    assert_eq!(sensors(railway.with_sensor_toggled(at(11, 9)).unwrap())[20], Cell { x: 11, y: 9 });
    assert_eq!(sensors(railway.with_sensor_toggled(at(10, 8)).unwrap()), railway.sensors()[..19]);
    assert_eq!(railway.with_sensor_moved(at(12, 9), at(12, 9)).unwrap(), railway.to_map());
}

#[test]
fn a_sensor_goes_only_on_free_plain_rails() {
    let railway = Trainspotting::of(scenario(REPAIRED, &[]).values()).unwrap();
    let at = |x, y| railway.cell_centre(x, y);
    let refusals = [
        (railway.with_sensor_toggled(at(15, 9)), "A sensor needs plain rails"),
        (railway.with_sensor_toggled(at(0, 0)), "There are no rails"),
        (railway.with_sensor_toggled(Point::new(f64::NAN, -1e9)), "There are no rails"),
        (railway.with_sensor_moved(at(12, 9), at(7, 9)), "There is a sensor on (7,9) already"),
        (railway.with_sensor_moved(at(11, 9), at(10, 9)), "There is no sensor on (11,9)"),
    ];
    for (outcome, start) in refusals {
        assert!(outcome.unwrap_err().sentences().starts_with(start), "{start}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_placement_is_drawn_tidily_and_its_faults_replay(
        clicks in prop::collection::vec((1..20u8, 3..14u8), 1..60),
        speeds in (1..30, 1..30),
        release in "early|clear",
    ) {
        let settings = [format!("speeds=[{},{}]", speeds.0, speeds.1), format!("release={release}")];
        let mut scenario = scenario(REPAIRED, &[&settings[0], &settings[1]]);
        for (x, y) in clicks {
            let railway = Trainspotting::of(scenario.values()).unwrap();
            if let Ok(map) = railway.with_sensor_toggled(railway.cell_centre(x, y)) {
                scenario.change("map", &map).unwrap();
            }
        }
        assert_tidy(scenario.build().unwrap().scene());
        for finding in crate::support::check(&scenario).properties {
            if finding.verdict == Verdict::Violated && finding.loop_from.is_none() {
                prop_assert!(crate::support::replay(&scenario, &finding).scene().trouble.is_some());
            }
        }
    }
}
