//! What the diagram editor's changes do to a net.

use trackside_checker::{Result, refuse};
use trackside_petri::{Arc, ArcKind, Drawing, MAX_TOKENS, Net, Place, Transition};

use super::YourNet;
use super::drawing::positions;
use crate::diagram::{Change, Drawable, Field, Input, Item, Tool, Use};
use crate::scene::Point;
use crate::words::{grouped, printable, quoted};

const TOOLS: &[Tool] = &[
    Tool::new("Place", 'p', Use::Add, "Click to add a place. Double-click one to name it."),
    Tool::new(
        "Transition",
        't',
        Use::Add,
        "Click to add a transition. Double-click one to name it.",
    ),
    Tool::new(
        "Arc",
        'a',
        Use::Join,
        "Drag from a place to a transition, or back. Double-click an arc for its weight and kind.",
    ),
    Tool::new(
        "Token",
        'k',
        Use::Touch,
        "Click a place to add a token, and with Shift to take one away.",
    ),
];
const KINDS: [&str; 4] = ["ordinary", "test", "inhibitor", "reset"];
const REWRITTEN: &str =
    "The net is in Trackside’s own PNML now, with your old text kept at its end.";

/// A node of the diagram, or an edge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Place(usize),
    Transition(usize),
    /// By its transition, and its index there.
    Arc(usize, usize),
}

/// A drawing under change. Indices stay as they are until it is finished.
struct Draft {
    drawing: Drawing,
    nodes: Vec<Part>,
    edges: Vec<Part>,
    removed: Vec<Part>,
}

fn part(net: &Net, item: Item) -> Option<Part> {
    match item {
        Item::Node(node) => {
            Some(node.checked_sub(net.places.len()).map_or(Part::Place(node), Part::Transition))
        }
        Item::Edge(edge) => arcs(net).nth(edge),
    }
}

fn arcs(net: &Net) -> impl Iterator<Item = Part> {
    net.transitions
        .iter()
        .enumerate()
        .flat_map(|(at, it)| (0..it.arcs.len()).map(move |arc| Part::Arc(at, arc)))
}

impl Drawable for YourNet {
    fn sheets(&self) -> Vec<String> {
        vec!["Net".to_owned()]
    }

    fn tools(&self) -> &'static [Tool] {
        TOOLS
    }

    fn fields(&self, _: usize, item: Item) -> Vec<Field> {
        let (net, line) = (self.net(), |label, value: &dyn ToString| {
            Field::new(label, value.to_string(), Input::Line)
        });
        match part(net, item) {
            Some(Part::Place(place)) => {
                let Place { name, tokens, capacity, .. } = &net.places[place];
                let capacity = capacity.map(|it| it.to_string()).unwrap_or_default();
                vec![line("Name", name), line("Tokens", tokens), line("Capacity", &capacity)]
            }
            Some(Part::Transition(it)) => {
                vec![
                    line("Name", &net.transitions[it].name),
                    line("Priority", &net.transitions[it].priority),
                ]
            }
            Some(Part::Arc(transition, arc)) => {
                let Arc { kind, weight, .. } = net.transitions[transition].arcs[arc];
                let named = [ArcKind::Take, ArcKind::Test, ArcKind::Inhibitor, ArcKind::Reset]
                    .iter()
                    .position(|&it| it == kind);
                let kind = named.map(|at| Field::new("Kind", KINDS[at], Input::Choice(&KINDS)));
                [line("Weight", &weight)].into_iter().chain(kind).collect()
            }
            None => Vec::new(),
        }
    }

    /// The first change writes down the positions that were found for it, so that no later one moves them.
    fn changed(
        &self,
        _: usize,
        changes: &[Change],
    ) -> Result<(&'static str, String, Option<String>)> {
        // Those that the user has declared final are not part of the file.
        let old = Drawing::of(Net::read(&self.source)?.0, &self.source);
        let mut drawing = self.drawing().clone();
        drawing.net.finals.clone_from(&old.net.finals);
        let nodes = (0..positions(&mut drawing.net).count())
            .filter_map(|it| part(&old.net, Item::Node(it)))
            .collect();
        let mut draft =
            Draft { drawing, nodes, edges: arcs(&old.net).collect(), removed: Vec::new() };
        changes.iter().try_for_each(|change| draft.apply(change))?;
        let new = draft.finish();
        Ok(match new.written_over(&old, &self.source) {
            Some(text) => ("pnml", text, None),
            None => ("pnml", new.rewritten(&self.source), Some(REWRITTEN.to_owned())),
        })
    }

    fn is_own(&self) -> bool {
        Drawing::is_own(&self.source)
    }

    fn shows_run(&self) -> bool {
        self.binding.is_none()
    }
}

fn count(field: &Field, least: u32) -> Result<u32> {
    match field.value.trim().parse() {
        Ok(count) if (least..=MAX_TOKENS).contains(&count) => Ok(count),
        _ => refuse!(
            "{} must be a whole number from {least} to {}.",
            field.label,
            grouped(MAX_TOKENS.into())
        ),
    }
}

impl Draft {
    fn apply(&mut self, change: &Change) -> Result<()> {
        let (net, bends) = (&mut self.drawing.net, &mut self.drawing.bends);
        let part = |item| match item {
            Item::Node(node) => self.nodes[node],
            Item::Edge(edge) => self.edges[edge],
        };
        match change {
            Change::AddNode(kind, at, fields) => return self.add_node(kind, *at, fields),
            Change::AddEdge(ends, bends, fields) => {
                return self.add_arc(ends.map(|it| self.nodes[it]), bends, fields);
            }
            Change::Set(item, field) => return self.set(part(*item), field),
            Change::Remove(item) => self.removed.push(part(*item)),
            Change::Move(node, to) => match self.nodes[*node] {
                Part::Place(place) => net.places[place].at = Some(*to),
                Part::Transition(it) | Part::Arc(it, _) => net.transitions[it].at = Some(*to),
            },
            Change::Bend(edge, corners) => {
                if let Part::Arc(transition, arc) = self.edges[*edge] {
                    bends[transition][arc].clone_from(corners);
                }
            }
            Change::Touch(node, takes) => {
                let Part::Place(place) = self.nodes[*node] else {
                    refuse!("Only a place holds tokens.")
                };
                let tokens = &mut net.places[place].tokens;
                *tokens = tokens.saturating_add_signed(if *takes { -1 } else { 1 }).min(MAX_TOKENS);
            }
            Change::MoveCaption(..) => {}
        }
        Ok(())
    }

    fn is_taken(&self, name: &str) -> bool {
        let Net { places, transitions, .. } = &self.drawing.net;
        places.iter().any(|it| it.id == name || it.name == name)
            || transitions.iter().any(|it| it.id == name || it.name == name)
    }

    /// The name with the next free number in the place of its last one: p_5_e gives p_6_e.
    fn name_like(&self, name: &str) -> String {
        let end = name.rfind(|it: char| it.is_ascii_digit()).map_or(name.len(), |at| at + 1);
        let start = name[..end].trim_end_matches(|it: char| it.is_ascii_digit()).len();
        let first = name[start..end].parse::<u32>().map_or(2, |it| u64::from(it) + 1);
        let mut names =
            (first..).map(|number| format!("{}{number}{}", &name[..start], &name[end..]));
        names.find(|name| !self.is_taken(name)).unwrap_or_default()
    }

    /// That of the last node of a kind, if it is numbered and so has a successor.
    fn last_name(&self, kind: &str) -> Option<&str> {
        let Net { places, transitions, .. } = &self.drawing.net;
        let name = if kind == "Place" { &places.last()?.name } else { &transitions.last()?.name };
        name.contains(|it: char| it.is_ascii_digit()).then_some(name)
    }

    fn add_node(&mut self, kind: &str, at: Point, fields: &[Field]) -> Result<()> {
        let (id, at) = (self.name_like(if kind == "Place" { "p0" } else { "t0" }), Some(at));
        let name = match fields.first().map(|original| &original.value) {
            Some(name) if self.is_taken(name) => self.name_like(name),
            Some(name) => name.clone(),
            None => self.last_name(kind).map_or(id.clone(), |name| self.name_like(name)),
        };
        let net = &mut self.drawing.net;
        let part = if kind == "Place" {
            net.places.push(Place { id, name, at, ..Place::default() });
            Part::Place(net.places.len() - 1)
        } else {
            self.drawing.add_transition(Transition { id, name, at, priority: 1, arcs: Vec::new() });
            Part::Transition(self.drawing.bends.len() - 1)
        };
        self.nodes.push(part);
        fields.iter().skip(1).try_for_each(|field| self.set(part, field))
    }

    /// An arc that is drawn again gets heavier.
    fn add_arc(&mut self, ends: [Part; 2], bends: &[Point], fields: &[Field]) -> Result<()> {
        let (place, transition, kind) = match ends {
            [Part::Place(place), Part::Transition(transition)] => {
                (place, transition, ArcKind::Take)
            }
            [Part::Transition(transition), Part::Place(place)] => {
                (place, transition, ArcKind::Give)
            }
            _ => refuse!("An arc joins a place and a transition."),
        };
        let arcs = &mut self.drawing.net.transitions[transition].arcs;
        if let Some(same) =
            arcs.iter_mut().find(|it| (it.place, it.kind) == (place, kind) && fields.is_empty())
        {
            same.weight = MAX_TOKENS.min(same.weight + 1);
            return Ok(());
        }
        let part = Part::Arc(transition, arcs.len());
        self.drawing.add_arc(transition, Arc { place, kind, weight: 1 }, bends.to_vec());
        fields.iter().try_for_each(|field| self.set(part, field))
    }

    fn set(&mut self, part: Part, field: &Field) -> Result<()> {
        let name = Vec::from_iter(printable(&field.value).split_whitespace()).join(" ");
        let Net { places, transitions, .. } = &mut self.drawing.net;
        let names = places.iter().map(|it| &it.name).chain(transitions.iter().map(|it| &it.name));
        match (part, field.label) {
            (_, "Name") if name.is_empty() => refuse!("A node needs a name."),
            (_, "Name") if { names }.any(|it| *it == name) => {
                refuse!("Another node is called {}.", quoted(&name))
            }
            (Part::Place(it), "Name") => places[it].name = name,
            (Part::Place(it), "Tokens") => {
                places[it].tokens = if name.is_empty() { 0 } else { count(field, 0)? }
            }
            (Part::Place(it), _) => {
                places[it].capacity = (!name.is_empty()).then(|| count(field, 1)).transpose()?
            }
            (Part::Transition(it), "Name") => transitions[it].name = name,
            (Part::Transition(it), _) => transitions[it].priority = count(field, 0)?,
            (Part::Arc(it, arc), "Weight") => transitions[it].arcs[arc].weight = count(field, 1)?,
            (Part::Arc(it, arc), _) => {
                transitions[it].arcs[arc].kind = match &*name {
                    "test" => ArcKind::Test,
                    "inhibitor" => ArcKind::Inhibitor,
                    "reset" => ArcKind::Reset,
                    _ => ArcKind::Take,
                }
            }
        }
        Ok(())
    }

    /// From the last, so that the other indices stay right.
    fn finish(mut self) -> Drawing {
        self.removed.sort_unstable();
        for part in self.removed.into_iter().rev() {
            match part {
                Part::Arc(transition, arc) => self.drawing.remove_arc(transition, arc),
                Part::Transition(transition) => self.drawing.remove_transition(transition),
                Part::Place(place) => self.drawing.remove_place(place),
            }
        }
        self.drawing
    }
}
