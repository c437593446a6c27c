//! What the charts are told about each step of a run.

use std::ops::Range;

use crate::scene::Ink;

/// A step of the history.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// Its number on the timeline, from 1.
    pub number: usize,
    /// As a sentence.
    pub text: String,
    /// The simulated seconds at which it starts and ends.
    pub time: Option<Range<f64>>,
    /// As arrows of the sequence chart.
    pub messages: Vec<Message>,
    /// The rows of the timing chart that it leads to.
    pub levels: Vec<Level>,
}

/// An arrow from one lane to another, or a note on a lane if both are the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// The sender's lane.
    pub from: usize,
    /// The receiver's lane.
    pub to: usize,
    /// What is sent or done.
    pub text: String,
}

impl Message {
    /// An arrow.
    pub fn new(from: usize, to: usize, text: impl Into<String>) -> Self {
        Self { from, to, text: text.into() }
    }

    /// Something that an actor does alone.
    pub fn note(lane: usize, text: impl Into<String>) -> Self {
        Self::new(lane, lane, text)
    }
}

/// What one actor is doing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    /// Who.
    pub actor: String,
    /// What, in a word. If there is none, the actor is written `WHO.WHAT`.
    pub word: &'static str,
    /// The colour of the band, or none for rest.
    pub ink: Option<Ink>,
    /// The shape of the band.
    pub slope: Slope,
}

/// How a band changes from its start to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slope {
    /// Not at all.
    Flat,
    /// It grows from nothing.
    Waxing,
    /// It shrinks to nothing.
    Waning,
}

impl Level {
    /// A flat band with a user's own word in it.
    pub fn named(actor: &str, word: &str, ink: Option<Ink>) -> Self {
        Self::new(format!("{actor}.{word}"), "", ink)
    }

    /// Who, and what.
    pub fn words(&self) -> (&str, &str) {
        self.actor
            .split_once('.')
            .filter(|_| self.word.is_empty())
            .unwrap_or((&self.actor, self.word))
    }

    /// A flat band, or rest.
    pub fn new(actor: impl Into<String>, word: &'static str, ink: Option<Ink>) -> Self {
        Self { actor: actor.into(), word, ink, slope: Slope::Flat }
    }
}
