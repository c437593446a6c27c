//! Every picture can be read on a phone, on a laptop and on a projector.

use trackside_core::Player;
use trackside_core::catalogue::DESIGNS;
use trackside_core::scene::{Label, Rect, Scene, Shape, Size};

use crate::support::{check, open_text, replay, scenario};

/// The size of the canvas, and of the smallest lettering on it, in pixels.
const SCREENS: [(Size, f64); 3] = [
    (Size::new(365.0, 600.0), 10.0),
    (Size::new(740.0, 350.0), 10.0),
    (Size::new(1100.0, 520.0), 15.0),
];

fn presets() -> impl Iterator<Item = String> {
    DESIGNS.iter().flat_map(|design| design.preset_names())
}

/// What is wrong with the words of a scene. Vehicles pass over them, and so are left out.
fn flaws(scene: &Scene, canvas: Size, least: f64) -> Vec<String> {
    let scale = (canvas.width / scene.size.width).min(canvas.height / scene.size.height);
    let words = |shape| if let Shape::Text(label) = shape { Some(label) } else { None };
    let labels: Vec<Label> = scene.shapes(scale).into_iter().filter_map(words).collect();
    let areas: Vec<Rect> = labels.iter().map(Label::bounds).collect();
    let mut flaws = Vec::new();
    for (index, Label { text, size, .. }) in labels.iter().enumerate() {
        if size * scale < least {
            flaws.push(format!("“{text}” is {:.1} px", size * scale));
        }
        if !scene.size.to_rect().contains_rect(areas[index]) {
            flaws.push(format!("“{text}” sticks out"));
        }
        let under = areas[..index].iter().position(|other| other.overlaps(areas[index]));
        flaws.extend(under.map(|other| format!("“{text}” covers “{}”", labels[other].text)));
    }
    flaws
}

/// The first flaws of a run on each screen.
fn flaws_of_run(name: &str, player: &mut dyn Player, steps: usize) -> Vec<String> {
    let on_screen = |(canvas, least): (Size, f64)| {
        player.fit(canvas.width < canvas.height);
        player.seek(player.length().saturating_sub(steps));
        (0..steps).find_map(|_| {
            player.forward(3);
            let found = [player.frame(0.5), player.frame(1.0)].map(|it| flaws(&it, canvas, least));
            let first = found.concat().into_iter().take(3).collect::<Vec<_>>();
            (!first.is_empty()).then(|| format!("{name} at {canvas}: {first:?}"))
        })
    };
    SCREENS.into_iter().filter_map(on_screen).collect()
}

#[test]
fn logs_can_be_read() {
    let (logs, _) = open_text(include_str!("../samples/v1-etcs-logs.toml")).unwrap();
    assert_eq!(flaws_of_run("logs", &mut *logs.build().unwrap(), 40), [""; 0]);
}

#[test]
fn every_preset_and_its_faults_can_be_read() {
    let mut found = Vec::new();
    for name in presets() {
        let design = scenario(&name, &[]);
        found.extend(flaws_of_run(&name, &mut *design.build().unwrap(), 40));
        if !name.ends_with("/repaired") {
            for finding in check(&design).properties.iter().filter(|it| it.trace.is_some()) {
                found.extend(flaws_of_run(&name, &mut *replay(&design, finding), 1));
            }
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn so_can_the_smallest_and_the_largest_settings() {
    let rings =
        (2..=8).map(|stations| ("ring/repaired", format!("trains={}", "3 ".repeat(stations))));
    let crossings = [1, 5, 8].map(|tracks| ("crossing/repaired", format!("tracks={tracks}")));
    let etcs =
        ("etcs/repaired", format!("routes={}", "S7 MA13 MA12 MA11 MA10 MA9 S3\n".repeat(16)));
    let mut found = Vec::new();
    for (preset, setting) in rings.chain(crossings).chain([etcs]) {
        let mut player = scenario(preset, &[&setting]).build().unwrap();
        found.extend(flaws_of_run(&setting, &mut *player, 40));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_narrow_picture_offers_the_same_steps_where_its_trains_are() {
    for name in presets() {
        let mut player = scenario(&name, &[]).build().unwrap();
        (0..12).for_each(|_| _ = player.forward(3));
        let wide = player.scene().clone();
        player.fit(true);
        let narrow = player.scene().clone();
        assert!(narrow.size.width < narrow.size.height, "{name}");
        let steps = |scene: &Scene| Vec::from_iter(scene.targets.iter().map(|it| it.steps.clone()));
        assert_eq!((steps(&narrow), &narrow.summary), (steps(&wide), &wide.summary), "{name}");
        for train in narrow.vehicles.iter().filter(|it| it.name.starts_with('T')) {
            let mut own = narrow.targets.iter().filter(|target| target.name == train.name);
            assert!(own.any(|target| target.area.contains(train.position())), "{name}");
        }
        assert_eq!(player.frame(0.5).size, narrow.size, "{name}");
        player.fit(false);
        assert_eq!(player.scene(), &wide, "{name}");
    }
}

#[test]
fn the_outline_of_a_fault_crosses_no_word_and_no_other_ring() {
    let design = scenario("trainspotting/as-specified", &[]);
    let player = replay(&design, check(&design).finding("no-deadlock").unwrap());
    let (scene, mut points) = (player.scene(), Vec::new());
    for shape in scene.shapes(1.0) {
        if let Shape::Stroke(line, trackside_core::scene::Ink::Danger, _) = shape {
            points.extend(line.0);
        }
    }
    assert!(points.len() > 40);
    for point in points {
        assert!(scene.labels.iter().all(|label| !label.bounds().contains(point)));
        assert!(scene.trouble.iter().flat_map(|it| &it.marks).all(|at| at.distance(point) > 30.0));
    }
}
