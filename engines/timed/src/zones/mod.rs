//! Zones, their search, and times for a path through them. None of it knows about UPPAAL, so any
//! model with clocks can be checked with it.
//!
//! Clocks count from 1. Clock 0 is always 0.

mod constraint;
mod matrix;
mod search;
mod timetable;

pub use self::constraint::{Constraint, MAX_CONSTANT};
pub use self::matrix::Zone;
pub(crate) use self::search::Keys;
pub use self::search::{Search, Successors};
pub(crate) use self::timetable::MARGINS;
pub use self::timetable::Timetable;
