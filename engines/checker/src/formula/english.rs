//! A formula read back in plain words.

use super::tree::{Compare, Formula, Node, Op, Quantifier, Shape, Temporal};

impl Formula {
    /// What it says, as a sentence.
    pub fn in_english(&self) -> String {
        let clause = self.clause(self.root());
        match self.shape() {
            Shape::Start => format!("At the start, {clause}."),
            _ if self.logics(self.root()).0 => format!("In every run, {clause}."),
            _ => clause
                .chars()
                .take(1)
                .flat_map(char::to_uppercase)
                .chain(clause.chars().skip(1))
                .chain(['.'])
                .collect(),
        }
    }

    /// A clause that is an operand. Brackets show how far it reaches, if that could be in doubt.
    fn inner(&self, node: Node) -> String {
        let is_simple = |node| {
            !self.is_temporal(node)
                && !matches!(self.op(node), Op::And | Op::Or | Op::Implies | Op::Iff)
        };
        if is_simple(node) { self.clause(node) } else { format!("({})", self.clause(node)) }
    }

    /// A clause that ends its sentence, where a prefix needs no brackets.
    fn last(&self, node: Node) -> String {
        if self.operands(node).len() == 1 { self.clause(node) } else { self.inner(node) }
    }

    fn clause(&self, node: Node) -> String {
        let operands = self.operands(node);
        let joined =
            |word| operands.iter().map(|&it| self.inner(it)).collect::<Vec<_>>().join(word);
        match (self.op(node), operands) {
            (Op::Not, &[denied]) => self.denial(denied),
            (Op::And, _) => joined(" and "),
            (Op::Or, _) => joined(" or "),
            (Op::Iff, _) => joined(" just when "),
            (Op::Implies, &[premise, rest]) => {
                format!("if {}, then {}", self.inner(premise), self.last(rest))
            }
            (Op::LeadsTo, &[premise, rest]) => {
                format!("whenever {}, then or later {}", self.inner(premise), self.last(rest))
            }
            (Op::Temporal(runs, temporal), &[operand]) => self.prefixed(runs, temporal, operand),
            (Op::Temporal(runs, temporal), &[first, second]) => {
                let (first, second) = (self.inner(first), self.inner(second));
                let runs = runs.map_or("", |it| {
                    if it == Quantifier::All { "in every run " } else { "in some run " }
                });
                match temporal {
                    Temporal::Until => format!("{runs}{first} until {second}, which does happen"),
                    Temporal::WeakUntil => {
                        format!("{runs}{first} until {second}, or else for ever")
                    }
                    _ => format!(
                        "{runs}{second} up to and including a moment when {first}, or else for ever"
                    ),
                }
            }
            _ => self.statement(node, true),
        }
    }

    fn prefixed(&self, runs: Option<Quantifier>, temporal: Temporal, operand: Node) -> String {
        use Temporal::{Always, Eventually};
        let (words, operand) = match (runs, temporal, self.op(operand)) {
            (None, Always, Op::Temporal(None, Eventually)) => {
                ("again and again", self.operands(operand)[0])
            }
            (None, Eventually, Op::Temporal(None, Always)) => {
                ("from some moment on", self.operands(operand)[0])
            }
            (None, Always, _) => ("at every moment", operand),
            (None, Eventually, _) => ("sooner or later", operand),
            (None, _, _) => ("after one step", operand),
            (Some(Quantifier::All), Always, _) => ("whatever happens,", operand),
            (Some(Quantifier::All), Eventually, _) => ("in every run, sooner or later", operand),
            (Some(Quantifier::All), _, _) => ("after any one step", operand),
            (Some(Quantifier::Some), Always, _) => ("in some run, at every moment", operand),
            (Some(Quantifier::Some), Eventually, _) => ("a state can be reached in which", operand),
            (Some(Quantifier::Some), _, _) => ("after some step", operand),
        };
        format!("{words} {}", self.last(operand))
    }

    fn denial(&self, node: Node) -> String {
        match self.op(node) {
            Op::Fact(_) | Op::Deadlock | Op::Compare(_) => self.statement(node, false),
            _ => format!("it is not so that {}", self.last(node)),
        }
    }

    fn statement(&self, node: Node, is_so: bool) -> String {
        let choose = |so, not_so| if is_so { so } else { not_so };
        match (self.op(node), self.operands(node)) {
            (Op::Compare(compare), &[left, right]) => {
                let relation = match compare {
                    Compare::Equal => choose("is", "is not"),
                    Compare::Unequal => choose("is not", "is"),
                    Compare::Less => choose("is less than", "is at least"),
                    Compare::AtMost => choose("is at most", "is more than"),
                    Compare::Greater => choose("is more than", "is at most"),
                    Compare::AtLeast => choose("is at least", "is less than"),
                };
                format!("{} {relation} {}", self.text_of(left), self.text_of(right))
            }
            (Op::Deadlock, _) => choose("there is a deadlock", "there is no deadlock").to_owned(),
            _ => format!("{} {}", self.text_of(node), choose("is true", "is false")),
        }
    }
}
