//! Cells, their sides, and the rails that join those sides.

use std::fmt;

use strum::VariantArray;

/// A side of a cell, in clockwise order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, VariantArray, strum::Display)]
pub(super) enum Side {
    Up,
    Right,
    Down,
    Left,
}

impl Side {
    fn turned(self, quarters: usize) -> Self {
        Self::VARIANTS[(self as usize + quarters) % 4]
    }

    pub fn opposite(self) -> Self {
        self.turned(2)
    }

    /// One step towards this side: x across, y down.
    pub fn vector(self) -> (i32, i32) {
        [(0, -1), (1, 0), (0, 1), (-1, 0)][self as usize]
    }

    pub fn compass(self) -> &'static str {
        ["north", "east", "south", "west"][self as usize]
    }
}

/// A square of the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    /// Across, from 0.
    pub x: u8,
    /// Down, from 0.
    pub y: u8,
}

impl Cell {
    /// Its neighbour. Past the top or the left edge that is a cell beyond any map.
    pub(super) fn beside(self, side: Side) -> Self {
        let (x, y) = side.vector();
        Self { x: self.x.wrapping_add(x as u8), y: self.y.wrapping_add(y as u8) }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{})", self.x, self.y)
    }
}

/// A cell, and the side by which something leaves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub cell: Cell,
    pub side: Side,
}

impl Place {
    /// The same edge, seen from the next cell.
    pub fn across(self) -> Self {
        Self { cell: self.cell.beside(self.side), side: self.side.opposite() }
    }
}

/// The position of a switch, as a driver sees it from the shared side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Hand {
    Left,
    Right,
}

/// What lies in a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Rail {
    #[default]
    None,
    /// Joins two sides.
    Plain([Side; 2]),
    /// Is open on this side only.
    Buffer(Side),
    Crossing,
    /// Its branches are in the order of [`Hand`].
    Switch {
        shared: Side,
        branches: [Side; 2],
    },
}

/// The pieces by their names in a map file.
pub(super) const PIECES: [(&str, Rail); 11] = [
    ("HorizontalRail", Rail::Plain([Side::Left, Side::Right])),
    ("VerticalRail", Rail::Plain([Side::Up, Side::Down])),
    ("UpLeftRail", Rail::Plain([Side::Up, Side::Left])),
    ("UpRightRail", Rail::Plain([Side::Up, Side::Right])),
    ("DownLeftRail", Rail::Plain([Side::Down, Side::Left])),
    ("DownRightRail", Rail::Plain([Side::Down, Side::Right])),
    ("UpStopRail", Rail::Buffer(Side::Down)),
    ("RightStopRail", Rail::Buffer(Side::Left)),
    ("DownStopRail", Rail::Buffer(Side::Up)),
    ("LeftStopRail", Rail::Buffer(Side::Right)),
    ("NoRail", Rail::None),
];

impl Rail {
    /// What two pieces make in one cell, if anything.
    pub fn with(self, other: Self) -> Option<Self> {
        let (one, two) = match (self, other) {
            (Self::None, only) | (only, Self::None) => return Some(only),
            (Self::Plain(one), Self::Plain(two)) if one != two => (one, two),
            _ => return None,
        };
        let Some(shared) = one.into_iter().find(|side| two.contains(side)) else {
            return (one[0] == one[1].opposite()).then_some(Self::Crossing);
        };
        let mut branches = [one, two].map(|ends| ends[usize::from(ends[0] == shared)]);
        // Clockwise from the shared side come the driver's left, straight on, and right.
        let [first, second] = branches.map(|branch| (branch as usize + 4 - shared as usize) % 4);
        if first > second {
            branches.reverse();
        }
        Some(Self::Switch { shared, branches })
    }

    /// The names of its pieces.
    pub fn pieces(self) -> impl Iterator<Item = &'static str> {
        let is_part = move |piece: Self| match (self, piece) {
            (Self::Crossing, Self::Plain([from, to])) => from == to.opposite(),
            (Self::Switch { shared, .. }, Self::Plain(ends)) => {
                ends.contains(&shared) && ends.iter().all(|&end| self.is_open(end))
            }
            _ => self == piece,
        };
        PIECES.into_iter().filter(move |piece| is_part(piece.1)).map(|piece| piece.0)
    }

    pub fn is_open(self, side: Side) -> bool {
        match self {
            Self::None => false,
            Self::Plain(ends) => ends.contains(&side),
            Self::Buffer(open) => open == side,
            Self::Crossing => true,
            Self::Switch { shared, branches } => shared == side || branches.contains(&side),
        }
    }

    pub fn is_plain(self) -> bool {
        matches!(self, Self::Plain(_))
    }

    /// The other end of the rail that ends on `side`. Only a switch asks for its `hand`.
    #[inline]
    pub fn through(self, side: Side, hand: impl FnOnce() -> Hand) -> Side {
        match self {
            Self::Plain(ends) => ends[usize::from(ends[0] == side)],
            Self::Switch { shared, branches } if side == shared => branches[hand() as usize],
            Self::Switch { shared, .. } => shared,
            Self::None | Self::Buffer(_) | Self::Crossing => side.opposite(),
        }
    }

    /// The position that a switch needs for a train on this branch.
    pub fn hand_for(self, side: Side) -> Option<Hand> {
        let Self::Switch { branches, .. } = self else { return None };
        Hand::VARIANTS.iter().copied().find(|&hand| branches[hand as usize] == side)
    }
}
