//! A program that is on no track: a card for each process, over its globals and channels.

use trackside_checker::Model;

use super::Promela;
use super::words::{compared, contents, locals_before, process};
use crate::playback::Moment;
use crate::scene::{Align, BANNER, Ink, Label, Point, Rect, Scene, Shape, Target};
use crate::words::{counted, shortened};

/// The Variables tab has the rest.
const MOST_CARDS: usize = 24;
const MOST_ROWS_OF_GLOBALS: usize = 3;
const FONT: f64 = 18.0;
const SMALL_FONT: f64 = 15.0;
const LINE: f64 = 23.0;
const GAP: f64 = 12.0;

/// A line of text from its left end, made smaller and then cut to fit.
fn line(text: &str, at: Point, width: f64, ink: Ink, is_bold: bool) -> Label {
    let mut label = Label {
        bold: is_bold,
        ..Label::remark(shortened(text, 80), at).sized(FONT).inked(ink).aligned(Align::Start)
    };
    if label.bounds().width() > width {
        label = label.sized(SMALL_FONT);
    }
    while label.bounds().width() > width && label.text.chars().count() > 1 {
        label.text = shortened(&label.text, label.text.chars().count() - 1);
    }
    label
}

impl Promela {
    pub(super) fn cards(&self, now: &Moment<Self>) -> Scene {
        let [view, before] = self.views_of(now);
        let (possible, waiting) = (self.possible(&now.state), self.machine.waiting(&now.state));
        // Room is kept for the processes that are still to start, so that nothing jumps.
        let count = view.processes.len().max(self.lanes.len()).clamp(1, MOST_CARDS);
        let (width, columns) = match self.is_narrow {
            true if count <= 3 => (370.0, 1),
            true => (490.0, 2),
            false => (940.0, count.div_ceil(count.div_ceil(4)).max(2)),
        };
        let (rows, across) = (count.div_ceil(columns), (width - GAP) / columns as f64);
        let lines = if self.is_narrow { 5 } else { [8, 5, 3][rows.min(3) - 1] };
        let down = LINE * lines as f64 + 2.0 * GAP;
        let mut scene = Scene::new(width, BANNER + down * rows as f64);

        for it in view.processes.iter().take(MOST_CARDS) {
            let corner = Point::new(
                GAP + across * (it.pid % columns) as f64,
                BANNER + down * (it.pid / columns) as f64,
            );
            let area = Rect::from_origin_size(corner, (across - GAP, down - GAP));
            let wait = waiting.iter().find(|wait| wait.pid == it.pid);
            let edge = match now
                .last
                .filter(|step| step.pid() == it.pid || step.receiver() == Some(it.pid))
            {
                Some(_) if self.machine.failure(&now.state).is_some() => Ink::Danger,
                _ if possible.is_empty() && wait.is_some_and(|it| !it.is_at_end_label) => {
                    Ink::Danger
                }
                Some(_) => Ink::Accent,
                None => Ink::Track,
            };
            scene.fittings.push(Shape::plate(area, Ink::Panel, Some(edge)));

            let name = process(&it.proctype, it.pid);
            let doing = match wait {
                _ if it.is_finished => "has finished".to_owned(),
                Some(wait) => wait.text.clone(),
                None => self
                    .source
                    .lines()
                    .nth(it.line.saturating_sub(1))
                    .unwrap_or_default()
                    .trim()
                    .to_owned(),
            };
            let inner = area.width() - 20.0;
            let said = Label::remark(shortened(&doing, 90), corner).sized(FONT).wrapped(inner);
            let ink = if wait.is_some() { Ink::Caution } else { Ink::Text };
            let mut texts = vec![(format!("{name}:{}", it.line), Ink::Text, true)];
            texts.extend(
                said.into_iter().take(lines.min(4) - 1).map(|label| (label.text, ink, false)),
            );
            let locals = compared(&it.locals, locals_before(&view, &before, it.pid));
            texts.extend(locals.take(lines).map(|(it, is_new)| {
                (
                    format!("{} = {}", it.name, it.text),
                    if is_new { Ink::Accent } else { Ink::Muted },
                    is_new,
                )
            }));
            for (row, (text, ink, is_bold)) in texts.iter().take(lines).enumerate() {
                scene.labels.push(line(
                    text,
                    corner + (10.0, 18.0 + LINE * row as f64),
                    inner,
                    *ink,
                    *is_bold,
                ));
            }
            scene.summary += &format!("{name} is at line {}. ", it.line);
            scene.targets.push(Target { area, name, steps: self.steps_of(&possible, it.pid) });
        }

        let hidden = view.processes.len().saturating_sub(MOST_CARDS);
        let more = (hidden > 0).then(|| (format!("{} not drawn", counted(hidden, "card")), false));
        let globals = compared(&view.globals, &before.globals).filter(|it| it.0.channel.is_none());
        let globals = globals.map(|(it, is_new)| (format!("{} = {}", it.name, it.text), is_new));
        let channels = view.channels.iter().enumerate().filter(|(_, it)| it.capacity > 0);
        let channels = channels.map(|(at, it)| {
            (
                format!("{}: {}", it.name, contents(it)),
                before.channels.get(at).is_some_and(|old| old != it),
            )
        });
        shared(
            &mut scene,
            &mut more.into_iter().chain(globals).chain(channels),
            if self.is_narrow { 2 } else { 4 },
        );
        scene
    }
}

/// Adds rows of what the processes share, each with whether it has just changed.
fn shared(scene: &mut Scene, values: &mut dyn Iterator<Item = (String, bool)>, columns: usize) {
    let (top, across) = (scene.size.height, (scene.size.width - GAP) / columns as f64);
    let mut values: Vec<_> = values.take(columns * MOST_ROWS_OF_GLOBALS + 1).collect();
    if values.len() > columns * MOST_ROWS_OF_GLOBALS {
        values.splice(values.len() - 2.., [("more in Variables".to_owned(), false)]);
    }
    for (index, (text, is_new)) in values.into_iter().enumerate() {
        let corner = Point::new(
            GAP + across * (index % columns) as f64,
            top + 36.0 * (index / columns) as f64,
        );
        let area = Rect::from_origin_size(corner, (across - GAP, 30.0));
        scene.fittings.push(Shape::plate(
            area,
            Ink::Panel,
            Some(if is_new { Ink::Accent } else { Ink::Edge }),
        ));
        scene.labels.push(line(
            &text,
            corner + (10.0, 15.0),
            area.width() - 20.0,
            if is_new { Ink::Accent } else { Ink::Text },
            is_new,
        ));
        scene.size.height = area.y1 + GAP;
    }
}
