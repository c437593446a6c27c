//! The labels of PNML elements, which each editor writes in its own way.

use kurbo::Point;
use trackside_checker::Diagnostic;
use trackside_xml::Node;

use crate::builder::UNFOLD;

/// A label's words: in `<text>`, in PIPE's `<value>`, bare, or in an attribute as TAPAAL has it.
/// The label stays unread.
pub(super) fn peek<'a>(node: Node<'a>, name: &str) -> Option<&'a str> {
    let Some(label) = node.child(name) else { return node.attribute(name) };
    let in_attribute = || label.attribute("value").or_else(|| label.attribute("text"));
    inner(label).map(|inner| inner.text()).or_else(in_attribute).or(Some(label.text()))
}

/// Reads the words that [`peek`] finds, if there are any.
pub(super) fn label<'a>(node: Node<'a>, name: &str) -> Option<&'a str> {
    node.child(name).map_or_else(|| node.read_attribute(name), words).filter(|w| !w.is_empty())
}

/// Reads the words of a label that is an element.
pub(super) fn words(label: Node<'_>) -> Option<&str> {
    let in_attribute = || label.read_attribute("value").or_else(|| label.read_attribute("text"));
    let words = inner(label.enter()).map(|inner| inner.text()).or_else(in_attribute);
    let words = words.unwrap_or_else(|| label.read_text());
    // Some tools write both, for readers of either kind.
    for holder in holders(label).filter(|holder| [words, ""].contains(&holder.text())) {
        holder.read_text();
    }
    Some(words).filter(|words| !words.is_empty())
}

fn holders(label: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    label.child("text").into_iter().chain(label.child("value"))
}

/// The element that holds a label's words.
pub(super) fn inner(label: Node<'_>) -> Option<Node<'_>> {
    holders(label).min_by_key(|holder| holder.text().is_empty())
}

/// Reads a label only if it has one of these values, and says whether it has.
pub(super) fn label_is(node: Node, name: &str, values: &[&str]) -> bool {
    let is_listed = |given: &str| values.iter().any(|value| value.eq_ignore_ascii_case(given));
    peek(node, name).is_some_and(is_listed) && label(node, name).is_some()
}

pub(super) fn position(node: Node) -> Option<Point> {
    let position = node.child("graphics").and_then(|graphics| graphics.child("position"));
    let coordinate = |standard: &str, tapaal: &str| {
        let given = position.and_then(|at| at.attribute(standard)).or(node.attribute(tapaal))?;
        given.parse().ok().filter(|number: &f64| number.abs() < 1e6)
    };
    Some(Point::new(coordinate("x", "positionX")?, coordinate("y", "positionY")?))
}

/// The refusal of a net whose tokens differ. `evidence` goes on from "This is a coloured net".
pub(super) fn coloured(node: Node, evidence: &str) -> Diagnostic {
    node.mistake(format!("This is a coloured net, {evidence}.")).with_hint(UNFOLD)
}
