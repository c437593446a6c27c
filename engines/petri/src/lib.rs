//! Place/transition nets, with inhibitor, test and reset arcs, capacities and priorities.
//!
//! [`Net::read`] takes PNML as the common editors save it, and the text formats of Tina, LoLA and
//! APT. It accounts for everything in a file: what it leaves out is in its notices. An [`Engine`]
//! fires a net, and is a model for `trackside-checker`.
//!
//! ```
//! use trackside_checker::{Options, Verdict};
//! use trackside_petri::{Engine, Net};
//!
//! // Two threads take two locks, in opposite orders.
//! let (net, notices) = Net::read(
//!     "tr first_a idle1 a -> has_a
//!      tr then_b has_a b -> idle1 a b
//!      tr first_b idle2 b -> has_b
//!      tr then_a has_b a -> idle2 a b
//!      pl idle1 (1)
//!      pl idle2 (1)
//!      pl a (1)
//!      pl b (1)",
//! )?;
//! assert!(notices.is_empty());
//!
//! let report = Engine::roomy(net.into()).check(&Options::default(), &mut |_| ());
//! let deadlock = report.finding("no-deadlock").unwrap();
//! assert_eq!((report.states, deadlock.verdict), (4, Verdict::Violated));
//! assert_eq!(deadlock.trace.as_ref().unwrap().len(), 2);
//! # Ok::<(), trackside_checker::Diagnostic>(())
//! ```

mod bounds;
mod builder;
mod diagrams;
mod drawing;
mod engine;
mod explore;
mod fields;
mod finals;
mod invariants;
mod names;
mod net;
mod plain;
mod pnml;
mod pump;
#[doc(hidden)]
pub mod released;
mod rule;
mod symbolic;
mod text;
mod turns;

pub use self::bounds::Bound;
pub use self::drawing::Drawing;
pub use self::engine::{Engine, Marking};
pub use self::invariants::Invariant;
pub use self::net::{Arc, ArcKind, Effect, MAX_NODES, MAX_TOKENS, Net, Place, Transition};
pub use self::text::is_net;
