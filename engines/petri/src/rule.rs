//! A transition as a few operations on whole words of a marking.

use crate::fields::Field;
use crate::net::Effect;

/// Tells the compiler that a marking of one word has no other, which keeps it in a register.
#[inline(always)]
fn index(word: usize, words: usize) -> usize {
    if words == 1 { 0 } else { word }
}

/// Passes if some bits of a word, read as a number, lie from `low` to `low + span`.
#[derive(Clone, Copy, Debug, Default)]
struct Test {
    word: usize,
    mask: u64,
    low: u64,
    span: u64,
}

impl Test {
    #[inline(always)]
    fn passes(&self, words: &[u64]) -> bool {
        (words[index(self.word, words.len())] & self.mask).wrapping_sub(self.low) <= self.span
    }
}

/// What firing does to one word.
#[derive(Clone, Copy, Debug)]
struct Update {
    word: usize,
    keep: u64,
    take: u64,
    give: u64,
    carries: u64,
}

impl Update {
    fn none(word: usize) -> Self {
        Self { word, keep: !0, take: 0, give: 0, carries: 0 }
    }

    /// Returns a bit above each field that has overflowed.
    #[inline(always)]
    fn apply(&self, words: &mut [u64]) -> u64 {
        let word = &mut words[index(self.word, words.len())];
        let less = (*word & self.keep) - self.take;
        *word = less + self.give;
        (less ^ self.give ^ *word) & self.carries
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub transition: u32,
    pub priority: u32,
    /// Most rules need no more than these two, which are tried without a branch between them.
    first_tests: [Test; 2],
    more_tests: Vec<Test>,
    first_update: Update,
    more_updates: Vec<Update>,
    /// It gives some place more tokens than its field can hold.
    always_overflows: bool,
}

impl Rule {
    /// `None` if no marking in these fields enables the transition.
    pub fn new(
        transition: usize,
        priority: u32,
        effects: &[Effect],
        fields: &[Field],
    ) -> Option<Self> {
        let mut tests: Vec<Test> = Vec::new();
        let mut updates: Vec<Update> = Vec::new();
        let mut always_overflows = false;
        for effect in effects {
            let field @ Field { word, shift, .. } = fields[effect.place];
            let full = field.most() as i64;
            let (least, most) = (effect.least, effect.most.map_or(full, |most| most.min(full)));
            if least > most {
                return None;
            }
            let [low, span] = [least, most - least].map(|count| (count as u64) << shift);
            // Tests for an exact number, as all are in a safe net, join into one for each word.
            match tests.iter_mut().rev().find(|test| test.word == word && test.span == 0) {
                _ if most - least == full => {}
                Some(test) if span == 0 => {
                    (test.mask, test.low) = (test.mask | field.mask(), test.low | low);
                }
                _ => tests.push(Test { word, mask: field.mask(), low, span }),
            }

            if effect.change == 0 && !effect.resets {
                continue;
            }
            if updates.last().is_none_or(|update| update.word != word) {
                updates.push(Update::none(word));
            }
            let update = updates.last_mut()?;
            update.keep &= if effect.resets { !field.mask() } else { !0 };
            update.take |= ((-effect.change).max(0) as u64) << shift;
            update.give |= (effect.change.clamp(0, full) as u64) << shift;
            update.carries |= field.carry();
            always_overflows |= effect.change > full;
        }
        let more_tests = tests.split_off(tests.len().min(2));
        let first_tests = [0, 1].map(|index| tests.get(index).copied().unwrap_or_default());
        let (first_update, more_updates) = (updates.pop().unwrap_or(Update::none(0)), updates);
        let transition = transition as u32;
        Some(Self {
            transition,
            priority,
            first_tests,
            more_tests,
            first_update,
            more_updates,
            always_overflows,
        })
    }

    /// The words that firing may change.
    pub fn words(&self) -> impl Iterator<Item = usize> {
        self.more_updates.iter().chain([&self.first_update]).map(|update| update.word)
    }

    /// Returns false, and leaves the words spoilt, if some field is too narrow for the result.
    #[inline(always)]
    pub fn fire(&self, words: &mut [u64]) -> bool {
        let first = self.first_update.apply(words) | u64::from(self.always_overflows);
        self.more_updates.iter().fold(first, |overflow, update| overflow | update.apply(words)) == 0
    }

    #[inline(always)]
    pub fn is_enabled(&self, words: &[u64]) -> bool {
        (self.first_tests[0].passes(words) & self.first_tests[1].passes(words))
            && self.more_tests.iter().all(|test| test.passes(words))
    }
}
