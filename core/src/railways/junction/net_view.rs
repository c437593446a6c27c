//! The junction's Petri net, laid out along its tracks.

use trackside_petri::{Marking, Net};

use super::Junction;
use super::layout::Step;
use super::petri::Role;
use super::plan::ROW;
use crate::diagram::{Glow, Grid, Head};
use crate::petri;
use crate::playback::Playable;
use crate::scene::{Ink, Line, Point, Scene, Shape, Size, Vec2};

/// The net needs more room than the tracks: three cells for each row.
const SCALE: Vec2 = Vec2::new(1.15, 3.0 * CELL.y / ROW);
const CELL: Vec2 = Vec2::new(30.0, 62.0);
const MAX_ROUTES: usize = 64;

impl Junction {
    /// The net, with a position for each node, for other tools.
    pub fn net(&self) -> Net {
        let mut net = self.placed(false);
        net.transitions
            .iter_mut()
            .for_each(|transition| transition.name.clone_from(&transition.id));
        net
    }

    /// The ways through the yard that [`Junction::net_picture`] can pick out.
    pub fn route_names(&self) -> Vec<String> {
        let name = |(kind, steps): (u8, Vec<Step>)| {
            let sections =
                steps.iter().filter_map(|step| step.to()).map(|at| self.section_name(at));
            format!(
                "{} ({})",
                sections.collect::<Vec<_>>().join(" → "),
                self.layout().kind(kind).name
            )
        };
        self.routes().into_iter().map(name).collect()
    }

    /// The live net, whole or with the route of some index picked out.
    pub fn net_picture(&self, marking: &Marking, route: Option<usize>) -> Scene {
        self.net_scene_of(marking, route, false)
    }

    /// The first route that has this step in it.
    pub(super) fn route_through(&self, step: Step) -> Option<usize> {
        self.routes().iter().position(|(_, steps)| steps.contains(&step))
    }

    /// With `is_cropped`, the scene is only as high as what is picked out.
    pub(super) fn net_scene_of(
        &self,
        marking: &Marking,
        route: Option<usize>,
        is_cropped: bool,
    ) -> Scene {
        let (roles, enabled) = (&self.roles.transitions, self.engine.enabled(marking));
        let route = route.and_then(|route| self.routes().into_iter().nth(route));
        // A guarded move has a transition for each case. One stands for them all: the one that
        // is enabled, or else the first.
        let showing = |index: usize| {
            let (step, kind) = roles[index];
            let open = enabled.iter().find(|&&other| roles[other as usize] == roles[index]);
            let is_first = index == 0 || roles[index - 1] != roles[index];
            match &route {
                _ if !open.map_or(is_first, |&open| open as usize == index) => Glow::Hidden,
                Some(route) if route.0 != kind || !route.1.contains(&step) => Glow::Faint,
                _ => Glow::Plain,
            }
        };
        let (mut diagram, places) =
            (petri::diagram(&self.placed(true).into(), false), self.roles.places.len());
        for (index, node) in diagram.nodes.iter_mut().enumerate() {
            let of_place = if route.is_some() { Glow::Faint } else { Glow::Plain };
            node.look.glow = index.checked_sub(places).map_or(of_place, showing);
            node.look.captions.retain(|_| index < places || node.look.glow == Glow::Plain);
        }
        diagram
            .edges
            .retain(|edge| showing(edge.ends[0].max(edge.ends[1]) - places) == Glow::Plain);
        // Taking a token and giving it back only reads the place.
        diagram.edges.dedup_by(|give, take| {
            let reads = give.ends == [take.ends[1], take.ends[0]];
            take.head = if reads { Head::Dashed } else { take.head };
            reads
        });
        for end in diagram.edges.iter().flat_map(|edge| edge.ends) {
            diagram.nodes[end].look.glow = Glow::Plain;
        }

        let far =
            |size: Size, at: Point| size.max((at.to_vec2() + Vec2::new(50.0, 46.0)).to_size());
        let mut size = diagram.nodes.iter().map(|node| node.at).fold(Size::ZERO, far);
        let clear = diagram.nodes.iter().filter(|node| is_cropped && node.look.glow == Glow::Plain);
        let (top, bottom) = clear
            .fold((f64::MAX, 0.0), |(top, bottom), it| (it.at.y.min(top), it.at.y.max(bottom)));
        let lift = Vec2::new(0.0, if top <= bottom { top - CELL.y } else { 0.0 });
        if top <= bottom {
            size.height = bottom - top + 2.0 * CELL.y;
        }
        diagram.transform(&|at| at - lift);
        diagram.arrange();
        petri::light(&mut diagram, &self.engine, marking, None, &|transition| {
            self.name(roles[transition].0)
        });
        let mut scene =
            Scene { size, summary: petri::in_words(&self.engine, marking), ..Scene::default() };
        diagram.paint(&mut scene);

        let sections = self.sections().map(|section| self.plan.section(section));
        let rails = sections.chain(self.plan.links.iter().map(|(_, line)| line)).map(|line| {
            Shape::Stroke(
                Line::through(line.0.iter().map(|&at| self.enlarged(at) - lift)),
                Ink::Edge,
                12.0,
            )
        });
        scene.scenery.insert(0, Shape::Faded(0.5, rails.collect()));
        scene
    }

    fn routes(&self) -> Vec<(u8, Vec<Step>)> {
        let entries = self.layout().steps().filter(|(step, _)| step.from().is_none());
        let mut open: Vec<_> = entries.map(|(step, kind)| (kind, vec![step])).collect();
        open.reverse();
        let mut routes = Vec::new();
        // A layout full of loops has very many ways that lead nowhere.
        for _ in 0..100 * MAX_ROUTES {
            let Some((kind, steps)) = open.pop().filter(|_| routes.len() < MAX_ROUTES) else {
                break;
            };
            let Some(here) = steps.last().and_then(|step| step.to()) else {
                routes.push((kind, steps));
                continue;
            };
            let is_new = |way: &Step| steps.iter().all(|step| step.to() != way.to());
            let ways: Vec<Step> = self.layout().ways_on(here, kind).filter(is_new).collect();
            open.extend(ways.into_iter().rev().map(|way| (kind, [&steps[..], &[way]].concat())));
        }
        routes
    }

    /// The top row is on the third line of the grid.
    fn enlarged(&self, point: Point) -> Point {
        Point::new(point.x * SCALE.x + 50.0, (point.y - self.plan.top) * SCALE.y + 2.0 * CELL.y)
    }

    /// An empty section's place is on its rails, with eastbound trains above and westbound below.
    /// If they are `stacked`, the cases of one move share a position.
    fn placed(&self, stacked: bool) -> Net {
        let (layout, mut grid) = (self.layout(), Grid::new(CELL));
        let lane = |section, kind| {
            Vec2::new(0.0, if layout.faces_east(section, kind) { -CELL.y } else { CELL.y })
        };
        let middle = |section| self.enlarged(self.plan.section(section).middle());
        let gateway = |is_wanted: &dyn Fn(Step) -> bool, outwards: f64| {
            let (step, kind) = layout.steps().find(|&(step, _)| is_wanted(step))?;
            let way = self.plan.way(layout, step, kind);
            let at = if step.from().is_none() { -outwards } else { way.length() + outwards };
            Some(self.enlarged(way.at(at)) + lane(step.from().or(step.to())?, kind))
        };
        // Each node keeps the cells beside it free for its name.
        let mut claim = |wish: Point| {
            let at = grid.claim(wish);
            grid.reserve([at - Vec2::new(CELL.x, 0.0), at + Vec2::new(CELL.x, 0.0)]);
            at
        };
        let place = |&role: &Role| match role {
            Role::Section(section, None) => Some(middle(section)),
            Role::Section(section, Some(kind)) => Some(middle(section) + lane(section, kind)),
            Role::Dispatcher(at) => {
                gateway(&|step| step.from().is_none() && step.to() == Some(at), 40.0)
            }
            Role::Outgoing(at) => gateway(&|step| step == Step::Out { at }, 40.0),
            Role::Turn(turn) => {
                Some(middle(self.interlocking.turns()[turn]) + Vec2::new(2.0 * CELL.x, 0.0))
            }
        };
        let places = self.roles.places.iter().map(|role| claim(place(role).unwrap_or_default()));
        let places: Vec<Point> = places.collect();

        let mut transitions = Vec::new();
        for cases in self.roles.transitions.chunk_by(|a, b| stacked && a == b) {
            let at = claim(match cases[0] {
                (Step::Move { from, to }, kind) => {
                    (middle(from) + lane(from, kind)).midpoint(middle(to) + lane(to, kind))
                }
                (step, _) => gateway(&|other| other == step, -12.0).unwrap_or_default(),
            });
            transitions.extend(cases.iter().map(|_| at));
        }
        let mut net = Net::clone(self.engine.net());
        net.places.iter_mut().zip(places).for_each(|(place, at)| place.at = Some(at));
        net.transitions
            .iter_mut()
            .zip(transitions)
            .for_each(|(transition, at)| transition.at = Some(at));
        net
    }
}
