//! WoPeD. It saves an operator as the places and transitions that it stands for.

use crate::pnml::meaning::Labels;
use crate::pnml::meaning::Meaning::NoEffect;

pub const LABELS: &[Labels] = &[
    Labels::new(
        "WoPeD",
        "bounds scale treeWidth treeWidthRight treeHeightOverview treePanelVisible \
         overviewPanelVisible verticalLayout orientation displayProbabilityOn \
         displayProbabilityPosition operator subprocess",
        NoEffect,
    ),
    // These serve its simulation of workloads and its export to BPEL. Its token game ignores them.
    Labels::new(
        "WoPeD",
        "trigger resources transitionResource simulations probability timeUnit partnerLinks \
         variables assign invoke receive reply wait empty",
        NoEffect,
    ),
];
