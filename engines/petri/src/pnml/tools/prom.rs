//! ProM and pm4py: links to event logs, data, and stochastic nets.

use crate::pnml::meaning::Labels;
use crate::pnml::meaning::Meaning::{NoEffect, Notice};

const STOCHASTIC: &str = "The times, weights and priorities of this stochastic net are left out: \
                          any enabled transition may fire. A verdict may be different with them.";

pub const LABELS: &[Labels] = &[
    Labels::new("ProM", "@localNodeID @activity logevent spline cluster", NoEffect),
    Labels::new("transition", "@invisible invisible silent", NoEffect),
    // Only a guard could make firing depend on data, and a guard is refused.
    Labels::new("net page", "variables", NoEffect),
    Labels::new("transition", "readVariable writeVariable", NoEffect),
    Labels::new("StochasticPetriNet", "property", Notice(STOCHASTIC)),
];
