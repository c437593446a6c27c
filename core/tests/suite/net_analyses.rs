//! A net's graph of markings, and a net on the junction's yard.

use trackside_core::checker::{Options, Verdict};
use trackside_core::playback::{Action, Answer, Gesture, Job, Widget};
use trackside_core::scene::Scene;
use trackside_core::{Player, Scenario};

use crate::support::{check, exported, open_text, replay, scenario};

fn click(player: &mut dyn Player, marking: &str) {
    let graph = player.picture("Graph", None);
    let target = graph.targets.iter().find(|it| it.name == marking).expect(marking);
    let (from, steps) = player.way_to(target.area.center()).unwrap();
    player.seek(from);
    steps.iter().for_each(|step| player.take(step).unwrap());
}

#[test]
fn a_small_graph_is_whole_and_a_click_goes_to_any_marking() {
    let mut player =
        open_text("tr a p -> q\ntr b q -> r\ntr c p -> s\npl p (1)").unwrap().0.build().unwrap();
    let graph = player.picture("Graph", None);
    assert!(graph.summary.starts_with("All 4 markings"));
    assert_eq!(graph.labels.iter().filter(|it| it.text == "dead").count(), 2);
    for (marking, run) in [("q", "a"), ("r", "a b"), ("s", "c")] {
        click(&mut *player, marking);
        assert_eq!(player.steps()[..player.position()].join(" "), run);
    }
}

#[test]
fn an_endless_graph_is_shown_around_the_marking() {
    let mut player = open_text("tr more -> p").unwrap().0.build().unwrap();
    for (marking, position) in [("p: 5", 5), ("p: 9", 9), ("p: 8", 8)] {
        click(&mut *player, marking);
        assert_eq!(player.position(), position);
    }
}

#[test]
fn dot_has_a_line_for_each_step_and_keeps_text_as_text() {
    for preset in ["net/single-line", "ring/unsignalled", "etcs/mappa1"] {
        let scenario = scenario(preset, &[]);
        let steps = exported_dot(&scenario).lines().filter(|line| line.contains("->")).count();
        assert_eq!(steps as u64, check(&scenario).transitions, "{preset}");
    }
    let odd = open_text(
        r#"<net><place id="p"><initialMarking>1</initialMarking></place><transition id='a"\ -&gt;'/></net>"#,
    );
    assert!(exported(&odd.unwrap().0, "dot").contains(r#"s0 -> s0 [label = "a\"\\ -&gt;"];"#));
}

fn exported_dot(scenario: &Scenario) -> String {
    scenario.build().unwrap().dot().unwrap()
}

fn as_a_net(junction: &Scenario) -> Scenario {
    let (player, options) = (junction.build().unwrap(), Options::default());
    let answer =
        player.tools().unwrap().analyse("as a net", Job::new(&options, &mut |_| (), &mut |_| ()));
    let Ok(Answer::Act(Action::Open(_, file))) = answer else { panic!("{answer:?}") };
    open_text(&file).unwrap().0
}

#[test]
fn the_junction_as_a_net_has_its_verdicts_and_its_picture() {
    for preset in ["junction/as-specified", "junction/repaired"] {
        let junction = scenario(preset, &[]);
        let net = as_a_net(&junction);
        let [ours, theirs] = [&junction, &net].map(check);
        assert_eq!(ours.states, theirs.states);
        for name in ["no-collision", "no-deadlock", "yard-can-empty"] {
            assert_eq!(
                ours.finding(name).unwrap().verdict,
                theirs.finding(name).unwrap().verdict,
                "{name}"
            );
        }
        let [mut ours, mut theirs] = [&junction, &net].map(|it| it.build().unwrap());
        assert_eq!(theirs.notices(), [""; 0]);
        for name in ["Entry", "T1", "Entry", "T1"] {
            for player in [&mut ours, &mut theirs] {
                let mut targets = player.scene().targets.iter().filter(|it| it.name == name);
                let step = targets
                    .find_map(|it| it.steps.iter().find(|step| player.can_take(step)))
                    .unwrap()
                    .clone();
                player.take(&step).unwrap();
            }
            let trains = |scene: &Scene| {
                Vec::from_iter(scene.vehicles.iter().map(|it| (it.name.clone(), it.position())))
            };
            assert_eq!(trains(ours.scene()), trains(theirs.scene()));
        }
    }
}

#[test]
fn a_guess_is_offered_corrected_and_shows_a_collision() {
    let text =
        "tr in -> {P_{1,e\\}}\ntr on {P_{1,e\\}} -> p2e\ntr back spare -> mine\npl spare (1)";
    let mut scenario = open_text(&text.replace("{P_{1", "{P_\\{1")).unwrap().0;
    assert!(check(&scenario).finding("no-collision").is_none());
    assert!(
        matches!(&scenario.build().unwrap().panel("")[0], Widget::Status(it) if it.starts_with("2 places"))
    );

    scenario.change("track", "junction").unwrap();
    let player = scenario.build().unwrap();
    assert!(player.notices().concat().contains("No place stands for 3 east"));
    let pick = Gesture::Text("section 2 west".into(), "mine".into());
    let Ok(Some(Action::Edit(edit))) = player.tools().unwrap().edit(player.scene(), "", &pick)
    else {
        panic!()
    };
    scenario.change("track", &format!("{}section 1 east = none", edit.text)).unwrap();
    let report = check(&scenario);
    let collision = report.finding("no-collision").unwrap();
    assert_eq!(
        (collision.verdict, collision.trace.as_ref().unwrap().len()),
        (Verdict::Violated, 3)
    );
    let trouble = replay(&scenario, collision).scene().trouble.clone().unwrap();
    assert_eq!(trouble.explanation, "Section 2 holds 2 trains.");

    for (track, cause) in [
        ("junction\nsection 1 east = nowhere", "nowhere"),
        ("junction\nsection 1 east = <> mine", "number of trains"),
    ] {
        scenario.change("track", track).unwrap();
        let mistake = scenario.build().err().unwrap().to_string();
        assert!(mistake.starts_with("track, line 2") && mistake.contains(cause), "{mistake}");
    }
}
