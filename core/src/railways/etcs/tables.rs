//! The tables under the track: REGISTRO, the sixteen MA files, the RBC's table, and the messages
//! of the last step.

use super::picture::steps_of;
use super::rules::{Act, Mission, Step};
use super::{Etcs, Place, Train};
use crate::playback::Moment;
use crate::scene::{Align, Ink, Label, Line, Point, Rect, Scene, Shape, Target, Vec2};

const REGISTRO: Rect = Rect::new(8.0, 394.0, 274.0, 534.0);
const FILES: Rect = Rect::new(282.0, 394.0, 932.0, 456.0);
const RBC: Rect = Rect::new(282.0, 464.0, 932.0, 534.0);
/// Where REGISTRO's messages set out.
pub(super) const REGISTRO_DOOR: Point = Point::new(141.0, 420.0);
/// The height of the clock and of the last step's messages.
const TICKER: f64 = 376.0;
/// The most trains whose whole routes REGISTRO has room for.
const LISTED: usize = 6;

/// A segment's column in the files and in the RBC's table, or a station's in the table.
fn column(place: Place) -> f64 {
    let at = match place {
        Place::Segment(number) => f64::from(number) - 0.5,
        Place::Station(number) => 2.0 * f64::from(number) - 1.0,
    };
    FILES.x0 + 50.0 + 37.2 * at
}

fn rbc_cell(place: Place) -> Point {
    Point::new(column(place), RBC.y0 + if place.is_segment() { 20.0 } else { 50.0 })
}

fn panel(scene: &mut Scene, area: Rect, title: &str, y: f64) {
    scene.scenery.push(Shape::plate(area, Ink::Panel, Some(Ink::Edge)));
    scene.labels.push(Label::name(title, (area.x0 + 10.0, y)).sized(13.0).aligned(Align::Start));
}

impl Etcs {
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
        self.draw_ticker(scene, now, acted);
        self.draw_files(scene, now, touched);
        self.draw_rbc(scene, now, touched);
        self.draw_registro(scene, now);
    }

    /// Where a message about a place goes.
    pub(super) fn socket(&self, place: Place) -> Point {
        if self.has_rbc() { rbc_cell(place) } else { Point::new(column(place), FILES.y0 + 40.0) }
    }

    fn draw_ticker(&self, scene: &mut Scene, now: &Moment<Self>, acted: Option<(Mission, Act)>) {
        let clock = format!("Round {}, at {} s", now.memo.round + 1, now.memo.seconds());
        scene.labels.push(Label::remark(clock, (REGISTRO.x0 + 10.0, TICKER)).aligned(Align::Start));
        let Some((mission, act)) = acted else { return };
        let (train, other) = (mission.train, if self.has_rbc() { "RBC" } else { "file" });
        let mut x = FILES.x0 + 10.0;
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
            let label = Label::remark(text, (x, TICKER)).inked(Ink::Text);
            let area = label.clone().aligned(Align::Start).bounds();
            scene.scenery.push(Shape::plate(area.inflate(9.0, 4.5), Ink::Panel, Some(ink)));
            scene.labels.push(Label { at: area.center(), ..label });
            x = area.x1 + 26.0;
        }
    }

    fn draw_files(&self, scene: &mut Scene, now: &Moment<Self>, touched: impl Fn(Place) -> bool) {
        panel(scene, FILES, "Files", FILES.y0 + 40.0);
        for segment in Place::segments() {
            let centre = Point::new(column(segment), FILES.y0 + 40.0);
            let is_set = self.trains_at(&now.state, segment).next().is_some();
            let corners = [
                (-11.0, -14.0),
                (4.0, -14.0),
                (11.0, -7.0),
                (11.0, 14.0),
                (-11.0, 14.0),
                (-11.0, -14.0),
            ];
            let sheet = Line::through(corners.map(|corner| centre + Vec2::from(corner)));
            let (edge, width) =
                if touched(segment) { (Ink::Accent, 2.5) } else { (Ink::Track, 1.2) };
            scene
                .scenery
                .push(Shape::Fill(sheet.clone(), if is_set { Ink::Lit } else { Ink::Paper }));
            scene.scenery.push(Shape::Stroke(sheet, edge, width));
            let digit = Label::name(u8::from(is_set).to_string(), centre + Vec2::new(0.0, 1.0));
            scene.labels.push(digit.sized(14.0).inked(if is_set { Ink::Dark } else { Ink::Muted }));
            scene
                .labels
                .push(Label::remark(segment.to_string(), (centre.x, FILES.y0 + 14.0)).sized(10.5));
        }
    }

    fn draw_rbc(&self, scene: &mut Scene, now: &Moment<Self>, touched: impl Fn(Place) -> bool) {
        panel(scene, RBC, "RBC", RBC.center().y);
        if !self.has_rbc() {
            let remark = "Not used in ETCS1: each train reads the next segment's file itself.";
            return scene.labels.push(Label::remark(remark, RBC.center()));
        }
        for place in Place::segments().chain(Place::stations()) {
            let (centre, mut trains) = (rbc_cell(place), self.trains_at(&now.state, place));
            let remark = |text: String| Label::remark(text, centre).sized(11.0);
            let (width, fill, label) = match place {
                Place::Station(_) => {
                    let count = trains.count();
                    let ink = if count > 0 { Ink::Text } else { Ink::Muted };
                    (69.0, Ink::Paper, remark(format!("{place}: {count}")).sized(12.0).inked(ink))
                }
                Place::Segment(_) => match trains.next() {
                    Some(Mission { train, .. }) => {
                        let name = Label::name(train.to_string(), centre).sized(12.0);
                        (32.0, Ink::Livery(train.index()), name.inked(Ink::Paper))
                    }
                    None => (32.0, Ink::Paper, remark("free".to_owned())),
                },
            };
            let edge = if touched(place) { Ink::Accent } else { Ink::Edge };
            scene.scenery.push(Shape::plate(
                Rect::from_center_size(centre, (width, 22.0)),
                fill,
                Some(edge),
            ));
            scene.labels.push(label);
        }
    }

    fn draw_registro(&self, scene: &mut Scene, now: &Moment<Self>) {
        let top = REGISTRO.y0 + 15.0;
        panel(scene, REGISTRO, "REGISTRO", top);
        let count = self.trains().count();
        let handed_out = self.trains().filter(|(train, _)| now.memo.has_route(*train)).count();
        let tally =
            Label::remark(format!("{handed_out} of {count} handed out"), (REGISTRO.x1 - 10.0, top));
        scene.labels.push(tally.sized(11.0).aligned(Align::End));

        let columns = count.div_ceil(LISTED);
        let width = (REGISTRO.width() - 14.0) / columns as f64;
        let height = if count < LISTED { 21.0 } else { 18.0 };
        for (index, (train, route)) in self.trains().enumerate() {
            let (x, y) = (width * (index / LISTED) as f64, height * (index % LISTED) as f64);
            let area =
                Rect::from_origin_size((REGISTRO.x0 + 10.0 + x, top + 11.0 + y), (width, height));
            let text = match columns {
                1 => route.to_string(),
                _ => format!("{}–{}", route.place(0), route.place(route.hops())),
            };
            draw_entry(scene, area, train, text, now.memo.has_route(train));
        }
    }
}

/// A train's line in REGISTRO. Its tag is hollow until the route has been handed out.
fn draw_entry(scene: &mut Scene, area: Rect, train: Train, route: String, has_route: bool) {
    let (livery, y) = (Ink::Livery(train.index()), area.center().y);
    let tag = Rect::from_center_size((area.x0 + 15.0, y), (29.0, 14.0));
    let (fill, ink) = if has_route { (livery, Ink::Paper) } else { (Ink::Panel, livery) };
    scene.scenery.push(Shape::plate(tag, fill, Some(livery)));
    scene.labels.push(Label::name(train.to_string(), tag.center()).sized(11.0).inked(ink));
    let route = Label::remark(route, (tag.x1 + 6.0, y)).sized(11.0).aligned(Align::Start);
    scene.labels.push(route.inked(if has_route { Ink::Text } else { Ink::Muted }));
    // Under the other targets, so that a train's last target is the one on the track.
    scene.targets.insert(0, Target { area, name: train.to_string(), steps: steps_of(train) });
}
