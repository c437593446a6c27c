//! Searches by leaps, and hands the judge runs of single statements.

use std::cell::{Cell, RefCell};

use trackside_checker::explicit::{Explored, Helper, Search};
use trackside_checker::formula::Shape;
use trackside_checker::{
    Claim, Coverage, Engine, Evidence, Fact, Inconsistency, Model, Move, Options, Packer, Property,
    Report, Stop, Trace, Unpacker, Verdict, Watcher, judge,
};

use crate::code::MISREAD;
use crate::machine::Machine;

use crate::reduction::{Leaper, Plan, Trouble};
use crate::runner::{State, Step};

/// Dead variables get their values from live ones, so a loop closes within a few rounds.
const MOST_ROUNDS: usize = 8;

impl Machine {
    /// Judges the properties and the claims in the options, all in one search. Each trace is a run
    /// of this machine.
    ///
    /// States inside `atomic` are not counted. With [`Options::is_unreduced`] all others are, as
    /// SPIN does with its optimisations off.
    pub fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<Step>> {
        let plan = match options.is_unreduced {
            true => Plan::default(),
            false => Plan::new(self, &options.chosen(self)),
        };
        let model = Leaping {
            machine: self,
            leaper: RefCell::new(Leaper::new(&self.program.0, &plan)),
            failure: RefCell::default(),
            is_searching: Cell::new(true),
        };
        let mut search = Search::new(&model, options);
        let stop = search.run_with(&model, options, watcher, &|| model.helper(&plan));
        model.is_searching.set(false);
        let trouble = model.leaper.borrow().trouble.clone();
        let endless = trouble.endless.map(|it| {
            self.about_loop(it, "does not end within the limit of 10 million operations")
        });
        let unfinished = endless.or(options.explain(stop).filter(|_| stop != Stop::Outgrown));
        let failure = model.failure.borrow().clone().map(|(state, steps)| {
            let number = (0..search.count()).find(|&it| search.words(it).starts_with(&state.0));
            Ok((search.trace_to(&model, number.ok_or(Inconsistency::Replay)?)?, steps))
        });
        let explored = Explored::new(&model, search, options, unfinished);
        let searched = Searched { model: &model, explored, failure, trouble };
        judge(self, &searched, options).map(|mut finding| {
            if self.code().claims.iter().any(|it| it.is_misread && it.name == finding.name) {
                finding.vacuous = finding.verdict == Verdict::Holds;
                finding.reason = Some(MISREAD.to_owned());
            }
            finding
        })
    }

    fn about_loop(&self, statement: u32, what: &str) -> String {
        format!(
            "Line {}: this indivisible loop {what}.",
            self.code().statements[statement as usize].line
        )
    }
}

/// The machine with a leap for each step. A leap goes by its first statement and by who moves in it.
struct Leaping<'a> {
    machine: &'a Machine,
    leaper: RefCell<Leaper<'a>>,
    /// The first state from which a leap fails, and the steps up to the failure.
    failure: RefCell<Option<(State, Vec<Step>)>>,
    is_searching: Cell<bool>,
}

impl Leaping<'_> {
    fn leaps(&self, from: &[u64], each: &mut dyn FnMut(&[Step], &[u64])) {
        let mut leaper = self.leaper.borrow_mut();
        leaper.leaps(from, each);
        if let Some(steps) = leaper.trouble.failure.take() {
            self.failure
                .borrow_mut()
                .get_or_insert_with(|| (self.unpack(&mut Unpacker::of(from)), steps));
        }
    }

    /// Leaps for another thread. It declines a state with trouble, so that this model meets all of
    /// that, in the order of the states.
    fn helper<'a>(&'a self, plan: &'a Plan) -> Helper<'a, Step> {
        let mut leaper = Leaper::new(&self.machine.program.0, plan);
        let wants_failure = self.failure.borrow().is_none();
        Box::new(move |packed, out, taken| {
            // Each endless step would take a while.
            if leaper.trouble.endless.is_none() {
                leaper.leaps(packed, &mut |steps, next| {
                    out.add(|out| _ = out.put_words(next));
                    taken.push(Step::of_leap(steps));
                });
            }
            let Trouble { failure, circle, endless } = &mut leaper.trouble;
            let is_news = failure.take().is_some() && wants_failure;
            circle.take().or(*endless).is_none() && !is_news
        })
    }

    /// The statements of each leap in a run.
    fn spelled_out(&self, trace: &Trace<Step>) -> Option<Vec<Vec<Step>>> {
        let mut state = self.start();
        let spelled = trace.moves.iter().map(|taken| {
            let (mut found, mut earlier) = (None, 0);
            self.leaps(&state.0, &mut |steps, next| {
                if Step::of_leap(steps) == taken.step && earlier == taken.outcome {
                    found = Some((steps.to_vec(), State(next.to_vec())));
                }
                earlier += u32::from(Step::of_leap(steps) == taken.step);
            });
            let (steps, next) = found?;
            state = next;
            Some(steps)
        });
        spelled.collect()
    }
}

impl Model for Leaping<'_> {
    type State = State;
    type Step = Step;

    fn start(&self) -> State {
        self.machine.start()
    }

    fn steps(&self, state: &State, each: &mut dyn FnMut(Step, &State)) {
        self.leaps(&state.0, &mut |steps, next| each(Step::of_leap(steps), &State(next.to_vec())));
    }

    fn expand(&self, packed: &[u64], out: &mut Packer, mut each: impl FnMut(Step)) {
        // The search drops this batch, and each endless step in it would take a while.
        if self.is_searching.get() && self.is_outgrown() {
            return;
        }
        self.leaps(packed, &mut |steps, next| {
            out.add(|out| _ = out.put_words(next));
            each(Step::of_leap(steps));
        });
    }

    fn is_outgrown(&self) -> bool {
        self.leaper.borrow().trouble.endless.is_some()
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        self.machine.properties().into_iter().map(Property::of_wrapper).collect()
    }

    fn pack(&self, state: &State, out: &mut Packer) {
        self.machine.pack(state, out);
    }

    fn unpack(&self, packed: &mut Unpacker) -> State {
        self.machine.unpack(packed)
    }

    fn is_over(&self, state: &State) -> bool {
        self.machine.is_over(state)
    }

    fn is_deadlocked(&self, state: &State) -> bool {
        self.machine.is_deadlocked(state)
    }

    fn error(&self, state: &State) -> Option<String> {
        self.machine.error(state)
    }

    fn process(&self, step: Step) -> Option<usize> {
        Some(step.pid())
    }

    fn partners(&self, step: Step) -> Vec<usize> {
        step.others_in_leap()
    }

    fn fact(&self, name: &str) -> Option<Fact<'_, State>> {
        self.machine.fact(name)
    }
}

/// The leaps before a failure, and the steps of the last one up to it.
type Failure = Result<(Trace<Step>, Vec<Step>), Inconsistency>;

struct Searched<'a> {
    model: &'a Leaping<'a>,
    explored: Explored<'a, Leaping<'a>>,
    failure: Option<Failure>,
    trouble: Trouble,
}

impl Engine<Machine> for Searched<'_> {
    fn coverage(&self) -> Coverage {
        self.explored.coverage()
    }

    fn evidence(&self, property: &Property<Machine>) -> Result<Evidence<Step>, String> {
        let machine = self.model.machine;
        if let (Claim::Always(_), failure) = (&property.claim, self.failure.clone()) {
            let Some((trace, last)) = failure.transpose()? else { return Ok(Evidence::none()) };
            let steps =
                [self.model.spelled_out(&trace).ok_or(Inconsistency::Replay)?.concat(), last]
                    .concat();
            let end =
                steps.iter().try_fold(machine.start(), |state, &step| machine.after(&state, step));
            let failure = end.and_then(|it| machine.failure(&it)).ok_or(Inconsistency::Replay)?;
            return Ok(Evidence::found(steps.into_iter().collect()).because(failure.text));
        }
        let mut evidence = self.explored.evidence_for(&property.claim)?;
        // The leaps leave out the run that stays inside, and a claim about paths may turn on it.
        if let Some(statement) = self.trouble.circle.filter(|_| property.claim.needs_graph())
            && (!evidence.is_found
                || matches!(&property.claim, Claim::Formula(it) if it.formula().shape() == Shape::Ctl))
        {
            return Err(machine
                .about_loop(statement, "can go on for ever, and claims do not see inside it"));
        }
        if let Some(trace) = evidence.trace.take() {
            self.spell_out(&trace, &mut evidence).ok_or(Inconsistency::Replay)?;
        }
        if let (Claim::Formula(claim), Some(trace)) = (&property.claim, &mut evidence.trace)
            && let Shape::Never(node, is_so) | Shape::Reachable(node, is_so) =
                claim.formula().shape()
        {
            // What was taken early after the deciding step only distracts.
            let mut state = Some(machine.start());
            let decided = trace.moves.iter().position(|&taken| {
                state = state.as_ref().and_then(|it| machine.after(it, taken));
                state.as_ref().is_some_and(|it| {
                    !machine.is_transient(it) && claim.truth(node, it) == Ok(is_so)
                })
            });
            trace.moves.truncate(decided.map_or(usize::MAX, |at| at + 1));
        }
        Ok(evidence)
    }
}

impl Searched<'_> {
    /// Gives the evidence this run of leaps, as statements. A loop of leaps may close only because
    /// dead variables were reset, so it is gone round until it closes without that.
    fn spell_out(&self, trace: &Trace<Step>, evidence: &mut Evidence<Step>) -> Option<()> {
        let (machine, leaps) = (self.model.machine, self.model.spelled_out(trace)?);
        let after = |state: State, leaps: &[Vec<Step>]| {
            leaps.iter().flatten().try_fold(state, |it, &step| machine.after(&it, step))
        };
        let (mut order, mut loop_from) = (Vec::from_iter(0..leaps.len()), None);
        if let Some(stem) = trace.loop_from {
            let mut entries = vec![after(machine.start(), &leaps[..stem])?];
            let round = loop {
                let next = after(entries.last()?.clone(), &leaps[stem..])
                    .filter(|_| entries.len() < MOST_ROUNDS)?;
                if let Some(round) = entries.iter().position(|it| *it == next) {
                    break round;
                }
                entries.push(next);
                order.extend(stem..leaps.len());
            };
            loop_from = Some(
                order[..stem + round * (leaps.len() - stem)]
                    .iter()
                    .map(|&it| leaps[it].len())
                    .sum(),
            );
        }
        for (_, truth) in &mut evidence.truths {
            let later =
                order.iter().flat_map(|&it| std::iter::repeat_n(truth[it + 1], leaps[it].len()));
            *truth = [truth[0]].into_iter().chain(later).collect();
        }
        let mut spelled: Trace<Step> =
            order.iter().flat_map(|&it| leaps[it].iter().copied()).collect();
        spelled.loop_from = loop_from;
        evidence.trace = Some(spelled);
        Some(())
    }
}
