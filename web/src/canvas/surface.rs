//! The canvas element, kept at the screen's own resolution.

use std::cell::RefCell;

use trackside_core::scene::{Ink, Point, Rect, Scene, Shape, Size, Theme};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement, ResizeObserver, window};
use yew::Callback;

use super::camera::Camera;
use super::painter::{Painter, Style};
use super::pointers::Grip;

pub struct Surface {
    canvas: HtmlCanvasElement,
    pen: CanvasRenderingContext2d,
    kept: RefCell<Option<HtmlCanvasElement>>,
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
}

impl Drop for Surface {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

impl Surface {
    /// `resized` is also called once at the start.
    pub fn new(canvas: HtmlCanvasElement, resized: Callback<()>) -> Option<Self> {
        let pen = canvas.get_context("2d").ok()??.unchecked_into();
        let on_resize = Closure::<dyn Fn()>::new(move || resized.emit(()));
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(&canvas);
        Some(Self { canvas, pen, kept: RefCell::default(), observer, _on_resize: on_resize })
    }

    /// In CSS pixels.
    pub fn size(&self) -> Size {
        Size::new(self.canvas.client_width().into(), self.canvas.client_height().into())
    }

    /// `carried` is the pixel to which something is being dragged.
    pub(super) fn draw(
        &self,
        scene: &Scene,
        theme: Theme,
        camera: &mut Camera,
        carried: Option<Point>,
    ) {
        if let Some(viewport) = self.canvas.parent_element() {
            let aspect = format!("{} / {}", scene.size.width as u32, scene.size.height as u32);
            report(
                viewport.unchecked_into::<HtmlElement>().style().set_property("--aspect", &aspect),
            );
        }
        camera.frame(scene.size, self.size());
        let mut shapes = scene.shapes(camera.scale());
        let ghost = |pixel| Shape::disc(camera.to_scene(pixel), 9.0, Ink::Panel, Some(Ink::Accent));
        shapes.extend(carried.map(ghost));
        self.clear(theme);
        self.paint(&shapes, theme, camera.view());
    }

    pub fn clear(&self, theme: Theme) {
        let Self { canvas, pen, .. } = self;
        let pixels = (self.size() * density()).round();
        if (canvas.width(), canvas.height()) != (pixels.width as u32, pixels.height as u32) {
            canvas.set_width(pixels.width as u32);
            canvas.set_height(pixels.height as u32);
        }
        report(pen.reset_transform());
        pen.set_fill_style_str(theme.colour(Ink::Paper));
        pen.fill_rect(0.0, 0.0, pixels.width, pixels.height);
    }

    /// `view` is the part of the shapes' plane that fills the canvas.
    pub fn paint(&self, shapes: &[Shape], theme: Theme, view: Rect) {
        let (pen, scale) = (&self.pen, self.size().width / view.width());
        let sharp = scale * density();
        report(pen.set_transform(sharp, 0.0, 0.0, sharp, -view.x0 * sharp, -view.y0 * sharp));
        pen.set_line_cap("round");
        pen.set_line_join("round");
        report(Painter { pen, theme, view, scale, style: Style::default() }.paint(shapes));
    }

    /// Keeps a copy of what has been painted.
    pub fn keep(&self) {
        let copy = || {
            let copy: HtmlCanvasElement = self.canvas.clone_node()?.unchecked_into();
            let pen: CanvasRenderingContext2d =
                copy.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
            pen.draw_image_with_html_canvas_element(&self.canvas, 0.0, 0.0)?;
            self.kept.replace(Some(copy));
            Ok(())
        };
        report(copy());
    }

    /// Paints that copy.
    pub fn restore(&self) {
        report(self.pen.reset_transform());
        self.kept
            .borrow()
            .iter()
            .for_each(|copy| report(self.pen.draw_image_with_html_canvas_element(copy, 0.0, 0.0)));
    }

    /// A drag then goes on outside the canvas. A pointer that is gone already needs nothing.
    pub fn capture(&self, pointer: i32) {
        let _ = self.canvas.set_pointer_capture(pointer);
    }

    pub(super) fn show_grip(&self, grip: Grip) {
        let cursor = match grip {
            Grip::Nothing => "default",
            Grip::Click | Grip::Edit => "pointer",
            Grip::Drag => "grab",
        };
        let _ = self.canvas.style().set_property("cursor", cursor);
    }
}

fn density() -> f64 {
    window().map_or(1.0, |window| window.device_pixel_ratio())
}

fn report(outcome: Result<(), JsValue>) {
    outcome.unwrap_or_else(|error| web_sys::console::error_1(&error));
}
