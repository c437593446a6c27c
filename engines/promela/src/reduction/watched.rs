//! What the properties can see of a run. A reduction must keep that as it is.

use trackside_checker::formula::{Op, Shape, Temporal};
use trackside_checker::{Claim, Fairness, Property};

use crate::code::Expr;
use crate::machine::Machine;
use crate::properties::PROGRESS;

#[derive(Default)]
pub(super) struct Watched {
    pub expressions: Vec<Expr>,
    /// Whether a property can tell a step that changes nothing from no step.
    pub counts_steps: bool,
    /// Whether one can tell when a choice was made.
    pub sees_choices: bool,
    /// Whether one turns on who could have moved.
    pub needs_fairness: bool,
}

impl Watched {
    pub fn by(machine: &Machine, properties: &[Property<Machine>]) -> Self {
        let mut watched = Self::default();
        for property in properties {
            match &property.claim {
                Claim::Formula(claim) => {
                    let formula = claim.formula();
                    let names = formula.names().iter();
                    watched
                        .expressions
                        .extend(names.filter_map(|it| machine.program.0.expression(it).ok()));
                    // The last step before a deadlock changes that fact, whatever else it does.
                    // CTL can tell that even with no other fact, as in `AF deadlock -> deadlock`.
                    let sees_deadlock = formula.find(|op| op == Op::Deadlock).is_some()
                        && (!formula.names().is_empty() || formula.shape() == Shape::Ctl);
                    watched.counts_steps |= sees_deadlock
                        || formula
                            .find(|op| matches!(op, Op::Temporal(_, Temporal::Next)))
                            .is_some();
                    watched.sees_choices |= formula.shape() == Shape::Ctl;
                    watched.needs_fairness |=
                        formula.shape() == Shape::Ltl && claim.fairness() != Fairness::None;
                }
                Claim::Never(_) if property.name == PROGRESS => {
                    watched.expressions.push(Expr::NonProgress);
                    watched.needs_fairness |= machine.fairness != Fairness::None;
                }
                // Nothing keeps a never claim from counting.
                Claim::Never(_) => watched.counts_steps = true,
                _ => {}
            }
        }
        watched
    }
}
