//! A scene as an SVG picture.

use super::{Ink, Line, Scene, Shape, Theme};
use crate::words::xml_escaped;

impl Scene {
    /// A picture that stands alone, and can also be put inside a page.
    pub fn to_svg(&self, theme: Theme) -> String {
        let (width, height) = (self.size.width.ceil(), self.size.height.ceil());
        let body: String = self.shapes(1.0).iter().map(|shape| element(shape, theme)).collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{}\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"system-ui, sans-serif\" stroke-linecap=\"round\" \
             stroke-linejoin=\"round\">\n<rect width=\"{width}\" height=\"{height}\" \
             fill=\"{}\"/>\n{body}</svg>\n",
            xml_escaped(&self.summary),
            theme.colour(Ink::Paper),
        )
    }
}

fn element(shape: &Shape, theme: Theme) -> String {
    let stroke = |line, ink, width: f64, extra: &str| {
        let (points, colour) = (points(line), theme.colour(ink));
        format!(
            "<polyline points=\"{points}\" fill=\"none\" stroke=\"{colour}\" \
             stroke-width=\"{width}\"{extra}/>\n"
        )
    };
    match shape {
        Shape::Stroke(line, ink, width) => stroke(line, *ink, *width, ""),
        Shape::Dashes(line, ink, width) => {
            let dashes = format!(" stroke-dasharray=\"{}\"", width * Shape::DASH);
            stroke(line, *ink, *width, &dashes)
        }
        Shape::Fill(line, ink) => {
            format!("<polygon points=\"{}\" fill=\"{}\"/>\n", points(line), theme.colour(*ink))
        }
        Shape::Plate { area, radius, fill, edge } => format!(
            "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"{radius:.1}\" \
             fill=\"{}\" stroke=\"{}\" stroke-width=\"{}\"/>\n",
            area.x0,
            area.y0,
            area.width(),
            area.height(),
            theme.colour(*fill),
            edge.map_or("none", |ink| theme.colour(ink)),
            Shape::EDGE,
        ),
        // Word processors ignore dominant-baseline, so the baseline is placed by hand.
        Shape::Text(label) => format!(
            "<text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{:.1}\" font-weight=\"{}\" \
             text-anchor=\"{}\" fill=\"{}\">{}</text>\n",
            label.at.x,
            label.baseline(),
            label.size,
            label.weight(),
            <&str>::from(label.align),
            theme.colour(label.ink),
            xml_escaped(&label.text),
        ),
        Shape::Faded(opacity, shapes) => {
            let inner: String = shapes.iter().map(|shape| element(shape, theme)).collect();
            format!("<g opacity=\"{opacity:.2}\">\n{inner}</g>\n")
        }
    }
}

fn points(line: &Line) -> String {
    let pairs: Vec<String> = line.0.iter().map(|at| format!("{:.1},{:.1}", at.x, at.y)).collect();
    pairs.join(" ")
}
