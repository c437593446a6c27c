//! The net's rules are its engine's.

use trackside_checker::{Fact, Model, Packer, Property, Unpacker};
use trackside_petri::Marking;

use super::YourNet;

impl Model for YourNet {
    type State = Marking;
    type Step = u32;

    fn start(&self) -> Marking {
        self.engine.start()
    }

    fn steps(&self, marking: &Marking, each: &mut dyn FnMut(u32, &Marking)) {
        self.engine.steps(marking, each);
    }

    fn is_over(&self, marking: &Marking) -> bool {
        self.engine.is_over(marking)
    }

    fn is_deadlocked(&self, marking: &Marking) -> bool {
        self.engine.is_deadlocked(marking)
    }

    fn facts(&self) -> Vec<Fact<'_, Marking>> {
        self.engine.facts()
    }

    fn fact(&self, name: &str) -> Option<Fact<'_, Marking>> {
        self.engine.fact(name)
    }

    fn why_no_fact(&self, name: &str) -> Option<String> {
        self.engine.why_no_fact(name)
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        self.engine.properties().into_iter().map(Property::of_wrapper).collect()
    }

    fn pack(&self, marking: &Marking, out: &mut Packer) {
        self.engine.pack(marking, out);
    }

    fn unpack(&self, packed: &mut Unpacker) -> Marking {
        self.engine.unpack(packed)
    }
}
