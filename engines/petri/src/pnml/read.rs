//! From a PNML document to a net.

use rustc_hash::FxHashMap;
use trackside_checker::Result;
use trackside_checker::words::quoted;
use trackside_xml::{self as xml, Node};

use super::audit::audit;
use super::counter::Counter;
use super::labels::{self, label, label_is};
use super::tools::tapaal::{self, Tapaal};
use super::tools::{pipe, snakes, standard, yasper};
use crate::builder::{Builder, marking, number};
use crate::net::{Net, Place, Transition};

pub(super) const ARCS: [&str; 5] = ["arc", "inputArc", "outputArc", "inhibitorArc", "transportArc"];

/// What an id stands for.
#[derive(Clone, Copy)]
pub(super) enum Named<'a> {
    Place(usize),
    Transition(usize),
    Reference(&'a str),
    /// It is left out with its arcs, and a notice says so.
    LeftOut,
}

#[derive(Default)]
pub(super) struct Reader<'a> {
    pub builder: Builder,
    pub counter: Counter<'a>,
    pub tapaal: Option<Tapaal<'a>>,
    /// The ids of the `<net>` in hand.
    ids: FxHashMap<&'a str, Named<'a>>,
    /// Arcs and final markings may come before their nodes, so they are read last.
    pending: Vec<Node<'a>>,
    /// The final marking that the places' own labels give.
    end: Vec<(usize, u32)>,
    /// Each transition with its element.
    transitions: Vec<(usize, Node<'a>)>,
}

impl Net {
    /// Reads a PNML file, with notices of what was left out. Of several nets it reads the first,
    /// unless they are the components of one TAPAAL net.
    pub(crate) fn read_pnml(text: &str) -> Result<(Self, Vec<String>)> {
        Reader::default().read(&xml::parse(text)?)
    }
}

impl<'a> Reader<'a> {
    fn read(mut self, root: Node<'a>) -> Result<(Net, Vec<String>)> {
        let mut nets = Vec::new();
        find_nets(root, &[], &mut nets);
        let &(first, after) = nets.first().ok_or_else(|| standard::no_net(root))?;
        if tapaal::is_its_file(root, first) {
            self.read_components(root, nets.iter().map(|&(net, _)| net).collect())?;
        } else {
            if nets.len() > 1 {
                self.builder.notice("The file has several nets. This is the first.");
                nets[1..].iter().for_each(|(net, _)| net.dismiss());
            }
            let beside = after.iter().take_while(|node| !node.is("net"));
            self.pending.extend(beside.filter(|node| node.is("finalmarkings")));
            self.read_net(first)?;
            pipe::rank(&mut self.builder, &self.transitions)?;
            yasper::note_cases(&mut self.builder, first);
            yasper::expand_choices(&mut self.builder, &self.transitions)?;
        }
        if !self.end.is_empty() {
            self.builder.net.finals.push(first.locate(marking(self.end))?);
        }
        for own in first.all("toolspecific").filter(|it| it.attribute("tool") == Some("Trackside"))
        {
            own.dismiss();
            self.builder.may_be_empty = true;
        }
        audit(root, &mut self.builder)?;
        first.locate(self.builder.finish())
    }

    pub fn read_net(&mut self, net: Node<'a>) -> Result<()> {
        standard::check_type(net.enter(), self.tapaal.as_ref().is_some_and(|t| t.is_uncoloured))?;
        if self.builder.net.name.is_empty() {
            label(net, "name").unwrap_or_default().clone_into(&mut self.builder.net.name);
        }
        self.ids.clear();
        self.read_page(net)?;
        for node in std::mem::take(&mut self.pending) {
            match node.enter().is("finalmarkings") {
                true => node.all("marking").try_for_each(|end| self.read_final(end.enter()))?,
                false => self.read_arc(node)?,
            }
        }
        Ok(())
    }

    fn read_page(&mut self, page: Node<'a>) -> Result<()> {
        for node in &page.children {
            if node.is("page") {
                self.read_page(node.enter())?;
            } else if node.is("net") {
                node.dismiss();
                self.builder.notice(
                    "Subprocesses are left out: each is one transition of the top level. A fault \
                     inside one is not found, so a verdict may be different for the whole.",
                );
            } else if node.is("place") {
                self.declare(node, Self::read_place)?;
            } else if node.is("transition") {
                self.declare(node, Self::read_transition)?;
            } else if node.is("referencePlace") || node.is("referenceTransition") {
                let target = node.read_attribute("ref").unwrap_or_default();
                self.declare(node, |_, _, _| Ok(Named::Reference(target)))?;
            } else if node.is("finalmarkings") || ARCS.iter().any(|name| node.is(name)) {
                self.pending.push(node);
            }
        }
        Ok(())
    }

    fn declare(
        &mut self,
        node: Node<'a>,
        read: impl FnOnce(&mut Self, Node<'a>, &'a str) -> Result<Named<'a>>,
    ) -> Result<()> {
        let id = node.enter().read_attribute("id").filter(|id| !id.is_empty());
        let id =
            id.ok_or_else(|| node.mistake("This node has no id.").with_hint("Give it one."))?;
        if self.ids.contains_key(id) {
            return Err(node
                .mistake(format!("Two nodes have the id {}.", quoted(id)))
                .with_hint("Change one."));
        }
        let named = node.locate(read(self, node, id))?;
        self.ids.insert(id, named);
        Ok(())
    }

    fn read_place(&mut self, node: Node<'a>, id: &'a str) -> Result<Named<'a>> {
        if yasper::leave_out_store(&mut self.builder, node) {
            return Ok(Named::LeftOut);
        }
        snakes::read_place_type(node)?;
        let tokens = match self.counter.count(node, "initialMarking")? {
            Some(tokens) => tokens,
            None => self.counter.count(node, "marking")?.unwrap_or(0),
        };
        let capacity = match label_is(node, "capacity", &["-1", "inf", "infinity", "unlimited"]) {
            true => None,
            false => self.counter.count(node, "capacity")?.filter(|&capacity| capacity > 0),
        };
        let name = label(node, "name").unwrap_or(id);
        let at = labels::position(node);
        let place = Place { id: id.to_owned(), name: name.to_owned(), tokens, capacity, at };
        let index = match &mut self.tapaal {
            Some(tapaal) => tapaal.add_place(&mut self.builder, node, place)?,
            None => self.builder.add_place(place)?,
        };
        let at_end = self.counter.count(node, "finalMarking")?.filter(|&tokens| tokens > 0);
        self.end.extend(at_end.map(|tokens| (index, tokens)));
        Ok(Named::Place(index))
    }

    fn read_transition(&mut self, node: Node<'a>, id: &'a str) -> Result<Named<'a>> {
        let (name, at) = (label(node, "name").unwrap_or(id).to_owned(), labels::position(node));
        let transition = Transition { id: id.to_owned(), name, priority: 1, arcs: Vec::new(), at };
        let index = match &mut self.tapaal {
            Some(tapaal) => tapaal.add_transition(&mut self.builder, node, transition)?,
            None => self.builder.add_transition(transition)?,
        };
        self.transitions.push((index, node));
        Ok(Named::Transition(index))
    }

    /// What an attribute names, through any references.
    pub fn resolve(&self, node: Node<'a>, key: &str) -> Result<Named<'a>> {
        let mut id = node.read_attribute(key).unwrap_or_default();
        for _ in 0..100 {
            match self.ids.get(id) {
                Some(Named::Reference(next)) => id = next,
                Some(&named) => return Ok(named),
                None => break,
            }
        }
        Err(node.mistake(format!("The {key} {} is no place or transition of the net.", quoted(id))))
    }

    fn read_final(&mut self, end: Node<'a>) -> Result<()> {
        let mut entries = Vec::new();
        for node in end.all("place") {
            let Named::Place(place) = self.resolve(node, "idref")? else {
                return Err(node.mistake("A final marking may name only places."));
            };
            entries.push((place, node.locate(number(labels::words(node).unwrap_or_default()))?));
        }
        self.builder.net.finals.push(end.locate(marking(entries))?);
        Ok(())
    }
}

/// Collects the outermost nets, each with the elements that follow it, and enters what wraps them.
fn find_nets<'a>(
    node: Node<'a>,
    after: &'a [xml::Element<'a>],
    nets: &mut Vec<(Node<'a>, &'a [xml::Element<'a>])>,
) {
    if node.is("net") {
        return nets.push((node, after));
    }
    let before = nets.len();
    for (index, child) in node.children.iter().enumerate() {
        if !child.is("toolspecific") {
            find_nets(child, &node.children[index + 1..], nets);
        }
    }
    if nets.len() > before {
        node.enter();
    }
}
