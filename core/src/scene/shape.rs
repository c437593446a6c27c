//! The few shapes that a painter has to know.

use kurbo::{Point, Rect, Vec2};

use super::{Ink, Line};

/// Something to paint.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A line of some width, with round ends.
    Stroke(Line, Ink, f64),
    /// The same, dashed.
    Dashes(Line, Ink, f64),
    /// The area inside a line.
    Fill(Line, Ink),
    /// A rectangle with rounded corners.
    Plate {
        /// Where it is.
        area: Rect,
        /// Of the corners.
        radius: f64,
        /// The inside.
        fill: Ink,
        /// The outline.
        edge: Option<Ink>,
    },
    /// Words.
    Text(Label),
    /// Shapes at an opacity from 0 to 1.
    Faded(f64, Vec<Shape>),
}

impl Shape {
    /// The width of a plate's outline.
    pub const EDGE: f64 = 2.0;
    /// The length of a dash and of a gap, in widths of the line.
    pub const DASH: f64 = 3.0;

    /// A straight stroke.
    pub fn bar(from: impl Into<Point>, to: impl Into<Point>, ink: Ink, width: f64) -> Self {
        Self::Stroke(Line::through([from.into(), to.into()]), ink, width)
    }

    /// A rounded rectangle.
    pub fn plate(area: Rect, fill: Ink, edge: Option<Ink>) -> Self {
        Self::Plate { area, radius: (area.size().min_side() / 2.0).min(6.0), fill, edge }
    }

    /// A circle.
    pub fn disc(centre: impl Into<Point>, radius: f64, fill: Ink, edge: Option<Ink>) -> Self {
        let area = Rect::from_center_size(centre, (2.0 * radius, 2.0 * radius));
        Self::Plate { area, radius, fill, edge }
    }

    /// A line with a head at its end.
    pub fn arrow(line: &Line, ink: Ink, width: f64) -> [Self; 2] {
        let (length, size) = (line.length(), 4.0 + 2.2 * width);
        let (tip, back) = (line.at(length), line.at(length - size));
        let side = (tip - back).turn_90() * 0.5;
        [
            Self::Stroke(line.part(0.0, (length - size).max(0.1)), ink, width),
            Self::Fill(Line::through([tip, back + side, back - side]), ink),
        ]
    }

    /// A rectangle that covers the shape, for skipping what is out of view.
    pub fn bounds(&self) -> Rect {
        let around = |line: &Line, width: f64| {
            let dots = line.0.iter().map(|&point| Rect::from_center_size(point, (width, width)));
            dots.reduce(|a, b| a.union(b)).unwrap_or_default()
        };
        match self {
            Self::Stroke(line, _, width) | Self::Dashes(line, _, width) => around(line, *width),
            Self::Fill(line, _) => around(line, 0.0),
            Self::Plate { area, .. } => *area,
            Self::Text(label) => label.bounds(),
            Self::Faded(_, shapes) => {
                shapes.iter().map(Self::bounds).reduce(|a, b| a.union(b)).unwrap_or_default()
            }
        }
    }
}

/// Which part of a label stands at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Align {
    /// Its left end.
    Start,
    /// Its middle.
    Middle,
    /// Its right end.
    End,
}

/// One line of text, centred vertically on its position.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// The words.
    pub text: String,
    /// Where they are.
    pub at: Point,
    /// The font size.
    pub size: f64,
    /// The colour.
    pub ink: Ink,
    /// Which part stands at the position.
    pub align: Align,
    /// Whether it is bold.
    pub bold: bool,
}

impl Label {
    /// The name of something.
    pub fn name(text: impl Into<String>, at: impl Into<Point>) -> Self {
        Self { size: 15.0, ink: Ink::Text, bold: true, ..Self::remark(text, at) }
    }

    /// Smaller, quieter words.
    pub fn remark(text: impl Into<String>, at: impl Into<Point>) -> Self {
        let (text, at) = (text.into(), at.into());
        Self { text, at, size: 13.0, ink: Ink::Muted, align: Align::Middle, bold: false }
    }

    /// The same in another colour.
    #[must_use]
    pub fn inked(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    /// The same in another size.
    #[must_use]
    pub fn sized(self, size: f64) -> Self {
        Self { size, ..self }
    }

    /// The same with another part at its position.
    #[must_use]
    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// The same moved in a direction, until it is `gap` clear of where it stood.
    #[must_use]
    pub(crate) fn pushed(self, towards: Vec2, gap: f64) -> Self {
        Self { at: self.at + clearance(self.bounds(), towards, gap), ..self }
    }

    /// The same as lines of at most `width`, one below the other. A longer word stays whole.
    pub(crate) fn wrapped(self, width: f64) -> Vec<Self> {
        let mut lines: Vec<Self> = Vec::new();
        for word in self.text.split(' ') {
            let longer = |line: &Self| Self { text: format!("{} {word}", line.text), ..*line };
            match lines.last_mut() {
                Some(line) if longer(line).bounds().width() <= width => *line = longer(line),
                _ => {
                    let at = self.at + Vec2::new(0.0, 1.2 * self.size * lines.len() as f64);
                    lines.push(Self { text: word.to_owned(), at, ..self });
                }
            }
        }
        lines
    }

    /// [Wrapped](Self::wrapped), and then [pushed](Self::pushed) as one block.
    pub(crate) fn wrapped_beside(self, width: f64, towards: Vec2, gap: f64) -> Vec<Self> {
        let (anchor, lines) = (self.at, self.wrapped(width));
        let block = lines.iter().map(Self::bounds).reduce(|a, b| a.union(b)).unwrap_or_default();
        let shift = anchor - block.center() + clearance(block, towards, gap);
        lines.into_iter().map(|line| Self { at: line.at + shift, ..line }).collect()
    }

    /// The height at which its letters stand.
    pub fn baseline(&self) -> f64 {
        self.at.y + 0.36 * self.size
    }

    /// Its font weight in CSS.
    pub fn weight(&self) -> u32 {
        if self.bold { 600 } else { 400 }
    }

    /// The room that it takes in a wide sans-serif font. The core cannot measure text.
    pub fn bounds(&self) -> Rect {
        let em = |letter: char| match letter {
            'i' | 'j' | 'l' | 't' | 'f' | 'r' | ' ' | '.' | ',' | ':' | '(' | ')' => 0.36,
            'm' | 'w' | 'M' | 'W' | '→' => 0.9,
            'A'..='Z' => 0.7,
            _ => 0.6,
        };
        let weight = if self.bold { 1.1 } else { 1.0 };
        let width = self.text.chars().map(em).sum::<f64>() * self.size * weight;
        let shift = match self.align {
            Align::Start => width / 2.0,
            Align::Middle => 0.0,
            Align::End => -width / 2.0,
        };
        Rect::from_center_size(self.at + Vec2::new(shift, 0.0), (width, self.size))
    }
}

/// The move in a direction that takes an area `gap` clear of its own centre.
fn clearance(area: Rect, towards: Vec2, gap: f64) -> Vec2 {
    towards * (gap + (towards.x.abs() * area.width() + towards.y.abs() * area.height()) / 2.0)
}
