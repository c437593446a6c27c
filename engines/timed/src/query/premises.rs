//! The parts of a query without which it is trivially true.

use crate::syntax::{Kind, Node, Quantifier};

/// Each takes another look at the zones.
const MOST_PREMISES: usize = 16;

/// From the outside inwards. A "sometimes" query has only the premise of a whole implication.
pub(super) fn of<'n, 'a>(quantifier: Quantifier, nodes: &'n [Node<'a>]) -> Vec<&'n Node<'a>> {
    let (first, mut all) = (&nodes[0], Vec::new());
    match quantifier {
        Quantifier::Invariantly => in_claim(first, &mut all),
        Quantifier::LeadsTo => all.push(first),
        _ => all.extend(first.parts.first().filter(|_| first.kind == Kind::Imply)),
    }
    all.truncate(MOST_PREMISES);
    all
}

/// In a part that is claimed to be true.
fn in_claim<'n, 'a>(node: &'n Node<'a>, all: &mut Vec<&'n Node<'a>>) {
    match node.kind {
        Kind::Imply => {
            all.push(&node.parts[0]);
            in_claim(&node.parts[1], all);
        }
        Kind::And | Kind::Forall => node.parts.iter().for_each(|part| in_claim(part, all)),
        // `not (a and b)` is `a imply not b`, and `b imply not a`.
        Kind::Not if node.parts[0].kind == Kind::And => all.extend(&node.parts[0].parts),
        _ => {}
    }
}
