//! The checker against brute force, on small random graphs.

use proptest::collection::vec;
use proptest::prelude::*;
use trackside_checker::*;

const STATES: u8 = 5;
const STEPS: u8 = 4;
/// The step that ends a wait.
const RELIEF: u8 = 0;

type Edge = (u8, u8, u8);

#[derive(Clone, Debug)]
struct Graph {
    /// From, step and to.
    edges: Vec<Edge>,
    waiting: Vec<bool>,
    fairness: Fairness,
}

impl Model for Graph {
    type State = u8;
    type Step = u8;

    fn start(&self) -> u8 {
        0
    }

    fn steps(&self, state: &u8, each: &mut dyn FnMut(u8, &u8)) {
        self.edges.iter().filter(|edge| edge.0 == *state).for_each(|edge| each(edge.1, &edge.2));
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        let wait = Wait::new("", |state| self.waits(*state), |step| *step == RELIEF);
        let home = Goals::one("", |state| *state == 0);
        vec![
            Property::new("eventually", "", Claim::Eventually(vec![wait], self.fairness)),
            Property::new("recoverable", "", Claim::Recoverable(home)),
        ]
    }

    fn pack(&self, state: &u8, out: &mut Packer) {
        out.put(*state, 8);
    }

    fn unpack(&self, packed: &mut Unpacker) -> u8 {
        packed.take(8) as u8
    }
}

fn reach(from: u8, edges: &[Edge]) -> Vec<u8> {
    let mut seen = vec![from];
    while let Some(edge) = edges.iter().find(|e| seen.contains(&e.0) && !seen.contains(&e.2)) {
        seen.push(edge.2);
    }
    seen
}

impl Graph {
    fn waits(&self, state: u8) -> bool {
        self.waiting[usize::from(state)]
    }

    /// Whether a run that takes just these edges for ever is fair, and starves the waiter.
    fn starves(&self, edges: &[Edge]) -> bool {
        let is_owed = |step: u8| {
            let offers = |edge: &Edge| self.possible(&edge.0).contains(&step);
            match self.fairness {
                Fairness::None => false,
                Fairness::Weak => edges.iter().all(offers),
                Fairness::Strong => edges.iter().any(offers),
            }
        };
        edges.iter().all(|edge| self.waits(edge.0) && edge.1 != RELIEF)
            && (0..STEPS).all(|step| !is_owed(step) || edges.iter().any(|edge| edge.1 == step))
    }

    fn is_violated(&self) -> bool {
        let reachable = reach(0, &self.edges);
        let ends =
            reachable.iter().any(|&state| self.waits(state) && self.possible(&state).is_empty());
        ends || (1..1u32 << self.edges.len()).any(|subset| {
            let chosen = self.edges.iter().enumerate().filter(|(n, _)| subset >> n & 1 == 1);
            let edges: Vec<Edge> = chosen.map(|(_, edge)| *edge).collect();
            let hub = edges[0].0;
            let is_on_loop =
                |e: &Edge| reach(hub, &edges).contains(&e.0) && reach(e.2, &edges).contains(&hub);
            reachable.contains(&hub) && self.starves(&edges) && edges.iter().all(is_on_loop)
        })
    }

    fn walk(&self, finding: &Finding<Move<u8>>) -> (Vec<Edge>, u8) {
        let mut here = 0;
        let edge = |&taken: &Move<u8>| {
            let from = here;
            here = self.after(&from, taken).unwrap();
            (from, taken.step, here)
        };
        (finding.trace.as_ref().unwrap().iter().map(edge).collect(), here)
    }
}

fn graphs() -> impl Strategy<Value = Graph> {
    let fairness = prop::sample::select(&[Fairness::None, Fairness::Weak, Fairness::Strong][..]);
    let parts = (
        vec((0..STATES, 0..STEPS, 0..STATES), 5..13),
        vec(prop::bool::weighted(0.85), 5),
        fairness,
    );
    parts.prop_map(|(mut edges, waiting, fairness)| {
        edges.sort();
        edges.dedup_by_key(|edge| (edge.0, edge.1));
        Graph { edges, waiting, fairness }
    })
}

#[test]
fn a_fair_loop_is_found_inside_an_unfair_component() {
    let edges =
        vec![(0, 1, 1), (1, 2, 0), (1, 3, 2), (2, 3, 1), (2, RELIEF, 3), (3, RELIEF, 3), (0, 3, 0)];
    let graph = Graph { edges, waiting: vec![true; 5], fairness: Fairness::Strong };
    let finding = &check(&graph, &Options::default(), &mut |_| ()).properties[0];
    let (edges, _) = graph.walk(finding);
    assert!(edges[finding.loop_from.unwrap()..].iter().all(|edge| edge.2 < 2));
}

proptest! {
    #![proptest_config(crate::support::seeded(3000))]

    #[test]
    fn starvation_is_found_exactly_and_its_loop_closes_and_is_fair(graph in graphs()) {
        let finding = &check(&graph, &Options::default(), &mut |_| ()).properties[0];
        prop_assert_eq!(finding.verdict == Verdict::Violated, graph.is_violated());
        if finding.verdict == Verdict::Violated {
            let (edges, end) = graph.walk(finding);
            match finding.loop_from {
                Some(start) => prop_assert!(edges[start].0 == end && graph.starves(&edges[start..])),
                None => prop_assert!(graph.waits(end) && graph.possible(&end).is_empty()),
            }
        }
    }

    #[test]
    fn a_trace_ends_at_the_first_point_of_no_return(graph in graphs()) {
        let finding = &check(&graph, &Options::default(), &mut |_| ()).properties[1];
        let is_lost = |state| !reach(state, &graph.edges).contains(&0);
        prop_assert_eq!(finding.verdict == Verdict::Violated, reach(0, &graph.edges).into_iter().any(is_lost));
        if finding.verdict == Verdict::Violated {
            let (edges, end) = graph.walk(finding);
            prop_assert!(is_lost(end) && !edges.iter().any(|edge| is_lost(edge.0)));
        }
    }
}
