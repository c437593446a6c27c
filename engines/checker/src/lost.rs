//! The states past a point of no return, in a form that can be sent from a worker to a page.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use crate::formula::Shape;
use crate::model::{Claim, Model, Property};
use crate::pack::Unpacker;

/// More than this would hold up a page when it arrives.
const MAX_BYTES: usize = 16 << 20;

/// The reachable states from which a recoverable property's goal is out of reach.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum LostStates {
    /// The goal is lost at the start, and so in every other state.
    All,
    /// The length of a state in four bytes, then each of these states, packed and sorted.
    Packed(#[serde(with = "serde_bytes")] Vec<u8>),
}

impl LostStates {
    /// These states, unless they are too many to keep.
    pub fn of<M: Model>(model: &M, states: impl Iterator<Item = M::State>) -> Option<Self> {
        let (mut keys, mut width) = (Vec::new(), 1);
        for state in states {
            let key = key(model, &state);
            width = width.max(key.len());
            keys.push(key);
            if keys.len() * width > MAX_BYTES {
                return None;
            }
        }
        keys.iter_mut().for_each(|key| key.resize(width, 0));
        keys.sort_unstable();
        let header = (width as u32).to_le_bytes();
        Some(Self::Packed(header.into_iter().chain(keys.into_iter().flatten()).collect()))
    }

    /// The states, if they are [listed](LostStates::Packed).
    pub fn states<M: Model>(&self, model: &M) -> impl Iterator<Item = M::State> {
        let (width, keys) = split(if let Self::Packed(bytes) = self { bytes } else { &[] });
        keys.chunks_exact(width).map(|key| {
            let words = key.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
            model.unpack(&mut Unpacker::of(&words.collect::<Vec<_>>()))
        })
    }

    /// Whether the goal is lost in a reachable state of the checked model.
    pub fn contains<M: Model>(&self, model: &M, state: &M::State) -> bool {
        match self {
            Self::All => true,
            Self::Packed(bytes) => Self::packed_contain(bytes, model, state),
        }
    }

    /// As [`LostStates::contains`], for borrowed [bytes](LostStates::Packed).
    pub fn packed_contain<M: Model>(bytes: &[u8], model: &M, state: &M::State) -> bool {
        let ((width, keys), mut key) = (split(bytes), key(model, state));
        key.resize(key.len().max(width), 0);
        let (mut low, mut high) = (0, keys.len() / width);
        while low < high {
            let middle = low.midpoint(high);
            match keys[middle * width..][..width].cmp(&key) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return true,
                Ordering::Greater => high = middle,
            }
        }
        false
    }
}

impl<M: Model> Property<'_, M> {
    /// Whether a run that reaches this state proves it false. For a recoverable property only a
    /// check can say so, through the states in which it has found the goal `lost`.
    pub fn is_broken_in(&self, model: &M, state: &M::State, lost: Option<&LostStates>) -> bool {
        match &self.claim {
            Claim::Always(good) => !good(state),
            Claim::NoError => model.error(state).is_some(),
            Claim::Formula(claim) => {
                matches!(claim.formula().shape(), Shape::Never(node, is_so) if claim.truth(node, state) == Ok(is_so))
            }
            Claim::Native(claim) => claim.broken_in.as_ref().is_some_and(|test| test(state)),
            Claim::Recoverable(_) => lost.is_some_and(|lost| lost.contains(model, state)),
            _ => self.forbids_deadlock && model.is_deadlocked(state),
        }
    }
}

/// The length of a state, and the states.
fn split(bytes: &[u8]) -> (usize, &[u8]) {
    let (width, keys) = bytes.split_first_chunk().unwrap_or((&[0; 4], &[]));
    (u32::from_le_bytes(*width).max(1) as usize, keys)
}

fn key<M: Model>(model: &M, state: &M::State) -> Vec<u8> {
    model.packed(state).into_iter().flat_map(u64::to_le_bytes).collect()
}
