//! Reads UPPAAL's XML, and accounts for all of it.

use rustc_hash::FxHashMap;
use trackside_checker::words::quoted;
use trackside_checker::{Result, refuse};
use trackside_xml::{Element, Node, Progress, parse};

use super::texts::TextId;
use super::{Document, Edge, Label, LabelKind, Location, Point, Query, Template};

const MAX_BYTES: usize = 20_000_000;
const MOST_NOTICES: usize = 20;
/// Coordinates are kept within this, so that sums of them cannot overflow.
pub(super) const FAR: i32 = 100_000_000;

/// Whether a text is an UPPAAL model: XML whose root is `nta`. It may still be broken.
pub fn is_uppaal(text: &str) -> bool {
    let mut rest = text.trim_start_matches('\u{feff}').trim_start();
    while rest.starts_with("<?") || rest.starts_with("<!") {
        let end = if rest.starts_with("<!--") { "-->" } else { ">" };
        rest = rest.split_once(end).map_or("", |it| it.1.trim_start());
    }
    rest.strip_prefix("<nta").is_some_and(|it| !it.starts_with(char::is_alphanumeric))
}

impl Document {
    /// Reads a model file. Only broken XML is refused: the texts are not looked into.
    pub fn read(xml: &str) -> Result<Self> {
        Ok(Self::of(&root_of(xml)?))
    }

    pub(super) fn of(root: Node) -> Self {
        let mut document = Self::default();
        root.enter();
        document.declarations = document.take(root, "declaration", TextId::Declarations);
        document.instantiation = document.take(root, "instantiation", TextId::Instantiation);
        document.system = document.take(root, "system", TextId::System);
        for element in root.all("template") {
            let template = document.template(element.enter());
            document.templates.push(template);
        }
        for element in root.child("queries").iter().flat_map(|it| it.enter().all("query")) {
            let index = document.queries.len();
            let formula = document.take(element.enter(), "formula", TextId::Query(index));
            let comment = document.take(element, "comment", TextId::QueryComment(index));
            document.queries.push(Query::new(&formula, &comment));
        }
        if let Some(chart) = root.child("lsc") {
            document.refuse(chart, "Live sequence charts (“lsc”) are beyond timed automata.");
        }
        document.audit(root);
        document
    }

    /// The text of a child, of which there may be only one.
    fn take(&mut self, parent: Node, name: &str, id: TextId) -> String {
        if let Some(second) = parent.all(name).skip(1).find(|it| !it.text().is_empty()) {
            self.refuse(second, &format!("There is a second <{name}> in one <{}>.", parent.name));
        }
        self.lines.push((id, parent.child(name).unwrap_or(parent).line));
        parent.child(name).map(text_of).unwrap_or_default()
    }

    fn refuse(&mut self, element: Node, why: &str) {
        self.refusal.get_or_insert_with(|| element.mistake(why));
    }

    fn template(&mut self, element: Node) -> Template {
        let of = self.templates.len();
        let mut template =
            Template::new(self.take(element, "name", TextId::TemplateName(of)).trim());
        template.parameters = self.take(element, "parameter", TextId::Parameters(of));
        template.declarations = self.take(element, "declaration", TextId::Locals(of));
        let initial = element.child("init").and_then(|it| it.enter().read_attribute("ref"));
        let ids = ids_of(element);
        for (index, node) in nodes_of(element).enumerate() {
            let id = node.enter().read_attribute("id").unwrap_or_default();
            if ids.get(id) != Some(&index) {
                self.refuse(node, &format!("Two locations have the id {}.", quoted(id)));
            }
            let name = self.take(node, "name", TextId::Location(of, index, LabelKind::Name));
            template.locations.push(Location {
                id: id.to_owned(),
                name: name.trim().to_owned(),
                position: position_of(node),
                name_position: node.child("name").and_then(position_of),
                is_initial: initial == Some(id),
                is_urgent: node.child("urgent").map(Element::enter).is_some(),
                is_committed: node.child("committed").map(Element::enter).is_some(),
                is_branch_point: node.is("branchpoint"),
                labels: self.labels(node, &|kind| TextId::Location(of, index, kind)),
            });
        }
        for arrow in element.all("transition") {
            let Some((source, target)) = ends_of(arrow.enter(), &ids) else {
                let why =
                    format!("An edge of {} lacks a source or a target.", quoted(&template.name));
                self.notice(arrow, &why);
                self.refuse(arrow, &why);
                arrow.dismiss();
                continue;
            };
            let index = template.edges.len();
            template.edges.push(Edge {
                source,
                target,
                nails: arrow.all("nail").filter_map(|it| position_of(it.enter())).collect(),
                labels: self.labels(arrow, &|kind| TextId::Edge(of, index, kind)),
                is_uncontrollable: arrow.read_attribute("controllable") == Some("false"),
            });
        }
        template
    }

    fn labels(&mut self, owner: Node, id: &dyn Fn(LabelKind) -> TextId) -> Vec<Label> {
        let mut labels: Vec<Label> = Vec::new();
        for element in owner.all("label") {
            let word = element.read_attribute("kind").unwrap_or_default();
            let (kind, text) = (LabelKind::spelled(word), text_of(element));
            if text.trim().is_empty() {
                continue;
            }
            let is_harmless =
                word.starts_with("testcode") || ["exponentialrate", "probability"].contains(&word);
            if kind == LabelKind::Other && !is_harmless {
                self.notice(element, &format!("A label of the kind {} is ignored.", quoted(word)));
            }
            let is_misplaced = (kind == LabelKind::Invariant) == owner.is("transition");
            if !matches!(kind, LabelKind::Comment | LabelKind::Other)
                && (is_misplaced || labels.iter().any(|it| it.kind == kind))
            {
                self.refuse(element, &format!("This <{}> has one {word} too many.", owner.name));
            }
            self.lines.push((id(kind), element.line));
            labels.push(Label { kind, text, position: position_of(element) });
        }
        labels
    }

    /// Gives a notice for each part that nothing has read.
    fn audit(&mut self, element: Node) {
        // A verifier's settings and old answers, and how things look.
        const HARMLESS: [&str; 9] =
            ["option", "result", "expect", "resource", "x", "y", "color", "id", "action"];
        let name = element.name;
        match element.progress.get() {
            Progress::Done => return,
            Progress::Unread if HARMLESS[..4].contains(&name) => return,
            Progress::Unread if name == "imports" && element.text().is_empty() => return,
            Progress::Unread => return self.notice(element, &format!("<{name}> is ignored.")),
            Progress::Entered if !element.text().is_empty() => {
                self.notice(element, &format!("The text in <{name}> is ignored."));
            }
            _ => {}
        }
        for it in element.attributes.iter().filter(|it| !it.is_read.get()) {
            if !HARMLESS[4..].contains(&it.name) {
                self.notice(element, &format!("{} of <{name}> is ignored.", quoted(it.name)));
            }
        }
        element.children.iter().for_each(|child| self.audit(child));
    }

    fn notice(&mut self, element: Node, what: &str) {
        match self.notices.len() {
            ..MOST_NOTICES => self.notices.push(format!("Line {}: {what}", element.line)),
            MOST_NOTICES => self.notices.push("More of the file is ignored.".to_owned()),
            _ => {}
        }
    }
}

pub(super) fn root_of(xml: &str) -> Result<Element<'_>> {
    if xml.len() > MAX_BYTES {
        refuse!("The file is bigger than the limit of 20 MB.");
    }
    let root = parse(xml)?;
    if !root.is("nta") {
        refuse!("This is not an UPPAAL model: its root is {}, not “nta”.", quoted(root.name));
    }
    Ok(root)
}

/// The elements of [`Template::locations`].
pub(super) fn nodes_of<'a>(template: Node<'a>) -> impl Iterator<Item = Node<'a>> {
    template.all("location").chain(template.all("branchpoint"))
}

pub(super) fn ids_of<'a>(template: Node<'a>) -> FxHashMap<&'a str, usize> {
    nodes_of(template).map(|it| it.attribute("id").unwrap_or_default()).zip(0..).collect()
}

pub(super) fn ends_of(arrow: Node, ids: &FxHashMap<&str, usize>) -> Option<(usize, usize)> {
    let end = |name| ids.get(arrow.child(name)?.enter().read_attribute("ref")?).copied();
    end("source").zip(end("target"))
}

fn text_of(element: Node) -> String {
    element.read_text();
    element.whole_text().replace("\r\n", "\n")
}

fn position_of(element: Node) -> Option<Point> {
    let whole = |name| element.attribute(name)?.split('.').next()?.parse::<i32>().ok();
    Some((whole("x")?.clamp(-FAR, FAR), whole("y")?.clamp(-FAR, FAR)))
}
