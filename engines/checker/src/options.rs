//! What to check, and when to give up.

use crate::inconsistency::Inconsistency;
use crate::interrupt::Interrupt;
use crate::model::{Fairness, Model, Property};
use crate::threads::Threads;
use crate::words::grouped;

/// Is told the number of states seen, now and then during a check.
pub type Watcher<'a> = &'a mut dyn FnMut(usize);

/// What to check, and when to give up.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The names of the properties to judge. Empty means all. One that the model does not have
    /// is "unknown".
    pub properties: Vec<String>,
    /// Formulas to judge beside the model's own properties. They are named `claim-1` and so on.
    pub claims: Vec<String>,
    /// Which endless runs count for those of them that are LTL.
    pub fairness: Fairness,
    /// Stop after this many states.
    pub max_states: usize,
    /// Whether that limit was asked for, so that an engine must list the states to keep to it.
    pub is_limited: bool,
    /// Stop before using more memory than this.
    pub max_bytes: u64,
    /// Whether findings should carry their [`LostStates`](crate::LostStates).
    pub keeps_lost_states: bool,
    /// Whether to visit every state one by one, with no reductions.
    pub is_unreduced: bool,
    /// The threads that an engine may use.
    pub threads: Threads,
    /// Stop when this is raised.
    pub interrupt: Interrupt,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            properties: Vec::new(),
            claims: Vec::new(),
            fairness: Fairness::None,
            max_states: Self::MAX_STATES,
            is_limited: false,
            max_bytes: 16 << 30,
            keeps_lost_states: false,
            is_unreduced: false,
            threads: Threads::default(),
            interrupt: Interrupt::default(),
        }
    }
}

impl Options {
    /// The most states that any check visits.
    pub const MAX_STATES: usize = 50_000_000;

    /// The same options for just these properties.
    #[must_use]
    pub fn only(&self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { properties: names.into_iter().map(Into::into).collect(), ..self.clone() }
    }

    /// The same options with these claims.
    #[must_use]
    pub fn claiming(
        &self,
        claims: impl IntoIterator<Item = impl Into<String>>,
        fairness: Fairness,
    ) -> Self {
        Self { claims: claims.into_iter().map(Into::into).collect(), fairness, ..self.clone() }
    }

    /// The name of the claim that has this index.
    pub fn claim_name(index: usize) -> String {
        format!("claim-{}", index + 1)
    }

    /// The same options with another limit on states.
    #[must_use]
    pub fn with_max_states(&self, max_states: usize) -> Self {
        Self { max_states, is_limited: true, ..self.clone() }
    }

    /// The same options with another limit on memory.
    #[must_use]
    pub fn with_max_bytes(&self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self.clone() }
    }

    /// The same options, and findings carry their lost states.
    #[must_use]
    pub fn keeping_lost_states(&self) -> Self {
        Self { keeps_lost_states: true, ..self.clone() }
    }

    /// The same options with no reductions.
    #[must_use]
    pub fn unreduced(&self) -> Self {
        Self { is_unreduced: true, ..self.clone() }
    }

    /// The same options with these threads.
    #[must_use]
    pub fn with_threads(&self, threads: Threads) -> Self {
        Self { threads, ..self.clone() }
    }

    /// The same options, and the check stops when this is raised.
    #[must_use]
    pub fn with_interrupt(&self, interrupt: Interrupt) -> Self {
        Self { interrupt, ..self.clone() }
    }

    /// The properties and the claims that are to be judged.
    pub fn chosen<'m, M: Model>(&self, model: &'m M) -> Vec<Property<'m, M>> {
        let is_chosen =
            |name: &str| self.properties.is_empty() || self.properties.iter().any(|it| it == name);
        let mut properties = model.properties();
        properties.retain(|property| is_chosen(&property.name));
        let claims =
            self.claims.iter().enumerate().map(|(index, text)| (Self::claim_name(index), text));
        let claims = claims.filter(|(name, _)| is_chosen(name));
        properties
            .extend(claims.map(|(name, text)| Property::claimed(name, model, text, self.fairness)));
        properties
    }

    /// Why a search that stopped like this is incomplete, if it is.
    pub fn explain(&self, stop: Stop) -> Option<String> {
        let limit = match stop {
            Stop::Complete => return None,
            Stop::Inconsistent(inconsistency) => return Some(inconsistency.into()),
            Stop::Interrupted => return Some("The search was interrupted.".to_owned()),
            Stop::StateLimit => format!("the limit of {} states", grouped(self.max_states as u64)),
            Stop::MemoryLimit => format!("the limit of {} MiB", grouped(self.max_bytes >> 20)),
            Stop::Outgrown => "a state too big to store".to_owned(),
        };
        Some(format!("The search stopped at {limit}."))
    }
}

/// Why a search returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// It has seen every state.
    Complete,
    /// At [`Options::max_states`].
    StateLimit,
    /// At [`Options::max_bytes`].
    MemoryLimit,
    /// By [`Options::interrupt`].
    Interrupted,
    /// The model [is outgrown](Model::is_outgrown). The search can go on with a roomier one.
    Outgrown,
    /// The model cannot be trusted.
    Inconsistent(Inconsistency),
}
