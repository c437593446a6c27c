//! The set of states seen: packed words in one array, and a hash table of indices into it.

use std::hint::{black_box, select_unpredictable};

/// States of `width` words each, numbered in the order in which they were first added.
pub(crate) struct Store {
    width: usize,
    words: Vec<u64>,
    /// Open addressing. A slot is 0, or a state's hash in the high half and its number plus one
    /// in the low half. The hash only saves comparisons: identity is always the whole state.
    slots: Vec<u64>,
    hashes: Vec<u32>,
}

impl Store {
    pub fn new(width: usize) -> Self {
        Self { width, words: Vec::new(), slots: vec![0; 1024], hashes: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.width
    }

    #[inline]
    pub fn get(&self, number: usize) -> &[u64] {
        &self.words[number * self.width..][..self.width]
    }

    pub fn bytes(&self) -> usize {
        8 * (self.words.len() + self.slots.len())
    }

    /// Keeps the first `count` states and frees the table. Nothing can be added afterwards.
    pub fn close(&mut self, count: usize) {
        self.words.truncate(count.saturating_mul(self.width));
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

    #[inline(always)]
    fn add_all_of(&mut self, width: usize, batch: &[u64], numbers: &mut Vec<u32>) {
        self.hashes.clear();
        self.hashes.extend(batch.chunks_exact(width).map(hash));
        self.warm(width);

        let (slots, words) = (&mut self.slots[..], &mut self.words);
        let (size, base) = (slots.len(), numbers.len());
        numbers.resize(base + self.hashes.len(), 0);
        let states = batch.chunks_exact(width).zip(&self.hashes);
        for ((state, &hash), number) in states.zip(&mut numbers[base..]) {
            let mut at = home(hash, size);
            *number = loop {
                let slot = slots[at];
                if (slot >> 32) as u32 == hash && slot != 0 {
                    let known = slot as u32 - 1;
                    if same(&words[known as usize * width..][..width], state) {
                        break known;
                    }
                } else if slot == 0 {
                    let new = (words.len() / width) as u32;
                    slots[at] = u64::from(hash) << 32 | u64::from(new + 1);
                    words.extend_from_slice(state);
                    break new;
                }
                at = (at + 1) & (size - 1);
            };
        }
    }

    /// Loads the batch's slots, and then the states in them. The loads of each round do not
    /// depend on each other, so they wait for memory together.
    #[inline(always)]
    fn warm(&self, width: usize) {
        let (slots, words) = (&self.slots[..], &self.words[..]);
        let slot = |hash| slots[home(hash, slots.len())];
        black_box(self.hashes.iter().fold(0, |sum, &hash| sum ^ slot(hash)));
        black_box(self.hashes.iter().fold(0, |sum, &hash| {
            let is_likely = (slot(hash) >> 32) as u32 == hash;
            let number = select_unpredictable(is_likely, (slot(hash) as u32).wrapping_sub(1), 0);
            sum ^ words.get((number as usize).wrapping_mul(width)).unwrap_or(&0)
        }));
    }

    /// Homes follow the hash's order, so this reads and writes from front to back.
    fn grow(&mut self) {
        let size = self.slots.len() * 2;
        let old = std::mem::replace(&mut self.slots, vec![0; size]);
        for slot in old.into_iter().filter(|&slot| slot != 0) {
            let mut at = home((slot >> 32) as u32, size);
            while self.slots[at] != 0 {
                at = (at + 1) & (size - 1);
            }
            self.slots[at] = slot;
        }
    }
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

#[inline(always)]
fn home(hash: u32, size: usize) -> usize {
    ((u64::from(hash) * size as u64) >> 32) as usize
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
