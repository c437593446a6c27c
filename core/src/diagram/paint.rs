//! A diagram as shapes, and as a scene that can be clicked.

use super::{Caption, Diagram, Edge, FONT, Figure, Glow, Head, Item, LINE, Node};
use crate::scene::{BANNER, Ink, Label, Line, Point, Rect, Scene, Shape, Size, Target, Vec2};

const MARGIN: f64 = 22.0;

impl Diagram {
    /// Moves it to the middle of a scene that is at least so big, and gives that scene's size.
    pub fn frame(&mut self, least: Size) -> Size {
        let bounds = self.bounds();
        let size = bounds.inflate(MARGIN, (MARGIN + BANNER) / 2.0).size().max(least);
        let shift =
            Point::new(size.width / 2.0, (size.height + BANNER - MARGIN) / 2.0) - bounds.center();
        self.transform(&|at| at + shift);
        size
    }

    /// Adds it to a scene, with a target for each part that has steps.
    pub fn paint(&self, scene: &mut Scene) {
        for item in self.items().filter(|&item| self.look(item).glow != Glow::Hidden) {
            let look = self.look(item);
            let areas = match item {
                Item::Node(node) => {
                    scene.fittings.extend(self.shapes(item));
                    vec![self.nodes[node].area().inflate(6.0, 4.0)]
                }
                Item::Edge(edge) => {
                    scene.scenery.extend(self.shapes(item));
                    if look.steps.is_empty() {
                        Vec::new()
                    } else {
                        self.areas_along(&self.edges[edge])
                    }
                }
            };
            let target = |area| Target { area, name: look.name.clone(), steps: look.steps.clone() };
            scene.targets.extend(areas.into_iter().filter(|_| !look.steps.is_empty()).map(target));
            scene.labels.extend(self.labels(item));
        }
    }

    fn areas_along(&self, edge: &Edge) -> Vec<Rect> {
        let route = self.route(edge);
        let count = (route.length() / 12.0).clamp(1.0, 80.0) as usize;
        let dot = |it: usize| route.at(route.length() * (it as f64 + 0.5) / count as f64);
        let dots = (0..count).map(|it| Rect::from_center_size(dot(it), (18.0, 18.0)));
        dots.chain(edge.look.captions.iter().map(Caption::area)).collect()
    }

    pub(super) fn labels(&self, item: Item) -> impl Iterator<Item = Label> {
        let look = self.look(item);
        let labels = look.captions.iter().flat_map(Caption::labels);
        labels.map(|label| if look.glow == Glow::Faint { label.inked(Ink::Track) } else { label })
    }

    pub(super) fn shapes(&self, item: Item) -> Vec<Shape> {
        let shapes = match item {
            Item::Node(node) => self.nodes[node].shapes(),
            Item::Edge(edge) => self.edges[edge].shapes(self.route(&self.edges[edge])),
        };
        if self.look(item).glow == Glow::Faint { vec![Shape::Faded(0.35, shapes)] } else { shapes }
    }
}

impl Edge {
    fn shapes(&self, line: Line) -> Vec<Shape> {
        let (ink, width) = match self.look.glow {
            Glow::Enabled | Glow::EnabledAgain => (Ink::Go, 2.6),
            Glow::Current => (Ink::Accent, 2.2),
            Glow::Picked => (Ink::Caution, 2.2),
            Glow::Danger => (Ink::Danger, 2.6),
            _ => (Ink::Muted, 1.6),
        };
        let (length, arrow) = (line.length(), |line: &Line| Shape::arrow(line, ink, width));
        match self.head {
            Head::Arrow => arrow(&line).into(),
            Head::DoubleArrow => {
                [arrow(&line), arrow(&line.part(length - 20.0, length - 7.0))].concat()
            }
            Head::Circle => {
                let circle = Shape::disc(line.at(length - 4.5), 4.5, Ink::Paper, Some(ink));
                vec![Shape::Stroke(line, ink, width), circle]
            }
            Head::Dashed => vec![Shape::Dashes(line, ink, 0.75 * width)],
        }
    }
}

impl Node {
    /// Its figure, grown by some width.
    pub(super) fn outline(&self, grown: f64, fill: Ink, edge: Option<Ink>) -> Shape {
        let area = self.area().inflate(grown, grown);
        let radius = match self.figure {
            Figure::Transition => 2.0 + grown,
            Figure::State(_) => 12.0 + grown,
            _ => area.width() / 2.0,
        };
        Shape::Plate { area, radius, fill, edge }
    }

    fn shapes(&self) -> Vec<Shape> {
        let (at, glow) = (self.at, self.look.glow);
        let (halo, fill, edge) = match (glow, &self.figure) {
            (Glow::Enabled, _) => (None, Ink::Go, Ink::Text),
            (Glow::EnabledAgain, _) => (Some(Ink::Accent), Ink::Go, Ink::Text),
            (Glow::Current, Figure::Transition) => (Some(Ink::Accent), Ink::Panel, Ink::Muted),
            (Glow::Current, _) => (Some(Ink::Accent), Ink::Accent, Ink::Accent),
            (Glow::Picked, _) => (None, Ink::Lit, Ink::Text),
            (Glow::Danger, _) => (None, Ink::DangerWash, Ink::Danger),
            _ => (None, Ink::Panel, Ink::Muted),
        };
        let ink = if fill == Ink::Accent { Ink::Paper } else { Ink::Text };
        let mut shapes = Vec::from_iter(halo.map(|halo| self.outline(4.5, Ink::Paper, Some(halo))));
        shapes.push(self.outline(0.0, fill, Some(edge)));
        match &self.figure {
            Figure::Place(count) => shapes.extend(tokens(at, *count)),
            Figure::Transition if fill == Ink::Go => {
                let play = [(-3.5, -6.0), (5.0, 0.0), (-3.5, 6.0)].map(|corner| at + corner);
                shapes.push(Shape::Fill(Line::through(play), Ink::Panel));
            }
            Figure::Transition => {}
            Figure::Location(is_initial, letter) => {
                let rim = if fill == Ink::Accent { Ink::Paper } else { edge };
                shapes.extend(is_initial.then(|| self.outline(-4.0, fill, Some(rim))));
                shapes.extend(
                    letter.map(|it| Shape::Text(Label::name(it, at).sized(13.0).inked(ink))),
                );
            }
            Figure::State(lines) => shapes.extend(lines.iter().enumerate().map(|(row, line)| {
                let down = LINE * (row as f64 - (lines.len() - 1) as f64 / 2.0);
                Shape::Text(Label::remark(line, at + (0.0, down)).sized(FONT).inked(ink))
            })),
        }
        shapes
    }
}

fn tokens(at: Point, count: u32) -> Vec<Shape> {
    let dots: &[(f64, f64)] = match count {
        0 => &[],
        1 => &[(0.0, 0.0)],
        2 => &[(-6.0, 0.0), (6.0, 0.0)],
        3 => &[(-6.0, 4.0), (6.0, 4.0), (0.0, -6.0)],
        _ => {
            let digits = count.to_string();
            let size = (44.0 / digits.len() as f64).min(15.0);
            return vec![Shape::Text(Label::name(digits, at).sized(size))];
        }
    };
    let radius = if count == 1 { 6.5 } else { 4.5 };
    dots.iter().map(|&dot| Shape::disc(at + Vec2::from(dot), radius, Ink::Text, None)).collect()
}
