//! The constants with which each clock can still be compared, by location (Behrmann, Bouyer, Fleury
//! and Larsen), and zones widened by them.
//!
//! A bound that depends on variables is learned from the states that the search meets. Limits that
//! are too low lose no run: they add runs, for which no times can then be found.

use crate::code::{Comparison, Expr, Instruction, Role, Runner};
use crate::network::Network;
use crate::zones::{Constraint, MAX_CONSTANT, Zone};

/// Each can double the number of zones.
const MOST_DIFFERENCES: usize = 200;

/// The highest lower bound and the highest upper bound, or -1.
type Limit = [i32; 2];

/// What is known of one location of one process, or of the queries.
#[derive(Default)]
struct Known<'n> {
    limits: Vec<(usize, Limit)>,
    /// Those here that depend on the state.
    variable: Vec<&'n Comparison>,
    /// Where each arc to here comes from, and the clocks that it is sure to set.
    entries: Vec<(usize, Vec<usize>)>,
}

pub(super) struct Limits<'n> {
    network: &'n Network,
    /// That of the queries is the first.
    known: Vec<Known<'n>>,
    /// For each process, the index of its first location among them.
    firsts: Vec<usize>,
    differences: Vec<Constraint>,
    highest_reset: i32,
    /// Whether to keep one limit for each clock, and to split zones along differences of clocks.
    /// Widening then adds nothing that deadlock, priorities or differences could tell apart.
    pub is_fine: bool,
    pub has_grown: bool,
}

impl<'n> Limits<'n> {
    pub fn new(network: &'n Network, asked: Vec<&'n Comparison>) -> Self {
        let (mut known, mut firsts) =
            (vec![Known { variable: asked, ..Known::default() }], Vec::new());
        for process in &network.processes {
            let first = known.len();
            firsts.push(first);
            known.resize_with(first + process.sites.len(), Known::default);
            for (site, here) in process.sites.iter().zip(first..) {
                site.invariant.comparisons(&mut known[here].variable);
                for arc in site.arcs.iter().map(|&it| &network.arcs[it]) {
                    arc.guard.comparisons(&mut known[here].variable);
                    let mut entry = (here, Vec::new());
                    sure_resets(network, &arc.update, 0, &mut entry.1);
                    let entries = &mut known[first + arc.target].entries;
                    entries.extend((entries.last() != Some(&entry)).then_some(entry));
                }
            }
        }
        let mut limits = Self {
            network,
            known,
            firsts,
            differences: Vec::new(),
            highest_reset: 0,
            is_fine: false,
            has_grown: false,
        };
        for index in 0..limits.known.len() {
            limits.learn(index, &[], true);
            limits.known[index].variable.retain(|it| !it.is_constant());
        }
        limits
    }

    fn learn(&mut self, index: usize, state: &[i32], only_constants: bool) {
        // Constants need no state, of which a copy for each location would take long.
        let mut runner = Runner::new(&self.network.code, state);
        for at in 0..self.known[index].variable.len() {
            let comparison = Some(self.known[index].variable[at])
                .filter(|it| !only_constants || it.is_constant());
            if let Some(bound) = comparison.and_then(|it| runner.constraint(it).ok()) {
                self.add(index, bound);
            }
        }
    }

    /// Keeps these bounds apart everywhere from now on.
    pub fn add_everywhere(&mut self, bounds: &[Constraint]) {
        bounds.iter().for_each(|&bound| self.add(0, bound));
    }

    /// Once one clock of a difference is set, the other is compared with that much more.
    pub fn add_resets(&mut self, resets: &[(usize, i32)]) {
        for &(_, value) in resets.iter().filter(|_| !self.differences.is_empty()) {
            self.has_grown |= value > self.highest_reset;
            self.highest_reset = self.highest_reset.max(value);
        }
    }

    fn add(&mut self, index: usize, bound: Constraint) {
        if bound.x == bound.y {
            return;
        }
        let (limit, is_difference) = (bound.limit(), bound.x != 0 && bound.y != 0);
        let is_new = |all: &[Constraint]| !all.contains(&bound) && !all.contains(&bound.negated());
        if is_difference && self.differences.len() < MOST_DIFFERENCES && is_new(&self.differences) {
            self.differences.push(bound);
            self.has_grown = true;
        }
        let (is_both, both) = (is_difference || index == 0, [limit.abs().min(4 * MAX_CONSTANT); 2]);
        self.raise(index, bound.x, if is_both { both } else { [-1, limit] });
        self.raise(index, bound.y, if is_both { both } else { [-limit, -1] });
    }

    /// Raises a limit here, and wherever a path to here begins that does not set the clock.
    fn raise(&mut self, index: usize, clock: usize, limit: Limit) {
        let mut stack = Vec::from_iter((clock > 0).then_some(index));
        while let Some(index) = stack.pop() {
            let Known { limits, entries, .. } = &mut self.known[index];
            let at = limits.iter().position(|it| it.0 == clock).unwrap_or_else(|| {
                limits.push((clock, [-1; 2]));
                limits.len() - 1
            });
            let higher = highest(limits[at].1, limit);
            if higher != std::mem::replace(&mut limits[at].1, higher) {
                self.has_grown = true;
                stack.extend(entries.iter().filter(|it| !it.1.contains(&clock)).map(|it| it.0));
            }
        }
    }

    /// The sides of the differences that a zone is on. A run through it must keep to them.
    pub fn sides(&self, zone: &Zone) -> Vec<Constraint> {
        let both = self.differences.iter().flat_map(|&it| [it, it.negated()]);
        both.filter(|&it| zone.satisfies(it)).collect()
    }

    /// Calls `each` with zones that together hold this one, of which there are only so many.
    pub fn widen(&mut self, state: &[i32], mut zone: Zone, each: &mut dyn FnMut(Zone)) {
        let mut limits = vec![[-1; 2]; self.network.code.rows()];
        for process in 0..=self.firsts.len() {
            let index = self
                .firsts
                .get(process)
                .map_or(0, |first| first + self.network.processes[process].location(state));
            if !self.known[index].variable.is_empty() {
                self.learn(index, state, false);
            }
            for &(clock, limit) in &self.known[index].limits {
                let limit = if self.is_fine { [limit[0].max(limit[1]); 2] } else { limit };
                limits[clock] = highest(limits[clock], limit);
            }
        }
        if !self.is_fine || self.differences.is_empty() {
            zone.extrapolate(&limits);
            return each(zone);
        }
        for limit in limits.iter_mut().filter(|it| it[0] >= 0) {
            *limit = [(limit[0] + self.highest_reset).min(4 * MAX_CONSTANT); 2];
        }
        let mut pieces = vec![(zone, Vec::new())];
        for &bound in self.differences.iter().filter(|it| limits[it.x][0].min(limits[it.y][0]) >= 0)
        {
            pieces = split(pieces, &[&[bound], &[bound.negated()]]);
        }
        for (mut zone, sides) in pieces {
            zone.extrapolate(&limits);
            zone.within(&sides).into_iter().for_each(&mut *each);
        }
    }
}

/// Cuts each zone into cases that do not overlap, and adds its case to the bounds of each piece.
pub(super) fn split(
    pieces: Vec<(Zone, Vec<Constraint>)>,
    cases: &[&[Constraint]],
) -> Vec<(Zone, Vec<Constraint>)> {
    let mut finer = Vec::new();
    for (zone, sides) in pieces {
        for case in cases.iter().filter(|case| zone.meets(case)) {
            finer.extend(zone.clone().within(case).map(|zone| (zone, [&sides[..], case].concat())));
        }
    }
    finer
}

fn highest(a: Limit, b: Limit) -> Limit {
    [a[0].max(b[0]), a[1].max(b[1])]
}

/// Adds the clocks that code sets on every way through it. Says whether it is sure to go on.
fn sure_resets(network: &Network, expr: &Expr, calls: usize, clocks: &mut Vec<usize>) -> bool {
    let code = &network.code;
    match expr.instruction {
        Instruction::Block | Instruction::Store { .. } => {
            let address = expr
                .parts
                .first()
                .and_then(Expr::constant)
                .filter(|_| expr.instruction != Instruction::Block);
            let clock =
                address.map(|it| it as usize).filter(|&it| code.cells[it].role == Role::Clock);
            clocks.extend(clock.map(|it| code.memory.borrow()[it] as usize));
            expr.parts.iter().all(|part| sure_resets(network, part, calls, clocks))
        }
        Instruction::Call(function) if calls == 0 => {
            sure_resets(network, &code.functions[function as usize].body, 1, clocks);
            true
        }
        Instruction::Jump(_) => false,
        _ => expr.parts.iter().all(|part| sure_resets(network, part, 1, &mut Vec::new())),
    }
}
