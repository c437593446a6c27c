//! Colours by what they mean, and what they are in each theme.

/// What a colour is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// The background.
    Paper,
    /// The face of a building or a table.
    Panel,
    /// Outlines, platforms and other quiet things.
    Edge,
    /// Track with nothing on it.
    Track,
    /// Occupied track.
    Lit,
    /// Names.
    Text,
    /// Remarks.
    Muted,
    /// What the last step changed, and what can be clicked.
    Accent,
    /// Danger, and nothing else.
    Danger,
    /// A wash behind something in danger.
    DangerWash,
    /// A green aspect.
    Go,
    /// Something on its way from one state to another, or kept waiting.
    Caution,
    /// The head of a signal, and road surface.
    Dark,
    /// The colour of a train, by its number from 0.
    Livery(usize),
}

/// A set of colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    /// Dark on light, also for pictures to print.
    Light,
    /// Light on dark.
    Dark,
}

// No livery is red or signal green.
const LIVERIES: [[&str; 2]; 8] = [
    ["#1d5fd0", "#74aaff"],
    ["#8a3fc6", "#cd9df7"],
    ["#08757f", "#55d0db"],
    ["#85590b", "#dfb868"],
    ["#48566b", "#b6c2d4"],
    ["#5a6b12", "#bfd46a"],
    ["#a1257f", "#f59ad8"],
    ["#2c2f8a", "#aeb1ff"],
];

impl Theme {
    /// The colour in CSS notation.
    pub fn colour(self, ink: Ink) -> &'static str {
        let [light, dark] = match ink {
            Ink::Paper => ["#f6f7f4", "#131a22"],
            Ink::Panel => ["#ffffff", "#1e2833"],
            Ink::Edge => ["#d5dadb", "#35424f"],
            Ink::Track => ["#9aa5ad", "#5b6a79"],
            Ink::Lit => ["#f0b429", "#e9bd55"],
            Ink::Text => ["#1b2630", "#e8edf2"],
            Ink::Muted => ["#566470", "#a0aebb"],
            Ink::Accent => ["#1d5fd0", "#74aaff"],
            Ink::Danger => ["#cf222e", "#ff7b76"],
            Ink::DangerWash => ["#fadcdc", "#4d2429"],
            Ink::Go => ["#148a45", "#47d184"],
            Ink::Caution => ["#a35f00", "#f2b04a"],
            Ink::Dark => ["#39434d", "#070a0e"],
            Ink::Livery(train) => LIVERIES[train % LIVERIES.len()],
        };
        if self == Self::Light { light } else { dark }
    }
}
