//! The ends, the kind and the weight of an arc.

use trackside_checker::Result;
use trackside_checker::words::quoted;
use trackside_xml::Node;

use super::labels::{self, label};
use super::read::{Named, Reader};
use super::tools::{petri_obj, pipe, snakes, tapaal};
use crate::net::ArcKind::{Give, Inhibitor, Reset, Take, Test};
use crate::net::{Arc, ArcKind};

/// An ordinary arc takes or gives, as it points.
const ORDINARY: &[ArcKind] = &[Take];

impl<'a> Reader<'a> {
    pub fn read_arc(&mut self, node: Node<'a>) -> Result<()> {
        let ends = [self.resolve(node, "source")?, self.resolve(node, "target")?];
        if ends.iter().any(|end| matches!(end, Named::LeftOut)) {
            node.dismiss();
            return Ok(());
        }
        let (kinds, weight) = self.read_inscription(node)?;
        if node.is("transportArc") && node.attribute("transition").is_some() {
            let through = self.resolve(node, "transition")?;
            self.join(node, [ends[0], through], kinds, weight)?;
            return self.join(node, [through, ends[1]], kinds, weight);
        }
        self.join(node, ends, kinds, weight)
    }

    fn join(&mut self, node: Node, ends: [Named; 2], kinds: &[ArcKind], weight: u32) -> Result<()> {
        let (place, transition, kinds) = match ends {
            [Named::Transition(t), Named::Place(p)] if kinds == ORDINARY => (p, t, &[Give][..]),
            [Named::Place(p), Named::Transition(t)] | [Named::Transition(t), Named::Place(p)] => {
                (p, t, kinds)
            }
            _ => return Err(node.mistake("An arc must join a place and a transition.")),
        };
        for &kind in kinds {
            self.builder.add_arc(transition, Arc { place, kind, weight });
        }
        Ok(())
    }

    fn read_inscription(&mut self, node: Node<'a>) -> Result<(&'static [ArcKind], u32)> {
        let kinds = kinds(node)?;
        if let Some((is_test, weight)) = snakes::read_inscription(node)? {
            return Ok((if is_test { &[Test] } else { kinds }, weight));
        }
        let mut weights = Vec::new();
        weights.extend(self.counter.count(node, "weight")?);
        let in_element = node.child("inscription").and_then(|it| Some((it, labels::words(it)?)));
        let in_attribute = node.read_attribute("inscription").filter(|words| !words.is_empty());
        for (holder, words) in in_element.into_iter().chain(in_attribute.map(|it| (node, it))) {
            let is_tapaals = self.tapaal.is_some() || in_attribute.is_some();
            // TAPAAL has a time interval here, or a 1 that stands for nothing.
            let is_no_weight = is_tapaals
                && (tapaal::read_interval(&mut self.builder, words)
                    || words == "1" && !weights.is_empty());
            if !is_no_weight {
                weights.push(self.counter.parse(holder, words)?);
            }
        }
        weights.dedup();
        match (kinds, &weights[..]) {
            (_, []) | ([Reset], [0]) => Ok((kinds, 1)),
            ([Inhibitor], [0]) if pipe::has_its_inscription(node) => Ok((kinds, 1)),
            (_, &[weight]) => Ok((kinds, weight)),
            _ => Err(node.mistake("This arc has two different weights.").with_hint("Remove one.")),
        }
    }
}

/// What an arc does. Tools say that in several ways, and some in more than one.
pub(super) fn kinds(arc: Node) -> Result<&'static [ArcKind]> {
    let in_element = arc.child("type").and_then(labels::words);
    let informational = petri_obj::is_informational(arc).then_some("test");
    let given = [arc.read_attribute("type"), in_element, label(arc, "arctype"), informational];
    let mut found = ORDINARY;
    for word in given.into_iter().flatten().chain([arc.name]) {
        let kinds: &[ArcKind] = match word.to_lowercase().as_str() {
            "" | "arc" | "normal" | "regular" | "ordinary" | "standard" | "timed" | "inputarc"
            | "outputarc" | "transport" | "transportarc" => continue,
            "inhibitor" | "inhibition" | "inhibitory" | "tapninhibitor" | "inhibitorarc" => {
                &[Inhibitor]
            }
            "test" | "read" => &[Test],
            "reset" => &[Reset],
            "biflow" | "both" | "bidirectional" => &[Take, Give],
            _ => {
                let (word, kinds) = (quoted(word), "Use normal, inhibitor, test or reset arcs.");
                return Err(arc
                    .mistake(format!("An arc of type {word} cannot be read."))
                    .with_hint(kinds));
            }
        };
        if found != ORDINARY && found != kinds {
            return Err(arc.mistake("This arc has two different types.").with_hint("Remove one."));
        }
        found = kinds;
    }
    Ok(found)
}
