//! A model that cannot be trusted gets "unknown" with the reason, and never "holds".

use std::cell::Cell;

use trackside_checker::*;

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
        let wait = Wait::new("", |_| true, |()| false);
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

fn checked(counter: Counter) -> Report<Move<()>> {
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
fn a_mistyped_property_is_unknown() {
    let options = Options::default().only(["smal", "end"]);
    let report = check(&Counter { bits: 10, ..Counter::default() }, &options, &mut |_| ());
    assert_unknown(&report, "Choose from small or ends.");
}

/// An engine that has seen everything, and gives the same answer to every question.
struct Claims(Evidence<()>);

impl Engine<Counter> for Claims {
    fn coverage(&self) -> Coverage {
        Coverage::new(1000, 1000, None)
    }

    fn evidence(&self, _: &Property<Counter>) -> Result<Evidence<()>, String> {
        Ok(self.0.clone())
    }
}

#[test]
fn the_judge_believes_no_engine_whose_evidence_does_not_replay() {
    let judged = |length, loop_from| {
        let mut trace = Trace::from_iter(vec![(); length]);
        trace.loop_from = loop_from;
        judge(&Counter::default(), &Claims(Evidence::found(trace)), &Options::default())
    };
    for (length, loop_from) in [(899, None), (999, Some(0)), (5, Some(5)), (5, Some(6))] {
        assert_unknown(&judged(length, loop_from), "does not replay");
    }
    assert_eq!(judged(900, None).properties[0].verdict, Verdict::Violated);
    assert_eq!(judged(1003, Some(3)).properties[1].verdict, Verdict::Violated);

    let mut hearsay = Evidence::none();
    hearsay.is_found = true;
    assert_unknown(&judge(&Counter::default(), &Claims(hearsay), &Options::default()), "replay");
}
