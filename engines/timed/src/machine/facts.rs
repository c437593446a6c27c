//! Locations, variables and any expression over them, as facts.

use trackside_checker::formula::UNDEFINED;
use trackside_checker::{Diagnostic, Fact, Result};

use super::Machine;
use crate::code::{Condition, Instruction, Runner};
use crate::compiler::Compiler;
use crate::state::State;
use crate::syntax::Parser;

impl Machine {
    pub(super) fn listed_facts(&self) -> Vec<Fact<'_, State>> {
        let (code, mut facts) = (&self.network.code, Vec::new());
        for process in &self.network.processes {
            let locations =
                self.document().templates[process.template].locations.iter().enumerate();
            for (index, location) in locations.filter(|it| !it.1.name.is_empty()) {
                let is_there = move |state: &State| process.location(&state.discrete) == index;
                let fact = Fact::truth(format!("{}.{}", process.name, location.name), is_there);
                facts.push(fact.meaning(format!("{} is in {}", process.name, location.name)));
            }
        }
        facts.extend(self.variable_slots().map(
            |(slot, address)| match code.cells[address].is_bool {
                true => Fact::truth(code.name_at(address), move |state: &State| {
                    state.discrete[slot] != 0
                }),
                false => Fact::new(code.name_at(address), move |state: &State| {
                    state.discrete[slot].into()
                }),
            },
        ));
        facts
    }

    /// Any expression of the query language as a fact, or the mistake in it. A truth that has no
    /// value in some state is false there.
    pub fn expression(&self, text: &str) -> Result<Fact<'_, State>> {
        let (network, nodes) = (&self.network, Parser::new(text).whole(Parser::one_expression)?);
        let node = nodes.first().ok_or_else(|| Diagnostic::new("An expression is needed."))?;
        let is_truth = |instruction| match instruction {
            Instruction::At(..)
            | Instruction::Not
            | Instruction::All
            | Instruction::Any
            | Instruction::Same(_) => true,
            Instruction::Binary(op) => op.opposite().is_some(),
            Instruction::Cell(address) => network.code.cells[address as usize].is_bool,
            _ => false,
        };
        Ok(match Compiler::of(network).test(node)? {
            Condition::Data(expr) if !is_truth(expr.instruction) => {
                Fact::new(text, move |state: &State| {
                    Runner::new(&network.code, &state.discrete)
                        .value(&expr)
                        .map_or(UNDEFINED, i64::from)
                })
            }
            condition => {
                Fact::truth(text, move |state| network.is_true(&condition, state) == Ok(true))
            }
        })
    }
}
