//! The standard with its high-level nets, ePNK, the contest, Tina, and labels that many tools share.

use trackside_checker::{Diagnostic, Result};
use trackside_xml::Node;

use crate::builder::UNFOLD;
use crate::pnml::meaning::Labels;
use crate::pnml::meaning::Meaning::{Colours, NoEffect, Refusal, Time};
use crate::pnml::write::EXTENDED;

const GUARD: &str = "A transition has a guard. Without it the net would give false answers. \
                     Say the same with places and arcs, or remove it.";
const YAWL: &str = "This is a YAWL net, whose tasks split and join in ways of their own. Model \
                    each choice with places and transitions.";

pub const LABELS: &[Labels] = &[
    Labels::new(
        "*",
        "graphics name description documentation comment comments note notes @id @name \
         @description @comment @schemaLocation @noNamespaceSchemaLocation @lang @space",
        NoEffect,
    ),
    Labels::new("pnml", "@version", NoEffect),
    Labels::new("place transition", "label @label size @x @y", NoEffect),
    // Beside an initial marking, this is where a simulation stopped.
    Labels::new("place", "marking", NoEffect),
    Labels::new("place transition arc token", "@provider", NoEffect),
    Labels::new("org.pnml.tool", "tokengraphics", NoEffect),
    Labels::new("org.pnml.tools.epnk.diagraminfo org.pnml.tool.text", "*", NoEffect),
    Labels::new("nupn", "size structure", NoEffect),
    Labels::new("net page", "declaration", NoEffect),
    Labels::new("*", "guard @guard condition @condition precondition", Refusal(GUARD))
        .unless(&["", "true", "(true)"]),
    Labels::new("initialMarking inscription", "structure", Colours),
    Labels::new("transition", "splitType joinType", Refusal(YAWL)).unless(&["", "and"]),
    Labels::new("transition", "delay", Time("time intervals")).unless(&["", "0 infty"]),
    Labels::new("*", "time @time delay @delay duration @duration interval", Time("delays"))
        .unless(&["", "0"]),
];

/// Parts of the types of nets whose labels say all.
const PLAIN_TYPES: &[&str] = &[
    "ptnet",
    "p/t",
    "petrinet",
    "petri net",
    "core",
    "empty",
    "epnml",
    "basicpnml",
    "tina/tpn",
    "cpnet",
    "vipschema",
    EXTENDED,
];

/// Refuses a net of another class. A type that is not known stays unread.
pub fn check_type(net: Node, is_uncoloured: bool) -> Result<()> {
    let given = net.attribute("type").unwrap_or_default().to_lowercase();
    let classes = [
        ("symmetricnet", "symmetric (coloured)"),
        ("highlevel", "high-level (coloured)"),
        ("hlpng", "high-level (coloured)"),
        ("refnet", "reference (coloured)"),
        ("continuous", "continuous"),
        ("hybrid", "hybrid"),
    ];
    let declared = classes.iter().find(|(word, _)| given.contains(word));
    let labelled = || {
        let found = net.find(&|node| node.is("hlinitialMarking") || node.is("hlinscription"));
        found.filter(|_| !is_uncoloured).map(|node| (node, "high-level (coloured)"))
    };
    if let Some((node, class)) = declared.map(|&(_, class)| (net, class)).or_else(labelled) {
        return Err(node.mistake(format!("This is a {class} net.")).with_hint(UNFOLD));
    }
    if given.is_empty() || PLAIN_TYPES.iter().any(|word| given.contains(word)) {
        net.read_attribute("type");
    }
    Ok(())
}

/// The refusal of XML that is not PNML.
pub fn no_net(root: Node) -> Diagnostic {
    let is_greatspn = root.is("project") && root.child("gspn").is_some();
    root.mistake(match root.name {
        _ if is_greatspn => "This is a GreatSPN project. Export its net as PNML.".to_owned(),
        "workspaceElements" => format!("This is a coloured net of CPN Tools. {UNFOLD}"),
        "Snoopy" => "This is Snoopy's own format. Export the net as PNML.".to_owned(),
        _ => "This XML has no <net>. Save it as PNML.".to_owned(),
    })
}
