//! What every picture of ETCS must have.

use trackside_core::Scenario;
use trackside_core::railways::etcs::{Etcs, Place, Route};
use trackside_core::scene::{BANNER, Body, Scene};

use crate::support::scenario;

fn designs() -> Vec<Scenario> {
    let with = |routes: Vec<Route>| {
        let mut design = scenario("etcs/repaired", &[]);
        design
            .change("routes", &routes.iter().map(|route| format!("{route}\n")).collect::<String>())
            .unwrap();
        design
    };
    vec![
        scenario("etcs/mappa1", &["mode=etcs1", "lock=true"]),
        scenario("etcs/mappa2", &[]),
        scenario("etcs/mappa2", &["mode=etcs1"]),
        with(Route::all().take(6).collect()),
        with(Route::all().cycle().take(16).collect()),
        with(Route::all().take(1).cycle().take(16).collect()),
    ]
}

fn each_scene(mut look: impl FnMut(&Etcs, &Scene)) {
    for design in designs() {
        for seed in 0..3 {
            let (etcs, mut player) = (Etcs::of(design.values()).unwrap(), design.build().unwrap());
            look(&etcs, player.scene());
            while player.forward(seed) {
                look(&etcs, player.scene());
            }
            assert!(player.length() >= 5);
        }
    }
}

#[test]
fn labels_stay_in_the_frame_and_never_overlap() {
    each_scene(|_, scene| {
        let areas: Vec<_> =
            scene.labels.iter().map(|label| (label.bounds(), &label.text)).collect();
        assert!(areas.len() >= 24);
        for (index, (area, text)) in areas.iter().enumerate() {
            assert!(scene.size.to_rect().contains_rect(*area) && area.y0 >= BANNER, "{text}");
            assert_eq!(
                areas[..index].iter().find(|(other, _)| other.overlaps(*area)),
                None,
                "{text}"
            );
        }
    });
}

#[test]
fn every_place_and_every_train_can_be_clicked() {
    each_scene(|etcs, scene| {
        let places = Place::stations().chain(Place::segments()).map(|place| place.to_string());
        for name in places {
            let label = scene.labels.iter().find(|label| label.text == name).unwrap();
            assert_eq!(scene.target_at(label.at).unwrap().name, name);
        }
        for (train, _) in etcs.trains() {
            let target =
                scene.targets.iter().find(|target| target.name == train.to_string()).unwrap();
            assert!(
                scene
                    .target_at(target.area.center())
                    .unwrap()
                    .steps
                    .contains(&format!("move {train}"))
            );
        }
    });
}

#[test]
fn a_train_asks_is_granted_glides_and_releases() {
    let mut player = scenario("etcs/mappa1", &[]).build().unwrap();
    (0..2).for_each(|_| player.take("move T1").unwrap());
    let (mut said, mut places) = (Vec::new(), Vec::new());
    for scene in (0..=100).map(|n| player.frame(f64::from(n) / 100.0)) {
        places.extend(
            scene.vehicles.iter().filter(|each| each.name == "T1").map(|each| each.position().x),
        );
        said.extend(
            scene
                .vehicles
                .into_iter()
                .filter(|each| each.body == Body::Message)
                .map(|each| each.name),
        );
    }
    said.dedup();
    assert!(places.len() == 101 && places[100] > places[0] + 50.0, "{places:?}");
    assert_eq!(said, ["request MA2", "grant", "release MA1"]);
    assert!(
        places.windows(2).all(|pair| (-0.01..5.0).contains(&(pair[1] - pair[0]))),
        "{places:?}"
    );
}

#[test]
fn a_train_that_waits_at_a_station_stays_there_while_another_arrives() {
    let mut design = scenario("etcs/mappa1", &[]);
    design.change("routes", "S1 MA1 MA2 MA3 MA4 S5\nS5 MA4 MA3 MA2 MA1 S1").unwrap();
    let mut player = design.build().unwrap();
    let waiting = |scene: &Scene| scene.vehicles.iter().find(|each| each.name == "T2").cloned();
    let at_start = waiting(player.scene()).unwrap();
    (0..5).for_each(|_| player.take("move T1").unwrap());
    for tenth in 0..=10 {
        assert_eq!(waiting(&player.frame(f64::from(tenth) / 10.0)).as_ref(), Some(&at_start));
    }
}
