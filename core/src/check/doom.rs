//! The states past a point of no return, in a form that can leave the worker.

use serde::{Deserialize, Serialize};

use crate::model::Model;
use crate::pack::{packed, unpacked};

/// More than this would hold up the page when it arrives.
const MAX_BYTES: usize = 16 << 20;

/// The reachable states from which a recoverable property's goal is out of reach.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Doom {
    /// The start is doomed, and so is every other state.
    Everywhere,
    /// These states are, packed and sorted.
    States(#[serde(with = "serde_bytes")] Vec<u8>),
}

impl Doom {
    /// `None` if there are too many states to keep.
    pub(crate) fn of<M: Model>(model: &M, states: impl Iterator<Item = M::State>) -> Option<Self> {
        let (mut bytes, width) = (Vec::new(), key(model, &model.start()).len());
        for state in states {
            let key = key(model, &state);
            bytes.extend(&key);
            if bytes.len() > MAX_BYTES || key.len() != width {
                return None;
            }
        }
        let mut keys: Vec<&[u8]> = bytes.chunks_exact(width).collect();
        keys.sort_unstable();
        Some(Self::States(keys.concat()))
    }

    /// The states that are listed.
    pub(crate) fn states<M: Model>(&self, model: &M) -> impl Iterator<Item = M::State> {
        let bytes = if let Self::States(bytes) = self { &bytes[..] } else { &[] };
        bytes.chunks_exact(key(model, &model.start()).len()).map(|key| {
            let words = key.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
            unpacked(model, &words.collect::<Vec<_>>())
        })
    }

    /// Whether a reachable state of the checked model is doomed.
    pub fn covers<M: Model>(&self, model: &M, state: &M::State) -> bool {
        let Self::States(bytes) = self else { return true };
        let key = key(model, state);
        let (mut low, mut high) = (0, bytes.len() / key.len());
        while low < high {
            let middle = low.midpoint(high);
            match bytes[middle * key.len()..][..key.len()].cmp(&key) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return true,
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        false
    }
}

fn key<M: Model>(model: &M, state: &M::State) -> Vec<u8> {
    packed(model, state).into_iter().flat_map(u64::to_le_bytes).collect()
}
