//! The tests of nets. They are one program, because each program takes a while to link.
#![cfg(test)]

mod dialects;
mod firing;
mod random_nets;
mod support;
mod text;
mod writing;
