//! Yasper: choices, stores, cases, times, and colours in mCRL2.

use trackside_checker::Result;
use trackside_checker::words::shortened;
use trackside_xml::Node;

use crate::builder::Builder;
use crate::net::{Arc, ArcKind, MAX_NODES};
use crate::pnml::labels::{label_is, peek};
use crate::pnml::meaning::Labels;
use crate::pnml::meaning::Meaning::{Colours, NoEffect, Notice, Time};

const CASES: &str = "Yasper's cases are left out: tokens of different cases may fire together \
                     here. With several cases at once, a verdict may be different in Yasper.";
const NEVER: &str = "The chances of a choice are ignored, so a branch with none may be taken too. \
                     A verdict may be different in Yasper.";

pub const LABELS: &[Labels] = &[
    // An emitor has no input, and a collector no output, as in any other net.
    Labels::new(
        "Yasper",
        "pathGraphics roles role cost costs processingCost emitor collector tokenCaseSensitive",
        NoEffect,
    ),
    Labels::new("Yasper", "processingTime", Time("processing times")).unless(&["", "0", "0 0"]),
    Labels::new("Yasper", "connectionWeight", Notice(NEVER)).unless(&["", "1"]),
    Labels::new("*", "mcrl2sort mcrl2marking mcrl2predicate", Colours).unless(&[""]),
    Labels::new("*", "mcrl2prelude", NoEffect),
];

/// Places can tell cases apart, which matters once an emitor starts several.
pub fn note_cases(builder: &mut Builder, net: Node) {
    let is_set = |flag| net.find(&|node| peek(node, flag) == Some("true")).is_some();
    if is_set("emitor") && is_set("tokenCaseSensitive") {
        builder.notice(CASES);
    }
}

/// Says whether a place is a store, which stands for data and not for tokens.
pub fn leave_out_store(builder: &mut Builder, place: Node) -> bool {
    let is_store = !label_is(place, "type", &["channel"]) && label_is(place, "type", &["store"]);
    if is_store {
        place.dismiss();
        builder.notice(
            "Stores are left out, with their arcs. If their data decides what fires, a verdict may \
             be wrong.",
        );
    }
    is_store
}

/// An XOR transition takes from one of its inputs and gives to one of its outputs. It becomes a
/// transition for each such pair.
pub fn expand_choices(builder: &mut Builder, transitions: &[(usize, Node)]) -> Result<()> {
    for &(index, node) in transitions {
        if label_is(node, "type", &["AND"]) || !label_is(node, "type", &["XOR"]) {
            continue;
        }
        let (net, whole) = (&builder.net, &builder.net.transitions[index]);
        if whole.arcs.iter().any(|arc| !matches!(arc.kind, ArcKind::Take | ArcKind::Give)) {
            return Err(node.mistake("An XOR transition can be read only with ordinary arcs."));
        }
        let [inputs, outputs] = [ArcKind::Take, ArcKind::Give].map(|kind| {
            let arcs = whole.arcs.iter().filter(|arc| arc.kind == kind).copied().map(Some);
            arcs.chain((!whole.has_arc(kind)).then_some(None)).collect::<Vec<_>>()
        });
        let variant = |input: Option<Arc>, output: Option<Arc>| {
            let side = |word: &str, arc: Option<Arc>, choices: usize| match arc {
                Some(arc) if choices > 1 => {
                    format!(" {word} {}", shortened(&net.places[arc.place].name, 60))
                }
                _ => String::new(),
            };
            let (from, to) = (side("from", input, inputs.len()), side("to", output, outputs.len()));
            (
                format!("{}{from}{to}", shortened(&whole.name, 60)),
                input.into_iter().chain(output).collect(),
            )
        };
        let pairs = inputs.iter().flat_map(|&from| outputs.iter().map(move |&to| (from, to)));
        // That many pass the limit on nodes, which the builder then names.
        let variants = pairs.take(MAX_NODES).map(|(from, to)| variant(from, to)).collect();
        node.locate(builder.split(index, variants))?;
        builder.notice("Each way through an XOR transition is a transition of its own here.");
    }
    Ok(())
}
