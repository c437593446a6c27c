//! Each stage of a lesson takes its right answers, and no other design that meets its goal.

use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Options;
use trackside_core::design::Design;
use trackside_core::lessons::{Attempt, Goal, Lesson, Mark, Stage};
use trackside_core::railways::junction::Junction;

use crate::support::{check_with, replay, scenario};

const MODELS: [&str; 5] = ["ring", "junction", "etcs", "crossing", "trainspotting"];

/// A stage, with the design that its lesson is about.
type Task = (Stage, &'static Design);

fn stages(model: &str) -> Vec<Task> {
    let design = Design::named(DESIGNS, model).unwrap();
    let lesson = Lesson::about(design).unwrap().unwrap();
    lesson.stages.into_iter().map(|stage| (stage, design)).collect()
}

fn stage(model: &str, number: usize) -> Task {
    stages(model).remove(number - 1)
}

/// The stage's start with settings changed, each as `KEY=TEXT` and with `; ` between them.
fn changed((stage, model): &Task, settings: &str) -> Scenario {
    let mut design = stage.start(model).unwrap().unwrap();
    for (key, text) in settings.split("; ").filter_map(|setting| setting.split_once('=')) {
        design.change(key, text).unwrap();
    }
    design
}

/// Checks a design, and plays to its fault if the stage asks for one.
fn mark((stage, model): &Task, design: &Scenario) -> Mark {
    let options = Options::default().keeping_lost_states();
    let report = design.build().unwrap().check(&options, &mut |_| ());
    let mut player = match &stage.goal {
        Goal::Break(name) | Goal::Show(name) => replay(design, report.finding(name).unwrap()),
        _ => design.build().unwrap(),
    };
    player.learn(&report);
    let shown = if let Goal::Show(name) = &stage.goal { Some(name.as_str()) } else { None };
    stage.judge(model, &Attempt::new(design, &*player, Some(&report), shown))
}

#[test]
fn every_stage_has_a_start_that_does_not_finish_it() {
    for model in MODELS {
        let stages = stages(model);
        assert_eq!(stages.len(), 5);
        for task @ (stage, about) in &stages {
            let design = changed(task, "");
            let report = check_with(&design, &Options::default().keeping_lost_states());
            let mut player = design.build().unwrap();
            player.learn(&report);
            let attempt = Attempt::new(&design, &*player, Some(&report), None);
            assert_eq!(stage.judge(about, &attempt), Mark::Open, "{model}: {}", stage.title);
            if let Goal::Break(name) | Goal::Show(name) | Goal::Repair(name) = &stage.goal {
                assert!(report.finding(name).is_some(), "{model}: {name}");
            }
        }
    }
}

#[test]
fn right_answers_are_taken() {
    let faults = MODELS.into_iter().flat_map(|model| [(model, 2, ""), (model, 3, "")]);
    for (model, number, settings) in faults.filter(|it| *it != ("trainspotting", 2, "")).chain([
        ("ring", 4, "departure=report-first"),
        ("ring", 4, "flag=on-green"),
        ("ring", 5, "listen=true"),
        ("ring", 5, "link=1"),
        ("junction", 4, "guards=all"),
        ("junction", 5, "merge=take-turns"),
        ("etcs", 4, "avoidance=true"),
        ("etcs", 5, "lock=true"),
        ("crossing", 4, "approach=11 30"),
        ("crossing", 4, "approach=11 33"),
        ("crossing", 5, "green_loop=false; prompt_rearm=true"),
        ("trainspotting", 2, "speeds=23 9"),
        ("trainspotting", 4, "speeds=22 22"),
        ("trainspotting", 5, "release=clear"),
    ]) {
        let stage = stage(model, number);
        assert_eq!(mark(&stage, &changed(&stage, settings)), Mark::Done, "{model} {number}");
    }
}

#[test]
fn suggested_rules_are_an_answer() {
    let stage = stage("junction", 4);
    let junction = Junction::of(changed(&stage, "").values()).unwrap();
    let rules = junction.suggestion(&Options::default(), &mut |_| ()).unwrap().rules.join("\n");
    assert_eq!(mark(&stage, &changed(&stage, &format!("rules={rules}"))), Mark::Done);
}

#[test]
fn wrong_answers_that_meet_the_goal_are_told_why() {
    for (model, number, settings, why) in [
        ("trainspotting", 4, "speeds=1 1", "1 is not the highest"),
        ("trainspotting", 4, "speeds=21 21", "21 is not the highest"),
        ("trainspotting", 4, "speeds=22 5", "the same number"),
        ("trainspotting", 4, "script=tick 1", "Put Script back."),
        ("trainspotting", 2, "speeds=22 1; release=early", "Put Release back to clear."),
        ("trainspotting", 5, "speeds=5 5; release=clear", "Put Speeds back to 22 1."),
        ("crossing", 4, "approach=100 100", "100 is not the least"),
        ("crossing", 4, "approach=12 30", "12 is not the least"),
        ("crossing", 4, "gate=1", "back to 5."),
        ("crossing", 2, "gate=9", "back to 5."),
        ("crossing", 5, "green_loop=false; tracks=1", "back to 3."),
        ("ring", 2, "signals=false", "Put Signals back on."),
        ("ring", 3, "signals=false", "Put Signals back on."),
        ("ring", 4, "signals=false; trains=1 0 0 0", "back to 1 0 1 0"),
        ("ring", 4, "departure=report-first; listen=true", "back off."),
        ("ring", 5, "trains=1 0 1 0", "back to 1 1 1 1."),
        ("junction", 4, "layout=section a row 1 from 0 to 9\nkind k\nenter a\nleave a", "Layout"),
        ("junction", 4, "rules=refuse entering 8 while 8 empty", "refuses moves that do no harm"),
        ("junction", 5, "fairness=strong", "Put Fairness back to weak."),
        ("etcs", 2, "mode=etcs1", "Put Mode back to etcs2."),
        ("etcs", 4, "map=MAPPA1", "Put Map back to MAPPA2."),
        ("etcs", 4, "routes=S1 MA1 MA2 MA3 MA4 S5", "Put Routes back."),
        ("etcs", 5, "mode=etcs2", "Put Mode back to etcs1."),
    ] {
        let stage = stage(model, number);
        let mark = mark(&stage, &changed(&stage, settings));
        assert!(matches!(&mark, Mark::Wrong(said) if said.contains(why)), "{settings}: {mark:?}");
    }
}

#[test]
fn no_speed_past_the_first_that_fails_is_the_highest() {
    let stage = stage("trainspotting", 4);
    let is_taken = |speed: &u8| {
        mark(&stage, &changed(&stage, &format!("speeds={speed} {speed}"))) == Mark::Done
    };
    assert_eq!((15..=60).filter(is_taken).collect::<Vec<_>>(), [22]);
}

#[test]
fn another_model_is_no_answer() {
    let mark = mark(&stage("ring", 5), &scenario("etcs/repaired", &[]));
    assert_eq!(mark, Mark::Wrong("This lesson is about Ring.".to_owned()));
}
