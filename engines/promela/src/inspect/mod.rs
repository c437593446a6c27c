//! Steps and states as a reader sees them: plain data, with display text.

mod facts;
mod states;
mod steps;
mod waits;

pub use self::states::{ChannelView, Failure, ProcessView, StateView, Value};
pub use self::steps::{MessageView, Mover, StepView};
pub use self::waits::{Port, Ports, Waiting};
