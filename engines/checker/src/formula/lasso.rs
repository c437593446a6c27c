//! The truth of an LTL formula along one run that ends in a loop. It uses no automaton, so it can
//! confirm what one has found.

use super::tree::{Formula, Node, Op, Temporal};

impl Formula {
    /// The truth of a part at each of `length` positions. After the last one comes `back`. `atom`
    /// gives the same for a part that has no temporal operator.
    pub(crate) fn along(
        &self,
        node: Node,
        length: usize,
        back: usize,
        atom: &dyn Fn(Node) -> Vec<bool>,
    ) -> Vec<bool> {
        if !self.is_temporal(node) {
            return atom(node);
        }
        let operands: Vec<_> =
            self.operands(node).iter().map(|&it| self.along(it, length, back, atom)).collect();
        let (first, last) = (&operands[0], &operands[operands.len() - 1]);
        let each = |truth: &dyn Fn(usize) -> bool| (0..length).map(truth).collect::<Vec<_>>();
        // Two rounds backwards reach the fixed point: one for the loop's start, one for the rest.
        let fixed = |guess: bool, step: &dyn Fn(usize, bool) -> bool| {
            let (mut truth, mut later) = (vec![guess; length], guess);
            for at in (back..length).rev().chain((0..length).rev()) {
                later = step(at, later);
                truth[at] = later;
            }
            truth
        };
        match self.op(node) {
            Op::Not => each(&|at| !first[at]),
            Op::And => each(&|at| operands.iter().all(|operand| operand[at])),
            Op::Or => each(&|at| operands.iter().any(|operand| operand[at])),
            Op::Implies => each(&|at| !first[at] || last[at]),
            Op::Iff => each(&|at| first[at] == last[at]),
            Op::Temporal(_, Temporal::Next) => {
                each(&|at| first[if at + 1 < length { at + 1 } else { back }])
            }
            Op::Temporal(_, Temporal::Always) => fixed(true, &|at, later| first[at] && later),
            Op::Temporal(_, Temporal::Eventually) => fixed(false, &|at, later| first[at] || later),
            Op::Temporal(_, Temporal::Release) => {
                fixed(true, &|at, later| last[at] && (first[at] || later))
            }
            Op::Temporal(_, until) => {
                fixed(until == Temporal::WeakUntil, &|at, later| last[at] || first[at] && later)
            }
            _ => {
                let answered = fixed(false, &|at, later| last[at] || later);
                fixed(true, &|at, later| (!first[at] || answered[at]) && later)
            }
        }
    }
}
