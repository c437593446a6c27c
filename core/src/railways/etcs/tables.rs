//! The tables under the track: REGISTRO, the sixteen MA files, the RBC's table, and the messages
//! of the last step.

use super::picture::{FONT, steps_of};
use super::rules::{Act, Mission, Step};
use super::{Etcs, Place, Train};
use crate::playback::Moment;
use crate::scene::{Align, Ink, Label, Line, Point, Rect, Scene, Shape, Target, Vec2};

/// The most trains whose whole routes REGISTRO has room for.
const LISTED: usize = 5;
/// The room for the name of a row.
const TITLES: f64 = 54.0;

/// Where the tables lie on one kind of screen.
struct Tables {
    /// The height of the clock and of the last step's messages.
    ticker: f64,
    registro: Rect,
    /// The segments, in banks of three rows, and under them the stations.
    segments: Rect,
    columns: u8,
    row: f64,
}

const WIDE: Tables = Tables {
    ticker: 317.0,
    registro: Rect::new(4.0, 333.0, 340.0, 442.0),
    segments: Rect::new(346.0, 333.0, 936.0, 442.0),
    columns: 16,
    row: 26.0,
};

const NARROW: Tables = Tables {
    ticker: 540.0,
    registro: Rect::new(4.0, 710.0, 486.0, 819.0),
    segments: Rect::new(4.0, 552.0, 486.0, 706.0),
    columns: 8,
    row: 21.3,
};

/// The rows of a bank of segments.
#[derive(Clone, Copy)]
enum Row {
    Number,
    File,
    Rbc,
}

impl Tables {
    /// A segment's cell in a row. A station has only one cell.
    fn cell(&self, place: Place, row: Row) -> Rect {
        let (columns, column, row) = match place {
            Place::Segment(number) => {
                let index = number - 1;
                (self.columns, index % self.columns, 3 * (index / self.columns) + row as u8)
            }
            Place::Station(number) => (8, number - 1, 3 * (16 / self.columns)),
        };
        let width = (self.segments.width() - TITLES - 4.0) / f64::from(columns);
        let corner = Vec2::new(TITLES + width * f64::from(column), 2.0 + self.row * f64::from(row));
        Rect::from_origin_size(self.segments.origin() + corner, (width, self.row))
            .inflate(-1.5, -1.5)
    }

    /// Names each line of the table that holds this row.
    fn title(&self, scene: &mut Scene, text: &str, row: Row) {
        for first in Place::segments().step_by(self.columns.into()) {
            let at = (self.segments.x0 + 8.0, self.cell(first, row).center().y);
            scene.labels.push(Label::name(text, at).sized(FONT).aligned(Align::Start));
        }
    }
}

fn remark(text: impl Into<String>, at: impl Into<Point>) -> Label {
    Label::remark(text, at).sized(FONT)
}

impl Etcs {
    fn tables(&self) -> &'static Tables {
        if self.is_narrow { &NARROW } else { &WIDE }
    }

    pub(super) fn draw_tables(&self, scene: &mut Scene, now: &Moment<Self>) {
        // The train that acted last, as it stood before, says which cells were touched.
        let acted = now.last.and_then(|Step { train, act }| {
            let mission = self.mission(&now.state, train)?;
            Some((Mission { hops: mission.hops - usize::from(act == Act::Move), ..mission }, act))
        });
        let touched = |place| {
            acted.is_some_and(|(mission, act)| {
                mission.next() == Some(place) || (act == Act::Move && mission.here() == place)
            })
        };
        let panels = [self.tables().segments, self.tables().registro];
        scene.scenery.extend(panels.map(|area| Shape::plate(area, Ink::Panel, Some(Ink::Edge))));
        self.draw_ticker(scene, now, acted);
        self.draw_files(scene, now, touched);
        self.draw_rbc(scene, now, touched);
        self.draw_registro(scene, now);
    }

    /// Where a message about a place goes.
    pub(super) fn socket(&self, place: Place) -> Point {
        self.tables().cell(place, if self.has_rbc() { Row::Rbc } else { Row::File }).center()
    }

    /// Where REGISTRO's messages set out.
    pub(super) fn registro_door(&self) -> Point {
        self.tables().registro.center()
    }

    fn draw_ticker(&self, scene: &mut Scene, now: &Moment<Self>, acted: Option<(Mission, Act)>) {
        let clock = format!("Round {}, at {} s", now.memo.round + 1, now.memo.seconds());
        let y = self.tables().ticker;
        scene.labels.push(remark(clock, (12.0, y)).aligned(Align::Start));
        // A narrow picture has no room for the messages once they have flown.
        let Some((mission, act)) = acted.filter(|_| !self.is_narrow) else { return };
        let (train, other) = (mission.train, if self.has_rbc() { "RBC" } else { "file" });
        let mut x = self.tables().segments.x0 + 10.0;
        for telegram in self.exchange(&mission, act) {
            let (text, ink) = match telegram.is_answer {
                true if act == Act::Wait => {
                    (format!("{other} → {train}: {}", telegram.text), Ink::Caution)
                }
                true => (format!("{other} → {train}: {}", telegram.text), Ink::Go),
                false => {
                    (format!("{train} → {other}: {}", telegram.text), Ink::Livery(train.index()))
                }
            };
            let label = remark(text, (x, y)).inked(Ink::Text);
            let area = label.clone().aligned(Align::Start).bounds();
            scene.scenery.push(Shape::plate(area.inflate(9.0, 4.5), Ink::Panel, Some(ink)));
            scene.labels.push(Label { at: area.center(), ..label });
            x = area.x1 + 24.0;
        }
    }

    fn draw_files(&self, scene: &mut Scene, now: &Moment<Self>, touched: impl Fn(Place) -> bool) {
        let tables = self.tables();
        tables.title(scene, "MA", Row::Number);
        tables.title(scene, "File", Row::File);
        for (number, segment) in (1u8..).zip(Place::segments()) {
            let area = tables.cell(segment, Row::File);
            let (centre, half) = (area.center(), area.height() / 2.0);
            let is_set = self.trains_at(&now.state, segment).next().is_some();
            let corners = [
                (-11.0, -half),
                (5.0, -half),
                (11.0, 6.0 - half),
                (11.0, half),
                (-11.0, half),
                (-11.0, -half),
            ];
            let sheet = Line::through(corners.map(|corner| centre + Vec2::from(corner)));
            let (edge, width) =
                if touched(segment) { (Ink::Accent, 2.5) } else { (Ink::Track, 1.2) };
            scene
                .scenery
                .push(Shape::Fill(sheet.clone(), if is_set { Ink::Lit } else { Ink::Paper }));
            scene.scenery.push(Shape::Stroke(sheet, edge, width));
            let digit = Label::name(u8::from(is_set).to_string(), centre);
            scene.labels.push(digit.inked(if is_set { Ink::Dark } else { Ink::Muted }));
            let number = remark(number.to_string(), tables.cell(segment, Row::Number).center());
            scene.labels.push(number.inked(Ink::Text));
        }
    }

    fn draw_rbc(&self, scene: &mut Scene, now: &Moment<Self>, touched: impl Fn(Place) -> bool) {
        let tables = self.tables();
        if !self.has_rbc() {
            let y = tables.cell(Place::Station(1), Row::Rbc).center().y;
            let text = "ETCS1 has no RBC: each train reads the next segment's file.";
            return scene.labels.push(remark(text, (tables.segments.center().x, y)));
        }
        tables.title(scene, "RBC", Row::Rbc);
        for place in Place::segments().chain(Place::stations()) {
            let (area, mut trains) =
                (tables.cell(place, Row::Rbc), self.trains_at(&now.state, place));
            let (fill, label) = match place {
                Place::Station(_) => {
                    let count = trains.count();
                    let ink = if count > 0 { Ink::Text } else { Ink::Muted };
                    (Ink::Paper, remark(format!("{place}: {count}"), area.center()).inked(ink))
                }
                Place::Segment(_) => match trains.next() {
                    Some(Mission { train, .. }) => {
                        let name = Label::name(train.to_string(), area.center()).sized(FONT);
                        (Ink::Livery(train.index()), name.inked(Ink::Paper))
                    }
                    None => (Ink::Paper, remark("free", area.center())),
                },
            };
            scene.scenery.push(Shape::plate(area, fill, touched(place).then_some(Ink::Accent)));
            scene.labels.push(label);
        }
    }

    fn draw_registro(&self, scene: &mut Scene, now: &Moment<Self>) {
        let panel = self.tables().registro;
        let (left, top) = (panel.x0 + 8.0, panel.y0 + 12.0);
        scene.labels.push(Label::name("REGISTRO", (left, top)).sized(FONT).aligned(Align::Start));
        let count = self.trains().count();
        let handed_out = self.trains().filter(|(train, _)| now.memo.has_route(*train)).count();
        let tally = remark(format!("{handed_out} of {count} handed out"), (panel.x1 - 8.0, top));
        scene.labels.push(tally.aligned(Align::End));

        let columns = count.div_ceil(LISTED);
        let (width, height) = ((panel.width() - 12.0) / columns as f64, 17.2);
        for (index, (train, route)) in self.trains().enumerate() {
            let (x, y) = (width * (index / LISTED) as f64, height * (index % LISTED) as f64);
            let area = Rect::from_origin_size((left + x, top + 9.0 + y), (width, height));
            let text = match columns {
                1 => route.to_string(),
                2 | 3 => format!("{}–{}", route.place(0), route.place(route.hops())),
                _ => format!("→{}", route.place(route.hops())),
            };
            draw_entry(scene, area, train, text, now.memo.has_route(train));
        }
    }
}

/// A train's line in REGISTRO. Its tag is hollow until the route has been handed out.
fn draw_entry(scene: &mut Scene, area: Rect, train: Train, route: String, has_route: bool) {
    let (livery, y) = (Ink::Livery(train.index()), area.center().y);
    let tag = Rect::from_center_size((area.x0 + 17.0, y), (33.0, 14.0));
    let (fill, ink) = if has_route { (livery, Ink::Paper) } else { (Ink::Panel, livery) };
    scene.scenery.push(Shape::plate(tag, fill, Some(livery)));
    scene.labels.push(Label::name(train.to_string(), tag.center()).sized(FONT).inked(ink));
    let route = remark(route, (tag.x1 + 6.0, y)).aligned(Align::Start);
    scene.labels.push(route.inked(if has_route { Ink::Text } else { Ink::Muted }));
    // Under the other targets, so that a train's last target is the one on the track.
    scene.targets.insert(0, Target { area, name: train.to_string(), steps: steps_of(train) });
}
