//! Where everything stands in the picture, and the instant that it shows.

use super::Crossing;
use super::logbook::Logbook;
use super::rules::Clock;
use super::seconds::{State, Step};
use crate::scene::{BANNER, Point, Vec2};
use crate::words::grouped;

/// The height of the picture, without the list of readings under a narrow one.
pub(super) const HEIGHT: f64 = 444.0;
/// From the middle of the road to its kerb.
pub(super) const KERB: f64 = 36.0;

/// Where everything stands.
pub(super) struct Plan<'c> {
    pub crossing: &'c Crossing,
    /// From one track to the next.
    pub spacing: f64,
    /// Where the road meets the middle of the railway.
    pub road: Point,
    /// From the road to either end of the rails, and to a sensor's treadles.
    pub rails: f64,
    pub treadle: f64,
    pub has_lights: bool,
}

/// A moment, or a time between two.
pub(super) struct Instant<'m> {
    pub state: &'m State,
    pub memo: &'m Logbook,
    pub last: Option<Step>,
    /// The seconds since that state.
    pub waited: f64,
    /// How many cars of each lane have passed the stop line.
    pub cars: f64,
}

impl Instant<'_> {
    /// What a running clock shows, in whole seconds.
    pub fn reading(&self, clock: Clock) -> String {
        grouped(u64::from(self.state.shows(clock)) + self.waited as u64)
    }
}

impl<'c> Plan<'c> {
    pub fn new(crossing: &'c Crossing) -> Self {
        let (width, rails) = if crossing.is_narrow { (490.0, 234.0) } else { (940.0, 330.0) };
        let road = Point::new(width / 2.0, BANNER.midpoint(HEIGHT));
        let spacing = (210.0 / crossing.tracks as f64).min(54.0);
        Self { crossing, spacing, road, rails, treadle: rails - 66.0, has_lights: true }
    }

    /// From the middle of the railway to its outermost track.
    pub fn half_width(&self) -> f64 {
        self.spacing * (self.crossing.tracks - 1) as f64 / 2.0
    }

    /// A point on a track, at a distance past the road.
    pub fn on(&self, track: usize, distance: f64) -> Point {
        self.road + Vec2::new(distance, self.spacing * track as f64 - self.half_width())
    }

    /// From 0 to 1, how much of its least time a clock has run.
    pub fn progress(&self, now: &Instant, clock: Clock) -> f64 {
        let least = self.crossing.window(&now.state.at, clock).map_or(0, |window| window.least);
        share(f64::from(now.state.shows(clock)) + now.waited, least)
    }
}

/// From 0 to 1. Of no time at all, nothing has passed.
pub(super) fn share(part: f64, whole: u32) -> f64 {
    (part / f64::from(whole.max(1))).clamp(0.0, 1.0)
}

/// "12 s".
pub(super) fn duration(seconds: u32) -> String {
    format!("{} s", grouped(seconds.into()))
}
