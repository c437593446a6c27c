//! The rules of a network: which transitions a discrete state has, and at which clock values.
//!
//! The machine tests the bounds on its one set of values, and the search on a zone.

use trackside_checker::words::grouped;

use crate::code::{Role, Runner};
use crate::network::{Network, Sync};
use crate::zones::Constraint;

const MOST_TRANSITIONS: usize = 100_000;
/// The most numbers in all the states after one.
const MOST_VALUES: usize = 20_000_000;

/// Whether some of the clock values at hand are within these bounds.
pub(crate) type Feasible<'a> = &'a dyn Fn(&[Constraint]) -> bool;

/// One way to take a step. The same arcs may have several, whose clock values do not overlap.
#[derive(Clone, Default)]
pub(crate) struct Transition {
    /// The sender comes first.
    pub arcs: Vec<usize>,
    /// Where it is possible: guards and priorities allow it, and it breaks no invariant.
    pub when: Vec<Constraint>,
    pub resets: Vec<(usize, i32)>,
    /// The discrete state after it.
    pub next: Vec<i32>,
    /// The invariant of that state.
    pub invariant: Vec<Constraint>,
    /// The run-time error that it ends in, instead.
    pub error: Option<String>,
    /// That of its channel, and then of its highest process.
    priority: (u32, usize),
}

/// An arc whose guard is true where these bounds are.
pub(crate) struct Offer<'n> {
    pub arc: usize,
    pub process: usize,
    pub when: Vec<Constraint>,
    /// With the address of its channel.
    pub sync: Option<(&'n Sync, usize)>,
    pub error: Option<String>,
}

impl Offer<'_> {
    /// Whether another process's offer receives what this one sends.
    pub fn reaches(&self, other: &Self) -> bool {
        matches!((self.sync, other.sync), (Some(a), Some(b)) if a.1 == b.1 && a.0.sends && !b.0.sends)
            && self.process != other.process
    }
}

impl Network {
    /// The bounds that the invariants of a reachable state put on its clocks.
    pub fn invariant(&self, state: &[i32]) -> Vec<Constraint> {
        self.invariant_in(&mut Runner::new(&self.code, state)).ok().flatten().unwrap_or_default()
    }

    fn invariant_in(&self, runner: &mut Runner) -> Result<Option<Vec<Constraint>>, String> {
        let mut bounds = Vec::with_capacity(self.code.clocks.len().min(16));
        for process in &self.processes {
            let location = runner.get(process.address) as usize;
            let invariant = &process.sites[location].invariant;
            if invariant.is_always_true() {
                continue;
            }
            match runner.bounds(invariant, &mut bounds) {
                Ok(true) => {}
                Ok(false) => return Ok(None),
                Err(error) => {
                    let title = self.location_title(process, location);
                    return Err(format!("{}, location {title}, invariant: {error}.", process.name));
                }
            }
        }
        Ok(Some(bounds))
    }

    /// Whether time stands still.
    pub fn is_frozen(&self, state: &[i32]) -> bool {
        self.processes.iter().map(|it| it.site(state)).any(|it| it.is_urgent || it.is_committed)
            || self.urgent_channel(state).is_some()
    }

    /// The address of an urgent channel on which a synchronisation is enabled.
    pub fn urgent_channel(&self, state: &[i32]) -> Option<usize> {
        if !self.has_urgent_channels {
            return None;
        }
        let offers = self.offers(state, &|_, sync| sync.is_some_and(|it| it.is_urgent));
        offers.iter().find_map(|offer| {
            let (sync, channel) = offer.sync.filter(|it| it.0.sends)?;
            (sync.is_broadcast || offers.iter().any(|other| offer.reaches(other)))
                .then_some(channel)
        })
    }

    /// The offers among the arcs that are wanted, by their process and their channel.
    pub fn offers(
        &self,
        state: &[i32],
        is_wanted: &dyn Fn(usize, Option<&Sync>) -> bool,
    ) -> Vec<Offer<'_>> {
        let (mut runner, mut offers) = (Runner::new(&self.code, state), Vec::with_capacity(16));
        for &index in self.processes.iter().flat_map(|it| &it.site(state).arcs) {
            let arc = &self.arcs[index];
            if !is_wanted(arc.process, arc.sync.as_ref()) {
                continue;
            }
            let mut offer = Offer {
                arc: index,
                process: arc.process,
                when: Vec::new(),
                sync: None,
                error: None,
            };
            let mut fail = |label, error| {
                offer.error = Some(format!("{}, {label}: {error}.", self.arc_title(index)))
            };
            match (runner.bounds(&arc.guard, &mut offer.when), &arc.sync) {
                (Ok(false), _) => continue,
                (Err(error), _) => fail("guard", error),
                (Ok(true), None) => {}
                (Ok(true), Some(sync)) => match runner.value(&sync.channel) {
                    Ok(channel) => offer.sync = Some((sync, channel as usize)),
                    Err(error) => fail("synchronisation", error),
                },
            }
            offers.push(offer);
        }
        offers
    }

    /// All transitions that are possible at some of the clock values at hand, in a fixed order.
    pub fn transitions(&self, state: &[i32], feasible: Feasible) -> Vec<Transition> {
        let all = self.unranked(state, feasible);
        if !self.has_priorities {
            return all;
        }
        let (mut allowed, highest) = (Vec::new(), all.iter().map(|it| it.priority).max());
        for transition in &all {
            let mut pieces = vec![transition.when.clone()];
            let rivals = if Some(transition.priority) == highest { &[][..] } else { &all };
            for higher in rivals.iter().filter(|it| it.priority > transition.priority) {
                pieces = without(pieces, &higher.when, feasible);
                if pieces.is_empty() {
                    break;
                }
            }
            allowed
                .extend(pieces.into_iter().map(|when| Transition { when, ..transition.clone() }));
        }
        allowed
    }

    /// The same as if there were no priorities. Those never cause a deadlock, nor end one.
    pub fn unranked(&self, state: &[i32], feasible: Feasible) -> Vec<Transition> {
        let mut all = self.guarded(state, feasible);
        let mut runner = Runner::new(&self.code, &[]);
        all.retain_mut(|transition| {
            runner.enter(state);
            transition.error.is_some()
                || match self.take(transition, &mut runner) {
                    Ok(exists) => exists && feasible(&transition.when),
                    Err(error) => {
                        transition.error = Some(error);
                        true
                    }
                }
        });
        all
    }

    /// The combinations of arcs that guards and committed locations allow.
    pub fn guarded(&self, state: &[i32], feasible: Feasible) -> Vec<Transition> {
        let is_committed = |process: usize| self.processes[process].site(state).is_committed;
        let committed = Vec::from_iter(
            self.processes.iter().map(|it| it.site(state)).filter(|it| it.is_committed),
        );
        // In the middle of a committed sequence, a guard that cannot matter may well have no value.
        let can_matter = |process, sync: Option<&Sync>| {
            let mut theirs = committed
                .iter()
                .flat_map(|it| &it.arcs)
                .filter_map(|&it| self.arcs[it].sync.as_ref());
            committed.is_empty()
                || is_committed(process)
                || sync.is_some_and(|own| {
                    theirs.any(|it| it.family.zip(own.family).is_none_or(|(a, b)| a == b))
                })
        };
        let mut offers = self.offers(state, &can_matter);
        offers.retain(|it| it.when.is_empty() || feasible(&it.when));
        let mut all = Vec::with_capacity(offers.len());
        for offer in offers.iter().filter(|it| it.sync.is_none_or(|it| it.0.sends)) {
            let own = offer.sync.map(|it| self.code.cells[it.1].role);
            let level = if let Some(Role::Channel(Some(level))) = own {
                level
            } else {
                self.default_priority
            };
            let alone = Transition {
                error: offer.error.clone(),
                priority: (level, 0),
                ..Transition::default()
            };
            let alone = self.joined(alone, offer);
            let receivers = offers.iter().filter(|other| offer.reaches(other));
            match offer.sync {
                None => all.push(alone),
                Some((sync, _)) if sync.is_broadcast => {
                    all.extend(self.broadcasts(alone, &Vec::from_iter(receivers), feasible))
                }
                Some(_) => all.extend(
                    receivers
                        .map(|it| self.joined(alone.clone(), it))
                        .filter(|it| it.when.len() < 2 || feasible(&it.when)),
                ),
            }
            let most = MOST_TRANSITIONS.min(MOST_VALUES / state.len());
            if all.len() > most {
                let (title, most) = (self.arc_title(offer.arc), grouped(most as u64));
                let error = format!("{title}: a state has more steps than the limit of {most}.");
                return vec![Transition {
                    error: Some(error),
                    arcs: vec![offer.arc],
                    ..Transition::default()
                }];
            }
        }
        if !committed.is_empty() {
            all.retain(|it| {
                it.error.is_some()
                    || it.arcs.iter().any(|&arc| is_committed(self.arcs[arc].process))
            });
        }
        all
    }

    fn joined(&self, mut transition: Transition, offer: &Offer) -> Transition {
        transition.arcs.push(offer.arc);
        transition.when.extend(&offer.when);
        transition.priority.1 = transition.priority.1.max(self.processes[offer.process].priority);
        transition
    }

    /// Each process that can receive does so on one edge, and the others stay.
    fn broadcasts(
        &self,
        sent: Transition,
        receivers: &[&Offer],
        feasible: Feasible,
    ) -> Vec<Transition> {
        let mut all = vec![sent];
        for choices in receivers.chunk_by(|a, b| a.process == b.process) {
            for so_far in std::mem::take(&mut all) {
                let mut unheard = vec![so_far.when.clone()];
                for offer in choices {
                    let heard = self.joined(so_far.clone(), offer);
                    all.extend((offer.when.is_empty() || feasible(&heard.when)).then_some(heard));
                    unheard = without(unheard, &offer.when, feasible);
                }
                all.extend(unheard.into_iter().map(|when| Transition { when, ..so_far.clone() }));
                if all.len() > MOST_TRANSITIONS {
                    return all;
                }
            }
        }
        all
    }

    /// Runs the updates, and says whether the invariants can hold afterwards.
    fn take(&self, transition: &mut Transition, runner: &mut Runner) -> Result<bool, String> {
        runner.resets.clear();
        for &index in &transition.arcs {
            let arc = &self.arcs[index];
            runner
                .value(&arc.update)
                .map_err(|it| format!("{}, assignment: {it}.", self.arc_title(index)))?;
            runner.set(self.processes[arc.process].address, arc.target as i32);
        }
        let Some(invariant) = self.invariant_in(runner)? else { return Ok(false) };
        transition.when.reserve_exact(invariant.len());
        for bound in &invariant {
            let before = bound.before(&runner.resets);
            if before.x != before.y {
                transition.when.push(before);
            } else if !before.allows(0) {
                return Ok(false);
            }
        }
        (transition.next, transition.invariant) = (runner.state(), invariant);
        transition.resets = std::mem::take(&mut runner.resets);
        Ok(true)
    }
}

/// What is left of some convex sets outside another, as sets that do not overlap.
pub(crate) fn without(
    pieces: Vec<Vec<Constraint>>,
    hole: &[Constraint],
    feasible: Feasible,
) -> Vec<Vec<Constraint>> {
    let mut left = Vec::new();
    for mut piece in pieces {
        if !feasible(&[&piece, hole].concat()) {
            left.push(piece);
            continue;
        }
        for &bound in hole {
            let outside = [&piece[..], &[bound.negated()]].concat();
            if feasible(&outside) {
                left.push(outside);
                piece.push(bound);
            }
        }
    }
    left
}
