//! The tests of the Promela engine, as one program.
#![cfg(test)]

mod generator;
mod reductions;
mod spin;
mod support;
