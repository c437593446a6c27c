//! From a PNML document to a net.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::labels::{self, COLOURED, Counter, label};
use super::xml::{self, attribute, child, is, problem};
use crate::net::{Arc, ArcKind, MAX_NODES, Net, Place, Transition};
use crate::order::sorted;
use crate::problem::{Problem, Result};
use crate::words::{grouped, printable, quoted};

const ARCS: [&str; 5] = ["arc", "inputArc", "outputArc", "inhibitorArc", "transportArc"];

/// What an id stands for.
#[derive(Clone, Copy)]
enum Named<'a> {
    Place(usize),
    Transition(usize),
    Reference(&'a str),
}

#[derive(Default)]
struct Reader<'a, 't> {
    net: Net,
    ids: FxHashMap<&'a str, Named<'a>>,
    /// Arcs may come before their nodes, so they are read last.
    arcs: Vec<Node<'a, 't>>,
    end: Vec<(usize, u32)>,
    counter: Counter,
    notices: Vec<String>,
}

impl Net {
    /// Reads the first net of a PNML file, with notices of what was left out.
    pub fn from_pnml(text: &str) -> Result<(Self, Vec<String>)> {
        // XML forbids space before its declaration, but pasted text often has some.
        let trimmed = text.trim_start();
        let skipped = text[..text.len() - trimmed.len()].matches('\n').count();
        let read = xml::parse(trimmed).and_then(|document| Reader::default().read(document.root()));
        read.map_err(|problem| Problem { line: problem.line.map(|line| line + skipped), ..problem })
    }
}

impl<'a, 't> Reader<'a, 't> {
    fn read(mut self, root: Node<'a, 't>) -> Result<(Net, Vec<String>)> {
        let net = root.descendants().find(|&node| is(node, "net"));
        let net = net.ok_or_else(|| problem(root, "This XML has no <net>. Save it as PNML."))?;
        if net.next_siblings().skip(1).any(|node| is(node, "net")) {
            self.notice("The file has several nets. This is the first.");
        }
        refuse_high_level(net)?;
        self.net.name = labels::name(net).unwrap_or_default();
        self.read_page(net)?;
        for arc in std::mem::take(&mut self.arcs) {
            self.read_arc(arc)?;
        }
        self.read_finals(net)?;
        if self.ids.is_empty() {
            return Err(problem(net, "The net has no places and no transitions."));
        }
        self.tell_names_apart();
        Ok((self.net, self.notices))
    }

    fn notice(&mut self, notice: &str) {
        if !self.notices.iter().any(|given| given == notice) {
            self.notices.push(notice.to_owned());
        }
    }

    fn read_page(&mut self, page: Node<'a, 't>) -> Result<()> {
        for node in page.children() {
            if is(node, "page") {
                self.read_page(node)?;
            } else if is(node, "net") {
                self.notice("Subprocesses are left out: each is one transition of the top level.");
            } else if is(node, "place") {
                self.read_place(node)?;
            } else if is(node, "transition") {
                self.read_transition(node)?;
            } else if is(node, "referencePlace") || is(node, "referenceTransition") {
                self.declare(node, Named::Reference(attribute(node, "ref").unwrap_or_default()))?;
            } else if ARCS.iter().any(|name| is(node, name)) {
                self.arcs.push(node);
            }
        }
        Ok(())
    }

    fn declare(&mut self, node: Node<'a, 't>, named: Named<'a>) -> Result<String> {
        let is_full = self.net.places.len() + self.net.transitions.len() >= MAX_NODES;
        if is_full && !matches!(named, Named::Reference(_)) {
            let limit = grouped(MAX_NODES as u64);
            return Err(problem(
                node,
                format!("The net passes the limit of {limit} places and transitions."),
            ));
        }
        let id = attribute(node, "id").filter(|id| !id.is_empty());
        let id = id.ok_or_else(|| problem(node, "This node has no id. Give it one."))?;
        match self.ids.insert(id, named) {
            None => Ok(id.to_owned()),
            Some(_) => {
                Err(problem(node, format!("Two nodes have the id {}. Change one.", quoted(id))))
            }
        }
    }

    fn read_place(&mut self, node: Node<'a, 't>) -> Result<()> {
        let index = self.net.places.len();
        let id = self.declare(node, Named::Place(index))?;
        let tokens = self.counter.count(node, "initialMarking")?.unwrap_or(0);
        let capacity = self.counter.count(node, "capacity")?.filter(|&capacity| capacity > 0);
        let at_end = self.counter.count(node, "finalMarking")?.filter(|&tokens| tokens > 0);
        self.end.extend(at_end.map(|tokens| (index, tokens)));
        let name = labels::name(node).unwrap_or_else(|| printable(&id));
        self.net.places.push(Place { id, name, tokens, capacity, at: labels::position(node) });
        Ok(())
    }

    fn read_transition(&mut self, node: Node<'a, 't>) -> Result<()> {
        let id = self.declare(node, Named::Transition(self.net.transitions.len()))?;
        let is_timed = label(node, "timed").is_some_and(|timed| timed.eq_ignore_ascii_case("true"));
        let has_rate = label(node, "rate").is_some_and(|rate| rate.parse() != Ok(1.0));
        if is_timed || has_rate || child(node, "delay").is_some() {
            self.notice("Rates and time intervals are ignored.");
        }
        let priority = self.counter.count(node, "priority")?.unwrap_or(1);
        let (name, at) =
            (labels::name(node).unwrap_or_else(|| printable(&id)), labels::position(node));
        self.net.transitions.push(Transition { id, name, priority, arcs: Vec::new(), at });
        Ok(())
    }

    /// The place or transition that an attribute names, through any references.
    fn resolve(&self, node: Node<'a, 't>, key: &str) -> Result<Named<'a>> {
        let mut id = attribute(node, key).unwrap_or_default();
        for _ in 0..100 {
            match self.ids.get(id) {
                Some(Named::Reference(next)) => id = next,
                Some(&named) => return Ok(named),
                None => break,
            }
        }
        Err(problem(
            node,
            format!("The {key} {} is no place or transition of the net.", quoted(id)),
        ))
    }

    fn read_arc(&mut self, node: Node<'a, 't>) -> Result<()> {
        let kind = labels::arc_kind(node)?;
        let (place, transition, kind) =
            match (self.resolve(node, "source")?, self.resolve(node, "target")?) {
                (Named::Transition(t), Named::Place(p)) if kind == ArcKind::Take => {
                    (p, t, ArcKind::Give)
                }
                (Named::Place(p), Named::Transition(t))
                | (Named::Transition(t), Named::Place(p)) => (p, t, kind),
                _ => return Err(problem(node, "An arc must join a place and a transition.")),
            };
        // TAPAAL's own files have a time interval where the weight should be.
        let interval = attribute(node, "inscription").filter(|words| words.starts_with(['[', '(']));
        if interval.is_some_and(|interval| interval != "[0,inf)") {
            self.notice("Rates and time intervals are ignored.");
        }
        let is_tapaal = interval.is_some() || attribute(node, "weight").is_some();
        let weight = self.counter.count(node, if is_tapaal { "weight" } else { "inscription" })?;
        match weight.unwrap_or(1) {
            0 => self.notice("Arcs of weight 0 are left out."),
            weight => self.net.transitions[transition].arcs.push(Arc { place, kind, weight }),
        }
        Ok(())
    }

    fn read_finals(&mut self, net: Node<'a, 't>) -> Result<()> {
        let markings = child(net, "finalmarkings").into_iter().flat_map(|all| all.children());
        for marking in markings.filter(|&node| is(node, "marking")) {
            let mut end = Vec::new();
            for node in marking.children().filter(|&node| is(node, "place")) {
                let Named::Place(place) = self.resolve(node, "idref")? else {
                    return Err(problem(node, "A final marking may name only places."));
                };
                let tokens = labels::number(node, &xml::text(child(node, "text").unwrap_or(node)))?;
                end.extend((tokens > 0).then_some((place, tokens)));
            }
            self.net.finals.push(sorted(end, |(place, _)| *place));
        }
        self.net.finals.extend((!self.end.is_empty()).then(|| self.end.clone()));
        Ok(())
    }

    /// Two nodes may share a label, and a trace must still say which is meant.
    fn tell_names_apart(&mut self) {
        fn apart(nodes: Vec<(&String, &mut String)>) {
            let mut counts: FxHashMap<String, usize> = FxHashMap::default();
            nodes.iter().for_each(|(_, name)| *counts.entry(name.to_string()).or_default() += 1);
            for (id, name) in nodes.into_iter().filter(|(_, name)| counts[name.as_str()] > 1) {
                *name = format!("{name} ({})", printable(id));
            }
        }
        apart(self.net.places.iter_mut().map(|place| (&place.id, &mut place.name)).collect());
        apart(self.net.transitions.iter_mut().map(|each| (&each.id, &mut each.name)).collect());
    }
}

fn refuse_high_level(net: Node) -> Result<()> {
    let kind = attribute(net, "type").unwrap_or_default().to_lowercase();
    let kinds =
        [("symmetricnet", "symmetric"), ("highlevel", "high-level"), ("hlpng", "high-level")];
    let declared = kinds.iter().find(|(word, _)| kind.contains(word)).map(|(_, name)| (net, *name));
    let is_high_level = |node: &Node| is(*node, "hlinitialMarking") || is(*node, "hlinscription");
    match declared
        .or_else(|| net.descendants().find(is_high_level).map(|node| (node, "high-level")))
    {
        Some((node, name)) => {
            Err(problem(node, format!("This is a {name} (coloured) net. {COLOURED}")))
        }
        None => Ok(()),
    }
}
