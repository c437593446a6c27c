//! Polylines, measured along their length.

use kurbo::{ParamCurve, ParamCurveNearest, Point, QuadBez, Vec2};

/// A path of straight pieces. Curves are many short ones.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line(pub Vec<Point>);

impl Line {
    /// The path through these points.
    pub fn through<P: Into<Point>>(points: impl IntoIterator<Item = P>) -> Self {
        let mut points: Vec<Point> = points.into_iter().map(Into::into).collect();
        points.dedup_by(|a, b| a.distance(*b) < 1e-6);
        Self(points)
    }

    /// The same path with each corner eased over up to `radius` on either side.
    #[must_use]
    pub fn rounded(&self, radius: f64) -> Self {
        let corners = self.0.windows(3).flat_map(|three| {
            let corner = three[1];
            let towards = |end: Point| corner.lerp(end, (radius / corner.distance(end)).min(0.5));
            let curve = QuadBez::new(towards(three[0]), corner, towards(three[2]));
            (0..=8).map(move |eighth| curve.eval(f64::from(eighth) / 8.0))
        });
        Self::through(
            self.0.first().copied().into_iter().chain(corners).chain(self.0.last().copied()),
        )
    }

    /// This path, and then another.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        Self::through(self.0.iter().chain(&next.0).copied())
    }

    /// The same path from its other end.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self(self.0.iter().rev().copied().collect())
    }

    /// The distance from end to end.
    pub fn length(&self) -> f64 {
        self.pieces().map(|piece| piece.length()).sum()
    }

    /// The point at a distance from the start. Past an end, the path goes straight on.
    pub fn at(&self, mut distance: f64) -> Point {
        let mut pieces = self.pieces().peekable();
        while let Some(piece) = pieces.next() {
            if distance <= piece.length() || pieces.peek().is_none() {
                return piece.eval(distance / piece.length());
            }
            distance -= piece.length();
        }
        self.0.first().copied().unwrap_or_default()
    }

    /// The point halfway along.
    pub fn middle(&self) -> Point {
        self.at(self.length() / 2.0)
    }

    /// The direction of travel at a distance from the start, as a unit vector.
    pub fn heading(&self, distance: f64) -> Vec2 {
        (self.at(distance + 0.5) - self.at(distance - 0.5)).normalize()
    }

    /// The stretch between two distances from the start.
    #[must_use]
    pub fn part(&self, from: f64, to: f64) -> Self {
        let mut distance = 0.0;
        let between = self.pieces().filter_map(|piece| {
            distance += piece.length();
            (from < distance && distance < to).then_some(piece.p1)
        });
        Self::through([self.at(from)].into_iter().chain(between).chain([self.at(to)]))
    }

    /// How far along the path comes nearest to a point, and how near that is.
    pub fn nearest(&self, point: Point) -> (f64, f64) {
        let (mut start, mut best) = (0.0, (0.0, f64::INFINITY));
        for piece in self.pieces() {
            let nearest = piece.nearest(point, 1e-6);
            if nearest.distance_sq < best.1 {
                best = (start + nearest.t * piece.length(), nearest.distance_sq);
            }
            start += piece.length();
        }
        (best.0, best.1.sqrt())
    }

    fn pieces(&self) -> impl Iterator<Item = kurbo::Line> {
        self.0.windows(2).map(|pair| kurbo::Line::new(pair[0], pair[1]))
    }
}
