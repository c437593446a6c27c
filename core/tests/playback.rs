//! Stepping, branching and explaining, for every preset.
#![cfg(test)]

mod support;

use support::{check, check_with, replay, scenario};
use trackside_core::check::{Options, Verdict};
use trackside_core::lesson::{Attempt, Goal, Lesson};
use trackside_core::playback::Trial;
use trackside_core::{Playback, Scenario, catalogue};

fn with_foresight(scenario: &Scenario) -> Box<dyn Playback> {
    let mut playback = scenario.open().unwrap();
    playback.learn(&check_with(scenario, &Options { keep_doom: true, ..Options::default() }));
    playback
}

#[test]
fn a_run_is_the_same_after_going_back() {
    for name in catalogue::preset_names() {
        let mut playback = scenario(&name, &[]).open().unwrap();
        while playback.length() < 150 && playback.forward(7) {}
        let (run, scene) = (playback.run(), playback.scene().clone());
        playback.load(&run[..run.len() / 2], None).unwrap();
        while playback.position() < run.len() && playback.forward(7) {}
        assert_eq!((playback.run(), playback.scene()), (run, &scene), "{name}");
    }
}

#[test]
fn labels_never_overlap() {
    for name in catalogue::preset_names() {
        let mut playback = scenario(&name, &[]).open().unwrap();
        while playback.length() < 60 && playback.forward(3) {
            let labels = &playback.scene().labels;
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
    let mut playback = scenario("ring/as-specified", &[]).open().unwrap();
    ["request 1", "green 1", "enter 1"].iter().for_each(|step| playback.take(step).unwrap());
    playback.seek(1);
    playback.take("green 1").unwrap();
    assert_eq!(playback.length(), 3);
    playback.take("request 3").unwrap();
    assert_eq!(playback.run(), ["request 1", "green 1", "request 3"]);
    assert_eq!(playback.take("enter 3").unwrap_err(), "Signal 3 is red");
}

#[test]
fn what_can_be_taken_is_decided_by_the_rules_and_not_by_the_list() {
    let mut crossing = scenario("crossing/repaired", &[]).open().unwrap();
    ["approach 1", "turn-red 1"].iter().for_each(|step| crossing.take(step).unwrap());
    assert!(crossing.choices().iter().all(|choice| choice.step != "wait 7"));
    assert_eq!(
        ["wait 7", "wait 31", "cross 1"].map(|s| crossing.can_take(s)),
        [true, false, false]
    );
    assert!(!scenario("trainspotting/repaired", &[]).open().unwrap().can_take("wait 1"));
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
    let mut playback = replay(&scenario, finding);
    assert!(playback.forward(1));
    assert_eq!(playback.position(), finding.loop_from.unwrap() + 1);
}

#[test]
fn the_last_chance_is_the_step_before_the_point_of_no_return() {
    let mut playback = with_foresight(&scenario("etcs/mappa2", &[]));
    ["move T4", "move T1", "move T1", "move T1"]
        .iter()
        .for_each(|step| playback.take(step).unwrap());
    assert_eq!(playback.last_chance(), None);
    let fatal =
        playback.choices().into_iter().filter(|choice| choice.fatal).map(|choice| choice.step);
    assert!(fatal.eq(["move T1"]));

    ["move T1", "move T2", "move T2"].iter().for_each(|step| playback.take(step).unwrap());
    let chance = playback.last_chance().unwrap();
    assert_eq!(chance.at, 4);
    assert!(chance.saving.iter().any(|told| told.step == "move T4"));
    assert!(chance.saving.iter().all(|told| told.step != "move T1"));
}

#[test]
fn a_step_that_only_puts_the_choice_off_does_not_save_the_run() {
    let saving = |preset, steps: &[&str]| {
        let mut playback = with_foresight(&scenario(preset, &[]));
        steps.iter().for_each(|step| playback.take(step).unwrap());
        Vec::from_iter(playback.last_chance().unwrap().saving.into_iter().map(|told| told.step))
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
        let notices = changed.notices(&*changed.open().unwrap());
        let about_it = notices.iter().filter(|n| n.contains(&format!("{setting} does nothing")));
        assert_eq!(about_it.count(), 1, "{notices:?}");
    }
    assert_eq!(scenario("ring/repaired", &[]).open().unwrap().why_no_effect("listen"), None);
}

#[test]
fn hints_work_on_a_net_that_was_checked_in_narrower_fields() {
    let mut playback = with_foresight(&scenario("net/single-line", &[]));
    playback.take("up_enters").unwrap();
    let hints: Vec<_> = playback.choices().into_iter().filter(|choice| choice.fatal).collect();
    assert_eq!((hints.len(), hints[0].step.as_str()), (1, "down_enters"));
}

#[test]
fn odds_count_the_runs_that_run_would_play() {
    let scenario = scenario("etcs/mappa2", &[]);
    let trial = Trial { runs: 60, steps: Trial::STEPS, seed: 5 };
    let odds = scenario.open().unwrap().odds(&trial, &Options::default(), &mut |_| ());
    let deadlocks = |&seed: &u64| {
        let mut playback = scenario.open().unwrap();
        while playback.forward(seed) {}
        playback.has_broken("no-deadlock")
    };
    let seeds: Vec<u64> = (5..65).filter(deadlocks).collect();
    let tally = odds.properties.iter().find(|tally| tally.name == "no-deadlock").unwrap();
    assert_eq!((tally.violated_runs, tally.first_seed), (seeds.len(), Some(seeds[0])));
}

#[test]
fn at_a_limit_nothing_is_said_to_hold() {
    let scenario = scenario("junction/repaired", &[]);
    let options = Options::default();
    for limited in [
        Options { max_states: 122_879, ..options.clone() },
        Options { max_bytes: 1 << 20, ..options.clone() },
    ] {
        let report = check_with(&scenario, &limited);
        assert!(!report.complete);
        assert!(
            report.properties.iter().all(|f| f.verdict == Verdict::Unknown && f.reason.is_some())
        );
    }
    assert!(check_with(&scenario, &Options { max_states: 122_880, ..options }).complete);
}

#[test]
fn a_check_in_stages_gives_early_verdicts_and_the_same_end() {
    let scenario = scenario("ring/as-specified", &["trains=[1,1,1,0,0]"]);
    let mut early = Vec::new();
    let playback = scenario.open().unwrap();
    let report = playback.check_in_stages(&Options::default(), &mut |_| (), |sure| early = sure);
    assert_eq!(report, check(&scenario));
    assert_eq!(early, report.properties[..2]);
}

#[test]
fn no_lesson_has_a_goal_that_is_met_from_the_start_or_names_no_property() {
    for model in ["ring", "junction", "etcs", "crossing", "trainspotting"] {
        for stage in Lesson::of(model).unwrap().stages {
            let Some(scenario) = stage.scenario().unwrap() else { continue };
            let (report, playback) = (check(&scenario), with_foresight(&scenario));
            let attempt = Attempt { playback: &*playback, report: Some(&report), shown: None };
            assert!(!stage.goal.is_met(&attempt), "{model}: {}", stage.title);
            if let Goal::Break(name) | Goal::Show(name) | Goal::Repair(name) = &stage.goal {
                assert!(report.finding(name).is_some(), "{model}: {name}");
            }
        }
    }
}
