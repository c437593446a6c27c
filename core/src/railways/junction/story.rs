//! The junction in words: its steps, and why some are refused.

use trackside_checker::Fairness;
use trackside_checker::formula::Formula;
use trackside_checker::{Dice, Model, Move};
use trackside_petri::Marking;

use super::Junction;
use super::interlocking::Refusal;
use super::layout::Step;
use super::picture::Standing;
use super::plan::Plan;
use super::roster::{Roster, train_name};
use crate::playback::{Chart, Export, Moment, Playable, Tools, View, Widget};
use crate::scene::{Scene, Trouble};

impl Junction {
    pub(super) fn section_name(&self, section: u8) -> &str {
        &self.layout().section(section).name
    }

    /// Each step for which there is a train, with its refusal if it has one.
    fn wishes(&self, marking: &Marking) -> impl Iterator<Item = (Step, Option<Refusal>)> {
        let known = self.known(marking);
        self.layout().steps().filter_map(move |(step, kind)| {
            let has_train = step.from().is_none_or(|from| self.train(marking, from) == Some(kind));
            has_train.then_some((step, self.interlocking.refusal(step, kind, &known).ok()?))
        })
    }

    fn explain(&self, refusal: Refusal) -> String {
        match refusal {
            Refusal::Occupied(section) => format!("{} is occupied", self.section_name(section)),
            Refusal::Rule(rule) => match self.interlocking.source(rule) {
                Some(source) => format!("The rule says: {}", source.text),
                None => "It would complete the gridlock".to_owned(),
            },
            Refusal::TurnOf(section) => format!("It is the turn of {}", self.section_name(section)),
            Refusal::Prefers(section) => format!("It prefers {}", self.section_name(section)),
        }
    }
}

impl Playable for Junction {
    type Memo = Roster;

    fn memo(&self) -> Roster {
        Roster { trains: vec![None; self.layout().sections.len()], added: 0 }
    }

    fn remember(&self, roster: &mut Roster, _: &Marking, step: Step) {
        let train = step.from().and_then(|from| roster.trains[usize::from(from)].take());
        let id = train.map_or(roster.added, |(id, _)| id);
        roster.added += usize::from(train.is_none());
        if let Some(to) = step.to() {
            roster.trains[usize::from(to)] = Some((id, step));
        }
    }

    fn name(&self, step: Step) -> String {
        let name = |section| self.section_name(section);
        match step {
            Step::Add { at, kind } => format!("add {} {}", name(at), self.layout().kind(kind).name),
            Step::Move { from, to } => format!("move {} {}", name(from), name(to)),
            Step::Out { at } => format!("out {}", name(at)),
        }
    }

    fn tell(&self, before: &Moment<Self>, step: Step) -> String {
        let (name, roster) = (|section| self.section_name(section), &before.memo);
        match step {
            Step::Add { at, kind } => {
                let (train, kind) = (train_name(roster.added), &self.layout().kind(kind).name);
                format!("{train} ({kind}) enters at {}", name(at))
            }
            Step::Move { from, to } => {
                format!("{} moves from {} to {}", roster.name_on(from), name(from), name(to))
            }
            Step::Out { at } => format!("{} leaves from {}", roster.name_on(at), name(at)),
        }
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        let kinds: Vec<_> =
            self.sections().map(|section| self.train(&now.state, section)).collect();
        self.picture(&Standing {
            kinds: &kinds,
            roster: &now.memo,
            last: now.last,
            turn: self.known(&now.state).turn,
        })
    }

    fn fit(&mut self, is_narrow: bool) {
        self.upright = is_narrow.then(|| Plan::new(self.layout(), true));
    }

    fn names(&self, _: &str) -> Vec<String> {
        let sections = self.layout().sections.iter().map(|section| section.name.clone());
        sections.chain(self.layout().kinds.iter().map(|kind| kind.name.clone())).collect()
    }

    fn lit_lines(&self, now: &Moment<Self>, setting: &str) -> Vec<(usize, String)> {
        if setting != "rules" {
            return Vec::new();
        }
        let lit = |(step, refusal): (Step, Option<Refusal>)| {
            let Refusal::Rule(rule) = refusal? else { return None };
            let train = step.from().map_or("a new train".into(), |from| now.memo.name_on(from));
            Some((self.interlocking.source(rule)?.line, format!("refuses {train}")))
        };
        let mut lines: Vec<_> = self.wishes(&now.state).filter_map(lit).collect();
        lines.sort();
        lines.dedup();
        lines
    }

    /// In the layout's order, which unlike the engine's is the order of preference.
    fn choices(&self, marking: &Marking) -> Vec<Step> {
        let possible = self.possible(marking);
        self.wishes(marking).map(|(step, _)| step).filter(|step| possible.contains(step)).collect()
    }

    /// The engine's order is tuned for speed, and a seed must not depend on that.
    fn choose(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Move<Step>> {
        let enabled = self.engine.enabled(&now.state);
        dice.pick(&enabled).map(|transition| self.roles.transitions[transition as usize].0.into())
    }

    fn refusals(&self, now: &Moment<Self>) -> Vec<(Step, String)> {
        let wishes = self.wishes(&now.state);
        wishes.filter_map(|(step, refusal)| Some((step, self.explain(refusal?)))).collect()
    }

    fn formula(&self, property: &str) -> Option<String> {
        self.formula_of(property)
    }

    fn fairness(&self) -> Fairness {
        self.settings.fairness
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        self.gridlock(now)
    }

    fn views(&self) -> Vec<View> {
        let parts = [vec!["The route of the last step".to_owned()], self.route_names()].concat();
        let routes = Chart::Parts { label: "Route", parts, whole: "The whole net" };
        vec![View::of("Net", routes)]
    }

    fn picture(&self, now: &Moment<Self>, _: &str, part: Option<usize>) -> Scene {
        let last = || now.last.and_then(|step| self.route_through(step)).unwrap_or(0);
        let route = part.map(|part| part.checked_sub(1).unwrap_or_else(last));
        self.net_scene_of(&now.state, route, route.is_some())
    }

    fn panel(&self, _: &Moment<Self>, _: &str) -> Vec<Widget> {
        self.tools_panel()
    }

    fn tools(&self) -> Option<&dyn Tools> {
        Some(self)
    }

    fn export(&self, format: &str, _: &[Formula]) -> Option<Export> {
        crate::petri::export(&self.net().into(), format)
    }

    fn why_no_effect(&self, setting: &str) -> Option<&'static str> {
        match setting {
            "guards" if self.layout().gridlock.is_empty() => Some("The layout names no gridlock."),
            "merge" | "fairness" if self.layout().merge.is_none() => {
                Some("The layout names no merge.")
            }
            _ => None,
        }
    }

    fn pace(&self, _: &Moment<Self>, _: Step) -> f64 {
        0.8
    }
}
