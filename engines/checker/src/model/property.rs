//! What a model can be claimed to guarantee.

use std::borrow::Cow;

use super::Model;
use super::buchi::Buchi;
use super::claimed::Claimed;
use super::fairness::Fairness;
use super::native::Native;
use crate::formula::{Formula, Shape};
use crate::words::printable;

/// A question about a state or a step.
pub type Test<'m, T> = Box<dyn Fn(&T) -> bool + 'm>;

/// A named claim about all runs.
#[non_exhaustive]
pub struct Property<'m, M: Model> {
    /// The name in commands and reports, such as `no-deadlock`.
    pub name: Cow<'static, str>,
    /// The name for people, such as "No deadlock".
    pub title: Cow<'static, str>,
    /// What is the case if it holds, and if it does not: "Nothing can get stuck", "It can get stuck".
    pub headlines: [Cow<'static, str>; 2],
    /// What must be so.
    pub claim: Claim<'m, M>,
    /// Whether it rules out a deadlock, among other things.
    pub forbids_deadlock: bool,
}

/// The kinds of property.
#[non_exhaustive]
pub enum Claim<'m, M: Model> {
    /// Every reachable state passes the test.
    Always(Test<'m, M::State>),
    /// Each goal is met in some reachable state.
    Sometimes(Goals<'m, M::State>),
    /// No reachable state [is deadlocked](Model::is_deadlocked).
    NoDeadlock,
    /// No run ends in a [run-time error](Model::error).
    NoError,
    /// There are only so many states.
    Finite,
    /// From every reachable state, each goal can still be met.
    Recoverable(Goals<'m, M::State>),
    /// In every fair run, each wait comes to an end.
    Eventually(Vec<Wait<'m, M>>, Fairness),
    /// A formula of LTL or CTL is true at the start.
    Formula(Claimed<'m, M::State>),
    /// No fair run is accepted by the automaton.
    Never(Buchi<'m, M::State>),
    /// A claim in the model's own language, which only its own engine can decide.
    Native(Native<'m, M::State>),
    /// It cannot be judged, for this reason.
    Unreadable(String),
}

impl<M: Model> Claim<'_, M> {
    /// Whether it is about paths, and so needs the transitions as well as the states.
    pub fn needs_graph(&self) -> bool {
        match self {
            Self::Formula(claim) => matches!(claim.formula().shape(), Shape::Ltl | Shape::Ctl),
            _ => matches!(self, Self::Recoverable(_) | Self::Eventually(..) | Self::Never(_)),
        }
    }

    /// Whether one run can prove it true, so that an engine looks for that and not for a fault.
    pub fn wants_witness(&self) -> bool {
        match self {
            Self::Formula(claim) => matches!(claim.formula().shape(), Shape::Reachable(..)),
            Self::Native(claim) => claim.wants_witness,
            _ => matches!(self, Self::Sometimes(_)),
        }
    }
}

impl<'m, M: Model> Property<'m, M> {
    /// A property of any kind.
    pub fn new(
        name: impl Into<Cow<'static, str>>,
        title: impl Into<Cow<'static, str>>,
        claim: Claim<'m, M>,
    ) -> Self {
        let forbids_deadlock = matches!(claim, Claim::NoDeadlock);
        let title = title.into();
        let headlines = [title.clone(), format!("Not true: {title}").into()];
        Self { name: name.into(), title, headlines, claim, forbids_deadlock }
    }

    /// Sets [`Property::headlines`].
    #[must_use]
    pub fn headed(
        self,
        holds: impl Into<Cow<'static, str>>,
        fails: impl Into<Cow<'static, str>>,
    ) -> Self {
        Self { headlines: [holds.into(), fails.into()], ..self }
    }

    /// Claims that every reachable state is `good`.
    pub fn always(
        name: impl Into<Cow<'static, str>>,
        title: impl Into<Cow<'static, str>>,
        good: impl Fn(&M::State) -> bool + 'm,
    ) -> Self {
        Self::new(name, title, Claim::Always(Box::new(good)))
    }

    /// A claim as a user writes it.
    pub fn claimed(
        name: impl Into<Cow<'static, str>>,
        model: &'m M,
        text: &str,
        fairness: Fairness,
    ) -> Self {
        let name = name.into();
        if let Some(property) = model.claim(&name, text) {
            return property;
        }
        let claim = Formula::about(model, text).and_then(|it| Claimed::new(model, it, fairness));
        let claim =
            claim.map_or_else(|mistake| Claim::Unreadable(mistake.sentences()), Claim::Formula);
        Self::new(name, printable(text.trim()), claim)
    }

    /// Claims that no run gets stuck.
    pub fn no_deadlock() -> Self {
        Self::new("no-deadlock", "No deadlock", Claim::NoDeadlock)
            .headed("It never comes to a deadlock", "It can come to a deadlock")
    }

    /// The same, for a claim that asks more than [`Property::no_deadlock`]: a run that gets stuck
    /// refutes it.
    #[must_use]
    pub fn forbidding_deadlock(self) -> Self {
        Self { forbids_deadlock: true, ..self }
    }

    /// Whether some finite run could prove it false.
    pub fn is_testable(&self) -> bool {
        self.forbids_deadlock
            || matches!(&self.claim, Claim::Formula(it) if matches!(it.formula().shape(), Shape::Never(..)))
            || matches!(&self.claim, Claim::Native(it) if it.broken_in.is_some())
            || matches!(self.claim, Claim::Always(_) | Claim::NoError | Claim::Recoverable(_))
    }

    /// The same property of a model that wraps this one.
    pub fn of_wrapper<W: Model<State = M::State, Step = M::Step>>(self) -> Property<'m, W> {
        let claim = match self.claim {
            Claim::Always(good) => Claim::Always(good),
            Claim::Sometimes(goals) => Claim::Sometimes(goals),
            Claim::NoDeadlock => Claim::NoDeadlock,
            Claim::NoError => Claim::NoError,
            Claim::Finite => Claim::Finite,
            Claim::Formula(claim) => Claim::Formula(claim),
            Claim::Never(automaton) => Claim::Never(automaton),
            Claim::Native(claim) => Claim::Native(claim),
            Claim::Unreadable(why) => Claim::Unreadable(why),
            Claim::Recoverable(goals) => Claim::Recoverable(goals),
            Claim::Eventually(waits, fairness) => {
                let wait = |Wait { starved, during, until }| Wait { starved, during, until };
                Claim::Eventually(waits.into_iter().map(wait).collect(), fairness)
            }
        };
        let Self { name, title, headlines, forbids_deadlock, .. } = self;
        Property { name, title, headlines, claim, forbids_deadlock }
    }
}

type Met<'m, S> = Box<dyn Fn(&S, &mut dyn FnMut(usize)) + 'm>;

/// Goals that are asked about together, because a model may have thousands.
pub struct Goals<'m, S> {
    /// For each goal, the sentence to show when it is out of reach.
    missed: Vec<String>,
    met: Met<'m, S>,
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

    /// How many there are.
    pub fn count(&self) -> usize {
        self.missed.len()
    }

    /// Calls `each` with the index of every goal that a state meets.
    #[inline]
    pub fn for_each_met(&self, state: &S, each: &mut dyn FnMut(usize)) {
        (self.met)(state, each);
    }

    /// Whether a state meets any of them.
    pub fn any_met(&self, state: &S) -> bool {
        let mut is_met = false;
        self.for_each_met(state, &mut |_| is_met = true);
        is_met
    }

    /// What to say when the goals of these indices are out of reach.
    pub fn explain(&self, mut missed: impl Iterator<Item = usize>) -> String {
        let first = missed.next().map_or("", |goal| &self.missed[goal]);
        match missed.count() {
            0 => first.to_owned(),
            more => format!("{first} The same goes for {more} more."),
        }
    }
}

/// Somebody who must not be kept waiting for ever.
#[non_exhaustive]
pub struct Wait<'m, M: Model> {
    /// The sentence to show when they are.
    pub starved: String,
    /// The states in which they wait.
    pub during: Test<'m, M::State>,
    /// The steps that end the wait.
    pub until: Test<'m, M::Step>,
}

impl<'m, M: Model> Wait<'m, M> {
    /// A wait, from its fields.
    pub fn new(
        starved: impl Into<String>,
        during: impl Fn(&M::State) -> bool + 'm,
        until: impl Fn(&M::Step) -> bool + 'm,
    ) -> Self {
        Self { starved: starved.into(), during: Box::new(during), until: Box::new(until) }
    }
}
