//! Why a query that holds may say nothing.

use trackside_checker::Evidence;

use super::graph::Graph;
use crate::code::{Condition, Expr, Instruction};
use crate::machine::Step;
use crate::network::Network;
use crate::query::Formula;
use crate::state::State;
use crate::syntax::Quantifier;
use crate::zones::Search;

const TAUTOLOGY: &str = "It is true whatever the edges are: it follows from its own logic, since a process is in one location at a time.";
const AT_ONCE: &str =
    "Its right side is already true whenever its left side is, so nothing is waited for.";
const AT_START: &str = "It is true at the start already.";
/// How many partial choices of locations are tried.
const MOST_CASES: usize = 2_000;

/// Gives the evidence of a query that holds its vacuity, or else any remark. `search` is given if it
/// is complete, and `end` is where the witness ends, or else the start.
pub(super) fn explain(
    graph: &Graph,
    search: Option<&Search>,
    formula: &Formula,
    end: &State,
    evidence: &mut Evidence<Step>,
) {
    let network = graph.network;
    let is_never = |condition: &Condition| {
        let is_absent = |search: &Search, number| {
            search.is_covered(number)
                || graph.parts_at(condition, search, number).is_ok_and(|it| it.is_empty())
        };
        search.is_some_and(|search| (0..search.count()).all(|number| is_absent(search, number)))
    };
    let fault = Condition::connective(true, formula.conditions().cloned().collect());
    let idle = formula.premises.iter().find_map(|(text, premise)| match formula.quantifier {
        Quantifier::Possibly | Quantifier::Eventually => (network.is_true(premise, end) == Ok(false)).then(|| {
            format!("It is met just because its premise {text} is false at some moment. Did you mean “and”, or “-->”?")
        }),
        _ => is_never(premise).then(|| format!("Its premise {text} is never true, so that part says nothing.")),
    });
    let denial = if formula.wants_witness() { fault.clone().not() } else { fault.clone() };
    let is_tautology = || is_impossible(network, &denial, &mut Vec::new(), &mut 0);
    evidence.vacuity = idle.or_else(|| is_tautology().then(|| TAUTOLOGY.to_owned()));
    let remark = match formula.quantifier {
        Quantifier::LeadsTo if is_never(&fault) => AT_ONCE,
        Quantifier::Eventually if network.is_true(&fault, end) == Ok(false) => AT_START,
        _ => return,
    };
    evidence.reason = Some(remark.to_owned());
}

/// Some processes, by the address of their location, each with a location.
type Choice = Vec<(u32, i32)>;

/// Whether a condition is false for every choice of locations that goes on from this one.
fn is_impossible(
    network: &Network,
    condition: &Condition,
    choice: &mut Choice,
    cases: &mut usize,
) -> bool {
    let mut open = None;
    *cases += 1;
    match (truth(condition, choice, &mut open), open) {
        (Some(is_true), _) => !is_true,
        (None, Some(address)) if *cases < MOST_CASES => {
            let process = network.processes.iter().find(|it| it.address == address as usize);
            (0..process.map_or(1, |it| it.sites.len())).all(|location| {
                choice.push((address, location as i32));
                let is_impossible = is_impossible(network, condition, choice, cases);
                choice.pop();
                is_impossible
            })
        }
        _ => false,
    }
}

/// In three-valued logic. `open` gets a process whose location would help to settle it.
fn truth(condition: &Condition, choice: &Choice, open: &mut Option<u32>) -> Option<bool> {
    match condition {
        Condition::Data(expr) => data_truth(expr, choice, open),
        Condition::All(parts) => {
            connective(true, &mut parts.iter().map(|it| truth(it, choice, open)))
        }
        Condition::Any(parts) => {
            connective(false, &mut parts.iter().map(|it| truth(it, choice, open)))
        }
        _ => None,
    }
}

fn data_truth(expr: &Expr, choice: &Choice, open: &mut Option<u32>) -> Option<bool> {
    match expr.instruction {
        Instruction::Constant(value) => Some(value != 0),
        Instruction::At(address, location) => {
            let chosen = choice.iter().find(|it| it.0 == address);
            *open = open.or(chosen.is_none().then_some(address));
            chosen.map(|it| it.1 == location)
        }
        Instruction::Not => data_truth(&expr.parts[0], choice, open).map(|it| !it),
        Instruction::All | Instruction::Any => connective(
            expr.instruction == Instruction::All,
            &mut expr.parts.iter().map(|it| data_truth(it, choice, open)),
        ),
        _ => None,
    }
}

fn connective(is_all: bool, truths: &mut dyn Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut result = Some(is_all);
    for truth in truths {
        if truth == Some(!is_all) {
            return truth;
        }
        result = result.and(truth);
    }
    result
}
