//! A network of timed automata as a [`Model`], with exact clock values.

mod delays;
mod facts;
mod properties;
mod steps;
mod views;
mod waits;

use std::cell::RefCell;

use trackside_checker::{Fact, Model, Packer, Property, Unpacker};

pub use self::delays::Delays;
pub use self::properties::NamedQuery;
pub use self::steps::{Action, ActionView, ChannelView, Mover, Step};
pub use self::views::{ClockView, ProcessView, StateView, VariableView};
pub use self::waits::EdgeView;
use crate::compiler::compile;
use crate::document::{Document, Mistake};
use crate::network::Network;
use crate::state::State;

/// A compiled model with its queries. It runs as a [`Model`], and [checks](Machine::check) itself.
pub struct Machine {
    pub(crate) network: Network,
    queries: Vec<NamedQuery>,

    actions: RefCell<steps::Actions>,
}

impl Machine {
    /// Compiles a document, with the queries that are in it.
    pub fn compile(document: &Document) -> Result<Self, Mistake> {
        let machine =
            Self { network: compile(document)?, queries: Vec::new(), actions: RefCell::default() };
        Ok(machine.with_queries(&document.queries))
    }

    /// Reads and compiles a model file.
    pub fn read(xml: &str) -> Result<Self, Mistake> {
        Self::compile(&Document::read(xml)?)
    }

    /// What it was compiled from.
    pub fn document(&self) -> &Document {
        &self.network.document
    }

    /// What was ignored or may be misread, as sentences. The document's own are among them.
    pub fn notices(&self) -> &[String] {
        &self.network.notices
    }

    /// The actions that are possible now.
    pub fn actions(&self, state: &State) -> Vec<Step> {
        self.network.upcoming(state, 0).iter().map(|it| self.action(&it.0.arcs)).collect()
    }
}

impl Model for Machine {
    type State = State;
    type Step = Step;

    fn start(&self) -> State {
        self.network.first_state()
    }

    /// The actions, and then the [delays](Machine::delays) that are worth offering.
    fn steps(&self, state: &State, each: &mut dyn FnMut(Step, &State)) {
        for (transition, _) in self.network.upcoming(state, 0) {
            each(self.action(&transition.arcs), &state.after(&transition));
        }
        for delay in self.delays(state).offered() {
            if let Some(later) = self.network.after_delay(state, delay) {
                each(Step::Delay(delay), &later);
            }
        }
    }

    /// Knows every delay that is allowed.
    fn outcomes(&self, state: &State, step: Step) -> Vec<State> {
        Vec::from_iter(match step {
            Step::Delay(delay) => self.network.after_delay(state, delay),
            Step::Action(action) => {
                let (arcs, possible) = (self.arcs_of(action), self.network.upcoming(state, 0));
                possible.iter().find(|it| it.0.arcs == arcs).map(|it| state.after(&it.0))
            }
        })
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        self.queries.iter().map(|query| self.property(query)).collect()
    }

    fn claim(&self, name: &str, text: &str) -> Option<Property<'_, Self>> {
        Some(self.property(&self.named(name, text, &mut 0)))
    }

    fn pack(&self, state: &State, out: &mut Packer) {
        let halves = state.clocks[1..].iter().flat_map(|&it| [it as u32, (it >> 32) as u32]);
        state.discrete.iter().map(|&it| it as u32).chain(halves).for_each(|word| out.put(word, 32));
        out.put(state.error.is_some(), 1);
    }

    /// The time since the start is lost, and so are the words of an error.
    fn unpack(&self, packed: &mut Unpacker) -> State {
        let mut state = self.start();
        state.discrete.iter_mut().for_each(|it| *it = packed.take(32) as i32);
        for clock in &mut state.clocks[1..] {
            *clock = i64::from(packed.take(32)) | i64::from(packed.take(32)) << 32;
        }
        State { error: packed.take_flag().then(|| "A step has failed.".to_owned()), ..state }
    }

    /// As UPPAAL has it: no action is possible, now or after any delay.
    fn is_deadlocked(&self, state: &State) -> bool {
        self.network.is_deadlocked(state)
    }

    fn error(&self, state: &State) -> Option<String> {
        state.error.clone()
    }

    fn process(&self, step: Step) -> Option<usize> {
        self.describe(step)?.movers.first().map(|it| it.process)
    }

    fn partners(&self, step: Step) -> Vec<usize> {
        self.describe(step).iter().flat_map(|it| &it.movers).skip(1).map(|it| it.process).collect()
    }

    fn facts(&self) -> Vec<Fact<'_, State>> {
        self.listed_facts()
    }

    fn fact(&self, name: &str) -> Option<Fact<'_, State>> {
        self.expression(name).ok()
    }

    fn why_no_fact(&self, name: &str) -> Option<String> {
        self.expression(name).err().map(|mistake| mistake.sentences())
    }

    fn has_clock(&self) -> bool {
        !self.network.code.clocks.is_empty()
    }
}
