//! A model that cannot be trusted gets "unknown" with the reason, and never "holds".
#![cfg(test)]

mod support;

use std::cell::Cell;

use support::{check_with, scenario};
use trackside_core::check::{Options, Report, Verdict, check};
use trackside_core::model::{Claim, Fairness, Model, Property, Wait};
use trackside_core::pack::{Packer, Unpacker};

/// Counts from `start` round and round below 1000, and claims never to reach 900.
#[derive(Default)]
struct Counter {
    start: u32,
    bits: u32,
    /// The bits that packing loses.
    lost: u32,
    /// A state whose step is gone once it has been asked for.
    fickle: Option<u32>,
    was_asked: Cell<bool>,
}

impl Model for Counter {
    type State = u32;
    type Step = ();

    fn start(&self) -> u32 {
        self.start
    }

    fn steps(&self, &count: &u32, each: &mut dyn FnMut((), &u32)) {
        if self.fickle != Some(count) || !self.was_asked.replace(true) {
            each((), &((count + 1) % 1000));
        }
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        let (during, until) = (Box::new(|_: &u32| true), Box::new(|_: &()| false));
        let wait = Wait { starved: String::new(), during, until };
        vec![
            Property::always("small", "", |&count| count < 900),
            Property::new("ends", "", Claim::Eventually(vec![wait], Fairness::Weak)),
        ]
    }

    fn pack(&self, count: &u32, out: &mut Packer) {
        out.put(count & !self.lost, self.bits);
    }

    fn unpack(&self, packed: &mut Unpacker) -> u32 {
        packed.take(self.bits)
    }
}

fn assert_unknown<Step: std::fmt::Debug>(report: &Report<Step>, reason: &str) {
    assert_eq!(report.properties.len(), 2);
    for finding in &report.properties {
        assert_eq!((finding.verdict, finding.trace.is_none()), (Verdict::Unknown, true));
        assert!(finding.reason.as_ref().unwrap().contains(reason), "{finding:?}");
    }
}

fn checked(counter: Counter) -> Report<()> {
    check(&counter, &Options::default(), &mut |_| ())
}

#[test]
fn the_honest_counter_is_judged() {
    let report = checked(Counter { bits: 10, ..Counter::default() });
    let lengths = report.properties.iter().map(|finding| finding.trace.as_ref().unwrap().len());
    assert_eq!(Vec::from_iter(lengths), [900, 1000]);
}

#[test]
fn a_value_that_does_not_fit_is_named() {
    assert_unknown(&checked(Counter { bits: 8, ..Counter::default() }), "256 in 8 bits");
    assert_unknown(&checked(Counter { start: 9, bits: 3, ..Counter::default() }), "9 in 3 bits");
    assert_unknown(&checked(Counter { bits: 64, ..Counter::default() }), "0 in 64 bits");
}

#[test]
fn packing_that_merges_states_is_noticed() {
    let report = checked(Counter { bits: 10, lost: 0b100000, ..Counter::default() });
    assert_unknown(&report, "change when they are stored");
    assert!(!report.complete);
}

#[test]
fn a_step_that_does_not_replay_is_not_dropped() {
    let report = checked(Counter { bits: 10, fickle: Some(401), ..Counter::default() });
    assert_unknown(&report, "does not replay");
}

#[test]
fn a_mistyped_property_is_unknown_in_every_engine() {
    let properties = vec!["no-colision".to_owned(), "no-dedlock".to_owned()];
    for preset in ["ring/repaired", "crossing/repaired", "net/single-line"] {
        let options = Options { properties: properties.clone(), ..Options::default() };
        assert_unknown(&check_with(&scenario(preset, &[]), &options), "There is no property “no-");
    }
}

#[test]
fn what_holds_only_because_every_run_crashes_says_so() {
    let vacuous = |preset, settings| {
        let findings = support::check(&scenario(preset, settings)).properties.into_iter();
        Vec::from_iter(findings.filter(|finding| finding.is_vacuous()).map(|finding| finding.name))
    };
    let crashing = vacuous("trainspotting/repaired", &["speeds=[23,23]"]);
    assert_eq!(crashing, ["no-derailment", "no-buffer-hit", "no-deadlock"]);
    // These can crash too, but need not.
    for preset in ["ring/unsignalled", "etcs/race", "trainspotting/repaired"] {
        assert_eq!(vacuous(preset, &[]), [""; 0], "{preset}");
    }
}
