//! Names, and what they stand for.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::code::Type;

pub(crate) type Scope = FxHashMap<String, Symbol>;

/// What a name stands for.
#[derive(Clone)]
pub(crate) enum Symbol {
    /// With `is_reference`, the cell at the address holds the address.
    Variable {
        address: usize,
        of: Rc<Type>,
        is_const: bool,
        is_reference: bool,
    },
    /// A value that is selected, or bound by a quantifier.
    Number(i32),
    /// With whether it is constant.
    Type(Rc<Type>, bool),
    Function(usize),
    /// The address of its process's location, and its index.
    Location(usize, usize),
}
