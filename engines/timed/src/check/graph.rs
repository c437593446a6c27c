//! The zone graph of a network, and the parts of a zone in which a condition is true.

use super::limits::Limits;
use super::plan::Plan;
use crate::code::{Condition, Runner};
use crate::network::Network;
use crate::rules::{Transition, without};
use crate::zones::{Constraint, Search, Zone};

const MOST_PARTS: usize = 10_000;

/// Convex parts of a zone, each as the bounds that cut it out.
pub(super) type Parts = Vec<Vec<Constraint>>;

pub(super) struct Graph<'n> {
    pub network: &'n Network,
    pub limits: Limits<'n>,
    /// Whether some node has a transition that ends in a run-time error.
    pub has_error: bool,
}

impl<'n> Graph<'n> {
    pub fn start(&mut self) -> Search {
        let (state, mut search) = (&self.network.start, Search::default());
        let (origin, invariant) =
            (Zone::origin(self.network.code.rows()), self.network.invariant(state));
        // No difference of clocks splits it, as they are all equal.
        self.settle(state, origin, &invariant, &mut |zone| search = Search::new(state, &zone));
        search
    }

    /// Whether another search would have narrower zones than the one at hand.
    pub fn can_refine(&self) -> bool {
        !self.limits.is_fine || self.limits.has_grown
    }

    fn settle(
        &mut self,
        state: &[i32],
        mut zone: Zone,
        invariant: &[Constraint],
        each: &mut dyn FnMut(Zone),
    ) {
        if self.network.code.clocks.is_empty() {
            return each(zone);
        } else if !self.network.is_frozen(state) {
            zone.delay(invariant);
        }
        self.limits.widen(state, zone, each);
    }

    /// Widening may have gone past the invariants.
    fn trimmed(&self, state: &[i32], zone: Zone) -> Option<Zone> {
        if self.network.code.clocks.is_empty() {
            Some(zone)
        } else {
            zone.within(&self.network.invariant(state))
        }
    }

    pub fn zone(&self, search: &Search, number: usize) -> Option<Zone> {
        self.trimmed(search.state(number), search.zone(number))
    }

    pub fn transitions(&self, state: &[i32], zone: &Zone) -> Vec<Transition> {
        self.network.transitions(state, &|bounds| zone.meets(bounds))
    }

    pub fn successors(
        &mut self,
        state: &[i32],
        zone: Zone,
        each: &mut dyn FnMut(usize, &[i32], &Zone),
    ) {
        let Some(zone) = self.trimmed(state, zone) else { return };
        for (index, it) in self.transitions(state, &zone).iter().enumerate() {
            self.has_error |= it.error.is_some();
            self.limits.add_resets(&it.resets);
            if let Some(zone) = after(&zone, it) {
                self.settle(&it.next, zone, &it.invariant, &mut |zone| {
                    each(index, &it.next, &zone)
                });
            }
        }
    }

    /// The path to a node, and a wait there.
    pub fn plan(&self, search: &Search, number: usize) -> Option<Plan<'n>> {
        let mut plan = Plan::new(self.network);
        for (node, edge) in search.path_to(number) {
            plan.wait();
            plan.timetable.require(&self.limits.sides(&search.zone(node)));
            plan.take(self.transitions(search.state(node), &self.zone(search, node)?).get(edge)?);
        }
        plan.wait();
        plan.timetable.require(&self.limits.sides(&search.zone(number)));
        Some(plan)
    }

    /// Where in a node a condition is true. The error is a sentence.
    pub fn parts_at(
        &self,
        condition: &Condition,
        search: &Search,
        number: usize,
    ) -> Result<Parts, String> {
        let zone =
            if condition.is_data() { Some(Zone::origin(0)) } else { self.zone(search, number) };
        zone.map_or(Ok(Vec::new()), |zone| self.parts(condition, search.state(number), &zone))
    }

    /// Whether a condition is true somewhere in a zone.
    pub fn is_met(
        &self,
        condition: &Condition,
        state: &[i32],
        zone: &Zone,
    ) -> Result<bool, String> {
        match condition {
            Condition::Data(expr) => Runner::new(&self.network.code, state)
                .value(expr)
                .map(|it| it != 0)
                .map_err(no_value),
            _ => self.parts(condition, state, zone).map(|it| !it.is_empty()),
        }
    }

    pub fn parts(
        &self,
        condition: &Condition,
        state: &[i32],
        zone: &Zone,
    ) -> Result<Parts, String> {
        self.restrict(condition, state, zone, vec![Vec::new()]).map_err(no_value)
    }

    fn restrict(
        &self,
        condition: &Condition,
        state: &[i32],
        zone: &Zone,
        parts: Parts,
    ) -> Result<Parts, String> {
        if parts.len() > MOST_PARTS {
            return Err("its bounds cut a zone into more than the limit of 10,000 parts".to_owned());
        } else if parts.is_empty() {
            return Ok(parts);
        }
        let runner = || Runner::new(&self.network.code, state);
        let inside = |sets: &[Vec<Constraint>]| {
            let both =
                parts.iter().flat_map(|part| sets.iter().map(move |set| [&part[..], set].concat()));
            Vec::from_iter(both.filter(|it| zone.meets(it)))
        };
        Ok(match condition {
            Condition::Data(expr) if runner().value(expr)? == 0 => Vec::new(),
            Condition::Data(_) => parts,
            Condition::Clocks(comparison) => inside(&[vec![runner().constraint(comparison)?]]),
            Condition::Deadlock(is_so) => {
                let mut future = zone.clone();
                future.delay(&[]);
                let lively = self.network.lively(state, &|bounds| future.meets(bounds));
                match is_so {
                    true if lively.iter().any(|set| set.iter().all(|&it| zone.satisfies(it))) => {
                        Vec::new()
                    }
                    true => lively
                        .iter()
                        .fold(parts, |parts, set| without(parts, set, &|it| zone.meets(it))),
                    false => inside(&lively),
                }
            }
            Condition::All(all) => {
                all.iter().try_fold(parts, |parts, it| self.restrict(it, state, zone, parts))?
            }
            Condition::Any(any) => {
                let mut found = Vec::new();
                for it in any {
                    let own = self.restrict(it, state, zone, parts.clone())?;
                    if own == parts
                        || own.iter().any(|part| part.iter().all(|&it| zone.satisfies(it)))
                    {
                        return Ok(own);
                    }
                    found.extend(own);
                }
                found
            }
        })
    }
}

fn no_value(error: String) -> String {
    format!("The query has no value in some state: {error}.")
}

/// The clock values just after a transition that does not fail.
pub(super) fn after(zone: &Zone, transition: &Transition) -> Option<Zone> {
    let mut zone = zone.clone().within(&transition.when).filter(|_| transition.error.is_none())?;
    transition.resets.iter().for_each(|&(clock, value)| zone.reset(clock, value));
    Some(zone)
}
