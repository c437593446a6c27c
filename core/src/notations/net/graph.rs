//! The reachability graph as a picture: whole while it is small, and else around the marking on show.

use trackside_checker::Model;
use trackside_petri::Marking;

use super::YourNet;
use crate::diagram::{Caption, Diagram, Edge, Figure, Glow, Head, Look, Node, in_layers};
use crate::playback::{Moment, Playable};
use crate::scene::{Align, Ink, Label, Point, Scene, Size, Vec2};
use crate::words::{counted, shortened};

const WHOLE: usize = 80;
const AROUND: usize = 8;
/// Up to this many markings are written out, and this many firings named.
const WRITTEN_OUT: usize = 16;
const NAMED: usize = 30;
/// In a net with more nodes, too much is enabled to draw.
const MOST_NODES: usize = 3000;

pub(super) struct Graph<'a> {
    net: &'a YourNet,
    /// Breadth first, each with its depth.
    markings: Vec<(Marking, usize)>,
    /// The indices of the markings before and after each, and its transition.
    firings: Vec<([usize; 2], u32)>,
    is_whole: bool,
    /// The number of the step of the run at which the first marking is on show.
    start: usize,
    now: &'a Moment<YourNet>,
}

impl<'a> Graph<'a> {
    pub fn around(net: &'a YourNet, now: &'a Moment<YourNet>) -> Self {
        let from = |start, first: Marking| Self {
            net,
            markings: vec![(first, 0)],
            firings: Vec::new(),
            is_whole: true,
            start,
            now,
        };
        let is_small = net.net().places.len() + net.net().transitions.len() <= MOST_NODES;
        let mut graph = from(0, net.start());
        graph.grow(0, if is_small { WHOLE } else { 1 });
        if graph.is_whole {
            return graph;
        }
        // The marking before stays in view, as the way back.
        let before = now.memo.before.as_ref().zip(now.last).filter(|it| *it.0 != now.state);
        let mut graph = from(now.count, now.state.clone());
        if let Some((before, last)) = before {
            graph = from(now.count - 1, before.clone());
            graph.markings.push((now.state.clone(), 1));
            graph.firings.push(([0, 1], last));
        }
        let next = graph.markings.len() + net.choices(&now.state).len();
        // With few ways on, there is room to look further.
        graph.grow(graph.markings.len() - 1, if next > 4 { next.min(AROUND) } else { AROUND - 2 });
        Self { is_whole: false, ..graph }
    }

    /// Fires all that is enabled in the markings from this index on, while there is room.
    fn grow(&mut self, mut next: usize, most: usize) {
        while let Some((marking, depth)) = self.markings.get(next).cloned() {
            for transition in self.net.choices(&marking).into_iter().take(4 * most) {
                let Some(after) = self.net.after(&marking, transition) else { continue };
                let to = self
                    .markings
                    .iter()
                    .position(|it| it.0 == after)
                    .unwrap_or(self.markings.len());
                if to == most {
                    self.is_whole = false;
                    continue;
                }
                self.markings.extend((to == self.markings.len()).then_some((after, depth + 1)));
                self.firings.push(([next, to], transition));
            }
            self.is_whole &= self.net.choices(&marking).len() <= 4 * most;
            if !self.is_whole {
                return;
            }
            next += 1;
        }
    }

    /// The tokens that a marking has more and fewer than the one on show.
    fn difference(&self, marking: &Marking) -> Vec<String> {
        let (engine, mut terms) = (&self.net.engine, [Vec::new(), Vec::new()]);
        for (at, place) in engine.net().places.iter().enumerate() {
            let more = i64::from(engine.tokens(marking, at))
                - i64::from(engine.tokens(&self.now.state, at));
            let times = if more.abs() > 1 { format!("{}·", more.abs()) } else { String::new() };
            terms[usize::from(more < 0)].extend(
                (more != 0)
                    .then(|| format!("{}{times}{}", if more > 0 { '+' } else { '−' }, place.name)),
            );
        }
        let words =
            if *marking == self.now.state { "now".to_owned() } else { terms.concat().join(" ") };
        vec![shortened(&words, 36)]
    }

    fn diagram(&self) -> (Diagram, Size) {
        let (net, mut diagram) = (self.net, Diagram::default());
        let is_long = net.brief(&self.now.state).is_some_and(|words| words.len() > 24);
        for (number, (marking, _)) in self.markings.iter().enumerate() {
            let words = net.brief(marking).unwrap_or_default();
            let lines = match self.markings.len() {
                _ if !self.is_whole && is_long => self.difference(marking),
                0..=WRITTEN_OUT => Label::remark(shortened(&words, 72), Point::ZERO)
                    .wrapped(170.0)
                    .into_iter()
                    .map(|it| it.text)
                    .collect(),
                _ => vec![format!("M{number}")],
            };
            let dead = net.is_deadlocked(marking).then(|| Caption::new("dead", Ink::Danger, None));
            let mut look = Look::new(words, Vec::from_iter(dead));
            look.steps = vec![number.to_string()];
            look.glow = match look.captions.is_empty() {
                _ if *marking == self.now.state => Glow::Current,
                true => Glow::Plain,
                false => Glow::Danger,
            };
            diagram.nodes.push(Node::new(Point::ZERO, Figure::State(lines), look));
        }
        for &(ends, transition) in &self.firings {
            let is_next = self.markings[ends[0]].0 == self.now.state;
            let name = shortened(&net.net().transitions[transition as usize].name, 16);
            let name = (is_next || self.firings.len() <= NAMED)
                .then(|| Caption::new(name, Ink::Muted, None));
            let mut look = Look::new("", Vec::from_iter(name));
            look.glow = if is_next { Glow::Enabled } else { Glow::Plain };
            diagram.edges.push(Edge::new(ends, Vec::new(), Head::Arrow, look));
        }

        let biggest = diagram.nodes.iter().fold(Size::ZERO, |all, it| all.max(it.area().size()));
        let gap = if self.markings.len() <= WRITTEN_OUT {
            Vec2::new(120.0, 26.0)
        } else {
            Vec2::new(80.0, 12.0)
        };
        let depths: Vec<usize> = self.markings.iter().map(|it| it.1).collect();
        diagram
            .nodes
            .iter_mut()
            .zip(in_layers(&depths, biggest.to_vec2() + gap))
            .for_each(|(node, at)| node.at = at);
        // A firing that skips a column goes round the markings in between.
        for edge in diagram.edges.iter_mut().filter(|it| it.ends[0] != it.ends[1]) {
            let [from, to] = edge.ends.map(|end| diagram.nodes[end].at);
            let is_crossed = |it: &Node| {
                (1..20).any(|step| it.area().contains(from.lerp(to, f64::from(step) / 20.0)))
            };
            if diagram.nodes.iter().filter(|it| it.at != from && it.at != to).any(is_crossed) {
                let side = (to - from).normalize().turn_90();
                let side = side
                    * if (side.y > 0.0) == (from.y + to.y > -biggest.height - gap.y) {
                        1.0
                    } else {
                        -1.0
                    };
                let side =
                    Vec2::new(side.x * biggest.width, side.y * biggest.height) * 0.5 + side * 22.0;
                edge.bends = vec![from.lerp(to, 0.25) + side, from.lerp(to, 0.75) + side];
            }
        }
        diagram.arrange();
        let size = diagram.frame(Size::new(640.0, 220.0));
        (diagram, size)
    }

    pub fn scene(&self) -> Scene {
        let (diagram, size) = self.diagram();
        let summary = match self.is_whole {
            true => {
                format!("All {}. Click one to go there.", counted(self.markings.len(), "marking"))
            }
            false => "The markings around this one. Click one to go there.".to_owned(),
        };
        let mut scene = Scene { size, ..Scene::default() };
        diagram.paint(&mut scene);
        scene.labels.push(Label::remark(&summary, (12.0, 18.0)).sized(14.0).aligned(Align::Start));
        Scene { summary, ..scene }
    }

    /// On from the marking on show if it leads there, and else from the first.
    pub fn way_to(&self, point: Point) -> Option<(usize, Vec<u32>)> {
        let goal = self
            .diagram()
            .0
            .nodes
            .iter()
            .position(|node| node.area().inflate(6.0, 4.0).contains(point))?;
        let here = self.markings.iter().position(|it| it.0 == self.now.state)?;
        let onwards = self.path(here, goal).map(|path| (self.now.count, path));
        onwards
            .filter(|_| self.is_whole || goal != 0)
            .or_else(|| Some((self.start, self.path(0, goal)?)))
    }

    fn path(&self, from: usize, goal: usize) -> Option<Vec<u32>> {
        let (mut paths, mut next) = (vec![(from, Vec::new())], 0);
        loop {
            let (at, path) = paths.get(next)?.clone();
            if at == goal {
                return Some(path);
            }
            for &([_, to], transition) in self.firings.iter().filter(|it| it.0[0] == at) {
                if paths.iter().all(|it| it.0 != to) {
                    paths.push((to, [&path[..], &[transition]].concat()));
                }
            }
            next += 1;
        }
    }
}
