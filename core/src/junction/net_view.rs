//! The junction's Petri net, laid out along its tracks.

use super::Junction;
use super::layout::Step;
use super::petri::Role;
use crate::net::{Drawing, Grid, Net};
use crate::railway::{Moment, Railway};
use crate::scene::{Ink, Line, Point, Scene, Shape, Size, Vec2};

/// The net needs more room than the tracks.
const SCALE: Vec2 = Vec2::new(1.5, 2.0);
const CELL: Vec2 = Vec2::new(46.0, 46.0);
const MAX_ROUTES: usize = 64;

fn enlarged(point: Point) -> Point {
    Point::new(point.x * SCALE.x + 60.0, point.y * SCALE.y - 92.0)
}

impl Junction {
    /// The net, with a position for each node, for other tools.
    pub fn net(&self) -> Net {
        let (mut net, drawing) = (Net::clone(self.engine.net()), self.drawing());
        net.places.iter_mut().zip(drawing.places).for_each(|(place, at)| place.at = Some(at));
        for (transition, at) in net.transitions.iter_mut().zip(drawing.transitions) {
            (transition.name, transition.at) = (transition.id.clone(), Some(at));
        }
        net
    }

    /// The ways through the yard that [`Junction::net_scene`] can pick out.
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
    pub fn net_scene(&self, now: &Moment<Self>, route: Option<usize>) -> Scene {
        let roles = &self.roles.transitions;
        let focus: Option<Vec<bool>> = route.and_then(|route| {
            let (kind, steps) = self.routes().into_iter().nth(route)?;
            Some(roles.iter().map(|role| role.1 == kind && steps.contains(&role.0)).collect())
        });
        let step = |transition: usize| self.name(roles[transition].0);
        let mut scene =
            self.drawing().scene(&self.engine, &now.state, None, focus.as_deref(), step);

        let sections = self.sections().map(|section| self.plan.section(section));
        let rails = sections.chain(self.plan.links.values()).map(|line| {
            Shape::Stroke(Line::through(line.0.iter().copied().map(enlarged)), Ink::Edge, 12.0)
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

    /// An empty section's place is on its rails, with eastbound trains above and westbound below.
    fn drawing(&self) -> Drawing {
        let (layout, mut grid) = (self.layout(), Grid::new(CELL));
        let lane = |section, kind| {
            Vec2::new(0.0, if layout.faces_east(section, kind) { -CELL.y } else { CELL.y })
        };
        let middle = |section| enlarged(self.plan.section(section).middle());
        let outer_end = |is_gateway: &dyn Fn(Step) -> bool, reach: f64| {
            let (step, kind) = layout.steps().find(|&(step, _)| is_gateway(step))?;
            let way = self.plan.way(layout, step, kind);
            let at = if step.from().is_none() { -reach } else { way.length() + reach };
            Some(enlarged(way.at(at)) + lane(step.from().or(step.to())?, kind))
        };
        let place = |&role: &Role| match role {
            Role::Section(section, None) => Some(middle(section)),
            Role::Section(section, Some(kind)) => Some(middle(section) + lane(section, kind)),
            Role::Dispatcher(at) => {
                outer_end(&|step| step.from().is_none() && step.to() == Some(at), 30.0)
            }
            Role::Outgoing(at) => outer_end(&|step| step == Step::Out { at }, 30.0),
            Role::Turn(turn) => {
                Some(middle(self.interlocking.turns()[turn]) + Vec2::new(2.0 * CELL.x, CELL.y))
            }
        };
        let places =
            self.roles.places.iter().map(|role| grid.claim(place(role).unwrap_or_default()));
        let places = places.collect();
        let transitions = self.roles.transitions.iter().map(|&(step, kind)| {
            grid.claim(match step {
                Step::Move { from, to } => {
                    (middle(from) + lane(from, kind)).midpoint(middle(to) + lane(to, kind))
                }
                _ => outer_end(&|other| other == step, -20.0).unwrap_or_default(),
            })
        });
        let corner = enlarged(self.plan.size.to_vec2().to_point());
        let size = Size::new(corner.x + 60.0, corner.y - 50.0);
        Drawing { size, transitions: transitions.collect(), places }
    }
}
