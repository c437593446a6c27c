//! A query in plain English.

use trackside_checker::words::{printable, shortened};

use crate::network::Network;
use crate::operator::Op;
use crate::scope::Symbol;
use crate::syntax::{Kind, Node, Quantifier};

/// What is the case if a query holds, and if it does not.
pub(super) fn headlines(network: &Network, quantifier: Quantifier, nodes: &[Node]) -> [String; 2] {
    let (first, say) = (&nodes[0], |node, is_so| clause(network, node, is_so));
    let can_or_never = |node: &Node, is_so| match (node.kind, is_so) {
        (Kind::Deadlock, true) => {
            ["It can come to a deadlock".into(), "It never comes to a deadlock".into()]
        }
        _ => ["can happen", "never happens"]
            .map(|verb| format!("It {verb} that {}", clause(network, node, is_so))),
    };
    let both = match quantifier {
        Quantifier::Possibly => can_or_never(first, true),
        Quantifier::Invariantly if first.kind == Kind::Not => {
            let [can, never] = can_or_never(&first.parts[0], true);
            [never, can]
        }
        Quantifier::Invariantly => {
            let holds = match first.kind {
                Kind::Imply => format!(
                    "Whenever {}, {}",
                    say(&first.parts[0], true),
                    say(&first.parts[1], true)
                ),
                _ => format!("At all times, {}", say(first, true)),
            };
            [holds, format!("It can happen that {}", say(first, false))]
        }
        Quantifier::Eventually => ["Every run comes", "Some run never comes"]
            .map(|runs| format!("{runs} to a moment when {}", say(first, true))),
        Quantifier::PotentiallyAlways => ["a", "no"]
            .map(|one| format!("There is {one} run in which, at all times, {}", say(first, true))),
        Quantifier::LeadsTo => {
            let (p, q) = (say(first, true), say(&nodes[1], true));
            [
                format!("Whenever {p}, sooner or later {q}"),
                format!("It can happen that {p}, and from then on never that {q}"),
            ]
        }
    };
    both.map(|it| printable(&shortened(&it, 300)))
}

/// Says that a part is true, or that it is false.
fn clause(network: &Network, node: &Node, is_so: bool) -> String {
    let (parts, not) = (&node.parts, if is_so { "" } else { "not " });
    let inner = |part: &Node, is_so| {
        let mut bare = part;
        while bare.kind == Kind::Not {
            bare = &bare.parts[0];
        }
        let needs_brackets =
            matches!(bare.kind, Kind::And | Kind::Or | Kind::Imply | Kind::Forall | Kind::Exists);
        let words = clause(network, part, is_so);
        if needs_brackets { format!("({words})") } else { words }
    };
    match node.kind {
        Kind::Not => clause(network, &parts[0], !is_so),
        Kind::Deadlock => format!("there is {} deadlock", if is_so { "a" } else { "no" }),
        Kind::And | Kind::Or => {
            let word = if (node.kind == Kind::And) == is_so { " and " } else { " or " };
            Vec::from_iter(parts.iter().map(|part| inner(part, is_so))).join(word)
        }
        Kind::Imply if is_so => {
            format!("if {} then {}", inner(&parts[0], true), inner(&parts[1], true))
        }
        Kind::Imply => format!("{} while {}", inner(&parts[0], true), inner(&parts[1], false)),
        Kind::Forall | Kind::Exists => {
            let word = if (node.kind == Kind::Forall) == is_so { "every" } else { "some" };
            format!("for {word} {}, {}", node.name, clause(network, &parts[1], is_so))
        }
        Kind::Binary(op) if op.opposite().is_some() => {
            let relation = match op.opposite().filter(|_| !is_so).unwrap_or(op) {
                Op::Less => "less than ",
                Op::AtMost => "at most ",
                Op::Unequal => "not ",
                Op::AtLeast => "at least ",
                Op::Greater => "more than ",
                _ => "",
            };
            format!("{} is {relation}{}", parts[0].text(), parts[1].text())
        }
        Kind::Field if is_location(network, node) => {
            format!("{} is {not}in {}", parts[0].text(), node.name)
        }
        _ => format!("{} is {is_so}", node.text()),
    }
}

fn is_location(network: &Network, field: &Node) -> bool {
    let family = |name: &str| name.split('(').next().map(|it| it.trim().to_owned());
    let process =
        network.processes.iter().find(|it| family(&it.name) == family(field.parts[0].text()));
    matches!(process.and_then(|it| it.scope.get(field.name)), Some(Symbol::Location(..)))
}
