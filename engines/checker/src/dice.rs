//! Seeded randomness that is the same natively and in wasm.

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg32;

/// The source of a scheduler's choices.
pub struct Dice(Pcg32);

impl Dice {
    /// Dice for one step of one run. No step depends on the throws before it, so a run goes on
    /// in the same way after a step back, a reload or a share link.
    pub fn new(seed: u64, step: usize) -> Self {
        let run = Pcg32::seed_from_u64(seed).next_u64();
        Self(Pcg32::seed_from_u64(run.wrapping_add(step as u64)))
    }

    /// A number from 0 up to, but not including, `count`.
    pub fn below(&mut self, count: u32) -> u32 {
        ((u64::from(self.0.next_u32()) * u64::from(count)) >> 32) as u32
    }

    /// One of the items, if there are any.
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len() as u32) as usize).copied()
    }
}
