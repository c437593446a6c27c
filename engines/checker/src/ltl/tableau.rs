//! The tableau automaton of a formula (after Couvreur, and Gastin and Oddoux), built on demand.
//!
//! A state is the set of terms that the rest of the run must satisfy. It is expanded only for the
//! truths that the model's states really have, so the atoms never multiply its transitions.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::{Automaton, Pairs, Sets, Transition};
use super::normal::{Id, Term, Terms};
use crate::formula::{Formula, Node};

/// Beyond this many ways to go on from one state, or this much work in all, it gives up.
const MOST_WAYS: usize = 4096;
const MOST_WORK: usize = 400_000_000;
const TOO_BIG: &str = "The automaton for this claim is too big. Split it into smaller claims.";

pub(crate) struct Tableau {
    terms: Terms,
    states: Sets,
    /// In the automaton each of these would double the states. The search for a cycle takes them.
    pairs: Vec<(Id, Id)>,
    work: usize,
}

/// One way to satisfy some terms in this state. Both lists are in order.
#[derive(Clone, Default)]
struct Way {
    /// What it leaves for the next state.
    next: Vec<Id>,
    /// The "until" terms whose end it puts off.
    postponed: Vec<Id>,
}

type Ways = Rc<Vec<Way>>;

fn union(first: &[Id], second: &[Id]) -> Vec<Id> {
    let mut all = [first, second].concat();
    all.sort_unstable();
    all.dedup();
    all
}

fn is_subset(part: &[Id], whole: &[Id]) -> bool {
    let mut whole = whole.iter();
    part.iter().all(|id| whole.any(|other| other == id))
}

impl Tableau {
    /// The automaton of the runs on which a formula is false. `atom` gives the number of a part
    /// without temporal operators, or its truth if that is the same in every state.
    pub fn against(formula: &Formula, atom: &dyn Fn(Node) -> Result<usize, bool>) -> Self {
        let (mut terms, mut states) = (Terms::new(), Sets::default());
        let whole = terms.of(formula, formula.root(), false, atom);
        let mut all = if let Term::And(all) = terms.get(whole) { all.clone() } else { vec![whole] };
        let pairs = all.iter().filter_map(|&id| terms.streett_pair(id)).collect();
        all.retain(|&id| terms.streett_pair(id).is_none());
        states.number(all);
        Self { terms, states, pairs, work: 0 }
    }

    fn ways(
        &mut self,
        id: Id,
        atoms: &FixedBitSet,
        known: &mut FxHashMap<Id, Ways>,
    ) -> Option<Ways> {
        if let Some(ways) = known.get(&id) {
            return Some(ways.clone());
        }
        let later =
            |next: Id, postponed: &[Id]| [Way { next: vec![next], postponed: postponed.to_vec() }];
        let ways = match self.terms.get(id).clone() {
            Term::Atom(atom, truth) => Vec::from_iter((atoms[atom] == truth).then(Way::default)),
            Term::And(all) => self.all_of(&all, atoms, known)?,
            Term::Or(some) => {
                let ways = some
                    .iter()
                    .map(|&id| self.ways(id, atoms, known))
                    .collect::<Option<Vec<_>>>()?;
                self.easiest(ways.iter().flat_map(|ways| ways.iter().cloned()).collect())?
            }
            Term::Next(next) => later(next, &[]).to_vec(),
            Term::Until(first, last) => {
                let (first, last) =
                    (self.ways(first, atoms, known)?, self.ways(last, atoms, known)?);
                let waiting = self.both(&first, &later(id, &[id]))?;
                self.easiest([&last[..], &waiting].concat())?
            }
            Term::Release(first, last) => {
                let (first, last) =
                    (self.ways(first, atoms, known)?, self.ways(last, atoms, known)?);
                self.both(&last, &[&first[..], &later(id, &[])].concat())?
            }
        };
        Some(known.entry(id).or_insert(Rc::new(ways)).clone())
    }

    fn all_of(
        &mut self,
        all: &[Id],
        atoms: &FixedBitSet,
        known: &mut FxHashMap<Id, Ways>,
    ) -> Option<Vec<Way>> {
        all.iter().try_fold(vec![Way::default()], |so_far, &id| {
            let ways =
                if so_far.is_empty() { Ways::default() } else { self.ways(id, atoms, known)? };
            self.both(&so_far, &ways)
        })
    }

    fn both(&mut self, first: &[Way], second: &[Way]) -> Option<Vec<Way>> {
        (first.len() * second.len() <= 16 * MOST_WAYS).then_some(())?;
        let joined = |a: &Way, b: &Way| Way {
            next: union(&a.next, &b.next),
            postponed: union(&a.postponed, &b.postponed),
        };
        self.easiest(first.iter().flat_map(|a| second.iter().map(move |b| joined(a, b))).collect())
    }

    /// Leaves out each way that asks all that another does.
    fn easiest(&mut self, mut ways: Vec<Way>) -> Option<Vec<Way>> {
        ways.sort_by_key(|way| way.next.len() + way.postponed.len());
        let mut kept: Vec<Way> = Vec::new();
        for way in ways {
            self.work += 20 + kept.len() + way.next.len();
            let is_easier = |it: &Way| {
                is_subset(&it.next, &way.next) && is_subset(&it.postponed, &way.postponed)
            };
            if !kept.iter().any(is_easier) {
                kept.push(way);
            }
            (kept.len() <= MOST_WAYS && self.work <= MOST_WORK).then_some(())?;
        }
        Some(kept)
    }

    /// Leaves out the terms that others bring with them, as `[] <> p` does `<> p`.
    fn without_implied(&self, mut state: Vec<Id>) -> Vec<Id> {
        let (mut implied, mut open) = (FxHashSet::default(), state.clone());
        while let Some(id) = open.pop() {
            let brought = match self.terms.get(id) {
                Term::And(all) => &all[..],
                Term::Release(_, last) => std::slice::from_ref(last),
                _ => &[],
            };
            open.extend(brought.iter().filter(|&&id| implied.insert(id)));
        }
        state.retain(|id| !implied.contains(id));
        state
    }
}

impl Automaton for Tableau {
    fn pairs(&self, atoms: &FixedBitSet) -> Pairs {
        let (mut pairs, truth) = (Pairs::default(), |id| self.terms.truth(id, &|atom| atoms[atom]));
        for (number, &(settled, again)) in (0..).zip(&self.pairs) {
            pairs.asked.extend((truth(settled) == Some(false)).then_some(number));
            pairs.granted.extend((truth(again) == Some(true)).then_some(number));
        }
        pairs
    }

    fn transitions(&mut self, state: u32, atoms: &FixedBitSet) -> Result<Vec<Transition>, String> {
        let terms = self.states.get(state).to_vec();
        let ways = self.all_of(&terms, atoms, &mut FxHashMap::default()).ok_or(TOO_BIG)?;
        let transition = |Way { next, postponed }| {
            let next = self.without_implied(next);
            Transition { to: self.states.number(next), postponed }
        };
        Ok(ways.into_iter().map(transition).collect())
    }
}
