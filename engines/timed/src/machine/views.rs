//! A state as plain data.

use super::Machine;
use crate::code::Role;
use crate::scope::Symbol;
use crate::state::State;
use crate::time::Time;

/// All that there is to show of a state. The lists have the same order in every state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateView {
    /// The time since the start.
    pub time: Time,
    /// In the order of the system line.
    pub processes: Vec<ProcessView>,
    /// The global ones come first.
    pub clocks: Vec<ClockView>,
    /// One for each number, so an array has several. Constants are left out.
    pub variables: Vec<VariableView>,
}

/// A process, and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProcessView {
    /// Such as `Train(0)`.
    pub name: String,
    /// The index of its template in the document.
    pub template: usize,
    /// The index of its location in that template.
    pub location: usize,
}

/// A clock, and what it shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClockView {
    /// As a query names it, such as `Train(0).x`.
    pub name: String,
    /// The index of its process, unless it is global.
    pub process: Option<usize>,
    /// What it shows.
    pub value: Time,
}

/// A variable, or one number in an array or a record.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VariableView {
    /// As a query names it, such as `Gate.list[2]`.
    pub name: String,
    /// The index of its process, unless it is global.
    pub process: Option<usize>,
    /// What it holds. True is 1.
    pub value: i32,
    /// Whether it is declared as `bool`.
    pub is_bool: bool,
}

impl Machine {
    /// A state as plain data.
    pub fn view(&self, state: &State) -> StateView {
        let code = &self.network.code;
        let clocks =
            code.clocks.iter().zip(&state.clocks[1..]).map(|(&address, &ticks)| ClockView {
                name: code.name_at(address),
                process: code.variable_at(address).process,
                value: Time(ticks),
            });
        let variables = self.variable_slots().map(|(slot, address)| VariableView {
            name: code.name_at(address),
            process: code.variable_at(address).process,
            value: state.discrete[slot],
            is_bool: code.cells[address].is_bool,
        });
        StateView {
            time: state.time(),
            processes: self.processes(state),
            clocks: clocks.collect(),
            variables: variables.collect(),
        }
    }

    /// Just the processes of [`Machine::view`].
    pub fn processes(&self, state: &State) -> Vec<ProcessView> {
        let processes = self.network.processes.iter();
        processes
            .map(|it| ProcessView {
                name: it.name.clone(),
                template: it.template,
                location: it.location(&state.discrete),
            })
            .collect()
    }

    /// The slot and the address of each number in a state that is not a location.
    pub(crate) fn variable_slots(&self) -> impl Iterator<Item = (usize, usize)> {
        let is_variable =
            |it: &(usize, usize)| self.network.processes.iter().all(|process| process.slot != it.0);
        self.network.code.slots.iter().copied().enumerate().filter(is_variable)
    }

    /// Names to complete from. With a template, those that its labels can use, and without one
    /// those that a query can. They are in alphabetical order.
    pub fn names(&self, template: Option<usize>) -> Vec<String> {
        let (network, mut names) = (&self.network, Vec::new());
        let shared = &network.scopes[1..if template.is_some() { 2 } else { 3 }];
        names.extend(shared.iter().flat_map(|scope| scope.keys().cloned()));
        for process in
            network.processes.iter().filter(|it| template.is_none_or(|of| of == it.template))
        {
            for (name, symbol) in process.scope.iter() {
                let is_channel = matches!(symbol, Symbol::Variable { address, .. }
                    if matches!(network.code.cells[*address].role, Role::Channel(_)));
                match template {
                    None if !is_channel => names.push(format!("{}.{name}", process.name)),
                    Some(_) if !matches!(symbol, Symbol::Location(..)) => names.push(name.clone()),
                    _ => {}
                }
            }
        }
        names.sort_unstable();
        names.dedup();
        names
    }
}
