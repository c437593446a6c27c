//! The zone graph of the runs along which a condition stays true, in the middle of delays too.
//!
//! The bounds in the condition cut the clock values into cells, in each of which its truth is fixed.
//! A node lies in one cell, and time passing into the next cell is an edge of its own.

use super::graph::{Graph, Parts, after};
use super::limits::split;
use super::plan::Plan;
use crate::code::Condition;
use crate::rules::Transition;
use crate::zones::{Constraint, Zone};

#[derive(Clone)]
pub(super) struct Node {
    /// What led here. It has no arcs if that was a delay, or nothing.
    pub via: Transition,
    pub zone: Zone,
    cell: Vec<Constraint>,
}

/// How a path can be maximal and yet take no more action.
pub(super) enum Halt {
    /// Time passes for ever.
    Waits,
    /// Nothing more can happen, in these parts of the last zone.
    Stuck(Parts),
}

/// Whether a clock is just at a bound of a cell, so that any delay leaves it.
fn is_instant(cell: &[Constraint]) -> bool {
    cell.iter().any(|it| it.is_upper() && !it.is_strict())
}

impl Node {
    pub fn state(&self) -> &[i32] {
        &self.via.next
    }

    /// Adds the way into it to a plan, and a wait within it.
    pub fn add_to(&self, plan: &mut Plan, is_first: bool) {
        if !self.via.arcs.is_empty() {
            plan.take(&self.via);
        } else if !is_first {
            plan.wait();
        }
        plan.timetable.require(&self.cell);
        plan.wait();
        plan.timetable.require(&self.cell);
    }
}

impl Graph<'_> {
    /// Adds a node for each cell of a zone in which the condition is true.
    pub fn enter(
        &mut self,
        kept: &Condition,
        via: &Transition,
        zone: Zone,
        nodes: &mut Vec<Node>,
    ) -> Result<(), String> {
        let (state, mut pieces) = (&via.next, vec![(zone, Vec::new())]);
        for atom in self.network.atoms(kept, state).into_iter().filter(|it| it.x != it.y) {
            let atom = if atom.is_lower() { atom.negated() } else { atom };
            let [below, up_to] =
                [true, false].map(|is_strict| Constraint::new(atom.x, 0, atom.limit(), is_strict));
            pieces = match atom.is_upper() {
                true => split(pieces, &[&[below], &[below.negated(), up_to], &[up_to.negated()]]),
                false => split(pieces, &[&[atom], &[atom.negated()]]),
            };
        }
        for (mut zone, cell) in pieces {
            if self.parts(kept, state, &zone)?.is_empty() {
                continue;
            }
            let bounds = [&via.invariant[..], &cell].concat();
            if !self.network.is_frozen(state) {
                zone.delay(&bounds);
            }
            self.limits.widen(state, zone, &mut |zone| {
                nodes.extend(zone.within(&bounds).map(|zone| Node {
                    via: via.clone(),
                    zone,
                    cell: cell.clone(),
                }));
            });
        }
        Ok(())
    }

    /// The same where no action leads.
    pub fn begin(
        &mut self,
        kept: &Condition,
        state: &[i32],
        zone: Zone,
    ) -> Result<Vec<Node>, String> {
        let (mut via, mut nodes) = (Transition::default(), Vec::new());
        (via.next, via.invariant) = (state.to_vec(), self.network.invariant(state));
        self.enter(kept, &via, zone, &mut nodes).map(|()| nodes)
    }

    pub fn after_node(&mut self, kept: &Condition, node: &Node) -> Result<Vec<Node>, String> {
        let mut nodes = Vec::new();
        if node.cell.iter().any(|it| it.is_upper()) && !self.network.is_frozen(node.state()) {
            // From a bound, time goes on to just before the next. From between two, to the next.
            let is_strict = is_instant(&node.cell);
            let ahead = node.cell.iter().filter(|it| it.is_upper() && it.is_strict());
            let mut bounds =
                Vec::from_iter(ahead.map(|it| Constraint::new(it.x, 0, it.limit(), is_strict)));
            bounds.extend(&node.via.invariant);
            let mut later = node.zone.clone();
            later.delay(&bounds);
            nodes = self.begin(kept, node.state(), later)?;
            nodes.retain(|it| it.cell != node.cell);
        }
        for transition in self.transitions(node.state(), &node.zone) {
            if let Some(zone) = after(&node.zone, &transition) {
                self.enter(kept, &transition, zone, &mut nodes)?;
            }
        }
        Ok(nodes)
    }

    /// How a maximal path can end in a node, if one can.
    pub fn halt(&self, node: &Node) -> Result<Option<Halt>, String> {
        let is_frozen = self.network.is_frozen(node.state());
        let ahead = || node.cell.iter().filter(|it| it.is_upper());
        let deadlines = Vec::from_iter(node.via.invariant.iter().filter(|it| it.is_upper()));
        if !is_frozen && deadlines.is_empty() {
            return Ok(ahead().next().is_none().then_some(Halt::Waits));
        }
        let mut parts = self.parts(&Condition::Deadlock(true), node.state(), &node.zone)?;
        for part in if is_frozen { Vec::new() } else { std::mem::take(&mut parts) } {
            // A deadline has come, or one that never quite comes is no later than the cell's end.
            for deadline in &deadlines {
                let mut part = part.clone();
                if !deadline.is_strict() {
                    part.push(Constraint::at_least(deadline.x, deadline.limit()));
                } else {
                    part.extend(ahead().map(|it| {
                        Constraint::new(it.x, deadline.x, it.limit() - deadline.limit(), false)
                    }));
                }
                parts.extend(node.zone.meets(&part).then_some(part));
            }
        }
        Ok((!parts.is_empty()).then_some(Halt::Stuck(parts)))
    }
}
