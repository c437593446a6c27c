//! The zone graph of the runs along which a condition stays true, in the middle of delays too.
//!
//! The bounds in the condition cut the clock values into cells, in each of which its truth is fixed.
//! A node lies in one cell, and time passing into the next cell is an edge of its own.

use std::borrow::Cow;
use std::rc::Rc;

use super::graph::{Graph, Parts, after};
use super::limits::split;
use super::plan::Plan;
use crate::code::Condition;
use crate::rules::Transition;
use crate::zones::{Constraint, Zone};

#[derive(Clone)]
pub(super) struct Node {
    /// What led here. It has no arcs if that was a delay, or nothing.
    pub via: Rc<Transition>,
    pub zone: Zone,
    pub cell: Vec<Constraint>,
    /// The sides of the differences of clocks that it is on, once it is wide.
    sides: Vec<Constraint>,
    /// Most nodes are dropped as they are, so widening waits until one is to be followed.
    pub is_wide: bool,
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

fn bounds_of<'a>(via: &'a Transition, cell: &[Constraint]) -> Cow<'a, [Constraint]> {
    if cell.is_empty() { Cow::from(&via.invariant) } else { [&via.invariant, cell].concat().into() }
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
        plan.timetable.require(&self.sides);
        plan.wait();
        plan.timetable.require(&self.cell);
    }
}

impl Graph<'_> {
    /// Adds a node for each cell of a zone in which the condition is true.
    pub fn enter(
        &self,
        kept: &Condition,
        via: Transition,
        zone: Zone,
        nodes: &mut Vec<Node>,
    ) -> Result<(), String> {
        let via = Rc::new(via);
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
            if !self.is_met(kept, state, &zone)? {
                continue;
            }
            if !self.network.is_frozen(state) {
                zone.delay(&bounds_of(&via, &cell));
            }
            nodes.push(Node { via: via.clone(), zone, cell, sides: Vec::new(), is_wide: false });
        }
        Ok(())
    }

    /// Calls `each` with wide nodes that together hold this one.
    pub fn widen(&mut self, Node { via, zone, cell, .. }: Node, each: &mut dyn FnMut(Node)) {
        let mut zones = Vec::new();
        self.limits
            .widen(&via.next, zone, &mut |zone| zones.extend(zone.within(&bounds_of(&via, &cell))));
        for zone in zones {
            let sides = self.limits.sides(&zone);
            each(Node { via: via.clone(), zone, cell: cell.clone(), sides, is_wide: true });
        }
    }

    /// The same where no action leads.
    pub fn begin(&self, kept: &Condition, state: &[i32], zone: Zone) -> Result<Vec<Node>, String> {
        let (mut via, mut nodes) = (Transition::default(), Vec::new());
        (via.next, via.invariant) = (state.to_vec(), self.network.invariant(state));
        self.enter(kept, via, zone, &mut nodes).map(|()| nodes)
    }

    /// The successors of a node that has these transitions.
    pub fn after_node(
        &self,
        kept: &Condition,
        node: &Node,
        transitions: Vec<Transition>,
    ) -> Result<Vec<Node>, String> {
        let mut nodes = Vec::with_capacity(transitions.len());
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
        for transition in transitions {
            if let Some(zone) = after(&node.zone, &transition) {
                self.enter(kept, transition, zone, &mut nodes)?;
            }
        }
        Ok(nodes)
    }

    /// How a maximal path can end in a node that has these transitions, if one can.
    pub fn halt(&self, node: &Node, transitions: &[Transition]) -> Result<Option<Halt>, String> {
        let is_frozen = self.network.is_frozen(node.state());
        let ahead = || node.cell.iter().filter(|it| it.is_upper());
        let deadlines = Vec::from_iter(node.via.invariant.iter().filter(|it| it.is_upper()));
        if !is_frozen && deadlines.is_empty() {
            return Ok(ahead().next().is_none().then_some(Halt::Waits));
        }
        let is_sure = |it: &Transition| {
            let holds = |bounds: &[Constraint]| bounds.iter().all(|&it| node.zone.satisfies(it));
            holds(&it.when)
                || !is_frozen
                    && holds(&Constraint::past(&[&it.when[..], &node.via.invariant].concat()))
        };
        if transitions.iter().any(is_sure) {
            return Ok(None);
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
