//! What the tests share.

use proptest::test_runner::{Config, RngSeed};

/// Property tests that try the same cases every time. `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1825), failure_persistence: None, ..Config::default() }
}
