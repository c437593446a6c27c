//! A net as a scene, with its tokens and its enabled transitions.

use rustc_hash::FxHashSet;
use trackside_petri::{Arc, ArcKind, Engine, Marking, Net};

use super::layout;
use crate::scene::{BANNER, Ink, Label, Line, Point, Rect, Scene, Shape, Size, Target, Vec2};
use crate::words::{counted, listed, shortened};

const PLACE: f64 = 16.0;
const TRANSITION: (f64, f64) = (18.0, 26.0);
const MARGIN: Vec2 = Vec2::new(80.0, 50.0);
/// The smallest scene, so that a net of three nodes is not blown up to fill the page.
const LEAST: Size = Size::new(760.0, 360.0);
const LEAST_NARROW: Size = Size::new(400.0, 420.0);
/// A net with more nodes has too many names to compare.
const SMALL: usize = 150;

/// How much of a transition is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Showing {
    Hidden,
    /// With no arcs and no name.
    Faint,
    Clear,
}

/// Where a net's nodes stand in its scene.
pub(crate) struct Drawing {
    pub size: Size,
    pub places: Vec<Point>,
    pub transitions: Vec<Point>,
    /// The font size of names, and the width at which they wrap.
    pub font: f64,
    pub name_width: f64,
}

impl Drawing {
    /// The author's positions if every node has its own, and otherwise an automatic layout.
    /// On a narrow screen, a wide net stands upright.
    pub fn of(net: &Net, is_narrow: bool) -> Self {
        let given = net.places.iter().map(|p| p.at).chain(net.transitions.iter().map(|t| t.at));
        let given: Option<Vec<Point>> = given.collect();
        let mut points = given.and_then(spaced).unwrap_or_else(|| layout::automatic(net));

        if is_narrow && bounds(&points).width() > bounds(&points).height() {
            points.iter_mut().for_each(|at| *at = Point::new(at.y, at.x));
        }
        let (margin, least, name_width) = match is_narrow {
            true => (Vec2::new(46.0, 64.0), LEAST_NARROW, 76.0),
            false => (MARGIN, LEAST, f64::INFINITY),
        };
        let bounds = bounds(&points);
        let size = (bounds.inflate(margin.x, margin.y + BANNER / 2.0).size()).max(least);
        let shift =
            Point::new(size.width / 2.0, (size.height + BANNER) / 2.0 - 8.0) - bounds.center();
        points.iter_mut().for_each(|point| *point += shift);
        Self {
            size,
            transitions: points.split_off(net.places.len()),
            places: points,
            font: 15.0,
            name_width,
        }
    }

    /// `step` names the step that a click on a transition means.
    pub fn scene(
        &self,
        engine: &Engine,
        marking: &Marking,
        fired: Option<u32>,
        showing: impl Fn(usize) -> Showing,
        step: impl Fn(usize) -> String,
    ) -> Scene {
        let (net, enabled) = (engine.net(), engine.enabled(marking));
        let mut scene = Scene::new(self.size.width, self.size.height);
        let is_whole = (0..net.transitions.len()).all(|index| showing(index) != Showing::Faint);
        let mut in_focus = vec![is_whole; net.places.len()];
        let mut pulls = vec![0.0; net.places.len()];
        let faint = |shapes, is_clear| Shape::Faded(if is_clear { 1.0 } else { 0.35 }, shapes);

        for (index, (transition, &at)) in net.transitions.iter().zip(&self.transitions).enumerate()
        {
            let is_clear = match showing(index) {
                Showing::Hidden => continue,
                showing => showing == Showing::Clear,
            };
            let is_enabled = enabled.binary_search(&(index as u32)).is_ok();
            let has_fired = fired == Some(index as u32);
            if is_clear {
                let (ink, mut pull) = (if has_fired { Ink::Accent } else { Ink::Muted }, 0.0);
                for arc in &transition.arcs {
                    let steepness = steepness(at, self.places[arc.place]);
                    (pull, in_focus[arc.place]) = (pull + steepness, true);
                    pulls[arc.place] -= steepness;
                    self.draw_arc(&mut scene, at, arc, &transition.arcs, ink);
                }
                self.name(&mut scene, &transition.name, at, pull, Ink::Muted);
            }
            let area = Rect::from_center_size(at, TRANSITION);
            let (fill, edge) =
                if is_enabled { (Ink::Go, Ink::Text) } else { (Ink::Panel, Ink::Muted) };
            let mut shapes = vec![Shape::Plate { area, radius: 2.0, fill, edge: Some(edge) }];
            if is_enabled {
                let play = [(-3.5, -6.0), (5.0, 0.0), (-3.5, 6.0)].map(|d| at + Vec2::from(d));
                shapes.push(Shape::Fill(Line::through(play), Ink::Panel));
            }
            if has_fired {
                shapes
                    .insert(0, Shape::plate(area.inflate(4.0, 4.0), Ink::Paper, Some(Ink::Accent)));
            }
            scene.fittings.push(faint(shapes, is_clear));
            let (area, name) = (area.inflate(6.0, 4.0), transition.name.clone());
            scene.targets.push(Target { area, name, steps: vec![step(index)] });
        }

        let mut marked = Vec::new();
        for (index, (place, &at)) in net.places.iter().zip(&self.places).enumerate() {
            let tokens = engine.tokens(marking, index);
            scene.fittings.push(faint(draw_place(at, tokens), in_focus[index]));
            let ink = if in_focus[index] { Ink::Text } else { Ink::Track };
            self.name(&mut scene, &place.name, at, pulls[index], ink);
            if tokens > 0 && marked.len() < 40 {
                marked.push(format!("{tokens} in {}", place.name));
            }
        }
        let tokens = if marked.is_empty() { "none".to_owned() } else { listed(marked, "and") };
        scene.summary =
            format!("Tokens: {tokens}. {} enabled.", counted(enabled.len(), "transition"));
        scene
    }

    /// Below its node, unless the arcs pull that way or another name is there.
    fn name(&self, scene: &mut Scene, text: &str, at: Point, pull: f64, ink: Ink) {
        let label = Label::remark(shortened(text, 18), at).sized(self.font).inked(ink);
        let on =
            |side| label.clone().wrapped_beside(self.name_width, Vec2::new(0.0, side), PLACE + 3.5);
        let side = if pull > 0.0 { -1.0 } else { 1.0 };
        let is_clear = |line: &Label| {
            let area = line.bounds();
            scene.labels.iter().all(|other| !other.bounds().overlaps(area))
        };
        let is_small = self.places.len() + self.transitions.len() <= SMALL;
        let mut sides = [side, -side].into_iter().filter(|_| is_small).map(on);
        let lines = sides.find(|lines| lines.iter().all(is_clear)).unwrap_or_else(|| on(side));
        scene.labels.extend(lines);
    }

    fn draw_arc(&self, scene: &mut Scene, from: Point, arc: &Arc, all: &[Arc], ink: Ink) {
        let line = Line::through([from, self.places[arc.place]]);
        let line = line.part(14.0, (line.length() - PLACE - 1.0).max(15.0));
        let opposite = |kind| all.len() < 100 && all.contains(&Arc { kind, ..*arc });
        match arc.kind {
            ArcKind::Give if opposite(ArcKind::Take) => return,
            ArcKind::Give => scene.scenery.extend(Shape::arrow(&line, ink, 1.6)),
            ArcKind::Take if !opposite(ArcKind::Give) => {
                scene.scenery.extend(Shape::arrow(&line.reversed(), ink, 1.6));
            }
            // Taking a token and giving it back only reads the place.
            ArcKind::Take | ArcKind::Test => {
                scene.scenery.push(Shape::Dashes(line.clone(), ink, 1.2))
            }
            ArcKind::Inhibitor => {
                scene.scenery.push(Shape::Stroke(line.clone(), ink, 1.6));
                scene.scenery.push(Shape::disc(line.at(4.0), 4.5, Ink::Paper, Some(ink)));
            }
            ArcKind::Reset => {
                scene.scenery.extend(Shape::arrow(&line.reversed(), ink, 1.6));
                scene.scenery.extend(Shape::arrow(&line.part(7.0, 20.0).reversed(), ink, 1.6));
            }
        }
        if arc.weight > 1 {
            let beside = line.middle() + line.heading(1.0).turn_90() * 10.0;
            scene.labels.push(Label::name(arc.weight.to_string(), beside).sized(12.0));
        }
    }
}

fn bounds(points: &[Point]) -> Rect {
    let dots = points.iter().map(|&point| Rect::from_points(point, point));
    dots.reduce(|a, b| a.union(b)).unwrap_or_default()
}

/// From -1 for straight up to 1 for straight down, and next to nothing for a shallow slope.
fn steepness(from: Point, to: Point) -> f64 {
    ((to.y - from.y) / from.distance(to).max(1.0)).powi(3)
}

fn draw_place(at: Point, tokens: u32) -> Vec<Shape> {
    let mut shapes = vec![Shape::disc(at, PLACE, Ink::Panel, Some(Ink::Muted))];
    let dots: &[(f64, f64)] = match tokens {
        0 => &[],
        1 => &[(0.0, 0.0)],
        2 => &[(-6.0, 0.0), (6.0, 0.0)],
        3 => &[(-6.0, 4.0), (6.0, 4.0), (0.0, -6.0)],
        _ => {
            let digits = tokens.to_string();
            let size = (44.0 / digits.len() as f64).min(15.0);
            shapes.push(Shape::Text(Label::name(digits, at).sized(size)));
            &[]
        }
    };
    let radius = if tokens == 1 { 6.5 } else { 4.5 };
    shapes
        .extend(dots.iter().map(|&dot| Shape::disc(at + Vec2::from(dot), radius, Ink::Text, None)));
    shapes
}

/// The author's positions, spread out if they are cramped. `None` if some lie on others, as they
/// do in a net of several pages.
fn spaced(points: Vec<Point>) -> Option<Vec<Point>> {
    let mut seen = FxHashSet::default();
    if !points.iter().all(|point| seen.insert((point.x as i64, point.y as i64))) {
        return None;
    }
    let sample = &points[..points.len().min(200)];
    let gap = |a: &Point| {
        sample.iter().filter(|b| *b != a).map(|b| a.distance(*b)).fold(f64::INFINITY, f64::min)
    };
    let mut gaps: Vec<f64> = sample.iter().map(gap).collect();
    gaps.sort_by_key(|&gap| gap as usize);
    let scale = (84.0 / gaps.get(gaps.len() / 2)?).clamp(1.0, 50.0);
    Some(points.into_iter().map(|point| (point.to_vec2() * scale).to_point()).collect())
}
