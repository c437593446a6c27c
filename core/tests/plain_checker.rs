//! The checker against a plain one, on small random graphs whose steps have several outcomes.
#![cfg(test)]

mod support;

use std::collections::{BTreeMap, BTreeSet};

use proptest::collection::vec;
use proptest::prelude::*;
use trackside_core::check::{Finding, Options, Verdict, check};
use trackside_core::model::{Claim, Fairness, Goals, Model, Property, Wait};
use trackside_core::pack::{Packer, Unpacker};

const STATES: u8 = 6;
const STEPS: u8 = 3;

/// From, step and to.
type Edge = (u8, u8, u8);
/// A set of states or of steps, as bits.
type Set = u8;

fn has(set: Set, member: u8) -> bool {
    set >> member & 1 == 1
}

#[derive(Clone, Debug)]
struct Graph {
    edges: Vec<Edge>,
    bad: Set,
    over: Set,
    goals: Vec<Set>,
    /// The states in which each waits, and the steps that end the wait.
    waits: Vec<(Set, Set)>,
}

const FAIRNESS: [(&str, Fairness); 3] =
    [("none", Fairness::None), ("weak", Fairness::Weak), ("strong", Fairness::Strong)];

impl Model for Graph {
    type State = u8;
    type Step = u8;

    fn start(&self) -> u8 {
        0
    }

    fn steps(&self, state: &u8, each: &mut dyn FnMut(u8, &u8)) {
        self.edges.iter().filter(|edge| edge.0 == *state).for_each(|edge| each(edge.1, &edge.2));
    }

    fn is_over(&self, state: &u8) -> bool {
        has(self.over, *state)
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        let goals = || {
            Goals::many(vec![String::new(); self.goals.len()], |&state: &u8, met| {
                (0..self.goals.len()).filter(|&goal| has(self.goals[goal], state)).for_each(met);
            })
        };
        let wait = |&(during, until): &(Set, Set)| Wait {
            starved: String::new(),
            during: Box::new(move |&state| has(during, state)),
            until: Box::new(move |&step| has(until, step)),
        };
        let mut properties = vec![
            Property::always("always", "", |&state| !has(self.bad, state)),
            Property::no_deadlock(),
            Property::new("finite", "", Claim::Finite),
            Property::new("sometimes", "", Claim::Sometimes(goals())),
            Property::new("recoverable", "", Claim::Recoverable(goals())),
        ];
        properties.extend(FAIRNESS.map(|(name, fairness)| {
            let waits = self.waits.iter().map(wait).collect();
            Property::new(name, "", Claim::Eventually(waits, fairness))
        }));
        properties
    }

    /// In unary and wastefully, so that states differ in size.
    fn pack(&self, state: &u8, out: &mut Packer) {
        (0..=*state).for_each(|digit| out.put(digit < *state, 30));
    }

    fn unpack(&self, packed: &mut Unpacker) -> u8 {
        (0..).find(|_| packed.take(30) == 0).unwrap()
    }
}

/// The distance to each state that the edges reach.
fn distances(from: u8, edges: &[Edge]) -> BTreeMap<u8, usize> {
    let mut seen = BTreeMap::from([(from, 0)]);
    for distance in 0..STATES.into() {
        for (from, _, to) in edges {
            if seen.get(from) == Some(&distance) {
                seen.entry(*to).or_insert(distance + 1);
            }
        }
    }
    seen
}

/// The plain checker. It follows the definitions, and tries every set of edges for a loop.
impl Graph {
    fn reachable(&self) -> Vec<u8> {
        distances(0, &self.edges).into_keys().collect()
    }

    fn is_end(&self, state: u8) -> bool {
        self.edges.iter().all(|edge| edge.0 != state)
    }

    fn can_meet(&self, from: u8, goal: Set) -> bool {
        distances(from, &self.edges).into_keys().any(|state| has(goal, state))
    }

    /// Whether a state is at fault, for the properties that one state can break.
    fn is_fault(&self, name: &str, state: u8) -> bool {
        match name {
            "always" => has(self.bad, state),
            "no-deadlock" => self.is_end(state) && !has(self.over, state),
            "recoverable" => self.goals.iter().any(|&goal| !self.can_meet(state, goal)),
            "finite" | "sometimes" => false,
            _ => self.is_end(state) && self.waits.iter().any(|wait| has(wait.0, state)),
        }
    }

    /// The sets of edges that some run takes again and again.
    fn loops(&self) -> Vec<Vec<Edge>> {
        let subsets = (1..1u32 << self.edges.len()).map(|subset| {
            let chosen = (0..).zip(&self.edges).filter(|(n, _)| subset >> n & 1 == 1);
            chosen.map(|(_, edge)| *edge).collect::<Vec<_>>()
        });
        let reachable = self.reachable();
        let is_loop = |edges: &Vec<Edge>| {
            let reaches = |from, to| distances(from, edges).contains_key(&to);
            let hub = edges[0].0;
            reachable.contains(&hub) && edges.iter().all(|e| reaches(hub, e.0) && reaches(e.2, hub))
        };
        subsets.filter(is_loop).collect()
    }

    fn is_fair(&self, edges: &[Edge], fairness: Fairness) -> bool {
        (0..STEPS).all(|step| {
            let offers = |at: &Edge| self.edges.iter().any(|e| (e.0, e.1) == (at.0, step));
            let is_owed = match fairness {
                Fairness::None => false,
                Fairness::Weak => edges.iter().all(offers),
                Fairness::Strong => edges.iter().any(offers),
            };
            !is_owed || edges.iter().any(|edge| edge.1 == step)
        })
    }

    fn starves(&self, edges: &[Edge], fairness: Fairness) -> bool {
        let goes_on =
            |wait: &(Set, Set)| edges.iter().all(|e| has(wait.0, e.0) && !has(wait.1, e.1));
        self.is_fair(edges, fairness) && self.waits.iter().any(goes_on)
    }

    /// Every path with these steps. There are several where a step has several outcomes.
    fn paths(&self, from: u8, steps: &[u8]) -> BTreeSet<(u8, BTreeSet<Edge>)> {
        steps.iter().fold([(from, BTreeSet::new())].into(), |paths, &step| {
            let longer = paths.iter().flat_map(|(end, taken)| {
                let onward = self.edges.iter().filter(move |edge| (edge.0, edge.1) == (*end, step));
                onward.map(|edge| (edge.2, taken.iter().chain([edge]).copied().collect()))
            });
            longer.collect()
        })
    }

    fn judge(&self, finding: &Finding<u8>, loops: &[Vec<Edge>]) {
        let name = finding.name.as_str();
        let fairness = FAIRNESS.iter().find(|each| each.0 == name).map(|each| each.1);
        let faults = distances(0, &self.edges).into_iter().filter(|(s, _)| self.is_fault(name, *s));
        let nearest = faults.map(|(_, distance)| distance).min();
        let starves = fairness.is_some_and(|f| loops.iter().any(|edges| self.starves(edges, f)));
        let is_missed = name == "sometimes" && self.goals.iter().any(|&g| !self.can_meet(0, g));
        let is_violated = nearest.is_some() || starves || is_missed;
        let expected = if is_violated { Verdict::Violated } else { Verdict::Holds };
        assert_eq!(finding.verdict, expected, "{finding:?}");

        let crashes = |&end: &u8| !self.is_end(end) || has(self.bad & self.over, end);
        let counts = |edges: &Vec<Edge>| self.is_fair(edges, fairness.unwrap_or(Fairness::None));
        let always_crashes = self.reachable().iter().all(crashes) && !loops.iter().any(counts);
        let is_vacuous = !is_violated && name != "sometimes" && always_crashes;
        assert_eq!(finding.is_vacuous(), is_vacuous, "{finding:?}");

        let trace = finding.trace.as_deref();
        if starves {
            let (stem, cycle) = trace.unwrap().split_at(finding.loop_from.unwrap());
            let closes = |entry: u8| {
                self.paths(entry, cycle).into_iter().any(|(end, edges)| {
                    end == entry && self.starves(&Vec::from_iter(edges), fairness.unwrap())
                })
            };
            assert!(!cycle.is_empty() && self.paths(0, stem).iter().any(|path| closes(path.0)));
        } else if nearest.is_some() {
            assert_eq!(trace.map(<[u8]>::len), nearest);
            assert!(self.paths(0, trace.unwrap()).iter().any(|path| self.is_fault(name, path.0)));
        } else if name == "sometimes" && !is_missed && self.goals.len() == 1 {
            assert!(self.paths(0, trace.unwrap()).iter().any(|path| has(self.goals[0], path.0)));
        } else {
            assert_eq!(trace, None);
        }
    }
}

fn graphs() -> impl Strategy<Value = Graph> {
    let set = |members: u8, share| {
        vec(prop::bool::weighted(share), usize::from(members))
            .prop_map(|bits| bits.into_iter().fold(0, |set, bit| set << 1 | Set::from(bit)))
    };
    let edges = vec((0..STATES, 0..STEPS, 0..STATES), 3..11);
    let waits = vec((set(STATES, 0.8), set(STEPS, 0.4)), 1..3);
    (edges, set(STATES, 0.4), set(STATES, 0.7), vec(set(STATES, 0.4), 1..4), waits)
        .prop_map(|(edges, bad, over, goals, waits)| Graph { edges, bad, over, goals, waits })
}

#[test]
fn a_step_with_two_outcomes_is_not_always_possible_for_that() {
    // Step 0 is possible in one of the loop's two states, so weak fairness does not owe it.
    let edges = vec![(0, 1, 1), (1, 1, 0), (0, 0, 2), (0, 0, 3), (2, 0, 2), (3, 0, 3)];
    let graph = Graph { edges, bad: 0, over: 0, goals: vec![1], waits: vec![(0b11, 0b1)] };
    let report = check(&graph, &Options::default(), &mut |_| ());
    let verdicts = ["weak", "strong"].map(|name| report.finding(name).unwrap().verdict);
    assert_eq!(verdicts, [Verdict::Violated, Verdict::Holds]);
}

proptest! {
    #![proptest_config(support::seeded(2000))]

    #[test]
    fn every_kind_of_claim_gets_the_plain_verdict_and_its_evidence(graph in graphs()) {
        let (report, loops) = (check(&graph, &Options::default(), &mut |_| ()), graph.loops());
        assert_eq!((report.states, report.properties.len()), (graph.reachable().len(), 8));
        report.properties.iter().for_each(|finding| graph.judge(finding, &loops));
    }

    #[test]
    fn a_search_that_is_cut_short_is_right_or_says_unknown(graph in graphs(), max_states in 0..5usize) {
        let whole = check(&graph, &Options::default(), &mut |_| ());
        let part = check(&graph, &Options { max_states, ..Options::default() }, &mut |_| ());
        assert_eq!(part.complete, whole.states <= max_states);
        for (part, whole) in part.properties.iter().zip(&whole.properties) {
            let gives_up = part.verdict == Verdict::Unknown && part.reason.is_some();
            assert!(gives_up || part.verdict == whole.verdict);
        }
    }
}
