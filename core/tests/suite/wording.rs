//! What a newcomer reads first: headlines, the glossary and the opening preset.

use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Verdict;

use crate::support::{check, scenario};

#[test]
fn every_property_says_briefly_what_is_the_case() {
    for preset in DESIGNS.iter().flat_map(|design| design.preset_names()) {
        let player = scenario(&preset, &[]).build().unwrap();
        for ((name, _), [holds, fails]) in player.properties().into_iter().zip(player.headlines()) {
            assert!(holds != fails && !fails.starts_with("Not true"), "{name}: {fails}");
            // A user's own query is read back whole.
            let is_query = name.starts_with("query-");
            assert!(
                is_query || holds.chars().count().max(fails.chars().count()) <= 36,
                "{name}: {holds}"
            );
        }
    }
}

#[test]
fn every_design_explains_its_terms_and_opens_on_a_fault() {
    for design in DESIGNS {
        assert!((2..=4).contains(&design.glossary.len()), "{design:?}");
        assert!(design.glossary.iter().all(|(_, meaning)| meaning.chars().count() <= 64));
        let is_setting = |name: &&str| design.settings.iter().any(|it| it.name == *name);
        assert!(design.expert_settings.iter().all(is_setting), "{design:?}");
        let first = scenario(&design.preset_names().next().unwrap(), &[]);
        assert_eq!(check(&first).verdict(), Verdict::Violated, "{design:?}");
    }
}
