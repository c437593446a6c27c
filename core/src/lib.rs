//! How a design is played, drawn and saved: railway models of concurrency, and a user's own nets.
//!
//! The crate is pure: it has no files, clock, threads or randomness of its own. Data flows one
//! way: text → [`scenario`] → model → [`playback`] or [`checker`] → [`scene`] or report.
//!
//! ```
//! use trackside_core::Scenario;
//! use trackside_core::catalogue::DESIGNS;
//! use trackside_core::checker::{Options, Verdict};
//!
//! let mut scenario = Scenario::preset("etcs/mappa2", DESIGNS)?;
//! scenario.change("avoidance", "true")?;
//! let report = scenario.build()?.check(&Options::default(), &mut |_| ());
//! assert_eq!(report.verdict(), Verdict::Holds);
//! # Ok::<(), trackside_core::checker::Diagnostic>(())
//! ```

pub use trackside_checker as checker;

pub mod charts;
pub mod design;
pub mod diagram;
pub mod files;
pub mod lessons;
pub mod notations;
mod petri;
pub mod railways;
pub mod scenario;
pub mod scene;
pub mod words;

pub use self::playback::{Player, Told};
pub use self::scenario::Scenario;

// The first release's names come from `released`. Two of its paths are today's as well. They are
// joined here, so that today's files need not import it.
pub mod released;
#[doc(no_inline)]
pub use self::released::*;

#[path = "catalogue.rs"]
mod todays_catalogue;
#[path = "playback/mod.rs"]
mod todays_playback;

/// The one list of the designs that Trackside has.
pub mod catalogue {
    #[doc(no_inline)]
    pub use crate::released::catalogue::*;
    pub use crate::todays_catalogue::*;
}

/// Stepping, running and replaying. A model that is [`Playable`](playback::Playable) gets a
/// [`Player`], which is all that the page and the commands see of it.
pub mod playback {
    #[doc(no_inline)]
    pub use crate::released::playback::*;
    pub use crate::todays_playback::*;
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/adding-a-model.md")]
struct AddingAModel;
