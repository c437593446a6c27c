//! Exact time, in millionths of a model's unit.

use std::fmt;

/// Ticks in one unit.
pub(crate) const UNIT: i64 = 1_000_000;
/// No run goes on past this, so that sums of times cannot overflow.
pub(crate) const NEVER: i64 = 1 << 61;

/// The value of a clock or the length of a delay, exact to six decimals. It displays as `2.5`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(pub(crate) i64);

impl Time {
    /// No time.
    pub const ZERO: Self = Self(0);

    /// A whole number of units.
    pub const fn whole(units: u32) -> Self {
        Self(units as i64 * UNIT)
    }

    /// Reads what it displays as.
    pub fn parse(text: &str) -> Option<Self> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = format!("{whole}{fraction:0<6}");
        let is_plain = !whole.is_empty()
            && fraction.len() <= 6
            && digits.bytes().all(|it| it.is_ascii_digit());
        digits.parse().ok().filter(|&ticks| is_plain && ticks < NEVER).map(Self)
    }

    /// The whole units in it.
    pub fn floor(self) -> u64 {
        (self.0 / UNIT) as u64
    }

    /// In units, for drawing.
    pub fn as_f64(self) -> f64 {
        self.0 as f64 / UNIT as f64
    }

    /// The sum, unless it is longer than any run.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        Some(Self(self.0 + other.0)).filter(|sum| sum.0 < NEVER)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:06}", self.0 / UNIT, self.0 % UNIT);
        f.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}
