//! The sequence chart: a lane for each actor, and a row for each step.

use super::entry::{Entry, Message};
use crate::scene::{Align, Ink, Label, Line, Rect, Scene, Shape};
use crate::words::{listed, shortened};

/// The frame of a chart.
pub struct SequenceChart {
    actors: Vec<String>,
    lane: f64,
    lines: usize,
}

const MARGIN: f64 = 48.0;
const LINE: f64 = 24.0;

impl SequenceChart {
    /// The height of the strip with the actors' names.
    pub const HEADING: f64 = 30.0;

    /// A chart about `width` wide, with room for at least `lines` messages in each step.
    pub fn new(actors: Vec<String>, lines: usize, width: f64) -> Self {
        let room =
            |actor: &String| Label::name(actor, (0.0, 0.0)).sized(13.0).bounds().width() + 14.0;
        let least = actors.iter().map(room).fold(80.0, f64::max);
        let lane =
            ((width - MARGIN) / actors.len().max(1) as f64).clamp(least.min(170.0), 170.0).floor();
        Self { actors, lane, lines: lines.max(1) }
    }

    /// Where the row of each step starts, and then where the last one ends. A row is as high as
    /// its messages need, and at least [`Self::row_height`].
    pub fn tops(&self, entries: &[Entry]) -> Vec<f64> {
        let heights = entries
            .iter()
            .map(|entry| self.row_height().max(LINE * entry.messages.len() as f64 + 4.0));
        [0.0]
            .into_iter()
            .chain(heights)
            .scan(0.0, |top, height| {
                *top += height;
                Some(*top)
            })
            .collect()
    }

    /// The least height of one step.
    pub fn row_height(&self) -> f64 {
        LINE * self.lines as f64 + 4.0
    }

    /// The strip with the actors' names.
    pub fn heading(&self) -> Scene {
        self.draw(&[], None, true)
    }

    /// Some steps, with the one numbered `shown` picked out.
    pub fn rows(&self, entries: &[Entry], shown: usize) -> Scene {
        self.draw(entries, Some(shown), false)
    }

    /// The heading and the steps as one picture.
    pub fn whole(&self, entries: &[Entry]) -> Scene {
        self.draw(entries, None, true)
    }

    fn x(&self, lane: usize) -> f64 {
        MARGIN + self.lane * (lane as f64 + 0.5)
    }

    fn draw(&self, entries: &[Entry], shown: Option<usize>, with_heading: bool) -> Scene {
        let top = if with_heading { Self::HEADING } else { 0.0 };
        let width = MARGIN + self.lane * self.actors.len() as f64;
        let tops = self.tops(entries);
        let mut scene = Scene::new(width, top + tops[entries.len()]);
        scene.summary = format!("Messages between {}", listed(&self.actors, "and"));

        for (lane, actor) in self.actors.iter().enumerate() {
            let x = self.x(lane);
            scene.fittings.push(Shape::bar((x, top), (x, scene.size.height + 1.0), Ink::Edge, 2.0));
            if with_heading {
                let area = Rect::from_center_size((x, 15.0), (self.lane - 6.0, 24.0));
                scene.fittings.push(Shape::plate(area, Ink::Panel, Some(Ink::Edge)));
                scene.labels.push(Label::name(actor, area.center()).sized(12.0));
            }
        }
        for (row, entry) in entries.iter().enumerate() {
            let y = top + tops[row];
            if shown == Some(entry.number) {
                let band =
                    Shape::plate(Rect::new(0.0, y, width, top + tops[row + 1]), Ink::Accent, None);
                scene.scenery.push(Shape::Faded(0.14, vec![band]));
            }
            let number = Label::remark(entry.number.to_string(), (MARGIN - 4.0, y + 15.0));
            scene.labels.push(number.sized(11.0).aligned(Align::End));
            if entry.messages.is_empty() {
                note(&mut scene, &entry.text, (MARGIN + width) / 2.0, y + 14.0, None);
            }
            for (line, message) in entry.messages.iter().enumerate() {
                self.message(&mut scene, message, y + LINE * line as f64);
            }
        }
        scene
    }

    fn message(&self, scene: &mut Scene, message: &Message, y: f64) {
        let (from, to) = (self.x(message.from), self.x(message.to));
        if message.from == message.to {
            return note(scene, &message.text, from, y + 14.0, Some(Ink::Edge));
        }
        let line = Line::through([(from, y + 21.0), (to, y + 21.0)]);
        scene.fittings.extend(Shape::arrow(&line, Ink::Accent, 1.5));
        let (x, align) =
            if from < to { (from + 6.0, Align::Start) } else { (from - 6.0, Align::End) };
        let label = Label::remark(&message.text, (x, y + 11.0));
        scene.labels.push(label.sized(12.0).inked(Ink::Text).aligned(align));
    }
}

fn note(scene: &mut Scene, text: &str, x: f64, y: f64, edge: Option<Ink>) {
    let mut label = Label::remark(text, (x, y)).sized(12.0);
    // A long note stays between the step's number and the edge, and is cut short if it must be.
    let (left, right) = (MARGIN + 5.0, scene.size.width - 6.0);
    let letters = text.chars().count() as f64 * (right - left) / label.bounds().width().max(1.0);
    if label.bounds().width() > right - left {
        label.text = shortened(text, (letters as usize).saturating_sub(3).max(1));
    }
    let half = label.bounds().width() / 2.0;
    label.at.x = x.min(right - half).max(left + half);
    scene.fittings.push(Shape::plate(label.bounds().inflate(5.0, 3.0), Ink::Panel, edge));
    scene.labels.push(label);
}
