//! A bound on a clock, or on the difference of two.

use crate::time::UNIT;

/// The greatest number that a clock can be compared with, or set to.
pub const MAX_CONSTANT: i32 = 250_000_000;

/// `<= 0`. A bound is twice its limit, and one more if it is not strict, so the tighter is less.
pub(super) const ZERO: i32 = 1;
pub(super) const NONE: i32 = i32::MAX;

/// The bound on the sum of two differences. What does not fit is loosened.
#[inline(always)]
pub(super) fn sum(a: i32, b: i32) -> i32 {
    if a == NONE || b == NONE { NONE } else { a.saturating_add(b - ((a | b) & 1)).max(-NONE) }
}

/// `x - y < limit` or `x - y <= limit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Constraint {
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(super) bound: i32,
}

impl Constraint {
    /// Clock `x` is ahead of clock `y` by at most the limit, or by less if it is strict.
    pub fn new(x: usize, y: usize, limit: i32, is_strict: bool) -> Self {
        let limit = limit.clamp(-4 * MAX_CONSTANT, 4 * MAX_CONSTANT);
        Self { x, y, bound: 2 * limit + i32::from(!is_strict) }
    }

    /// A clock shows this or less.
    pub fn at_most(clock: usize, limit: i32) -> Self {
        Self::new(clock, 0, limit, false)
    }

    /// A clock shows this or more.
    pub fn at_least(clock: usize, limit: i32) -> Self {
        Self::new(0, clock, limit.saturating_neg(), false)
    }

    /// What is true just where it is false.
    #[must_use]
    pub fn negated(self) -> Self {
        Self { x: self.y, y: self.x, bound: 1 - self.bound }
    }

    pub(crate) fn limit(self) -> i32 {
        self.bound >> 1
    }

    pub(crate) fn is_strict(self) -> bool {
        self.bound & 1 == 0
    }

    /// Whether time passing can make it false.
    pub(crate) fn is_upper(self) -> bool {
        self.x != 0 && self.y == 0
    }

    /// Whether time passing can make it true.
    pub(crate) fn is_lower(self) -> bool {
        self.x == 0 && self.y != 0
    }

    /// The greatest difference that it allows, in ticks.
    pub(crate) fn most(self) -> i64 {
        i64::from(self.limit()) * UNIT - i64::from(self.is_strict())
    }

    pub(crate) fn allows(self, ticks: i64) -> bool {
        ticks <= self.most()
    }

    /// What must be so before some clocks are set, for it to be true afterwards.
    pub(crate) fn before(self, resets: &[(usize, i32)]) -> Self {
        let side =
            |clock| resets.iter().rfind(|it| it.0 == clock).map_or((clock, 0), |it| (0, it.1));
        let ((x, plus), (y, minus)) = (side(self.x), side(self.y));
        Self::new(x, y, self.limit() - plus + minus, self.is_strict())
    }

    /// Where some delay leads into all of these bounds: Fourier–Motzkin elimination of the delay.
    pub(crate) fn past(bounds: &[Self]) -> Vec<Self> {
        let mut past = Vec::from_iter(bounds.iter().copied().filter(|it| !it.is_lower()));
        for lower in bounds.iter().filter(|it| it.is_lower()) {
            let uppers = bounds.iter().filter(|it| it.is_upper());
            past.extend(uppers.map(|upper| Self {
                x: upper.x,
                y: lower.y,
                bound: sum(upper.bound, lower.bound),
            }));
        }
        past
    }
}
