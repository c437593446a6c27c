//! A compiled model: processes, each with its locations and edges.

use std::rc::Rc;

use crate::code::{Code, Condition, Expr};
use crate::document::Document;
use crate::scope::Scope;

#[derive(Default)]
pub(crate) struct Network {
    pub document: Document,
    pub code: Rc<Code>,
    /// The names that a query can use, from the outermost inwards.
    pub scopes: Vec<Rc<Scope>>,
    /// In the order of the system line.
    pub processes: Vec<Process>,
    /// In the order of their processes.
    pub arcs: Vec<Arc>,
    /// The discrete part of the first state.
    pub start: Vec<i32>,
    /// That of internal edges, and of channels that are given none.
    pub default_priority: u32,
    pub has_priorities: bool,
    pub has_urgent_channels: bool,
    pub notices: Vec<String>,
}

pub(crate) struct Process {
    pub name: String,
    pub template: usize,
    /// The values of the parameters that the system line left free.
    pub arguments: Vec<i32>,
    pub priority: usize,
    /// Where its location is in memory.
    pub address: usize,
    /// Where its location is in a state.
    pub slot: usize,
    /// Its parameters, its declarations and its locations.
    pub scope: Rc<Scope>,
    pub sites: Vec<Site>,
}

/// A location of one process.
pub(crate) struct Site {
    pub invariant: Condition,
    /// Those that leave it.
    pub arcs: Vec<usize>,
    pub is_urgent: bool,
    pub is_committed: bool,
}

/// An edge of one process, with one choice of its `select`.
pub(crate) struct Arc {
    pub process: usize,
    /// The index of the edge in its template.
    pub edge: usize,
    pub target: usize,
    pub selected: Vec<(String, i32)>,
    pub guard: Condition,
    pub sync: Option<Sync>,
    pub update: Expr,
}

pub(crate) struct Sync {
    /// Gives the channel's address.
    pub channel: Expr,
    /// The address of the variable that the channel is a part of, if that is known.
    pub family: Option<usize>,
    pub sends: bool,
    pub is_urgent: bool,
    pub is_broadcast: bool,
}

impl Process {
    /// The index of its location in a discrete state.
    pub fn location(&self, state: &[i32]) -> usize {
        state[self.slot] as usize
    }

    pub fn site(&self, state: &[i32]) -> &Site {
        &self.sites[self.location(state)]
    }
}

impl Network {
    /// An arc in a sentence: "Train(0), edge Safe → Appr".
    pub fn arc_title(&self, arc: usize) -> String {
        let (edge, process) = (self.arcs[arc].edge, &self.processes[self.arcs[arc].process]);
        format!(
            "{}, edge {}",
            process.name,
            self.document.templates[process.template].edge_title(edge)
        )
    }

    /// The name of a process's location, or its id.
    pub fn location_title(&self, process: &Process, location: usize) -> &str {
        self.document.templates[process.template].locations[location].title()
    }
}
