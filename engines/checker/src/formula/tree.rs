//! A formula as a tree, and the value of its parts in one state.

use std::ops::Range;

use rustc_hash::FxHashMap;

/// The value of a fact that cannot be worked out, such as an element outside its array.
pub const UNDEFINED: i64 = i64::MIN;
/// A page shows the truth of at most so many parts.
const MOST_PARTS: usize = 12;

/// A claim as it was read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formula {
    text: String,
    /// Each stands after its operands, so the last is the whole.
    parts: Vec<Part>,
    names: Vec<String>,
    indices: FxHashMap<String, usize>,
    doubts: Vec<String>,
}

/// One part of a [`Formula`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(pub(crate) usize);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Part {
    op: Op,
    operands: Vec<Node>,
    span: Range<usize>,
    depth: usize,
    is_ltl: bool,
    is_ctl: bool,
}

/// What a part does with its operands. True is 1, and any number but 0 is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Op {
    Constant(i64),
    /// With its index in [`Formula::names`].
    Fact(usize),
    Deadlock,
    Negate,
    /// This and the next two take any number of operands.
    Add,
    And,
    Or,
    Multiply,
    Divide,
    Remainder,
    Compare(Compare),
    Not,
    Implies,
    Iff,
    LeadsTo,
    /// With a quantifier it is CTL, and without one LTL.
    Temporal(Option<Quantifier>, Temporal),
}

/// A comparison of two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Compare {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// Which of the runs from a state are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Quantifier {
    All,
    Some,
}

/// What is said of a run. The last three take two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Temporal {
    Next,
    Always,
    Eventually,
    Until,
    WeakUntil,
    Release,
}

/// What it takes to judge a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// It has no temporal operator, and is about the start.
    Start,
    /// It says that in no reachable state this part has this truth.
    Never(Node, bool),
    /// It says that in some reachable state this part has this truth.
    Reachable(Node, bool),
    /// Any other formula about each run.
    Ltl,
    /// Any other formula about the tree of runs.
    Ctl,
}

impl Formula {
    /// A formula with no parts yet, for a reader of another notation to [add](Self::add) them.
    pub fn of_text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// Adds a part, which stands at some bytes of the text. The last one added is the whole.
    pub fn add(&mut self, op: Op, operands: Vec<Node>, span: Range<usize>) -> Node {
        let parts = || operands.iter().map(|operand| &self.parts[operand.0]);
        let is_ltl =
            matches!(op, Op::LeadsTo | Op::Temporal(None, _)) || parts().any(|it| it.is_ltl);
        let is_ctl = matches!(op, Op::Temporal(Some(_), _)) || parts().any(|it| it.is_ctl);
        let depth = 1 + parts().map(|it| it.depth).max().unwrap_or(0);
        self.parts.push(Part { op, operands, span, depth, is_ltl, is_ctl });
        self.root()
    }

    /// Adds the fact of this name.
    pub fn add_fact(&mut self, name: &str, span: Range<usize>) -> Node {
        let index = *self.indices.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        });
        self.add(Op::Fact(index), Vec::new(), span)
    }

    /// As it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn with_doubts(self, doubts: Vec<String>) -> Self {
        Self { doubts, ..self }
    }

    /// Where it may not say what its author meant, as sentences.
    pub fn doubts(&self) -> &[String] {
        &self.doubts
    }

    /// Whether it only asks for some runs, so that no more runs could make it false.
    pub(crate) fn is_existential(&self) -> bool {
        let asks_some =
            |op| matches!(op, Op::And | Op::Or | Op::Temporal(Some(Quantifier::Some), _));
        self.is_temporal(self.root())
            && self.parts.iter().all(|it| !(it.is_ltl || it.is_ctl) || asks_some(it.op))
    }

    /// The facts that it speaks of.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The whole of it.
    pub fn root(&self) -> Node {
        Node(self.parts.len() - 1)
    }

    /// What a part does.
    pub fn op(&self, node: Node) -> Op {
        self.parts[node.0].op
    }

    /// What it does that with.
    pub fn operands(&self, node: Node) -> &[Node] {
        &self.parts[node.0].operands
    }

    /// A part as it was written.
    pub fn text_of(&self, node: Node) -> &str {
        self.text.get(self.span(node)).unwrap_or_default()
    }

    pub(super) fn span(&self, node: Node) -> Range<usize> {
        self.parts[node.0].span.clone()
    }

    pub(super) fn depth(&self, node: Node) -> usize {
        self.parts[node.0].depth
    }

    /// Whether a part has an operator of LTL in it, and whether one of CTL.
    pub(crate) fn logics(&self, node: Node) -> (bool, bool) {
        (self.parts[node.0].is_ltl, self.parts[node.0].is_ctl)
    }

    /// Whether a part's value takes more than one state to tell.
    pub fn is_temporal(&self, node: Node) -> bool {
        self.logics(node) != (false, false)
    }

    /// The first part that passes a test.
    pub fn find(&self, test: impl Fn(Op) -> bool) -> Option<Node> {
        self.parts.iter().position(|part| test(part.op)).map(Node)
    }

    /// What it takes to judge it.
    pub fn shape(&self) -> Shape {
        let (mut node, mut is_asserted) = (self.root(), true);
        if !self.is_temporal(node) {
            return Shape::Start;
        }
        while self.op(node) == Op::Not {
            (node, is_asserted) = (self.operands(node)[0], !is_asserted);
        }
        if let (Op::Temporal(quantifier, temporal), &[state]) = (self.op(node), self.operands(node))
            && !self.is_temporal(state)
        {
            use {Quantifier as Runs, Temporal::*};
            match (quantifier, temporal, is_asserted) {
                (None | Some(Runs::All), Always, true) => return Shape::Never(state, false),
                (None | Some(Runs::Some), Eventually, false) => return Shape::Never(state, true),
                (Some(Runs::All), Always, false) => return Shape::Reachable(state, false),
                (Some(Runs::Some), Eventually, true) => return Shape::Reachable(state, true),
                _ => {}
            }
        }
        if self.logics(node).1 { Shape::Ctl } else { Shape::Ltl }
    }

    /// The greatest parts that have no temporal operator. A search treats each as one truth.
    pub(crate) fn atoms(&self) -> Vec<Node> {
        let (mut atoms, mut open) = (Vec::new(), vec![self.root()]);
        while let Some(node) = open.pop() {
            if self.is_temporal(node) { open.extend(self.operands(node)) } else { atoms.push(node) }
        }
        atoms.sort_unstable();
        atoms
    }

    /// The parts that are true or false, from the whole downwards, each with its level. The
    /// deepest are left out of a big formula.
    pub fn outline(&self) -> Vec<(Node, usize)> {
        let mut outline = vec![(self.root(), 0)];
        for level in 0.. {
            let mut deeper = Vec::new();
            for &(node, at) in &outline {
                let is_logic = self.is_temporal(node)
                    || matches!(self.op(node), Op::And | Op::Or | Op::Implies | Op::Iff);
                let operands = self.operands(node).iter().filter(|_| at == level && is_logic);
                deeper.push((node, at));
                deeper.extend(operands.map(|&operand| (operand, level + 1)));
            }
            if deeper.len() == outline.len() || deeper.len() > MOST_PARTS {
                break;
            }
            outline = deeper;
        }
        outline
    }

    /// For each premise that the whole leans on, its text, whether only the start is asked about
    /// it, and a formula that says that it is never true.
    pub(crate) fn premises(&self) -> impl Iterator<Item = (&str, bool, Self)> {
        let (mut found, mut open) = (Vec::new(), vec![(self.root(), true, true)]);
        while let Some((node, is_asserted, is_at_start)) = open.pop() {
            let op = self.op(node);
            let is_at_start = is_at_start && !matches!(op, Op::Temporal(..) | Op::LeadsTo);
            let flips = |index| matches!((op, index), (Op::Not | Op::Implies | Op::LeadsTo, 0));
            if is_asserted && matches!(op, Op::Implies | Op::LeadsTo) {
                found.push((self.operands(node)[0], is_at_start));
            }
            if matches!(
                op,
                Op::Not | Op::And | Op::Or | Op::Implies | Op::LeadsTo | Op::Temporal(..)
            ) {
                let operands = self.operands(node).iter().enumerate().rev();
                open.extend(
                    operands.map(|(index, &it)| (it, is_asserted != flips(index), is_at_start)),
                );
            }
        }
        found.into_iter().map(|(premise, is_at_start)| {
            let mut never = self.clone();
            let denied = never.add(Op::Not, vec![premise], self.span(premise));
            if !is_at_start {
                let runs = self.logics(premise).1.then_some(Quantifier::All);
                never.add(Op::Temporal(runs, Temporal::Always), vec![denied], self.span(premise));
            }
            (self.text_of(premise), is_at_start, never)
        })
    }

    /// The value of a part that has no temporal operator, unless it cannot be worked out. `fact`
    /// gives that of the name with some index, and without an index that of "deadlock".
    pub fn value(&self, node: Node, fact: &dyn Fn(Option<usize>) -> i64) -> Option<i64> {
        let Part { op, operands, .. } = &self.parts[node.0];
        let number = |index: usize| self.value(operands[index], fact);
        let truth = |index| Some(number(index)? != 0);
        let value = match *op {
            Op::Constant(value) => value,
            Op::Fact(index) => fact(Some(index)),
            Op::Deadlock => fact(None),
            Op::Negate => number(0)?.checked_neg()?,
            Op::Add => {
                (0..operands.len()).try_fold(0, |sum: i64, it| sum.checked_add(number(it)?))?
            }
            Op::Multiply => number(0)?.checked_mul(number(1)?)?,
            Op::Divide => number(0)?.checked_div(number(1)?)?,
            Op::Remainder => number(0)?.checked_rem(number(1)?)?,
            Op::Compare(compare) => compare.holds(number(0)?, number(1)?).into(),
            Op::Not => (!truth(0)?).into(),
            Op::And | Op::Or => {
                let decider = *op == Op::Or;
                let first = (0..operands.len()).map(truth).find(|truth| *truth != Some(!decider));
                first.unwrap_or(Some(!decider))?.into()
            }
            Op::Implies => (!truth(0)? || truth(1)?).into(),
            Op::Iff => (truth(0)? == truth(1)?).into(),
            Op::LeadsTo | Op::Temporal(..) => UNDEFINED,
        };
        (value != UNDEFINED).then_some(value)
    }
}

impl Compare {
    /// Whether two numbers compare like this.
    pub fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Self::Equal => left == right,
            Self::Unequal => left != right,
            Self::Less => left < right,
            Self::AtMost => left <= right,
            Self::Greater => left > right,
            Self::AtLeast => left >= right,
        }
    }
}
