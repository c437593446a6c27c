//! A set of clock values as a difference-bound matrix.
//!
//! The crossing's bounds are all closed and its clocks all have deadlines. So no bound here is
//! strict or infinite, and nothing needs extrapolating.

use crate::railways::crossing::rules::Clock;

/// Row and column 0 stand for the constant 0. The last may be a stopwatch.
const MOST_ROWS: usize = 1 + Clock::MOST + 1;

/// The row of a clock.
pub(super) fn row(clock: Clock) -> usize {
    1 + clock.index()
}

/// Entry (a, b) is the most by which clock a is ahead of clock b. Every bound is kept tight, so
/// equal sets have equal matrices.
#[derive(Clone)]
pub(super) struct Zone {
    rows: usize,
    bounds: [i32; MOST_ROWS * MOST_ROWS],
}

impl Zone {
    /// All clocks at 0.
    pub fn origin(rows: usize) -> Self {
        Self { rows, bounds: [0; MOST_ROWS * MOST_ROWS] }
    }

    /// Reads what [`Zone::bounds`] gave.
    pub fn from_bounds(rows: usize, bounds: &[i32]) -> Self {
        let mut zone = Self::origin(rows);
        zone.bounds[..bounds.len()].copy_from_slice(bounds);
        zone
    }

    pub fn bounds(&self) -> &[i32] {
        &self.bounds[..self.rows * self.rows]
    }

    /// The most by which one clock is ahead of another.
    pub fn lead(&self, a: usize, b: usize) -> i32 {
        self.bounds[a * self.rows + b]
    }

    fn set(&mut self, a: usize, b: usize, bound: i32) {
        self.bounds[a * self.rows + b] = bound;
    }

    /// The least that a clock shows. All clocks can show their least at once.
    pub fn least(&self, clock: usize) -> u32 {
        self.lead(0, clock).unsigned_abs()
    }

    pub fn most(&self, clock: usize) -> u32 {
        self.lead(clock, 0).unsigned_abs()
    }

    /// The part in which a clock shows at least this, if there is one.
    pub fn at_least(self, clock: usize, seconds: u32) -> Option<Self> {
        self.bounded(0, clock, -seconds.cast_signed())
    }

    /// The part in which a clock is a second or more short of this, if there is one.
    pub fn short_of(self, clock: usize, seconds: u32) -> Option<Self> {
        self.bounded(clock, 0, seconds.cast_signed() - 1)
    }

    fn bounded(mut self, a: usize, b: usize, bound: i32) -> Option<Self> {
        if self.lead(b, a) + bound < 0 {
            return None;
        }
        if bound < self.lead(a, b) {
            for from in 0..self.rows {
                for to in 0..self.rows {
                    let through = self.lead(from, a) + bound + self.lead(b, to);
                    self.set(from, to, through.min(self.lead(from, to)));
                }
            }
        }
        Some(self)
    }

    pub fn reset(&mut self, clock: usize) {
        for other in 0..self.rows {
            self.set(clock, other, self.lead(0, other));
            self.set(other, clock, self.lead(other, 0));
        }
        self.set(clock, clock, 0);
    }

    /// Lets all clocks run until the first deadline. Without one, nothing changes.
    pub fn delay(&mut self, deadlines: &[(usize, u32)]) {
        for clock in 1..self.rows {
            let limit =
                |&(other, most): &(usize, u32)| self.lead(clock, other) + most.cast_signed();
            if let Some(most) = deadlines.iter().map(limit).min() {
                self.set(clock, 0, most);
            }
        }
    }

    /// A bit for each pair of clocks of which the first can be ahead. A zone has all the bits of
    /// any that it covers, which settles most comparisons without reading a matrix.
    pub fn outline(&self) -> u128 {
        let between_clocks = self.bounds().chunks(self.rows).skip(1).flat_map(|row| &row[1..]);
        between_clocks.fold(0, |bits, &lead| bits << 1 | u128::from(lead > 0))
    }

    /// The same zone with clock `order[n]` in row n.
    pub fn reordered(&self, order: &[usize]) -> Self {
        let mut zone = Self::origin(self.rows);
        for (a, &old_a) in order.iter().enumerate() {
            for (b, &old_b) in order.iter().enumerate() {
                zone.set(a, b, self.lead(old_a, old_b));
            }
        }
        zone
    }
}

/// Whether the zone with the first bounds holds all of the zone with the second.
pub(super) fn covers(outer: &[i32], inner: &[i32]) -> bool {
    outer.iter().zip(inner).all(|(outer, inner)| outer >= inner)
}
