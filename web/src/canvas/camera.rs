//! Which part of a scene is on the canvas.

use trackside_core::scene::{Point, Rect, Size, Vec2};

/// The most pixels for one unit of a scene.
const CLOSEST: f64 = 4.0;

#[derive(Clone, Copy, Default)]
pub struct Camera {
    scene: Size,
    /// In CSS pixels.
    canvas: Size,
    /// 0 shows the whole scene, and each 1 more is twice as close.
    zoom: f64,
    /// From the middle of the scene to the middle of the view.
    offset: Vec2,
}

impl Camera {
    /// A scene of another size is shown whole again.
    pub fn frame(&mut self, scene: Size, canvas: Size) {
        *self = if scene == self.scene {
            Self { canvas, ..*self }
        } else {
            Self { scene, canvas, ..Self::default() }
        };
        self.pan(Vec2::ZERO);
    }

    pub fn is_zoomed(&self) -> bool {
        self.zoom > 0.0
    }

    fn fit(&self) -> f64 {
        (self.canvas.width / self.scene.width).min(self.canvas.height / self.scene.height).max(1e-6)
    }

    /// Pixels for each unit of the scene.
    pub fn scale(&self) -> f64 {
        self.fit() * self.zoom.exp2()
    }

    pub fn view(&self) -> Rect {
        Rect::from_center_size(
            self.scene.to_rect().center() + self.offset,
            self.canvas / self.scale(),
        )
    }

    pub fn to_scene(self, pixel: Point) -> Point {
        self.view().origin() + pixel.to_vec2() / self.scale()
    }

    /// Keeps what is under `pixel`, or else in the middle, where it is.
    pub fn zoom(&mut self, by: f64, pixel: Option<Point>) {
        let pixel = pixel.unwrap_or(self.canvas.to_rect().center());
        let anchor = self.to_scene(pixel);
        self.zoom = (self.zoom + by).min((CLOSEST / self.fit()).log2()).max(0.0);
        self.pan((self.to_scene(pixel) - anchor) * self.scale());
    }

    pub fn pan(&mut self, pixels: Vec2) {
        let slack = (self.scene - self.canvas / self.scale()).max(Size::ZERO) / 2.0;
        let wish = self.offset - pixels / self.scale();
        self.offset.x = wish.x.min(slack.width).max(-slack.width);
        self.offset.y = wish.y.min(slack.height).max(-slack.height);
    }
}
