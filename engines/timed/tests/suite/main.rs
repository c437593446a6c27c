//! The tests of the timed automata.

#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod corpus;
mod editing;
mod fuzz;
mod language;
mod mistakes;
mod plain_search;
mod queries;
mod random_networks;
mod stepping;
mod support;
