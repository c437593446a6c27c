//! Negation normal form, simplified as it is built. Equal subformulas are one term.

use rustc_hash::FxHashMap;

use crate::formula::{Formula, Node, Op, Temporal};

/// The number of a [`Term`].
pub(super) type Id = u32;

pub(super) const FALSE: Id = 0;
pub(super) const TRUE: Id = 1;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    /// The atom of this number has this truth.
    Atom(usize, bool),
    /// With no operand it is true.
    And(Vec<Id>),
    /// With no operand it is false.
    Or(Vec<Id>),
    Next(Id),
    /// "Eventually" is `true U p`.
    Until(Id, Id),
    /// "Always" is `false R p`.
    Release(Id, Id),
}

pub(super) struct Terms {
    terms: Vec<Term>,
    ids: FxHashMap<Term, Id>,
    /// Without this, each `<->` would double the work.
    done: FxHashMap<(Node, bool), Id>,
}

impl Terms {
    pub fn new() -> Self {
        let mut terms =
            Self { terms: Vec::new(), ids: FxHashMap::default(), done: FxHashMap::default() };
        terms.id(Term::Or(Vec::new()));
        terms.id(Term::And(Vec::new()));
        terms
    }

    pub fn get(&self, id: Id) -> &Term {
        &self.terms[id as usize]
    }

    fn id(&mut self, term: Term) -> Id {
        *self.ids.entry(term).or_insert_with_key(|term| {
            self.terms.push(term.clone());
            self.terms.len() as Id - 1
        })
    }

    /// The term which says that a part of a formula has this truth. `atom` gives the number of a
    /// part without temporal operators, or its truth if that is the same in every state.
    pub fn of(
        &mut self,
        formula: &Formula,
        node: Node,
        is_so: bool,
        atom: &dyn Fn(Node) -> Result<usize, bool>,
    ) -> Id {
        if let Some(&id) = self.done.get(&(node, is_so)) {
            return id;
        }
        if !formula.is_temporal(node) {
            return match atom(node) {
                Ok(number) => self.id(Term::Atom(number, is_so)),
                Err(truth) => Id::from(truth == is_so),
            };
        }
        let operands = formula.operands(node);
        let mut operand = |index: usize, is_so| self.of(formula, operands[index], is_so, atom);
        // A denial turns each operator into its dual.
        let (yes, no) = (Id::from(is_so), Id::from(!is_so));
        let id = match formula.op(node) {
            Op::Not => operand(0, !is_so),
            op @ (Op::And | Op::Or) => {
                let all = (0..operands.len()).map(|index| operand(index, is_so)).collect();
                self.connective((op == Op::And) == is_so, all)
            }
            Op::Implies => {
                let either = vec![operand(0, !is_so), operand(1, is_so)];
                self.connective(!is_so, either)
            }
            Op::Iff => {
                let cases =
                    [true, false].map(|first| vec![operand(0, first), operand(1, first == is_so)]);
                let cases = cases.map(|both| self.connective(true, both));
                self.connective(false, cases.to_vec())
            }
            Op::Temporal(_, temporal) => {
                let (first, last) = (operand(0, is_so), operand(operands.len() - 1, is_so));
                match temporal {
                    Temporal::Next if first <= TRUE => first,
                    Temporal::Next => self.id(Term::Next(first)),
                    Temporal::Always => self.temporal(!is_so, no, first),
                    Temporal::Eventually => self.temporal(is_so, yes, first),
                    Temporal::Until => self.temporal(is_so, first, last),
                    Temporal::Release => self.temporal(!is_so, first, last),
                    Temporal::WeakUntil => {
                        let either = self.connective(!is_so, vec![first, last]);
                        self.temporal(!is_so, last, either)
                    }
                }
            }
            _ => {
                let (no_premise, answer) = (operand(0, !is_so), operand(1, is_so));
                let answered = self.temporal(is_so, yes, answer);
                let each_time = self.connective(!is_so, vec![no_premise, answered]);
                self.temporal(!is_so, no, each_time)
            }
        };
        self.done.insert((node, is_so), id);
        id
    }

    /// The truth of a term, if one state can tell it.
    pub fn truth(&self, id: Id, atom: &dyn Fn(usize) -> bool) -> Option<bool> {
        match self.get(id) {
            &Term::Atom(number, truth) => Some(atom(number) == truth),
            Term::And(all) => {
                all.iter().try_fold(true, |so_far, &it| Some(so_far & self.truth(it, atom)?))
            }
            Term::Or(some) => {
                some.iter().try_fold(false, |so_far, &it| Some(so_far | self.truth(it, atom)?))
            }
            _ => None,
        }
    }

    /// For a term `<> [] p || [] <> q`, as an assumption of strong fairness is, p and q.
    pub fn streett_pair(&self, id: Id) -> Option<(Id, Id)> {
        let Term::Or(either) = self.get(id) else { return None };
        let inner = |is_eventually: bool, id| {
            let inner = self.under(!is_eventually, self.under(is_eventually, id)?)?;
            self.truth(inner, &|_| false).map(|_| inner)
        };
        let &[first, second] = &either[..] else { return None };
        inner(true, first)
            .zip(inner(false, second))
            .or_else(|| inner(true, second).zip(inner(false, first)))
    }

    /// The operand of "eventually", or of "always".
    fn under(&self, is_eventually: bool, id: Id) -> Option<Id> {
        match *self.get(id) {
            Term::Until(TRUE, inner) if is_eventually => Some(inner),
            Term::Release(FALSE, inner) if !is_eventually => Some(inner),
            _ => None,
        }
    }

    /// "Until", or its dual "release".
    fn temporal(&mut self, is_until: bool, first: Id, last: Id) -> Id {
        let (plain, void) = (Id::from(is_until), Id::from(!is_until));
        let inner = match *self.get(last) {
            Term::Until(first, last) if is_until => Some((first, last)),
            Term::Release(first, last) if !is_until => Some((first, last)),
            _ => None,
        };
        // `[] <> p` and `<> [] p` are the same at every moment of a run.
        let is_timeless =
            self.under(!is_until, last).and_then(|it| self.under(is_until, it)).is_some();
        match inner {
            _ if last <= TRUE || first == void || first == last || is_timeless => last,
            Some((inner_first, _)) if inner_first == first || inner_first == plain => last,
            Some((_, inner_last)) if first == plain => self.temporal(is_until, plain, inner_last),
            _ => self.id(if is_until {
                Term::Until(first, last)
            } else {
                Term::Release(first, last)
            }),
        }
    }

    /// "And", or its dual "or".
    fn connective(&mut self, is_and: bool, operands: Vec<Id>) -> Id {
        let (neutral, decider) = (Id::from(is_and), Id::from(!is_and));
        let flat = operands.into_iter().flat_map(|id| match self.get(id) {
            Term::And(inner) if is_and => inner.clone(),
            Term::Or(inner) if !is_and => inner.clone(),
            _ => vec![id],
        });
        let mut all: Vec<Id> = flat.collect();
        // `<> [] p && <> [] q` is `<> [] (p && q)`, which needs one guess and not one for each.
        let settled = |terms: &Self, id| terms.under(!is_and, terms.under(is_and, id)?);
        let lasting: Vec<Id> = all.iter().filter_map(|&id| settled(self, id)).collect();
        if lasting.len() > 1 {
            all.retain(|&id| settled(self, id).is_none());
            let inner = self.connective(is_and, lasting);
            let inner = self.temporal(!is_and, decider, inner);
            all.push(self.temporal(is_and, neutral, inner));
        }
        all.retain(|&id| id != neutral);
        all.sort_unstable();
        all.dedup();
        let has_opposite = |&id: &Id| match *self.get(id) {
            Term::Atom(atom, truth) => self
                .ids
                .get(&Term::Atom(atom, !truth))
                .is_some_and(|it| all.binary_search(it).is_ok()),
            _ => false,
        };
        match all[..] {
            _ if all.contains(&decider) || all.iter().any(has_opposite) => decider,
            [only] => only,
            _ => self.id(if is_and { Term::And(all) } else { Term::Or(all) }),
        }
    }
}
