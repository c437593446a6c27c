//! A user's own net as something to step and watch.

use std::cell::OnceCell;

use trackside_checker::formula::{Formula, spelled};
use trackside_checker::{Claim, Fairness, Model, Move, Options, Report, Result, Watcher, refuse};
use trackside_petri::{ArcKind, Drawing, MAX_TOKENS, Marking};

use super::graph::Graph;
use super::{KEPT, YourNet, lines};
use crate::diagram::{Diagram, Drawable};
use crate::petri;
use crate::playback::{
    Action, Analysis, Answer, Button, Chart, Edit, Export, Gesture, Job, Moment, Playable,
    Question, Tools, View, Widget, for_all,
};
use crate::railways::junction::Traffic;
use crate::scene::{Point, Scene, Trouble};
use crate::words::{counted, grouped, listed, quoted};

/// A bigger net has too many disabled transitions to explain at every step.
const EXPLAINED: usize = 2000;
/// A formula about more transitions than this is of no use to read.
const SPELLED_OUT: usize = 100;
const GRAPH: &str = "Graph";

/// What the display remembers of a run.
#[derive(Clone, Default)]
pub struct Memo {
    /// The marking before the last step.
    pub(super) before: Option<Marking>,
    pub(super) traffic: Traffic,
}

impl YourNet {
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

impl Playable for YourNet {
    type Memo = Memo;

    fn memo(&self) -> Memo {
        let mut memo = Memo::default();
        self.follow_trains(&mut memo.traffic, &self.start());
        memo
    }

    fn remember(&self, memo: &mut Memo, before: &Marking, transition: u32) {
        memo.before = Some(before.clone());
        if let Some(after) = self.binding.as_ref().and_then(|_| self.after(before, transition)) {
            self.follow_trains(&mut memo.traffic, &after);
        }
    }

    fn name(&self, transition: u32) -> String {
        self.net().transitions[transition as usize].id.clone()
    }

    fn tell(&self, _: &Moment<Self>, transition: u32) -> String {
        format!("Fire {}", self.net().transitions[transition as usize].name)
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        self.yard(now).unwrap_or_else(|| self.net_scene(now))
    }

    fn fit(&mut self, is_narrow: bool) {
        if self.is_narrow != is_narrow {
            (self.is_narrow, self.framed) = (is_narrow, OnceCell::new());
            self.binding.iter_mut().for_each(|binding| binding.yard.fit(is_narrow));
        }
    }

    fn views(&self) -> Vec<View> {
        let asking = |name, question| View::asking(name, Analysis::new(question, "Working…"));
        let own = [
            View::of(GRAPH, Chart::Graph),
            asking("Invariants", Question::INVARIANTS),
            asking("Bounds", Question::BOUNDS),
            View::of("Matrix", Chart::Panel),
        ];
        self.binding.iter().map(|_| View::of("Net", Chart::Picture)).chain(own).collect()
    }

    fn picture(&self, now: &Moment<Self>, view: &str, _: Option<usize>) -> Scene {
        if view == GRAPH { Graph::around(self, now).scene() } else { self.net_scene(now) }
    }

    fn way_to(&self, now: &Moment<Self>, point: Point) -> Option<(usize, Vec<u32>)> {
        Graph::around(self, now).way_to(point)
    }

    fn view_panel(&self, _: &Moment<Self>, _: &str) -> Vec<Widget> {
        petri::matrix(self.net())
    }

    fn brief(&self, marking: &Marking) -> Option<String> {
        let marked = self.engine.counts(marking).enumerate().filter(|&(_, tokens)| tokens > 0);
        Some(self.net().write_marking(&marked.collect::<Vec<_>>()))
    }

    fn pick_out(&mut self, nodes: &[usize]) {
        self.picked = nodes.to_vec();
    }

    fn drawable(&self) -> Option<&dyn Drawable> {
        self.is_editable().then_some(self)
    }

    fn sheet(&self, now: &Moment<Self>, _: usize) -> Diagram {
        self.lit(petri::diagram(self.drawing(), false), now)
    }

    fn tools(&self) -> Option<&dyn Tools> {
        Some(self)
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
            _ => match self.properties().into_iter().find(|it| it.name == property)?.claim {
                Claim::Formula(claim) => Some(claim.formula().text().to_owned()),
                _ => None,
            },
        }
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        let yard = self.binding.as_ref().filter(|_| self.picked.is_empty()).map(|it| &it.yard);
        let collision = yard.and_then(|yard| yard.collision(&now.memo.traffic));
        if collision.is_some()
            || !self.is_deadlocked(&now.state)
            || self.net().transitions.is_empty()
        {
            return collision;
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
        let marks = waiting
            .iter()
            .filter(|_| yard.is_none())
            .map(|&it| self.framed().0.nodes[net.places.len() + it].at);
        Some(Trouble::new("Deadlock", explanation).at(marks))
    }

    fn pace(&self, _: &Moment<Self>, _: u32) -> f64 {
        0.5
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<u32>> {
        self.engine.check(options, watcher).map(|finding| self.in_yards_words(finding))
    }

    /// Where nothing can fire, it offers to declare that a proper end.
    fn panel(&self, now: &Moment<Self>, _: &str) -> Vec<Widget> {
        if !self.is_deadlocked(&now.state) || now.count == 0 && self.is_own() {
            return self.track_panel();
        }
        let line = self.brief(&now.state).unwrap_or_default();
        let finals = format!("{}\n{line}", self.declared_finals.trim());
        let declare = Action::Edit(Edit::of("final", finals.trim_start()));
        let own = vec![
            Widget::Note("Nothing can fire here. If the net is meant to end like this:".into()),
            Widget::Buttons(vec![Button::new("Declare this marking final", declare)]),
        ];
        [self.track_panel(), own].concat()
    }

    fn export(&self, format: &str, _: &[Formula]) -> Option<Export> {
        if format == KEPT.name && self.source.trim_start().starts_with('<') {
            return Some(self.source.clone().into());
        }
        let format = if format == KEPT.name { petri::PNML.name } else { format };
        petri::export(&Drawing::of(self.net().clone(), &self.source), format)
    }
}

impl Tools for YourNet {
    fn edit(&self, _: &Scene, _: &str, gesture: &Gesture) -> Result<Option<Action>> {
        let (Gesture::Text(role, place), Some(binding)) = (gesture, &self.binding) else {
            return Ok(None);
        };
        Ok(Some(binding.picked(role, place)))
    }

    fn analyse(&self, question: &str, mut job: Job) -> Result<Answer> {
        match petri::answer(self.engine.net(), question, &mut job)? {
            Some(answer) => Ok(answer),
            None => refuse!("There is no analysis {}.", quoted(question)),
        }
    }
}
