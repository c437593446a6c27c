//! What the checker needs to know about a design: its states, its steps and its claims.

mod buchi;
mod claimed;
mod fact;
mod fairness;
mod native;
mod property;

use std::hash::Hash;

pub use self::buchi::Buchi;
pub use self::claimed::Claimed;
pub use self::fact::Fact;
pub(crate) use self::fairness::Actor;
pub use self::fairness::Fairness;
pub use self::native::Native;
pub use self::property::{Claim, Goals, Property, Test, Wait};
use crate::pack::{Packer, Unpacker};

/// A design whose every run can be explored.
pub trait Model: Sized {
    /// Everything that decides what can happen next, and nothing else.
    type State: Clone + PartialEq;
    /// One kind of step by one actor.
    type Step: Copy + Eq + Hash;

    /// The state in which every run begins.
    fn start(&self) -> Self::State;

    /// The rules: calls `each` with every possible step and the state it leads to, always in the
    /// same order. A step with several outcomes is given once for each.
    fn steps(&self, state: &Self::State, each: &mut dyn FnMut(Self::Step, &Self::State));

    /// What the design is meant to guarantee.
    fn properties(&self) -> Vec<Property<'_, Self>>;

    /// Writes a state. States may differ in size, if [`Model::unpack`] can tell where one ends.
    fn pack(&self, state: &Self::State, out: &mut Packer);

    /// Reads what [`Model::pack`] wrote.
    fn unpack(&self, packed: &mut Unpacker) -> Self::State;

    /// Whether a run may stop here without being a deadlock: a proper end, or a crash.
    fn is_over(&self, _state: &Self::State) -> bool {
        false
    }

    /// The run-time error that has ended a run in this state, such as a division by zero. Such a
    /// state has no steps, and is no deadlock.
    fn error(&self, _state: &Self::State) -> Option<String> {
        None
    }

    /// The process that takes a step. Fairness is then owed to that process, whichever of its
    /// steps it takes. Without one, it is owed to the step.
    fn process(&self, _step: Self::Step) -> Option<usize> {
        None
    }

    /// The other processes that move in a step, such as the receiver of a rendezvous. Fairness
    /// counts that as their move, but does not owe it to them.
    fn partners(&self, _step: Self::Step) -> Vec<usize> {
        Vec::new()
    }

    /// Whether a state is in the middle of an indivisible sequence of steps. Claims and fairness do
    /// not see it. A model that has such states brings its own [`Engine`](crate::Engine), which
    /// leaps over them.
    fn is_transient(&self, _state: &Self::State) -> bool {
        false
    }

    /// The numbers and truths of a state that a user may ask about by name.
    fn facts(&self) -> Vec<Fact<'_, Self::State>> {
        Vec::new()
    }

    /// The fact of this name. A language may answer for any expression, and not only those listed.
    fn fact(&self, name: &str) -> Option<Fact<'_, Self::State>> {
        self.facts().into_iter().find(|fact| fact.name() == name)
    }

    /// Why a name is no fact, if there is more to say than that it is unknown.
    fn why_no_fact(&self, _name: &str) -> Option<String> {
        None
    }

    /// A user's claim as a property of this name, if the model has a language of its own for them.
    fn claim(&self, _name: &str, _text: &str) -> Option<Property<'_, Self>> {
        None
    }

    /// Whether time passes in it. Claims then cannot speak of the next moment.
    fn has_clock(&self) -> bool {
        false
    }

    /// [`Model::steps`] from one packed state to others, for the search. A model whose states
    /// are words already can spare the unpacking.
    #[inline]
    fn expand(&self, packed: &[u64], out: &mut Packer, mut each: impl FnMut(Self::Step)) {
        self.steps(&self.unpack(&mut Unpacker::of(packed)), &mut |step, next| {
            out.add(|out| self.pack(next, out));
            each(step);
        });
    }

    /// Whether [`Model::steps`] has left out a state that was too big to pack.
    fn is_outgrown(&self) -> bool {
        false
    }

    /// The states that a step leads to. A model may also know steps here that only stand in
    /// traces, such as a long wait.
    fn outcomes(&self, state: &Self::State, step: Self::Step) -> Vec<Self::State> {
        let mut outcomes = Vec::new();
        self.steps(state, &mut |each, next| outcomes.extend((each == step).then(|| next.clone())));
        outcomes
    }

    /// The state after a step, or after one outcome of it, if that is possible.
    fn after(&self, state: &Self::State, step: impl Into<Move<Self::Step>>) -> Option<Self::State> {
        let Move { step, outcome } = step.into();
        self.outcomes(state, step).into_iter().nth(outcome as usize)
    }

    /// The possible steps, with one entry for each outcome.
    fn possible(&self, state: &Self::State) -> Vec<Self::Step> {
        let mut possible = Vec::new();
        self.steps(state, &mut |step, _| possible.push(step));
        possible
    }

    /// Whether nothing can happen although the run is not over.
    fn is_deadlocked(&self, state: &Self::State) -> bool {
        !self.is_over(state) && self.possible(state).is_empty() && self.error(state).is_none()
    }

    /// A state as words, which are equal just when the states are.
    fn packed(&self, state: &Self::State) -> Vec<u64> {
        let mut packer = Packer::of_width(1);
        packer.add(|out| self.pack(state, out));
        packer.into_words()
    }
}

/// A step as it was taken. A list of these is one run, even if steps have several outcomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Move<Step> {
    /// The step.
    pub step: Step,
    /// Which of its [outcomes](Model::outcomes) it had, from 0.
    pub outcome: u32,
}

impl<Step> Move<Step> {
    /// One outcome of a step.
    pub fn new(step: Step, outcome: u32) -> Self {
        Self { step, outcome }
    }
}

impl<Step> From<Step> for Move<Step> {
    fn from(step: Step) -> Self {
        Self::new(step, 0)
    }
}
