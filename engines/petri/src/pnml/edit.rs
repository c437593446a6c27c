//! Writes a changed net over its file, so that all else in the file stays as it was.

use kurbo::Point;
use rustc_hash::{FxHashMap, FxHashSet};
use trackside_xml::{Node, Patch, escaped, parse};

use super::elements::{Elements, corners};
use super::write::{self, EXTENDED, STANDARD};
use crate::drawing::Drawing;
use crate::net::{Arc, ArcKind, Net};

/// In a net with this mark, having no node is no mistake.
const MARK: &str = "<toolspecific tool=\"Trackside\" version=\"1\">";

/// An arc by the ids of its transition and its place, its kind, and its number among its twins.
type ArcKey<'a> = (&'a str, &'a str, u8, usize);

impl Drawing {
    /// Whether a text was drawn in Trackside, or emptied there.
    pub fn is_own(text: &str) -> bool {
        text.contains(MARK)
    }

    /// The text that `old` was read from, changed in place to say this net. That is proved by
    /// reading it back, and there is none if it fails: for text, or a dialect that says too much.
    pub fn written_over(&self, old: &Self, text: &str) -> Option<String> {
        let root = parse(text).ok()?;
        let mut writer =
            Writer { elements: Elements::of(&root)?, patch: Patch::of(text), text, added: 0 };
        writer.nodes(&old.net, &self.net)?;
        writer.arcs(old, self)?;
        writer.finals(&root, &self.net);
        let Writer { elements, mut patch, .. } = writer;
        if elements.net.attribute("type").is_some_and(|it| [STANDARD, EXTENDED].contains(&it)) {
            patch.set_attribute(elements.net, "type", self.net.pnml_type());
        }
        if self.net.places.len() + self.net.transitions.len() == 0 && !Self::is_own(text) {
            patch.append(elements.net, &format!("{MARK}</toolspecific>"));
        }
        let text = patch.finish();
        self.is_said_by(&Self::of(Net::read(&text).ok()?.0, &text), old).then_some(text)
    }

    /// A new PNML file of this net, which has the text that it came from inside it.
    pub fn rewritten(&self, original: &str) -> String {
        let kept =
            format!("{MARK}<original>{}</original></toolspecific>\n</net>", escaped(original));
        let text = self.with_bends(self.net.to_pnml());
        text.rsplit_once("</net>")
            .map_or(text.clone(), |(before, after)| format!("{before}{kept}{after}"))
    }

    /// [`Net::export_pnml`] with the corners of the arcs.
    pub fn export_pnml(&self) -> (String, Vec<String>) {
        let (text, warnings) = self.net.export_pnml();
        (self.with_bends(text), warnings)
    }

    /// A file that was written for this net, with the corners put in. It has the nodes in order.
    fn with_bends(&self, text: String) -> String {
        let is_straight = self.bends.iter().flatten().all(Vec::is_empty);
        let Some(Ok((net, _))) = (!is_straight).then(|| Net::read(&text)) else { return text };
        let (straight, mut bent) = (Self::from(net.clone()), Self::from(net));
        for (at, (transition, bends)) in
            bent.net.transitions.iter().zip(&mut bent.bends).enumerate()
        {
            let mut own: Vec<_> =
                self.net.transitions[at].arcs.iter().zip(&self.bends[at]).collect();
            for (arc, bends) in transition.arcs.iter().zip(bends) {
                let same =
                    own.iter().position(|it| (it.0.place, it.0.kind) == (arc.place, arc.kind));
                bends.extend(same.into_iter().flat_map(|same| own.remove(same).1));
            }
        }
        bent.written_over(&straight, &text).unwrap_or(text)
    }

    fn keyed_arcs(&self) -> Vec<(ArcKey<'_>, (usize, usize))> {
        let (mut twins, mut keyed) = (FxHashMap::default(), Vec::new());
        for (at, transition) in self.net.transitions.iter().enumerate() {
            for (index, arc) in transition.arcs.iter().enumerate() {
                let key = (&*transition.id, &*self.net.places[arc.place].id, arc.kind as u8, 0);
                let twin = *twins.entry(key).and_modify(|twin| *twin += 1).or_insert(0);
                keyed.push(((key.0, key.1, key.2, twin), (at, index)));
            }
        }
        keyed
    }

    fn arc(&self, (transition, index): (usize, usize)) -> (Arc, &[Point]) {
        (self.net.transitions[transition].arcs[index], &self.bends[transition][index])
    }

    /// The reader tells equal names apart, so only a name that has changed must come back as it is.
    fn is_said_by(&self, read: &Self, old: &Self) -> bool {
        let kept: FxHashSet<_> = labels(&old.net).map(|it| (it.id, it.name)).collect();
        let found: FxHashMap<_, _> = labels(&read.net).map(|it| (it.id, it)).collect();
        let is_found = |it: Labels| {
            found.get(it.id).is_some_and(|found| {
                (found.counts, found.at) == (it.counts, it.at)
                    && (found.name == it.name || kept.contains(&(it.id, it.name)))
            })
        };
        let arcs: FxHashMap<_, _> = read.keyed_arcs().into_iter().collect();
        let has_arc = |&(key, at): &(ArcKey, _)| {
            arcs.get(&key).is_some_and(|&found| {
                (read.arc(found).0.weight, read.arc(found).1)
                    == (self.arc(at).0.weight, self.arc(at).1)
            })
        };
        let finals = |net: &Net| Vec::from_iter(net.finals.iter().map(Vec::len));
        labels(&self.net).count() == found.len()
            && labels(&self.net).all(is_found)
            && self.keyed_arcs().len() == arcs.len()
            && self.keyed_arcs().iter().all(has_arc)
            && finals(&self.net) == finals(&read.net)
    }
}

/// A place or a transition, as PNML has it.
#[derive(Clone, Copy)]
struct Labels<'a> {
    tag: &'static str,
    id: &'a str,
    name: &'a str,
    /// Each count with its label and its default.
    counts: [(&'static str, u32, u32); 2],
    at: Option<Point>,
}

fn labels(net: &Net) -> impl Iterator<Item = Labels<'_>> {
    let places = net.places.iter().map(|it| {
        let counts = [("initialMarking", it.tokens, 0), ("capacity", it.capacity.unwrap_or(0), 0)];
        Labels { tag: "place", id: &it.id, name: &it.name, counts, at: it.at }
    });
    places.chain(net.transitions.iter().map(|it| {
        let counts = [("priority", it.priority, 1), ("", 0, 0)];
        Labels { tag: "transition", id: &it.id, name: &it.name, counts, at: it.at }
    }))
}

struct Writer<'a> {
    elements: Elements<'a>,
    patch: Patch<'a>,
    text: &'a str,
    /// The number in the id of the last new arc.
    added: usize,
}

impl Writer<'_> {
    fn nodes(&mut self, old: &Net, new: &Net) -> Option<()> {
        let mut old: FxHashMap<_, _> = labels(old).map(|it| (it.id, it)).collect();
        for node in labels(new) {
            let Some(old) = old.remove(node.id) else {
                let counts =
                    node.counts.map(|(name, count, default)| write::count(name, count, default));
                self.add(&write::node(node.tag, node.id, node.name, node.at, &counts.concat()));
                continue;
            };
            let element = self.elements.nodes.get(node.id).copied();
            if node.name != old.name {
                self.label(element?, "name", node.name);
            }
            for (name, count, _) in node.counts.into_iter().filter(|it| !old.counts.contains(it)) {
                self.label(element?, name, &count.to_string());
            }
            if let Some(at) = node.at.filter(|_| node.at != old.at) {
                self.position(element?, at);
            }
        }
        for (id, element) in &self.elements.nodes {
            if old.contains_key(self.elements.resolved(id)) {
                self.patch.remove(element);
            }
        }
        Some(())
    }

    fn arcs(&mut self, old: &Drawing, new: &Drawing) -> Option<()> {
        let mut known: FxHashMap<_, _> = old.keyed_arcs().into_iter().collect();
        for (key @ (transition, place, ..), at) in new.keyed_arcs() {
            let (arc, bends) = new.arc(at);
            let Some(was) = known.remove(&key) else {
                let ends = if arc.kind == ArcKind::Give {
                    [transition, place]
                } else {
                    [place, transition]
                };
                let id = self.fresh_id();
                self.add(&write::arc(&id, ends, &arc, &graphics(bends)));
                continue;
            };
            if (arc.weight, bends) == (old.arc(was).0.weight, old.arc(was).1) {
                continue;
            }
            let element = self.elements.arc(&old.net, was.0, was.1)?;
            if arc.weight != old.arc(was).0.weight {
                let name =
                    if element.attribute("weight").is_some() { "weight" } else { "inscription" };
                self.label(element, name, &arc.weight.to_string());
            }
            if bends != old.arc(was).1 {
                self.bend(element, bends);
            }
        }
        for (transition, index) in known.into_values() {
            self.patch.remove(self.elements.arc(&old.net, transition, index)?);
        }
        Some(())
    }

    /// Takes the places that are gone out of the final markings.
    fn finals(&mut self, root: Node, net: &Net) {
        let ends = root.find(&|it| it.is("finalmarkings")).into_iter().flat_map(|it| &it.children);
        for entry in ends.flat_map(|it| it.all("place")) {
            if net.places.iter().all(|it| Some(&*it.id) != entry.attribute("idref")) {
                self.patch.remove(entry);
            }
        }
    }

    fn fresh_id(&mut self) -> String {
        loop {
            self.added += 1;
            let id = format!("a{}-{}", self.text.len(), self.added);
            if !self.text.contains(&id) {
                return id;
            }
        }
    }

    fn add(&mut self, xml: &str) {
        let is_first = self.elements.page.children.is_empty();
        let xml = self.in_dialect(xml.trim_end());
        self.patch.append(self.elements.page, &if is_first { xml + "\n" } else { xml });
    }

    /// PIPE has `<value>` for `<text>`.
    fn in_dialect(&self, xml: &str) -> String {
        match self.text.contains("<value>") && !self.text.contains("<text>") {
            true => xml.replace("<text>", "<value>").replace("</text>", "</value>"),
            false => xml.to_owned(),
        }
    }

    /// Sets a label in the form in which the element has it.
    fn label(&mut self, element: Node, name: &str, words: &str) {
        let Some(label) = element.child(name) else {
            return match element.attribute(name) {
                Some(_) => self.patch.set_attribute(element, name, words),
                None => self.patch.append(element, &self.in_dialect(&write::label(name, words))),
            };
        };
        let holders: Vec<Node> = label.all("text").chain(label.all("value")).collect();
        for holder in &holders {
            // PIPE writes a colour before a count.
            let colour = holder.text().rsplit_once(',').filter(|_| name != "name");
            self.patch.set_text(
                holder,
                &colour.map_or(words.to_owned(), |it| format!("{},{words}", it.0)),
            );
        }
        match ["value", "text"].into_iter().find(|it| label.attribute(it).is_some()) {
            _ if !holders.is_empty() => {}
            Some(attribute) => self.patch.set_attribute(label, attribute, words),
            None if label.text().is_empty() => self
                .patch
                .append(label, &self.in_dialect(&format!("<text>{}</text>", escaped(words)))),
            None => self.patch.set_text(label, words),
        }
    }

    fn position(&mut self, element: Node, at: Point) {
        let (holder, names) = match element.child("graphics").map(|it| (it, it.child("position"))) {
            Some((_, Some(position))) => (position, ["x", "y"]),
            _ if element.attribute("positionX").is_some() => (element, ["positionX", "positionY"]),
            Some((graphics, None)) => return self.patch.append(graphics, &write::position(at)),
            None => return self.patch.append(element, &graphics(&[at])),
        };
        self.patch.set_attribute(holder, names[0], &at.x.to_string());
        self.patch.set_attribute(holder, names[1], &at.y.to_string());
    }

    fn bend(&mut self, arc: Node, bends: &[Point]) {
        corners(arc).into_iter().for_each(|corner| self.patch.remove(corner));
        match (
            arc.child("arcpath").filter(|_| arc.all("arcpath").count() > 1),
            arc.child("graphics"),
        ) {
            (Some(start), _) => {
                let [x, y] = if start.attribute("xCoord").is_some() {
                    ["xCoord", "yCoord"]
                } else {
                    ["x", "y"]
                };
                for (id, at) in (1..).zip(bends) {
                    let corner = format!(
                        "<arcpath id=\"{id}\" {x}=\"{}\" {y}=\"{}\" curvePoint=\"false\"/>",
                        at.x, at.y
                    );
                    self.patch.insert_after(start, &corner);
                }
            }
            (None, Some(graphics)) => {
                bends.iter().for_each(|&at| self.patch.append(graphics, &write::position(at)))
            }
            (None, None) => self.patch.append(arc, &graphics(bends)),
        }
    }
}

fn graphics(points: &[Point]) -> String {
    let positions: String = points.iter().map(|&at| write::position(at)).collect();
    if points.is_empty() { positions } else { format!("<graphics>{positions}</graphics>") }
}
