//! Trains, stations and segments, and the routes that the track allows.

use std::fmt;

use trackside_checker::{Diagnostic, Result, refuse};

use self::Place::{Segment as MA, Station as S};
use super::MAX_TRAINS;
use crate::words::{listed, quoted};

const STATIONS: u8 = 8;
const SEGMENTS: u8 = 16;

/// Every way from west to east: the four rows, then the two diagonals. No train can reverse, so
/// a route is one of these, in either direction.
pub(super) const WAYS: [&[Place]; 6] = [
    &[S(1), MA(1), MA(2), MA(3), MA(4), S(5)],
    &[S(2), MA(5), MA(6), MA(7), MA(3), MA(8), S(6)],
    &[S(3), MA(9), MA(10), MA(11), MA(12), MA(13), S(7)],
    &[S(4), MA(14), MA(15), MA(16), MA(12), S(8)],
    &[S(1), MA(1), MA(2), MA(3), MA(8), S(6)],
    &[S(3), MA(9), MA(10), MA(11), MA(12), S(8)],
];

/// One of the trains T1 to T16.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Train(u8);

impl Train {
    /// Every train that a table can have.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..MAX_TRAINS as u8).map(Self)
    }

    /// The train of a name such as "T3".
    pub fn named(name: &str) -> Option<Self> {
        Self::all().nth(number_after("T", name)?.checked_sub(1)?)
    }

    /// Its row in the table, from 0.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl fmt::Display for Train {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "T{}", self.0 + 1)
    }
}

/// Somewhere that a train can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    /// S1 to S8, which hold any number of trains.
    Station(u8),
    /// MA1 to MA16, which are meant for one.
    Segment(u8),
}

impl Place {
    /// S1 to S8.
    pub fn stations() -> impl Iterator<Item = Self> {
        (1..=STATIONS).map(S)
    }

    /// MA1 to MA16.
    pub fn segments() -> impl Iterator<Item = Self> {
        (1..=SEGMENTS).map(MA)
    }

    /// The place of a name such as "MA3", in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let station = || Self::stations().nth(number_after("S", name)?.checked_sub(1)?);
        station().or_else(|| Self::segments().nth(number_after("MA", name)?.checked_sub(1)?))
    }

    /// Whether it is a segment, and not a station.
    pub fn is_segment(self) -> bool {
        matches!(self, MA(_))
    }

    /// Whether it covers two rows and the diagonal between them.
    pub(super) fn has_turnouts(self) -> bool {
        matches!(self, MA(3 | 12))
    }

    /// Its bit in a set of segments. A station has none, because it is never full.
    pub(super) fn bit(self) -> u32 {
        match self {
            S(_) => 0,
            MA(number) => 1 << number,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            S(number) => write!(f, "S{number}"),
            MA(number) => write!(f, "MA{number}"),
        }
    }
}

/// The number in a word such as "MA12", if the word has this prefix.
pub(super) fn number_after(prefix: &str, word: &str) -> Option<usize> {
    let (start, digits) = word.split_at_checked(prefix.len())?;
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    (is_number && start.eq_ignore_ascii_case(prefix)).then(|| digits.parse().unwrap_or(usize::MAX))
}

/// A way from one station to another that the track allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    /// An index into [`WAYS`].
    pub(super) way: usize,
    pub(super) is_eastbound: bool,
}

impl Route {
    /// Every route that the track allows.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..WAYS.len()).flat_map(|way| [true, false].map(|is_eastbound| Self { way, is_eastbound }))
    }

    /// The route through the places of these names. The error names the first bad hop.
    pub fn via<'n>(names: impl IntoIterator<Item = &'n str>) -> Result<Self> {
        let mut so_far = Vec::new();
        for name in names {
            let Some(place) = Place::named(name) else {
                refuse!(
                    "{} is not on the track, which has S1 to S8 and MA1 to MA16.",
                    quoted(name)
                );
            };
            if !onward(&so_far).contains(&place) {
                return Err(bad_hop(&so_far, place));
            }
            so_far.push(place);
        }
        let Some(last) = so_far.last() else { refuse!("The route is empty.") };
        Self::all().find(|route| route.places().eq(so_far.iter().copied())).ok_or_else(|| {
            let onward = listed(onward(&so_far), "or");
            Diagnostic::new(format!("The route stops at {last}."))
                .with_hint(format!("Go on to {onward}, and end at a station."))
        })
    }

    /// The number of moves from its first station to its last.
    pub fn hops(self) -> usize {
        WAYS[self.way].len() - 1
    }

    /// Where a train is after some moves. It stays at its last station.
    pub fn place(self, hops: usize) -> Place {
        WAYS[self.way][self.counted_from_west(hops)]
    }

    /// Its stations and segments, in order.
    pub fn places(self) -> impl Iterator<Item = Place> {
        (0..=self.hops()).map(move |hops| self.place(hops))
    }

    /// The position in its way of the place after some moves.
    pub(super) fn counted_from_west(self, hops: usize) -> usize {
        let hops = hops.min(self.hops());
        if self.is_eastbound { hops } else { self.hops() - hops }
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.places().map(|place| place.to_string()).collect::<Vec<_>>().join(" "))
    }
}

/// Where a route that is being put together may go on: to any station if it is empty, and
/// nowhere once it is complete.
pub fn next_places(route_so_far: &[&str]) -> Vec<String> {
    let so_far: Option<Vec<Place>> = route_so_far.iter().map(|name| Place::named(name)).collect();
    so_far.iter().flat_map(|so_far| onward(so_far)).map(|place| place.to_string()).collect()
}

fn onward(so_far: &[Place]) -> Vec<Place> {
    let begins_so = |route: &Route| route.places().take(so_far.len()).eq(so_far.iter().copied());
    let is_onward = |place: &Place| {
        Route::all().filter(begins_so).any(|route| route.places().nth(so_far.len()) == Some(*place))
    };
    Place::stations().chain(Place::segments()).filter(is_onward).collect()
}

fn bad_hop(so_far: &[Place], to: Place) -> Diagnostic {
    let touch =
        |a, b| WAYS.iter().flat_map(|way| way.windows(2)).any(|w| w == [a, b] || w == [b, a]);
    let remedy = format!("Go on to {}.", listed(onward(so_far), "or"));
    Diagnostic::new(match *so_far {
        [] => format!("The route starts at {to}. Start it at a station, S1 to S8."),
        [_, .., from @ S(_)] => format!("{from} → {to} is not possible: the route ends at {from}."),
        [.., before, from] if touch(from, to) => format!(
            "{from} → {to} is not possible: a train from {before} would have to reverse. {remedy}"
        ),
        [.., from] => format!("{from} → {to} is not possible: they do not meet. {remedy}"),
    })
}
