//! A program as a model whose steps are single statements.

use trackside_checker::formula::UNDEFINED;
use trackside_checker::{Fact, Fairness, Model, Packer, Property, Unpacker};

use crate::code::{Code, Expr, Sort};
use crate::operator::Binary;
use crate::program::Program;
use crate::runner::{Draft, Fault, HOLDER, State, Step, View, for_each_frame};

/// A program that runs statement by statement, with nothing left out.
#[derive(Clone)]
pub struct Machine {
    pub(crate) program: Program,
    pub(crate) fairness: Fairness,
    pub(crate) added: Vec<AddedClaim>,
}

#[derive(Clone)]
pub(crate) struct AddedClaim {
    pub name: String,
    pub title: String,
    pub formula: String,
    pub headlines: [String; 2],
}

impl Machine {
    /// The fairness says which endless runs count for its properties. It is owed to each process.
    pub fn new(program: Program, fairness: Fairness) -> Self {
        Self { program, fairness, added: Vec::new() }
    }

    /// The same with one more property: a claim of LTL or CTL over Promela expressions. The
    /// headlines say what is the case if it holds, and if it does not.
    #[must_use]
    pub fn with_claim(
        mut self,
        name: &str,
        title: &str,
        formula: &str,
        headlines: [&str; 2],
    ) -> Self {
        let [name, title, formula] = [name, title, formula].map(str::to_owned);
        self.added.push(AddedClaim {
            name,
            title,
            formula,
            headlines: headlines.map(str::to_owned),
        });
        self
    }

    /// What it runs.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Which endless runs count.
    pub fn fairness(&self) -> Fairness {
        self.fairness
    }

    pub(crate) fn code(&self) -> &Code {
        &self.program.0.code
    }

    /// An expression as a function of the state.
    pub(crate) fn valued(&self, expr: Expr) -> impl Fn(&State) -> i64 {
        // Most claims are about globals, and need not look for the processes.
        let code = self.code();
        let needs_frames = expr.contains(&|it| match it {
            Expr::Constant(_) | Expr::Load(_) | Expr::Binary(..) | Expr::Conditional(_) => false,
            Expr::Length(_) => code.proctypes.iter().any(|it| !it.locals.channels.is_empty()),
            _ => true,
        });
        move |state| {
            let frames = if needs_frames { state.frames(code) } else { Vec::new() };
            View::new(code, &state.0, &frames).value(&expr).map_or(UNDEFINED, i64::from)
        }
    }

    /// Calls `each` with every step that is wanted, and the draft of the state after it.
    pub(crate) fn drafts(
        &self,
        state: &State,
        only: Option<Step>,
        keeps_events: bool,
        each: &mut dyn FnMut(Step, &mut Draft),
    ) {
        let (code, frames) = (self.code(), state.frames(self.code()));
        let (mut view, mut draft) = (View::new(code, &state.0, &frames), Draft::new(code));
        let mut offers = Vec::new();
        view.schedule(&mut offers);
        for offer in &offers {
            let step = Step::of(offer);
            if only.is_some_and(|it| it != step) {
                continue;
            }
            draft.events = keeps_events.then(Vec::new);
            draft.take(&view, offer);
            self.program.0.forget_hidden(&mut draft.words, &draft.frames);
            // A process that cannot go on inside `atomic` loses its turn.
            if let Some(holder) = (HOLDER.get(&draft.words) as usize).checked_sub(1)
                && !View::new(code, &draft.words, &draft.frames).of(holder).can_move()
            {
                HOLDER.set(&mut draft.words, 0);
            }
            each(step, &mut draft);
        }
    }
}

fn is_truth(expr: &Expr) -> bool {
    use Binary::*;
    match expr {
        Expr::Load(it) | Expr::Remote(_, it) => it.cell.sort == Sort::Bool && it.cell.bits == 1,
        Expr::Binary(operator, _) => {
            matches!(operator, Or | And | Equal | Unequal | Less | AtMost | Greater | AtLeast)
        }
        _ => matches!(expr, Expr::At(..) | Expr::IsFull(_) | Expr::Poll(_)),
    }
}

impl Model for Machine {
    type State = State;
    type Step = Step;

    fn start(&self) -> State {
        self.program.0.start.clone()
    }

    fn steps(&self, state: &State, each: &mut dyn FnMut(Step, &State)) {
        self.drafts(state, None, false, &mut |step, draft| each(step, &State(draft.words.clone())));
    }

    fn outcomes(&self, state: &State, step: Step) -> Vec<State> {
        let mut outcomes = Vec::new();
        self.drafts(state, Some(step), false, &mut |_, draft| {
            outcomes.push(State(draft.words.clone()))
        });
        outcomes
    }

    fn possible(&self, state: &State) -> Vec<Step> {
        let (frames, mut offers) = (state.frames(self.code()), Vec::new());
        View::new(self.code(), &state.0, &frames).schedule(&mut offers);
        offers.iter().map(Step::of).collect()
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        self.all_properties()
    }

    fn pack(&self, state: &State, out: &mut Packer) {
        out.put_words(&state.0);
    }

    fn unpack(&self, packed: &mut Unpacker) -> State {
        let words = packed.take_words();
        let bits = for_each_frame(self.code(), words, |_| ());
        State(words[..bits.div_ceil(64) as usize].to_vec())
    }

    fn is_over(&self, state: &State) -> bool {
        let places = &self.code().places;
        state
            .frames(self.code())
            .iter()
            .all(|it| places[it.place].is_end || places[it.place].is_finished)
            && self.possible(state).is_empty()
    }

    fn error(&self, state: &State) -> Option<String> {
        self.failure(state).filter(|_| Fault::has_ended(&state.0)).map(|it| it.text)
    }

    fn process(&self, step: Step) -> Option<usize> {
        Some(step.pid())
    }

    fn partners(&self, step: Step) -> Vec<usize> {
        Vec::from_iter(step.receiver())
    }

    fn is_transient(&self, state: &State) -> bool {
        HOLDER.get(&state.0) != 0
    }

    fn facts(&self) -> Vec<Fact<'_, State>> {
        let named = self.fact_names().into_iter();
        named.filter_map(|(name, about)| Some(self.fact(&name)?.meaning(about))).collect()
    }

    fn fact(&self, name: &str) -> Option<Fact<'_, State>> {
        let expr = self.program.0.expression(name).ok()?;
        let may_fail = |it: &Expr| match it {
            Expr::Load(it) | Expr::Remote(_, it) => !it.indices.is_empty(),
            _ => matches!(it, Expr::Binary(Binary::Divide | Binary::Remainder, _)),
        };
        let (is_truth, value) = (is_truth(&expr) && !expr.contains(&may_fail), self.valued(expr));
        Some(match is_truth {
            true => Fact::truth(name, move |state| value(state) != 0),
            false => Fact::new(name, value),
        })
    }
}
