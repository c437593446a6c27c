//! The junction's reference figures, its notation, and the rules that it suggests.

use proptest::prelude::*;
use trackside_core::Scenario;
use trackside_core::checker::{Model, Options, Verdict};
use trackside_core::playback::Playable;
use trackside_core::railways::junction::{Junction, Suggestion};

use crate::support::{check, exported, figures, open_file, replay, scenario, seeded};

fn junction(preset: &str, settings: &[&str]) -> String {
    figures(&check(&scenario(&format!("junction/{preset}"), settings)), &["merge-is-fair"])
}

fn suggest(scenario: &Scenario) -> Suggestion {
    Junction::of(scenario.values()).unwrap().suggestion(&Options::default(), &mut |_| ()).unwrap()
}

fn refusal(setting: &str, text: &str) -> String {
    let mut scenario = scenario("junction/unguarded", &[]);
    scenario.change(setting, text).unwrap();
    scenario.build().err().unwrap().to_string()
}

#[test]
fn the_exercises_guards_do_not_prevent_the_gridlock() {
    for preset in ["unguarded", "as-specified"] {
        assert_eq!(junction(preset, &[]), "41472 states; yard-can-empty (10); merge-is-fair");
    }
}

#[test]
fn with_all_guards_only_the_merge_starves() {
    for priority in ["priority=false", "priority=true"] {
        assert_eq!(
            junction("as-specified", &["guards=all", priority]),
            "40960 states; merge-is-fair"
        );
        assert_eq!(
            junction("as-specified", &["guards=all", priority, "fairness=strong"]),
            "40960 states"
        );
    }
}

#[test]
fn taking_turns_repairs_the_merge() {
    assert_eq!(junction("repaired", &[]), "122880 states");
}

#[test]
fn the_gridlock_names_its_four_trains_and_is_no_deadlock() {
    let scenario = scenario("junction/as-specified", &[]);
    let player = replay(&scenario, check(&scenario).finding("yard-can-empty").unwrap());
    let trouble = player.scene().trouble.as_ref().unwrap();
    assert_eq!((trouble.headline.as_str(), trouble.marks.len()), ("Gridlock", 4));
    assert!(trouble.explanation.ends_with("this is no deadlock."));
}

#[test]
fn a_refused_move_says_why() {
    let mut player = scenario("junction/as-specified", &["guards=all"]).build().unwrap();
    let run = "add 4 east, move 4 5, add 4 east, move 4 10, add 8 west, move 8 12, move 12 11, \
               add 8 west, move 8 7";
    run.split(", ").for_each(|step| player.take(step).unwrap());
    assert_eq!(player.take("move 7 11").unwrap_err(), "11 is occupied");
    assert_eq!(player.take("move 7 6").unwrap_err(), "It would complete the gridlock");
}

#[test]
fn the_exported_net_is_plain_and_has_the_same_states() {
    for preset in ["junction/as-specified", "junction/repaired", "junction/islington"] {
        let scenario = scenario(preset, &[]);
        let pnml = exported(&scenario, "pnml");
        assert!(!pnml.contains("<type") && !pnml.contains("<priority"));
        let (ours, theirs) = (check(&scenario), check(&open_file("", pnml.as_bytes()).unwrap().0));
        assert_eq!((ours.states, ours.transitions), (theirs.states, theirs.transitions));
    }
}

#[test]
fn a_section_named_twice_in_the_merge_has_one_turn() {
    let mut scenario = scenario("junction/repaired", &[]);
    scenario.change("layout", &scenario.get("layout").replace("merge 2 6", "merge 2 6 6")).unwrap();
    assert_eq!(figures(&check(&scenario), &[]), "122880 states");
}

#[test]
fn the_net_has_the_exercises_names_and_its_six_guards() {
    let junction = Junction::of(scenario("junction/as-specified", &[]).values()).unwrap();
    let net = junction.net();
    for id in ["p_5", "p_5_e", "p_5_w", "d_1", "d_4", "d_8", "o_3", "o_9"] {
        assert!(net.places.iter().any(|place| place.id == id), "{id}");
    }
    let count =
        |name| net.transitions.iter().filter(|t| t.id.split('.').next() == Some(name)).count();
    assert_eq!(["add_1", "m_1_2", "m_4_5", "out_9"].map(count), [1, 1, 6, 1]);
}

#[test]
fn suggested_rules_refuse_just_the_five_moves_into_the_gridlock() {
    let mut scenario = scenario("junction/unguarded", &[]);
    let suggestion = suggest(&scenario);
    assert_eq!(suggestion.patterns, ["5 east, 6 west, 10 east, 11 west"]);
    assert_eq!(suggestion.rules.len(), 5);
    scenario.change("rules", &suggestion.rules.join("\n")).unwrap();
    assert_eq!(figures(&check(&scenario), &[]), "40960 states; merge-is-fair");
    assert_eq!(suggest(&scenario), Suggestion::default());
}

#[test]
fn islington_has_four_freight_patterns() {
    let mut scenario = scenario("junction/islington", &[]);
    assert_eq!(check(&scenario).finding("yard-can-empty").unwrap().verdict, Verdict::Violated);
    let suggestion = suggest(&scenario);
    let patterns = [
        "3 for-4, 4 for-3",
        "3 southbound, 7 northbound",
        "3 southbound, 11 northbound",
        "7 southbound, 11 northbound",
    ];
    assert_eq!(suggestion.patterns, patterns);
    scenario.change("rules", &(scenario.get("rules") + &suggestion.rules.join("\n"))).unwrap();
    assert_eq!(check(&scenario).verdict(), Verdict::Holds);
}

#[test]
fn mistakes_are_named_with_their_line() {
    for (setting, text, expected) in [
        ("rules", "\nrefuse 4 -> 6", "rules, line 2: No train moves from 4 to 6"),
        (
            "rules",
            "refuse 4 -> 5 while 14 east",
            "line 1: There is no section “14”. Choose from 1, 2",
        ),
        ("rules", "REFUSE 4→5 WHILE 2 west", "No west train ever stands on 2"),
        ("rules", "refuse 4 -> 5 while 10", "Say what is on 10"),
        (
            "layout",
            "section a row 1 from 0 to 9\nsection b row 1 from 5 to 20",
            "line 2: Section b overlaps",
        ),
        ("layout", "section a row 1 from 0 to 9\nenter a", "line 2: This line is about a kind"),
        ("layout", "", "No train can enter"),
    ] {
        let refusal = refusal(setting, text);
        assert!(refusal.contains(expected), "{refusal}");
    }
}

#[test]
fn a_layout_may_have_64_sections_and_no_more() {
    let layout = |count: usize| {
        let sections = (1..=count).map(|n| {
            format!("section {n} row {} from {} to {}\n", 1 + n / 9, n % 9 * 10, n % 9 * 10 + 5)
        });
        sections.collect::<String>() + "kind a\nroute 1 2 64"
    };
    let mut scenario = scenario("junction/unguarded", &[]);
    scenario.change("layout", &layout(64)).unwrap();
    assert_eq!(figures(&check(&scenario), &[]), "8 states");
    assert!(refusal("layout", &layout(65)).contains("line 65: The layout passes the limit of 64"));
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_net_fires_just_what_the_interlocking_allows(
        seed: u64,
        preset in prop::sample::select(&["junction/repaired", "junction/as-specified", "junction/islington"][..]),
    ) {
        let scenario = scenario(preset, &[]);
        let junction = Junction::of(scenario.values()).unwrap();
        let (mut player, mut state) = (scenario.build().unwrap(), junction.start());
        prop_assert!(player.forward(seed));
        loop {
            let step = junction.named(&state, player.steps().last().unwrap()).unwrap();
            state = junction.play(&state, step).unwrap();
            let fired = junction.possible(&state).len();
            let choices = player.choices();
            let allowed: Vec<_> = choices.iter().filter(|choice| choice.refusal.is_none()).collect();
            prop_assert_eq!(allowed.len(), fired);
            for refused in choices.iter().filter(|choice| choice.refusal.is_some()) {
                prop_assert!(allowed.iter().all(|choice| choice.step != refused.step));
            }
            if player.position() == 60 || !player.forward(seed) {
                prop_assert!(player.position() == 60 || fired == 0);
                break;
            }
        }
    }
}
