//! The markings in which a formula with no temporal operator is true.

use rustc_hash::FxHashMap;
use trackside_checker::formula::{Compare, Formula, Node, Op};

use crate::diagrams::{ALL, EMPTY, Edge, Forest, Set, Space};
use crate::engine::Engine;
use crate::net::MAX_TOKENS;

/// A comparison of a weighted sum of tokens with 0.
struct Linear {
    compare: Compare,
    /// By level. That of level 0 is a constant.
    weights: Vec<i64>,
    /// The lowest level with a weight.
    lowest: usize,
    known: FxHashMap<(Set, i64), Set>,
}

impl Linear {
    /// The markings of a set that pass, where the higher levels have come to `sum`.
    fn filter(&mut self, forest: &mut Forest, set: Set, sum: i64) -> Set {
        let (level, base) = (forest.level(set), forest.open.len());
        forest.work -= 2;
        if level < self.lowest || forest.is_spent() {
            return if self.compare.holds(sum, 0) { set } else { EMPTY };
        }
        if let Some(&known) = self.known.get(&(set, sum)) {
            return known;
        }
        for at in forest.span(set) {
            let Edge { tokens, child } = forest.edges[at];
            let child = self.filter(forest, child, sum + self.weights[level] * i64::from(tokens));
            forest.push(tokens, child);
        }
        let result = forest.node(level, base);
        if forest.needs(80 * self.known.len()) {
            self.known.insert((set, sum), result);
        }
        result
    }
}

/// A formula about a net.
#[derive(Clone, Copy)]
pub(super) struct Atoms<'a> {
    pub engine: &'a Engine,
    pub formula: &'a Formula,
}

impl Space {
    /// The markings of a set in which nothing can fire, and that are not final.
    pub fn deadlocks(&mut self, engine: &Engine, set: Set) -> Set {
        engine.net().finals.iter().fold(self.disabled(ALL, set), |dead, end| {
            let end = self.forest.single(&self.events.marking(&mut end.iter().copied()));
            self.forest.minus(dead, end)
        })
    }

    /// The markings of a set in which a transition can fire.
    pub fn enabling(&mut self, transition: usize, set: Set) -> Set {
        let disabled = self.disabled(self.events.chains[transition][1], set);
        self.forest.minus(set, disabled)
    }
}

impl Atoms<'_> {
    /// The markings of a set in which a part has some truth. `None` if it does arithmetic other
    /// than sums and multiples, or if that might overflow.
    pub fn select(self, space: &mut Space, node: Node, is_so: bool, set: Set) -> Option<Set> {
        let (op, operands) = (self.formula.op(node), self.formula.operands(node));
        let mut among = |node, is_so, set| self.select(space, node, is_so, set);
        let (found, truth) = match (op, operands) {
            (Op::Not, &[only]) => return among(only, !is_so, set),
            (Op::And | Op::Or, _) => {
                let truth = op == Op::And;
                (operands.iter().try_fold(set, |set, &it| among(it, truth, set))?, truth)
            }
            (Op::Implies, &[premise, then]) => {
                let premise = among(premise, true, set)?;
                (among(then, false, premise)?, false)
            }
            (Op::Iff, &[left, right]) => {
                let (left, right) = (among(left, true, set)?, among(right, true, set)?);
                (space.forest.differing(left, right), false)
            }
            (Op::Deadlock, _) => (space.deadlocks(self.engine, set), true),
            (Op::Fact(name), _) if self.place(name).is_none() => {
                let transition = self.engine.transition_enabled_in(&self.formula.names()[name])?;
                (space.enabling(transition, set), true)
            }
            (Op::Compare(compare), _) => (self.compare(space, compare, operands, set)?, true),
            _ => (self.compare(space, Compare::Unequal, &[node], set)?, true),
        };
        Some(if truth == is_so { found } else { space.forest.minus(set, found) })
    }

    fn place(self, name: usize) -> Option<usize> {
        self.engine.place_named(&self.formula.names()[name])
    }

    /// Compares two sides, or one with 0.
    fn compare(self, space: &mut Space, compare: Compare, sides: &[Node], set: Set) -> Option<Set> {
        let (levels, mut most) = (&space.events.levels, 0);
        let mut weights = vec![0; levels.len() + 1];
        let mut open: Vec<(Node, i64)> = sides.iter().copied().zip([1, -1]).collect();
        while let Some((node, times)) = open.pop() {
            let constant = |node| match self.formula.op(node) {
                Op::Constant(value) if value != 0 => times.checked_mul(value),
                _ => None,
            };
            let mut add = |level: usize, weight: i64, largest: u32| {
                most = weight.checked_abs()?.checked_mul(largest.into())?.checked_add(most)?;
                weights[level] += weight;
                Some(())
            };
            match (self.formula.op(node), self.formula.operands(node)) {
                (Op::Constant(value), _) => add(0, times.checked_mul(value)?, 1)?,
                (Op::Fact(name), _) => add(levels[self.place(name)?], times, MAX_TOKENS)?,
                (Op::Negate, &[only]) => open.push((only, times.checked_neg()?)),
                (Op::Add, terms) => open.extend(terms.iter().map(|&it| (it, times))),
                (Op::Multiply, &[a, b]) => {
                    open.push(Some(b).zip(constant(a)).or(Some(a).zip(constant(b)))?);
                }
                _ => return None,
            }
        }
        let lowest = 1 + weights[1..].iter().take_while(|&&it| it == 0).count();
        let (constant, known) = (weights[0], FxHashMap::default());
        Some(Linear { compare, weights, lowest, known }.filter(&mut space.forest, set, constant))
    }
}
