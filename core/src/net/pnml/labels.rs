//! The labels of PNML elements, which each editor writes in its own way.

use roxmltree::Node;

use super::xml::{attribute, child, problem, text};
use crate::net::{ArcKind, MAX_TOKENS};
use crate::problem::Result;
use crate::scene::Point;
use crate::words::{grouped, printable, quoted};

pub(super) const COLOURED: &str =
    "Read as a plain net it would give false answers. Unfold it to a place/transition net.";

/// A label's words: in `<text>`, in PIPE's `<value>`, bare, or in an attribute as TAPAAL has it.
pub(super) fn label(node: Node, name: &str) -> Option<String> {
    let words = match child(node, name) {
        Some(label) => match child(label, "text").or_else(|| child(label, "value")) {
            Some(inner) => text(inner),
            None => attribute(label, "value").map_or_else(|| text(label), str::to_owned),
        },
        None => attribute(node, name)?.to_owned(),
    };
    Some(words).filter(|words| !words.is_empty())
}

pub(super) fn name(node: Node) -> Option<String> {
    label(node, "name")
        .map(|name| printable(&name).split_whitespace().collect::<Vec<_>>().join(" "))
}

pub(super) fn position(node: Node) -> Option<Point> {
    let coordinate = |standard: &str, tapaal: &str| {
        let position = child(node, "graphics").and_then(|graphics| child(graphics, "position"));
        let given = position.and_then(|at| attribute(at, standard)).or(attribute(node, tapaal))?;
        given.parse().ok().filter(|number: &f64| number.abs() < 1e6)
    };
    Some(Point::new(coordinate("x", "positionX")?, coordinate("y", "positionY")?))
}

/// What an arc from a place to a transition does.
pub(super) fn arc_kind(arc: Node) -> Result<ArcKind> {
    let given = label(arc, "type").or_else(|| label(arc, "arctype"));
    let given = given.unwrap_or_else(|| arc.tag_name().name().to_owned());
    match given.to_lowercase().as_str() {
        "arc" | "normal" | "regular" | "timed" | "inputarc" | "outputarc" => Ok(ArcKind::Take),
        "inhibitor" | "inhibition" | "tapninhibitor" | "inhibitorarc" => Ok(ArcKind::Inhibitor),
        "test" | "read" => Ok(ArcKind::Test),
        "reset" => Ok(ArcKind::Reset),
        _ => {
            let kinds = "Use normal, inhibitor, test or reset arcs.";
            Err(problem(arc, format!("An arc of type {} cannot be read. {kinds}", quoted(&given))))
        }
    }
}

/// Reads counts of tokens. PIPE writes a colour before each, and a plain net uses only one.
#[derive(Default)]
pub(super) struct Counter {
    colour: Option<String>,
}

impl Counter {
    pub fn count(&mut self, node: Node, name: &str) -> Result<Option<u32>> {
        let Some(words) = label(node, name) else { return Ok(None) };
        let place = child(node, name).unwrap_or(node);
        let parts: Vec<&str> = words.split(',').map(str::trim).collect();
        if !parts.len().is_multiple_of(2) || parts[0].parse::<f64>().is_ok() {
            return number(place, &words).map(Some);
        }
        let mut total = 0;
        for pair in parts.chunks(2) {
            let (colour, count) = (pair[0], number(place, pair[1])?);
            if count > 0 {
                let first = self.colour.get_or_insert_with(|| colour.to_owned());
                if first != colour {
                    let colours = format!("{} and {}", quoted(first), quoted(colour));
                    let what = format!("This is a coloured net, with {colours} tokens.");
                    return Err(problem(place, format!("{what} {COLOURED}")));
                }
                total = count;
            }
        }
        Ok(Some(total))
    }
}

pub(super) fn number(node: Node, words: &str) -> Result<u32> {
    let count = words.strip_suffix(".0").unwrap_or(words).parse().ok();
    count.filter(|&count| count <= MAX_TOKENS).ok_or_else(|| {
        let (words, limit) = (quoted(words), grouped(MAX_TOKENS.into()));
        problem(node, format!("{words} is not a whole number from 0 to the limit of {limit}."))
    })
}
