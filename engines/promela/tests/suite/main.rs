//! The tests of the Promela engine, as one program.
#![cfg(test)]

mod generator;
mod reading;
mod reductions;
mod showing;
mod spin;
mod support;
mod threads;
