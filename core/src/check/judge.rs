//! Turns an explored state space into a verdict for each kind of claim.

use super::recovery::Outlook;
use super::search::Search;
use super::starvation::{FairLoops, Loop, numbered};
use super::{Doom, Finding, Options, Report, Verdict};
use crate::model::{Claim, Fairness, Goals, Model, Property, Wait};

/// Judges properties on the states that a search has seen.
pub(crate) struct Judge<'a, M: Model> {
    pub model: &'a M,
    pub search: &'a Search<M::Step>,
    pub options: &'a Options,
    /// Why the search is incomplete, if it is.
    pub unfinished: Option<String>,
}

impl<M: Model> Judge<'_, M> {
    pub fn report(&self) -> Report<M::Step> {
        let properties = self.options.chosen(self.model);
        Report {
            states: self.search.store.len(),
            transitions: self.search.transitions,
            complete: self.unfinished.is_none(),
            properties: properties.iter().map(|property| self.finding(property)).collect(),
        }
    }

    fn finding(&self, property: &Property<M>) -> Finding<M::Step> {
        // Only evidence counts until the whole space has been seen.
        let evidence = match &property.claim {
            Claim::Always(good) => {
                self.states().position(|state| !good(&state)).map(|bad| self.fault(property, bad))
            }
            Claim::NoDeadlock => self.search.first_deadlock.map(|dead| self.fault(property, dead)),
            Claim::Sometimes(goals) => self.sometimes(property, goals),
            Claim::Finite => None,
            _ if self.unfinished.is_some() => None,
            Claim::Recoverable(goals) => self.recoverable(property, goals),
            Claim::Eventually(waits, fairness) => self.eventually(property, waits, *fairness),
        };
        evidence.unwrap_or_else(|| match &self.unfinished {
            Some(reason) => Finding::new(property, Verdict::Unknown).because(reason),
            None => Finding::new(property, Verdict::Holds),
        })
    }

    fn states(&self) -> impl Iterator<Item = M::State> {
        (0..self.search.store.len()).map(|number| self.search.state(self.model, number))
    }

    fn fault(&self, property: &Property<M>, state: usize) -> Finding<M::Step> {
        let trace = Some(self.search.trace_to(self.model, state));
        Finding { trace, ..Finding::new(property, Verdict::Violated) }
    }

    fn sometimes(
        &self,
        property: &Property<M>,
        goals: &Goals<M::State>,
    ) -> Option<Finding<M::Step>> {
        let mut met = vec![false; goals.missed.len()];
        let mut left = met.len();
        for (number, state) in self.states().enumerate() {
            (goals.met)(&state, &mut |goal| {
                left -= usize::from(!std::mem::replace(&mut met[goal], true));
            });
            if left == 0 {
                // One run cannot stand for several goals.
                let trace = (met.len() == 1).then(|| self.search.trace_to(self.model, number));
                return Some(Finding { trace, ..Finding::new(property, Verdict::Holds) });
            }
        }
        let missed = sentences(goals, (0..met.len()).filter(|&goal| !met[goal]));
        self.unfinished.is_none().then(|| Finding::new(property, Verdict::Violated).because(missed))
    }

    fn recoverable(
        &self,
        property: &Property<M>,
        goals: &Goals<M::State>,
    ) -> Option<Finding<M::Step>> {
        let spare_bytes = self.options.max_bytes / 4;
        let met = |number, each: &mut dyn FnMut(usize)| {
            (goals.met)(&self.search.state(self.model, number), each)
        };
        let Some(outlook) = Outlook::new(&self.search.graph, goals.missed.len(), &met, spare_bytes)
        else {
            let reason = "Following every goal from every state needs too much memory.";
            return Some(Finding::new(property, Verdict::Unknown).because(reason));
        };
        let first = outlook.doomed().next()?;
        let doom = match first {
            _ if !self.options.keep_doom => None,
            0 => Some(Doom::Everywhere),
            _ => Doom::of(self.model, outlook.doomed().map(|n| self.search.state(self.model, n))),
        };
        let finding = Finding { doom, ..self.fault(property, first) };
        Some(finding.because(sentences(goals, outlook.lost_goals(first))))
    }

    fn eventually(
        &self,
        property: &Property<M>,
        waits: &[Wait<M>],
        fairness: Fairness,
    ) -> Option<Finding<M::Step>> {
        let Search { graph, labels, .. } = self.search;
        let (steps, kinds) = numbered(labels);
        let mut loops = FairLoops::new(graph, steps, kinds.len(), fairness);
        let mut nearest_loop: Option<(Loop, &Wait<M>)> = None;
        let mut nearest_end: Option<(u32, &Wait<M>)> = None;
        for wait in waits {
            let states = (0..).zip(self.states());
            let waiting: Vec<u32> =
                states.filter(|(_, state)| (wait.during)(state)).map(|(n, _)| n).collect();
            // A run that simply ends leaves them waiting too.
            let end = waiting.iter().find(|&&state| graph.edges(state).is_empty());
            nearest_end =
                nearest_end.into_iter().chain(end.map(|&end| (end, wait))).min_by_key(|e| e.0);

            let ends: Vec<bool> = kinds.iter().map(&wait.until).collect();
            let found = loops.find(waiting, &ends).map(|found| (found, wait));
            nearest_loop =
                nearest_loop.into_iter().chain(found).min_by_key(|(found, _)| found.entry);
        }

        let Some((found, wait)) = nearest_loop else {
            let (end, wait) = nearest_end?;
            let reason = format!("{} The run simply ends.", wait.starved);
            return Some(self.fault(property, end as usize).because(reason));
        };
        let mut trace = self.search.trace_to(self.model, found.entry as usize);
        let loop_from = Some(trace.len());
        trace.extend(found.edges.iter().map(|&edge| labels[edge]));
        let finding = Finding::new(property, Verdict::Violated).because(&wait.starved);
        Some(Finding { trace: Some(trace), loop_from, ..finding })
    }
}

/// What to say about the goals that are out of reach.
fn sentences<S>(goals: &Goals<S>, mut missed: impl Iterator<Item = usize>) -> String {
    let first = missed.next().map_or("", |goal| &goals.missed[goal]);
    match missed.count() {
        0 => first.to_owned(),
        more => format!("{first} The same goes for {more} more."),
    }
}
