//! Turns a path of zones into a run with exact times, and says how that run ends.

use trackside_checker::{Evidence, Model, Trace};

use super::cells::Halt;
use super::graph::Parts;
use super::paths::{End, Path};
use super::plan::{Plan, steps_of};

use crate::machine::{Machine, Step};
use crate::query::{Formula, Repetition, repetition};
use crate::state::State;
use crate::time::{NEVER, Time};
use crate::zones::MARGINS;

const WAITS: &str = "The run just waits for ever: no invariant or urgent step forces it on.";
const IDLES: &str = "The run ends in a deadlock, after which only time passes.";
const ZENO: &str = "The loop takes no time: it is a Zeno run, which UPPAAL counts.";
const CONVERGES: &str = "The loop takes less and less time: it is a Zeno run, which UPPAAL counts.";
const UNFAIR: &str = "The loop can go on for ever. UPPAAL assumes no fairness.";
const VARIES: &str = "The loop can go on for ever, with slightly other delays in later rounds.";

/// How often a loop is written out, in the hope that two of its rounds begin alike.
const ROUNDS: [usize; 3] = [3, 12, 60];
/// The most rounds of zones that one round of exact times may take.
const LONGEST_PERIOD: usize = 6;

/// How many steps of a stem may be given to its loop.
const MOST_ROLLED: usize = 30;

impl Machine {
    /// The states of a run.
    pub(super) fn replay(&self, steps: &[Step]) -> Option<Vec<State>> {
        let mut states = vec![self.start()];
        for &step in steps {
            states.push(self.after(states.last()?, step)?);
        }
        Some(states)
    }

    /// A run by a plan that ends in one of these parts.
    pub(super) fn run_into(&self, plan: &Plan, parts: &Parts) -> Option<Evidence<Step>> {
        let steps = parts.iter().find_map(|part| {
            let mut plan = plan.clone();
            plan.timetable.require(part);
            plan.run(self)
        })?;
        let end = self.replay(&steps)?.pop()?;
        let mut evidence = Evidence::found(Trace::from_iter(steps));
        let why = self
            .why_time_is_limited(&end, self.network.longest_delay(&end))
            .filter(|_| self.is_deadlocked(&end));
        evidence.reason = why.map(|why| {
            format!(
                "The run ends in a time-lock: no step is possible, and time cannot go on. {why}"
            )
        });
        Some(evidence)
    }

    /// A run by a plan that goes on along a maximal path.
    pub(super) fn run_along(
        &self,
        mut plan: Plan,
        formula: &Formula,
        path: &Path,
    ) -> Option<Evidence<Step>> {
        let stem = if let End::Loop(entry) = path.end { entry + 1 } else { path.nodes.len() };
        path.nodes[..stem]
            .iter()
            .enumerate()
            .for_each(|(index, node)| node.add_to(&mut plan, index == 0));
        match &path.end {
            End::Halt(Halt::Stuck(parts)) => self.run_into(&plan, parts),
            End::Halt(Halt::Waits) => {
                let mut steps = plan.run(self)?;
                let end = self
                    .replay(&steps)?
                    .pop()
                    .filter(|it| self.network.longest_delay(it) == NEVER)?;
                let entry = steps.len();
                steps.push(Step::Delay(Time::whole(1)));
                Some(looping(steps, entry, if self.is_deadlocked(&end) { IDLES } else { WAITS }))
            }
            // A loop is only called Zeno if it has to be.
            End::Loop(_) => [1, 0]
                .into_iter()
                .filter(|&least| least == 0 || self.has_clock())
                .find_map(|least| {
                    ROUNDS.into_iter().find_map(|count| {
                        let (mut plan, mut ends) = (plan.clone(), vec![plan.entries.len()]);
                        for _ in 0..count {
                            let began = plan.timetable.now();
                            path.nodes[stem..]
                                .iter()
                                .for_each(|node| node.add_to(&mut plan, false));
                            plan.timetable.require_since(began, least);
                            ends.push(plan.entries.len());
                        }
                        self.closed_loop(&plan, formula, &ends)
                    })
                }),
        }
    }

    /// `ends` has the number of entries of the plan after its stem, and after each round.
    fn closed_loop(
        &self,
        plan: &Plan,
        formula: &Formula,
        ends: &[usize],
    ) -> Option<Evidence<Step>> {
        let (kept, mut tried) = (formula.path.as_ref()?, None);
        for delays in MARGINS.into_iter().filter_map(|margin| plan.timetable.delays_with(margin)) {
            if tried.replace(delays.clone()).is_some_and(|it| it == delays) {
                break;
            }
            let (mut delays, mut steps, mut marks, mut done) =
                (delays.into_iter(), Vec::new(), Vec::new(), 0);
            for &end in ends {
                steps.extend(steps_of(self, &plan.entries[done..end], &mut delays));
                marks.push(steps.len());
                done = end;
            }
            let states = self.replay(&steps)?;
            for (round, &end) in marks.iter().enumerate() {
                for &entry in marks[..round].iter().rev().take(LONGEST_PERIOD) {
                    let reason = match repetition(&self.network, kept, &states[entry..=end]) {
                        None => continue,
                        Some(_) if states[entry].now == states[end].now && self.has_clock() => ZENO,
                        Some(Repetition::Converging) => CONVERGES,
                        Some(Repetition::Alike) => VARIES,
                        Some(Repetition::Exact) => UNFAIR,
                    };
                    // The stem may end as the loop does, which can then begin sooner.
                    let can_begin = |back: &usize| {
                        steps[entry - back] == steps[end - back]
                            && formula.is_shown_by(
                                &self.network,
                                &states[..=end - back],
                                Some(entry - back),
                            )
                    };
                    let back = (1..=entry.min(MOST_ROLLED)).take_while(can_begin).count();
                    steps.truncate(end - back);
                    return Some(looping(steps, entry - back, reason));
                }
            }
        }
        None
    }
}

fn looping(steps: Vec<Step>, entry: usize, reason: &str) -> Evidence<Step> {
    let mut trace = Trace::from_iter(steps);
    trace.loop_from = Some(entry);
    Evidence::found(trace).because(reason)
}
