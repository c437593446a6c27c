//! A junction as data. Sections and kinds of train are known by their index.

pub(super) const MAX_SECTIONS: usize = 64;
pub(super) const MAX_KINDS: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    pub sections: Vec<Section>,
    pub kinds: Vec<TrainKind>,
    /// The pattern that the `guards` setting is about.
    pub gridlock: Pattern,
    pub merge: Option<Merge>,
}

/// A stretch of track for one train.
#[derive(Clone, Debug)]
pub(super) struct Section {
    pub name: String,
    /// From 1 at the top.
    pub row: u8,
    /// Its ends, in percent of the width.
    pub ends: [u8; 2],
}

#[derive(Clone, Debug, Default)]
pub(super) struct TrainKind {
    pub name: String,
    pub entries: Vec<u8>,
    /// From one section to another, in order of preference.
    pub moves: Vec<(u8, u8)>,
    pub exits: Vec<u8>,
}

/// Where several sections lead into one.
#[derive(Clone, Debug)]
pub(super) struct Merge {
    pub from: Vec<u8>,
    pub to: u8,
}

/// Some sections, each with the kind of train on it.
pub(super) type Pattern = Vec<(u8, u8)>;

/// What can happen to a train.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Add { at: u8, kind: u8 },
    Move { from: u8, to: u8 },
    Out { at: u8 },
}

impl Step {
    pub(super) fn from(self) -> Option<u8> {
        match self {
            Self::Add { .. } => None,
            Self::Move { from: at, .. } | Self::Out { at } => Some(at),
        }
    }

    pub(super) fn to(self) -> Option<u8> {
        match self {
            Self::Add { at, .. } | Self::Move { to: at, .. } => Some(at),
            Self::Out { .. } => None,
        }
    }
}

/// What a rule asks of a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Holding {
    Empty,
    Occupied,
    Kind(u8),
}

impl Holding {
    pub fn matches(self, train: Option<u8>) -> bool {
        match self {
            Self::Empty => train.is_none(),
            Self::Occupied => train.is_some(),
            Self::Kind(kind) => train == Some(kind),
        }
    }
}

/// Refuses a step, to one kind of train or to all, while every condition is met.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Rule {
    pub kind: Option<u8>,
    /// `None` for a train that enters.
    pub from: Option<u8>,
    pub to: u8,
    pub conditions: Vec<(u8, Holding)>,
}

impl Rule {
    pub fn is_about(&self, step: Step, kind: u8) -> bool {
        (self.from, Some(self.to)) == (step.from(), step.to())
            && self.kind.is_none_or(|k| k == kind)
    }
}

impl Layout {
    pub fn section(&self, section: u8) -> &Section {
        &self.sections[usize::from(section)]
    }

    pub fn kind(&self, kind: u8) -> &TrainKind {
        &self.kinds[usize::from(kind)]
    }

    /// Every step of every kind of train.
    pub fn steps(&self) -> impl Iterator<Item = (Step, u8)> {
        (0..).zip(&self.kinds).flat_map(|(kind, TrainKind { entries, moves, exits, .. })| {
            let adds = entries.iter().map(move |&at| Step::Add { at, kind });
            let moves = moves.iter().map(|&(from, to)| Step::Move { from, to });
            let outs = exits.iter().map(|&at| Step::Out { at });
            adds.chain(moves).chain(outs).map(move |step| (step, kind))
        })
    }

    /// What a train of some kind may do from a section, in order of preference.
    pub fn ways_on(&self, section: u8, kind: u8) -> impl Iterator<Item = Step> {
        let TrainKind { moves, exits, .. } = self.kind(kind);
        let moves = moves.iter().map(|&(from, to)| Step::Move { from, to });
        let steps = moves.chain(exits.iter().map(|&at| Step::Out { at }));
        steps.filter(move |step| step.from() == Some(section))
    }

    /// The kinds of train that can stand on a section.
    pub fn visitors(&self, section: u8) -> Vec<u8> {
        let touching =
            self.steps().filter(|(step, _)| [step.from(), step.to()].contains(&Some(section)));
        let mut kinds: Vec<u8> = touching.map(|(_, kind)| kind).collect();
        kinds.dedup();
        kinds
    }

    pub fn is_eastwards(&self, from: u8, to: u8) -> bool {
        let middle = |section| self.section(section).ends.iter().sum::<u8>();
        middle(from) < middle(to)
    }

    /// Whether a train of some kind points east while it stands on a section.
    pub fn faces_east(&self, section: u8, kind: u8) -> bool {
        let moves = || self.kind(kind).moves.iter();
        let way = moves().find(|way| way.0 == section).or(moves().find(|way| way.1 == section));
        way.is_none_or(|&(from, to)| self.is_eastwards(from, to))
    }

    /// A rule against each step that would complete a pattern.
    pub fn rules_against(&self, pattern: &Pattern) -> impl Iterator<Item = Rule> {
        self.steps().filter_map(|(step, kind)| {
            let (from, to) = (step.from(), step.to()?);
            let breaks_it = pattern.iter().any(|&(section, _)| Some(section) == from);
            let rest = pattern.iter().filter(|&&(section, _)| section != to);
            let conditions = rest.map(|&(section, kind)| (section, Holding::Kind(kind))).collect();
            (pattern.contains(&(to, kind)) && !breaks_it).then_some(Rule {
                kind: Some(kind),
                from,
                to,
                conditions,
            })
        })
    }
}
