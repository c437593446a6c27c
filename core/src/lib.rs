//! Railway models of concurrency that can be stepped, run and checked exhaustively.
//!
//! The crate is pure: it has no files, clock, threads or randomness of its own.
//!
//! ```
//! use trackside_core::catalogue;
//! use trackside_core::check::{Options, Verdict};
//!
//! let mut scenario = catalogue::preset("etcs/mappa2")?;
//! scenario.set("avoidance", "true")?;
//! let report = scenario.open()?.check(&Options::default(), &mut |_| ());
//! assert_eq!(report.verdict(), Verdict::Holds);
//! # Ok::<(), trackside_core::Problem>(())
//! ```

pub mod catalogue;
pub mod charts;
pub mod check;
mod dice;
pub mod export;
pub mod import;
pub mod lesson;
pub mod model;
mod order;
pub mod pack;
pub mod playback;
mod problem;
mod railway;
pub mod scenario;
pub mod scene;
pub mod words;

pub mod crossing;
pub mod etcs;
pub mod junction;
pub mod net;
pub mod ring;
pub mod trainspotting;

pub use self::dice::Dice;
pub use self::playback::{Playback, Told};
pub use self::problem::{Problem, Result};
pub use self::railway::{Moment, Railway};
pub use self::scenario::Scenario;

#[cfg(doctest)]
#[doc = include_str!("../../docs/adding-a-model.md")]
struct AddingAModel;
