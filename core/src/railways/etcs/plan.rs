//! Where the rails run, and where on them a train stands.

use super::rules::Mission;
use super::track::WAYS;
use super::{Etcs, Place};
use crate::playback::Moment;
use crate::scene::{Line, Point, Size, Vec2, Vehicle};

/// The rows of track, which come first among the [`WAYS`].
pub(super) const ROWS: usize = 4;
/// Where the segments of each row meet, in per cent of the way from station to station.
const BOUNDARIES: [&[f64]; 4] = [
    &[25.0, 51.0, 77.0],
    &[13.0, 37.0, 57.0, 85.0],
    &[13.0, 31.0, 60.0, 83.0],
    &[20.0, 42.0, 73.0],
];
/// Where each diagonal leaves its upper row and joins the lower one.
const DIAGONALS: [[f64; 2]; 2] = [[57.0, 78.0], [64.0, 87.0]];

/// The measures of the picture on one kind of screen.
pub(super) struct Sheet {
    pub size: Size,
    /// Whether the rows run down the screen, with the west at the top.
    pub is_upright: bool,
    /// How far across each row lies.
    pub rows: [f64; ROWS],
    /// How far along the buffers are.
    ends: [f64; 2],
    /// The lengths of a station's track and of a train.
    pub platform: f64,
    train: f64,
}

const WIDE: Sheet = Sheet {
    size: Size::new(940.0, 444.0),
    is_upright: false,
    rows: [82.0, 136.0, 212.0, 266.0],
    ends: [54.0, 886.0],
    platform: 72.0,
    train: 52.0,
};

const NARROW: Sheet = Sheet {
    size: Size::new(490.0, 820.0),
    is_upright: true,
    rows: [78.0, 168.0, 322.0, 412.0],
    ends: [80.0, 494.0],
    platform: 50.0,
    train: 40.0,
};

impl Sheet {
    /// So far to the east, and so far towards the last row.
    pub fn offset(&self, along: f64, across: f64) -> Vec2 {
        if self.is_upright { Vec2::new(across, along) } else { Vec2::new(along, across) }
    }

    fn point(&self, along: f64, row: usize) -> Point {
        self.offset(along, self.rows[row]).to_point()
    }

    /// How far along a point is that lies so many per cent of the way from station to station.
    fn along(&self, per_cent: f64) -> f64 {
        let [west, east] = [self.ends[0] + self.platform, self.ends[1] - self.platform];
        west + (east - west) * per_cent / 100.0
    }
}

/// The rails of one of the [`WAYS`], from west to east.
pub(super) struct Rails {
    way: usize,
    line: Line,
    /// The distance at which each place begins, and the last one ends.
    joints: Vec<f64>,
}

impl Rails {
    pub fn of(sheet: &Sheet, way: usize) -> Self {
        let ([west, east], x) = (sheet.ends, |per_cent| sheet.along(per_cent));
        let (line, boundaries) = match way.checked_sub(ROWS) {
            None => (
                Line::through([west, east].map(|end| sheet.point(end, way))),
                BOUNDARIES[way].to_vec(),
            ),
            Some(half) => {
                let (upper, lower, [fork, join]) = (2 * half, 2 * half + 1, DIAGONALS[half]);
                let corners = [(west, upper), (x(fork), upper), (x(join), lower), (east, lower)];
                let corners = corners.map(|(along, row)| sheet.point(along, row));
                let before = BOUNDARIES[upper].iter().filter(|&&at| at < fork);
                let after = BOUNDARIES[lower].iter().filter(|&&at| at > join);
                (Line::through(corners).rounded(22.0), before.chain(after).copied().collect())
            }
        };
        // Beyond a diagonal, distances are measured back from the east end.
        let fork = way.checked_sub(ROWS).map_or(100.0, |half| DIAGONALS[half][0]);
        let length = line.length();
        let distance = |at: f64| if at < fork { x(at) - west } else { length - (east - x(at)) };
        let inner = [0.0].into_iter().chain(boundaries).chain([100.0]).map(distance);
        Self { way, line, joints: [0.0].into_iter().chain(inner).chain([length]).collect() }
    }

    /// Each place on the way, with its stretch of rails.
    pub fn stretches(&self) -> impl Iterator<Item = (Place, Line)> {
        let lines = self.joints.windows(2).map(|ends| self.line.part(ends[0], ends[1]));
        WAYS[self.way].iter().copied().zip(lines)
    }

    /// The stretch that a train is on after some moves along its route.
    pub fn under(sheet: &Sheet, mission: &Mission, hops: usize) -> Line {
        let (rails, at) =
            (Self::of(sheet, mission.route.way), mission.route.counted_from_west(hops));
        rails.line.part(rails.joints[at], rails.joints[at + 1])
    }
}

impl Etcs {
    pub(super) fn sheet(&self) -> &'static Sheet {
        if self.is_narrow { &NARROW } else { &WIDE }
    }

    /// A train as a vehicle, in the middle of its place unless it has crashed there.
    pub(super) fn stand(&self, now: &Moment<Self>, mission: &Mission) -> Vehicle {
        let mut vehicle = in_the_middle(self.sheet(), mission);
        let mut others = self.trains_at(&now.state, mission.here()).filter(|each| each != mission);
        if let Some(other) = others.next().filter(|_| mission.here().is_segment()) {
            let is_head_on = other.route.is_eastbound != mission.route.is_eastbound;
            let came_last = now.last.is_some_and(|step| step.train == mission.train);
            let (meeting, gap) = vehicle.line.nearest(meeting_point(self.sheet(), mission, &other));
            let is_abreast = gap > vehicle.length / 2.0;
            let shift = if is_head_on || came_last { -0.5 } else { 0.5 };
            vehicle.at = meeting + if is_abreast { 0.0 } else { shift * vehicle.length };
        }
        vehicle
    }
}

fn in_the_middle(sheet: &Sheet, mission: &Mission) -> Vehicle {
    let Rails { line, joints, .. } = Rails::of(sheet, mission.route.way);
    let index = mission.route.counted_from_west(mission.hops);
    let from_west = joints[index].midpoint(joints[index + 1]);
    let (at, line) = match mission.route.is_eastbound {
        true => (from_west, line),
        false => (line.length() - from_west, line.reversed()),
    };
    let train = Vehicle::train(mission.train.index(), mission.train.to_string(), line, at);
    Vehicle { length: sheet.train, ..train }
}

/// Where two trains on one segment meet: at the turnout if their ways part there, and else
/// halfway between them.
fn meeting_point(sheet: &Sheet, first: &Mission, second: &Mission) -> Point {
    let [one, other] = [first, second].map(|mission| in_the_middle(sheet, mission).position());
    let (row, diagonal) =
        (first.route.way.min(second.route.way), first.route.way.max(second.route.way));
    match diagonal.checked_sub(ROWS) {
        Some(half) if first.here().has_turnouts() && row < ROWS => {
            sheet.point(sheet.along(DIAGONALS[half][row % 2]), row)
        }
        _ => one.midpoint(other),
    }
}
