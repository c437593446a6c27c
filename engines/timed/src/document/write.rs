//! Writes the difference between two documents into the file of the first.

use trackside_checker::words::xml_escaped;
use trackside_xml::{Node, Patch, escaped};

use super::read::{ends_of, ids_of, nodes_of};
use super::{Document, Edge, KINDS, Label, LabelKind, Location, Point, Query, Template};

/// The children of any element, in the order that UPPAAL's DTD asks for. Labels go by their kind.
const ORDER: &str = "imports name parameter declaration template lsc instantiation system queries \
    location branchpoint init transition source target invariant exponentialrate select guard \
    synchronisation assignment probability comments urgent committed nail formula comment";

/// Something that is removed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Template(usize),
    Location(usize, usize),
    Edge(usize, usize),
}

/// `new` has all that `old` has, at the same indices.
pub(super) fn write(
    xml: &str,
    root: Node,
    old: &Document,
    new: &Document,
    removed: &[Part],
) -> String {
    let mut writer = Writer { xml, patch: Patch::of(xml), removed };
    writer.text(root, "declaration", &old.declarations, &new.declarations);
    let mut elements = root.all("template").zip(&old.templates);
    for (of, template) in new.templates.iter().enumerate() {
        match (elements.next(), removed.contains(&Part::Template(of))) {
            (Some((element, _)), true) => writer.patch.remove(element),
            (Some((element, old)), false) => writer.template(element, of, old, template),
            (None, true) => {}
            (None, false) => writer.add(root, "template", &writer.new_template(of, template)),
        }
    }
    writer.text(root, "instantiation", &old.instantiation, &new.instantiation);
    writer.text(root, "system", &old.system, &new.system);
    writer.queries(root, &old.queries, &new.queries);
    writer.patch.finish()
}

/// What is added at one place stays in the order of the calls, so they follow [`ORDER`].
struct Writer<'a> {
    xml: &'a str,
    patch: Patch<'a>,
    removed: &'a [Part],
}

impl Writer<'_> {
    fn add(&mut self, parent: Node, name: &str, xml: &str) {
        let rank = |name: &str| ORDER.split(' ').position(|it| it == name);
        let is_earlier = |it: &Node| {
            rank(it.attribute("kind").unwrap_or(it.name)).is_some_and(|it| Some(it) <= rank(name))
        };
        match (parent.children.iter().rfind(is_earlier), parent.children.first()) {
            (Some(earlier), _) => self.patch.insert_after(earlier, xml),
            (None, Some(first)) => self.patch.insert_before(first, xml),
            (None, None) => self.patch.append(parent, xml),
        }
    }

    fn text(&mut self, parent: Node, name: &str, old: &str, new: &str) {
        match parent.child(name) {
            _ if old == new => {}
            Some(element) => self.patch.set_text(element, new),
            None => self.add(parent, name, &leaf(name, "", None, new)),
        }
    }

    fn position(&mut self, element: Node, old: Option<Point>, new: Option<Point>) {
        if let Some((x, y)) = new.filter(|_| old != new) {
            self.patch.set_attribute(element, "x", &x.to_string());
            self.patch.set_attribute(element, "y", &y.to_string());
        }
    }

    fn keeps_edge(&self, of: usize, index: usize, edge: &Edge) -> bool {
        let parts = [
            Part::Edge(of, index),
            Part::Location(of, edge.source),
            Part::Location(of, edge.target),
        ];
        !parts.iter().any(|part| self.removed.contains(part))
    }

    fn initial<'t>(&self, of: usize, template: &'t Template) -> Option<&'t str> {
        let index = template.locations.iter().position(|it| it.is_initial)?;
        (!self.removed.contains(&Part::Location(of, index))).then(|| &*template.locations[index].id)
    }

    fn template(&mut self, element: Node, of: usize, old: &Template, new: &Template) {
        self.text(element, "name", &old.name, &new.name);
        self.text(element, "parameter", &old.parameters, &new.parameters);
        self.text(element, "declaration", &old.declarations, &new.declarations);
        let mut nodes = nodes_of(element).zip(&old.locations);
        for (index, location) in new.locations.iter().enumerate() {
            match (nodes.next(), self.removed.contains(&Part::Location(of, index))) {
                (Some((node, _)), true) => self.patch.remove(node),
                (Some((node, old)), false) => self.location(node, old, location),
                (None, true) => {}
                (None, false) => self.add(element, "location", &new_location(location)),
            }
        }
        let was = old.locations.iter().find(|it| it.is_initial).map(|it| &*it.id);
        match (element.child("init"), self.initial(of, new)) {
            (Some(init), Some(id)) if was != Some(id) => self.patch.set_attribute(init, "ref", id),
            (Some(init), None) if was.is_some() => self.patch.remove(init),
            (None, Some(id)) => self.add(element, "init", &reference("init", id)),
            _ => {}
        }
        let ids = ids_of(element);
        let arrows = element.all("transition").filter(|it| ends_of(it, &ids).is_some());
        let mut arrows = arrows.zip(&old.edges);
        for (index, edge) in new.edges.iter().enumerate() {
            match (arrows.next(), self.keeps_edge(of, index, edge)) {
                (Some((arrow, _)), false) => self.patch.remove(arrow),
                (Some((arrow, old)), true) => self.edge(arrow, new, old, edge),
                (None, false) => {}
                (None, true) => self.add(element, "transition", &new_edge(new, edge)),
            }
        }
    }

    fn location(&mut self, node: Node, old: &Location, new: &Location) {
        self.position(node, old.position, new.position);
        match node.child("name") {
            Some(name) if new.name.is_empty() && !old.name.is_empty() => self.patch.remove(name),
            Some(name) => {
                self.position(name, old.name_position, new.name_position);
                self.text(node, "name", &old.name, &new.name);
            }
            None if new.name.is_empty() => {}
            None => self.add(node, "name", &leaf("name", "", new.name_position, &new.name)),
        }
        self.labels(node, &old.labels, &new.labels);
        for (flag, is_set) in [("urgent", new.is_urgent), ("committed", new.is_committed)] {
            match (node.child(flag), is_set) {
                (Some(element), false) => self.patch.remove(element),
                (None, true) => self.add(node, flag, &format!("<{flag}/>")),
                _ => {}
            }
        }
    }

    fn edge(&mut self, arrow: Node, template: &Template, old: &Edge, new: &Edge) {
        for (name, was, is) in
            [("source", old.source, new.source), ("target", old.target, new.target)]
        {
            if let Some(end) = arrow.child(name).filter(|_| was != is) {
                self.patch.set_attribute(end, "ref", &template.locations[is].id);
            }
        }
        self.labels(arrow, &old.labels, &new.labels);
        if old.nails != new.nails {
            arrow.all("nail").for_each(|it| self.patch.remove(it));
            new.nails.iter().for_each(|&it| self.add(arrow, "nail", &nail(it)));
        }
    }

    fn labels(&mut self, owner: Node, old: &[Label], new: &[Label]) {
        let written = || owner.all("label").filter(|it| !it.text().is_empty()).zip(old);
        let others = written().filter(|it| it.1.kind == LabelKind::Other);
        for ((element, old), new) in others.zip(new.iter().filter(|it| it.kind == LabelKind::Other))
        {
            self.position(element, old.position, new.position);
        }
        for (kind, word) in KINDS {
            let mut wanted = new.iter().filter(|it| it.kind == kind);
            for (element, old) in written().filter(|it| it.1.kind == kind) {
                let Some(new) = wanted.next() else {
                    self.patch.remove(element);
                    continue;
                };
                self.position(element, old.position, new.position);
                if old.text != new.text {
                    self.patch.set_text(element, &new.text);
                }
            }
            if let Some(label) = wanted.next() {
                // UPPAAL leaves blank labels behind, and must not find two of a kind.
                let blank = owner.all("label").filter(|it| it.attribute("kind") == Some(word));
                blank.for_each(|it| self.patch.remove(it));
                self.add(owner, word, &leaf("label", word, label.position, &label.text));
            }
        }
    }

    fn queries(&mut self, root: Node, old: &[Query], new: &[Query]) {
        let Some(list) = root.child("queries") else {
            if !new.is_empty() {
                self.add(
                    root,
                    "queries",
                    &branch("queries", "", 1, new.iter().map(new_query).collect()),
                );
            }
            return;
        };
        let elements = Vec::from_iter(list.all("query"));
        for (index, query) in new.iter().enumerate() {
            if old.get(index) == Some(query) {
                continue;
            }
            let is_same = |at: &usize| old.get(*at).is_some_and(|it| it.formula == query.formula);
            let twin = old.iter().position(|it| it == query);
            let from = Some(index).filter(is_same).or(twin).or((0..old.len()).find(is_same));
            let xml = from.map_or_else(
                || new_query(query),
                |from| {
                    let (element, patch) = (elements[from], Patch::of(self.xml));
                    let mut writer = Writer { patch, ..*self };
                    writer.text(element, "comment", &old[from].comment, &query.comment);
                    let (text, after) = (writer.patch.finish(), self.xml.len() - element.span.end);
                    text[element.span.start..text.len() - after].to_owned()
                },
            );
            match elements.get(index) {
                Some(element) => self.patch.replace(element, &xml),
                None if list.children.is_empty() => {
                    self.patch.append(list, &format!("\t{xml}\n\t"))
                }
                None => self.patch.append(list, &xml),
            }
        }
        elements.iter().skip(new.len()).for_each(|it| self.patch.remove(it));
    }

    fn new_template(&self, of: usize, template: &Template) -> String {
        let mut children = vec![leaf("name", "", None, &template.name)];
        for (name, text) in
            [("parameter", &template.parameters), ("declaration", &template.declarations)]
        {
            children.extend((!text.is_empty()).then(|| leaf(name, "", None, text)));
        }
        for (index, it) in template.locations.iter().enumerate() {
            children.extend(
                (!self.removed.contains(&Part::Location(of, index))).then(|| new_location(it)),
            );
        }
        children.extend(self.initial(of, template).map(|id| reference("init", id)));
        for (index, edge) in template.edges.iter().enumerate() {
            children.extend(self.keeps_edge(of, index, edge).then(|| new_edge(template, edge)));
        }
        branch("template", "", 1, children)
    }
}

fn new_location(it: &Location) -> String {
    let mut children = Vec::new();
    children.extend((!it.name.is_empty()).then(|| leaf("name", "", it.name_position, &it.name)));
    add_labels(&mut children, &it.labels);
    children.extend(it.is_urgent.then(|| "<urgent/>".to_owned()));
    children.extend(it.is_committed.then(|| "<committed/>".to_owned()));
    branch("location", &format!(" id=\"{}\"{}", it.id, at(it.position)), 2, children)
}

fn new_edge(template: &Template, edge: &Edge) -> String {
    let end = |name, index: usize| reference(name, &template.locations[index].id);
    let mut children = vec![end("source", edge.source), end("target", edge.target)];
    add_labels(&mut children, &edge.labels);
    children.extend(edge.nails.iter().map(|&it| nail(it)));
    branch("transition", "", 2, children)
}

fn new_query(it: &Query) -> String {
    let children =
        vec![leaf("formula", "", None, &it.formula), leaf("comment", "", None, &it.comment)];
    branch("query", "", 2, children)
}

fn add_labels(children: &mut Vec<String>, labels: &[Label]) {
    for (kind, word) in KINDS {
        let label = labels.iter().find(|it| it.kind == kind);
        children.extend(label.map(|it| leaf("label", word, it.position, &it.text)));
    }
}

fn at(position: Option<Point>) -> String {
    position.map(|(x, y)| format!(" x=\"{x}\" y=\"{y}\"")).unwrap_or_default()
}

fn nail(position: Point) -> String {
    format!("<nail{}/>", at(Some(position)))
}

fn reference(name: &str, id: &str) -> String {
    format!("<{name} ref=\"{}\"/>", xml_escaped(id))
}

fn leaf(name: &str, kind: &str, position: Option<Point>, text: &str) -> String {
    let kind = if kind.is_empty() { String::new() } else { format!(" kind=\"{kind}\"") };
    format!("<{name}{kind}{}>{}</{name}>", at(position), escaped(text))
}

/// An element with a line for each child, indented by tabs as UPPAAL does.
fn branch(name: &str, attributes: &str, depth: usize, children: Vec<String>) -> String {
    let margin = format!("\n{}", "\t".repeat(depth));
    let inner = String::from_iter(children.iter().map(|child| format!("{margin}\t{child}")));
    format!("<{name}{attributes}>{inner}{margin}</{name}>")
}
