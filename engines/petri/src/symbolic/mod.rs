//! The engine that holds all reachable markings in one decision diagram, and lists none of them.

mod atoms;
mod ctl;
mod liveness;

use std::cell::RefCell;

use trackside_checker::formula::Shape;
use trackside_checker::{self as checker, Claim, Counts, Coverage, Evidence, Options, Property};

use self::atoms::Atoms;
use crate::diagrams::{Census, EMPTY, FORWARDS, MOST_WORK, Reachable, Set, Space};
use crate::engine::Engine;

/// The most work for one trace.
const TRACE_WORK: i64 = 100_000_000;
/// The work that is spent on making a trace a shortest one.
pub(crate) const SHORTEST_WORK: i64 = 1_500_000;

/// The reachable markings as an engine for the judge.
pub(crate) struct Diagrams<'a> {
    pub engine: &'a Engine,
    pub reachable: RefCell<&'a mut Reachable>,
    pub options: &'a Options,
    /// The most work for a property.
    pub work: i64,
    pub shortest_work: i64,
}

/// Whether diagrams can judge such a claim.
pub(crate) fn can_judge(claim: &Claim<Engine>) -> bool {
    !matches!(claim, Claim::Formula(it) if it.formula().shape() == Shape::Ltl)
}

impl checker::Engine<Engine> for Diagrams<'_> {
    fn coverage(&self) -> Coverage {
        let reachable = self.reachable.borrow();
        let Census { markings, firings, .. } = &reachable.census;
        let states = usize::try_from(reachable.count()).unwrap_or(usize::MAX);
        let mut coverage = Coverage::new(states, reachable.firings(), None);
        coverage.symbolic = Some(Counts::new(markings.decimal(), firings.decimal()));
        coverage
    }

    fn evidence(&self, property: &Property<Engine>) -> Result<Evidence<u32>, String> {
        let reachable = &mut **self.reachable.borrow_mut();
        // Earlier questions must not take the room of this one.
        if !reachable.space.forest.has_room((self.options.max_bytes / 2).min(1 << 31) as usize) {
            reachable.collect_garbage();
        }
        let Reachable { space, all, census, effort } = reachable;
        space.forest.grant(
            self.work.min(MOST_WORK),
            self.options.max_bytes,
            &self.options.interrupt,
        );
        let tokens = self.engine.net().places.iter().map(|it| it.tokens);
        let mut question = Question {
            start: space.events.marking(&mut tokens.enumerate()),
            space,
            all: *all,
            census,
            patience: 8 * (*effort + 1_000_000),
            shortest_work: self.shortest_work,
            keeps_lost_states: self.options.keeps_lost_states,
        };
        let evidence = question.evidence(self.engine, &property.claim);
        let why = match evidence {
            _ if space.forest.is_spent() && self.options.interrupt.is_raised() => {
                "The check was interrupted."
            }
            _ if space.forest.is_full => "Decision diagrams need too much memory for this.",
            _ if space.forest.is_spent() => "Decision diagrams need too much work for this.",
            Some(evidence) => return Ok(evidence),
            None => "Decision diagrams cannot decide this, and the markings are too many to list.",
        };
        Err(why.to_owned())
    }
}

/// The search for the evidence on one property.
struct Question<'a> {
    space: &'a mut Space,
    all: Set,
    start: Vec<u32>,
    census: &'a Census,
    /// The work for another search of about the size of the first.
    patience: i64,
    shortest_work: i64,
    keeps_lost_states: bool,
}

impl Question<'_> {
    /// A net's only goals are its transitions.
    fn evidence(&mut self, engine: &Engine, claim: &Claim<Engine>) -> Option<Evidence<u32>> {
        let goal = match claim {
            Claim::Finite => EMPTY,
            Claim::NoDeadlock => self.space.deadlocks(engine, self.all),
            Claim::Recoverable(goals) => return self.liveness(goals),
            Claim::Sometimes(goals) if !self.census.dead.is_empty() => {
                let reason = goals.explain(self.census.dead.iter().copied());
                return Some(Evidence::none().because(reason));
            }
            Claim::Sometimes(goals) if goals.count() == 1 => self.space.enabling(0, self.all),
            Claim::Sometimes(_) => {
                let mut evidence = Evidence::none();
                evidence.is_found = true;
                return Some(evidence);
            }
            Claim::Formula(claim) => {
                let atoms = Atoms { engine, formula: claim.formula() };
                match claim.formula().shape() {
                    Shape::Never(node, is_so) | Shape::Reachable(node, is_so) => {
                        atoms.select(self.space, node, is_so, self.all)?
                    }
                    Shape::Ctl => return self.ctl(atoms),
                    _ => return None,
                }
            }
            _ => return None,
        };
        if goal == EMPTY {
            return Some(Evidence::none());
        }
        let (firings, is_shortest) = self.path(&self.start.clone(), FORWARDS, goal)?;
        let evidence = Evidence::found(firings.into_iter().collect());
        Some(if is_shortest { evidence } else { evidence.because("There may be a shorter run.") })
    }

    /// As [`Space::retraced`], and whether no sequence is shorter.
    fn path(&mut self, from: &[u32], within: Set, goal: Set) -> Option<(Vec<u32>, bool)> {
        let bounds = if within == FORWARDS { self.all } else { within };
        let shortest = &mut |space: &mut Space| space.shortest(from, bounds, goal);
        if let Some(firings) = self.space.attempt(self.shortest_work, shortest).flatten() {
            return Some((firings, true));
        }
        let retraced = &mut |space: &mut Space| space.retraced(from, within, goal);
        Some((self.space.attempt(TRACE_WORK + self.patience, retraced)??, false))
    }
}
