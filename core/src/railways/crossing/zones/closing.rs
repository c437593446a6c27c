//! The worst time from the detection of a train to a closed gate.

use std::fmt;

use serde::{Deserialize, Serialize};
use trackside_checker::Options;

use super::graph::{Graph, Node, is_exposed};
use super::nodes::Nodes;
use crate::railways::crossing::Crossing;

use crate::words::grouped;

/// How long the road can stay unprotected once a train is detected. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ClosingTime {
    /// The gate always closes while the train is there, and this many seconds is the worst.
    Worst(u32),
    /// A train can come and go before the gate is closed.
    Outrun,
    /// The search stopped, for this reason.
    Unknown(String),
}

impl fmt::Display for ClosingTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Worst(seconds) => {
                let [worst, safe] = [*seconds, seconds + 1].map(|time| grouped(time.into()));
                write!(
                    f,
                    "The worst time from detection to a closed gate is {worst} s, \
                     so a train must take at least {safe} s to reach the road."
                )
            }
            Self::Outrun => f.write_str("A train can come and go before the gate is closed."),
            Self::Unknown(reason) => {
                write!(f, "The worst time from detection to a closed gate is unknown. {reason}")
            }
        }
    }
}

impl Crossing {
    /// Explores every zone with a stopwatch that runs from a detection until the gate is closed.
    pub fn closing_time(&self, options: &Options) -> ClosingTime {
        let graph = Graph { crossing: self, has_stopwatch: true };
        let (nodes, stop) = Nodes::explore(graph, options, &mut |_| ());
        let exposed = || nodes.all().filter(|node| is_exposed(&node.at));
        if exposed().any(|node| can_empty(graph, &node)) {
            return ClosingTime::Outrun;
        }
        let worst = exposed().map(|node| node.zone.lead(graph.stopwatch(), 0).unsigned_abs()).max();
        options.explain(stop).map_or(ClosingTime::Worst(worst.unwrap_or(0)), ClosingTime::Unknown)
    }
}

/// Whether the last train that is counted can leave.
fn can_empty(graph: Graph, node: &Node) -> bool {
    let mut edges = graph.crossing.edges(&node.at);
    edges.any(|edge| edge.to.count() == 0 && graph.guarded(node, &edge).is_some())
}
