//! What the checker needs to know about a design: its states, its steps and its claims.

use std::hash::Hash;

use serde::Deserialize;

use crate::pack::{Packer, Unpacker, unpacked};

/// A design whose every run can be explored.
pub trait Model: Sized {
    /// Everything that decides what can happen next, and nothing else.
    type State: Clone + PartialEq;
    /// One kind of step by one actor. Fairness treats equal steps as the same one.
    type Step: Copy + Eq + Hash;

    /// The state in which every run begins.
    fn start(&self) -> Self::State;

    /// The rules: calls `each` with every possible step and the state it leads to. A step with
    /// several outcomes is given once for each.
    fn steps(&self, state: &Self::State, each: &mut dyn FnMut(Self::Step, &Self::State));

    /// Whether a run may stop here without being a deadlock: a proper end, or a crash.
    fn is_over(&self, _state: &Self::State) -> bool {
        false
    }

    /// What the design is meant to guarantee.
    fn properties(&self) -> Vec<Property<'_, Self>>;

    /// Writes a state. States may differ in size, if [`Model::unpack`] can tell where one ends.
    fn pack(&self, state: &Self::State, out: &mut Packer);

    /// Reads what [`Model::pack`] wrote.
    fn unpack(&self, packed: &mut Unpacker) -> Self::State;

    /// [`Model::steps`] from one packed state to others, for the checker. A model whose states
    /// are words already can spare the unpacking.
    #[inline]
    fn expand(&self, packed: &[u64], out: &mut Packer, mut each: impl FnMut(Self::Step)) {
        self.steps(&unpacked(self, packed), &mut |step, next| {
            out.add(self, next);
            each(step);
        });
    }

    /// Whether [`Model::steps`] has left out a state that was too big to pack.
    fn is_outgrown(&self) -> bool {
        false
    }

    /// The possible steps, as a list.
    fn possible(&self, state: &Self::State) -> Vec<Self::Step> {
        let mut possible = Vec::new();
        self.steps(state, &mut |step, _| possible.push(step));
        possible
    }

    /// The state after one step, if that step is possible.
    fn after(&self, state: &Self::State, step: Self::Step) -> Option<Self::State> {
        let mut after = None;
        self.steps(state, &mut |each, next| {
            if each == step {
                after = Some(next.clone());
            }
        });
        after
    }

    /// Whether nothing can happen although the run is not over.
    fn is_deadlocked(&self, state: &Self::State) -> bool {
        !self.is_over(state) && self.possible(state).is_empty()
    }
}

/// A question about a state or a step.
pub type Test<'m, T> = Box<dyn Fn(&T) -> bool + 'm>;

/// A named claim about all runs.
pub struct Property<'m, M: Model> {
    /// The name in commands and reports, such as `no-collision`.
    pub name: &'static str,
    /// The name for people, such as "No collision".
    pub title: &'static str,
    /// What must be so.
    pub claim: Claim<'m, M>,
}

/// The kinds of property.
pub enum Claim<'m, M: Model> {
    /// Every reachable state passes the test.
    Always(Test<'m, M::State>),
    /// Each goal is met in some reachable state.
    Sometimes(Goals<'m, M::State>),
    /// Every reachable state has a step, or [is over](Model::is_over).
    NoDeadlock,
    /// There are only so many states. Seeing them all proves it; only the model can disprove it.
    Finite,
    /// From every reachable state, each goal can still be met.
    Recoverable(Goals<'m, M::State>),
    /// In every fair run, each wait comes to an end.
    Eventually(Vec<Wait<'m, M>>, Fairness),
}

impl<M: Model> Claim<'_, M> {
    /// Whether it is about paths, and so needs the transitions as well as the states.
    pub(crate) fn needs_graph(&self) -> bool {
        matches!(self, Self::Recoverable(_) | Self::Eventually(..))
    }
}

impl<'m, M: Model> Property<'m, M> {
    /// A property of any kind.
    pub fn new(name: &'static str, title: &'static str, claim: Claim<'m, M>) -> Self {
        Self { name, title, claim }
    }

    /// Claims that every reachable state is `good`.
    pub fn always(
        name: &'static str,
        title: &'static str,
        good: impl Fn(&M::State) -> bool + 'm,
    ) -> Self {
        Self::new(name, title, Claim::Always(Box::new(good)))
    }

    /// Claims that no run gets stuck.
    pub fn no_deadlock() -> Self {
        Self::new("no-deadlock", "No deadlock", Claim::NoDeadlock)
    }

    /// The same property of a model that wraps this one.
    pub(crate) fn of_wrapper<W: Model<State = M::State, Step = M::Step>>(self) -> Property<'m, W> {
        let claim = match self.claim {
            Claim::Always(good) => Claim::Always(good),
            Claim::Sometimes(goals) => Claim::Sometimes(goals),
            Claim::NoDeadlock => Claim::NoDeadlock,
            Claim::Finite => Claim::Finite,
            Claim::Recoverable(goals) => Claim::Recoverable(goals),
            Claim::Eventually(waits, fairness) => {
                let wait = |Wait { starved, during, until }| Wait { starved, during, until };
                Claim::Eventually(waits.into_iter().map(wait).collect(), fairness)
            }
        };
        Property::new(self.name, self.title, claim)
    }
}

type Met<'m, S> = Box<dyn Fn(&S, &mut dyn FnMut(usize)) + 'm>;

/// Goals that are asked about together, because a net has thousands.
pub struct Goals<'m, S> {
    /// For each goal, the sentence to show when it is out of reach.
    pub(crate) missed: Vec<String>,
    pub(crate) met: Met<'m, S>,
}

impl<'m, S> Goals<'m, S> {
    /// One goal, and the sentence to show when it is out of reach.
    pub fn one(missed: &str, met: impl Fn(&S) -> bool + 'm) -> Self {
        Self::many(vec![missed.to_owned()], move |state, each| {
            if met(state) {
                each(0);
            }
        })
    }

    /// Several goals. `met` calls back with the index of each one that a state meets.
    pub fn many(missed: Vec<String>, met: impl Fn(&S, &mut dyn FnMut(usize)) + 'm) -> Self {
        Self { missed, met: Box::new(met) }
    }
}

/// Somebody who must not be kept waiting for ever.
pub struct Wait<'m, M: Model> {
    /// The sentence to show when they are.
    pub starved: String,
    /// The states in which they wait.
    pub during: Test<'m, M::State>,
    /// The steps that end the wait.
    pub until: Test<'m, M::Step>,
}

/// Which endless runs count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fairness {
    /// All of them.
    None,
    /// Those in which a step that stays possible is taken at last.
    Weak,
    /// Those in which a step that is possible again and again is taken at last.
    Strong,
}
