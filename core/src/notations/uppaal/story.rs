//! A model as something to step and watch.

use trackside_checker::formula::Formula;
use trackside_checker::{
    Declined, Diagnostic, Dice, Model, Move, Options, Report, Result, Watcher, judge,
};
use trackside_timed::{Edit, Query, State, Step, Time, edit};

use super::Uppaal;
use super::binding::Binding;
use crate::charts::{Level, Message};
use crate::diagram::{Diagram, Drawable};
use crate::playback::{Chart, Export, Moment, Paraphrase, Playable, Tools, View, Widget};
use crate::railways::crossing::{Board, UPPAAL};
use crate::scene::{Ink, Scene, Trouble};
use crate::words::shortened;

/// The charts have no more lanes or rows than this.
const CHARTED: usize = 30;
const NOT_RUN: &str = "The model has a mistake, so it is not checked.";

/// What the display remembers of a run.
#[derive(Clone, Default)]
pub(super) struct Memo {
    before: Option<State>,
    /// The process that has last started an action.
    mover: usize,
    board: Board,
}

impl Uppaal {
    fn follow(&self, board: &mut Board, state: &State) {
        self.binding
            .iter()
            .for_each(|it| board.follow(it.sight(&self.machine, state), state.time().as_f64()));
    }
}

impl Playable for Uppaal {
    type Memo = Memo;

    fn memo(&self) -> Memo {
        let mut memo = Memo::default();
        self.follow(&mut memo.board, &self.start());
        memo
    }

    fn remember(&self, memo: &mut Memo, before: &State, step: Step) {
        (memo.before, memo.mover) =
            (Some(before.clone()), self.machine.process(step).unwrap_or(memo.mover));
        if let Some(after) = self.binding.as_ref().and_then(|_| self.after(before, step)) {
            self.follow(&mut memo.board, &after);
        }
    }

    fn name(&self, step: Step) -> String {
        self.machine.step_name(step)
    }

    fn named(&self, _: &State, name: &str) -> Option<Step> {
        self.machine.step_named(name)
    }

    fn tell(&self, before: &Moment<Self>, step: Step) -> String {
        self.sentence(&before.state, step)
    }

    /// One unit of time is offered too.
    fn choices(&self, state: &State) -> Vec<Step> {
        let (mut choices, unit) = (self.possible(state), Step::Delay(Time::whole(1)));
        let first_delay = choices.iter().position(|it| matches!(it, Step::Delay(_)));
        if let Some(at) =
            first_delay.filter(|_| !choices.contains(&unit) && self.after(state, unit).is_some())
        {
            choices.insert(at, unit);
        }
        choices
    }

    fn choose(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Move<Step>> {
        self.machine.random_step(&now.state, dice).map(Move::from)
    }

    /// Clocks that are past every bound need not come back.
    fn has_come_back(&self, from: &State, to: &State) -> bool {
        let [from, to] = [from, to].map(|state| self.machine.view(state));
        (from.processes, from.variables) == (to.processes, to.variables)
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        let Some(binding) = &self.binding else { return self.automata(now, None) };
        let sight = |step| {
            Some((self.name(step), binding.sight(&self.machine, &self.after(&now.state, step)?)))
        };
        let possible: Vec<_> =
            self.machine.actions(&now.state).into_iter().take(100).filter_map(sight).collect();
        now.memo.board.scene(&possible, self.next_wait(&now.state), self.is_narrow)
    }

    fn fit(&mut self, is_narrow: bool) {
        self.is_narrow = is_narrow;
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        self.error(&now.state).is_none().then_some(())?;
        now.memo.board.danger(self.is_narrow).or_else(|| self.deadlock(&now.state))
    }

    fn mistake(&self) -> Option<Diagnostic> {
        self.mistake_in_file()
    }

    fn notices(&self) -> Vec<String> {
        let own =
            if self.mistake.is_none() { self.machine.notices() } else { &self.document.notices };
        let unasked = self
            .machine
            .queries()
            .is_empty()
            .then(|| "The model has no queries. Only your claims are checked.".to_owned());
        own.iter()
            .cloned()
            .chain(unasked)
            .chain(self.binding.iter().flat_map(Binding::notices))
            .collect()
    }

    fn names(&self, _: &str) -> Vec<String> {
        self.machine.names(None)
    }

    fn pace(&self, _: &Moment<Self>, step: Step) -> f64 {
        if let Step::Delay(delay) = step { (0.3 + delay.as_f64() / 10.0).min(1.2) } else { 0.5 }
    }

    fn clock(&self, now: &Moment<Self>) -> Option<f64> {
        self.machine.has_clock().then(|| now.state.time().as_f64())
    }

    /// While the model has a mistake, nothing is known of its claims.
    fn paraphrase(&self, claim: &str) -> Option<Result<Paraphrase>> {
        let english = self
            .mistake
            .as_ref()
            .map_or_else(|| self.machine.headlines(claim), |_| Ok(Default::default()));
        Some(english.map(|[holds, _]| if holds.is_empty() { holds } else { holds + "." }.into()))
    }

    fn formula(&self, property: &str) -> Option<String> {
        self.machine
            .queries()
            .iter()
            .find(|it| it.name == property)
            .map(|it| it.formula.replace('\n', " "))
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<Step>> {
        match self.mistake {
            Some(_) => judge(&self.machine, &Declined::because(NOT_RUN), options)
                .map(|it| it.because(NOT_RUN)),
            None => self.machine.check(options, watcher),
        }
    }

    fn actors(&self) -> Vec<String> {
        let processes = self.machine.processes(&self.start()).into_iter().take(CHARTED);
        processes.filter(|_| self.mistake.is_none()).map(|it| shortened(&it.name, 20)).collect()
    }

    fn messages(&self, before: &Moment<Self>, step: Step) -> Vec<Message> {
        let Some(action) = self.machine.describe_in(&before.state, step) else { return Vec::new() };
        let (sender, channel) =
            (&action.movers[0], action.channel.as_ref().map_or("", |it| &it.name));
        let arrows =
            action.movers[1..].iter().map(|it| Message::new(sender.process, it.process, channel));
        let note = (action.movers.len() == 1)
            .then(|| Message::note(sender.process, shortened(self.target_of(sender), 24)));
        arrows.chain(note).filter(|it| it.from.max(it.to) < CHARTED).collect()
    }

    fn levels(&self, state: &State) -> Vec<Level> {
        let level = |it: trackside_timed::ProcessView| {
            let is_initial =
                self.machine.document().templates[it.template].locations[it.location].is_initial;
            Level::named(
                &it.name,
                self.location_of(&it),
                (!is_initial).then_some(Ink::Livery(it.location)),
            )
        };
        self.machine.processes(state).into_iter().take(CHARTED).map(level).collect()
    }

    fn views(&self) -> Vec<View> {
        let parts = ["Last to move".to_owned()].into_iter().chain(self.actors()).collect();
        let one =
            View::of("Process", Chart::Parts { label: "Process", parts, whole: "All processes" });
        let timing = self.machine.has_clock().then(|| View::of("Timing", Chart::Timing));
        let mut views =
            vec![View::of("Messages", Chart::Sequence), View::of("Values", Chart::Panel)];
        views.extend(timing);
        // On the track, this is the only place for the automata.
        views.insert(if self.binding.is_some() { 0 } else { views.len() }, one);
        views.retain(|_| self.mistake.is_none());
        views
    }

    fn picture(&self, now: &Moment<Self>, _: &str, part: Option<usize>) -> Scene {
        self.automata(now, part.map(|part| part.checked_sub(1).unwrap_or(now.memo.mover)))
    }

    fn view_panel(&self, now: &Moment<Self>, _: &str) -> Vec<Widget> {
        self.values(&now.state, now.memo.before.as_ref().unwrap_or(&now.state))
    }

    fn panel(&self, _: &Moment<Self>, _: &str) -> Vec<Widget> {
        let track = self
            .binding
            .as_ref()
            .map_or_else(|| Binding::offer(&self.machine), |it| it.panel(&self.machine));
        vec![Widget::Group(self.parts()), Widget::Group(track)]
    }

    fn tools(&self) -> Option<&dyn Tools> {
        Some(self)
    }

    fn drawable(&self) -> Option<&dyn Drawable> {
        Some(self)
    }

    fn sheet(&self, _: &Moment<Self>, sheet: usize) -> Diagram {
        self.template(sheet)
    }

    /// The file as it is, with the user's claims as further queries.
    fn export(&self, format: &str, claims: &[Formula]) -> Option<Export> {
        let claims = claims.iter().map(|claim| Query::new(claim.text(), ""));
        let queries =
            Edit::SetQueries(self.document.queries.iter().cloned().chain(claims).collect());
        edit(&self.xml, &[queries]).ok().filter(|_| format == UPPAAL.name).map(Export::from)
    }
}
