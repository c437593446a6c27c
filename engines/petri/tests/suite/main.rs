//! The tests of nets. They are one program, because each program takes a while to link.
#![cfg(test)]

mod analyses;
mod big_nets;
mod diagrams;
mod dialects;
mod editing;
mod firing;
mod random_nets;
mod support;
mod text;
mod writing;
