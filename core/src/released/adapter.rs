//! A model that was written for the first release, as one of today's.

use std::ops::Deref;

use trackside_checker::{self as today, Packer, Unpacker};

use super::model::{Claim, Model, Property, Wait};

/// Holds the model, or a reference to it.
pub(super) struct Adapter<P>(pub P);

type State<P> = <<P as Deref>::Target as Model>::State;
type Step<P> = <<P as Deref>::Target as Model>::Step;

impl<P: Deref<Target: Model>> today::Model for Adapter<P> {
    type State = State<P>;
    type Step = Step<P>;

    fn start(&self) -> State<P> {
        P::Target::start(&self.0)
    }

    fn steps(&self, state: &State<P>, each: &mut dyn FnMut(Step<P>, &State<P>)) {
        P::Target::steps(&self.0, state, each);
    }

    fn properties(&self) -> Vec<today::Property<'_, Self>> {
        let properties =
            P::Target::properties(&self.0).into_iter().map(|Property { name, title, claim }| {
                let claim = match claim {
                    Claim::Always(good) => today::Claim::Always(good),
                    Claim::Sometimes(goals) => today::Claim::Sometimes(goals),
                    Claim::NoDeadlock => today::Claim::NoDeadlock,
                    Claim::Finite => today::Claim::Finite,
                    Claim::Recoverable(goals) => today::Claim::Recoverable(goals),
                    Claim::Eventually(waits, fairness) => {
                        let wait = |Wait { starved, during, until }| {
                            today::Wait::new(starved, during, until)
                        };
                        today::Claim::Eventually(waits.into_iter().map(wait).collect(), fairness)
                    }
                };
                let property = today::Property::new(name, title, claim);
                if name == "no-deadlock" { property.forbidding_deadlock() } else { property }
            });
        properties.collect()
    }

    fn pack(&self, state: &State<P>, out: &mut Packer) {
        P::Target::pack(&self.0, state, out);
    }

    fn unpack(&self, packed: &mut Unpacker) -> State<P> {
        P::Target::unpack(&self.0, packed)
    }

    fn is_over(&self, state: &State<P>) -> bool {
        P::Target::is_over(&self.0, state)
    }

    fn expand(&self, packed: &[u64], out: &mut Packer, each: impl FnMut(Step<P>)) {
        P::Target::expand(&self.0, packed, out, each);
    }

    fn is_outgrown(&self) -> bool {
        P::Target::is_outgrown(&self.0)
    }

    fn is_deadlocked(&self, state: &State<P>) -> bool {
        P::Target::is_deadlocked(&self.0, state)
    }
}
