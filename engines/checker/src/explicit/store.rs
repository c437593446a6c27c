//! The set of states seen: packed words in one array, and a hash table of indices into it.

use std::hint::black_box;
use std::ops::Range;

/// States of `width` words each, numbered in the order in which they were first added.
pub(super) struct Store {
    width: usize,
    words: Vec<u64>,
    /// Open addressing, with a power of two of slots. The top bits of a hash give its home. A slot
    /// is 0, or the rest of the hash above the state's number plus one. The hash only saves
    /// comparisons: identity is always the whole state.
    slots: Vec<u32>,
    /// For each state of a batch, the slot to look at and the bits to look for.
    probes: Vec<(u32, u32)>,
}

impl Store {
    pub fn new(width: usize) -> Self {
        Self { width, words: Vec::new(), slots: vec![0; 1024], probes: Vec::new() }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The same states, each filled up with zeros to a greater width.
    pub fn widened(mut self, width: usize) -> Self {
        self.slots = Vec::new();
        let (mut wider, mut state) = (Self::new(width), vec![0; width]);
        for old in self.words.chunks_exact(self.width) {
            state[..old.len()].copy_from_slice(old);
            wider.add_all(&state, &mut Vec::new());
        }
        wider
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.width
    }

    #[inline]
    pub fn get(&self, number: usize) -> &[u64] {
        &self.words[number * self.width..][..self.width]
    }

    pub fn span(&self, numbers: Range<usize>) -> &[u64] {
        &self.words[numbers.start * self.width..numbers.end * self.width]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.words[..]) + size_of_val(&self.slots[..])
    }

    /// Keeps the first `count` states, and at least the start, and frees the table. Nothing can be added afterwards.
    pub fn close(&mut self, count: usize) {
        self.words.truncate(count.max(1).saturating_mul(self.width));
        self.slots = Vec::new();
    }

    /// Adds the states that are new, and appends the number of every one to `numbers`.
    pub fn add_all(&mut self, batch: &[u64], numbers: &mut Vec<u32>) {
        while (self.len() + batch.len() / self.width) * 4 > self.slots.len() * 3 {
            self.grow();
        }
        // A width that the compiler knows turns hashing and comparing into a few instructions.
        match self.width {
            1 => self.add_all_of(1, batch, numbers),
            2 => self.add_all_of(2, batch, numbers),
            3 => self.add_all_of(3, batch, numbers),
            4 => self.add_all_of(4, batch, numbers),
            width => self.add_all_of(width, batch, numbers),
        }
    }

    /// Memory is the bottleneck. So each round only loads what the next one needs, and its loads
    /// wait for memory together.
    #[inline(always)]
    fn add_all_of(&mut self, width: usize, batch: &[u64], numbers: &mut Vec<u32>) {
        let Self { slots, words, probes, .. } = self;
        let (last, slots) = (slots.len() as u32 - 1, &mut slots[..]);
        aim(slots, batch.chunks_exact(width), probes);

        let is_candidate = |slot: u32, tag: u32| (slot & !last == tag) | (slot == 0);
        for (at, tag) in probes.iter_mut() {
            while !is_candidate(slots[*at as usize], *tag) {
                *at = (*at + 1) & last;
            }
        }
        black_box(probes.iter().fold(0, |sum, &(at, _)| {
            let number = (slots[at as usize] & last).saturating_sub(1);
            let word = |at| words.get(number as usize * width + at).unwrap_or(&0);
            // A longer state often ends in another cache line.
            sum ^ word(0) ^ if width > 2 { word(width - 1) } else { &0 }
        }));

        let base = numbers.len();
        numbers.resize(base + probes.len(), 0);
        let states = batch.chunks_exact(width).zip(probes.iter().copied());
        for ((state, (mut at, tag)), number) in states.zip(&mut numbers[base..]) {
            *number = loop {
                let slot = &mut slots[at as usize];
                if *slot == 0 {
                    words.extend_from_slice(state);
                    *slot = tag | (words.len() / width) as u32;
                    break (*slot & last) - 1;
                }
                let known = (*slot & last) - 1;
                if *slot & !last == tag && same(&words[known as usize * width..][..width], state) {
                    break known;
                }
                at = (at + 1) & last;
            };
        }
    }

    /// The states themselves say where they belong, so the old table is freed first.
    fn grow(&mut self) {
        let size = 2 * std::mem::take(&mut self.slots).len();
        self.slots = vec![0; size];
        let mut count = 0;
        for batch in self.words.chunks(512 * self.width) {
            aim(&self.slots, batch.chunks_exact(self.width), &mut self.probes);
            for &(mut at, tag) in &self.probes {
                while self.slots[at as usize] != 0 {
                    at = (at + 1) & (size as u32 - 1);
                }
                count += 1;
                self.slots[at as usize] = tag | count;
            }
        }
    }
}

/// Works out each state's home and tag, and brings its home into the cache.
#[inline(always)]
fn aim<'a>(slots: &[u32], states: impl Iterator<Item = &'a [u64]>, probes: &mut Vec<(u32, u32)>) {
    let bits = slots.len().trailing_zeros();
    probes.clear();
    probes.extend(states.map(hash).map(|hash| (hash >> (32 - bits), hash << bits)));
    black_box(probes.iter().fold(0, |sum, &(home, _)| sum ^ slots[home as usize]));
}

#[inline(always)]
fn hash(state: &[u64]) -> u32 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = state.iter().fold(0, |sum: u64, word| {
        let product = (sum ^ word).wrapping_mul(ODD);
        product ^ product >> 29
    });
    (mixed.wrapping_mul(ODD) >> 32) as u32
}

/// As `==`, without a call to memcmp.
#[inline(always)]
fn same(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn two_states_with_one_hash_stay_two() {
        let mut seen = HashMap::new();
        let clash = |word: u64| seen.insert(hash(&[word]), word).map(|other| (other, word));
        let (a, b) = (0..).find_map(clash).unwrap();

        let (mut store, mut numbers) = (Store::new(1), Vec::new());
        store.add_all(&[a, b, b, a], &mut numbers);
        assert_eq!(numbers, [0, 1, 1, 0]);
    }

    #[test]
    fn numbers_survive_growth_at_every_width() {
        for width in 1..=6 {
            let states: Vec<u64> = (0..5000).flat_map(|n| vec![n; width]).collect();
            let (mut store, mut numbers) = (Store::new(width), Vec::new());
            for batch in states.chunks(100 * width).chain([&states[..]]) {
                store.add_all(batch, &mut numbers);
            }
            assert!(numbers.into_iter().eq((0..5000).chain(0..5000)));
        }
    }
}
