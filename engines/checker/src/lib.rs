//! A model checker. It explores a [`Model`], judges its [properties](Property), and gives a run
//! that shows each fault. It has no files, clock, threads or randomness of its own.
//!
//! Here two threads each add one to a counter, by a read and a write:
//!
//! ```
//! use trackside_checker::{Model, Options, Packer, Property, Unpacker, Verdict, check};
//!
//! struct Race;
//!
//! #[derive(Clone, Default, PartialEq)]
//! struct State {
//!     counter: u32,
//!     /// Each thread's line, and the value that it has read.
//!     threads: [(u32, u32); 2],
//! }
//!
//! impl Model for Race {
//!     type State = State;
//!     /// The thread that runs.
//!     type Step = usize;
//!
//!     fn start(&self) -> State {
//!         State::default()
//!     }
//!
//!     fn steps(&self, state: &State, each: &mut dyn FnMut(usize, &State)) {
//!         for thread in 0..2 {
//!             let mut next = state.clone();
//!             match state.threads[thread] {
//!                 (0, _) => next.threads[thread] = (1, state.counter),
//!                 (1, read) => (next.threads[thread], next.counter) = ((2, 0), read + 1),
//!                 _ => continue,
//!             }
//!             each(thread, &next);
//!         }
//!     }
//!
//!     fn is_over(&self, state: &State) -> bool {
//!         state.threads == [(2, 0); 2]
//!     }
//!
//!     fn properties(&self) -> Vec<Property<'_, Self>> {
//!         let counts_both = |state: &State| !self.is_over(state) || state.counter == 2;
//!         vec![Property::always("counts-both", "Both are counted", counts_both)]
//!     }
//!
//!     fn pack(&self, state: &State, out: &mut Packer) {
//!         out.put(state.counter, 2);
//!         for (line, read) in state.threads {
//!             out.put(line, 2);
//!             out.put(read, 2);
//!         }
//!     }
//!
//!     fn unpack(&self, packed: &mut Unpacker) -> State {
//!         let counter = packed.take(2);
//!         State { counter, threads: [(); 2].map(|()| (packed.take(2), packed.take(2))) }
//!     }
//! }
//!
//! let report = check(&Race, &Options::default(), &mut |_| ());
//! assert_eq!(report.verdict(), Verdict::Violated);
//! let trace = report.properties[0].trace.iter().flatten();
//! assert_eq!(Vec::from_iter(trace.map(|taken| taken.step)), [0, 1, 0, 1]);
//! ```
//!
//! [`check`] lists the states one by one, in [`explicit`]. Another way to explore, such as zones or
//! decision diagrams, is an [`Engine`]. Engines only look for evidence: one [`judge`] replays it
//! and gives every verdict.
//!
//! A model that names its [facts](Model::facts) can also be asked about them in LTL or CTL, through
//! [`Options::claiming`].
//!
//! Whatever reads a model from a text reports its mistakes as a [`Diagnostic`].

mod diagnostic;
mod dice;
mod engine;
pub mod explicit;
pub mod formula;
mod inconsistency;
mod interrupt;
mod judge;
mod lost;
mod ltl;
mod model;
mod options;
mod pack;
mod replay;
mod report;
mod threads;
pub mod words;

pub use self::diagnostic::{Diagnostic, Excerpt, Result, line_at};
pub use self::dice::Dice;
pub use self::engine::{Coverage, Declined, Engine, Evidence, Trace};
pub use self::explicit::check;
pub use self::inconsistency::Inconsistency;
pub use self::interrupt::Interrupt;
pub use self::judge::judge;
pub use self::lost::LostStates;
pub use self::model::{
    Buchi, Claim, Claimed, Fact, Fairness, Goals, Model, Move, Native, Property, Test, Wait,
};
pub use self::options::{Options, Stop, Watcher};
pub use self::pack::{Packer, Unpacker, bits_for};
pub use self::report::{Counts, Finding, Part, Report, Verdict};
pub use self::threads::{Job, Lender, Threads};
