//! Looks through the listed states for what decides each kind of claim.

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;

use super::fair_loops::{Acted, Actors, FairLoops, Loop, numbered};
use super::formulas;
use super::graph::Graph;
use super::product::{States, accepted_run};
use super::recovery::LostGoals;
use super::search::Search;
use crate::engine::{Coverage, Engine, Evidence};
use crate::formula::Shape;
use crate::inconsistency::Inconsistency;
use crate::lost::LostStates;
use crate::model::{Actor, Buchi, Claim, Claimed, Fairness, Goals, Model, Property, Wait};
use crate::options::Options;

/// A search that has ended, as an [`Engine`] for the judge.
pub struct Explored<'a, M: Model> {
    model: &'a M,
    search: Search<M::Step>,
    options: &'a Options,
    unfinished: Option<String>,
    /// Whether the stored states can be trusted.
    audit: Result<(), Inconsistency>,
    /// The claims share these two.
    actors: OnceCell<Actors>,
    reversed: OnceCell<Graph>,
}

type Found<M> = Result<Evidence<<M as Model>::Step>, String>;

impl<M: Model> Engine<M> for Explored<'_, M> {
    fn coverage(&self) -> Coverage {
        let unfinished = self.audit.err().map(String::from).or(self.unfinished.clone());
        let error = self.search.ends.first_error.and_then(|state| self.error_in(state));
        Coverage {
            error,
            ..Coverage::new(self.search.count(), self.search.transitions, unfinished)
        }
    }

    fn evidence(&self, property: &Property<M>) -> Found<M> {
        self.evidence_for(&property.claim)
    }
}

impl<'a, M: Model> Explored<'a, M> {
    /// [`Engine::evidence`] for a claim about any model with the same states and steps.
    pub fn evidence_for<Other>(&self, claim: &Claim<Other>) -> Found<M>
    where
        Other: Model<State = M::State, Step = M::Step>,
    {
        self.audit?;
        let ends = self.search.ends;
        let mut evidence = match claim {
            Claim::Always(good) => self.path_to(self.states().position(|state| !good(&state)))?,
            Claim::NoDeadlock => self.path_to(ends.first_deadlock)?,
            Claim::NoError => {
                let reason = ends.first_error.and_then(|state| self.error_in(state));
                Evidence { reason, ..self.path_to(ends.first_error)? }
            }
            Claim::Sometimes(goals) => self.sometimes(goals)?,
            Claim::Finite => Evidence::none(),
            Claim::Formula(claim) => self.formula(claim)?,
            Claim::Never(automaton) => self.never(automaton)?,
            Claim::Unreadable(why) => return Err(why.clone()),
            Claim::Native(_) => return Err("Only its own engine can judge this claim.".to_owned()),
            // A part of the graph says nothing about paths.
            _ if self.unfinished.is_some() => Evidence::none(),
            Claim::Recoverable(goals) => self.recoverable(goals)?,
            Claim::Eventually(waits, fairness) => self.eventually(waits, *fairness)?,
        };
        evidence.always_crashes |= self.search.always_crashes;
        Ok(evidence)
    }

    /// Ends a search. `unfinished` says why it has not seen every state, if it has not.
    pub fn new(
        model: &'a M,
        mut search: Search<M::Step>,
        options: &'a Options,
        unfinished: Option<String>,
    ) -> Self {
        search.store.close(options.max_states);
        let audit = search.inconsistency.map_or_else(|| search.audit(model), Err);
        Self {
            model,
            search,
            options,
            unfinished,
            audit,
            actors: OnceCell::new(),
            reversed: OnceCell::new(),
        }
    }

    fn state(&self, number: usize) -> M::State {
        self.search.state(self.model, number)
    }

    fn states(&self) -> impl Iterator<Item = M::State> {
        (0..self.search.count()).map(|number| self.state(number))
    }

    fn error_in(&self, state: usize) -> Option<String> {
        self.model.error(&self.state(state))
    }

    fn path_to(&self, state: Option<usize>) -> Found<M> {
        let Some(state) = state else { return Ok(Evidence::none()) };
        Ok(Evidence::found(self.search.trace_to(self.model, state)?))
    }

    fn sometimes(&self, goals: &Goals<M::State>) -> Found<M> {
        let (mut met, mut left) = (vec![false; goals.count()], goals.count());
        let last = self.states().position(|state| {
            goals.for_each_met(&state, &mut |goal| {
                left -= usize::from(!std::mem::replace(&mut met[goal], true));
            });
            left == 0
        });
        match last {
            None => {
                Ok(Evidence::none().because(goals.explain((0..met.len()).filter(|&g| !met[g]))))
            }
            Some(_) if goals.count() == 1 => self.path_to(last),
            Some(_) => Ok(Evidence { is_found: true, ..Evidence::none() }),
        }
    }

    fn recoverable(&self, goals: &Goals<M::State>) -> Found<M> {
        let met = |state, each: &mut dyn FnMut(usize)| goals.for_each_met(&self.state(state), each);
        let lost =
            LostGoals::new(&self.search.graph, goals.count(), &met, self.options.max_bytes / 4)
                .ok_or("Following every goal from every state needs too much memory.")?;
        let Some(first) = lost.states().next() else { return Ok(Evidence::none()) };
        let evidence = self.path_to(Some(first))?.because(goals.explain(lost.goals_in(first)));
        let lost = match first {
            _ if !self.options.keeps_lost_states => None,
            0 => Some(LostStates::All),
            _ => LostStates::of(self.model, lost.states().map(|number| self.state(number))),
        };
        Ok(Evidence { lost, ..evidence })
    }

    fn eventually<Other>(&self, waits: &[Wait<Other>], fairness: Fairness) -> Found<M>
    where
        Other: Model<State = M::State, Step = M::Step>,
    {
        let Search { graph, labels, .. } = &self.search;
        let runs = Acted(graph, self.actors(fairness));
        let mut loops = FairLoops::new(&runs, fairness);
        let mut nearest_loop: Option<(Loop, &Wait<Other>)> = None;
        let mut nearest_end: Option<(u32, &Wait<Other>)> = None;
        for wait in waits {
            let states = (0..).zip(self.states());
            let waiting: Vec<u32> =
                states.filter(|(_, state)| (wait.during)(state)).map(|(n, _)| n).collect();
            // A run that simply ends leaves them waiting too.
            let end = waiting.iter().find(|&&state| graph.edges(state).is_empty());
            nearest_end =
                nearest_end.into_iter().chain(end.map(|&end| (end, wait))).min_by_key(|e| e.0);

            let goes_on: Vec<bool> = labels.iter().map(|step| !(wait.until)(step)).collect();
            let found = loops.find(waiting, &|edge| goes_on[edge])?.map(|found| (found, wait));
            nearest_loop =
                nearest_loop.into_iter().chain(found).min_by_key(|(found, _)| found.entry);
        }

        if let Some((found, wait)) = nearest_loop {
            return Ok(self.lasso(&found)?.because(&wait.starved));
        }
        if let Some((end, wait)) = nearest_end {
            let reason = format!("{} The run simply ends.", wait.starved);
            return Ok(self.path_to(Some(end as usize))?.because(reason));
        }
        Ok(Evidence { always_crashes: self.fair_runs_crash(fairness)?, ..Evidence::none() })
    }

    /// A run that escapes the crash only by being unfair does not count.
    fn fair_runs_crash(&self, fairness: Fairness) -> Result<bool, Inconsistency> {
        if !self.search.ends.are_crashes() || self.unfinished.is_some() {
            return Ok(false);
        }
        let runs = Acted(&self.search.graph, self.actors(fairness));
        Ok(FairLoops::new(&runs, fairness)
            .find((0..runs.0.len() as u32).collect(), &|_| true)?
            .is_none())
    }

    fn actors(&self, fairness: Fairness) -> &Actors {
        static NONE: Actors = Actors { owed: Vec::new(), partnered: None };
        if fairness == Fairness::None {
            return &NONE;
        }
        self.actors.get_or_init(|| {
            let (model, labels) = (self.model, &self.search.labels);
            let (owed, actors) = numbered(labels.iter().map(|&step| Actor::of(model, step)));
            let partnered =
                labels.iter().any(|&step| !model.partners(step).is_empty()).then(|| {
                    let movers = |step| {
                        let all = model
                            .partners(step)
                            .into_iter()
                            .map(Actor::Process)
                            .chain([Actor::of(model, step)]);
                        all.filter_map(|actor| {
                            Some(actors.iter().position(|it| *it == actor)? as u32)
                        })
                        .collect()
                    };
                    let (kinds, steps) = numbered(labels.iter().copied());
                    (kinds, steps.into_iter().map(movers).collect())
                });
            Actors { owed, partnered }
        })
    }

    fn formula(&self, claim: &Claimed<M::State>) -> Found<M> {
        let (formula, graph) = (claim.formula(), &self.search.graph);
        let shape = formula.shape();
        if let Shape::Never(node, is_so) | Shape::Reachable(node, is_so) = shape {
            let decides = |(_, truth): &(usize, Result<bool, String>)| *truth != Ok(!is_so);
            let first =
                self.states().map(|state| claim.truth(node, &state)).enumerate().find(decides);
            return self.path_to(first.map(|(number, truth)| truth.map(|_| number)).transpose()?);
        }
        if shape == Shape::Ctl && self.unfinished.is_some() {
            return Ok(Evidence::none());
        }
        let known = graph.len().min(self.search.count());
        let atoms =
            formulas::atoms(formula, known, self.options.max_bytes, &mut |number, each| {
                let state = self.state(number);
                each(&|node| claim.truth(node, &state))
            })?;
        let found = match shape {
            Shape::Ctl => {
                formulas::ctl(formula, atoms, graph, self.reversed.get_or_init(|| graph.reversed()))
            }
            _ => {
                let (fairness, room) = (claim.fairness(), self.options.max_bytes / 2);
                formulas::ltl(
                    formula,
                    atoms,
                    (graph, known),
                    self.actors(fairness),
                    fairness,
                    room,
                )?
            }
        };
        let trace =
            found.walk.map(|walk| self.search.trace_along(self.model, &walk)).transpose()?;
        let always_crashes =
            !found.is_violated && shape == Shape::Ltl && self.fair_runs_crash(claim.fairness())?;
        let formulas::Found { is_violated: is_found, reason, truths, .. } = found;
        Ok(Evidence { is_found, trace, reason, truths, always_crashes, ..Evidence::none() })
    }

    fn never(&self, mut automaton: &Buchi<M::State>) -> Found<M> {
        let (graph, fairness) = (&self.search.graph, automaton.fairness);
        let known = graph.len().min(self.search.count());
        if automaton.atom_count() as u64 * known as u64 / 4 > self.options.max_bytes / 2 {
            return Err("This claim has too many parts for so many states.".to_owned());
        }
        let mut atoms = vec![FixedBitSet::with_capacity(known); automaton.atom_count()];
        for (number, state) in self.states().take(known).enumerate() {
            for (atom, set) in atoms.iter_mut().enumerate() {
                set.set(number, automaton.truth(atom, &state)?);
            }
        }
        let states = States { graph, known, actors: self.actors(fairness), atoms: &atoms };
        let room = self.options.max_bytes / 2;
        let Some(walk) = accepted_run(&states, &mut automaton, fairness, room)? else {
            return Ok(Evidence::none());
        };
        let trace = self.search.trace_along(self.model, &walk)?;
        Ok(Evidence { reason: automaton.reason.clone(), ..Evidence::found(trace) })
    }

    fn lasso(&self, found: &Loop) -> Found<M> {
        let mut trace = self.search.trace_to(self.model, found.entry as usize)?;
        trace.loop_from = Some(trace.moves.len());
        let mut here = found.entry;
        for &edge in &found.edges {
            trace.moves.push(self.search.move_along(self.model, here, edge)?);
            here = self.search.graph.targets[edge];
        }
        Ok(Evidence::found(trace))
    }
}
