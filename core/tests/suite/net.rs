//! A user's net as a design: its settings, its hints and its picture.

use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Verdict;
use trackside_core::playback::{Action, Widget};
use trackside_core::{Player, Scenario};

use crate::support::{check, exported, figures, open_file, scenario};

fn open(text: &str) -> Scenario {
    open_file("net", text.as_bytes()).unwrap().0
}

fn deadlocks(scenario: &Scenario) -> bool {
    let verdict = check(scenario).finding("no-deadlock").unwrap().verdict;
    assert_ne!(verdict, Verdict::Unknown);
    verdict == Verdict::Violated
}

/// What the panel's button would make of the setting `final`.
fn offered_finals(player: &dyn Player) -> Option<String> {
    let Widget::Buttons(mut buttons) = player.panel("").pop()? else { return None };
    let Action::Edit(edit) = buttons.pop()?.action else { return None };
    assert_eq!(edit.setting, "final");
    Some(edit.text)
}

#[test]
fn the_example_deadlocks_in_two_steps() {
    let report = check(&scenario("net/single-line", &[]));
    assert_eq!(figures(&report, &[]), "6 states; no-deadlock (2); live (2)");
}

#[test]
fn two_nodes_with_one_label_stay_two_and_labels_stay_text() {
    let transition = |id| {
        format!(
            "<transition id='{id}'><name><text>&lt;img src=x&gt;</text></name></transition>\
             <arc source='p' target='{id}'/>"
        )
    };
    let place = "<place id='p'><initialMarking><text>1</text></initialMarking></place>";
    let scenario = open(&format!("<net>{place}{}{}</net>", transition("t1"), transition("t2")));
    let player = scenario.build().unwrap();
    let texts: Vec<_> = player.choices().into_iter().map(|choice| choice.text).collect();
    assert_eq!(texts, ["Fire <img src=x> (t1)", "Fire <img src=x> (t2)"]);
    for format in ["svg", "pnml"] {
        let written = exported(&scenario, format);
        assert!(written.contains("&lt;img src=x&gt;") && !written.contains("<img"));
    }
}

#[test]
fn an_empty_marking_is_a_deadlock_at_the_start() {
    let report = check(&open("tr t p ->\npl p"));
    assert_eq!(figures(&report, &[]), "1 states; no-deadlock (0); no-dead-transitions; live (0)");
}

#[test]
fn a_net_with_no_token_says_so() {
    let scenario = open(include_str!("../reported/no-tokens.pnml"));
    assert!(deadlocks(&scenario));
    assert!(scenario.build().unwrap().notices()[0].starts_with("No place has a token"));
}

#[test]
fn notices_survive_a_scenario_file_and_a_link() {
    let scenario = open("<net><place id='p'><frob/></place></net>");
    for again in [
        open(&scenario.to_toml()),
        Scenario::read_link(&scenario.link().unwrap(), DESIGNS).unwrap(),
    ] {
        assert!(again.build().unwrap().notices().concat().contains("<frob>"));
    }
}

fn with_final(text: &str, markings: &str) -> Scenario {
    let mut scenario = open(text);
    scenario.change("final", markings).unwrap();
    scenario
}

#[test]
fn a_user_declares_markings_final() {
    let fork = "tr a p -> q*2 r\ntr b p -> \npl p (1)";
    for (markings, is_left) in [
        ("", true),
        ("q: 2, r", true),
        ("q, r\n{}", true),
        ("r, q=2\n\n{}", false),
        ("{}; q, \"r\": 1, q, p: 0", false),
    ] {
        assert_eq!(deadlocks(&with_final(fork, markings)), is_left, "{markings}");
    }
    for (markings, expected) in [
        ("r\nQ", "final, line 2: The net has no place “Q”. Did you mean “q”?"),
        ("q: many", "final, line 1: “many” is not a whole number"),
        ("q:", "final, line 1: “q:” is not a place with a count"),
        ("\"q", "final, line 1: A quotation mark is not closed"),
    ] {
        let mistake = with_final(fork, markings).build().err().unwrap().to_string();
        assert!(mistake.starts_with(expected), "{mistake}");
    }
}

#[test]
fn the_notice_for_a_workflow_net_says_what_mends_it() {
    let text = include_str!("../reported/woped-workflow-end.pnml");
    assert_eq!((check(&open(text)).states, deadlocks(&open(text))), (3, true));
    let notice = open(text).build().unwrap().notices().concat();
    let mended = with_final(text, notice.rsplit_once("write ").unwrap().1);
    assert!(!deadlocks(&mended) && mended.build().unwrap().notices().is_empty());
}

#[test]
fn the_marking_on_show_can_be_declared_final_whatever_the_names() {
    let text = "tr t p -> {a, \"b\": 2}*3 {\\{\\}} {x;y}\npl p (1)";
    let scenario = with_final(text, "p: 7\n");
    let mut player = scenario.build().unwrap();
    player.take("t").unwrap();
    let value = offered_finals(&*player).unwrap();
    assert!(value.starts_with("p: 7\n\""));

    let declared = with_final(text, &value);
    assert!(deadlocks(&scenario) && !deadlocks(&declared));
    let mut player = declared.build().unwrap();
    player.take("t").unwrap();
    assert_eq!(offered_finals(&*player), None);
}
