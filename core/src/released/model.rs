//! The first `Model`. Each of today's models is one.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use trackside_checker::{self as today, Packer, Unpacker};
pub use trackside_checker::{Fairness, Goals, Test};

pub trait Model: Sized {
    type State: Clone + PartialEq;
    type Step: Copy + Eq + Hash;

    fn start(&self) -> Self::State;
    fn steps(&self, state: &Self::State, each: &mut dyn FnMut(Self::Step, &Self::State));
    fn properties(&self) -> Vec<Property<'_, Self>>;
    fn pack(&self, state: &Self::State, out: &mut Packer);
    fn unpack(&self, packed: &mut Unpacker) -> Self::State;

    fn is_over(&self, _state: &Self::State) -> bool {
        false
    }

    #[inline]
    fn expand(&self, packed: &[u64], out: &mut Packer, mut each: impl FnMut(Self::Step)) {
        self.steps(&self.unpack(&mut Unpacker::of(packed)), &mut |step, next| {
            out.add(|out| self.pack(next, out));
            each(step);
        });
    }

    fn is_outgrown(&self) -> bool {
        false
    }

    fn possible(&self, state: &Self::State) -> Vec<Self::Step> {
        let mut possible = Vec::new();
        self.steps(state, &mut |step, _| possible.push(step));
        possible
    }

    fn after(&self, state: &Self::State, step: Self::Step) -> Option<Self::State> {
        let mut after = None;
        self.steps(state, &mut |each, next| {
            if each == step {
                after = Some(next.clone());
            }
        });
        after
    }

    fn is_deadlocked(&self, state: &Self::State) -> bool {
        !self.is_over(state) && self.possible(state).is_empty()
    }
}

pub struct Property<'m, M: Model> {
    pub name: &'static str,
    pub title: &'static str,
    pub claim: Claim<'m, M>,
}

pub enum Claim<'m, M: Model> {
    Always(Test<'m, M::State>),
    Sometimes(Goals<'m, M::State>),
    NoDeadlock,
    Finite,
    Recoverable(Goals<'m, M::State>),
    Eventually(Vec<Wait<'m, M>>, Fairness),
}

pub struct Wait<'m, M: Model> {
    pub starved: String,
    pub during: Test<'m, M::State>,
    pub until: Test<'m, M::Step>,
}

impl<'m, M: Model> Property<'m, M> {
    pub fn new(name: &'static str, title: &'static str, claim: Claim<'m, M>) -> Self {
        Self { name, title, claim }
    }

    pub fn always(
        name: &'static str,
        title: &'static str,
        good: impl Fn(&M::State) -> bool + 'm,
    ) -> Self {
        Self::new(name, title, Claim::Always(Box::new(good)))
    }

    pub fn no_deadlock() -> Self {
        Self::new("no-deadlock", "No deadlock", Claim::NoDeadlock)
    }
}

/// A name that lives for ever, as names did then. Each different one is kept once.
pub(super) fn lasting(name: Cow<'static, str>) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let name = match name {
        Cow::Borrowed(name) => return name,
        Cow::Owned(name) => name,
    };
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name = names.get(&*name).copied().unwrap_or_else(|| name.leak());
    names.insert(name);
    name
}

impl<M: today::Model> Model for M {
    type State = M::State;
    type Step = M::Step;

    fn start(&self) -> M::State {
        today::Model::start(self)
    }

    fn steps(&self, state: &M::State, each: &mut dyn FnMut(M::Step, &M::State)) {
        today::Model::steps(self, state, each);
    }

    /// Those of a kind that the first release did not have are left out.
    fn properties(&self) -> Vec<Property<'_, Self>> {
        let properties = today::Model::properties(self).into_iter().filter_map(|property| {
            let claim = match property.claim {
                today::Claim::Always(good) => Claim::Always(good),
                today::Claim::Sometimes(goals) => Claim::Sometimes(goals),
                today::Claim::NoDeadlock => Claim::NoDeadlock,
                today::Claim::Finite => Claim::Finite,
                today::Claim::Recoverable(goals) => Claim::Recoverable(goals),
                today::Claim::Eventually(waits, fairness) => {
                    let wait = |today::Wait { starved, during, until, .. }| Wait {
                        starved,
                        during,
                        until,
                    };
                    Claim::Eventually(waits.into_iter().map(wait).collect(), fairness)
                }
                _ => return None,
            };
            Some(Property::new(lasting(property.name), lasting(property.title), claim))
        });
        properties.collect()
    }

    fn pack(&self, state: &M::State, out: &mut Packer) {
        today::Model::pack(self, state, out);
    }

    fn unpack(&self, packed: &mut Unpacker) -> M::State {
        today::Model::unpack(self, packed)
    }

    fn is_over(&self, state: &M::State) -> bool {
        today::Model::is_over(self, state)
    }

    fn expand(&self, packed: &[u64], out: &mut Packer, each: impl FnMut(M::Step)) {
        today::Model::expand(self, packed, out, each);
    }

    fn is_outgrown(&self) -> bool {
        today::Model::is_outgrown(self)
    }

    fn is_deadlocked(&self, state: &M::State) -> bool {
        today::Model::is_deadlocked(self, state)
    }
}
