//! Where the ring's stations, tunnels, boxes and channels lie.

use std::f64::consts::TAU;

use super::Ring;
use crate::scene::{Line, Point, Rect, Size, Vec2};

/// The measures of the picture on one kind of screen.
pub(super) struct Sheet {
    pub size: Size,
    pub centre: Point,
    /// The radii of the track, and of the wire on which the boxes stand.
    track: Vec2,
    wire: Vec2,
    pub signal_box: Size,
    /// The font sizes of names and of remarks.
    pub name: f64,
    pub remark: f64,
}

const WIDE: Sheet = Sheet {
    size: Size::new(940.0, 444.0),
    centre: Point::new(470.0, 247.0),
    track: Vec2::new(268.0, 88.0),
    wire: Vec2::new(394.0, 169.0),
    signal_box: Size::new(136.0, 48.0),
    name: 18.0,
    remark: 15.0,
};

const NARROW: Sheet = Sheet {
    size: Size::new(490.0, 800.0),
    centre: Point::new(245.0, 410.0),
    track: Vec2::new(111.0, 226.0),
    wire: Vec2::new(197.0, 322.0),
    signal_box: Size::new(86.0, 62.0),
    name: 14.5,
    remark: 14.0,
};

/// Where everything stands.
pub(super) struct Plan<'r> {
    pub ring: &'r Ring,
    pub sheet: &'static Sheet,
    /// Three laps, so that a stretch near the top never has to wrap.
    pub track: Line,
    wire: Line,
    /// The distance from one station to the next.
    pub spacing: f64,
}

/// Three laps of a squarish oval, clockwise from the top.
fn oval(centre: Point, radii: Vec2) -> Line {
    Line::through((0..=360).map(|step| {
        let (sin, cos) = (f64::from(step) * TAU / 120.0).sin_cos();
        let reach = (sin.abs().powf(3.2) + cos.abs().powf(3.2)).powf(-1.0 / 3.2);
        centre + Vec2::new(radii.x * sin, -radii.y * cos) * reach
    }))
}

impl<'r> Plan<'r> {
    pub fn new(ring: &'r Ring) -> Self {
        let sheet = if ring.is_narrow { &NARROW } else { &WIDE };
        let track = oval(sheet.centre, sheet.track);
        let spacing = track.length() / 3.0 / ring.stations() as f64;
        Self { ring, sheet, track, wire: oval(sheet.centre, sheet.wire), spacing }
    }

    /// The distance along the track of a station's middle, on the second lap.
    pub fn station(&self, at: usize) -> f64 {
        self.spacing * (self.ring.stations() + at) as f64
    }

    /// A point beside the track, `outwards` from it.
    pub fn beside(&self, distance: f64, outwards: f64) -> Point {
        self.track.at(distance) - self.track.heading(distance).turn_90() * outwards
    }

    /// Half the length of a platform.
    pub fn platform(&self) -> f64 {
        (self.spacing * 0.19).min(64.0)
    }

    pub fn station_middle(&self, at: usize) -> Point {
        self.track.at(self.station(at))
    }

    /// A point of the tunnel ahead of a station, so far past its middle.
    pub fn in_tunnel(&self, at: usize, past_middle: f64) -> Point {
        self.track.at(self.station(at) + self.spacing / 2.0 + past_middle)
    }

    /// The distance along the wire of a box, on the second lap.
    fn box_distance(&self, at: usize) -> f64 {
        let lap = self.wire.length() / 3.0;
        let along = self.wire.nearest(self.beside(self.station(at), 105.0)).0 % lap;
        lap + if at == 0 { 0.0 } else { along }
    }

    pub fn box_centre(&self, at: usize) -> Point {
        self.wire.at(self.box_distance(at))
    }

    /// `out_SigBox_i`, `in_SigBox_i` and `SigBox_i_j`, each from sender to receiver.
    pub fn channels(&self, at: usize) -> [Line; 3] {
        let area = |at| {
            Rect::from_center_size(self.box_centre(at), self.sheet.signal_box).inflate(3.0, 9.0)
        };
        let outside = |line: Line, areas: &[Rect]| {
            let samples = (0..=60).map(|n| line.at(line.length() * f64::from(n) / 60.0));
            Line::through(samples.filter(|&point| !areas.iter().any(|area| area.contains(point))))
        };
        let (station, signal_box) = (self.beside(self.station(at), 15.0), self.box_centre(at));
        let aside = (signal_box - station).normalize().turn_90() * 9.0;
        let local = |aside: Vec2| {
            outside(Line::through([station + aside, signal_box + aside]), &[area(at)])
        };

        let behind = self.ring.behind(at);
        let lap = if at == 0 { self.wire.length() / 3.0 } else { 0.0 };
        let link =
            self.wire.part(self.box_distance(behind) - lap, self.box_distance(at)).reversed();
        [local(-aside), local(aside).reversed(), outside(link, &[area(at), area(behind)])]
    }
}
