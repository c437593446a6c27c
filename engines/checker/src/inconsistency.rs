//! The ways in which a model, or the checker itself, can turn out not to be trusted.

use std::fmt;

/// Why no verdict can be given. Each is a bug, and none may end in "holds".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inconsistency {
    /// A model packed this value into this many bits.
    Overflow(u32, u32),
    /// Packing and unpacking does not give the same states.
    Packing,
    /// A step that the search followed is not possible when it is tried again.
    Replay,
    /// A loop that was found is not fair, or starves nobody.
    Loop,
}

impl fmt::Display for Inconsistency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Overflow(value, bits) => {
                write!(f, "The model stores {value} in {bits} bits, where it does not fit.")
            }
            Self::Packing => f.write_str("The model's states change when they are stored."),
            Self::Replay => f.write_str("The run that was found does not replay."),
            Self::Loop => f.write_str("There seems to be a fair loop, but it does not replay."),
        }?;
        f.write_str(" This is a bug in the model or the checker. Please report it.")
    }
}

impl From<Inconsistency> for String {
    fn from(inconsistency: Inconsistency) -> Self {
        inconsistency.to_string()
    }
}
