//! The model's rules are its machine's.

use trackside_checker::{Fact, Model, Packer, Property, Unpacker};
use trackside_timed::{State, Step};

use super::Uppaal;

impl Model for Uppaal {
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

    fn properties(&self) -> Vec<Property<'_, Self>> {
        self.machine.properties().into_iter().map(Property::of_wrapper).collect()
    }

    fn claim(&self, name: &str, text: &str) -> Option<Property<'_, Self>> {
        self.machine.claim(name, text).map(Property::of_wrapper)
    }

    fn pack(&self, state: &State, out: &mut Packer) {
        self.machine.pack(state, out);
    }

    fn unpack(&self, packed: &mut Unpacker) -> State {
        self.machine.unpack(packed)
    }

    fn is_deadlocked(&self, state: &State) -> bool {
        self.mistake.is_none() && self.machine.is_deadlocked(state)
    }

    fn error(&self, state: &State) -> Option<String> {
        self.machine.error(state)
    }

    fn facts(&self) -> Vec<Fact<'_, State>> {
        if self.mistake.is_none() { self.machine.facts() } else { Vec::new() }
    }

    fn fact(&self, name: &str) -> Option<Fact<'_, State>> {
        self.machine.fact(name)
    }
}
