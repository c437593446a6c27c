//! How a fault looks: its name, rings around it, and arrows for who waits for whom. The rings
//! and arrows lie under the trains and keep off the words, so that they hide nothing.

use std::f64::consts::TAU;

use super::{BANNER, Ink, Label, Line, Point, Rect, Scene, Shape, Vec2};

/// The radius of the ring around a fault.
const MARK: f64 = 36.0;
/// How far an arrow may bow out to one side, in order of preference.
const BOWS: [f64; 7] = [-56.0, 56.0, -28.0, 28.0, 0.0, -100.0, 100.0];

impl Scene {
    /// Rings that overlap share one outline.
    pub(super) fn rings(&self) -> Vec<Shape> {
        let Some(trouble) = &self.trouble else { return Vec::new() };
        let discs = trouble.marks.iter().map(|&at| Shape::disc(at, MARK, Ink::DangerWash, None));
        let mut shapes = vec![Shape::Faded(0.7, discs.collect())];
        for &mark in &trouble.marks {
            let words = self.words_within(Rect::from_center_size(mark, (2.0 * MARK, 2.0 * MARK)));
            let is_covered = |point: &Point| {
                trouble.marks.iter().any(|other| other.distance(*point) < MARK - 1.0)
                    || words.iter().any(|area| area.contains(*point))
            };
            let turn = |step: u8| mark + Vec2::from_angle(f64::from(step) * TAU / 90.0) * MARK;
            let circle: Vec<Point> = (0..=90).map(turn).collect();
            let arcs = circle.split(is_covered).filter(|arc| arc.len() > 2);
            shapes.extend(arcs.map(|arc| Shape::Stroke(Line(arc.to_vec()), Ink::Danger, 2.5)));
        }
        shapes
    }

    pub(super) fn wait_arrows(&self) -> Vec<Shape> {
        let Some(trouble) = &self.trouble else { return Vec::new() };
        let mut shapes = Vec::new();
        // Between neighbours there is no room for an arrow, and their shared ring says as much.
        for &(from, to) in trouble.waits.iter().filter(|(a, b)| a.distance(*b) > 2.0 * MARK) {
            // Two that wait for each other share one arrow with two heads.
            if !trouble.waits.contains(&(to, from)) {
                shapes.extend(Shape::arrow(&self.clearest_bow(from, to), Ink::Danger, 3.0));
            } else if (from.x, from.y) < (to.x, to.y) {
                let line = self.clearest_bow(from, to);
                let (half, whole) = (line.length() / 2.0, line.length());
                let halves = [line.part(0.0, half).reversed(), line.part(half, whole)];
                shapes.extend(halves.iter().flat_map(|half| Shape::arrow(half, Ink::Danger, 3.0)));
            }
        }
        shapes
    }

    /// The curve between two marks that crosses the fewest words and vehicles.
    fn clearest_bow(&self, from: Point, to: Point) -> Line {
        let mut taken = self.words_within(Rect::from_points(from, to).inflate(60.0, 60.0));
        let vehicles = self.vehicles.iter().map(|vehicle| vehicle.position());
        taken.extend(vehicles.map(|at| Rect::from_center_size(at, (40.0, 40.0))));
        let bow = |aside: f64| {
            let corner = from.midpoint(to) + (to - from).normalize().turn_90() * aside;
            let line = Line::through([from, corner, to]).rounded(f64::INFINITY);
            let gap = (MARK - 4.0).min(line.length() / 3.0);
            line.part(gap, line.length() - gap)
        };
        let crossings = |line: &Line| {
            let samples = (0..=24).map(|n| line.at(line.length() * f64::from(n) / 24.0));
            samples.filter(|&point| taken.iter().any(|area| area.contains(point))).count()
        };
        BOWS.into_iter().map(bow).min_by_key(crossings).unwrap_or_default()
    }

    fn words_within(&self, area: Rect) -> Vec<Rect> {
        let words = self.labels.iter().map(|label| label.bounds().inflate(3.0, 2.0));
        words.filter(|words| words.overlaps(area)).collect()
    }

    pub(super) fn banner(&self, scale: f64) -> Vec<Shape> {
        let Some(trouble) = &self.trouble else { return Vec::new() };
        let label = Label::name(&trouble.headline, (self.size.width / 2.0, BANNER / 2.0));
        let mut label = label.inked(Ink::Paper).sized((14.0 / scale).clamp(21.0, 26.0));
        // A narrow page needs the right of the strip for its buttons.
        if self.size.width < self.size.height {
            label.at.x = label.bounds().width() / 2.0 + 18.0;
        }
        let plate = Shape::plate(label.bounds().inflate(12.0, 6.0), Ink::Danger, None);
        vec![plate, Shape::Text(label)]
    }
}
