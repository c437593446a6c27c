//! PNML, in the standard's form and in those of the common editors.

mod labels;
mod read;
mod write;
mod xml;
