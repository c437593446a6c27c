//! The search's view of a program, in which one move may be many statements.

mod leaps;
mod plan;
mod privacy;
mod sharing;
mod watched;

pub(crate) use self::leaps::{Leaper, Trouble};
pub(crate) use self::plan::Plan;
