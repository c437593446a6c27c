//! The canvas element, kept at the screen's own resolution.

use trackside_core::scene::{Ink, Point, Scene, Shape, Size, Theme};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement, ResizeObserver, window};
use yew::Callback;

use super::camera::Camera;
use super::painter::{Painter, Style};
use super::pointers::Grip;

pub struct Surface {
    canvas: HtmlCanvasElement,
    pen: CanvasRenderingContext2d,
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
        Some(Self { canvas, pen, observer, _on_resize: on_resize })
    }

    /// `carried` is the pixel to which something is being dragged.
    pub fn draw(&self, scene: &Scene, theme: Theme, camera: &mut Camera, carried: Option<Point>) {
        if let Err(error) = self.try_draw(scene, theme, camera, carried) {
            web_sys::console::error_1(&error);
        }
    }

    fn try_draw(
        &self,
        scene: &Scene,
        theme: Theme,
        camera: &mut Camera,
        carried: Option<Point>,
    ) -> Result<(), JsValue> {
        let Self { canvas, pen, .. } = self;
        if let Some(viewport) = canvas.parent_element() {
            let aspect = format!("{} / {}", scene.size.width as u32, scene.size.height as u32);
            viewport.unchecked_into::<HtmlElement>().style().set_property("--aspect", &aspect)?;
        }
        let size = Size::new(canvas.client_width().into(), canvas.client_height().into());
        let density = window().map_or(1.0, |window| window.device_pixel_ratio());
        let pixels = (size * density).round();
        if (canvas.width(), canvas.height()) != (pixels.width as u32, pixels.height as u32) {
            canvas.set_width(pixels.width as u32);
            canvas.set_height(pixels.height as u32);
        }
        camera.frame(scene.size, size);
        let (view, scale) = (camera.view(), camera.scale());
        let sharp = scale * density;
        pen.set_transform(sharp, 0.0, 0.0, sharp, -view.x0 * sharp, -view.y0 * sharp)?;
        pen.set_fill_style_str(theme.colour(Ink::Paper));
        pen.fill_rect(view.x0, view.y0, view.width() + 2.0 / scale, view.height() + 2.0 / scale);
        pen.set_line_cap("round");
        pen.set_line_join("round");

        let mut shapes = scene.shapes(scale);
        let ghost = |pixel| Shape::disc(camera.to_scene(pixel), 9.0, Ink::Panel, Some(Ink::Accent));
        shapes.extend(carried.map(ghost));
        Painter { pen, theme, view, scale, style: Style::default() }.paint(&shapes)
    }

    /// A drag then goes on outside the canvas. A pointer that is gone already needs nothing.
    pub fn capture(&self, pointer: i32) {
        let _ = self.canvas.set_pointer_capture(pointer);
    }

    pub fn show_grip(&self, grip: Grip) {
        let cursor = match grip {
            Grip::Nothing => "default",
            Grip::Click | Grip::Edit => "pointer",
            Grip::Drag => "grab",
        };
        let _ = self.canvas.style().set_property("cursor", cursor);
    }
}
