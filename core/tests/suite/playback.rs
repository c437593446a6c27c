//! Stepping, branching and explaining, for every preset.

use trackside_core::checker::{Options, Verdict};
use trackside_core::playback::Trial;
use trackside_core::{Player, Scenario, catalogue};

use crate::support::{check, check_with, replay, scenario};

fn with_lost_states(scenario: &Scenario) -> Box<dyn Player> {
    let mut player = scenario.build().unwrap();
    player.learn(&check_with(scenario, &Options::default().keeping_lost_states()));
    player
}

#[test]
fn a_run_is_the_same_after_going_back() {
    for name in catalogue::preset_names() {
        let mut player = scenario(&name, &[]).build().unwrap();
        while player.length() < 150 && player.forward(7) {}
        let (run, scene) = (player.steps(), player.scene().clone());
        player.load(&run[..run.len() / 2], None).unwrap();
        while player.position() < run.len() && player.forward(7) {}
        assert_eq!((player.steps(), player.scene()), (run, &scene), "{name}");
    }
}

#[test]
fn labels_never_overlap() {
    for name in catalogue::preset_names() {
        let mut player = scenario(&name, &[]).build().unwrap();
        while player.length() < 60 && player.forward(3) {
            let labels = &player.scene().labels;
            for (index, a) in labels.iter().enumerate() {
                let clash =
                    labels[..index].iter().find(|b| a.bounds().intersect(b.bounds()).area() > 4.0);
                assert_eq!(clash, None, "{name}: {}", a.text);
            }
        }
    }
}

#[test]
fn another_step_from_the_past_starts_a_branch() {
    let mut player = scenario("ring/as-specified", &[]).build().unwrap();
    ["request 1", "green 1", "enter 1"].iter().for_each(|step| player.take(step).unwrap());
    player.seek(1);
    player.take("green 1").unwrap();
    assert_eq!(player.length(), 3);
    player.take("request 3").unwrap();
    assert_eq!(player.steps(), ["request 1", "green 1", "request 3"]);
    assert_eq!(player.take("enter 3").unwrap_err(), "Signal 3 is red");
}

#[test]
fn what_can_be_taken_is_decided_by_the_rules_and_not_by_the_list() {
    let mut crossing = scenario("crossing/repaired", &[]).build().unwrap();
    ["approach 1", "turn-red 1"].iter().for_each(|step| crossing.take(step).unwrap());
    assert!(crossing.choices().iter().all(|choice| choice.step != "wait 7"));
    assert_eq!(
        ["wait 7", "wait 31", "cross 1"].map(|s| crossing.can_take(s)),
        [true, false, false]
    );
    assert!(!scenario("trainspotting/repaired", &[]).build().unwrap().can_take("wait 1"));
}

#[test]
fn a_loop_repeats_and_says_why_it_is_fair() {
    let scenario = scenario("ring/repaired", &["fairness=weak"]);
    let report = check(&scenario);
    let finding = report.finding("trains-keep-moving").unwrap();
    let reason = finding.reason.as_ref().unwrap();
    assert!(
        reason.contains("never sends another train") && reason.contains("weakly fair"),
        "{reason}"
    );
    let mut player = replay(&scenario, finding);
    assert!(player.forward(1));
    assert_eq!(player.position(), finding.loop_from.unwrap() + 1);
}

#[test]
fn the_last_chance_is_the_step_before_the_point_of_no_return() {
    let mut player = with_lost_states(&scenario("etcs/mappa2", &[]));
    ["move T4", "move T1", "move T1", "move T1"].iter().for_each(|step| player.take(step).unwrap());
    assert_eq!(player.last_chance(), None);
    let fatal =
        player.choices().into_iter().filter(|choice| choice.fatal).map(|choice| choice.step);
    assert!(fatal.eq(["move T1"]));

    ["move T1", "move T2", "move T2"].iter().for_each(|step| player.take(step).unwrap());
    let chance = player.last_chance().unwrap();
    assert_eq!(chance.at, 4);
    assert!(chance.saving.iter().any(|told| told.step == "move T4"));
    assert!(chance.saving.iter().all(|told| told.step != "move T1"));
}

#[test]
fn a_step_that_only_puts_the_choice_off_does_not_save_the_run() {
    let saving = |preset, steps: &[&str]| {
        let mut player = with_lost_states(&scenario(preset, &[]));
        steps.iter().for_each(|step| player.take(step).unwrap());
        Vec::from_iter(player.last_chance().unwrap().saving.into_iter().map(|told| told.step))
    };
    let head_on = ["move T4", "move T1", "move T1", "move T1", "move T1"];
    assert_eq!(saving("etcs/mappa2", &head_on), ["move T4"]);
    let early_clear =
        ["request 1", "green 1", "enter 1", "arrive 2", "report-arrival 2", "clear 2"];
    assert_eq!(saving("ring/as-specified", &early_clear), ["report-departure 1"]);
}

#[test]
fn a_setting_without_effect_says_so_and_really_has_none() {
    for (preset, others, setting, value) in [
        ("ring/as-specified", "link=1", "listen", "true"),
        ("ring/unsignalled", "signals=false", "departure", "report-first"),
        ("ring/unsignalled", "signals=false", "link", "1"),
        ("etcs/mappa1", "routes=S1 MA1 MA2 MA3 MA8 S6", "map", "MAPPA2"),
        ("etcs/mappa1", "mode=etcs2", "lock", "true"),
        ("junction/islington", "priority=true", "merge", "take-turns"),
        ("crossing/as-specified", "tracks=1", "prompt_rearm", "true"),
        ("trainspotting/as-specified", "script=tick 5", "dwell", "9"),
    ] {
        let plain = scenario(preset, &[others]);
        let changed = scenario(preset, &[others, &format!("{setting}={value}")]);
        assert_eq!(check(&changed), check(&plain), "{setting}");
        let notices = changed.notices(&*changed.build().unwrap());
        let about_it = notices.iter().filter(|n| n.contains(&format!("{setting} does nothing")));
        assert_eq!(about_it.count(), 1, "{notices:?}");
    }
    assert_eq!(scenario("ring/repaired", &[]).build().unwrap().why_no_effect("listen"), None);
}

#[test]
fn hints_work_on_a_net_that_was_checked_in_narrower_fields() {
    let mut player = with_lost_states(&scenario("net/single-line", &[]));
    player.take("up_enters").unwrap();
    let hints: Vec<_> = player.choices().into_iter().filter(|choice| choice.fatal).collect();
    assert_eq!((hints.len(), hints[0].step.as_str()), (1, "down_enters"));
}

#[test]
fn odds_count_the_runs_that_run_would_play() {
    let scenario = scenario("etcs/mappa2", &[]);
    let trial = Trial { runs: 60, steps: Trial::STEPS, seed: 5 };
    let odds = scenario.build().unwrap().odds(&trial, &Options::default(), &mut |_| ());
    let deadlocks = |&seed: &u64| {
        let mut player = scenario.build().unwrap();
        while player.forward(seed) {}
        player.has_broken("no-deadlock")
    };
    let seeds: Vec<u64> = (5..65).filter(deadlocks).collect();
    let tally = odds.properties.iter().find(|tally| tally.name == "no-deadlock").unwrap();
    assert_eq!((tally.violated_runs, tally.first_seed), (seeds.len(), Some(seeds[0])));
}

#[test]
fn at_a_limit_nothing_is_said_to_hold() {
    let scenario = scenario("junction/repaired", &[]);
    let options = Options::default();
    for limited in [options.with_max_states(122_879), options.with_max_bytes(1 << 20)] {
        let report = check_with(&scenario, &limited);
        assert!(!report.complete);
        assert!(
            report.properties.iter().all(|f| f.verdict == Verdict::Unknown && f.reason.is_some())
        );
    }
    assert!(check_with(&scenario, &options.with_max_states(122_880)).complete);
}

#[test]
fn a_check_in_stages_gives_early_verdicts_and_the_same_end() {
    let scenario = scenario("ring/as-specified", &["trains=[1,1,1,0,0]"]);
    let mut early = Vec::new();
    let player = scenario.build().unwrap();
    let report = player.check_in_stages(&Options::default(), &mut |_| (), |sure| early = sure);
    assert_eq!(report, check(&scenario));
    assert_eq!(early, report.properties[..2]);
}
