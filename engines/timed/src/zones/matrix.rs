//! A convex set of clock values as a difference-bound matrix.

use super::constraint::{Constraint, NONE, ZERO, sum};

/// A set of clock values that is not empty. Every bound is kept tight, so equal sets are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Zone {
    pub(super) rows: usize,
    /// Entry (x, y) bounds how far clock x is ahead of clock y.
    pub(super) bounds: Vec<i32>,
}

impl Zone {
    /// All clocks at 0. There is a row for each clock, and one for clock 0.
    pub fn origin(rows: usize) -> Self {
        Self { rows, bounds: vec![ZERO; rows * rows] }
    }

    /// All values that clocks can have.
    pub(crate) fn everything(rows: usize) -> Self {
        let bound = |at: usize| if at < rows || at / rows == at % rows { ZERO } else { NONE };
        Self { rows, bounds: (0..rows * rows).map(bound).collect() }
    }

    fn at(&self, x: usize, y: usize) -> i32 {
        self.bounds[x * self.rows + y]
    }

    /// The most by which one clock is ahead of another. With no such limit, over a billion.
    pub fn lead(&self, x: usize, y: usize) -> i32 {
        self.at(x, y) >> 1
    }

    /// Whether all of it is within a bound.
    pub(crate) fn satisfies(&self, it: Constraint) -> bool {
        self.at(it.x, it.y) <= it.bound
    }

    fn excludes(&self, it: Constraint) -> bool {
        sum(self.at(it.y, it.x), it.bound) < ZERO
    }

    /// Whether some of it is within all of these bounds.
    pub fn meets(&self, bounds: &[Constraint]) -> bool {
        let cuts = bounds.iter().filter(|&&it| !self.satisfies(it)).count();
        !bounds.iter().any(|&it| self.excludes(it))
            && (cuts < 2 || self.clone().within(bounds).is_some())
    }

    /// The part of it within all of these bounds, if there is one.
    pub fn within(mut self, bounds: &[Constraint]) -> Option<Self> {
        for &it in bounds {
            if self.excludes(it) {
                return None;
            } else if !self.satisfies(it) {
                for from in 0..self.rows {
                    self.shorten(from, sum(self.at(from, it.x), it.bound), it.y);
                }
            }
        }
        Some(self)
    }

    /// Tightens a row by the paths that reach a clock within a bound, and go on from there.
    #[inline]
    fn shorten(&mut self, from: usize, bound: i32, via: usize) {
        if bound == NONE {
            return;
        }
        let (from, via) = (from * self.rows, via * self.rows);
        for to in 0..self.rows {
            if self.bounds[via + to] == NONE {
                continue;
            }
            let through = sum(bound, self.bounds[via + to]);
            let own = &mut self.bounds[from + to];
            *own = through.min(*own);
        }
    }

    /// Sets a clock.
    pub fn reset(&mut self, clock: usize, value: i32) {
        for other in 0..self.rows {
            self.bounds[clock * self.rows + other] = sum(ZERO + 2 * value, self.at(0, other));
            self.bounds[other * self.rows + clock] = sum(self.at(other, 0), ZERO - 2 * value);
        }
        self.bounds[clock * self.rows + clock] = ZERO;
    }

    /// Lets time pass for as long as an invariant allows, which all of the zone is within.
    pub fn delay(&mut self, invariant: &[Constraint]) {
        for clock in 1..self.rows {
            let uppers = invariant.iter().filter(|it| it.is_upper());
            let most = uppers.map(|it| sum(self.at(clock, it.x), it.bound)).min();
            self.bounds[clock * self.rows] = most.unwrap_or(NONE);
        }
    }

    /// Forgets what no comparison with these constants can tell: Extra⁺ with lower and upper bounds
    /// (Behrmann, Bouyer, Larsen and Pelánek). Each clock has `[lower, upper]`, which are negative
    /// if it is not compared. The zone only grows, whatever they are.
    pub(crate) fn extrapolate(&mut self, limits: &[[i32; 2]]) {
        let (rows, mut has_changed) = (self.rows, false);
        let is_past = |least: i32, limit: i32| limit < 0 || least < -2 * limit;
        // Row 0 comes last, as the others ask what it was.
        for x in (0..rows).rev() {
            let is_free = x > 0 && is_past(self.at(0, x), limits[x][0]);
            for y in (0..rows).filter(|&y| y != x) {
                let (old, upper) = (self.at(x, y), limits[y][1]);
                let is_late = y > 0 && is_past(self.at(0, y), upper);
                let new = match x {
                    0 if is_late => ZERO.min(-2 * upper),
                    1.. if is_free || is_late || old > ZERO + 2 * limits[x][0] => NONE,
                    _ => old,
                };
                has_changed |= new != old;
                self.bounds[x * rows + y] = new;
            }
        }
        // Floyd–Warshall.
        for via in (0..rows).filter(|_| has_changed) {
            let leads_on = (0..rows).any(|to| to != via && self.at(via, to) != NONE);
            for from in (0..rows).filter(|&from| leads_on && from != via) {
                self.shorten(from, self.at(from, via), via);
            }
        }
    }

    /// Whether it holds all of another.
    pub fn covers(&self, other: &Self) -> bool {
        covers(&self.bounds, &other.bounds)
    }

    /// A bit for each pair of clocks of which the first can be ahead. A zone has all the bits of
    /// any that it covers, which settles most comparisons without reading a matrix.
    pub(super) fn outline(&self) -> u128 {
        let between_clocks = self.bounds.chunks(self.rows).skip(1).flat_map(|row| &row[1..]);
        between_clocks.fold(0, |bits, &bound| bits.rotate_left(1) | u128::from(bound > ZERO))
    }

    /// The same zone with clock `order[n]` in row n.
    #[must_use]
    pub fn reordered(&self, order: &[usize]) -> Self {
        let mut bounds = Vec::with_capacity(self.bounds.len());
        for &x in order {
            bounds.extend(order.iter().map(|&y| self.at(x, y)));
        }
        Self { rows: order.len(), bounds }
    }
}

#[inline]
pub(super) fn covers(outer: &[i32], inner: &[i32]) -> bool {
    outer.iter().zip(inner).all(|(outer, inner)| outer >= inner)
}
