//! A net as it was drawn, and what its arcs mean.

use kurbo::Point;
use serde::{Deserialize, Serialize};

/// The most places and transitions that a net may have together.
pub const MAX_NODES: usize = 50_000;
/// The most tokens that a place may hold.
pub const MAX_TOKENS: u32 = i32::MAX as u32;

/// A place/transition net.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Net {
    /// Its name for people, or nothing.
    pub name: String,
    /// Its places.
    pub places: Vec<Place>,
    /// Its transitions, each with its arcs.
    pub transitions: Vec<Transition>,
    /// The markings that are proper ends, each as its marked places, in order, with their tokens.
    pub finals: Vec<Vec<(usize, u32)>>,
}

/// Where tokens lie.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// Unique among places and transitions.
    pub id: String,
    /// Its label.
    pub name: String,
    /// Its tokens at the start.
    pub tokens: u32,
    /// The most tokens that firing may leave in it.
    pub capacity: Option<u32>,
    /// Where it was drawn.
    pub at: Option<Point>,
}

/// What moves tokens.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Transition {
    /// Unique among places and transitions.
    pub id: String,
    /// Its label.
    pub name: String,
    /// Of the enabled transitions, only those with the highest may fire.
    pub priority: u32,
    /// Its arcs, in both directions.
    pub arcs: Vec<Arc>,
    /// Where it was drawn.
    pub at: Option<Point>,
}

/// An arc between a transition and a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Arc {
    /// The index of the place.
    pub place: usize,
    /// What it does.
    pub kind: ArcKind,
    /// To how many tokens.
    pub weight: u32,
}

/// What an arc does to its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ArcKind {
    /// Takes tokens.
    Take,
    /// Gives tokens.
    Give,
    /// Needs tokens, and leaves them.
    Test,
    /// Needs fewer tokens than its weight.
    Inhibitor,
    /// Empties the place, before any are given.
    Reset,
}

impl Transition {
    pub(crate) fn has_arc(&self, kind: ArcKind) -> bool {
        self.arcs.iter().any(|arc| arc.kind == kind)
    }
}

/// All that the arcs between one transition and one place come to.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Effect {
    /// The index of the place.
    pub place: usize,
    /// The transition needs at least this many tokens there.
    pub least: i64,
    /// It needs at most this many.
    pub most: Option<i64>,
    /// Whether it empties the place.
    pub resets: bool,
    /// Is added to the tokens, after a reset if there is one.
    pub change: i64,
}

impl Net {
    /// What a transition needs of each of its places, and does to it.
    pub fn effects(&self, transition: usize) -> Vec<Effect> {
        let mut arcs = self.transitions[transition].arcs.clone();
        arcs.sort_by_key(|arc| arc.place);
        arcs.chunk_by(|a, b| a.place == b.place).map(|arcs| self.effect(arcs)).collect()
    }

    fn effect(&self, arcs: &[Arc]) -> Effect {
        let place = arcs[0].place;
        let weights =
            |kind| arcs.iter().filter(move |arc| arc.kind == kind).map(|arc| i64::from(arc.weight));
        let (taken, given): (i64, i64) =
            (weights(ArcKind::Take).sum(), weights(ArcKind::Give).sum());
        let resets = weights(ArcKind::Reset).next().is_some();
        let change = if resets { given } else { given - taken };
        let room = self.places[place].capacity.and_then(|capacity| {
            let room = i64::from(capacity) - change;
            if resets { (room < 0).then_some(-1) } else { (change > 0).then_some(room) }
        });
        Effect {
            place,
            least: weights(ArcKind::Test).fold(taken, i64::max),
            most: weights(ArcKind::Inhibitor).map(|weight| weight - 1).chain(room).min(),
            resets,
            change,
        }
    }
}
