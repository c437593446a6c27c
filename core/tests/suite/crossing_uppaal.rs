//! The crossing as an UPPAAL model gets the verdicts of the built-in one.

use proptest::prelude::*;
use trackside_core::Scenario;
use trackside_core::checker::{Options, Verdict};
use trackside_timed::Machine;

use crate::crossing_zones::small_crossing;
use crate::support::{check, exported, scenario, seeded};

fn verdicts_of_export(scenario: &Scenario) -> Vec<Verdict> {
    let machine = Machine::read(&exported(scenario, "uppaal")).unwrap();
    let report = machine.check(&Options::default(), &mut |_| ());
    assert!(machine.notices().is_empty() && report.notices.is_empty(), "{:?}", report.notices);
    report.properties.iter().map(|finding| finding.verdict).collect()
}

fn own_verdicts(scenario: &Scenario) -> Vec<Verdict> {
    check(scenario).properties.iter().map(|finding| finding.verdict).collect()
}

#[test]
fn each_preset_keeps_its_verdicts() {
    for preset in ["as-specified", "repaired", "fast-trains"] {
        let scenario = scenario(&format!("crossing/{preset}"), &[]);
        assert_eq!(verdicts_of_export(&scenario), own_verdicts(&scenario), "{preset}");
    }
}

#[test]
fn claims_about_what_can_be_reached_become_queries() {
    let mut scenario = scenario("crossing/fast-trains", &[]);
    let claims = [
        "[] (on_road + 1 <= 3 || -count < -1)",
        "EF (Train[2].Crossing && !Gate.Closed)",
        "[] (Light.Green <-> Sensor[1].Away)",
        "[] (Light.Green -> Gate.Open)",
    ];
    scenario.change("claims", &claims.join("\n")).unwrap();
    assert_eq!(verdicts_of_export(&scenario), own_verdicts(&scenario));

    scenario.change("claims", "[] <> Gate.Open").unwrap();
    assert_eq!(verdicts_of_export(&scenario).len(), 6);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn small_crossings_keep_their_verdicts((scenario, _) in small_crossing()) {
        prop_assert_eq!(verdicts_of_export(&scenario), own_verdicts(&scenario));
    }
}
