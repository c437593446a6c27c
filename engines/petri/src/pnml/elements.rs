//! Finds the elements that a net was read from, and the corners of its arcs.

use kurbo::Point;
use rustc_hash::FxHashMap;
use trackside_xml::{Node, parse};

use super::arcs::kinds;
use super::read::ARCS;
use crate::drawing::Drawing;
use crate::net::{ArcKind, Net};

/// The nodes and arcs of a document's first net.
pub(super) struct Elements<'a> {
    pub net: Node<'a>,
    /// Where new elements go.
    pub page: Node<'a>,
    pub nodes: FxHashMap<&'a str, Node<'a>>,
    /// By their source and their target.
    arcs: FxHashMap<String, Vec<Node<'a>>>,
}

impl<'a> Elements<'a> {
    pub fn of(root: Node<'a>) -> Option<Self> {
        let net = root.find(&|it| it.is("net"))?;
        let (mut nodes, mut arcs, mut pages) = (FxHashMap::default(), Vec::new(), vec![net]);
        while let Some(page) = pages.pop() {
            for child in &page.children {
                if child.is("page") {
                    pages.push(child);
                } else if ARCS.iter().any(|name| child.is(name)) {
                    arcs.push(child);
                } else if let Some(id) = child.attribute("id").filter(|_| is_node(child)) {
                    nodes.insert(id, child);
                }
            }
        }
        let mut all =
            Self { net, page: net.child("page").unwrap_or(net), nodes, arcs: FxHashMap::default() };
        for arc in arcs {
            let ends = ["source", "target"]
                .map(|end| all.resolved(arc.attribute(end).unwrap_or_default()));
            all.arcs.entry(ends.join(" ")).or_default().push(arc);
        }
        Some(all)
    }

    /// The id of the node that a reference stands for.
    pub fn resolved(&self, id: &'a str) -> &'a str {
        let chain = std::iter::successors(Some(id), |id| self.nodes.get(id)?.attribute("ref"));
        chain.take(100).last().unwrap_or(id)
    }

    /// The element of one arc of a transition, if it has one to itself.
    pub fn arc(&self, net: &Net, transition: usize, index: usize) -> Option<Node<'a>> {
        let (id, arcs) = (&*net.transitions[transition].id, &net.transitions[transition].arcs);
        let (place, kind) = (&*net.places[arcs[index].place].id, arcs[index].kind);
        // Tools do not agree on which way the other kinds point.
        let (ends, written): (&[_], _) = match kind {
            ArcKind::Take => (&[[place, id]], ArcKind::Take),
            ArcKind::Give => (&[[id, place]], ArcKind::Take),
            _ => (&[[place, id], [id, place]], kind),
        };
        let twins =
            arcs[..index].iter().filter(|it| (it.place, it.kind) == (arcs[index].place, kind));
        let all = ends.iter().filter_map(|ends| self.arcs.get(&ends.join(" "))).flatten().copied();
        all.filter(|it| kinds(it).is_ok_and(|kinds| kinds == [written])).nth(twins.count())
    }
}

fn is_node(element: Node) -> bool {
    ["place", "transition", "referencePlace", "referenceTransition"].iter().any(|it| element.is(it))
}

/// The elements for an arc's corners. PIPE lists its ends too.
pub(super) fn corners(arc: Node<'_>) -> Vec<Node<'_>> {
    let path: Vec<Node> = arc.all("arcpath").collect();
    match path.get(1..path.len().saturating_sub(1)) {
        Some(inner) => inner.to_vec(),
        None => arc.all("graphics").flat_map(|it| it.all("position")).collect(),
    }
}

fn point(corner: Node) -> Option<Point> {
    let coordinate = |name: &str| {
        let given = corner.attribute(name).or_else(|| corner.attribute(&format!("{name}Coord")))?;
        given.parse().ok().filter(|number: &f64| number.abs() < 1e6)
    };
    Some(Point::new(coordinate("x")?, coordinate("y")?))
}

impl Drawing {
    /// A net, with the corners that its arcs have in the text that it was read from.
    pub fn of(net: Net, text: &str) -> Self {
        let mut drawing = Self::from(net);
        let Ok(root) = parse(text) else { return drawing };
        let Some(elements) = Elements::of(&root) else { return drawing };
        for (transition, arcs) in drawing.bends.iter_mut().enumerate() {
            for (index, bends) in arcs.iter_mut().enumerate().take(1000) {
                let corners = elements.arc(&drawing.net, transition, index).map(corners);
                bends.extend(corners.into_iter().flatten().filter_map(point));
            }
        }
        drawing
    }
}
