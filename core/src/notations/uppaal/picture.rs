//! Each process as its author laid it out, with its location and its enabled edges lit.

use trackside_checker::Model;
use trackside_timed::{self as timed, EdgeView, LabelKind, ProcessView, Step, Template, TextId};

use super::Uppaal;
use crate::diagram::{
    Caption, Diagram, Edge, Figure, Glow, Head, Item, LETTERED, Look, Node, automatic,
};
use crate::playback::{Moment, Playable};
use crate::scene::{Align, BANNER, Ink, Label, Point, Rect, Scene, Shape, Size, Vec2};
use crate::words::{printable, shortened};

/// The Variables tab has the rest.
const MOST_PROCESSES: usize = 24;
const GAP: f64 = 10.0;

pub(super) fn point(at: timed::Point) -> Point {
    Point::new(at.0.into(), at.1.into())
}

/// The labels that are drawn, in the order of their captions.
pub(super) fn drawn(labels: &[timed::Label]) -> impl Iterator<Item = &timed::Label> {
    labels.iter().filter(|label| label.kind != LabelKind::Other && !label.text.trim().is_empty())
}

fn caption(kind: LabelKind, text: &str, at: Option<timed::Point>) -> Caption {
    let ink = match kind {
        LabelKind::Name => Ink::Text,
        LabelKind::Invariant => Ink::Livery(1),
        LabelKind::Select => Ink::Livery(3),
        LabelKind::Guard => Ink::Livery(5),
        LabelKind::Sync => Ink::Livery(2),
        LabelKind::Assignment => Ink::Livery(7),
        _ => Ink::Muted,
    };
    let (lines, letters) = if kind == LabelKind::Comment { (1, 30) } else { (12, 90) };
    let lines =
        text.trim().lines().take(lines).map(|line| printable(&shortened(line.trim(), letters)));
    Caption::new(Vec::from_iter(lines).join("\n"), ink, at.map(point))
}

/// A template in its author's coordinates. If a location has none, all get new ones.
pub(super) fn diagram(template: &Template) -> Diagram {
    let is_placed = template.locations.iter().all(|it| it.position.is_some());
    let captions = |labels: &[timed::Label]| {
        Vec::from_iter(
            drawn(labels).map(|it| caption(it.kind, &it.text, it.position.filter(|_| is_placed))),
        )
    };
    let node = |it: &timed::Location| {
        let name = (!it.name.is_empty())
            .then(|| caption(LabelKind::Name, &it.name, it.name_position.filter(|_| is_placed)));
        let letter = it.is_committed.then_some('C').or(it.is_urgent.then_some('U'));
        let look = Look::new(
            format!("Location {}", it.title()),
            name.into_iter().chain(captions(&it.labels)).collect(),
        );
        Node::new(
            it.position.map(point).unwrap_or_default(),
            Figure::Location(it.is_initial, letter),
            look,
        )
    };
    let edge = |(index, it): (usize, &timed::Edge)| {
        let look = Look::new(format!("Edge {}", template.edge_title(index)), captions(&it.labels));
        Edge::new(
            [it.source, it.target],
            it.nails.iter().copied().filter(|_| is_placed).map(point).collect(),
            Head::Arrow,
            look,
        )
    };
    let mut diagram = Diagram::new(
        template.locations.iter().map(node).collect(),
        template.edges.iter().enumerate().map(edge).collect(),
    );
    for (at, node) in
        (!is_placed).then(|| automatic(&diagram)).into_iter().flatten().zip(&mut diagram.nodes)
    {
        node.at = (at.to_vec2() * 2.0).to_point();
    }
    diagram
}

/// Rows of frames, in the order given, at the width that makes the whole as big as can be on a
/// screen of some shape. Gives the top left corners, and the size of all.
fn in_rows(sizes: &[Size], screen: Size) -> (Vec<Vec2>, Size) {
    let rows = |width: f64| {
        let (mut at, mut all, mut corners) =
            (Vec2::new(GAP, BANNER), Size::new(0.0, BANNER), Vec::new());
        for size in sizes {
            if at.x + size.width > width && at.x > GAP {
                at = Vec2::new(GAP, all.height);
            }
            corners.push(at);
            at.x += size.width + GAP;
            all = all.max(Size::new(at.x, at.y + size.height + GAP));
        }
        (corners, all)
    };
    let widths = (1..=sizes.len())
        .map(|count| sizes[..count].iter().map(|it| it.width + GAP).sum::<f64>() + GAP);
    let needs = |it: &(_, Size)| {
        (1000.0 * (it.1.width / screen.width).max(it.1.height / screen.height)) as usize
    };
    widths.map(rows).min_by_key(needs).unwrap_or_default()
}

impl Uppaal {
    /// A template, with its mistake marked if it has the model's.
    pub(super) fn template(&self, index: usize) -> Diagram {
        let mut diagram = self.document.templates.get(index).map(diagram).unwrap_or_default();
        match self.mistake.as_ref().and_then(|it| it.text) {
            Some(TextId::Location(of, at, _)) if of == index => {
                diagram.look_mut(Item::Node(at)).glow = Glow::Danger
            }
            Some(TextId::Edge(of, at, _)) if of == index => {
                diagram.look_mut(Item::Edge(at)).glow = Glow::Danger
            }
            _ => {}
        }
        diagram
    }

    fn framed(&self) -> &[(Diagram, Size)] {
        let framed = |index| {
            let mut diagram = self.template(index);
            diagram.transform(&|at| (at.to_vec2() * LETTERED).to_point());
            diagram.arrange();
            let size = diagram.frame(Size::new(240.0, 140.0));
            (diagram, size)
        };
        self.framed.get_or_init(|| (0..self.document.templates.len()).map(framed).collect())
    }

    /// A click on an edge takes it, or lets time pass towards it. One on the location lets time pass.
    fn light(
        &self,
        diagram: &mut Diagram,
        now: &Moment<Self>,
        (index, process): (usize, &ProcessView),
        edges: &[EdgeView],
    ) {
        let wait = self.next_wait(&now.state);
        let is_stuck = self.is_deadlocked(&now.state) || self.error(&now.state).is_some();
        let here = diagram.look_mut(Item::Node(process.location));
        (here.glow, here.steps) =
            (if is_stuck { Glow::Danger } else { Glow::Current }, Vec::from_iter(wait.clone()));
        let movers = now
            .last
            .and_then(|step| self.machine.describe(step))
            .into_iter()
            .flat_map(|it| it.movers);
        movers
            .filter(|it| it.process == index)
            .for_each(|it| diagram.look_mut(Item::Edge(it.edge)).glow = Glow::Current);
        for edge in edges.iter().filter(|it| it.process == index) {
            let look = diagram.look_mut(Item::Edge(edge.edge));
            look.steps = edge
                .actions
                .iter()
                .map(|&step| self.name(step))
                .chain(wait.clone().filter(|_| edge.is_upcoming))
                .collect();
            look.glow = if edge.actions.is_empty() { look.glow } else { Glow::Enabled };
        }
    }

    pub(super) fn next_wait(&self, state: &timed::State) -> Option<String> {
        self.machine.delays(state).offered().first().map(|&delay| self.name(Step::Delay(delay)))
    }

    /// One process, or all. With a mistake there are only the templates.
    pub(super) fn automata(&self, now: &Moment<Self>, only: Option<usize>) -> Scene {
        let (view, edges) = (self.machine.view(&now.state), self.machine.edges(&now.state));
        let mut frames: Vec<(String, Diagram, Size)> = Vec::new();
        let processes = view
            .processes
            .iter()
            .enumerate()
            .filter(|it| self.mistake.is_none() && only.is_none_or(|only| only == it.0));
        for (index, process) in processes.take(MOST_PROCESSES) {
            let (mut diagram, size) = self.framed()[process.template].clone();
            self.light(&mut diagram, now, (index, process), &edges);
            let clocks = view.clocks.iter().filter(|it| it.process == Some(index)).take(2);
            let clocks = clocks.map(|it| {
                format!("   {} = {}", it.name.rsplit('.').next().unwrap_or_default(), it.value)
            });
            frames.push((shortened(&process.name, 24) + &String::from_iter(clocks), diagram, size));
        }
        let templates =
            self.document.templates.iter().zip(self.framed()).filter(|_| self.mistake.is_some());
        frames.extend(
            templates
                .take(MOST_PROCESSES)
                .map(|(it, (diagram, size))| (shortened(&it.name, 24), diagram.clone(), *size)),
        );

        let screen = if self.is_narrow { Size::new(380.0, 600.0) } else { Size::new(740.0, 350.0) };
        let (corners, size) = in_rows(&Vec::from_iter(frames.iter().map(|it| it.2)), screen);
        // A chart has no banner, and a small model is not blown up.
        let lift = Vec2::new(0.0, if only.is_some() { GAP - BANNER } else { 0.0 });
        let least = if only.is_some() { Size::new(400.0, 200.0) } else { screen * 0.9 };
        let mut scene = Scene {
            size: (size + lift.to_size()).max(least),
            summary: self.whereabouts(&view),
            ..Scene::default()
        };
        let shift = lift + (scene.size - size - lift.to_size()).to_vec2() / 2.0;
        for ((title, mut diagram, size), corner) in frames.into_iter().zip(corners) {
            let corner = corner + shift;
            scene.scenery.push(Shape::plate(
                Rect::from_origin_size(corner.to_point(), size),
                Ink::Panel,
                Some(Ink::Edge),
            ));
            scene.labels.push(
                Label::name(printable(&title), corner.to_point() + (10.0, 16.0))
                    .sized(16.0)
                    .aligned(Align::Start),
            );
            diagram.transform(&|at| at + corner);
            diagram.paint(&mut scene);
        }
        if only.is_none() && view.processes.len() > MOST_PROCESSES {
            scene.labels.push(
                Label::remark(format!("The first {MOST_PROCESSES} processes"), (GAP, 20.0))
                    .sized(20.0)
                    .aligned(Align::Start),
            );
        }
        scene
    }
}
