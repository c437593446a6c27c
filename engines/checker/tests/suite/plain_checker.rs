//! The checker against a plain one, on small random graphs whose steps have several outcomes.

use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::prelude::*;
use trackside_checker::*;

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
    /// Those of these that have no step are run-time errors.
    errors: Set,
    /// The steps of one process. Fairness is owed to each of the others.
    process: Set,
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

    fn error(&self, state: &u8) -> Option<String> {
        (has(self.errors, *state) && self.is_end(*state)).then(|| format!("Error {state}."))
    }

    fn process(&self, step: u8) -> Option<usize> {
        has(self.process, step).then_some(0)
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        let goals = || {
            Goals::many(vec![String::new(); self.goals.len()], |&state: &u8, met| {
                (0..self.goals.len()).filter(|&goal| has(self.goals[goal], state)).for_each(met);
            })
        };
        let wait = |&(during, until): &(Set, Set)| {
            Wait::new("", move |&state| has(during, state), move |&step| has(until, step))
        };
        let mut properties = vec![
            Property::always("always", "", |&state| !has(self.bad, state)),
            Property::no_deadlock(),
            Property::new("no-error", "", Claim::NoError),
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
            "no-deadlock" => self.is_end(state) && !has(self.over | self.errors, state),
            "no-error" => self.is_end(state) && has(self.errors, state),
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
            let actor = if has(self.process, step) { self.process } else { 1 << step };
            let offers = |at: &Edge| self.edges.iter().any(|e| e.0 == at.0 && has(actor, e.1));
            let is_owed = match fairness {
                Fairness::None => false,
                Fairness::Weak => edges.iter().all(offers),
                Fairness::Strong => edges.iter().any(offers),
            };
            !is_owed || edges.iter().any(|edge| has(actor, edge.1))
        })
    }

    fn starves(&self, edges: &[Edge], fairness: Fairness) -> bool {
        let goes_on =
            |wait: &(Set, Set)| edges.iter().all(|e| has(wait.0, e.0) && !has(wait.1, e.1));
        self.is_fair(edges, fairness) && self.waits.iter().any(goes_on)
    }

    /// The edges that a trace takes, and the state in which it ends.
    fn walk(&self, trace: &[Move<u8>]) -> (Vec<Edge>, u8) {
        let mut here = 0;
        let edges = trace.iter().map(|taken| {
            let mut outcomes = self.edges.iter().filter(|e| (e.0, e.1) == (here, taken.step));
            let edge = *outcomes.nth(taken.outcome as usize).unwrap();
            here = edge.2;
            edge
        });
        (edges.collect(), here)
    }

    fn judge(&self, finding: &Finding<Move<u8>>, loops: &[Vec<Edge>]) {
        let name = finding.name.as_str();
        let fairness = FAIRNESS.iter().find(|each| each.0 == name).map(|each| each.1);
        let faults = distances(0, &self.edges).into_iter().filter(|(s, _)| self.is_fault(name, *s));
        let nearest = faults.map(|(_, distance)| distance).min();
        let starves = fairness.is_some_and(|f| loops.iter().any(|edges| self.starves(edges, f)));
        let is_missed = name == "sometimes" && self.goals.iter().any(|&g| !self.can_meet(0, g));
        let is_violated = nearest.is_some() || starves || is_missed;
        let expected = if is_violated { Verdict::Violated } else { Verdict::Holds };
        assert_eq!(finding.verdict, expected, "{finding:?}");

        let crashes = |&end: &u8| !self.is_end(end) || has(self.bad & self.over | self.errors, end);
        let counts = |edges: &Vec<Edge>| self.is_fair(edges, fairness.unwrap_or(Fairness::None));
        let always_crashes = self.reachable().iter().all(crashes) && !loops.iter().any(counts);
        let is_vacuous = !is_violated && name != "sometimes" && always_crashes;
        assert_eq!(finding.vacuous, is_vacuous, "{finding:?}");

        let (edges, end) = self.walk(finding.trace.as_deref().unwrap_or_default());
        if starves {
            let cycle = &edges[finding.loop_from.unwrap()..];
            assert!(cycle[0].0 == end && self.starves(cycle, fairness.unwrap()));
        } else if nearest.is_some() {
            assert_eq!(finding.trace.as_ref().map(Vec::len), nearest);
            assert!(self.is_fault(name, end));
        } else if name == "sometimes" && !is_missed && self.goals.len() == 1 {
            assert!(finding.trace.is_some() && has(self.goals[0], end));
        } else {
            assert_eq!(finding.trace, None);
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
    let ends = (set(STATES, 0.4), set(STATES, 0.7), set(STATES, 0.2));
    (edges, ends, set(STEPS, 0.5), vec(set(STATES, 0.4), 1..4), waits).prop_map(
        |(edges, (bad, over, errors), process, goals, waits)| Graph {
            edges,
            bad,
            over,
            errors,
            process,
            goals,
            waits,
        },
    )
}

#[test]
fn a_step_with_two_outcomes_is_not_always_possible_for_that() {
    // Step 0 is possible in one of the loop's two states, so weak fairness does not owe it.
    let edges = vec![(0, 1, 1), (1, 1, 0), (0, 0, 2), (0, 0, 3), (2, 0, 2), (3, 0, 3)];
    let graph = Graph {
        edges,
        bad: 0,
        over: 0,
        errors: 0,
        process: 0,
        goals: vec![1],
        waits: vec![(0b11, 0b1)],
    };
    let report = check(&graph, &Options::default(), &mut |_| ());
    let verdicts = ["weak", "strong"].map(|name| report.finding(name).unwrap().verdict);
    assert_eq!(verdicts, [Verdict::Violated, Verdict::Holds]);
}

proptest! {
    #![proptest_config(crate::support::seeded(2000))]

    #[test]
    fn every_kind_of_claim_gets_the_plain_verdict_and_its_evidence(graph in graphs()) {
        let (report, loops) = (check(&graph, &Options::default().keeping_lost_states(), &mut |_| ()), graph.loops());
        assert_eq!((report.states, report.properties.len()), (graph.reachable().len(), 9));
        report.properties.iter().for_each(|finding| graph.judge(finding, &loops));
        let lost = report.finding("recoverable").unwrap().lost.as_ref();
        for state in graph.reachable() {
            let is_listed = lost.is_some_and(|lost| lost.contains(&graph, &state));
            assert_eq!(is_listed, graph.is_fault("recoverable", state));
        }
    }

    #[test]
    fn a_search_that_is_cut_short_is_right_or_says_unknown(graph in graphs(), max_states in 0..5usize) {
        let whole = check(&graph, &Options::default(), &mut |_| ());
        let part = check(&graph, &Options::default().with_max_states(max_states), &mut |_| ());
        assert_eq!(part.complete, whole.states <= max_states);
        for (part, whole) in part.properties.iter().zip(&whole.properties) {
            let gives_up = part.verdict == Verdict::Unknown && part.reason.is_some();
            assert!(gives_up || part.verdict == whole.verdict);
        }
    }
}
