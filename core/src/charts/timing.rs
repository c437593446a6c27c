//! The timing chart: a band for each actor, against simulated time.

use super::entry::{Entry, Level, Slope};
use crate::scene::{Align, Ink, Label, Line, Rect, Scene, Shape, Target};
use crate::words::{grouped, shortened};

const MARGIN: f64 = 78.0;
const AXIS: f64 = 26.0;
const ROW: f64 = 28.0;

/// Draws consecutive steps, with a cursor at the time `now`. Each target is named after the
/// number of the step that starts there.
pub fn timing_chart(entries: &[Entry], now: Option<f64>, width: f64) -> Scene {
    let timed: Vec<_> = entries.iter().filter_map(|e| Some((e, e.time.clone()?))).collect();
    let (Some((first, start)), Some((last, end))) = (timed.first(), timed.last()) else {
        return Scene::new(width, 0.0);
    };
    let (start, span) = (start.start, (end.end - start.start).max(30.0));
    let x = |time: f64| MARGIN + (time - start) / span * (width - MARGIN - 36.0);
    let mut scene = Scene::new(width, AXIS + ROW * first.levels.len() as f64 + 4.0);
    let bottom = scene.size.height;
    scene.summary = format!("Timing from {start} s to {} s", end.end);

    let spacings = (0..12).flat_map(|power| [1.0, 2.0, 5.0].map(|n| n * 10f64.powi(power)));
    let spacing = { spacings }.find(|spacing| x(start + spacing) - MARGIN >= 80.0).unwrap_or(span);
    let ticks = (0..100).map(|n| ((start / spacing).ceil() + f64::from(n)) * spacing);
    for time in ticks.take_while(|time| *time <= start + span) {
        scene.scenery.push(Shape::bar((x(time), AXIS - 4.0), (x(time), bottom), Ink::Edge, 1.0));
        scene.labels.push(
            Label::remark(format!("{} s", grouped(time as u64)), (x(time), 11.0)).sized(11.0),
        );
    }

    for (row, level) in first.levels.iter().enumerate() {
        let y = AXIS + ROW * (row as f64 + 0.5);
        scene.labels.push(
            Label::name(shortened(level.words().0, 9), (MARGIN - 8.0, y))
                .sized(12.0)
                .aligned(Align::End),
        );
        scene.scenery.push(Shape::bar((MARGIN, y), (x(end.end) + 0.1, y), Ink::Track, 2.0));
        for spell in timed.chunk_by(|a, b| a.0.levels[row] == b.0.levels[row]) {
            let (level, from, to) =
                (&spell[0].0.levels[row], spell[0].1.start, spell[spell.len() - 1].1.end);
            // A slope that the chart cuts short would look as if it had got to its end.
            let is_cut =
                spell[0].0.number == first.number || spell[spell.len() - 1].0.number == last.number;
            let slope = if is_cut { Slope::Flat } else { level.slope };
            Level { slope, ..level.clone() }.draw(&mut scene, x(from), x(to), y);
        }
    }

    for (entry, time) in timed.iter().filter(|(_, time)| time.start < time.end) {
        let (left, middle, right) = (x(time.start), x(time.start.midpoint(time.end)), x(time.end));
        for (from, to, number) in [(left, middle, entry.number - 1), (middle, right, entry.number)]
        {
            let area = Rect::new(from, 0.0, to, bottom);
            scene.targets.push(Target { area, name: number.to_string(), steps: Vec::new() });
        }
    }
    let cursor = |now| Shape::bar((x(now), AXIS - 6.0), (x(now), bottom), Ink::Accent, 2.0);
    // The cursor lies under the ticks, which it would hide.
    scene.scenery.extend(now.map(cursor));
    scene
}

impl Level {
    /// Draws a spell at this level on the row at height `y`.
    fn draw(&self, scene: &mut Scene, left: f64, right: f64, y: f64) {
        let area = Rect::new(left, y - 9.0, right, y + 9.0);
        let wedge = |point, base| Line::through([(point, y), (base, area.y0), (base, area.y1)]);
        let word = Label::remark(self.words().1, area.center()).sized(11.0);
        let has_room = word.bounds().width() + 4.0 < area.width();
        match (self.ink, self.slope) {
            (None, _) if has_room => {
                scene.fittings.push(Shape::plate(
                    word.bounds().inflate(2.0, 0.0),
                    Ink::Paper,
                    None,
                ));
                scene.labels.push(word);
            }
            (None, _) => {}
            // What lasts no time, such as a train's crossing, still gets a tick.
            (Some(ink), _) if left == right => {
                scene.fittings.push(Shape::bar((left, y - 12.0), (left, y + 12.0), ink, 4.0));
            }
            (Some(ink), Slope::Waxing) => scene.scenery.push(Shape::Fill(wedge(left, right), ink)),
            (Some(ink), Slope::Waning) => scene.scenery.push(Shape::Fill(wedge(right, left), ink)),
            (Some(fill), Slope::Flat) => {
                scene.scenery.push(Shape::Plate { area, radius: 2.0, fill, edge: None });
                scene.labels.extend(has_room.then(|| word.inked(Ink::Paper)));
            }
        }
    }
}
