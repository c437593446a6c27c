//! SEPIA and WOLFGANG: colours beside the counts.

use crate::pnml::meaning::Labels;
use crate::pnml::meaning::Meaning::{Colours, NoEffect};

pub const LABELS: &[Labels] = &[
    Labels::new("net", "tokencolors classificationpositions", NoEffect),
    Labels::new("initialMarking inscription", "colors", Colours).unless(&[""]),
    Labels::new("place", "capacities", Colours).unless(&[""]),
];
