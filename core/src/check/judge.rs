//! Turns an explored state space into a verdict for each kind of claim.

use super::recovery::Outlook;
use super::report::VACUOUS;
use super::search::Search;
use super::starvation::{FairLoops, Loop, numbered};
use super::{Doom, Finding, Inconsistency, Options, Report, Verdict};
use crate::model::{Claim, Fairness, Goals, Model, Property, Wait};

/// Judges properties on the states that a search has seen.
pub(crate) struct Judge<'a, M: Model> {
    pub model: &'a M,
    pub search: &'a Search<M::Step>,
    pub options: &'a Options,
    /// Why the search is incomplete, if it is.
    pub unfinished: Option<String>,
}

/// What decides a property before or without the whole space, if anything does.
type Evidence<Step> = Result<Option<Finding<Step>>, Inconsistency>;

impl<M: Model> Judge<'_, M> {
    pub fn report(&self) -> Report<M::Step> {
        let trust = self.search.inconsistency.map_or_else(|| self.search.audit(self.model), Err);
        let judge = |property: &Property<M>| {
            let withdrawn = |why| Finding::<()>::new(property, Verdict::Unknown).withdrawn(why);
            trust.and_then(|()| self.finding(property)).unwrap_or_else(withdrawn)
        };
        Report {
            states: self.search.store.len(),
            transitions: self.search.transitions,
            complete: self.unfinished.is_none() && trust.is_ok(),
            properties: self.options.findings(self.model, judge),
        }
    }

    fn finding(&self, property: &Property<M>) -> Result<Finding<M::Step>, Inconsistency> {
        let fault =
            |state: Option<usize>| state.map(|state| self.fault(property, state)).transpose();
        // Only evidence counts until the whole space has been seen.
        let evidence = match &property.claim {
            Claim::Always(good) => fault(self.states().position(|state| !good(&state)))?,
            Claim::NoDeadlock => fault(self.search.first_deadlock)?,
            Claim::Sometimes(goals) => self.sometimes(property, goals)?,
            Claim::Finite => None,
            _ if self.unfinished.is_some() => None,
            Claim::Recoverable(goals) => self.recoverable(property, goals)?,
            Claim::Eventually(waits, fairness) => self.eventually(property, waits, *fairness)?,
        };
        Ok(evidence.unwrap_or_else(|| match &self.unfinished {
            Some(reason) => Finding::new(property, Verdict::Unknown).because(reason),
            None if self.search.always_crashes => {
                Finding::new(property, Verdict::Holds).because(VACUOUS)
            }
            None => Finding::new(property, Verdict::Holds),
        }))
    }

    fn states(&self) -> impl Iterator<Item = M::State> {
        (0..self.search.store.len()).map(|number| self.search.state(self.model, number))
    }

    fn fault(
        &self,
        property: &Property<M>,
        state: usize,
    ) -> Result<Finding<M::Step>, Inconsistency> {
        let trace = Some(self.search.trace_to(self.model, state)?);
        Ok(Finding { trace, ..Finding::new(property, Verdict::Violated) })
    }

    fn sometimes(&self, property: &Property<M>, goals: &Goals<M::State>) -> Evidence<M::Step> {
        let mut met = vec![false; goals.missed.len()];
        let mut left = met.len();
        for (number, state) in self.states().enumerate() {
            (goals.met)(&state, &mut |goal| {
                left -= usize::from(!std::mem::replace(&mut met[goal], true));
            });
            if left == 0 {
                // One run cannot stand for several goals.
                let trace =
                    Some(self.search.trace_to(self.model, number)?).filter(|_| met.len() == 1);
                return Ok(Some(Finding { trace, ..Finding::new(property, Verdict::Holds) }));
            }
        }
        let missed = sentences(goals, (0..met.len()).filter(|&goal| !met[goal]));
        let finding = Finding::new(property, Verdict::Violated).because(missed);
        Ok(self.unfinished.is_none().then_some(finding))
    }

    fn recoverable(&self, property: &Property<M>, goals: &Goals<M::State>) -> Evidence<M::Step> {
        let spare_bytes = self.options.max_bytes / 4;
        let met = |number, each: &mut dyn FnMut(usize)| {
            (goals.met)(&self.search.state(self.model, number), each)
        };
        let Some(outlook) = Outlook::new(&self.search.graph, goals.missed.len(), &met, spare_bytes)
        else {
            let reason = "Following every goal from every state needs too much memory.";
            return Ok(Some(Finding::new(property, Verdict::Unknown).because(reason)));
        };
        let Some(first) = outlook.doomed().next() else { return Ok(None) };
        let doom = match first {
            _ if !self.options.keep_doom => None,
            0 => Some(Doom::Everywhere),
            _ => Doom::of(self.model, outlook.doomed().map(|n| self.search.state(self.model, n))),
        };
        let finding = Finding { doom, ..self.fault(property, first)? };
        Ok(Some(finding.because(sentences(goals, outlook.lost_goals(first)))))
    }

    fn eventually(
        &self,
        property: &Property<M>,
        waits: &[Wait<M>],
        fairness: Fairness,
    ) -> Evidence<M::Step> {
        let Search { graph, labels, ends, .. } = self.search;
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
            let found = loops.find(waiting, &ends)?.map(|found| (found, wait));
            nearest_loop =
                nearest_loop.into_iter().chain(found).min_by_key(|(found, _)| found.entry);
        }

        if let Some((found, wait)) = nearest_loop {
            let mut trace = self.search.trace_to(self.model, found.entry as usize)?;
            let loop_from = Some(trace.len());
            trace.extend(self.search.steps_of_loop(self.model, &found, wait, fairness)?);
            let finding = Finding::new(property, Verdict::Violated).because(&wait.starved);
            return Ok(Some(Finding { trace: Some(trace), loop_from, ..finding }));
        }
        if let Some((end, wait)) = nearest_end {
            let reason = format!("{} The run simply ends.", wait.starved);
            return Ok(Some(self.fault(property, end as usize)?.because(reason)));
        }
        // A run that escapes the crash only by being unfair does not count.
        let is_vacuous = ends.some_crash
            && !ends.some_do_not
            && loops.find((0..graph.len() as u32).collect(), &vec![false; kinds.len()])?.is_none();
        Ok(is_vacuous.then(|| Finding::new(property, Verdict::Holds).because(VACUOUS)))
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
