//! Judges a formula of LTL or CTL on the numbered states, without knowing the model.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::ctl::Labelling;
use super::fair_loops::Actors;
use super::graph::{Graph, Walk};
use super::product::{States, accepted_run};
use crate::formula::{Formula, Node};
use crate::ltl::Tableau;
use crate::model::Fairness;

/// For each atom of a formula, the states in which it is true.
pub(super) type Atoms = FxHashMap<Node, FixedBitSet>;

/// Gives the truth of an atom in one state.
type Truth<'a> = &'a dyn Fn(Node) -> Result<bool, String>;
/// Calls back with that for the state of some number.
type InState<'a> =
    &'a mut dyn FnMut(usize, &mut dyn FnMut(Truth) -> Result<(), String>) -> Result<(), String>;

pub(super) struct Found {
    pub is_violated: bool,
    pub walk: Option<Walk>,
    pub reason: Option<String>,
    /// The truth of some parts at each moment of the walk.
    pub truths: Vec<(Node, Vec<bool>)>,
}

pub(super) fn atoms(
    formula: &Formula,
    states: usize,
    max_bytes: u64,
    in_state: InState,
) -> Result<Atoms, String> {
    let nodes = formula.atoms();
    // Labelling keeps about as many sets again.
    if nodes.len() as u64 * states as u64 / 4 > max_bytes / 2 {
        return Err("This claim has too many parts for so many states.".to_owned());
    }
    let mut atoms: Vec<_> =
        nodes.into_iter().map(|node| (node, FixedBitSet::with_capacity(states))).collect();
    for state in 0..states {
        in_state(state, &mut |truth| {
            atoms.iter_mut().try_for_each(|(node, set)| truth(*node).map(|it| set.set(state, it)))
        })?;
    }
    Ok(atoms.into_iter().collect())
}

/// The graph comes with the number of states whose steps have been followed.
pub(super) fn ltl(
    formula: &Formula,
    atoms: Atoms,
    (graph, known): (&Graph, usize),
    actors: &Actors,
    fairness: Fairness,
    max_bytes: u64,
) -> Result<Found, String> {
    // Atoms that are true in the same states are one, and those that never change are none.
    let (mut sets, mut known_sets, mut numbers) =
        (Vec::new(), FxHashMap::default(), FxHashMap::default());
    for node in formula.atoms() {
        let set = &atoms[&node];
        let number = match set.count_ones(..) {
            count if count == 0 || count == known => Err(count > 0),
            _ => Ok(*known_sets.entry(set).or_insert_with(|| {
                sets.push(set.clone());
                sets.len() - 1
            })),
        };
        numbers.insert(node, number);
    }
    let mut automaton = Tableau::against(formula, &|node| numbers[&node]);
    let walk = accepted_run(
        &States { graph, known, actors, atoms: &sets },
        &mut automaton,
        fairness,
        max_bytes,
    )?;
    let reason = walk.as_ref().map(|walk| match walk.loop_from {
        Some(_) => "It is false of this run.".to_owned(),
        None => "It is false of this run, which stops. A run that stops stays in its last state for ever.".to_owned(),
    });
    Ok(Found { is_violated: walk.is_some(), walk, reason, truths: Vec::new() })
}

pub(super) fn ctl(formula: &Formula, atoms: Atoms, graph: &Graph, reversed: &Graph) -> Found {
    let labelling = Labelling::new(graph, reversed, formula, atoms);
    let (walk, deciding) = labelling.explain();
    let edges = walk.iter().flat_map(|walk| &walk.edges);
    let states: Vec<u32> = [0].into_iter().chain(edges.map(|&edge| graph.targets[edge])).collect();
    let along = |node| {
        Some((node, states.iter().map(|&it| labelling.truth(node, it)).collect::<Option<_>>()?))
    };
    let truths = formula.outline().into_iter().filter_map(|(node, _)| along(node)).collect();

    let is_violated = labelling.truth(formula.root(), 0) != Some(true);
    let is_so = labelling.truth(deciding, states[states.len() - 1]) == Some(true);
    let run = walk.as_ref().map(|walk| (walk.edges.len(), walk.loop_from.is_some()));
    let reason = formula.why(deciding, is_so, run, is_violated);
    Found { is_violated, walk, reason, truths }
}
