//! Formulas of LTL and CTL over a model's facts, in the spellings of SPIN, UPPAAL, plain words and
//! slides. A formula knows its facts only by name.

mod deciding;
mod doubts;
mod english;
mod lasso;
mod parser;
mod spin;
mod suggestions;
mod tokens;
mod tree;

pub use self::deciding::Walker;
pub use self::parser::{MAX_NESTING, Vocabulary};
pub use self::tokens::spelled;
pub use self::tree::{Compare, Formula, Node, Op, Quantifier, Shape, Temporal, UNDEFINED};
