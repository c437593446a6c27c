//! PIPE: colours before counts, and stochastic nets with immediate and timed transitions.

use trackside_checker::Result;
use trackside_checker::words::quoted;
use trackside_xml::Node;

use crate::builder::{Builder, number, sum};
use crate::pnml::labels::{coloured, label, label_is, peek};
use crate::pnml::meaning::Labels;
use crate::pnml::meaning::Meaning::{NoEffect, Notice};

const TAGGED: &str =
    "The tagged token is treated as any other. A verdict may be different in PIPE.";

const UNRANKED: &str = "This file has no priorities, so immediate and timed transitions fire alike \
                        here. PIPE lets immediate ones go first, so a verdict may be different \
                        there. To have that, give a transition a <priority>, or save the net in a \
                        newer PIPE.";

pub const LABELS: &[Labels] = &[
    // A node that uses a definition holds its value too.
    Labels::new("net", "labels token tokenclass definition stategroup", NoEffect),
    Labels::new("PIPE toolspecific", "@rateDefinition @markingDefinition", NoEffect),
    Labels::new("transition", "orientation infiniteServer", NoEffect),
    Labels::new("arc inputArc outputArc inhibitorArc transportArc", "arcpath", NoEffect),
    Labels::new("place arc", "tagged", Notice(TAGGED)).unless(&["", "false"]),
];

/// Sets the priorities. An immediate transition goes before any timed one, and its priority ranks
/// it only among the immediate ones. The files of early versions have none, and stay unranked.
pub fn rank(builder: &mut Builder, transitions: &[(usize, Node)]) -> Result<()> {
    let mut ranks = Vec::new();
    for &(_, node) in transitions {
        let is_timed = !label_is(node, "timed", &["false"]) && label_is(node, "timed", &["true"]);
        let priority = node.locate(label(node, "priority").map_or(Ok(1), number))?;
        ranks.push((!is_timed).then_some(priority));
        read_rate(builder, node, is_timed);
    }
    let mut is_mixed = ranks.contains(&None) && ranks.iter().any(Option::is_some);
    let has_priorities = transitions.iter().any(|(_, node)| peek(node, "priority").is_some());
    if is_mixed && has_priorities {
        builder.notice("As in PIPE, an immediate transition goes before any timed one.");
    } else if is_mixed {
        is_mixed = false;
        builder.notice(UNRANKED);
    }
    for (&(index, _), rank) in transitions.iter().zip(ranks) {
        builder.net.transitions[index].priority =
            rank.map_or(1, |rank| rank + 2 * u32::from(is_mixed));
    }
    Ok(())
}

/// A positive rate makes a firing more or less likely, but never impossible.
fn read_rate(builder: &mut Builder, transition: Node, is_timed: bool) {
    match label(transition, "rate").map_or(Ok(1.0), str::parse::<f64>) {
        Ok(1.0) if !is_timed => {}
        Ok(rate) if rate > 0.0 => builder.notice(
            "Rates are ignored. They decide the time and the chance of a firing, not whether it \
             can happen.",
        ),
        _ => builder.notice(
            "A rate that is 0 or a formula is ignored. If it keeps its transition from firing, a \
             verdict may be wrong.",
        ),
    }
}

/// Whether an arc's weight is written as PIPE does, whose inhibitors need none.
pub fn has_its_inscription(arc: Node) -> bool {
    arc.child("inscription").is_some_and(|label| label.child("value").is_some())
}

/// Whether a count has the form `Default,1,Red,0`.
pub fn is_colour_list(words: &str) -> bool {
    !words.starts_with(['[', '(', '{'])
        && words.split(',').count().is_multiple_of(2)
        && words.split(',').next().is_some_and(|first| first.trim().parse::<f64>().is_err())
}

/// The tokens in such a list. They must have the colour of all that came before.
pub fn count_colour_list<'a>(node: Node, list: &'a str, used: &mut Option<&'a str>) -> Result<u32> {
    let parts: Vec<&str> = list.split(',').map(str::trim).collect();
    let mut total = 0;
    for &[colour, count] in parts.as_chunks().0 {
        if count.contains(['#', '(']) {
            let what = format!("The weight {} depends on the marking.", quoted(count));
            return Err(node
                .mistake(format!("{what} That cannot be read."))
                .with_hint("Use a number."));
        }
        let count = node.locate(number(count))?;
        if count > 0 {
            let first = *used.get_or_insert(colour);
            if first != colour {
                let evidence = format!("with {} and {} tokens", quoted(first), quoted(colour));
                return Err(coloured(node, &evidence));
            }
            total = node.locate(sum(total, count))?;
        }
    }
    Ok(total)
}
