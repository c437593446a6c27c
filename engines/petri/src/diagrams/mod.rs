//! Sets of markings as decision diagrams, and how the reachable ones are found.

mod census;
mod events;
mod flows;
mod forest;
mod layout;
mod markings;
mod order;
mod reachable;
mod saturation;
mod traces;
mod trials;

pub(crate) use self::census::Census;
pub(crate) use self::events::ALL;
pub(crate) use self::forest::{EMPTY, Edge, FORWARDS, Forest, Set};
pub(crate) use self::reachable::Reachable;
pub(crate) use self::saturation::Space;
pub(crate) use self::trials::{MOST_WORK, Trials};
