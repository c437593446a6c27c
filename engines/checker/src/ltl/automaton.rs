//! What the search for a cycle asks of an automaton.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

/// A generalised Büchi automaton with its acceptance on the transitions. It starts in state 0, and
/// accepts a run that puts no promise off for ever.
pub(crate) trait Automaton {
    /// What it can do in a state, when just these atoms are true. The error says why it gives up.
    fn transitions(&mut self, state: u32, atoms: &FixedBitSet) -> Result<Vec<Transition>, String>;

    /// Whether a run that stops repeats its last state for ever. If not, it is never accepted.
    fn stutters(&self) -> bool {
        true
    }

    /// Its Streett pairs when just these atoms are true.
    fn pairs(&self, _atoms: &FixedBitSet) -> Pairs {
        Pairs::default()
    }
}

/// An accepted run that asks for a pair again and again also grants it again and again.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pairs {
    pub asked: Vec<u32>,
    pub granted: Vec<u32>,
}

/// The state in which an automaton has accepted, whatever follows.
pub(crate) const END: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Transition {
    pub to: u32,
    /// The promises that it puts off, in order.
    pub postponed: Vec<u32>,
}

/// Sets of numbers, each with a number of its own.
#[derive(Default)]
pub(crate) struct Sets {
    sets: Vec<Vec<u32>>,
    numbers: FxHashMap<Vec<u32>, u32>,
}

impl Sets {
    pub fn number(&mut self, set: Vec<u32>) -> u32 {
        *self.numbers.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() as u32 - 1
        })
    }

    pub fn get(&self, number: u32) -> &[u32] {
        &self.sets[number as usize]
    }
}
