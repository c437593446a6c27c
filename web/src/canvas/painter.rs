//! Paints shapes on a canvas. It knows no model.

use std::cell::Cell;
use std::f64::consts::TAU;

use trackside_core::scene::{Align, Ink, Label, Line, Rect, Shape, Theme};
use wasm_bindgen::JsValue;
use web_sys::CanvasRenderingContext2d;

/// Letters smaller than this many pixels are only noise.
const SMALLEST_TEXT: f64 = 3.5;

pub struct Painter<'a> {
    pub pen: &'a CanvasRenderingContext2d,
    pub theme: Theme,
    /// The part of the scene that is in view.
    pub view: Rect,
    /// Pixels for each unit of the scene.
    pub scale: f64,
    pub style: Style,
}

/// What the pen is set to. The browser parses each colour and font anew, which takes most of a
/// frame unless they are set only when they change.
#[derive(Default)]
pub struct Style {
    fill: Cell<Option<Ink>>,
    stroke: Cell<Option<Ink>>,
    font: Cell<Option<(u32, u32)>>,
    align: Cell<Option<Align>>,
}

fn changes<T: Copy + PartialEq>(setting: &Cell<Option<T>>, value: T) -> bool {
    setting.replace(Some(value)) != Some(value)
}

impl Painter<'_> {
    pub fn paint(&self, shapes: &[Shape]) -> Result<(), JsValue> {
        let mut in_view = shapes.iter().filter(|shape| shape.bounds().overlaps(self.view));
        in_view.try_for_each(|shape| self.shape(shape))
    }

    fn shape(&self, shape: &Shape) -> Result<(), JsValue> {
        let Self { pen, theme, .. } = *self;
        let stroke = |ink, width| {
            if changes(&self.style.stroke, ink) {
                pen.set_stroke_style_str(theme.colour(ink));
            }
            pen.set_line_width(width);
            pen.stroke();
        };
        let fill = |ink| {
            self.fill_with(ink);
            pen.fill();
        };
        match shape {
            Shape::Stroke(line, ink, width) => {
                self.trace(line);
                stroke(*ink, *width);
            }
            Shape::Dashes(line, ink, width) => {
                pen.set_line_dash(&js_sys::Array::of1(&(width * Shape::DASH).into()))?;
                self.trace(line);
                stroke(*ink, *width);
                pen.set_line_dash(&js_sys::Array::new())?;
            }
            Shape::Fill(line, ink) => {
                self.trace(line);
                fill(*ink);
            }
            Shape::Plate { area, radius, fill: inside, edge } => {
                self.trace_plate(*area, *radius)?;
                fill(*inside);
                edge.iter().for_each(|&edge| stroke(edge, Shape::EDGE));
            }
            Shape::Text(label) if label.size * self.scale < SMALLEST_TEXT => {}
            Shape::Text(label) => self.write(label)?,
            Shape::Faded(opacity, shapes) if *opacity >= 1.0 => self.paint(shapes)?,
            Shape::Faded(opacity, shapes) => {
                let outer = pen.global_alpha();
                pen.set_global_alpha(outer * opacity);
                self.paint(shapes)?;
                pen.set_global_alpha(outer);
            }
        }
        Ok(())
    }

    fn fill_with(&self, ink: Ink) {
        if changes(&self.style.fill, ink) {
            self.pen.set_fill_style_str(self.theme.colour(ink));
        }
    }

    fn trace(&self, line: &Line) {
        self.pen.begin_path();
        line.0.iter().for_each(|point| self.pen.line_to(point.x, point.y));
    }

    fn trace_plate(&self, area: Rect, radius: f64) -> Result<(), JsValue> {
        let (area, radius) = (area.abs(), radius.max(0.0));
        self.pen.begin_path();
        if 2.0 * radius >= area.size().max_side() {
            return self.pen.arc(area.center().x, area.center().y, radius, 0.0, TAU);
        }
        self.pen.round_rect_with_f64(area.x0, area.y0, area.width(), area.height(), radius)
    }

    fn write(&self, label: &Label) -> Result<(), JsValue> {
        // Tenths keep the browser's cache of fonts small.
        let (weight, size) = (label.weight(), (label.size * 10.0) as u32);
        if changes(&self.style.font, (weight, size)) {
            self.pen.set_font(&format!(
                "{weight} {}.{}px system-ui, sans-serif",
                size / 10,
                size % 10
            ));
        }
        if changes(&self.style.align, label.align) {
            let is_middle = label.align == Align::Middle;
            self.pen.set_text_align(if is_middle { "center" } else { label.align.into() });
        }
        self.fill_with(label.ink);
        self.pen.fill_text(&label.text, label.at.x, label.baseline())
    }
}
