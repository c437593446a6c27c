//! What Trainspotting gives the page: a grid to read, an editing mode, a chart and its notices.

use trackside_core::playback::{Action, Chart, Gesture, Grip};
use trackside_core::trainspotting::Map;

use crate::support::{check, replay, scenario};

#[test]
fn a_click_where_the_rulers_say_edits_that_cell_even_under_a_train() {
    for is_narrow in [false, true] {
        let mut player = scenario("trainspotting/repaired", &[]).build().unwrap();
        player.fit(is_narrow);
        let (scene, tools) = (player.scene(), player.tools().unwrap());
        // The rulers are written first: x from 1, and then y.
        let ruler = |skip, text| scene.labels[skip..].iter().find(|it| it.text == text).unwrap().at;
        let (x, y) = (ruler(0, "15"), ruler(19, "3"));
        let point = if is_narrow { (y.x, x.y) } else { (x.x, y.y) }.into();
        assert_eq!(scene.target_at(point).unwrap().name, "T1");
        assert!(tools.prompt("").is_some());
        assert_eq!(tools.grip(scene, "", point), Some(Grip::Drag));
        let Ok(Some(Action::Edit(edit))) = tools.edit(scene, "", &Gesture::Click(point)) else {
            panic!("no edit");
        };
        assert!(edit.news.unwrap().contains("on (15,3) is removed"));
        assert_eq!(Map::parse(&edit.text).unwrap().0.sensors().len(), 19);
    }
}

#[test]
fn the_first_chart_says_who_holds_what_and_who_waits() {
    let design = scenario("trainspotting/as-specified", &[]);
    let player = replay(&design, check(&design).finding("no-deadlock").unwrap());
    assert_eq!(player.views()[0].chart, Some(Chart::Sequence));
    let actors = player.actors();
    assert_eq!(actors, ["T1", "Semaphores", "T2"]);
    let messages = player.entries(0..player.length()).into_iter().flat_map(|it| it.messages);
    let said: Vec<String> = messages.map(|it| format!("{} {}", actors[it.from], it.text)).collect();
    for expected in ["T2 acquire West", "T1 release East", "T1 waits for West, held by T2"] {
        assert!(said.iter().any(|it| it == expected), "{expected}: {said:?}");
    }
    assert_eq!(said.last().unwrap(), "T2 waits for the switch at (4,9), covered by T1");
}

#[test]
fn a_map_without_sensors_gets_one_notice_that_names_every_hazard() {
    let map = scenario("trainspotting/repaired", &[]).get("map").replace(" Sensor", " NoSensor");
    let design = scenario("trainspotting/repaired", &[&format!("map={map}")]);
    let notices = design.build().unwrap().notices();
    assert_eq!(notices.len(), 1);
    assert!(notices[0].contains("; the buffer at (18,13) from the west"), "{notices:?}");
    let reason = check(&design).properties.remove(0).reason.unwrap();
    assert!(reason.ends_with("There is no sensor before 20 hazards."), "{reason}");
}

#[test]
fn a_turned_map_still_names_every_section() {
    let mut player = scenario("trainspotting/as-specified", &[]).build().unwrap();
    player.fit(true);
    let names = "North A,North B,Intersection,East,Middle A,Middle B,West,South A,South B";
    for name in names.split(',') {
        assert!(player.scene().labels.iter().any(|label| label.text == name), "{name}");
    }
}
