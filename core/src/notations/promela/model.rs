//! The program's rules are its machine's.

use trackside_checker::{Fact, Model, Packer, Property, Unpacker};
use trackside_promela::{State, Step};

use super::Promela;

impl Model for Promela {
    type State = State;
    type Step = Step;

    fn start(&self) -> State {
        self.machine.start()
    }

    fn steps(&self, state: &State, each: &mut dyn FnMut(Step, &State)) {
        self.machine.steps(state, each);
    }

    fn outcomes(&self, state: &State, step: Step) -> Vec<State> {
        self.machine.outcomes(state, step)
    }

    fn possible(&self, state: &State) -> Vec<Step> {
        self.machine.possible(state)
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        self.machine.properties().into_iter().map(Property::of_wrapper).collect()
    }

    fn pack(&self, state: &State, out: &mut Packer) {
        self.machine.pack(state, out);
    }

    fn unpack(&self, packed: &mut Unpacker) -> State {
        self.machine.unpack(packed)
    }

    fn is_over(&self, state: &State) -> bool {
        self.machine.is_over(state)
    }

    fn is_deadlocked(&self, state: &State) -> bool {
        self.machine.is_deadlocked(state)
    }

    fn is_transient(&self, state: &State) -> bool {
        self.machine.is_transient(state)
    }

    fn error(&self, state: &State) -> Option<String> {
        self.machine.error(state)
    }

    fn process(&self, step: Step) -> Option<usize> {
        self.machine.process(step)
    }

    fn partners(&self, step: Step) -> Vec<usize> {
        self.machine.partners(step)
    }

    fn facts(&self) -> Vec<Fact<'_, State>> {
        self.machine.facts()
    }

    fn fact(&self, name: &str) -> Option<Fact<'_, State>> {
        self.machine.fact(name)
    }
}
