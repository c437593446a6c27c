//! Small networks as data, and a plain search of them that shares nothing with the crate.
//!
//! It counts whole seconds, which is exact for what closed bounds can reach, or else walks Alur and
//! Dill's regions, which is exact for everything.

use std::collections::HashMap;

pub const CLOCKS: usize = 3;
/// No bound is higher, and no clock is set to more than 1.
pub const HIGHEST: i32 = 3;
/// Clocks count in halves: an odd value is anywhere between two whole ones. This one is past all.
const LATE: i32 = 2 * (HIGHEST + 1) + 1;
/// Channels 1 and 3 are broadcasts, and 2 and 3 are urgent.
pub const CHANNELS: usize = 4;

/// Comparisons are written as in a model.
#[derive(Clone, Debug)]
pub enum Test {
    At(usize, usize),
    Value(i32),
    /// Without a number, the bound is the variable.
    Clock(usize, &'static str, Option<i32>),
    Difference(usize, usize, &'static str, i32),
    Deadlock,
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

pub struct Arrow {
    pub source: usize,
    pub target: usize,
    pub guard: Test,
    /// A channel, and whether it sends.
    pub sync: Option<(usize, bool)>,
    pub resets: Vec<(usize, i32)>,
    /// The variable becomes `(v * a + b) % 3`.
    pub update: (i32, i32),
}

pub struct Automaton {
    /// An invariant, and nothing, `urgent` or `committed`.
    pub places: Vec<(Test, &'static str)>,
    pub arrows: Vec<Arrow>,
    pub priority: usize,
}

pub struct Net {
    pub automata: Vec<Automaton>,
    /// For each channel, and last the default.
    pub priorities: [usize; CHANNELS + 1],
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    at: Vec<usize>,
    value: i32,
    clocks: [i32; CLOCKS],
    /// The order of the fractions, with 0 for none.
    ranks: [usize; CLOCKS],
    differences: [[i32; CLOCKS]; CLOCKS],
}

fn compare(halves: i32, op: &str, bound: i32) -> bool {
    match halves.cmp(&(2 * bound)) {
        std::cmp::Ordering::Less => op.contains('<'),
        std::cmp::Ordering::Equal => op.contains('='),
        std::cmp::Ordering::Greater => op.contains('>'),
    }
}

impl State {
    fn passes(&self, test: &Test, is_deadlocked: bool) -> bool {
        match test {
            Test::At(process, place) => self.at[*process] == *place,
            Test::Value(value) => self.value == *value,
            Test::Clock(x, op, bound) => compare(self.clocks[*x], op, bound.unwrap_or(self.value)),
            Test::Difference(x, y, op, bound) => compare(self.differences[*x][*y], op, *bound),
            Test::Deadlock => is_deadlocked,
            Test::Not(test) => !self.passes(test, is_deadlocked),
            Test::All(tests) => tests.iter().all(|it| self.passes(it, is_deadlocked)),
            Test::Any(tests) => tests.iter().any(|it| self.passes(it, is_deadlocked)),
        }
    }

    fn tidied(mut self) -> Self {
        self.clocks = self.clocks.map(|it| it.min(LATE));
        let ranks: [usize; CLOCKS] =
            std::array::from_fn(|x| if self.clocks[x] == LATE { 0 } else { self.ranks[x] });
        self.ranks = ranks.map(|own| (1..=own).filter(|it| ranks.contains(it)).count());
        self
    }

    fn ticked(mut self, is_whole: bool) -> Self {
        let running = Vec::from_iter((0..CLOCKS).filter(|&x| self.clocks[x] < LATE));
        let is_on_the_dot = running.iter().any(|&x| self.ranks[x] == 0);
        let last = self.ranks.into_iter().max().unwrap();
        for x in running {
            if is_whole {
                self.clocks[x] += 2;
            } else if is_on_the_dot {
                self.clocks[x] += i32::from(self.ranks[x] == 0);
                self.ranks[x] += 1;
            } else if self.ranks[x] == last {
                (self.clocks[x], self.ranks[x]) = (self.clocks[x] + 1, 0);
            }
        }
        self.tidied()
    }
}

/// The arrows of a step, each with its process.
type Joint<'n> = Vec<(usize, &'n Arrow)>;

impl Net {
    fn is_legal(&self, state: &State) -> bool {
        self.automata.iter().zip(&state.at).all(|(it, &at)| state.passes(&it.places[at].0, false))
    }

    fn joints(&self, state: &State) -> Vec<Joint<'_>> {
        let ready = |process: usize, sync| {
            let is_ready = |it: &&Arrow| {
                it.source == state.at[process] && it.sync == sync && state.passes(&it.guard, false)
            };
            Vec::from_iter(
                self.automata[process].arrows.iter().filter(is_ready).map(|it| (process, it)),
            )
        };
        let mut all = Vec::new();
        for sender in 0..self.automata.len() {
            all.extend(ready(sender, None).into_iter().map(|it| vec![it]));
            for (channel, sent) in (0..CHANNELS)
                .flat_map(|c| ready(sender, Some((c, true))).into_iter().map(move |it| (c, it)))
            {
                let others = (0..self.automata.len())
                    .filter(|&it| it != sender)
                    .map(|it| ready(it, Some((channel, false))));
                if channel % 2 == 0 {
                    all.extend(others.flatten().map(|received| vec![sent, received]));
                    continue;
                }
                all.extend(others.filter(|it| !it.is_empty()).fold(
                    vec![vec![sent]],
                    |joints, choices| {
                        joints
                            .iter()
                            .flat_map(|joint| {
                                choices.iter().map(|&it| [&joint[..], &[it]].concat())
                            })
                            .collect()
                    },
                ));
            }
        }
        all
    }

    fn actions(&self, state: &State, has_differences: bool) -> Vec<State> {
        let is_committed =
            |process: usize| self.automata[process].places[state.at[process]].1 == "committed";
        let mut ranked = Vec::new();
        for joint in self.joints(state) {
            let mut next = state.clone();
            for &(process, arrow) in &joint {
                next.at[process] = arrow.target;
                next.value = (next.value * arrow.update.0 + arrow.update.1) % 3;
                for &(x, value) in &arrow.resets {
                    (next.clocks[x], next.ranks[x]) = (2 * value, 0);
                    for y in (0..CLOCKS).filter(|_| has_differences) {
                        let difference = (next.clocks[x] - next.clocks[y]).max(-2 * HIGHEST - 1);
                        (next.differences[x][y], next.differences[y][x]) =
                            (difference, -difference);
                    }
                }
            }
            let may_go =
                !(0..state.at.len()).any(is_committed) || joint.iter().any(|it| is_committed(it.0));
            let channel = self.priorities[joint[0].1.sync.map_or(CHANNELS, |it| it.0)];
            let rank = (channel, joint.iter().map(|it| self.automata[it.0].priority).max());
            ranked.extend((may_go && self.is_legal(&next)).then(|| (rank, next.tidied())));
        }
        let highest = ranked.iter().map(|it| it.0).max();
        ranked.into_iter().filter(|it| Some(it.0) == highest).map(|it| it.1).collect()
    }

    fn tick(&self, state: &State, is_whole: bool) -> Option<State> {
        let is_frozen =
            self.automata.iter().zip(&state.at).any(|(it, &at)| !it.places[at].1.is_empty())
                || self.joints(state).iter().any(|it| it[0].1.sync.is_some_and(|it| it.0 >= 2));
        Some(state.clone().ticked(is_whole)).filter(|it| !is_frozen && self.is_legal(it))
    }
}

/// Every reachable state, with its actions and the state that follows it in time.
pub struct Graph {
    states: Vec<State>,
    actions: Vec<Vec<usize>>,
    ticks: Vec<Option<usize>>,
}

impl Graph {
    pub fn of(net: &Net, is_whole: bool, has_differences: bool) -> Self {
        let start = State { at: vec![0; net.automata.len()], ..State::default() };
        let mut numbers = HashMap::from([(start.clone(), 0)]);
        let (mut states, mut actions, mut ticks) = (vec![start], Vec::new(), Vec::new());
        while let Some(state) = states.get(actions.len()).cloned() {
            let mut number = |next: State| {
                *numbers.entry(next.clone()).or_insert_with(|| {
                    states.push(next);
                    states.len() - 1
                })
            };
            actions
                .push(net.actions(&state, has_differences).into_iter().map(&mut number).collect());
            ticks.push(net.tick(&state, is_whole).map(number));
        }
        Self { states, actions, ticks }
    }

    /// For each state, whether it passes a test.
    pub fn truth(&self, test: &Test) -> Vec<bool> {
        let is_deadlocked = |state| {
            let mut future = std::iter::successors(Some(state), |&it: &usize| {
                self.ticks[it].filter(|&next| next != it)
            });
            future.all(|it| self.actions[it].is_empty())
        };
        self.states
            .iter()
            .enumerate()
            .map(|(number, it)| it.passes(test, is_deadlocked(number)))
            .collect()
    }

    /// For each state, whether a maximal path from it passes a test all the way.
    pub fn lasting(&self, test: &Test) -> Vec<bool> {
        let (mut lasts, mut has_changed) = (self.truth(test), true);
        while std::mem::take(&mut has_changed) {
            for state in (0..lasts.len()).rev() {
                let mut next = self.actions[state].iter().chain(&self.ticks[state]).peekable();
                if lasts[state] && next.peek().is_some() && !next.any(|&it| lasts[it]) {
                    (lasts[state], has_changed) = (false, true);
                }
            }
        }
        lasts
    }
}
