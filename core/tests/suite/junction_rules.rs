//! The junction's rules in both spellings: “refuse … while” and “allow … only if”.

use crate::support::{exported, scenario};

fn net(preset: &str, settings: &[&str]) -> String {
    exported(&scenario(preset, settings), "pnml")
}

fn net_with(rules: &str) -> String {
    net("junction/unguarded", &[&format!("rules={rules}")])
}

#[test]
fn both_spellings_give_the_same_net() {
    for (only_if, refusals) in [
        ("allow 4 -> 5 only if 6 empty", "refuse 4 -> 5 while 6 occupied"),
        ("4→5 ONLY IF 6 empty, or 6 east", "refuse 4 -> 5 while 6 west"),
        ("allow east entering 4 only if 5 occupied", "refuse east entering 4 while 5 empty"),
        ("allow 4 -> 5 only if 6 east", "refuse 4 -> 5 while 6 empty\nrefuse 4 -> 5 while 6 west"),
        (
            "allow 4 -> 5 only if 6 empty, 11 empty",
            "refuse 4 -> 5 while 6 occupied\nrefuse 4 -> 5 while 11 occupied",
        ),
        (
            "allow 4 -> 5 only if 6 empty and 11 empty or 10 empty",
            "refuse 4 -> 5 while 6 occupied, 10 occupied\nrefuse 4 -> 5 while 11 occupied, 10 occupied",
        ),
    ] {
        assert!(net_with(only_if) == net_with(refusals), "{only_if}");
        assert!(net_with(only_if) != net_with(""), "{only_if}");
    }
}

#[test]
fn the_exercises_own_sentences_give_the_net_of_its_guards() {
    let escapes = "6 empty or 6 east or 11 empty or 11 east";
    let rules = format!(
        "allow 4 -> 5 only if 10 empty or 10 west or {escapes}\n\
         allow 4 -> 10 only if 5 empty or 5 west or {escapes}"
    );
    assert!(net_with(&rules) == net("junction/as-specified", &[]));
}

#[test]
fn a_refusal_quotes_the_rule_as_it_was_written_and_lights_its_line() {
    let rules = "rules=# Mine\nrefuse 7 -> 6 while 5 east\nallow 4 -> 5 only if 1 empty";
    let mut player = scenario("junction/as-specified", &[rules]).build().unwrap();
    player.take("add 4 east").unwrap();
    assert_eq!(player.lit_lines("rules"), []);
    player.take("add 1 east").unwrap();
    assert_eq!(player.take("move 4 5").unwrap_err(), "The rule says: allow 4 -> 5 only if 1 empty");
    assert_eq!(player.lit_lines("rules"), [(3, "refuses T1".to_owned())]);
    assert_eq!(player.lit_lines("layout"), []);
}

#[test]
fn mistakes_say_what_to_write() {
    let huge =
        format!("allow 4 -> 5 only if {}2 empty", "5 east and 6 east and 10 east or ".repeat(9));
    for (rule, expected) in [
        ("allow 4 -> 5", "“allow” needs “only if”"),
        ("allow 4 -> 5 while 6 empty", "“allow” needs “only if”"),
        ("refuse 4 -> 5 only if 6 empty", "“refuse” goes with “while”"),
        ("refuse 4 -> 5 while 6 west or 11 west", "“while” takes no “or”"),
        ("only if 6 empty", "Name one move or entry"),
        ("allow 4 -> 6 only if 6 empty", "No train moves from 4 to 6"),
        ("allow 4 -> 5 only if", "A condition is missing"),
        ("allow 4 -> 5 only if 6 empty or", "A condition is missing"),
        ("allow 4 -> 5 only if 6 or 11 empty", "Say what is on 6"),
        ("allow 4 -> 5 only if 6 empty, 6 east or 11 empty", "a comma could mean"),
        ("allow 4 -> 5 only if 6 empty or 6 occupied", "would refuse nothing"),
        (&huge, "more cases than the limit"),
    ] {
        let design = scenario("junction/unguarded", &[&format!("rules=# Mine\n{rule}")]);
        let refusal = design.build().err().unwrap().to_string();
        assert!(refusal.contains("line 2") && refusal.contains(expected), "{rule}: {refusal}");
    }
}
