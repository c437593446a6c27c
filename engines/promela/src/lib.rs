//! Promela, the language of the model checker SPIN: all of it but embedded C, with no C compiler.
//! The crate has no files, clock or threads of its own.
//!
//! Here two processes each add one to a counter, by a read and a write:
//!
//! ```
//! use trackside_checker::{Fairness, Options, Verdict};
//! use trackside_promela::{Machine, Program};
//!
//! let source = "
//!     byte counter, done;
//!     active [2] proctype Add() {
//!         byte read = 0;
//!         read = counter;
//!         counter = read + 1;
//!         done++
//!     }
//!     ltl both { [] (done == 2 -> counter == 2) }";
//! let machine = Machine::new(Program::compile(source, &[])?, Fairness::None);
//! let report = machine.check(&Options::default(), &mut |_| ());
//! assert_eq!(report.finding("no-deadlock").unwrap().verdict, Verdict::Holds);
//!
//! let trace = report.finding("both").unwrap().trace.as_ref().unwrap();
//! assert_eq!(machine.movers(trace[1].step)[0].text, "read = counter");
//! # Ok::<(), trackside_checker::Diagnostic>(())
//! ```
//!
//! A [`Program`] is the compiled text. A [`Machine`] runs it as a
//! [`Model`](trackside_checker::Model), one statement a step, and can put each step and state into
//! words. [`Machine::check`] searches with reductions, and its traces are runs of that machine.

mod check;
mod code;
mod compiler;
mod flow;
mod inspect;
mod machine;
mod operator;
mod parser;
mod program;
mod properties;
mod reduction;
mod runner;
mod source;
mod syntax;
mod tables;

pub use self::inspect::{
    ChannelView, Failure, MessageView, Mover, Port, Ports, ProcessView, StateView, StepView, Value,
    Waiting,
};
pub use self::machine::Machine;
pub use self::program::{Program, WrittenClaim, is_promela};
pub use self::runner::{State, Step};
pub use self::source::includes;
