//! The `.ndr` format of Tina's editor: a line for each place, transition and edge, with its position.

use kurbo::Point;
use trackside_checker::{Result, refuse};

use super::scanner::{Nodes, Scanner};
use super::tina::{SYNTAX, arc_kind, count, name};
use crate::net::{Arc, Net};

/// Where a label sits beside its node.
const ANCHORS: [&str; 9] = ["n", "nw", "w", "sw", "s", "se", "e", "ne", "c"];

pub(super) fn is_its_file(text: &str) -> bool {
    let mut scanner = Scanner::new(&SYNTAX, text);
    ["p", "t", "n"].iter().any(|kind| scanner.eat(kind)) && position(&mut scanner).is_ok()
}

pub(super) fn read(text: &str) -> Result<(Net, Vec<String>)> {
    let mut nodes = Nodes::default();
    let lines = || text.lines().map(|line| Scanner::new(&SYNTAX, line)).zip(1..);
    // Edges may come before their nodes.
    for wants_edges in [false, true] {
        for (mut line, number) in lines().filter(|(line, _)| (line.peek() == "e") == wants_edges) {
            read_line(&mut nodes, &mut line).map_err(|mistake| mistake.moved_to_line(number))?;
        }
    }
    nodes.builder.finish()
}

fn read_line(nodes: &mut Nodes, line: &mut Scanner) -> Result<()> {
    if line.eat("p") {
        let (at, place) = (position(line)?, nodes.add_place(&name(line)?)?);
        nodes.builder.net.places[place].at = Some(at);
        nodes.builder.add_tokens(place, count(line)?)?;
    } else if line.eat("t") {
        let (at, transition) = (position(line)?, nodes.add_transition(&name(line)?)?);
        nodes.builder.net.transitions[transition].at = Some(at);
        ANCHORS.iter().any(|anchor| line.eat(anchor));
        if !(line.eat("0") && line.eat("w")) {
            nodes.builder.leave_out_time("time intervals");
            while line.eat("-") || line.eat("w") || coordinate(line).is_some() {}
        }
    } else if line.eat("e") {
        read_edge(nodes, line)?;
    } else if line.eat("h") {
        nodes.builder.net.name = name(line)?;
        return Ok(());
    } else if line.eat("n") {
        return Ok(());
    } else if !line.rest().is_empty() {
        return Err(line.expected("p, t, e, n or h"));
    }
    // An anchor is left, and perhaps a label with another.
    for _ in 0..3 {
        if !line.rest().is_empty() {
            name(line)?;
        }
    }
    if line.rest().is_empty() { Ok(()) } else { Err(line.expected("the end of the line")) }
}

fn read_edge(nodes: &mut Nodes, line: &mut Scanner) -> Result<()> {
    let source = name(line)?;
    // A bent edge has an angle and a radius after each end.
    let mut ahead = line.clone();
    let is_bent =
        position(&mut ahead).is_ok() && name(&mut ahead).is_ok() && position(&mut ahead).is_ok();
    if is_bent {
        position(line)?;
    }
    let target = name(line)?;
    if is_bent {
        position(line)?;
    }
    if nodes.place(&source).is_err() && nodes.place(&target).is_err() {
        nodes.transition(&source).and(nodes.transition(&target))?;
        refuse!("Tina's priorities can be read only from its text."; "Save the net as .net.");
    }
    let is_input = nodes.place(&source).is_ok();
    let (place, transition) = if is_input { (source, target) } else { (target, source) };
    let (place, transition) = (nodes.place(&place)?, nodes.transition(&transition)?);
    let arc = Arc { place, kind: arc_kind(line, is_input)?, weight: count(line)? };
    nodes.builder.add_arc(transition, arc);
    Ok(())
}

fn position(line: &mut Scanner) -> Result<Point> {
    let both = coordinate(line).and_then(|x| Some(Point::new(x, coordinate(line)?)));
    both.ok_or_else(|| line.expected("a position"))
}

fn coordinate(line: &mut Scanner) -> Option<f64> {
    let word = line.rest().split_whitespace().next()?;
    let number = word.parse().ok().filter(|number: &f64| number.is_finite())?;
    line.take(word.len());
    Some(number.clamp(-1e6, 1e6))
}
