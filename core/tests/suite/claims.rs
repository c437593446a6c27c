//! The user's claims about each model.

use trackside_core::catalogue::{DESIGNS, preset_names};
use trackside_core::checker::{Finding, Options, Verdict};
use trackside_core::{Scenario, Told};

use crate::support::{check, check_with, corpus, open_file, open_text, scenario};

/// Judges them alone, and replays each trace.
fn judged(mut scenario: Scenario, claims: &[&str]) -> Vec<Finding<Told>> {
    scenario.change("claims", &claims.join("\n")).unwrap();
    check_with(&scenario, &Options::default().only((0..claims.len()).map(Options::claim_name)))
        .properties
}

#[test]
fn claims_find_each_railways_fault() {
    for (preset, claim, verdict) in [
        ("ring/as-specified", "flag[1] --> !flag[1]", "violated"),
        ("ring/repaired", "flag[1] --> !flag[1]", "holds"),
        ("ring/repaired", "tunnel[1] == 2 --> green[3]", "vacuous"),
        ("junction/as-specified", "AG EF p_5 == 1", "violated"),
        ("junction/repaired", "AG EF p_5 == 1", "holds"),
        ("etcs/mappa2", "<> T1.arrived", "violated"),
        ("etcs/mappa2", "E<> T1.MA3 && T4.MA8 && T1.waits", "holds"),
        ("etcs/mappa1", "A<> T1.arrived", "holds"),
        ("crossing/fast-trains", "A[] Train[1].Crossing imply Gate.Closed", "violated"),
        ("crossing/repaired", "Train[1].Near --> Train[1].Crossing", "holds"),
        ("crossing/repaired", "Gate.Open --> Gate.Closed", "violated"),
        ("trainspotting/as-specified", "T1.waits --> !T1.waits", "violated"),
        ("trainspotting/repaired", "T1.waits --> !T1.waits", "holds"),
        // A train has this speed only in the middle of a step.
        ("trainspotting/repaired", "[] T1.speed != 3", "violated"),
    ] {
        let finding = judged(scenario(preset, &[]), &[claim]).remove(0);
        let found = if finding.vacuous { "vacuous" } else { finding.verdict.into() };
        assert_eq!(found, verdict, "{preset}: {claim}: {:?}", finding.reason);
    }
}

#[test]
fn a_claim_that_holds_because_every_run_crashes_is_vacuous() {
    let too_fast = scenario("trainspotting/as-specified", &["speeds=[23,23]"]);
    let findings =
        judged(too_fast, &["[] !(T1.calls && T2.calls)", "EF T1.speed > 5 && EF T2.speed > 5"]);
    assert!(findings[0].vacuous && findings[0].reason.as_ref().unwrap().contains("crash"));
    assert_eq!((findings[1].verdict, findings[1].vacuous), (Verdict::Holds, false));
}

#[test]
fn each_propertys_formula_has_its_verdict() {
    let changed = [
        ("ring/repaired", "fairness=weak"),
        ("junction/repaired", "fairness=none"),
        ("trainspotting/as-specified", "speeds=[22,1]"),
        ("trainspotting/as-specified", "speeds=[23,23]"),
    ];
    let presets = preset_names().map(|preset| scenario(&preset, &[]));
    for scenario in presets.chain(changed.map(|(preset, setting)| scenario(preset, &[setting]))) {
        let (player, mut properties) = (scenario.build().unwrap(), check(&scenario).properties);
        properties.retain(|it| !["assertions", "bounded", "green-can-last"].contains(&&*it.name));
        let formulas: Vec<String> =
            properties.iter().map(|it| player.formula(&it.name).unwrap()).collect();
        let claims = judged(scenario.clone(), &Vec::from_iter(formulas.iter().map(String::as_str)));
        for (property, claim) in properties.iter().zip(claims) {
            assert_eq!(claim.verdict, property.verdict, "{}: {}", scenario.title, claim.title);
        }
    }
}

#[test]
fn every_listed_fact_can_be_claimed_as_it_is_shown() {
    let odd = r#"<net><place id="a-1"><name><text>X</text></name></place><place id="deadlock"/><place id="b"><name><text>a-1</text></name></place>
        <place id="c"><name><text>say "no"</text></name></place><transition id="t(1"/></net>"#;
    let presets = preset_names().map(|preset| scenario(&preset, &[]));
    for scenario in presets.chain([open_text(odd).unwrap().0]) {
        let facts = scenario.build().unwrap().facts();
        let claim = Vec::from_iter(facts.iter().map(|it| format!("{} == {}", it.name, it.value)))
            .join(" && ");
        // As in UPPAAL itself, a query has a quantifier, and its `deadlock` is no number.
        let query = format!("E<> {}", claim.replace("deadlock == false", "not deadlock"));
        let claim = if scenario.model().name == "uppaal" { query } else { claim };
        assert_eq!(judged(scenario, &[&claim])[0].verdict, Verdict::Holds, "{claim}");
    }
}

#[test]
fn a_name_that_is_one_places_id_and_anothers_label_must_be_made_plain() {
    let place = |id, label, tokens| {
        format!(
            "<place id='{id}'><name><text>{label}</text></name><initialMarking><text>{tokens}</text></initialMarking></place>"
        )
    };
    let net = open_text(&format!("<net>{}{}</net>", place("p1", "p0", 1), place("p2", "p1", 2)))
        .unwrap()
        .0;
    let mistake = net.build().unwrap().paraphrase("[] p1 <= 1").unwrap_err();
    assert!(mistake.hint().unwrap().ends_with("Write label(p1) or id(p1)."));
    assert_eq!(
        judged(net, &["id(p1) == 1 && label(p1) == 2 && p2 == 2"])[0].verdict,
        Verdict::Holds
    );
}

#[test]
fn a_claim_is_unknown_where_the_property_would_be_or_it_has_no_value() {
    let short = scenario("trainspotting/repaired", &["script=tick 100"]);
    assert_eq!(judged(short, &["[] !deadlock"])[0].verdict, Verdict::Unknown);
    let finding = judged(scenario("crossing/repaired", &[]), &["[] 1 / count >= 0"]).remove(0);
    assert!(finding.reason.unwrap().contains("divides by 0"));
}

#[test]
fn a_nets_fairness_counts_for_its_claims() {
    let net = open_text("pl busy (1)\ntr spin busy -> busy\ntr finish busy -> done\n").unwrap().0;
    for (fairness, verdict) in [("none", Verdict::Violated), ("weak", Verdict::Holds)] {
        let mut net = net.clone();
        net.change("fairness", fairness).unwrap();
        assert_eq!(judged(net, &["<> done"])[0].verdict, verdict);
    }
}

#[test]
fn claims_are_saved_with_the_run_and_a_mistake_has_its_line() {
    let mut ring = scenario("ring/repaired", &[]);
    assert!(!ring.to_toml().contains("claims"));
    ring.run = Some(ring.build().unwrap().run(7));
    ring.change("claims", "[] \"tunnel[1]\" < 2\n\n□◇ green[2]").unwrap();
    assert_eq!(ring.run.as_ref().map(|run| run.seed), Some(7));
    assert_eq!(Scenario::read_link(&ring.link().unwrap(), DESIGNS).unwrap(), ring);
    assert_eq!(check(&ring).properties[5].name, "claim-2");

    for (model, claim, message) in
        [("ring", "<> gren[2]", "Did you mean “green[2]”?"), ("crossing", "X count", "has a clock")]
    {
        let file =
            format!("version = 1\nmodel = '{model}'\nclaims = [\n  'true',\n  '{claim}',\n]");
        let opened =
            trackside_core::files::open(&[("mine.toml", file.as_bytes())], DESIGNS).unwrap();
        let mistake = opened.build().err().unwrap().to_string();
        assert!(
            mistake.starts_with("mine.toml, line 5: ") && mistake.contains(message),
            "{mistake}"
        );
    }
}

/// Returns how many formulas there were.
fn check_contest_claims(is_wanted: impl Fn(usize) -> bool) -> usize {
    let read = |path| std::fs::read_to_string(corpus(path)).unwrap();
    let (nets, claims) = (read("contest-nets/EXPECTED.tsv"), read("claims/EXPECTED.tsv"));
    let rows = |text: &'_ str| {
        text.lines()
            .skip(1)
            .map(|line| line.split('\t').map(str::to_owned).collect())
            .collect::<Vec<Vec<_>>>()
    };
    let (claims, mut count) = (rows(&claims), 0);
    for net in rows(&nets).iter().filter(|net| is_wanted(net[1].parse().unwrap())) {
        let own: Vec<_> = claims.iter().filter(|row| row[0] == net[0]).collect();
        if own.is_empty() {
            continue;
        }
        let scenario =
            open_file(&net[0], &std::fs::read(corpus("contest-nets").join(&net[0])).unwrap())
                .unwrap()
                .0;
        for (row, finding) in
            own.iter().zip(judged(scenario, &Vec::from_iter(own.iter().map(|row| &*row[3]))))
        {
            assert_eq!(
                <&str>::from(finding.verdict),
                row[2],
                "{} {}: {:?}",
                row[0],
                row[1],
                finding.reason
            );
            count += 1;
        }
    }
    count
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn contest_claims_give_their_agreed_answers() {
    assert_eq!(check_contest_claims(|states| states <= 1_000_000), 1313);
}

#[test]
#[ignore = "takes minutes and needs TRACKSIDE_CORPUS"]
fn big_contest_claims_give_their_agreed_answers() {
    assert_eq!(check_contest_claims(|states| states > 1_000_000), 192);
}
