//! A claim as an automaton, as in SPIN's never claims.

use super::fact::Fact;
use super::fairness::Fairness;
use crate::formula::UNDEFINED;
use crate::words::quoted;

type Next<'m> = Box<dyn Fn(u32, &dyn Fn(usize) -> bool) -> Vec<u32> + 'm>;

/// A Büchi automaton for the runs that must not happen. It starts in stage 0 and reads each state of
/// a run. It accepts by coming to its [end](Self::END), or to accepting stages again and again.
pub struct Buchi<'m, S> {
    atoms: Vec<Fact<'m, S>>,
    accepting: Vec<bool>,
    next: Next<'m>,
    pub(crate) fairness: Fairness,
    /// Whether a run that stops repeats its last state for ever.
    pub(crate) stutters: bool,
    pub(crate) reason: Option<String>,
}

impl<'m, S> Buchi<'m, S> {
    /// The stage in which it has accepted, whatever follows.
    pub const END: u32 = u32::MAX;

    /// `accepting` has an entry for each stage. `next` gives the stages after one, from the truth of
    /// the atoms with each index.
    pub fn new(
        atoms: Vec<Fact<'m, S>>,
        accepting: Vec<bool>,
        next: impl Fn(u32, &dyn Fn(usize) -> bool) -> Vec<u32> + 'm,
        fairness: Fairness,
    ) -> Self {
        Self { atoms, accepting, next: Box::new(next), fairness, stutters: true, reason: None }
    }

    /// The same, but a run that stops does not repeat its last state.
    #[must_use]
    pub fn of_endless_runs(self) -> Self {
        Self { stutters: false, ..self }
    }

    /// The same with what to say of a run that it accepts.
    #[must_use]
    pub fn because(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }

    pub(crate) fn atom_count(&self) -> usize {
        self.atoms.len()
    }

    pub(crate) fn truth(&self, atom: usize, state: &S) -> Result<bool, String> {
        match self.atoms[atom].value(state) {
            UNDEFINED => {
                Err(format!("{} has no value in some state.", quoted(self.atoms[atom].name())))
            }
            value => Ok(value != 0),
        }
    }

    pub(crate) fn is_accepting(&self, stage: u32) -> bool {
        self.accepting[stage as usize]
    }

    pub(crate) fn next(&self, stage: u32, is_true: &dyn Fn(usize) -> bool) -> Vec<u32> {
        (self.next)(stage, is_true)
    }

    /// The stages that reading some states can lead to, each with whether it passed an accepting one.
    fn read(&self, from: u32, states: &[S]) -> Vec<(u32, bool)> {
        states.iter().fold(vec![(from, false)], |before, state| {
            let mut after = Vec::new();
            for (stage, has_accepted) in before {
                if stage == Self::END {
                    return vec![(stage, true)];
                }
                for next in self.next(stage, &|atom| self.truth(atom, state) == Ok(true)) {
                    let next = (next, has_accepted || self.is_accepting(stage));
                    after.extend(Some(next).filter(|it| !after.contains(it)));
                }
            }
            after
        })
    }

    /// Whether it accepts a stem and then a cycle for ever, or with no cycle the stem alone. This
    /// builds no product, so it can confirm what one has found.
    pub(crate) fn accepts(&self, stem: &[S], cycle: &[S]) -> bool {
        let rounds_from = |mut found: Vec<(u32, bool)>| {
            let mut done = 0;
            while let Some(&(stage, has_accepted)) = found.get(done) {
                for (next, accepts) in self.read(stage, cycle) {
                    found.extend(
                        Some((next, has_accepted || accepts)).filter(|it| !found.contains(it)),
                    );
                }
                done += 1;
            }
            found
        };
        let mut stages = rounds_from(self.read(0, stem)).into_iter().map(|it| it.0);
        stages.any(|it| it == Self::END || rounds_from(vec![(it, false)]).contains(&(it, true)))
    }
}
