//! A run whose times are still open.

use crate::machine::{Machine, Step};
use crate::network::Network;
use crate::rules::Transition;
use crate::time::Time;
use crate::zones::Timetable;

#[derive(Clone)]
pub(crate) struct Plan<'n> {
    network: &'n Network,
    /// The discrete state that it has come to.
    pub state: Vec<i32>,
    pub timetable: Timetable,
    /// The arcs of each action, and none for each wait.
    pub entries: Vec<Vec<usize>>,
}

impl<'n> Plan<'n> {
    pub fn new(network: &'n Network) -> Self {
        let (state, timetable) = (network.start.clone(), Timetable::new(network.code.rows()));
        Self { network, state, timetable, entries: Vec::new() }
    }

    /// Lets any time pass that can.
    pub fn wait(&mut self) {
        if !self.network.is_frozen(&self.state) {
            self.timetable.wait();
            self.timetable.require(&self.network.invariant(&self.state));
            self.entries.push(Vec::new());
        }
    }

    pub fn take(&mut self, transition: &Transition) {
        self.timetable.require(&transition.when);
        transition.resets.iter().for_each(|&(clock, value)| self.timetable.reset(clock, value));
        self.state.clone_from(&transition.next);
        self.entries.push(transition.arcs.clone());
    }

    /// The quickest run, if any keeps to it.
    pub fn run(&self, machine: &Machine) -> Option<Vec<Step>> {
        Some(steps_of(machine, &self.entries, &mut self.timetable.delays()?.into_iter()))
    }
}

/// Some entries of a plan with the next delays. Waits in a row become one.
pub(super) fn steps_of(
    machine: &Machine,
    entries: &[Vec<usize>],
    delays: &mut dyn Iterator<Item = Time>,
) -> Vec<Step> {
    let mut steps = Vec::new();
    for arcs in entries {
        if !arcs.is_empty() {
            steps.push(machine.action(arcs));
        } else if let Some(delay) = delays.next().filter(|&it| it > Time::ZERO) {
            match steps.last_mut() {
                Some(Step::Delay(before)) => before.0 += delay.0,
                _ => steps.push(Step::Delay(delay)),
            }
        }
    }
    steps
}
