//! What each tool adds to PNML: a table of its labels, and the reading of those that change the net.

pub(super) mod petri_obj;
pub(super) mod pipe;
mod prom;
mod sepia;
pub(super) mod snakes;
pub(super) mod standard;
pub(super) mod tapaal;
mod woped;
pub(super) mod yasper;

use super::meaning::Labels;

/// Files pass from tool to tool, so every table applies to every file. The first match counts.
pub(super) const TABLES: &[&[Labels]] = &[
    petri_obj::LABELS,
    pipe::LABELS,
    prom::LABELS,
    sepia::LABELS,
    tapaal::LABELS,
    woped::LABELS,
    yasper::LABELS,
    standard::LABELS,
];
