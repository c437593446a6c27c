//! Seeded random networks get the answers of a plain search.

use trackside_checker::{Dice, Model, Verdict};
use trackside_timed::Machine;

use crate::plain_search::{Arrow, Automaton, CHANNELS, CLOCKS, Graph, HIGHEST, Net, Test};
use crate::support::{below, cases, check, machine};

const PLACES: usize = 3;
/// Networks whose runs are hard to give times to.
const HARD_SEEDS: [u64; 3] = [891, 7710, 3984];

struct Maker {
    dice: Dice,
    /// No strict bounds, and nothing that negates a bound.
    is_closed: bool,
    has_differences: bool,
}

impl Maker {
    fn below(&mut self, count: usize) -> usize {
        below(&mut self.dice, count)
    }

    fn bound(&mut self, ops: &[&'static str]) -> Test {
        let ops = Vec::from_iter(ops.iter().copied().filter(|it| it.len() == 2 || !self.is_closed));
        let (x, op, limit) = (
            self.below(CLOCKS),
            ops[self.below(ops.len())],
            self.below(HIGHEST as usize + 1) as i32,
        );
        if self.has_differences && self.below(3) == 0 {
            return Test::Difference(x, (x + 1 + self.below(CLOCKS - 1)) % CLOCKS, op, limit);
        }
        Test::Clock(x, op, Some(limit).filter(|_| self.below(6) > 0))
    }

    fn any_bound(&mut self) -> Test {
        self.bound(&["<", "<=", "==", ">=", ">=", ">"])
    }

    fn arrow(&mut self, index: usize) -> Arrow {
        let sync = (self.below(2) == 0)
            .then(|| ([0, 0, 0, 1, 1, 2, 3][self.below(7)], self.below(2) == 0));
        let is_untimed = sync.is_some_and(|it| it.0 >= 2 || self.is_closed && it == (1, false));
        let mut guard = Vec::from_iter(
            (0..if is_untimed { 0 } else { self.below(3) }).map(|_| self.any_bound()),
        );
        guard.extend(
            (self.below(5) == 0).then(|| Test::Not(Test::Value(self.below(3) as i32).into())),
        );
        Arrow {
            source: index % PLACES,
            target: self.below(PLACES),
            guard: Test::All(guard),
            sync,
            resets: (0..self.below(3))
                .map(|_| (self.below(CLOCKS), i32::from(self.below(8) == 0)))
                .collect(),
            update: if self.below(3) == 0 {
                (self.below(3) as i32, self.below(3) as i32)
            } else {
                (1, 0)
            },
        }
    }

    fn net(&mut self) -> Net {
        let ranks = if self.is_closed || self.below(3) > 0 { 1 } else { 2 };
        let mut automata = Vec::new();
        for index in 0..1 + self.below(3) {
            let place = |at| {
                let ops: &[_] = if at == 0 { &["<="] } else { &["<", "<", "<=", "<=", "<=", ">="] };
                let invariant =
                    Test::All((0..self.below(6).div_ceil(4)).map(|_| self.bound(ops)).collect());
                (invariant, *["urgent", "committed"].get(self.below(14)).unwrap_or(&""))
            };
            let places = (0..PLACES).map(place).collect();
            let arrows = (0..3 + self.below(4)).map(|it| self.arrow(it)).collect();
            automata.push(Automaton { places, arrows, priority: index.min(ranks - 1) });
        }
        Net { automata, priorities: [(); CHANNELS + 1].map(|()| self.below(ranks)) }
    }

    fn test(&mut self, processes: usize, depth: usize) -> Test {
        match self.below(if depth == 0 { 6 } else { 12 }) {
            0..=2 => Test::At(self.below(processes), self.below(PLACES)),
            3 if !self.is_closed && self.below(2) == 0 => Test::Deadlock,
            3 => Test::Value(self.below(3) as i32),
            4 | 5 => self.any_bound(),
            6 | 7 if !self.is_closed => Test::Not(self.test(processes, depth - 1).into()),
            6..=9 => Test::All((0..2).map(|_| self.test(processes, depth - 1)).collect()),
            _ => Test::Any((0..2).map(|_| self.test(processes, depth - 1)).collect()),
        }
    }
}

fn text(test: &Test) -> String {
    let joined =
        |tests: &[Test], word| format!("({})", Vec::from_iter(tests.iter().map(text)).join(word));
    match test {
        Test::At(process, place) => format!("P{process}.L{place}"),
        Test::Value(value) => format!("v == {value}"),
        Test::Clock(x, op, bound) => {
            format!("x[{x}] {op} {}", bound.map_or("v".into(), |it| it.to_string()))
        }
        Test::Difference(x, y, op, bound) => format!("x[{x}] - x[{y}] {op} {bound}"),
        Test::Deadlock => "deadlock".into(),
        Test::Not(test) => format!("!({})", text(test)),
        Test::All(tests) if tests.is_empty() => "true".into(),
        Test::All(tests) => joined(tests, " && "),
        Test::Any(tests) => joined(tests, " || "),
    }
}

/// The machine, and its text for a failure's message.
fn compiled(net: &Net) -> (Machine, String) {
    let ranked = |names: Vec<(usize, String)>| {
        let level = |rank| {
            Vec::from_iter(names.iter().filter(|it| it.0 == rank).map(|it| &*it.1)).join(", ")
        };
        Vec::from_iter([level(0), level(1)].into_iter().filter(|it| !it.is_empty())).join(" < ")
    };
    let channels =
        net.priorities.into_iter().zip(["c0", "c1", "c2", "c3", "default"].map(String::from));
    let mut declarations = "clock x[3]; int[0,2] v; chan c0; broadcast chan c1; urgent chan c2; urgent broadcast chan c3;".to_owned();
    if net.priorities.contains(&1) {
        declarations += &format!("chan priority {};", ranked(channels.collect()));
    }
    let templates = Vec::from_iter(net.automata.iter().enumerate().map(|(index, it)| {
        let mut lines = format!("P{index}()\n");
        for (at, (invariant, flag)) in it.places.iter().enumerate() {
            lines += &format!("L{at}: {flag}\nL{at}: {}\n", text(invariant));
        }
        for Arrow { source, target, guard, sync, resets, update: (a, b) } in &it.arrows {
            let sync =
                sync.map(|(channel, sends)| format!("c{channel}{}", if sends { '!' } else { '?' }));
            let resets =
                String::from_iter(resets.iter().map(|(x, value)| format!(", x[{x}] = {value}")));
            lines += &format!(
                "L{source} -> L{target}: {} @ {} @ v = (v * {a} + {b}) % 3{resets}\n",
                text(guard),
                sync.unwrap_or_default()
            );
        }
        lines
    }));
    let system = format!(
        "system {};",
        ranked(
            net.automata
                .iter()
                .enumerate()
                .map(|(index, it)| (it.priority, format!("P{index}")))
                .collect()
        )
    );
    let machine =
        machine(&declarations, &Vec::from_iter(templates.iter().map(|it| &**it)), &system);
    (machine, format!("{declarations}\n{}{system}", templates.concat()))
}

fn agree(usual: u64, is_closed: bool, has_differences: bool) {
    let mut answers = [0; 2];
    for seed in (0..cases(usual)).chain(HARD_SEEDS) {
        let mut maker = Maker { dice: Dice::new(seed, 0), is_closed, has_differences };
        let net = maker.net();
        let (graph, (machine, source)) =
            (Graph::of(&net, is_closed, has_differences), compiled(&net));
        let mut expected = Vec::new();
        for _ in 0..3 {
            let [p, q] = [(); 2].map(|()| maker.test(net.automata.len(), 2));
            let (is_reached, not_q) =
                (graph.truth(&p).contains(&true), Test::Not(q.clone().into()));
            expected.extend([
                (format!("E<> {}", text(&p)), is_reached),
                (format!("A[] !({})", text(&p)), !is_reached),
            ]);
            if !is_closed {
                let escapes = graph.lasting(&not_q);
                let is_answered =
                    graph.truth(&p).iter().zip(&escapes).all(|(p, escapes)| !p || !escapes);
                expected.push((format!("E[] {}", text(&p)), graph.lasting(&p)[0]));
                expected.push((format!("A<> {}", text(&q)), !escapes[0]));
                expected.push((format!("{} --> {}", text(&p), text(&q)), is_answered));
            }
        }
        expected.extend(
            (!is_closed).then(|| {
                ("A[] not deadlock".into(), !graph.truth(&Test::Deadlock).contains(&true))
            }),
        );
        // Alone, a query has no help from the constants of the others.
        for group in expected.chunks(if seed % 2 == 0 { 1 } else { 100 }) {
            let report = check(&machine, &Vec::from_iter(group.iter().map(|it| &it.0)));
            for ((query, holds), finding) in group.iter().zip(&report.properties) {
                let verdict = if *holds { Verdict::Holds } else { Verdict::Violated };
                assert_eq!(
                    finding.verdict, verdict,
                    "seed {seed}: {query}\n{:?}\n{source}",
                    finding.reason
                );
                answers[usize::from(*holds)] += 1;
            }
        }
    }
    assert!(answers[0] < 3 * answers[1] && answers[1] < 3 * answers[0], "{answers:?}");
}

#[test]
fn closed_bounds_agree_with_whole_seconds() {
    agree(500, true, false);
}

#[test]
fn strict_bounds_priorities_deadlock_and_liveness_agree_with_regions() {
    agree(500, false, false);
}

#[test]
fn differences_of_clocks_agree_with_regions() {
    agree(200, false, true);
}

#[test]
fn a_random_run_takes_possible_steps_until_it_is_deadlocked() {
    for seed in 0..cases(200) {
        let (machine, source) = compiled(
            &Maker { dice: Dice::new(seed, 0), is_closed: false, has_differences: true }.net(),
        );
        let mut state = machine.start();
        for index in 0..40 {
            for step in machine.possible(&state) {
                assert_eq!(machine.step_named(&machine.step_name(step)), Some(step));
                assert_eq!(machine.outcomes(&state, step).len(), 1);
            }
            assert!(
                machine
                    .edges(&state)
                    .iter()
                    .all(|it| it.actions.is_empty() == it.why_not.is_some())
            );
            let step = machine.random_step(&state, &mut Dice::new(seed, index));
            assert_eq!(step.is_none(), machine.is_deadlocked(&state), "seed {seed}\n{source}");
            let Some(step) = step else { break };
            state = machine.after(&state, step).unwrap();
        }
    }
}
