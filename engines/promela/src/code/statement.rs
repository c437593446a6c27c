//! Simple statements, and the places between them.

use std::ops::Range;
use std::sync::Arc;

use super::expr::{Expr, Pattern, Receive, Reference};

pub(crate) struct Statement {
    pub action: Action,
    /// The process that it starts, after its action.
    pub run: Option<Box<Run>>,
    pub text: String,
    /// In the main text.
    pub line: u32,
    pub proctype: usize,
    /// The statement that stands for the `d_step` around it.
    pub d_step: Option<u32>,
}

pub(crate) enum Action {
    /// Also `else` and the jumps, whose meaning is in their edges.
    Skip,
    Guard(Expr),
    Assign(Reference, Expr),
    Assert(Expr),
    Print(String, Vec<Expr>),
    Send {
        channel: Expr,
        fields: Vec<Expr>,
        is_sorted: bool,
    },
    Receive(Receive),
    SetPriority(Expr, Expr),
    /// Removes a process that has finished.
    Exit,
}

pub(crate) struct Run {
    pub proctype: usize,
    pub arguments: Vec<Expr>,
    pub priority: Option<i32>,
}

/// Where a process can be.
#[derive(Default)]
pub(crate) struct Place {
    pub proctype: usize,
    pub edges: Vec<Edge>,
    pub labels: Vec<Arc<str>>,
    pub line: u32,
    pub is_end: bool,
    pub is_progress: bool,
    pub is_accepting: bool,
    pub is_finished: bool,
    /// Whether it is inside an `atomic` or a `d_step`.
    pub is_inside: bool,
    /// Whether an edge is a receive that may be half of a rendezvous.
    pub may_meet: bool,
}

pub(crate) struct Edge {
    pub statement: u32,
    pub target: u32,
    pub turn: Turn,
    /// Earlier edges of the place. If one of them can be taken, this one cannot. That is all there
    /// is to `else`, `unless`, and the choices of a `d_step`.
    pub yields_to: Vec<Range<usize>>,
}

/// Who moves after an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Turn {
    Anyone,
    /// The same process, if it can.
    Atomic,
    /// The same process, within the same step.
    DStep,
}

impl Place {
    /// Whether a label means something by its name.
    pub fn is_special(label: &str) -> bool {
        ["end", "progress", "accept"].iter().any(|it| label.starts_with(it))
    }

    pub fn mark(&mut self, label: &str) {
        self.is_end |= label.starts_with("end");
        self.is_progress |= label.starts_with("progress");
        self.is_accepting |= label.starts_with("accept");
    }
}

impl Edge {
    /// Whether it gives way to one of these edges.
    pub fn yields(&self, enabled: &[usize]) -> bool {
        self.yields_to.iter().any(|range| enabled.iter().any(|it| range.contains(it)))
    }
}

impl Statement {
    /// Calls `each` with every expression that it works out.
    pub fn visit<'e>(&'e self, each: &mut dyn FnMut(&'e Expr)) {
        match &self.action {
            Action::Skip | Action::Exit => {}
            Action::Guard(value) | Action::Assert(value) => value.visit(each),
            Action::Assign(target, value) => {
                target.visit_indices(each);
                value.visit(each);
            }
            // A plain variable that is only printed decides nothing.
            Action::Print(_, values) => {
                let is_plain = |it: &Expr| matches!(it, Expr::Load(it) if it.indices.is_empty());
                values.iter().filter(|it| !is_plain(it)).for_each(|it| it.visit(each));
            }
            Action::Send { channel, fields, .. } => {
                [channel].into_iter().chain(fields).for_each(|it| it.visit(each))
            }
            Action::Receive(receive) => receive.visit(each),
            Action::SetPriority(pid, value) => {
                [pid, value].into_iter().for_each(|it| it.visit(each))
            }
        }
        self.run.iter().flat_map(|run| &run.arguments).for_each(|it| it.visit(each));
    }

    /// What it stores into.
    pub fn targets(&self) -> Vec<&Reference> {
        match &self.action {
            Action::Assign(target, _) => vec![target],
            Action::Receive(receive) => receive
                .fields
                .iter()
                .filter_map(|field| if let Pattern::Store(it) = field { Some(it) } else { None })
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The channel that it sends on or receives from.
    #[inline]
    pub fn channel(&self) -> Option<&Expr> {
        match &self.action {
            Action::Send { channel, .. } | Action::Receive(Receive { channel, .. }) => {
                Some(channel)
            }
            _ => None,
        }
    }
}
