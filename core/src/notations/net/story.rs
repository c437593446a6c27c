//! A user's own net as something to step and watch.

use std::cell::OnceCell;
use std::rc::Rc;

use trackside_checker::formula::{Formula, spelled};
use trackside_checker::{
    Fact, Fairness, Model, Move, Options, Packer, Property, Report, Unpacker, Watcher,
};
use trackside_petri::{ArcKind, Engine, MAX_TOKENS, Marking, Net};

use super::hints::hints;
use super::lines;
use crate::petri::{self, Drawing, Showing};
use crate::playback::{Action, Button, Edit, Export, Moment, Playable, Widget, for_all};
use crate::scene::{Scene, Trouble};
use crate::words::{counted, grouped, listed};

/// A bigger net has too many disabled transitions to explain at every step.
const EXPLAINED: usize = 2000;
/// A formula about more transitions than this is of no use to read.
const SPELLED_OUT: usize = 100;

/// An imported net. A step fires the transition of that index.
pub struct YourNet {
    engine: Engine,
    notices: Vec<String>,
    declared_finals: String,
    fairness: Fairness,
    /// The text that the net was read from, and the line of each transition in it.
    source: String,
    lines: OnceCell<Vec<Option<usize>>>,
    is_narrow: bool,
    /// A check needs no layout.
    drawing: OnceCell<Drawing>,
}

impl YourNet {
    /// A net, with what a user should know about how it was read.
    pub fn new(net: Net, mut notices: Vec<String>) -> Self {
        notices.extend(hints(&net));
        Self {
            engine: Engine::roomy(Rc::new(net)),
            notices,
            declared_finals: String::new(),
            fairness: Fairness::None,
            source: String::new(),
            lines: OnceCell::new(),
            is_narrow: false,
            drawing: OnceCell::new(),
        }
    }

    /// The net as it was read.
    pub fn net(&self) -> &Net {
        self.engine.net()
    }

    /// The same, with the texts of the settings `pnml` and `final`.
    pub(super) fn with_texts(self, source: String, declared_finals: String) -> Self {
        Self { source, declared_finals, ..self }
    }

    pub(super) fn with_fairness(self, fairness: Fairness) -> Self {
        Self { fairness, ..self }
    }

    fn drawing(&self) -> &Drawing {
        self.drawing.get_or_init(|| Drawing::of(self.net(), self.is_narrow))
    }

    fn why_not(&self, marking: &Marking, transition: usize) -> String {
        let unmet = self.net().effects(transition).into_iter().find_map(|effect| {
            let name = &self.net().places[effect.place].name;
            let tokens = i64::from(self.engine.tokens(marking, effect.place));
            if tokens < effect.least {
                Some(format!("It needs {} in {name}", counted(effect.least as usize, "token")))
            } else if effect.most.is_some_and(|most| tokens > most) {
                Some(format!("{name} holds too many tokens"))
            } else {
                let limit = grouped(MAX_TOKENS.into());
                (tokens + effect.change > MAX_TOKENS.into() && !effect.resets)
                    .then(|| format!("{name} would pass the limit of {limit} tokens"))
            }
        });
        unmet.unwrap_or_else(|| "A transition of higher priority is enabled".to_owned())
    }
}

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

impl Playable for YourNet {
    type Memo = ();

    fn name(&self, transition: u32) -> String {
        self.net().transitions[transition as usize].id.clone()
    }

    fn tell(&self, _: &Moment<Self>, transition: u32) -> String {
        format!("Fire {}", self.net().transitions[transition as usize].name)
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        let name = |transition| self.name(transition as u32);
        self.drawing().scene(&self.engine, &now.state, now.last, |_| Showing::Clear, name)
    }

    fn fit(&mut self, is_narrow: bool) {
        if self.is_narrow != is_narrow {
            (self.is_narrow, self.drawing) = (is_narrow, OnceCell::new());
        }
    }

    fn names(&self, setting: &str) -> Vec<String> {
        let places = self.net().places.iter().map(|place| &place.id);
        let transitions = self.net().transitions.iter().map(|transition| &transition.id);
        places.chain(transitions.filter(|_| setting == "pnml")).cloned().collect()
    }

    fn lit_lines(&self, now: &Moment<Self>, setting: &str) -> Vec<(usize, String)> {
        let Some(fired) = now.last.filter(|_| setting == "pnml") else { return Vec::new() };
        let lines = self.lines.get_or_init(|| lines::of_transitions(self.net(), &self.source));
        lines[fired as usize].map(|line| (line, "fired".to_owned())).into_iter().collect()
    }

    fn notices(&self) -> Vec<String> {
        self.notices.clone()
    }

    fn choices(&self, marking: &Marking) -> Vec<u32> {
        let mut possible = self.possible(marking);
        possible.sort_unstable();
        possible
    }

    fn refusals(&self, now: &Moment<Self>) -> Vec<(u32, String)> {
        let possible = self.choices(&now.state);
        let transitions = 0..self.net().transitions.len().min(EXPLAINED) as u32;
        let refused = transitions.filter(|transition| possible.binary_search(transition).is_err());
        refused
            .map(|transition| (transition, self.why_not(&now.state, transition as usize)))
            .collect()
    }

    fn fairness(&self) -> Fairness {
        self.fairness
    }

    /// No formula says that a net is bounded.
    fn formula(&self, property: &str) -> Option<String> {
        let transitions = Some(&self.net().transitions).filter(|all| all.len() <= SPELLED_OUT);
        let for_each = |prefix: &str| {
            let enabled = self.facts().split_off(self.net().places.len());
            for_all(enabled, |fact| format!("{prefix} {}", spelled(fact.name())))
        };
        match property {
            "no-deadlock" => Some("[] !deadlock".to_owned()),
            "no-dead-transitions" => transitions.map(|_| for_each("EF")),
            "live" => transitions.map(|_| for_each("AG EF")),
            _ => None,
        }
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        if !self.is_deadlocked(&now.state) {
            return None;
        }
        // Those that have some of their tokens are the ones that wait.
        let net = self.net();
        let is_waiting = |transition: &usize| {
            let mut arcs = net.transitions[*transition].arcs.iter();
            arcs.any(|arc| {
                arc.kind == ArcKind::Take && self.engine.tokens(&now.state, arc.place) > 0
            })
        };
        let waiting: Vec<usize> = (0..net.transitions.len()).filter(is_waiting).take(4).collect();
        let wait = |&transition: &usize| {
            let why = self.why_not(&now.state, transition);
            format!("{} ({})", net.transitions[transition].name, why.replacen("It ", "", 1))
        };
        let explanation = match waiting.is_empty() {
            true => "No transition is enabled.".to_owned(),
            false => {
                format!("Nothing can fire, not even {}.", listed(waiting.iter().map(wait), "or"))
            }
        };
        let marks = waiting.iter().map(|&transition| self.drawing().transitions[transition]);
        Some(Trouble::new("Deadlock", explanation).at(marks))
    }

    fn pace(&self, _: &Moment<Self>, _: u32) -> f64 {
        0.5
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<u32>> {
        self.engine.check(options, watcher)
    }

    /// Where nothing can fire, it offers to declare that a proper end.
    fn panel(&self, now: &Moment<Self>, _: &str) -> Vec<Widget> {
        if !self.is_deadlocked(&now.state) {
            return Vec::new();
        }
        let marked = self.engine.counts(&now.state).enumerate().filter(|&(_, tokens)| tokens > 0);
        let line = self.net().write_marking(&marked.collect::<Vec<_>>());
        let finals = format!("{}\n{line}", self.declared_finals.trim());
        let declare = Action::Edit(Edit::of("final", finals.trim_start()));
        vec![
            Widget::Note("Nothing can fire here. If the net is meant to end like this:".into()),
            Widget::Buttons(vec![Button::new("Declare this marking final", declare)]),
        ]
    }

    fn export(&self, format: &str, _: &[Formula]) -> Option<Export> {
        petri::export(self.net(), format)
    }
}
