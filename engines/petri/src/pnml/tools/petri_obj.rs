//! PetriObjModel: informational arcs, and timed transitions.

use trackside_xml::Node;

use crate::pnml::labels::label_is;
use crate::pnml::meaning::Labels;
use crate::pnml::meaning::Meaning::{NoEffect, Notice, Time};

const TOOL: &str = "PetriObjModel";
const CONFLICTS: &str = "PetriObjModel's priorities and probabilities are left out: any enabled \
                         transition may fire. A verdict may be different with them.";
const PARAMETERS: &str = "A marking or an arc depends on a parameter, which has no value in the \
                          file. A verdict may be different once it has one.";

pub const LABELS: &[Labels] = &[
    Labels::new(TOOL, "coordinates", NoEffect),
    Labels::new(
        TOOL,
        "timeDelay delayMeanValue standardDeviation distribution timeDelayParameter \
         distributionParameter",
        Time("delays"),
    )
    .unless(&["", "0", "null"]),
    Labels::new(TOOL, "priority priorityParameter", Notice(CONFLICTS)).unless(&["", "0"]),
    Labels::new(TOOL, "probability probabilityParameter", Notice(CONFLICTS)).unless(&["", "1"]),
    Labels::new(
        TOOL,
        "initialMarkingParameter multiplicityParameter informationalParameter",
        Notice(PARAMETERS),
    ),
];

/// An informational arc needs its tokens, and leaves them.
pub fn is_informational(arc: Node) -> bool {
    let mut own = arc.all("toolspecific").filter(|data| data.attribute("tool") == Some(TOOL));
    own.any(|data| {
        !label_is(data, "informational", &["false"]) && label_is(data, "informational", &["true"])
    })
}
