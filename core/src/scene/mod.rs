//! What a railway looks like at one moment, as data. Nothing here knows a model.

mod ink;
mod lettering;
mod line;
mod marks;
mod motion;
mod shape;
mod sketch;
mod svg;

pub use kurbo::{Point, Rect, Size, Vec2};

pub use self::ink::{Ink, Theme};
pub use self::line::Line;
pub use self::shape::{Align, Label, Shape};

/// The width of a track.
pub const GAUGE: f64 = 7.0;
/// The strip along the top of a scene that is kept free for the name of a fault.
pub const BANNER: f64 = 44.0;

/// A picture of a railway. The lists are painted in the order in which they stand here.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// The size in the scene's own units, which are about a pixel each.
    pub size: Size,
    /// Platforms, roads and buildings.
    pub scenery: Vec<Shape>,
    /// The rails.
    pub tracks: Vec<Track>,
    /// Buffers, sensors and the like, on top of the rails.
    pub fittings: Vec<Shape>,
    /// Signals and road lights.
    pub signals: Vec<Signal>,
    /// Everything that moves along a line.
    pub vehicles: Vec<Vehicle>,
    /// Barriers.
    pub gates: Vec<Gate>,
    /// Words, most important first: on a small screen they get the first room to grow.
    pub labels: Vec<Label>,
    /// What has gone wrong, if anything.
    pub trouble: Option<Trouble>,
    /// What can be clicked. Later ones lie on top.
    pub targets: Vec<Target>,
    /// The picture in words, for those who cannot see it.
    pub summary: String,
}

/// A stretch of rails.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    /// Where it runs.
    pub line: Line,
    /// The colour in which it is lit, if it is.
    pub light: Option<Ink>,
}

/// What a signal shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aspect {
    /// Stop.
    Red,
    /// Between the two.
    Changing,
    /// Go.
    Green,
}

/// A signal with two lamps.
#[derive(Clone, Debug, PartialEq)]
pub struct Signal {
    /// The middle of its head.
    pub at: Point,
    /// Where its post meets the ground.
    pub foot: Point,
    /// What it shows.
    pub aspect: Aspect,
}

/// A barrier across a road.
#[derive(Clone, Debug, PartialEq)]
pub struct Gate {
    /// The point about which it swings.
    pub pivot: Point,
    /// From the pivot to the tip, when it is closed.
    pub arm: Vec2,
    /// From 0, closed, to 1, open.
    pub open: f64,
}

/// How a vehicle is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    /// With a nose.
    Engine,
    /// Without one.
    Carriage,
    /// A road vehicle.
    Car,
    /// A message on its way.
    Message,
}

/// Something that glides along a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Vehicle {
    /// Tells the same vehicle in two scenes, among those of its body.
    pub id: usize,
    /// Is written on it.
    pub name: String,
    /// How it is drawn.
    pub body: Body,
    /// Its way, which should reach back to where it was a step ago. A new vehicle sets out from
    /// the start, and one that is gone runs off to the end.
    pub line: Line,
    /// How far along the line its middle is.
    pub at: f64,
    /// From nose to tail.
    pub length: f64,
    /// Its colour.
    pub ink: Ink,
    /// From 0 to 1.
    pub opacity: f64,
}

impl Vehicle {
    /// A train of one vehicle, in the livery of its `id`.
    pub fn train(id: usize, name: impl Into<String>, line: Line, at: f64) -> Self {
        let (name, ink) = (name.into(), Ink::Livery(id));
        Self { id, name, body: Body::Engine, line, at, length: 52.0, ink, opacity: 1.0 }
    }

    /// A message that has come most of its way. The message of each step needs its own `id`.
    pub fn message(id: usize, text: impl Into<String>, line: Line, at: f64) -> Self {
        Self { body: Body::Message, ink: Ink::Accent, ..Self::train(id, text, line, at) }
    }

    /// Where its middle is.
    pub fn position(&self) -> Point {
        self.line.at(self.at)
    }
}

/// A fault, in words and on the track.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trouble {
    /// Two or three words, such as "Gridlock".
    pub headline: String,
    /// Who is involved, and why.
    pub explanation: String,
    /// The places to ring in red.
    pub marks: Vec<Point>,
    /// Arrows from whoever waits to what they wait for.
    pub waits: Vec<(Point, Point)>,
}

impl Trouble {
    /// A fault with nothing marked yet.
    pub fn new(headline: impl Into<String>, explanation: impl Into<String>) -> Self {
        Self { headline: headline.into(), explanation: explanation.into(), ..Self::default() }
    }

    /// The same with places ringed.
    #[must_use]
    pub fn at(self, marks: impl IntoIterator<Item = Point>) -> Self {
        Self { marks: marks.into_iter().collect(), ..self }
    }
}

/// A part of the picture that answers to a click.
#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    /// Where it is.
    pub area: Rect,
    /// What it is, such as "MA3".
    pub name: String,
    /// The names of the steps that a click may mean. The first possible one is taken.
    pub steps: Vec<String>,
}

impl Target {
    /// A target of finger size around a point.
    pub fn around(centre: Point, name: impl Into<String>, steps: Vec<String>) -> Self {
        Self { area: Rect::from_center_size(centre, (64.0, 44.0)), name: name.into(), steps }
    }
}

impl Scene {
    /// An empty scene.
    pub fn new(width: f64, height: f64) -> Self {
        Self { size: Size::new(width, height), ..Self::default() }
    }

    /// Adds a stretch of rails.
    pub fn lay(&mut self, line: Line, light: Option<Ink>) {
        self.tracks.push(Track { line, light });
    }

    /// The topmost target under a point.
    pub fn target_at(&self, point: Point) -> Option<&Target> {
        self.targets.iter().rev().find(|target| target.area.contains(point))
    }
}
