//! Explains a verdict of CTL, for any engine: a run for the outer operators, and the part that
//! decides at its end.

use super::tree::{Formula, Node, Op, Quantifier, Temporal};
use crate::words::{printable, shortened};

/// A run from the start, through states in which an engine knows the truth of a formula's parts.
pub trait Walker {
    /// Whether a part is true where the run has come to.
    fn truth(&self, node: Node) -> bool;

    /// Walks so as to show an operator's truth. Returns false if that takes the run to its end, or
    /// into a loop.
    fn follow(&mut self, node: Node, temporal: Temporal) -> bool;
}

impl Formula {
    /// Leads a run as far as one can show why the whole has its truth, and gives the part that
    /// decides there.
    pub fn deciding_part(&self, run: &mut dyn Walker) -> Node {
        let mut node = self.root();
        while self.is_temporal(node) {
            let (is_so, operands) = (run.truth(node), self.operands(node));
            let agreeing = |run: &dyn Walker| {
                let agreeing = operands.iter().copied().filter(|&it| run.truth(it) == is_so);
                agreeing.max_by_key(|&it| self.is_temporal(it) && self.is_shown_by_a_run(it, is_so))
            };
            let deciding = match self.op(node) {
                Op::Not => Some(operands[0]),
                Op::And if !is_so => agreeing(run),
                Op::Or if is_so => agreeing(run),
                Op::And | Op::Or => agreeing(run).filter(|&it| self.is_shown_by_a_run(it, is_so)),
                Op::Implies => Some(operands[usize::from(run.truth(operands[0]))]),
                Op::Temporal(_, temporal) if self.is_shown_by_a_run(node, is_so) => {
                    if !run.follow(node, temporal) {
                        break;
                    }
                    operands.last().copied().filter(|&it| is_so && run.truth(it)).or(agreeing(run))
                }
                _ => None,
            };
            let Some(deciding) = deciding else { break };
            node = deciding;
        }
        node
    }

    fn is_shown_by_a_run(&self, node: Node, is_so: bool) -> bool {
        match self.op(node) {
            Op::Temporal(runs, _) => (runs == Some(Quantifier::Some)) == is_so,
            Op::Not => self.is_shown_by_a_run(self.operands(node)[0], !is_so),
            _ => self.is_temporal(node),
        }
    }

    /// The truth of the deciding part in words. A run is its number of steps, and whether it loops.
    pub fn why(
        &self,
        deciding: Node,
        is_so: bool,
        run: Option<(usize, bool)>,
        is_violated: bool,
    ) -> Option<String> {
        let place = match run {
            None if deciding == self.root() => {
                return is_violated.then(|| "No single run can show this.".to_owned());
            }
            Some((_, true)) => "All round the loop",
            Some((1.., _)) => "At the end of this run",
            _ => "At the start",
        };
        let part = printable(&shortened(self.text_of(deciding), 80));
        Some(format!("{place}, “{part}” is {is_so}."))
    }
}
