//! The model checker. It explores every state of a [`Model`] and knows no railway.

mod crashes;
mod doom;
mod giant;
mod graph;
mod inconsistency;
mod judge;
mod recovery;
mod replay;
mod report;
mod search;
mod starvation;
mod store;

use serde::{Deserialize, Serialize};

pub use self::doom::Doom;
pub(crate) use self::inconsistency::Inconsistency;
pub(crate) use self::judge::Judge;
pub use self::report::{Finding, Report, Verdict};
pub(crate) use self::search::{Search, Stop};
use crate::model::{Model, Property};
use crate::words::{grouped, listed, quoted};

/// Is told the number of states seen, now and then during a check.
pub type Watcher<'a> = &'a mut dyn FnMut(usize);

/// What to check, and when to give up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// The names of the properties to judge. Empty means all. One that the model does not have
    /// is "unknown".
    pub properties: Vec<String>,
    /// Stop after this many states.
    pub max_states: usize,
    /// Stop before using more memory than this.
    pub max_bytes: u64,
    /// Whether findings should carry their [`Doom`].
    pub keep_doom: bool,
}

impl Options {
    /// The most states that any check visits.
    pub const MAX_STATES: usize = 50_000_000;

    pub(crate) fn chosen<'m, M: Model>(&self, model: &'m M) -> Vec<Property<'m, M>> {
        let mut properties = model.properties();
        if !self.properties.is_empty() {
            properties.retain(|property| self.properties.iter().any(|name| name == property.name));
        }
        properties
    }

    /// A finding from `judge` for each property that was asked about. A name that the model does
    /// not have gets one too, or the report would hold.
    pub(crate) fn findings<'m, M: Model>(
        &self,
        model: &'m M,
        judge: impl FnMut(&Property<'m, M>) -> Finding<M::Step>,
    ) -> Vec<Finding<M::Step>> {
        let known: Vec<&str> = model.properties().iter().map(|property| property.name).collect();
        let mistyped = self.properties.iter().filter(|name| !known.contains(&name.as_str()));
        let unknown = mistyped.map(|name| {
            let (given, known) = (quoted(name), listed(&known, "or"));
            Finding::named(name, name, Verdict::Unknown)
                .because(format!("There is no property {given}. Choose from {known}."))
        });
        self.chosen(model).iter().map(judge).chain(unknown).collect()
    }

    /// Why a search that stopped like this is incomplete, if it is.
    pub(crate) fn explain(&self, stop: Stop) -> Option<String> {
        let limit = match stop {
            Stop::Complete => return None,
            Stop::StateLimit => format!("the limit of {} states", grouped(self.max_states as u64)),
            Stop::MemoryLimit => format!("the limit of {} MiB", grouped(self.max_bytes >> 20)),
            Stop::Inconsistent(inconsistency) => return Some(inconsistency.to_string()),
            Stop::Outgrown => "a state too big to store".to_owned(),
        };
        Some(format!("The search stopped at {limit}."))
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            properties: Vec::new(),
            max_states: Self::MAX_STATES,
            max_bytes: 16 << 30,
            keep_doom: false,
        }
    }
}

/// Explores every state of a model and judges its properties.
pub fn check<M: Model>(model: &M, options: &Options, watcher: Watcher) -> Report<M::Step> {
    let mut search = Search::new(model, options);
    let stop = search.run(model, options, watcher);
    search.store.close(options.max_states);
    Judge { model, search: &search, options, unfinished: options.explain(stop) }.report()
}
