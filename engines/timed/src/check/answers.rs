//! Looks in the zones seen so far for what decides a query, or for a run-time error.

use trackside_checker::{Evidence, Model, Options, Stop, Watcher};

use super::graph::Graph;
use super::paths::{Failure, Path, Paths};
use super::plan::Plan;
use super::vacuity::explain;
use crate::code::Condition;
use crate::machine::{Machine, Step};
use crate::query::Formula;
use crate::state::State;
use crate::zones::{Search, Zone};

/// How many zones are tried for which no times are found.
const MOST_TRIES: usize = 8;
/// In a bigger search, paths are not begun from zones that a later one holds.
const SMALL_SEARCH: usize = 10_000;

#[derive(Clone)]
pub(super) enum Answer {
    /// A run, or with a complete search the lack of one.
    Decided(Evidence<Step>),
    /// A limit has stopped the search.
    Open(Stop),
    /// What was found is not a run, so the zones are too wide.
    Spurious,
    /// The query has no value.
    Failed(String),
}

/// A search as far as it has come.
pub(super) struct Seen<'a, 'n> {
    pub machine: &'n Machine,
    pub graph: &'a mut Graph<'n>,
    pub search: &'a Search,
    pub stop: Stop,
}

impl Seen<'_, '_> {
    fn nothing(&self) -> Answer {
        if self.stop == Stop::Complete {
            Answer::Decided(Evidence::none())
        } else {
            Answer::Open(self.stop)
        }
    }

    /// The states of a run that has been found.
    fn states(&self, evidence: &Evidence<Step>) -> Option<Vec<State>> {
        self.machine
            .replay(&Vec::from_iter(evidence.trace.as_ref()?.moves.iter().map(|it| it.step)))
    }

    /// A run that ends in an error, with that error as the reason.
    pub fn error(&self) -> Answer {
        let (graph, mut tries) = (&*self.graph, 0);
        for number in (0..self.search.count()).filter(|_| graph.has_error) {
            let Some(zone) = graph.zone(self.search, number) else { continue };
            for transition in graph
                .transitions(self.search.state(number), &zone)
                .iter()
                .filter(|it| it.error.is_some())
            {
                let run = graph.plan(self.search, number).and_then(|mut plan| {
                    plan.take(transition);
                    let steps = plan.run(self.machine)?;
                    let error = self.machine.replay(&steps)?.pop()?.error?;
                    Some(Evidence::found(steps.into_iter().collect()).because(error))
                });
                tries += 1;
                if run.is_some() || tries == MOST_TRIES {
                    return run.map_or(Answer::Spurious, Answer::Decided);
                }
            }
        }
        if graph.has_error { Answer::Spurious } else { self.nothing() }
    }

    pub fn answer(&mut self, formula: &Formula, options: &Options, watcher: Watcher) -> Answer {
        let found = match (&formula.moment, &formula.path) {
            (_, Some(kept)) => self.path(formula, kept, options, watcher),
            (Some(moment), None) => self.moment(formula, moment).map_err(Failure::Query),
            (None, None) => Ok(Answer::Spurious),
        };
        match found {
            Ok(Answer::Decided(mut evidence)) if evidence.is_found == formula.wants_witness() => {
                let end = self
                    .states(&evidence)
                    .and_then(|mut it| it.pop())
                    .unwrap_or_else(|| self.machine.start());
                explain(
                    self.graph,
                    Some(self.search).filter(|_| self.stop == Stop::Complete),
                    formula,
                    &end,
                    &mut evidence,
                );
                Answer::Decided(evidence)
            }
            Ok(answer) => answer,
            Err(Failure::Limit(stop)) => Answer::Open(stop),
            Err(Failure::Query(why)) => Answer::Failed(why),
        }
    }

    fn confirmed(&self, formula: &Formula, run: Option<Evidence<Step>>) -> Answer {
        let is_shown = |it: &Evidence<Step>| {
            let loop_from = it.trace.as_ref().and_then(|trace| trace.loop_from);
            self.states(it)
                .is_some_and(|states| formula.is_shown_by(self.graph.network, &states, loop_from))
        };
        run.filter(is_shown).map_or(Answer::Spurious, Answer::Decided)
    }

    fn followed(&mut self, formula: &Formula, plan: Option<Plan>, path: &Path) -> Answer {
        let answer =
            self.confirmed(formula, plan.and_then(|it| self.machine.run_along(it, formula, path)));
        // The bounds that tell a deadlock apart are not all among those of the model.
        if matches!(answer, Answer::Spurious) && self.graph.limits.is_fine {
            path.nodes.iter().for_each(|node| self.graph.limits.add_everywhere(&node.cell));
        }
        answer
    }

    fn moment(&self, formula: &Formula, moment: &Condition) -> Result<Answer, String> {
        let (graph, search, mut tries) = (&*self.graph, self.search, 0);
        let has_none = |number| {
            search.is_covered(number)
                || graph.parts_at(moment, search, number).is_ok_and(|it| it.is_empty())
        };
        if (0..search.count()).all(has_none) {
            return Ok(self.nothing());
        }
        for number in 0..search.count() {
            let parts = graph.parts_at(moment, search, number)?;
            if !parts.is_empty() {
                let run = graph
                    .plan(search, number)
                    .and_then(|plan| self.machine.run_into(&plan, &parts));
                tries += 1;
                match self.confirmed(formula, run) {
                    Answer::Decided(mut evidence) => {
                        // That it is stuck there is beside the point of a witness.
                        evidence
                            .reason
                            .take_if(|_| formula.wants_witness() && !moment.has_deadlock());
                        return Ok(Answer::Decided(evidence));
                    }
                    _ if tries == MOST_TRIES => break,
                    _ => {}
                }
            }
        }
        Ok(Answer::Spurious)
    }

    fn path(
        &mut self,
        formula: &Formula,
        kept: &Condition,
        options: &Options,
        watcher: Watcher,
    ) -> Result<Answer, Failure> {
        let (network, search) = (self.graph.network, self.search);
        let mut paths = Paths::new(kept, options);
        let Some(moment) = &formula.moment else {
            let starts = self
                .graph
                .begin(kept, &network.start, Zone::origin(network.code.rows()))
                .map_err(Failure::Query)?;
            return Ok(match paths.from(self.graph, starts, watcher)? {
                Some(path) => self.followed(formula, Some(Plan::new(network)), &path),
                None => self.nothing(),
            });
        };
        for number in (0..search.count())
            .filter(|&it| search.count() <= SMALL_SEARCH || !search.is_covered(it))
        {
            for part in self.graph.parts_at(moment, search, number).map_err(Failure::Query)? {
                let Some(zone) = self.graph.zone(search, number).and_then(|it| it.within(&part))
                else {
                    continue;
                };
                let starts =
                    self.graph.begin(kept, search.state(number), zone).map_err(Failure::Query)?;
                if let Some(path) = paths.from(self.graph, starts, watcher)? {
                    let mut plan = self.graph.plan(search, number);
                    plan.iter_mut().for_each(|it| it.timetable.require(&part));
                    return Ok(self.followed(formula, plan, &path));
                }
            }
        }
        Ok(self.nothing())
    }
}
