//! Changes to a model. They are made to a copy of its document, and only what then differs is
//! written into the file, so the edits of one batch cannot get in each other's way.

use trackside_checker::{Result, refuse};
use trackside_xml::Element;

use super::read::{FAR, root_of};
use super::texts::TextId;
use super::write::{Part, write};
use super::{Document, Edge, Label, LabelKind, Location, Point, Query, Template};

/// A model to start drawing from: one process, in one location.
pub const BLANK: &str = r#"<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.1//EN' 'http://www.it.uu.se/research/group/darts/uppaal/flat-1_2.dtd'>
<nta>
	<declaration>// Clocks, variables and channels that all processes share.
</declaration>
	<template>
		<name>Process</name>
		<declaration>clock x;
</declaration>
		<location id="id0" x="0" y="0">
			<name x="-17" y="-34">Start</name>
		</location>
		<init ref="id0"/>
	</template>
	<system>system Process;
</system>
	<queries>
	</queries>
</nta>
"#;

/// One change. A first index is that of a template, and a second that of a location or an edge.
///
/// Indices are those of the document before the batch, whatever the batch removes. What it has
/// added so far is numbered on from there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// Sets any text. A blank one removes a label, and a new label is put beside its owner.
    SetText(TextId, String),
    /// Sets the queries. A formula that was there keeps its results, and its comment too unless
    /// another is given.
    SetQueries(Vec<Query>),
    /// Adds a template, with any locations and edges.
    AddTemplate(Template),
    /// Removes a template. The last one must stay.
    RemoveTemplate(usize),
    /// Adds a location. If it is initial, no other stays so.
    AddLocation(usize, Location),
    /// Removes a location, and the edges that meet it.
    RemoveLocation(usize, usize),
    /// Moves a location, and with it its name and labels.
    MoveLocation(usize, usize, Point),
    /// Moves a label, or a location's name.
    MoveLabel(TextId, Point),
    /// Makes a location the initial one.
    SetInitial(usize, usize),
    /// Makes a location urgent, and so not committed, or ordinary.
    SetUrgent(usize, usize, bool),
    /// Makes a location committed, and so not urgent, or ordinary.
    SetCommitted(usize, usize, bool),
    /// Adds an edge.
    AddEdge(usize, Edge),
    /// Removes an edge.
    RemoveEdge(usize, usize),
    /// Sets the corners of an edge.
    SetNails(usize, usize, Vec<Point>),
    /// Gives an edge another source and target.
    SetEnds(usize, usize, usize, usize),
}

/// A model file with these changes, and every other byte as it was.
pub fn edit(xml: &str, edits: &[Edit]) -> Result<String> {
    let root = root_of(xml)?;
    let old = Document::of(&root);
    let mut draft = Draft { new: old.clone(), removed: Vec::new(), next_id: first_free_id(&root) };
    for edit in edits {
        if draft.apply(edit).is_none() {
            refuse!("The change is about a part that the model does not have.");
        }
    }
    let is_gone = |index| draft.removed.contains(&Part::Template(index));
    if !old.templates.is_empty() && (0..draft.new.templates.len()).all(is_gone) {
        refuse!("A model needs at least one template.");
    }
    Ok(write(xml, &root, &old, &draft.new, &draft.removed))
}

fn first_free_id(element: &Element) -> u64 {
    let number = element.attribute("id").and_then(|id| id.strip_prefix("id")?.parse::<u32>().ok());
    element
        .children
        .iter()
        .map(first_free_id)
        .fold(number.map_or(0, |it| u64::from(it) + 1), u64::max)
}

struct Draft {
    new: Document,
    /// These stay in `new`, so that indices do not shift.
    removed: Vec<Part>,
    next_id: u64,
}

impl Draft {
    fn apply(&mut self, edit: &Edit) -> Option<()> {
        match *edit {
            Edit::SetText(id, ref text) => self.set_text(id, text)?,
            Edit::SetQueries(ref queries) => {
                let old = std::mem::replace(&mut self.new.queries, queries.clone());
                for query in self.new.queries.iter_mut().filter(|it| it.comment.is_empty()) {
                    let same = old.iter().filter(|it| it.formula == query.formula);
                    if !old.contains(query) {
                        query.comment = same.take(1).map(|it| &*it.comment).collect();
                    }
                }
            }
            Edit::AddTemplate(ref template) => {
                let (of, mut bare) = (self.new.templates.len(), template.clone());
                let locations = std::mem::take(&mut bare.locations);
                let edges = std::mem::take(&mut bare.edges);
                self.new.templates.push(bare);
                locations.into_iter().try_for_each(|it| self.apply(&Edit::AddLocation(of, it)))?;
                edges.into_iter().try_for_each(|it| self.apply(&Edit::AddEdge(of, it)))?;
            }
            Edit::RemoveTemplate(of) => {
                self.new.templates.get(of)?;
                self.removed.push(Part::Template(of));
            }
            Edit::AddLocation(of, ref location) => {
                let locations = &mut self.new.templates.get_mut(of)?.locations;
                let (index, id) = (locations.len(), format!("id{}", self.next_id));
                self.next_id += 1;
                let labels = Vec::new();
                locations.push(Location { id, labels, is_branch_point: false, ..location.clone() });
                self.set_text(TextId::Location(of, index, LabelKind::Name), &location.name)?;
                self.add_labels(&location.labels, &|kind| TextId::Location(of, index, kind))?;
                if location.is_initial {
                    self.apply(&Edit::SetInitial(of, index))?;
                }
            }
            Edit::RemoveLocation(of, index) => {
                self.location(of, index)?;
                self.removed.push(Part::Location(of, index));
            }
            Edit::MoveLocation(of, index, to) => {
                let location = self.location(of, index)?;
                let from = location.position.replace(to).unwrap_or(to);
                let by = (to.0.saturating_sub(from.0), to.1.saturating_sub(from.1));
                let labels = location.labels.iter_mut().map(|it| &mut it.position);
                for position in labels.chain([&mut location.name_position]) {
                    *position = position.map(|it| moved(it, by));
                }
            }
            Edit::MoveLabel(TextId::Location(of, index, LabelKind::Name), to) => {
                self.location(of, index)?.name_position = Some(to);
            }
            Edit::MoveLabel(id, to) => {
                let (labels, kind, _) = self.labels(id)?;
                labels.iter_mut().find(|it| it.kind == kind)?.position = Some(to);
            }
            Edit::SetInitial(of, index) => {
                self.location(of, index)?;
                for (each, location) in self.new.templates[of].locations.iter_mut().enumerate() {
                    location.is_initial = each == index;
                }
            }
            Edit::SetUrgent(of, index, is_so) => {
                let it = self.location(of, index)?;
                (it.is_urgent, it.is_committed) = (is_so, it.is_committed && !is_so);
            }
            Edit::SetCommitted(of, index, is_so) => {
                let it = self.location(of, index)?;
                (it.is_committed, it.is_urgent) = (is_so, it.is_urgent && !is_so);
            }
            Edit::AddEdge(of, ref edge) => {
                self.location(of, edge.source.max(edge.target))?;
                let edges = &mut self.new.templates[of].edges;
                let index = edges.len();
                edges.push(Edge {
                    nails: edge.nails.clone(),
                    ..Edge::new(edge.source, edge.target)
                });
                self.add_labels(&edge.labels, &|kind| TextId::Edge(of, index, kind))?;
            }
            Edit::RemoveEdge(of, index) => {
                self.edge(of, index)?;
                self.removed.push(Part::Edge(of, index));
            }
            Edit::SetNails(of, index, ref nails) => self.edge(of, index)?.nails.clone_from(nails),
            Edit::SetEnds(of, index, source, target) => {
                self.location(of, source.max(target))?;
                let edge = self.edge(of, index)?;
                (edge.source, edge.target) = (source, target);
            }
        }
        Some(())
    }

    fn location(&mut self, of: usize, index: usize) -> Option<&mut Location> {
        self.new.templates.get_mut(of)?.locations.get_mut(index)
    }

    fn edge(&mut self, of: usize, index: usize) -> Option<&mut Edge> {
        self.new.templates.get_mut(of)?.edges.get_mut(index)
    }

    fn add_labels(&mut self, labels: &[Label], id: &dyn Fn(LabelKind) -> TextId) -> Option<()> {
        for label in labels.iter().filter(|it| it.kind != LabelKind::Other) {
            self.set_text(id(label.kind), &label.text)?;
            if let Some(to) = label.position.filter(|_| !label.text.trim().is_empty()) {
                self.apply(&Edit::MoveLabel(id(label.kind), to))?;
            }
        }
        Some(())
    }

    /// The labels among which a text belongs, its kind, and the place for it if it is new.
    fn labels(&mut self, id: TextId) -> Option<(&mut Vec<Label>, LabelKind, Option<Point>)> {
        use LabelKind::{Assignment, Comment, Guard, Invariant, Select, Sync};
        match id {
            TextId::Location(of, index, kind @ (Invariant | Comment)) => {
                let location = self.location(of, index)?;
                let down = if kind == Invariant { 17 } else { 34 };
                Some((
                    &mut location.labels,
                    kind,
                    location.position.map(|it| moved(it, (-17, down))),
                ))
            }
            TextId::Edge(of, index, kind @ (Select | Guard | Sync | Assignment | Comment)) => {
                let Template { locations, edges, .. } = self.new.templates.get_mut(of)?;
                let edge = edges.get_mut(index)?;
                let ends = locations[edge.source].position.zip(locations[edge.target].position);
                let middle = ends.map(|(a, b)| (a.0.midpoint(b.0), a.1.midpoint(b.1)));
                let middle = edge.nails.get(edge.nails.len() / 2).copied().or(middle);
                let down = 17 * (kind as i32 - Assignment as i32);
                Some((&mut edge.labels, kind, middle.map(|it| moved(it, (8, down)))))
            }
            _ => None,
        }
    }

    fn set_text(&mut self, id: TextId, text: &str) -> Option<()> {
        let new = &mut self.new;
        let (slot, text) = match id {
            TextId::Declarations => (&mut new.declarations, text),
            TextId::Instantiation => (&mut new.instantiation, text),
            TextId::System => (&mut new.system, text),
            TextId::TemplateName(of) => (&mut new.templates.get_mut(of)?.name, text.trim()),
            TextId::Parameters(of) => (&mut new.templates.get_mut(of)?.parameters, text),
            TextId::Locals(of) => (&mut new.templates.get_mut(of)?.declarations, text),
            TextId::Query(index) => (&mut new.queries.get_mut(index)?.formula, text.trim()),
            TextId::QueryComment(index) => (&mut new.queries.get_mut(index)?.comment, text.trim()),
            TextId::Location(of, index, LabelKind::Name) => {
                let it = self.location(of, index)?;
                if it.name_position.is_none() && !text.trim().is_empty() {
                    it.name_position = it.position.map(|centre| moved(centre, (-17, -34)));
                }
                (&mut it.name, text.trim())
            }
            _ => {
                let (labels, kind, position) = self.labels(id)?;
                match labels.iter_mut().find(|it| it.kind == kind) {
                    Some(label) => text.clone_into(&mut label.text),
                    None => labels.push(Label::new(kind, text, position)),
                }
                labels.retain(|it| !it.text.trim().is_empty());
                return Some(());
            }
        };
        text.clone_into(slot);
        Some(())
    }
}

fn moved(point: Point, by: Point) -> Point {
    let sum = |a: i32, b| a.saturating_add(b).clamp(-FAR, FAR);
    (sum(point.0, by.0), sum(point.1, by.1))
}
