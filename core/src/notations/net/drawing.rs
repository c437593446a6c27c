//! Where a user's net has its nodes, and its picture.

use rustc_hash::FxHashSet;
use trackside_petri::{Drawing, Net};

use super::YourNet;
use crate::design::EDITABLE_BYTES;
use crate::diagram::{Diagram, Glow, Grid, automatic};
use crate::petri;
use crate::playback::{Moment, Playable};
use crate::scene::{Point, Scene, Size, Vec2};

/// The smallest scene, so that a net of three nodes is not blown up to fill the page.
const LEAST: Size = Size::new(700.0, 340.0);
const LEAST_NARROW: Size = Size::new(400.0, 420.0);
/// Nodes that are closer than this are spread out.
const ROOMY: f64 = 76.0;

/// Each node's position, with the places first.
pub(super) fn positions(net: &mut Net) -> impl Iterator<Item = &mut Option<Point>> {
    net.places
        .iter_mut()
        .map(|it| &mut it.at)
        .chain(net.transitions.iter_mut().map(|it| &mut it.at))
}

/// Keeps the author's positions and finds some for the other nodes, unless many have none or lie on
/// each other, as they do in a net of several pages.
fn place_all(drawing: &mut Drawing) {
    let given: Vec<Option<Point>> = positions(&mut drawing.net).map(|at| *at).collect();
    let distinct: FxHashSet<_> =
        given.iter().flatten().map(|at| (at.x as i64, at.y as i64)).collect();
    let missing = given.iter().filter(|it| it.is_none()).count();
    let is_usable = missing < 100.min(distinct.len())
        && (given.len() - distinct.len()) * 4 <= given.len().max(8);
    let diagram = petri::diagram(drawing, false);
    let edges = || diagram.edges.iter().map(|edge| edge.ends);
    let points = if is_usable {
        let mut grid = Grid::new(Vec2::new(ROOMY, ROOMY));
        grid.reserve(given.iter().flatten().copied());
        let neighbour = |node| {
            edges().filter(|it| it.contains(&node)).find_map(|it| given[it[0] + it[1] - node])
        };
        (0..given.len())
            .map(|node| {
                given[node].unwrap_or_else(|| grid.claim(neighbour(node).unwrap_or_default()))
            })
            .collect()
    } else {
        drawing.bends.iter_mut().flatten().for_each(Vec::clear);
        automatic(&diagram)
    };
    positions(&mut drawing.net).zip(points).for_each(|(at, point)| *at = Some(point));
}

impl YourNet {
    pub(super) fn is_editable(&self) -> bool {
        self.source.len() <= EDITABLE_BYTES
    }

    pub(super) fn drawing(&self) -> &Drawing {
        self.drawing.get_or_init(|| {
            let mut drawing =
                Drawing::of(self.net().clone(), if self.is_editable() { &self.source } else { "" });
            place_all(&mut drawing);
            drawing
        })
    }

    /// On a narrow screen, a wide net stands upright.
    pub(super) fn framed(&self) -> &(Diagram, Size) {
        self.framed.get_or_init(|| {
            let mut diagram = petri::diagram(self.drawing(), self.is_narrow);
            let spread = (ROOMY / diagram.gap()).clamp(1.0, 50.0);
            let dots = diagram
                .nodes
                .iter()
                .map(|it| it.area())
                .reduce(|a, b| a.union(b))
                .unwrap_or_default();
            let is_turned = self.is_narrow && dots.width() > dots.height();
            diagram.transform(&|at| {
                (Vec2::from(if is_turned { (at.y, at.x) } else { (at.x, at.y) }) * spread)
                    .to_point()
            });
            diagram.arrange();
            let size = diagram.frame(if self.is_narrow { LEAST_NARROW } else { LEAST });
            (diagram, size)
        })
    }

    pub(super) fn lit(&self, mut diagram: Diagram, now: &Moment<Self>) -> Diagram {
        petri::light(&mut diagram, &self.engine, &now.state, now.last, &|it| self.name(it as u32));
        let is_picked = |node: &usize| self.picked.binary_search(node).is_ok();
        for (_, node) in diagram.nodes.iter_mut().enumerate().filter(|it| is_picked(&it.0)) {
            node.look.glow = Glow::Picked;
        }
        for edge in diagram.edges.iter_mut().filter(|_| !self.picked.is_empty()) {
            edge.look.glow =
                if edge.ends.iter().any(is_picked) { Glow::Picked } else { Glow::Faint };
        }
        diagram
    }

    pub(super) fn net_scene(&self, now: &Moment<Self>) -> Scene {
        let (diagram, size) = self.framed();
        let mut scene = Scene {
            size: *size,
            summary: petri::in_words(&self.engine, &now.state),
            ..Scene::default()
        };
        self.lit(diagram.clone(), now).paint(&mut scene);
        scene
    }
}
