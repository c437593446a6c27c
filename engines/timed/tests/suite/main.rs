//! The tests of the timed automata.

#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod plain_search;
mod random_networks;
mod support;
