//! Judges queries on zones.
//!
//! Zones are only ever widened, so they hold every run: what is not in them does not happen. What is
//! in them counts once it has been given exact times and replayed. The search begins with the widest
//! zones, and begins again with finer ones if it finds something that is not a run.

mod answers;
mod cells;
mod graph;
mod limits;
mod paths;
mod plan;
mod runs;
mod vacuity;

use trackside_checker::{
    Claim, Coverage, Engine, Evidence, Move, Options, Property, Report, Stop, Verdict, Watcher,
    judge,
};

use self::answers::{Answer, Seen};
use self::graph::Graph;
use self::limits::Limits;
pub(crate) use self::plan::Plan;
use crate::machine::{Machine, Step};
use crate::query::Formula;

/// After this many zones, and then ever more, the search stops if nothing is left to decide.
const FIRST_LOOK: usize = 100_000;
const MOST_SEARCHES: usize = 12;
const DECIDED: &str = "The search stopped early, as nothing was left to decide.";
const SPURIOUS: &str = "The zones suggest a run for which no times were found, so it is neither shown nor ruled out. \
    Differences of clocks can cause this.";

impl Machine {
    /// Judges the properties and the claims in the options. Each trace is a run of this machine,
    /// and `states` counts zones.
    ///
    /// After a run-time error only a run can decide a query. The others are unknown, and have the
    /// run that leads to the error as their trace.
    pub fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<Step>> {
        let mut queries = Vec::new();
        for property in options.chosen(self) {
            if let Claim::Native(claim) = &property.claim {
                let formula = Formula::compile(&self.network, &claim.text, &mut 0);
                queries.extend(formula.map(|formula| (property.name.into_owned(), formula)));
            }
        }
        let zones = Zones::explore(self, &queries, options, watcher);
        let mut report = judge(self, &zones, options);
        for (finding, index) in report
            .properties
            .iter_mut()
            .filter_map(|it| zones.index_of(&it.name).map(|index| (it, index)))
        {
            if finding.verdict == Verdict::Unknown
                && !matches!(zones.answers[index], Answer::Failed(_))
            {
                finding.trace = zones.failure().and_then(|it| it.trace.clone()).map(|it| it.moves);
            }
            let doubts = queries[index].1.doubts.iter();
            report.notices.extend(doubts.map(|doubt| format!("{}: {doubt}", finding.name)));
        }
        report
    }
}

/// What the searches have found.
struct Zones<'a> {
    queries: &'a [(String, Formula)],
    options: &'a Options,
    /// One for each query.
    answers: Vec<Answer>,
    /// Whether some run ends in an error.
    error: Answer,
    coverage: Coverage,
}

impl<'a> Zones<'a> {
    fn explore(
        machine: &Machine,
        queries: &'a [(String, Formula)],
        options: &'a Options,
        watcher: Watcher,
    ) -> Self {
        let (network, mut asked) = (&machine.network, Vec::new());
        queries.iter().flat_map(|it| it.1.conditions()).for_each(|it| it.comparisons(&mut asked));
        let mut graph = Graph { network, limits: Limits::new(network, asked), has_error: false };
        let (answers, coverage) =
            (vec![Answer::Spurious; queries.len()], Coverage::new(0, 0, Some(SPURIOUS.to_owned())));
        let mut zones = Self { queries, options, answers, error: Answer::Spurious, coverage };
        for _ in 0..MOST_SEARCHES {
            (graph.has_error, graph.limits.has_grown) = (false, false);
            zones.search(machine, &mut graph, watcher);
            if !zones.is_too_wide() || !graph.can_refine() {
                break;
            }
            graph.limits.is_fine = true;
        }
        zones.coverage.error = zones.failure().and_then(|it| it.reason.clone());
        zones
    }

    fn is_too_wide(&self) -> bool {
        self.answers.iter().chain([&self.error]).any(|it| matches!(it, Answer::Spurious))
    }

    fn search<'n>(&mut self, machine: &'n Machine, graph: &mut Graph<'n>, watcher: Watcher) {
        let (mut search, whole) = (graph.start(), self.options);
        let mut most = if whole.is_unreduced { whole.max_states } else { FIRST_LOOK };
        loop {
            let options = whole.with_max_states(most.min(whole.max_states));
            let stop = search.run(
                &mut |state, zone, each| graph.successors(state, zone, each),
                &options,
                watcher,
            );
            let is_last = stop != Stop::StateLimit || most >= whole.max_states;
            let options = if is_last { whole } else { &options };
            let options =
                options.with_max_bytes(whole.max_bytes.saturating_sub(search.bytes() * 2 / 3));
            let mut seen = Seen { machine, graph, search: &search, stop };
            let is_pending = |answer: &Answer| matches!(answer, Answer::Open(_) | Answer::Spurious);
            if is_pending(&self.error) {
                self.error = seen.error();
            }
            for (answer, (_, formula)) in
                self.answers.iter_mut().zip(self.queries).filter(|it| is_pending(it.0))
            {
                *answer =
                    seen.answer(formula, &options, &mut |more| watcher(search.count() + more));
            }
            let is_decided = !self.answers.iter().any(is_pending) || self.failure().is_some();
            if is_last || is_decided || self.is_too_wide() && graph.can_refine() {
                if self.coverage.unfinished.is_some() || stop == Stop::Complete {
                    let unfinished =
                        if is_last { whole.explain(stop) } else { Some(DECIDED.to_owned()) };
                    self.coverage = Coverage::new(
                        search.count().min(whole.max_states),
                        search.transitions(),
                        unfinished,
                    );
                }
                return;
            }
            most = most.saturating_mul(4);
        }
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        self.queries.iter().position(|it| it.0 == name)
    }

    /// The run that ends in an error, if there is one.
    fn failure(&self) -> Option<&Evidence<Step>> {
        if let Answer::Decided(evidence) = &self.error {
            Some(evidence).filter(|it| it.is_found)
        } else {
            None
        }
    }

    fn decided(&self, answer: &Answer) -> Result<Evidence<Step>, String> {
        match answer {
            Answer::Decided(evidence) => Ok(evidence.clone()),
            Answer::Open(stop) => Err(self.options.explain(*stop).unwrap_or_default()),
            Answer::Spurious => Err(SPURIOUS.to_owned()),
            Answer::Failed(why) => Err(why.clone()),
        }
    }
}

impl Engine<Machine> for Zones<'_> {
    fn coverage(&self) -> Coverage {
        self.coverage.clone()
    }

    fn evidence(&self, property: &Property<Machine>) -> Result<Evidence<Step>, String> {
        let answer =
            &self.answers[self.index_of(&property.name).ok_or("Zones cannot judge this claim.")?];
        match (self.decided(answer), self.failure().and_then(|it| it.reason.as_ref())) {
            (Ok(evidence), _) if evidence.is_found => Ok(evidence),
            (_, Some(error)) if !matches!(answer, Answer::Failed(_)) => {
                Err(format!("A run ends in an error. {error}"))
            }
            // That nothing was found counts only if no error can have cut a run short.
            (evidence, _) => evidence.and_then(|it| self.decided(&self.error).map(|_| it)),
        }
    }
}
