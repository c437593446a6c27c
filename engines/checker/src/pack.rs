//! States as bits in 64-bit words, so that millions of them fit in one flat array.

use strum::VariantArray;

/// The number of bits that the values up to `most` need.
pub fn bits_for(most: u32) -> u32 {
    (u32::BITS - most.leading_zeros()).max(1)
}

/// Appends states to an array of words. Each starts on a new word, and no field spans two.
#[derive(Default)]
pub struct Packer {
    words: Vec<u64>,
    free: u32,
    /// Shorter states are filled up with zeros to this many words.
    width: usize,
    /// The words of the longest state that was longer than that.
    longest: usize,
    /// A value that did not fit, and its bits.
    overflow: Option<(u32, u32)>,
}

impl Packer {
    pub(crate) fn of_width(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    /// Writes a number that fits in `bits` bits, from 1 to 32. If it does not fit, every
    /// verdict is "unknown".
    #[inline]
    pub fn put(&mut self, value: impl Into<u32>, bits: u32) {
        let value = u64::from(value.into());
        if !(1..=32).contains(&bits) || value >> bits != 0 {
            // Nothing is lost by a constant that takes no room.
            if (value, bits) != (0, 0) {
                self.overflow = Some((value as u32, bits));
            }
            return;
        }
        match self.words.last_mut() {
            Some(word) if bits <= self.free => {
                *word |= value << (64 - self.free);
                self.free -= bits;
            }
            _ => {
                self.words.push(value);
                self.free = 64 - bits;
            }
        }
    }

    /// Writes one value of an enum without fields.
    #[inline]
    pub fn put_variant<T: VariantArray + PartialEq>(&mut self, value: T) {
        let index = T::VARIANTS.iter().position(|variant| *variant == value);
        self.put(index.map_or(u32::MAX, |index| index as u32), variant_bits::<T>());
    }

    /// Writes a state that is words already, and gives them back to be changed in place.
    #[inline(always)]
    pub fn put_words(&mut self, words: &[u64]) -> &mut [u64] {
        let start = self.words.len();
        self.words.extend_from_slice(words);
        &mut self.words[start..]
    }

    /// Starts a new state, which `pack` writes.
    #[inline]
    pub fn add(&mut self, pack: impl FnOnce(&mut Self)) {
        let start = self.words.len();
        self.free = 0;
        pack(self);
        let length = self.words.len() - start;
        if length < self.width {
            self.words.resize(start + self.width, 0);
        } else if length > self.width {
            self.longest = self.longest.max(length);
        }
    }

    /// The width that the states so far need, if it is more than they were given.
    pub(crate) fn needed_width(&self) -> Option<usize> {
        (self.longest > self.width).then_some(self.longest)
    }

    pub(crate) fn overflow(&self) -> Option<(u32, u32)> {
        self.overflow
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    pub(crate) fn into_words(self) -> Vec<u64> {
        self.words
    }

    pub(crate) fn clear(&mut self) {
        self.words.clear();
    }
}

/// Reads one state's fields in the order in which they were written.
pub struct Unpacker<'a> {
    words: &'a [u64],
    used: u32,
}

impl<'a> Unpacker<'a> {
    /// Starts to read the words of one state.
    #[inline]
    pub fn of(words: &'a [u64]) -> Self {
        Self { words, used: 0 }
    }

    /// Reads a number of `bits` bits.
    #[inline]
    pub fn take(&mut self, bits: u32) -> u32 {
        if self.used + bits > 64 {
            self.words = &self.words[1..];
            self.used = 0;
        }
        let value = (self.words[0] >> self.used) & ((1 << bits) - 1);
        self.used += bits;
        value as u32
    }

    /// Reads a `bool` that was written as one bit.
    #[inline]
    pub fn take_flag(&mut self) -> bool {
        self.take(1) == 1
    }

    /// Reads what [`Packer::put_variant`] wrote.
    #[inline]
    pub fn take_variant<T: VariantArray + Copy>(&mut self) -> T {
        T::VARIANTS[self.take(variant_bits::<T>()) as usize]
    }

    /// Reads what [`Packer::put_words`] wrote.
    #[inline]
    pub fn take_words(&mut self) -> &'a [u64] {
        self.words
    }
}

fn variant_bits<T: VariantArray>() -> u32 {
    bits_for(T::VARIANTS.len() as u32 - 1)
}
