//! What the diagram editor's changes do to a template.

use trackside_checker::Result;
use trackside_timed::{self as timed, Edge, Edit, LabelKind, Location, Template, TextId, edit};

use super::Uppaal;
use super::picture::{diagram, drawn, point};
use crate::diagram::{Change, Drawable, Field, Input, Item, Tool, Use};
use crate::scene::{Point, Vec2};

const TOOLS: &[Tool] = &[
    Tool::new(
        "Location",
        'l',
        Use::Add,
        "Click to add a location. Double-click one for its name and invariant.",
    ),
    Tool::new(
        "Edge",
        'e',
        Use::Join,
        "Drag from one location to another, or click one twice for a loop. Double-click an edge for its labels.",
    ),
];
const OF_LOCATION: [(&str, LabelKind); 2] =
    [("Name", LabelKind::Name), ("Invariant", LabelKind::Invariant)];
const OF_EDGE: [(&str, LabelKind); 4] = [
    ("Guard", LabelKind::Guard),
    ("Sync", LabelKind::Sync),
    ("Update", LabelKind::Assignment),
    ("Select", LabelKind::Select),
];
const KINDS: [&str; 3] = ["ordinary", "urgent", "committed"];

fn whole(at: Point) -> timed::Point {
    (at.x.round() as i32, at.y.round() as i32)
}

fn text_id(sheet: usize, item: Item, kind: LabelKind) -> TextId {
    match item {
        Item::Node(node) => TextId::Location(sheet, node, kind),
        Item::Edge(edge) => TextId::Edge(sheet, edge, kind),
    }
}

fn set(sheet: usize, item: Item, field: &Field) -> Vec<Edit> {
    match (OF_LOCATION.iter().chain(&OF_EDGE).find(|it| it.0 == field.label), item) {
        (Some(&(_, kind)), _) => {
            vec![Edit::SetText(text_id(sheet, item, kind), field.value.clone())]
        }
        (None, Item::Node(node)) if field.label == "Kind" => {
            vec![
                Edit::SetUrgent(sheet, node, field.value == KINDS[1]),
                Edit::SetCommitted(sheet, node, field.value == KINDS[2]),
            ]
        }
        (None, Item::Node(node)) if field.value == "yes" => vec![Edit::SetInitial(sheet, node)],
        _ => Vec::new(),
    }
}

/// UPPAAL draws an edge with no nails straight, so a loop and a twin need some.
fn nails(template: &Template, [from, to]: [usize; 2]) -> Vec<Point> {
    let at = |index: usize| template.locations.get(index)?.position.map(point);
    let Some((start, end)) = at(from).zip(at(to)) else { return Vec::new() };
    let twins = template
        .edges
        .iter()
        .filter(|it| [[from, to], [to, from]].contains(&[it.source, it.target]))
        .count() as f64;
    match twins {
        _ if start == end => {
            [-2.05, -1.09].map(|angle| start + Vec2::from_angle(angle + 1.57 * twins) * 70.0).into()
        }
        0.0 => Vec::new(),
        _ => {
            vec![start.midpoint(end) + (end - start).normalize().turn_90() * (20.0 + 35.0 * twins)]
        }
    }
}

impl Drawable for Uppaal {
    fn sheets(&self) -> Vec<String> {
        self.document.templates.iter().map(|template| template.name.clone()).collect()
    }

    fn tools(&self) -> &'static [Tool] {
        TOOLS
    }

    fn fields(&self, sheet: usize, item: Item) -> Vec<Field> {
        let text = |&(label, kind): &(&'static str, LabelKind)| {
            let input = if kind == LabelKind::Name { Input::Line } else { Input::Text };
            Field::new(label, self.document.text(text_id(sheet, item, kind)), input)
        };
        let Item::Node(node) = item else { return OF_EDGE.iter().map(text).collect() };
        let location = &self.document.templates[sheet].locations[node];
        let kind = KINDS[if location.is_committed { 2 } else { usize::from(location.is_urgent) }];
        // The start moves by making another location initial.
        let initial = (!location.is_initial)
            .then(|| Field::new("Initial", "no", Input::Choice(&["no", "yes"])));
        OF_LOCATION
            .iter()
            .map(text)
            .chain([Field::new("Kind", kind, Input::Choice(&KINDS))])
            .chain(initial)
            .collect()
    }

    fn changed(
        &self,
        sheet: usize,
        changes: &[Change],
    ) -> Result<(&'static str, String, Option<String>)> {
        let mut template = self.document.templates.get(sheet).cloned().unwrap_or_default();
        let mut edits = Vec::new();
        // The positions that were found for it are written down, so that no change moves them.
        if template.locations.iter().any(|it| it.position.is_none()) {
            edits.extend(
                diagram(&template)
                    .nodes
                    .iter()
                    .zip(0..)
                    .map(|(it, at)| Edit::MoveLocation(sheet, at, whole(it.at))),
            );
        }
        for change in changes {
            edits.extend(match change {
                Change::AddNode(_, at, fields) => add_location(&mut template, sheet, *at, fields),
                Change::AddEdge(ends, bends, fields) => {
                    let (mut edge, item) =
                        (Edge::new(ends[0], ends[1]), Item::Edge(template.edges.len()));
                    edge.nails =
                        if bends.is_empty() { nails(&template, *ends) } else { bends.clone() }
                            .into_iter()
                            .map(whole)
                            .collect();
                    template.edges.push(edge.clone());
                    [Edit::AddEdge(sheet, edge)]
                        .into_iter()
                        .chain(fields.iter().flat_map(|it| set(sheet, item, it)))
                        .collect()
                }
                Change::Move(node, to) => vec![Edit::MoveLocation(sheet, *node, whole(*to))],
                Change::Bend(edge, bends) => {
                    vec![Edit::SetNails(sheet, *edge, bends.iter().copied().map(whole).collect())]
                }
                Change::MoveCaption(item, index, to) => {
                    let (name, labels) = match *item {
                        Item::Node(node) => {
                            (&*template.locations[node].name, &template.locations[node].labels)
                        }
                        Item::Edge(edge) => ("", &template.edges[edge].labels),
                    };
                    let mut kinds = (!name.is_empty())
                        .then_some(LabelKind::Name)
                        .into_iter()
                        .chain(drawn(labels).map(|it| it.kind));
                    Vec::from_iter(
                        kinds
                            .nth(*index)
                            .map(|kind| Edit::MoveLabel(text_id(sheet, *item, kind), whole(*to))),
                    )
                }
                Change::Set(item, field) => set(sheet, *item, field),
                Change::Remove(Item::Node(node)) => vec![Edit::RemoveLocation(sheet, *node)],
                Change::Remove(Item::Edge(edge)) => vec![Edit::RemoveEdge(sheet, *edge)],
                Change::Touch(..) => Vec::new(),
            });
        }
        Ok(("xml", edit(&self.xml, &edits)?, None))
    }

    fn is_own(&self) -> bool {
        timed::BLANK
            .lines()
            .find(|line| line.contains("<declaration>//"))
            .is_some_and(|line| self.xml.contains(line))
    }
}

/// It gets a name of its own, so that a query can speak of it.
fn add_location(template: &mut Template, sheet: usize, at: Point, fields: &[Field]) -> Vec<Edit> {
    let wanted = fields.first().map(|name| &*name.value);
    let stem = wanted.map_or("L", |name| name.trim_end_matches(|it: char| it.is_ascii_digit()));
    let mut names =
        wanted.map(str::to_owned).into_iter().chain((1..).map(|number| format!("{stem}{number}")));
    let name =
        names.find(|name| name.is_empty() || template.locations.iter().all(|it| it.name != *name));
    let (mut location, item) =
        (Location::new(&name.unwrap_or_default(), whole(at)), Item::Node(template.locations.len()));
    location.is_initial = template.locations.iter().all(|it| !it.is_initial);
    template.locations.push(location.clone());
    [Edit::AddLocation(sheet, location)]
        .into_iter()
        .chain(fields.iter().skip(1).flat_map(|it| set(sheet, item, it)))
        .collect()
}
