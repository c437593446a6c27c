//! UPPAAL's timed automata: read, edited in place, run with exact clocks, and checked on zones.
//! The crate has no files, clock or threads of its own.
//!
//! Here a lamp is drawn, which goes off after three to five seconds:
//!
//! ```
//! use trackside_checker::{Fairness, Model, Options, Verdict};
//! use trackside_timed::{BLANK, Edge, Edit, LabelKind, Location, Machine, TextId, edit};
//!
//! let xml = edit(BLANK, &[
//!     Edit::AddLocation(0, Location::new("Off", (200, 0))),
//!     Edit::AddEdge(0, Edge::new(0, 1)),
//!     Edit::SetText(TextId::Location(0, 0, LabelKind::Invariant), "x <= 5".into()),
//!     Edit::SetText(TextId::Edge(0, 0, LabelKind::Guard), "x >= 3".into()),
//! ])?;
//! let machine = Machine::read(&xml)?;
//! let offered = machine.possible(&machine.start());
//! assert_eq!(machine.step_name(offered[0]), "wait 3");
//!
//! let options = Options::default().claiming(["A<> Process.Off"], Fairness::None);
//! assert_eq!(machine.check(&options, &mut |_| ()).verdict(), Verdict::Holds);
//! # Ok::<(), trackside_checker::Diagnostic>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Tell files apart | [`is_uppaal`], [`is_queries`], [`is_trace`] |
//! | Draw a model, even a broken one | [`Document::read`]. [`TextId`] names each text in it. |
//! | Change its file | [`edit`] with [`Edit`]s, from [`BLANK`] or any model |
//! | Compile it | [`Machine::compile`]. A [`Mistake`] has the text, the span and the line. |
//! | Give it other queries | [`read_queries`], [`Machine::with_queries`], [`Machine::with_property`] |
//! | Read one query | [`Machine::validate`], [`Machine::headlines`] |
//! | Step it | [`Model`](trackside_checker::Model), [`Machine::actions`], [`Machine::delays`], [`Machine::random_step`] |
//! | Show a state | [`Machine::view`], [`Machine::edges`], [`Machine::expression`], [`Machine::names`] |
//! | Show and save a step | [`Machine::describe_in`], [`Machine::step_name`], [`Machine::step_named`] |
//! | Check it | [`Machine::check`]. Claims in the options are queries too. |
//! | Play UPPAAL's own trace | [`Machine::read_trace`] |
//! | Check another kind of model with clocks | [`zones`] |

mod check;
mod code;
mod compiler;
mod document;
mod machine;
mod network;
mod operator;
mod query;
mod rules;
mod scope;
mod state;
mod syntax;
mod time;
mod trace;
pub mod zones;

pub use self::document::{
    BLANK, Document, Edge, Edit, Label, LabelKind, Location, Mistake, Point, Query, Template,
    TextId, edit, is_queries, is_uppaal, read_queries, write_queries,
};
pub use self::machine::{
    Action, ActionView, ChannelView, ClockView, Delays, EdgeView, Machine, Mover, NamedQuery,
    ProcessView, StateView, Step, VariableView,
};
pub use self::state::State;
pub use self::time::Time;
pub use self::trace::is_trace;
