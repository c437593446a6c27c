//! The API of the first release, as re-exports and thin adapters. Nothing else in the project uses
//! it, and new code should not.
//!
//! | It had | Today |
//! |---|---|
//! | `model`, `pack`, `check`, `Dice` | [`checker`](crate::checker) |
//! | `Problem` | [`Diagnostic`](crate::checker::Diagnostic) |
//! | `Railway`, `Playback` | [`Playable`](crate::playback::Playable), [`Player`](crate::Player) |
//! | `catalogue::Exercise` | [`Design`](crate::design::Design) |
//! | `import`, `export` | [`files`](crate::files) |
//! | `lesson` | [`lessons`](crate::lessons) |
//! | `ring` and the other railways | [`railways`](crate::railways) |
//! | `net` | [`notations::net`](crate::notations::net) and `trackside-petri` |
#![allow(missing_docs)]

mod adapter;
pub mod check;
pub mod export;
pub mod import;
pub mod lesson;
pub mod model;
mod railway;
mod railways;

// `lib.rs` joins these two with today's modules of the same names.
pub(crate) mod catalogue;
pub(crate) mod playback;

pub use trackside_checker::Dice;
pub use trackside_petri::released::Problem;

pub use self::playback::Playback;
pub use self::railway::{Moment, Railway};
pub use self::railways::{crossing, etcs, junction, net, ring, trainspotting};

pub type Result<T, E = Problem> = std::result::Result<T, E>;

pub mod pack {
    pub use trackside_checker::{Packer, Unpacker, bits_for};
}
