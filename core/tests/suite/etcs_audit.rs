//! The verdicts on students' logs of ETCS.

use std::fs;

use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Options, Report, Verdict};
use trackside_core::{Scenario, Told};

use crate::support::{check, corpus, open_files, replay, scenario};

pub const T1: &str = "S1@0 MA1@2 MA2@4 MA3@6 MA8@8 S6@10";
/// It waits a round for T1, and gets MA3 in the second in which T1 leaves it.
pub const T2: &str = "S2@0 MA5@2 MA6@2 MA7@4 MA7@6 MA3@8 MA8@10 S6@12";
/// It gets MA3 together with T1.
pub const RASH_T2: &str = "S2@0 MA5@2 MA6@2 MA7@4 MA3@6 MA8@8 S6@10";

pub fn time(seconds: i64) -> String {
    format!("04 March 2021 09:{:02}:{:02}", seconds / 60, seconds % 60)
}

/// A log from words such as `MA3@6`: on MA3 at second 6, and asking for the next other place. A
/// word with no second is only asked for.
pub fn log_with(words: &str, line: impl Fn(&str, &str, i64) -> String) -> String {
    let words: Vec<_> = words.split(' ').map(|it| it.split_once('@').unwrap_or((it, ""))).collect();
    let lines = words.iter().enumerate().filter_map(|(index, (here, second))| {
        let next = words[index..].iter().find(|it| it.0 != *here).map_or("--", |it| it.0);
        Some(line(here, next, second.parse().ok()?) + "\n")
    });
    lines.collect()
}

pub fn log(words: &str) -> String {
    log_with(words, |here, next, at| format!("[Attuale: {here}], [Next: {next}], {}", time(at)))
}

/// An RBC.log from requests such as `T1 MA2 MA3 SI 4`.
fn rbc(requests: &str) -> String {
    let line = |request: &str| {
        let [train, here, next, answer, at] = request.split(' ').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let time = time(at.parse().unwrap());
        format!(
            "[Treno: {train}], [Attuale: {here}], [Richiesto: {next}], [Autorizzato: {answer}], {time}\n"
        )
    };
    requests.split(", ").map(line).collect()
}

/// The verdicts as their first letters, such as "hvu".
pub fn letters(report: &Report<Told>) -> String {
    report.properties.iter().map(|it| &<&str>::from(it.verdict)[..1]).collect()
}

pub fn audit(files: &[(&str, impl AsRef<[u8]>)]) -> Report<Told> {
    check(&open_files(files).unwrap().0)
}

fn of_two(one: &str, other: &str) -> Report<Told> {
    audit(&[("T1.log", log(one)), ("T2.log", log(other))])
}

pub fn reason<'r>(report: &'r Report<Told>, property: &str) -> &'r str {
    report.finding(property).unwrap().reason.as_deref().unwrap()
}

#[test]
fn a_hand_over_within_one_second_is_no_collision() {
    assert_eq!(letters(&of_two(T1, T2)), "hhh");
    let all_at_once =
        of_two("S1@0 MA1@0 MA2@0 MA3@0 MA8@0 S6@0", "S6@0 MA8@0 MA3@0 MA2@0 MA1@0 S1@0");
    assert_eq!(letters(&all_at_once), "hhh");
}

#[test]
fn a_collision_cites_both_lines_and_plays_on_the_track() {
    let (logs, _) = open_files(&[("T1.log", log(T1)), ("T2.log", log(RASH_T2))]).unwrap();
    let report = check(&logs);
    assert_eq!(letters(&report), "vhh");
    assert!(report.properties.iter().all(|finding| !finding.vacuous));
    let expected = "T1.log, line 4: T1 is on MA3 together with T2 (T2.log, line 5).";
    assert_eq!(reason(&report, "no-collision"), expected);

    let player = replay(&logs, &report.properties[0]);
    assert_eq!(player.scene().summary, "T1 is at MA3. T2 is at MA3.");
    assert_eq!(player.scene().trouble.as_ref().unwrap().marks.len(), 2);
    let [(row, _)] = player.lit_lines("logs")[..] else { panic!() };
    assert!(logs.get("logs").lines().nth(row - 1).unwrap().starts_with("[Attuale: MA7]"));
}

#[test]
fn trains_cannot_change_places() {
    let report = of_two(T1, "S6@4 MA8@6 MA3@8 MA2@10 MA1@12 S1@14");
    assert!(reason(&report, "no-collision").contains("T1 gets past T2"));
    assert_eq!(letters(&report), "vhh");
}

#[test]
fn a_train_may_wait_without_a_word_or_log_after_it_moves() {
    assert_eq!(letters(&of_two(T1, "S2@0 MA5@0 MA6@2 MA7@4 MA3@10 MA8@12 S6@14")), "hhh");
    let after =
        of_two("S1@0 MA1@0 MA2@2 MA3@4 MA8@6 S6@8", "S2@0 MA5@0 MA6@2 MA7@4 MA3@6 MA8@8 S6@10");
    assert_eq!(letters(&after), "hhh");
}

#[test]
fn what_the_logs_leave_open_is_unknown() {
    for (one, other, why) in [
        ("S1@0 MA1@2 MA2@4 MA3", "S5@2 MA4@4 MA3", "both go for MA3"),
        ("S1@0 MA1@2 MA2@4 MA3@6 MA8", "S2@4 MA5@6 MA6@8 MA7@10 MA3@12 MA4", "last seen on MA3"),
        (
            "S1@0 MA1@2 MA2@4 MA3@6 MA8@14 S6@16",
            "S5@4 MA4@6 MA3@8 MA2@10 MA1@12 S1@14",
            "may have been",
        ),
        (T1, "S2@0 MA5@2 MA6@1 MA7@4 MA3@6 MA8@8 S6@10", "out of order"),
    ] {
        let report = of_two(one, other);
        assert_eq!(report.properties[0].verdict, Verdict::Unknown, "{why}");
        assert!(reason(&report, "no-collision").contains(why), "{report:?}");
    }
}

#[test]
fn a_deadlock_is_no_collision() {
    let report = of_two("S1@0 MA1@2 MA2@4 MA3@6 MA3@8 MA3@10 MA8", "S6@4 MA8@6 MA8@8 MA8@10 MA3");
    assert_eq!(letters(&report), "hhv");
    let expected = "T1.log, line 6: T1 never arrives: it asks 3 times in 4 s for MA8 from MA3";
    assert!(reason(&report, "all-arrive").starts_with(expected));
}

#[test]
fn each_way_to_leave_the_track_is_named() {
    let skips = log(T1).replace("[Attuale: MA2], [Next: MA3], 04 March 2021 09:00:04\n", "");
    for (text, expected) in [
        (log("S1@0 MA1@2 MA3@4 MA8@6 S6"), "line 2: T1 goes from MA1 to MA3, but they do not meet"),
        (log("S2@0 MA5@2 MA6@4 MA7@6 MA3@8 MA4@10 S5"), "a train from MA7 would have to reverse"),
        (log("S1@0 MA1@2 MA17"), "asks to go from MA1 to MA17, but MA17 is not on the track"),
        (skips, "line 2: T1 asks for MA2 from MA1, and is next seen on MA3"),
    ] {
        let report = audit(&[("T1.log", text)]);
        assert_eq!(report.properties[1].verdict, Verdict::Violated);
        assert!(reason(&report, "follows-track").contains(expected), "{report:?}");
    }
}

#[test]
fn grants_are_judged_in_the_order_of_their_lines() {
    let with = |at_4: &str| {
        let before = "T1 S5 MA4 SI 0, T1 MA4 MA3 SI 2, T2 S5 MA4 SI 2";
        let after =
            "T1 MA2 MA1 SI 6, T2 MA3 MA2 SI 6, T1 MA1 S1 SI 8, T2 MA2 MA1 SI 8, T2 MA1 S1 SI 10";
        let (one, other) = ("S5@0 MA4@2 MA3@4 MA2@6 MA1@8 S1", "S5@2 MA4@4 MA3@6 MA2@8 MA1@10 S1");
        let rbc = rbc(&format!("{before}, {at_4}, {after}"));
        audit(&[("T1.log", log(one)), ("T2.log", log(other)), ("RBC.log", rbc)])
    };
    assert_eq!(letters(&with("T1 MA3 MA2 SI 4, T2 MA4 MA3 SI 4")), "hhhh");
    assert_eq!(letters(&with("T1 MA3 MA2 SI 4")), "hhhu");
    for (at_4, verdicts, expected) in [
        (
            "T2 MA4 MA3 SI 4, T1 MA3 MA2 SI 4",
            "uhhv",
            "RBC.log, line 4: T2 is granted MA3, which T1",
        ),
        (
            "T1 MA3 MA2 SI 4, T2 MA4 MA3 NO 4",
            "hhhv",
            "T2.log, line 3: T2 enters MA3, which the RBC",
        ),
    ] {
        assert_eq!(letters(&with(at_4)), verdicts);
        assert!(reason(&with(at_4), "grants-are-safe").starts_with(expected));
    }
}

#[test]
fn a_grant_does_not_excuse_what_the_trains_log() {
    let with = |one, other, requests| {
        letters(&audit(&[("T1.log", log(one)), ("T2.log", log(other)), ("RBC.log", rbc(requests))]))
    };
    let lingers = "T1 S5 MA4 SI 0, T1 MA4 MA3 SI 2, T2 S5 MA4 SI 2";
    assert_eq!(with("S5@0 MA4@2 MA4@4 MA4@6 MA3@8 MA2", "S5@2 MA4@4 MA3", lingers), "vhvh");
    let jumps = "T1 S5 MA4 SI 0, T2 S1 MA1 NO 0, T2 S1 MA1 SI 6";
    assert_eq!(with("S5@0 MA4", "S1@0 MA1@2 MA2", jumps), "hhvv");
}

#[test]
fn the_rbcs_log_stands_in_for_a_missing_one() {
    let requests = "T1 S1 MA1 SI 0, T1 MA1 MA2 SI 2, T1 MA2 MA3 SI 4, T2 S5 MA4 SI 2, T2 MA4 MA3 SI 4, \
        T1 MA3 MA8 SI 6, T2 MA3 MA2 SI 6, T1 MA8 S6 SI 8";
    assert_eq!(letters(&audit(&[("T1.log", log(T1)), ("RBC.log", rbc(requests))])), "vhvv");
    assert_eq!(letters(&audit(&[("RBC.log", rbc(requests))])), "vhvv");
}

#[test]
fn every_run_in_appended_logs_is_judged() {
    let later = |words, by| {
        log_with(words, |a, b, at| format!("[Attuale: {a}], [Next: {b}], {}", time(at + by)))
    };
    for by in [13, 600] {
        let files = |first, second| {
            [("T1.log", log(T1) + &later(T1, by)), ("T2.log", log(first) + &later(second, by))]
        };
        assert_eq!(letters(&audit(&files(T2, T2))), "hhh");
        assert_eq!(letters(&audit(&files(RASH_T2, T2))), "vhh");
        assert!(reason(&audit(&files(T2, RASH_T2)), "no-collision").starts_with("T1.log, line 10"));
    }
    // The same time on another day.
    let stale = log(RASH_T2).replace("04 March", "03 March");
    assert_eq!(letters(&audit(&[("T1.log", log(T1)), ("T5.log", stale.clone())])), "hhh");
    assert_eq!(letters(&audit(&[("T1.log", log(T1)), ("T2.log", stale)])), "uhh");
}

#[test]
fn a_claim_is_judged_on_the_run_unless_something_is_in_doubt() {
    for (more, verdict) in [("", Verdict::Holds), ("[Attuale: MA", Verdict::Unknown)] {
        let (mut logs, _) = open_files(&[("T1.log", log(T1)), ("T2.log", log(T2) + more)]).unwrap();
        logs.change("claims", "always (MA3 <= 1 && (T2.MA3 -> !T1.MA2))\neventually T2.arrived")
            .unwrap();
        assert!(check(&logs).properties[3..].iter().all(|claim| claim.verdict == verdict));
    }
}

fn own_logs(player: &dyn trackside_core::Player) -> Report<Told> {
    let logs = player.logs(1_524_873_590);
    audit(&logs.iter().map(|(name, text)| (name.as_str(), text)).collect::<Vec<_>>())
}

#[test]
fn our_own_logs_say_what_happened() {
    for settings in [&[][..], &["mode=etcs1"], &["mode=etcs1", "lock=true"], &["avoidance=true"]] {
        for (map, seed) in ["etcs/mappa1", "etcs/mappa2"]
            .into_iter()
            .flat_map(|it| (0..25).map(move |seed| (it, seed)))
        {
            let mut player = scenario(map, settings).build().unwrap();
            while player.forward(seed) {}
            let verdicts = letters(&own_logs(&*player));
            match player.scene().trouble.as_ref().map(|it| it.headline.as_str()) {
                None => assert!(verdicts.chars().all(|it| it == 'h'), "{map} {seed}"),
                Some("Collision") => assert_eq!(verdicts, "vhv", "{map} {seed}"),
                _ => assert!(!verdicts.starts_with('v') && &verdicts[1..3] == "hv"),
            }
        }
    }
    let race = scenario("etcs/race", &[]);
    let report = race.build().unwrap().check(&Options::default(), &mut |_| ());
    assert_eq!(letters(&own_logs(&*replay(&race, &report.properties[0]))), "vhv");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn students_logs_give_their_known_findings() {
    let expected = fs::read_to_string(corpus("etcs-logs/EXPECTED.tsv")).unwrap();
    for row in expected.lines().skip(1) {
        let [set, trains, moves, _] = row.split('\t').collect::<Vec<_>>()[..] else { panic!() };
        let paths: Vec<_> = fs::read_dir(corpus("etcs-logs").join(set))
            .unwrap()
            .map(|it| it.unwrap().path())
            .collect();
        let files: Vec<_> =
            paths.iter().map(|it| (it.to_str().unwrap(), fs::read(it).unwrap())).collect();
        let (logs, notices) = open_files(&files).unwrap();
        assert_eq!(Scenario::read_link(&logs.link().unwrap(), DESIGNS).unwrap(), logs);

        let (report, summary) = (check(&logs), logs.build().unwrap().notices().remove(0));
        assert!(summary.contains(&format!("show {trains} train")), "{summary}");
        assert!(summary.contains(&format!("and {moves} moves")), "{summary}");
        let (verdicts, words): (_, &[&str]) = match set {
            "with-rbc" => ("hhhh", &["refused 4 of 30 requests, each for a busy segment"]),
            "stray-bytes" => ("hhh", &[]),
            "off-the-track" => {
                ("hvh", &["S0 is not on", "from MA4 to MA5", "from MA5 to S1", "T0.log"])
            }
            "never-arrives" => ("uhv", &["84 times in 166 s for MA3 from MA7", "has no log here"]),
            _ => panic!("{set} is new"),
        };
        assert_eq!(letters(&report), verdicts, "{set}");
        let said = format!("{summary} {notices:?} {report:?}");
        assert!(words.iter().all(|words| said.contains(words)), "{said}");
    }
}
