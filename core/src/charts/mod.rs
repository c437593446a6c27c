//! The diagrams that students draw of a run, as scenes.

mod sequence;
mod timing;

pub use self::sequence::{Message, SequenceChart};
pub use self::timing::{Level, Slope, timing_chart};
