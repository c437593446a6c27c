//! What the models tell an editor of their texts.

use trackside_core::catalogue::DESIGNS;
use trackside_core::design::Kind;

use crate::support::scenario;

#[test]
fn every_text_has_a_syntax_and_names_to_complete() {
    for design in DESIGNS {
        let player = scenario(&design.preset_names().next().unwrap(), &[]).build().unwrap();
        for text in design.settings.iter().filter(|it| matches!(it.kind, Kind::Lines | Kind::Text))
        {
            assert!(design.syntax.iter().any(|it| it.setting == text.name), "{}", text.name);
            // Logs are written by a program.
            assert!(text.name == "logs" || !player.names(text.name).is_empty(), "{}", text.name);
            // Only a program has a line to light before anything has happened.
            let is_program = design.syntax_of(text.name).is_program;
            assert!(is_program || player.lit_lines(text.name).is_empty(), "{}", text.name);
        }
    }
}

#[test]
fn the_routes_in_force_read_back_as_the_same_table() {
    for preset in ["etcs/mappa1", "etcs/mappa2"] {
        let player = scenario(preset, &[]).build().unwrap();
        let routes = format!("routes={}", player.in_force("routes").unwrap());
        let own = scenario("etcs/mappa1", &[&routes]).build().unwrap();
        assert_eq!((own.scene(), own.in_force("routes")), (player.scene(), None));
    }
}

#[test]
fn the_route_of_the_train_that_moved_is_lit() {
    let routes = "routes=# Mine\nT2 S1 MA1 MA2 MA3 MA8 S6\nT1 S4 MA14 MA15 MA16 MA12 S8";
    let mut player = scenario("etcs/mappa1", &[routes]).build().unwrap();
    player.take("move T1").unwrap();
    assert_eq!(player.lit_lines("routes"), [(3, "T1 at MA14".to_owned())]);
}

#[test]
fn a_script_is_lit_line_by_line() {
    let script =
        "script=SetSpeed 1 1\n\ntick 3\ntick 0\ntick 2\nSetSpeed 1 0\nSetSpeed 2 0\ntick 1";
    let mut player = scenario("trainspotting/repaired", &[script]).build().unwrap();
    let lines = std::iter::from_fn(|| player.forward(1).then(|| player.lit_lines("script")[0].0));
    assert_eq!(lines.collect::<Vec<_>>(), [1, 5, 6, 7, 8]);
}

#[test]
fn the_transition_that_fired_is_lit() {
    let pnml = scenario("net/single-line", &[]).get("pnml");
    for (text, step, declaration) in [
        (&*pnml, "up_enters", "<transition id=\"up_enters\""),
        ("pl p (1)\ntr a q -> p\ntr b p -> q", "b", "tr b"),
        ("PLACE p;\nMARKING p: 1;\nTRANSITION b\nCONSUME p; PRODUCE p;", "b", "TRANSITION b"),
    ] {
        let mut player = scenario("net/single-line", &[&format!("pnml={text}")]).build().unwrap();
        player.take(step).unwrap();
        let line = text.lines().position(|line| line.contains(declaration)).unwrap() + 1;
        assert_eq!(player.lit_lines("pnml"), [(line, "fired".to_owned())]);
    }
}
