//! The outcomes for a reader: the failures, the grid and the highest safe speed.

use std::collections::BTreeSet;

use trackside_core::words::{counted, printable, shortened};

use super::failure::{Failure, Outcome, seconds};
use super::plan::Plan;
use super::railway::TICKS_PER_MINUTE;
use super::solution::Solution;
use super::tally::{Pair, Tally};
use crate::files::shown;

pub const NO_PROOF: &str =
    "This is testing, not proof: a longer run or another schedule may still fail.";

pub fn real_time_notice(unknown: &str, plan: &Plan) -> String {
    let rounds = plan.runs().div_ceil(plan.workers()) as u64;
    let minutes = (rounds * u64::from(plan.ticks)).div_ceil(TICKS_PER_MINUTE.into());
    format!(
        "Virtual time has no stand-in for {unknown}. So the solution runs in real time, {} at \
         once, and no run can be repeated. That takes about {}; --up-to, --speeds and --minutes \
         make it less.",
        counted(plan.workers(), "run"),
        counted(minutes as usize, "minute")
    )
}

pub fn text(tally: &Tally, solution: &Solution) -> String {
    let (mut lines, mut kinds) = (Vec::new(), BTreeSet::new());
    for (speeds, outcome, pair) in tally.judged() {
        if let Some((schedule, failure)) = pair.failure.as_ref().filter(|_| kinds.insert(outcome)) {
            let others = tally.judged().filter(|it| it.1 == outcome).count() - 1;
            lines.push(heading(speeds, *schedule, failure, others));
            lines
                .extend(account(failure, solution).iter().map(|it| format!("  {}", printable(it))));
            lines.push(format!("  {}\n", how_to_watch(speeds, *schedule, pair)));
        }
    }
    if tally.plan.records_clean_runs {
        for ([first, second], _, pair) in tally.judged().filter(|it| it.1 == Outcome::Clean) {
            lines.push(format!("Speeds {first} and {second} are clean."));
            lines.extend(pair.recording.is_some().then(|| how_to_watch([first, second], 1, pair)));
        }
    } else {
        lines.extend(grid(tally));
        lines.push(verdict(tally));
    }
    lines.push(NO_PROOF.to_owned());
    if tally.plan.schedules == 1 && !tally.plan.is_real_time {
        lines.push("To look for races between the threads, add --schedules 10.".to_owned());
    }
    lines.join("\n") + "\n"
}

fn heading([first, second]: [u8; 2], schedule: u32, failure: &Failure, others: usize) -> String {
    let (word, time) = (failure.outcome.spelling().1, seconds(failure.ticks));
    let schedule = if schedule == 1 { String::new() } else { format!(" in schedule {schedule}") };
    let others = match others {
        0 => String::new(),
        _ => format!(" (and at {})", counted(others, "other pair")),
    };
    format!("{word} at speeds {first} and {second}{schedule}, after {time}{others}")
}

fn account(failure: &Failure, solution: &Solution) -> Vec<String> {
    let frame = |place: &String| {
        let (place, line) = solution.locate(place);
        format!("    {place}  {}", shortened(line, 80))
    };
    let mut lines = vec![failure.what.clone()];
    lines.extend(failure.circumstance());
    for thread in &failure.threads {
        lines.push(format!("{} {}", thread.name, thread.doing));
        lines.extend(thread.places.iter().map(frame));
    }
    if let Some(refusal) = &failure.refusal {
        lines.extend([format!("Before that, {}", refusal.text), frame(&refusal.place)]);
    }
    lines.extend(failure.printed.first().map(|_| "The solution last printed:".to_owned()));
    lines.extend(failure.printed.iter().map(|line| format!("    {line}")));
    lines
}

fn how_to_watch([first, second]: [u8; 2], schedule: u32, pair: &Pair) -> String {
    let schedules = if schedule == 1 { String::new() } else { format!(" --schedules {schedule}") };
    match &pair.recording {
        Some(path) => format!("To watch it, open {} in the page.", shown(path)),
        None => format!(
            "To record it, run again with --speeds {first},{second}{schedules} --record DIR"
        ),
    }
}

/// As in the page, T1 runs across and T2 upwards.
fn grid(tally: &Tally) -> Vec<String> {
    let top = tally.plan.pairs.iter().flatten().copied().max().unwrap_or(0);
    let sign = |speeds| tally.outcome(speeds).map_or('?', |outcome| outcome.spelling().0);
    let row =
        |cell: &dyn Fn(u8) -> String| (1..=top).map(|it| format!("{:>3}", cell(it))).collect();
    let mut lines = vec![" T2".to_owned()];
    for second in (1..=top).rev() {
        let cells: String = row(&|first| sign([first, second]).to_string());
        lines.push(format!("{second:>3} {cells}"));
    }
    lines.push(format!("    {}  T1\n", row(&|first| (first % 100).to_string())));

    let kinds: BTreeSet<Outcome> = tally.judged().map(|it| it.1).collect();
    let key = kinds.into_iter().map(|kind| {
        let (sign, word) = kind.spelling();
        format!("{sign} {word}: {}", tally.judged().filter(|it| it.1 == kind).count())
    });
    let left = tally.plan.pairs.len() - tally.judged().count();
    let key = key.chain((left > 0).then(|| format!("? not tried: {left}")));
    lines.push(key.collect::<Vec<_>>().join("   "));
    lines
}

fn verdict(tally: &Tally) -> String {
    let is_top = |speed| tally.plan.pairs.last() == Some(&[speed, speed]);
    match tally.safe_up_to() {
        _ if tally.ignores_speeds() => "No speed counts as safe, because the solution ignores the \
            speeds that it is given. If Main sets them, start the lab without it: --class Lab1."
            .to_owned(),
        0 => "No speed is safe: 1 and 1 is not clean.".to_owned(),
        safe if is_top(safe) => format!("Highest safe speed: {safe}, the highest that was tried."),
        safe => format!("Highest safe speed: {safe}. Every pair up to it is clean."),
    }
}
