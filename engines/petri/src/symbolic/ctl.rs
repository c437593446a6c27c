//! CTL by fixed points: for each part of a formula, the reachable markings in which it is true.

use rustc_hash::FxHashMap;
use trackside_checker::Evidence;
use trackside_checker::formula::{Node, Op, Quantifier, Temporal, Walker};

use super::atoms::Atoms;
use super::{Question, TRACE_WORK};
use crate::diagrams::{ALL, EMPTY, Set, Space};

/// What some run must do, for a temporal operator or its denial to be true of it.
#[derive(Clone, Copy)]
struct Course {
    /// It keeps to these markings until it comes to a goal, and they have the goals in them.
    within: Set,
    goal: Set,
    /// From these it can do that.
    reaching: Set,
    /// From these it may instead keep away from the goals to its end.
    staying: Set,
}

struct Labelling<'a, 'q> {
    question: &'a mut Question<'q>,
    atoms: Atoms<'a>,
    sets: FxHashMap<Node, Set>,
    courses: FxHashMap<Node, Course>,
    /// The run that explains the verdict, and the marking at its end.
    run: Option<(Vec<u32>, Option<usize>)>,
    here: Vec<u32>,
    /// Whether a part of that run was too much work to find.
    is_lost: bool,
}

impl Space {
    /// The markings from which some run keeps to a set for ever, or until it stops.
    fn can_stay(&mut self, mut set: Set) -> Set {
        let ends = self.disabled(ALL, set);
        loop {
            let going = self.predecessors(set, set);
            let before = std::mem::replace(&mut set, self.forest.or(going, ends));
            if set == before || self.forest.is_spent() {
                return set;
            }
        }
    }
}

impl Question<'_> {
    pub fn ctl(&mut self, atoms: Atoms) -> Option<Evidence<u32>> {
        let (formula, start) = (atoms.formula, self.start.clone());
        let (sets, courses, here) = (FxHashMap::default(), FxHashMap::default(), start.clone());
        let mut it =
            Labelling { question: self, atoms, sets, courses, run: None, here, is_lost: false };
        it.label(formula.root())?;
        let mut evidence = Evidence::none();
        evidence.is_found = !it.truth(formula.root());
        let deciding = formula.deciding_part(&mut it);
        let (firings, loop_from) = it.run.clone().unwrap_or_default();
        let space = &it.question.space;
        let Some(markings) = space.along(&start, &firings).filter(|_| !it.is_lost) else {
            return Some(evidence.because("A run that shows this is too much work to find."));
        };
        let along = |(node, _)| {
            let set = *it.sets.get(&node)?;
            Some((node, markings.iter().map(|it| space.forest.contains(set, it)).collect()))
        };
        evidence.truths = formula.outline().into_iter().filter_map(along).collect();
        let run = it.run.as_ref().map(|_| (firings.len(), loop_from.is_some()));
        evidence.reason = formula.why(deciding, it.truth(deciding), run, evidence.is_found);
        evidence.trace = run.map(|_| firings.into_iter().collect());
        evidence.trace.iter_mut().for_each(|trace| trace.loop_from = loop_from);
        Some(evidence)
    }
}

impl Labelling<'_, '_> {
    fn label(&mut self, node: Node) -> Option<Set> {
        let (formula, all) = (self.atoms.formula, self.question.all);
        let set = if formula.is_temporal(node) {
            let operands = formula.operands(node).iter().map(|&it| self.label(it));
            let operands: Vec<Set> = operands.collect::<Option<_>>()?;
            let (first, last) = (*operands.first()?, *operands.last()?);
            let forest = &mut self.question.space.forest;
            let (set, truth) = match formula.op(node) {
                Op::And => (operands.iter().fold(all, |set, &it| forest.and(set, it)), true),
                Op::Or => (operands.iter().fold(EMPTY, |set, &it| forest.or(set, it)), true),
                Op::Implies => (forest.minus(first, last), false),
                Op::Iff => (forest.differing(first, last), false),
                Op::Not => (first, false),
                // "On every run" is "on no run the opposite".
                Op::Temporal(Some(runs), temporal) => {
                    let is_some = runs == Quantifier::Some;
                    let course = self.course(temporal, is_some, first, last);
                    self.courses.insert(node, course);
                    (self.question.space.forest.or(course.reaching, course.staying), is_some)
                }
                _ => return None,
            };
            if truth { set } else { self.question.space.forest.minus(all, set) }
        } else {
            self.atoms.select(self.question.space, node, true, all)?
        };
        self.sets.insert(node, set);
        Some(set).filter(|_| !self.question.space.forest.is_spent())
    }

    /// What it takes for a run to give an operator this truth.
    fn course(&mut self, temporal: Temporal, is_so: bool, first: Set, last: Set) -> Course {
        let (space, all) = (&mut *self.question.space, self.question.all);
        let (mut keeps, mut goal, mut may_last) = match temporal {
            Temporal::Next => {
                let goal = if is_so { first } else { space.forest.minus(all, first) };
                let reaching = space.predecessors(goal, all);
                return Course { within: all, goal, reaching, staying: EMPTY };
            }
            Temporal::Always => (first, EMPTY, true),
            Temporal::Eventually => (all, first, false),
            Temporal::Until => (first, last, false),
            Temporal::WeakUntil => (first, last, true),
            Temporal::Release => (last, space.forest.and(first, last), true),
        };
        if !is_so {
            let open = space.forest.minus(all, goal);
            (keeps, goal, may_last) = (open, space.forest.minus(open, keeps), !may_last);
        }
        let within = space.forest.or(keeps, goal);
        let reaching = space.can_reach(goal, within);
        let rest = if may_last { space.forest.minus(keeps, reaching) } else { EMPTY };
        Course { within, goal, reaching, staying: space.can_stay(rest) }
    }

    /// Returns whether the run can go on.
    fn walk(&mut self, node: Node, temporal: Temporal) -> Option<bool> {
        let Course { within, goal, reaching, staying } = *self.courses.get(&node)?;
        let (question, here) = (&mut *self.question, &self.here);
        let goes_on = question.space.forest.contains(reaching, here);
        let (more, entry) = if temporal == Temporal::Next {
            let mut successors = question.space.events.successors(here).into_iter();
            (vec![successors.find(|it| question.space.forest.contains(goal, &it.1))?.0], None)
        } else if goes_on {
            (question.path(here, within, goal)?.0, None)
        } else {
            question.space.attempt(TRACE_WORK, &mut |space| space.lasso(here, staying))??
        };
        self.here = question.space.along(here, &more)?.pop()?;
        let (firings, loop_from) = self.run.get_or_insert_default();
        *loop_from = entry.map(|entry| firings.len() + entry);
        firings.extend(more);
        Some(goes_on)
    }
}

impl Walker for Labelling<'_, '_> {
    fn truth(&self, node: Node) -> bool {
        let forest = &self.question.space.forest;
        self.sets.get(&node).is_some_and(|&set| forest.contains(set, &self.here))
    }

    fn follow(&mut self, node: Node, temporal: Temporal) -> bool {
        let goes_on = self.walk(node, temporal);
        self.is_lost |= goes_on.is_none();
        goes_on == Some(true)
    }
}
