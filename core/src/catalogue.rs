//! The one list of the designs that Trackside has.

use crate::design::Design;
use crate::{notations, railways};

/// Every design, in the order of the page's menu.
pub static DESIGNS: &[&Design] = &[
    &railways::ring::DESIGN,
    &railways::junction::DESIGN,
    &railways::etcs::DESIGN,
    &railways::crossing::DESIGN,
    &railways::trainspotting::DESIGN,
    &notations::net::DESIGN,
    &notations::promela::DESIGN,
    &notations::uppaal::DESIGN,
];

/// The full names of all presets.
pub fn preset_names() -> impl Iterator<Item = String> {
    DESIGNS.iter().flat_map(|design| design.preset_names())
}
