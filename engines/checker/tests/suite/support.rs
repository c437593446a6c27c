//! What the tests share.

use proptest::test_runner::{Config, RngSeed};
use trackside_checker::*;

/// Property tests that try the same cases every time. `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1825), failure_persistence: None, ..Config::default() }
}

/// A model that is given by its edges: from, step and to. Its facts are the number `at` of the
/// state, and the truths `p`, `q` and `r`, each a set of states as bits.
#[derive(Clone, Debug)]
pub struct Kripke {
    pub edges: Vec<(u8, u8, u8)>,
    pub truths: [u8; 3],
}

impl Model for Kripke {
    type State = u8;
    type Step = u8;

    fn start(&self) -> u8 {
        0
    }

    fn steps(&self, state: &u8, each: &mut dyn FnMut(u8, &u8)) {
        self.edges.iter().filter(|edge| edge.0 == *state).for_each(|edge| each(edge.1, &edge.2));
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        Vec::new()
    }

    fn facts(&self) -> Vec<Fact<'_, u8>> {
        let truth =
            |(name, set): (&str, u8)| Fact::truth(name, move |state: &u8| set >> state & 1 == 1);
        let truths = ["p", "q", "r"].into_iter().zip(self.truths).map(truth);
        truths.chain([Fact::new("at", |&state: &u8| state.into())]).collect()
    }

    fn pack(&self, state: &u8, out: &mut Packer) {
        out.put(*state, 8);
    }

    fn unpack(&self, packed: &mut Unpacker) -> u8 {
        packed.take(8) as u8
    }
}

pub fn judged<M: Model>(model: &M, claim: &str, fairness: Fairness) -> Finding<Move<M::Step>> {
    check(model, &Options::default().claiming([claim], fairness).only(["claim-1"]), &mut |_| ())
        .properties
        .remove(0)
}
