//! The part of a diagram that is on the canvas. It moves only when the user moves it.

use trackside_core::diagram::Diagram;
use trackside_core::scene::{Point, Rect, Size, Vec2};

/// The pixels that are kept free along the edge.
const MARGIN: f64 = 30.0;

#[derive(Clone, Copy)]
pub struct Window {
    /// The point of the diagram in the top left corner.
    origin: Point,
    /// Pixels for each unit of the diagram.
    pub scale: f64,
    /// In CSS pixels.
    pub size: Size,
}

impl Default for Window {
    fn default() -> Self {
        Self { origin: Point::ZERO, scale: 1.0, size: Size::ZERO }
    }
}

impl Window {
    pub fn around(diagram: &Diagram, size: Size) -> Self {
        let bounds = diagram.bounds();
        let scale = ((size.width - MARGIN) / bounds.width())
            .min((size.height - MARGIN) / bounds.height())
            .clamp(0.02, 1.0);
        let origin = if diagram.nodes.is_empty() {
            Point::ZERO
        } else {
            bounds.center() - size.to_vec2() / (2.0 * scale)
        };
        Self { origin, scale, size }
    }

    pub fn view(&self) -> Rect {
        Rect::from_origin_size(self.origin, self.size / self.scale)
    }

    pub fn to_diagram(self, pixel: Point) -> Point {
        self.origin + pixel.to_vec2() / self.scale
    }

    pub fn to_pixels(self, area: Rect) -> Rect {
        (area - self.origin.to_vec2()).scale_from_origin(self.scale)
    }

    pub fn pan(&mut self, pixels: Vec2) {
        self.origin -= pixels / self.scale;
    }

    /// Each 1 is twice as close. What is under `pixel`, or else in the middle, stays where it is.
    pub fn zoom(&mut self, by: f64, pixel: Option<Point>) {
        let pixel = pixel.unwrap_or(self.size.to_rect().center());
        let anchor = self.to_diagram(pixel);
        self.scale = (self.scale * by.exp2()).clamp(0.02, 4.0);
        self.origin += anchor - self.to_diagram(pixel);
    }

    /// One finger has moved while another rests.
    pub fn pinch(&mut self, resting: Point, from: Point, to: Point) {
        self.zoom(
            (to.distance(resting).max(1.0) / from.distance(resting).max(1.0)).log2(),
            Some(resting.midpoint(from)),
        );
        self.pan((to - from) / 2.0);
    }

    /// Moves as little as it takes to have a point in view.
    pub fn reveal(&mut self, point: Point) {
        let inner = self.view().inset(-MARGIN / self.scale);
        self.origin += point
            - Point::new(point.x.min(inner.x1).max(inner.x0), point.y.min(inner.y1).max(inner.y0));
    }
}
