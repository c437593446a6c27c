//! Gives each event on a path through a zone graph a time, so that the path can be played.
//!
//! A clock shows the time since the event that set it, so each bound on clocks is one on the gap
//! between two events. Bellman–Ford then puts events off until every gap is kept.

use super::constraint::Constraint;
use crate::time::{NEVER, Time, UNIT};

/// By how much a strict bound is kept: as round a time as will do.
pub(crate) const MARGINS: [i64; 7] =
    [UNIT, UNIT / 2, UNIT / 4, UNIT / 10, UNIT / 100, UNIT / 1000, 10];

/// One event comes at least this long after another, or longer if it is strict.
#[derive(Clone)]
struct Gap {
    event: usize,
    after: usize,
    units: i64,
    is_strict: bool,
}

/// The events of a run so far, and what is asked of their times. Event 0 is the start.
#[derive(Clone)]
pub struct Timetable {
    gaps: Vec<Gap>,
    /// For each clock, the event that last set it, and to what. Clock 0 is set by every event.
    set_by: Vec<(usize, i32)>,
}

impl Timetable {
    /// At the start, with all clocks at 0. There is a row for each clock, and one for clock 0.
    pub fn new(rows: usize) -> Self {
        Self { gaps: Vec::new(), set_by: vec![(0, 0); rows] }
    }

    /// The index of the event at hand.
    pub fn now(&self) -> usize {
        self.set_by[0].0
    }

    /// Goes on to a new event, at the same time or later.
    pub fn wait(&mut self) {
        self.set_by[0].0 += 1;
        self.require_since(self.now() - 1, 0);
    }

    /// The event at hand comes at least this long after an earlier one.
    pub(crate) fn require_since(&mut self, after: usize, units: i64) {
        self.gaps.push(Gap { event: self.now(), after, units, is_strict: false });
    }

    /// The clocks are within these bounds at the event at hand.
    pub fn require(&mut self, bounds: &[Constraint]) {
        for it in bounds {
            let ((event, plus), (after, minus)) = (self.set_by[it.x], self.set_by[it.y]);
            let units = i64::from(plus) - i64::from(minus) - i64::from(it.limit());
            self.gaps.push(Gap { event, after, units, is_strict: it.is_strict() });
        }
    }

    /// The event at hand sets a clock.
    pub fn reset(&mut self, clock: usize, value: i32) {
        self.set_by[clock] = (self.now(), value);
    }

    /// The delay before each event after the start, in the quickest run with the roundest times.
    pub fn delays(&self) -> Option<Vec<Time>> {
        MARGINS.iter().find_map(|&margin| self.delays_with(margin))
    }

    pub(crate) fn delays_with(&self, margin: i64) -> Option<Vec<Time>> {
        let mut times = vec![0; self.now() + 1];
        let count = self.gaps.len();
        // Sweeps go to and fro. The cap on them only ever loses a run, which is then not reported.
        for _ in 0..(times.len() + 1).min(4 + 100_000_000 / (count + 1)) {
            let mut has_changed = false;
            for gap in self.gaps.iter().chain(self.gaps.iter().rev()) {
                let least =
                    times[gap.after] + gap.units * UNIT + if gap.is_strict { margin } else { 0 };
                if least > times[gap.event] {
                    if gap.event == 0 || gap.event == gap.after || least >= NEVER {
                        return None;
                    }
                    (times[gap.event], has_changed) = (least, true);
                }
            }
            if !has_changed {
                return Some(times.windows(2).map(|pair| Time(pair[1] - pair[0])).collect());
            }
        }
        None
    }
}
