//! PNML, in the standard's form and in those of the common editors.
//!
//! The reader marks each element and attribute that it understands. The audit then goes through
//! all the others: a tool's table says what one means, or else it is reported.

mod arcs;
mod audit;
mod components;
mod counter;
mod edit;
mod elements;
mod labels;
mod meaning;
mod read;
mod tools;
mod write;
