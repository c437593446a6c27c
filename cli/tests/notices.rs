//! What is said beside the answer: notices, vacuous verdicts and the warnings of an export.
#![cfg(test)]

mod support;

use std::collections::BTreeSet;

use serde_json::Value;
use support::{Outcome, TRACKSIDE, among, trackside};

fn pnml(place: &str) -> String {
    format!(
        "<pnml><net id='n'><place id='p'><initialMarking><text>1</text></initialMarking>{place}\
         </place><transition id='t'/><arc id='a' source='p' target='t'/></net></pnml>"
    )
}

/// The notices of a report, which must be just those on standard error.
fn notices(outcome: &Outcome) -> Vec<String> {
    let notices: Vec<String> = serde_json::from_value(outcome.json()["notices"].clone()).unwrap();
    let printed: String = notices.iter().map(|notice| format!("notice: {notice}\n")).collect();
    assert_eq!(outcome.stderr, printed);
    notices
}

fn keys(object: &Value) -> impl Iterator<Item = &str> {
    object.as_object().unwrap().keys().map(String::as_str)
}

#[test]
fn a_report_has_the_promised_keys_and_no_others() {
    let outcome = trackside(&["check", "ring/as-specified", "--json"]);
    assert!(notices(&outcome).is_empty());
    let report = outcome.json();
    let promised = ["model", "states", "transitions", "complete", "properties", "notices"];
    assert_eq!(BTreeSet::from_iter(keys(&report)), promised.into());
    let used = BTreeSet::from_iter(report["properties"].as_array().unwrap().iter().flat_map(keys));
    assert_eq!(used, ["name", "title", "verdict", "reason", "trace", "loop_from"].into());
}

#[test]
fn a_made_up_label_in_a_net_gives_a_notice() {
    let net = pnml("<flavour><text>mint</text></flavour>");
    let said = notices(&among(&[("net", &net)], TRACKSIDE, &["check", "net", "--json"]));
    assert!(matches!(&said[..], [notice] if notice.contains("flavour")), "{said:?}");

    let text = among(&[("net", &net)], TRACKSIDE, &["check", "net"]);
    assert!(text.stderr.contains("flavour") && !text.stdout.contains("flavour"));
}

#[test]
fn notices_come_from_the_folder_the_files_and_the_settings() {
    let files = [("in/T1", "S1 MA1 MA2 MA3 MA8 S6"), ("in/read-me", "Hello"), ("in/old/T1", "")];
    let said = notices(&among(&files, TRACKSIDE, &["check", "in", "--set", "lock=true", "--json"]));
    let expected = ["old is not a file", "read-me holds no route", "lock does nothing"];
    assert_eq!(said.len(), expected.len(), "{said:?}");
    assert!(said.iter().zip(expected).all(|(notice, part)| notice.contains(part)), "{said:?}");
}

#[test]
fn a_setting_without_effect_gives_a_notice() {
    let said = notices(&trackside(&["check", "ring/unsignalled", "--set", "link=1", "--json"]));
    assert!(said.iter().any(|it| it.starts_with("The setting link does nothing.")), "{said:?}");
}

#[test]
fn a_notice_is_given_once() {
    let files = [("in/T1", "S1 MA1 MA2 MA3 MA8 S6"), ("read-me", "Hello")];
    let outcome = among(&files, TRACKSIDE, &["check", "in", "read-me", "read-me", "--json"]);
    assert_eq!(notices(&outcome), ["read-me holds no route, and was left out."]);
}

#[test]
fn a_verdict_that_holds_vacuously_is_marked_in_both_forms() {
    for (preset, speeds, vacuous, line) in [
        ("as-specified", "speeds=[23,23]", Some(&true.into()), "no-deadlock (vacuously)"),
        ("repaired", "speeds=[15,5]", None, "no-deadlock"),
    ] {
        let preset = format!("trainspotting/{preset}");
        let check = ["check", &preset, "--set", speeds, "--property", "no-deadlock"];
        let finding = &trackside(&[&check[..], &["--json"]].concat()).json()["properties"][0];
        assert_eq!((&finding["verdict"], finding.get("vacuous")), (&"holds".into(), vacuous));
        assert_eq!(trackside(&check).stdout.lines().next().unwrap(), format!("holds     {line}"));
    }
}

#[test]
fn an_export_warns_of_what_another_tool_may_misread() {
    let export = |net| among(&[("net", net)], TRACKSIDE, &["export", "net", "--format", "pnml"]);
    let inhibited = export("tr t p q?-1 -> p\npl p (1)");
    assert_eq!(inhibited.status, 0);
    assert!(inhibited.stderr.starts_with("warning: Standard PNML has no inhibitor arcs."));
    assert!(inhibited.stdout.starts_with("<?xml") && !inhibited.stdout.contains("warning"));
    assert_eq!(export("tr t p -> p\npl p (1)").stderr, "");
}

#[test]
fn the_names_in_a_net_cannot_steer_the_terminal() {
    let net = "net {n\x1b[2J}\ntr {go\x1b[2J} [1,2] {p\x1b[2J} -> q\npl {p\x1b[2J} (1)";
    for command in ["check", "run"] {
        let Outcome { stdout, stderr, .. } = among(&[("net", net)], TRACKSIDE, &[command, "net"]);
        assert!(stdout.contains("go") && stderr.contains("notice: "), "{stdout}{stderr}");
        assert!(!(stdout + &stderr).contains('\x1b'), "{command}");
    }
}
