//! The engine that lists every state, breadth first, so that its traces are the shortest.

mod ahead;
mod crashes;
mod ctl;
mod evidence;
mod fair_loops;
mod formulas;
mod giant;
mod graph;
mod paths;
mod product;
mod recovery;
mod search;
mod store;

pub use self::ahead::Helper;
pub use self::evidence::Explored;
pub use self::search::Search;
use crate::judge::judge;
use crate::model::{Model, Move};
use crate::options::{Options, Watcher};
use crate::report::Report;

/// Explores every state of a model and judges its properties.
pub fn check<M: Model>(model: &M, options: &Options, watcher: Watcher) -> Report<Move<M::Step>> {
    let mut search = Search::new(model, options);
    let stop = search.run(model, options, watcher);
    judge(model, &Explored::new(model, search, options, options.explain(stop)), options)
}
