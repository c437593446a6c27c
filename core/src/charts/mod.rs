//! The diagrams that students draw of a run, as scenes.

mod entry;
mod sequence;
mod timing;

pub use self::entry::{Entry, Level, Message, Slope};
pub use self::sequence::SequenceChart;
pub use self::timing::timing_chart;
