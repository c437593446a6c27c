//! The audit of logs against simulated programs whose true runs are known, and against damage.

use trackside_core::checker::{Dice, Verdict};
use trackside_core::railways::etcs::{Place, Route, train_log_line};

use crate::etcs_audit::{audit, letters, log};
use crate::support::{check, open_files, scenario, seeded};

/// When a program writes a line.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Habit {
    BeforeEachRequest,
    BeforeTheFirstRequest,
    AfterEachAnswer,
}

/// Runs five trains that sleep about `pause` ms, and that sometimes do not look if they are rash.
/// Gives their logs, and the longest that two were on a segment together, in ms.
fn simulate(dice: &mut Dice, habit: Habit, pause: u32, is_rash: bool) -> (Vec<String>, u32) {
    let routes: Vec<Route> = Route::all().collect();
    let mut trains: Vec<(Route, usize, u32)> =
        (0..5).map(|_| (dice.pick(&routes).unwrap(), 0, dice.below(2 * pause))).collect();
    let (mut logs, mut entered, mut longest) = (vec![String::new(); 5], [0; 5], 0);
    let mut has_asked = [false; 5];
    for _ in 0..150 {
        let under_way = (0..5).filter(|&it| trains[it].1 <= trains[it].0.hops());
        let Some(who) = under_way.min_by_key(|&it| trains[it].2) else { break };
        let (route, hops, now) = trains[who];
        let line = |hops| {
            let next = (hops < route.hops()).then(|| route.place(hops + 1));
            train_log_line(route.place(hops), next, 86_390 + i64::from(now / 1000))
        };
        let others_on = |place: Place| {
            let is_there = |it: &usize| *it != who && trains[*it].0.place(trains[*it].1) == place;
            (0..5).filter(is_there).filter(|_| place.is_segment()).collect::<Vec<_>>()
        };
        let goes = others_on(route.place(hops + 1)).is_empty() || (is_rash && dice.below(4) == 0);
        for other in others_on(route.place(hops)) {
            longest = longest.max(1 + now - entered[who].max(entered[other]));
        }
        let is_first = !std::mem::replace(&mut has_asked[who], !goes);
        if match habit {
            Habit::BeforeEachRequest => true,
            Habit::BeforeTheFirstRequest => is_first,
            Habit::AfterEachAnswer => logs[who].is_empty(),
        } {
            logs[who] += &line(hops);
        }
        if habit == Habit::AfterEachAnswer && hops < route.hops() {
            logs[who] += &line(hops + usize::from(goes));
        }
        entered[who] = if goes { now } else { entered[who] };
        trains[who] = (route, hops + usize::from(goes), now + pause + dice.below(pause / 20 + 1));
    }
    (logs, longest)
}

#[test]
fn a_sound_program_is_never_accused_and_a_collision_of_a_second_never_holds() {
    let habits = [Habit::BeforeEachRequest, Habit::BeforeTheFirstRequest, Habit::AfterEachAnswer];
    let mut counts = std::collections::BTreeMap::new();
    for case in 0..seeded(600).cases as usize {
        let mut dice = Dice::new(1825, case);
        let (habit, pause) = (habits[case % 3], dice.pick(&[10, 1000, 2000, 2000, 3000]).unwrap());
        let (logs, longest) = simulate(&mut dice, habit, pause, case % 2 == 0);
        let names = ["T1.log", "T2.log", "T3.log", "T4.log", "T5.log"];
        let report = audit(&names.into_iter().zip(&logs).collect::<Vec<_>>());
        let (verdict, verdicts) = (report.properties[0].verdict, letters(&report));
        let case = format!(
            "{case}, {habit:?}, {pause}, {longest}: {:?}\n{}",
            report.properties[0].reason,
            logs.join("\n")
        );
        assert_eq!(&verdicts[1..2], "h", "{case}");
        assert!(longest > 0 || verdict != Verdict::Violated, "{case}");
        assert!(longest < 1200 || verdict != Verdict::Holds, "{case}");
        *counts.entry((longest.min(1200).div_ceil(1199), verdicts)).or_insert(0) += 1;
    }
    println!("By no collision, a short one or a long one: {counts:?}");
}

#[test]
fn no_damage_to_one_byte_hides_a_collision() {
    // They share only MA12.
    let one = log("S3@0 MA9@2 MA10@4 MA11@6 MA12@8 S8@10");
    let other = log("S4@0 MA14@2 MA15@4 MA16@6 MA12@8 S8@10");
    for (at, new) in (0..other.len()).flat_map(|at| ["", "?", "\n", "7"].map(|new| (at, new))) {
        let damaged = [&other[..at], new, &other[at + 1..]].concat();
        let verdicts = letters(&audit(&[("T2.log", &one), ("T3.log", &damaged)]));
        assert!(verdicts.starts_with(['v', 'u']), "{verdicts}\n{damaged}");
    }
}

#[test]
fn damaged_logs_are_refused_or_judged_and_play_to_their_end() {
    let pieces = [
        "\n",
        "\0",
        "[",
        "]",
        "MA",
        "MA255",
        "S0",
        "T0",
        "T17",
        "--",
        ":",
        "99",
        " PM",
        "NO",
        "è",
        "\n#file \"T1.log\"\n",
        "4294967295",
    ];
    for case in 0..seeded(400).cases as usize {
        let mut dice = Dice::new(1825, case);
        let mut player = scenario("etcs/mappa2", &[]).build().unwrap();
        while player.forward(case as u64 % 16) {}
        let logs = player.logs(43_190);
        let mut files: Vec<(&str, Vec<u8>)> =
            logs.iter().map(|it| (&*it.0, it.1.clone().into())).collect();
        for _ in 0..=dice.below(8) {
            let other = files[dice.below(6) as usize].1.clone();
            let bytes = &mut files[dice.below(6) as usize].1;
            let start = dice.below(bytes.len() as u32 + 1) as usize;
            let length = dice.pick(&[0, 1, 1, 5, 70, 9999]).unwrap();
            let new = match dice.below(5) {
                0 => Vec::new(),
                1 => vec![dice.below(256) as u8],
                2 => vec![b'0' + dice.below(10) as u8],
                3 => dice.pick(&pieces).unwrap().into(),
                _ => other[dice.below(other.len() as u32 + 1) as usize..].to_vec(),
            };
            bytes.splice(start..bytes.len().min(start + length), new);
        }
        let Ok((logs, _)) = open_files(&files) else { continue };
        let Ok(mut player) = logs.build() else { continue };
        for finding in check(&logs).properties.iter().filter(|it| it.verdict != Verdict::Holds) {
            let reason = finding.reason.as_deref().unwrap_or_default();
            assert!(
                reason.contains(".log, line ") || reason.contains("no entry"),
                "{case}: {finding:?}"
            );
        }
        while player.forward(0) {
            if case % 20 == 0 {
                drop((player.frame(0.5), player.lit_lines("logs"), player.facts()));
            }
        }
        drop((player.scene(), player.view_panel("Findings")));
    }
}
