//! The runs that show a fault: the checker's traces, reordered or extended.

use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Finding, Options, Verdict};
use trackside_core::{Player, Scenario, Told, files};

use crate::support::{check, check_with, scenario};

fn names(finding: &Finding<Told>) -> Vec<String> {
    finding.trace.iter().flatten().map(|told| told.step.clone()).collect()
}

fn show(player: &mut dyn Player, finding: &Finding<Told>) -> Vec<String> {
    let staged = player.staged(&finding.name, &names(finding), finding.loop_from);
    player.load(&staged, finding.loop_from).unwrap();
    player.seek(staged.len());
    staged
}

fn staged(design: &Scenario, property: &str) -> Vec<String> {
    show(&mut *design.build().unwrap(), check(design).finding(property).unwrap())
}

#[test]
fn a_staged_run_replays_and_still_breaks_its_property() {
    let presets = DESIGNS.iter().flat_map(|design| design.preset_names());
    let presets = presets.filter(|name| !name.ends_with("/repaired"));
    let others = [
        scenario("ring/as-specified", &["link=1", "trains=2 0"]),
        scenario("etcs/mappa2", &["mode=etcs1"]),
        scenario("etcs/mappa1", &["routes=S1 MA1 MA2 MA3 MA4 S5\nS5 MA4 MA3 MA2 MA1 S1"]),
    ];
    for design in presets.map(|name| scenario(&name, &[])).chain(others) {
        let report = check_with(&design, &Options::default().keeping_lost_states());
        let mut player = design.build().unwrap();
        player.learn(&report);
        let violated = report.properties.iter().filter(|it| it.verdict == Verdict::Violated);
        for finding in violated.filter(|it| it.trace.is_some()) {
            player.load(&names(finding), finding.loop_from).unwrap();
            player.seek(player.length());
            let was_broken = player.has_broken(&finding.name);
            let staged = show(&mut *player, finding);
            assert_eq!(player.has_broken(&finding.name), was_broken, "{}", finding.name);
            assert!(was_broken || staged == names(finding) || finding.name == "trains-keep-moving");
            assert!(finding.loop_from.is_none() || staged == names(finding));
        }
    }
}

#[test]
fn the_lost_clear_goes_on_until_the_empty_tunnel_is_flagged() {
    let run = staged(&scenario("ring/as-specified", &[]), "stations-can-send");
    assert_eq!(run[5..], ["clear 2", "report-departure 1"]);
    let run = staged(&scenario("ring/as-specified", &["trains=2 0"]), "stations-can-send");
    assert_eq!(run[6..], ["report-departure 1", "red 1", "request 1", "refuse 1"]);
}

#[test]
fn the_etcs_deadlock_starts_all_trains_together_and_ends_with_refusals() {
    let run = staged(&scenario("etcs/mappa2", &[]), "no-deadlock");
    assert_eq!(run[..5], ["move T1", "move T2", "move T3", "move T4", "move T5"]);
    assert_eq!(run[16..], ["wait T5", "wait T1", "wait T4"]);
}

#[test]
fn trains_that_are_bound_to_meet_go_on_until_they_do() {
    let design = scenario("etcs/mappa1", &["routes=S1 MA1 MA2 MA3 MA4 S5\nS5 MA4 MA3 MA2 MA1 S1"]);
    let mut player = design.build().unwrap();
    let run = show(&mut *player, check(&design).finding("all-can-arrive").unwrap());
    assert_eq!(run[4..], ["wait T1", "wait T2"]);
    assert_eq!(player.scene().trouble.as_ref().unwrap().headline, "Deadlock");
}

#[test]
fn a_trace_that_does_not_replay_is_left_alone() {
    let player = scenario("etcs/mappa2", &[]).build().unwrap();
    assert_eq!(player.staged("no-deadlock", &["fly T1".to_owned()], None), ["fly T1"]);
}

#[test]
fn the_report_tells_the_staged_run() {
    let design = scenario("etcs/mappa2", &[]);
    let report = files::report(&design, &check(&design), &[]).unwrap();
    assert!(report.contains("<li>The RBC refuses T4: MA3 is held by T1</li>\n</ol>"));
}
