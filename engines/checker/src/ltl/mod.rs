//! From a formula of LTL to an automaton that accepts the runs which refute it.

mod automaton;
mod normal;
mod tableau;

pub(crate) use self::automaton::{Automaton, END, Pairs, Sets, Transition};
pub(crate) use self::tableau::Tableau;
