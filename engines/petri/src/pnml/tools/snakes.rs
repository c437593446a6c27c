//! SNAKES: Python values as tokens. A net in which each is the plain `<token/>` is a plain net.

use trackside_checker::Result;
use trackside_xml::Node;

use crate::builder::{number, sum};
use crate::pnml::labels::{coloured, label};

/// Refuses a place that is made for other tokens. The standard's sorts are written here too.
pub fn read_place_type(place: Node) -> Result<()> {
    let Some(sort) = place.child("type") else { return Ok(()) };
    let is_black = |node: Node| node.attribute("name").is_some_and(|it| it.ends_with("BlackToken"));
    match sort.attribute("domain") {
        None => {}
        Some("universal") => sort.dismiss(),
        Some("instance") if sort.children.iter().any(is_black) => sort.dismiss(),
        Some(_) => return Err(coloured(sort, "with a type for the tokens of a place")),
    }
    Ok(())
}

pub fn count_multiset(multiset: Node) -> Result<u32> {
    multiset.enter().all("item").try_fold(0, |total, item| {
        read_token(item.enter().child("value").unwrap_or(item))?;
        let count = label(item, "multiplicity").map_or(Ok(1), number);
        item.locate(count.and_then(|count| sum(total, count)))
    })
}

/// Whether an arc is a test, and its weight, if its inscription is one of SNAKES.
pub fn read_inscription(arc: Node) -> Result<Option<(bool, u32)>> {
    let Some(inscription) = arc.child("inscription") else { return Ok(None) };
    let is_annotation = |node: &Node| {
        let names = ["multiarc", "test", "variable", "expression", "tuple", "flush", "inhibitor"];
        let holds_token = node.is("value") && node.text().is_empty() && !node.children.is_empty();
        holds_token || names.iter().any(|name| node.is(name))
    };
    let Some(annotation) = inscription.children.iter().find(is_annotation) else { return Ok(None) };
    inscription.enter();
    match &annotation.children[..] {
        [tested] if annotation.enter().is("test") => Ok(Some((true, weight(tested)?))),
        _ => Ok(Some((false, weight(annotation)?))),
    }
}

fn weight(annotation: Node) -> Result<u32> {
    if annotation.enter().is("multiarc") {
        return annotation.children.iter().map(weight).sum();
    }
    read_token(annotation).map(|()| 1)
}

fn read_token(value: Node) -> Result<()> {
    match &value.children[..] {
        [token] if value.enter().is("value") && token.enter().is("token") => Ok(()),
        _ => Err(coloured(value, "with Python values or expressions of SNAKES")),
    }
}
