//! Judges queries on zones.

mod plan;

use trackside_checker::{Declined, Move, Options, Report, Watcher, judge};

pub(crate) use self::plan::Plan;
use crate::machine::{Machine, Step};

impl Machine {
    /// Judges the properties, and the claims in the options.
    pub fn check(&self, options: &Options, _: Watcher) -> Report<Move<Step>> {
        judge(self, &Declined::because("Zones are not searched."), options)
    }
}
