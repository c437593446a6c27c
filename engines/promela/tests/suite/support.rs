//! What the tests share.

use trackside_checker::{Fairness, Move, Options, Report, Verdict};
use trackside_promela::{Machine, Program, Step};

pub fn machine(source: &str, fairness: Fairness) -> Machine {
    Machine::new(
        Program::compile(source, &[]).unwrap_or_else(|it| panic!("{it}\n{source}")),
        fairness,
    )
}

pub fn check(machine: &Machine, options: &Options) -> Report<Move<Step>> {
    machine.check(options, &mut |_| ())
}

pub fn verdict(source: &str, fairness: Fairness, name: &str) -> Verdict {
    check(&machine(source, fairness), &Options::default()).finding(name).unwrap().verdict
}

/// The seeds of a random test. `PROMELA_SEEDS=100..200` names others.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let Ok(range) = std::env::var("PROMELA_SEEDS") else { return 0..count };
    let (from, to) = range.split_once("..").unwrap();
    from.parse().unwrap()..to.parse().unwrap()
}
