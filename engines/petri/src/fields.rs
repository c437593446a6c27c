//! Where each place's tokens lie in the words of a marking.

/// The width of a field that holds the most tokens allowed.
pub(crate) const WIDEST: u32 = 31;
/// The top bit of a word stays free, so that every field has a bit above it to carry into.
const WORD_BITS: u32 = 63;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub word: usize,
    pub shift: u32,
    pub bits: u32,
}

impl Field {
    pub fn most(self) -> u64 {
        (1 << self.bits) - 1
    }

    pub fn mask(self) -> u64 {
        self.most() << self.shift
    }

    /// The bit into which the field overflows.
    pub fn carry(self) -> u64 {
        1 << (self.shift + self.bits)
    }

    #[inline]
    pub fn read(self, words: &[u64]) -> u32 {
        (words[self.word] >> self.shift & self.most()) as u32
    }
}

/// Fields of at least these widths. A place may turn out to need as many bits as the widest, so
/// the narrow ones get them as far as that costs no more words.
pub(crate) fn lay_out(widths: &[u32]) -> Vec<Field> {
    let at_least =
        |least: u32| side_by_side(&widths.iter().map(|&bits| bits.max(least)).collect::<Vec<_>>());
    let last_word = |fields: &[Field]| fields.last().map(|field| field.word);
    let (tight, widest) = (at_least(1), widths.iter().copied().max().unwrap_or(1));
    let narrowest = widths.iter().copied().min().unwrap_or(1);
    let roomier = (narrowest + 1..=widest).map(at_least);
    roomier.take_while(|fields| last_word(fields) == last_word(&tight)).last().unwrap_or(tight)
}

/// What is left of each word goes to the fields of more than one bit.
fn side_by_side(widths: &[u32]) -> Vec<Field> {
    let mut fields = Vec::with_capacity(widths.len());
    let (mut rest, mut word) = (widths, 0);
    while !rest.is_empty() {
        let (mut count, mut spare) = (0, WORD_BITS);
        while let Some(left) = rest.get(count).and_then(|&bits| spare.checked_sub(bits)) {
            (count, spare) = (count + 1, left);
        }
        let counters = rest[..count].iter().filter(|&&bits| bits > 1).count() as u32;
        let (extra, mut shift) = (spare / counters.max(1), 0);
        for &bits in &rest[..count] {
            let bits = if bits > 1 { (bits + extra).min(WIDEST) } else { bits };
            fields.push(Field { word, shift, bits });
            shift += bits;
        }
        (rest, word) = (&rest[count..], word + 1);
    }
    fields
}
