//! LTL and CTL against plain evaluators, on small random graphs.

use proptest::collection::vec;
use proptest::prelude::*;
use trackside_checker::*;

use crate::support::{Kripke, judged, seeded};

const STATES: u8 = 5;
/// Every run of up to this many steps, with each way to close it, is tried.
const TRIED_STEPS: usize = 6;

type Edge = (u8, u8, u8);

#[derive(Clone, Debug)]
enum Tree {
    Atom(usize),
    One(&'static str, Box<Tree>),
    Two(&'static str, Box<Tree>, Box<Tree>),
}

impl std::fmt::Display for Tree {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Atom(atom) => f.write_str(["p", "q", "r", "deadlock"][*atom]),
            Self::One(op, a) => write!(f, "{op} ({a})"),
            Self::Two(op, a, b) if op.starts_with(['A', 'E']) => {
                write!(f, "{}(({a}) {} ({b}))", &op[..1], &op[1..])
            }
            Self::Two(op, a, b) => write!(f, "({a}) {op} ({b})"),
        }
    }
}

fn trees(
    ones: &'static [&'static str],
    twos: &'static [&'static str],
) -> impl Strategy<Value = Tree> {
    (0..7_usize).prop_map(|atom| Tree::Atom(atom % 4)).prop_recursive(5, 24, 2, move |tree| {
        let one =
            (prop::sample::select(ones), tree.clone()).prop_map(|(op, a)| Tree::One(op, a.into()));
        let two = (prop::sample::select(twos), tree.clone(), tree);
        prop_oneof![3 => one, 2 => two.prop_map(|(op, a, b)| Tree::Two(op, a.into(), b.into()))]
    })
}

fn graphs() -> impl Strategy<Value = Kripke> {
    (0..STATES, vec((0..STATES, 0..3_u8, 0..STATES), 2..11), any::<[u8; 3]>()).prop_map(
        |(second, mut edges, truths)| {
            edges.push((0, 0, second));
            Kripke { edges, truths }
        },
    )
}

impl Kripke {
    fn out_of(&self, state: u8) -> impl Iterator<Item = Edge> {
        self.edges.iter().copied().filter(move |edge| edge.0 == state)
    }

    fn is_dead(&self, state: u8) -> bool {
        self.out_of(state).count() == 0
    }

    fn atom(&self, atom: usize, state: u8) -> bool {
        self.truths.get(atom).map_or(self.is_dead(state), |set| set >> state & 1 == 1)
    }

    /// Follows the definitions. A run longer than the states says nothing new.
    fn ctl(&self, tree: &Tree, state: u8) -> bool {
        let (op, a, b) = match tree {
            Tree::Atom(atom) => return self.atom(*atom, state),
            Tree::One(op, a) => (*op, a, a),
            Tree::Two(op, a, b) => (*op, a, b),
        };
        let [a, b] =
            [a, b].map(|tree| Vec::from_iter((0..STATES).map(|state| self.ctl(tree, state))));
        let here = usize::from(state);
        let quantified = |next: &[bool], state: u8| {
            let mut truths = self.out_of(state).map(|edge| next[usize::from(edge.2)]);
            if op.starts_with('A') { truths.all(|it| it) } else { truths.any(|it| it) }
        };
        let (within, goal, lasts) = match op {
            "AX" | "EX" => return quantified(&a, state),
            "AG" | "EG" => (a, vec![false; 8], true),
            "AF" | "EF" => (vec![true; 8], a, false),
            "AU" | "EU" | "AW" | "EW" => (a, b, op.ends_with('W')),
            _ => return connective(op, a[here], b[here]),
        };
        let mut truth = vec![lasts; 8];
        for _ in 0..=STATES {
            let goes_on =
                |state: u8| if self.is_dead(state) { lasts } else { quantified(&truth, state) };
            truth = (0..STATES)
                .map(|it| goal[usize::from(it)] || within[usize::from(it)] && goes_on(it))
                .collect();
        }
        truth[here]
    }

    /// The truth at a position of `states`, after whose last comes the one at `back`.
    fn ltl(&self, tree: &Tree, states: &[u8], back: usize, at: usize) -> bool {
        let ahead: Vec<usize> = (at..states.len()).chain(back..states.len()).collect();
        let truth = |tree: &Tree, at| self.ltl(tree, states, back, at);
        match tree {
            Tree::Atom(atom) => self.atom(*atom, states[at]),
            Tree::One("X", a) => truth(a, ahead[1]),
            Tree::One("[]", a) => ahead.iter().all(|&at| truth(a, at)),
            Tree::One("<>", a) => ahead.iter().any(|&at| truth(a, at)),
            Tree::One(_, a) => !truth(a, at),
            Tree::Two("-->", a, b) => ahead.iter().all(|&at| {
                !truth(a, at) || (at.min(back)..states.len()).any(|later| truth(b, later))
            }),
            Tree::Two("V", a, b) => ahead
                .iter()
                .find(|&&at| truth(a, at) || !truth(b, at))
                .is_none_or(|&at| truth(b, at)),
            Tree::Two(op @ ("U" | "W"), a, b) => ahead
                .iter()
                .find(|&&at| truth(b, at) || !truth(a, at))
                .map_or(*op == "W", |&at| truth(b, at)),
            Tree::Two(op, a, b) => connective(op, truth(a, at), truth(b, at)),
        }
    }

    /// Whether a run, which loops from some index or stops, is fair and makes a formula false.
    fn refutes(
        &self,
        tree: &Tree,
        run: &[Edge],
        loop_from: Option<usize>,
        fairness: Fairness,
    ) -> bool {
        let mut states: Vec<u8> = [0].into_iter().chain(run.iter().map(|edge| edge.2)).collect();
        let Some(back) = loop_from else {
            return self.is_dead(states[run.len()]) && !self.ltl(tree, &states, run.len(), 0);
        };
        let is_owed = |step: u8| {
            let mut offers =
                run[back..].iter().map(|edge| self.out_of(edge.0).any(|it| it.1 == step));
            match fairness {
                Fairness::None => false,
                Fairness::Weak => offers.all(|it| it),
                Fairness::Strong => offers.any(|it| it),
            }
        };
        let is_fair =
            (0..3).all(|step| !is_owed(step) || run[back..].iter().any(|edge| edge.1 == step));
        states.pop() == Some(states[back]) && is_fair && !self.ltl(tree, &states, back, 0)
    }

    fn is_refuted(&self, tree: &Tree, run: &mut Vec<Edge>, fairness: Fairness) -> bool {
        let mut closings = (0..run.len()).map(Some).chain([None]);
        closings.any(|loop_from| self.refutes(tree, run, loop_from, fairness))
            || run.len() < TRIED_STEPS
                && self.out_of(run.last().map_or(0, |edge| edge.2)).any(|edge| {
                    run.push(edge);
                    let is_refuted = self.is_refuted(tree, run, fairness);
                    run.pop();
                    is_refuted
                })
    }

    fn edges_of(&self, trace: &[Move<u8>]) -> Vec<Edge> {
        let edge = |state: &mut u8, taken: &Move<u8>| {
            let edge = self
                .out_of(*state)
                .filter(|edge| edge.1 == taken.step)
                .nth(taken.outcome as usize)
                .unwrap();
            *state = edge.2;
            Some(edge)
        };
        trace.iter().scan(0, edge).collect()
    }
}

fn connective(op: &str, a: bool, b: bool) -> bool {
    match op {
        "!" => !a,
        "&&" => a && b,
        "||" => a || b,
        "->" => !a || b,
        _ => a == b,
    }
}

fn part<'a>(tree: &'a Tree, text: &str) -> Option<&'a Tree> {
    match tree {
        _ if tree.to_string() == text => Some(tree),
        Tree::Atom(_) => None,
        Tree::One(_, a) => part(a, text),
        Tree::Two(_, a, b) => part(a, text).or_else(|| part(b, text)),
    }
}

/// Some assumptions `[] <> a -> [] <> b`, which imply a formula.
fn assuming(pairs: &[(usize, usize)], tree: Tree) -> Tree {
    let again = |atom| Box::new(Tree::One("[]", Tree::One("<>", Tree::Atom(atom).into()).into()));
    let assumed = |tree: Tree, &(a, b): &(usize, usize)| {
        Tree::Two("->", Tree::Two("->", again(a), again(b)).into(), tree.into())
    };
    pairs.iter().fold(tree, assumed)
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn ctl_is_as_its_definitions_say(
        graph in graphs(),
        tree in trees(&["!", "AG", "AF", "AX", "EG", "EF", "EX"], &["&&", "||", "->", "<->", "AU", "EU", "AW", "EW"]),
    ) {
        let finding = judged(&graph, &tree.to_string(), Fairness::Strong);
        let expected = if graph.ctl(&tree, 0) { Verdict::Holds } else { Verdict::Violated };
        prop_assert_eq!(finding.verdict, expected, "{} {:?}", tree, finding.reason);

        let run = graph.edges_of(finding.trace.as_deref().unwrap_or_default());
        let states: Vec<u8> = [0].into_iter().chain(run.iter().map(|edge| edge.2)).collect();
        for (shown, tree) in finding.parts.iter().filter_map(|it| Some((it, part(&tree, &it.text)?))) {
            for (moment, &state) in states.iter().enumerate() {
                prop_assert_eq!(shown.is_true_at(moment), graph.ctl(tree, state), "{}", tree);
            }
        }
        // The run goes where its outer operator says.
        let is_so = expected == Verdict::Holds;
        match &tree {
            Tree::One(op, a) if *op == ["AG", "EF"][usize::from(is_so)] => {
                prop_assert!(states.iter().any(|&state| graph.ctl(a, state) == is_so));
            }
            Tree::One(op, a) if *op == ["AF", "EG"][usize::from(is_so)] => {
                prop_assert!(states.iter().all(|&state| graph.ctl(a, state) == is_so));
                prop_assert!(finding.loop_from.is_some() || graph.is_dead(states[run.len()]));
            }
            Tree::One(op, a) if *op == ["AX", "EX"][usize::from(is_so)] => prop_assert_eq!(graph.ctl(a, states[1]), is_so),
            _ => {}
        }
    }

    #[test]
    fn ltl_fails_just_when_a_fair_run_refutes_it(
        graph in graphs(),
        tree in trees(&["!", "[]", "<>", "[]", "<>", "X"], &["&&", "||", "->", "<->", "U", "W", "V", "-->"]),
        pairs in prop_oneof![Just(Vec::new()), vec((0..3_usize, 0..3_usize), 1..3)],
    ) {
        let tree = assuming(&pairs, tree);
        for fairness in [Fairness::None, Fairness::Weak, Fairness::Strong] {
            let finding = judged(&graph, &tree.to_string(), fairness);
            let run = graph.edges_of(finding.trace.as_deref().unwrap_or_default());
            let shape = formula::Formula::about(&graph, &tree.to_string()).unwrap().shape();
            let is_right = match (finding.verdict, shape) {
                (Verdict::Unknown, _) => false,
                (Verdict::Holds, _) => !graph.is_refuted(&tree, &mut Vec::new(), fairness),
                (_, formula::Shape::Ltl) => graph.refutes(&tree, &run, finding.loop_from, fairness),
                // These are false however the run goes on.
                _ => {
                    let states: Vec<u8> = [0].into_iter().chain(run.iter().map(|edge| edge.2)).collect();
                    !graph.ltl(&tree, &states, run.len(), 0)
                }
            };
            prop_assert!(is_right, "{} under {:?}: {:?}", tree, fairness, finding);
        }
    }
}
