//! The [`Player`] for any [`Playable`] model.

use std::cell::OnceCell;
use std::ops::Range;

use trackside_checker::formula::Formula;
use trackside_checker::{
    Diagnostic, Dice, Move, Options, Property, Report, Result, Watcher, refuse,
};

use super::claims::{self, FactValue, Paraphrase};
use super::diagnosis::PointsOfNoReturn;
use super::history::{History, MAX_STEPS};
use super::narration::{self, move_named, name_of, told};
use super::panel::Widget;
use super::playable::{Export, Moment, Playable, after, numbered};
use super::player::Player;
use super::run::{Choice, LastChance, Told};
use super::tools::Tools;
use super::trial::{Odds, Trial};
use super::view::View;
use super::{dot, odds, staging};
use crate::charts::Entry;
use crate::diagram::{Diagram, Drawable};
use crate::scene::{Point, Scene};
use crate::words::{grouped, quoted};

/// Starts playback of a model.
pub fn player(model: impl Playable) -> Box<dyn Player> {
    Box::new(ModelPlayer::new(model))
}

pub(crate) struct ModelPlayer<M: Playable> {
    model: M,
    claims: Vec<Formula>,
    history: History<M>,
    loop_from: Option<usize>,
    no_return: PointsOfNoReturn,
    now: Shown<M>,
    /// The moment a step before `now`, which only animation needs.
    before: OnceCell<Shown<M>>,
}

struct Shown<M: Playable> {
    moment: Moment<M>,
    scene: OnceCell<Scene>,
}

impl<M: Playable> Shown<M> {
    fn new(moment: Moment<M>) -> Self {
        Self { moment, scene: OnceCell::new() }
    }
}

impl<M: Playable> ModelPlayer<M> {
    pub fn new(model: M) -> Self {
        Self {
            claims: Vec::new(),
            history: History::new(&model),
            loop_from: None,
            no_return: PointsOfNoReturn::default(),
            now: Shown::new(Moment::start(&model)),
            before: OnceCell::new(),
            model,
        }
    }

    pub fn model(&self) -> &M {
        &self.model
    }

    /// The moment on show.
    pub fn moment(&self) -> &Moment<M> {
        &self.now.moment
    }

    /// Every moment of the run, from the start.
    pub fn moments(&self) -> impl Iterator<Item = Moment<M>> {
        self.history.moments(&self.model)
    }

    /// These options with the user's claims, unless they have claims of their own.
    fn claiming(&self, options: &Options) -> Options {
        match options.claims.is_empty() {
            true => options.claiming(self.claims.iter().map(Formula::text), self.model.fairness()),
            false => options.clone(),
        }
    }

    fn all_properties(&self) -> Vec<Property<'_, M>> {
        self.claiming(&Options::default()).chosen(&self.model)
    }

    fn scene_of<'a>(&self, shown: &'a Shown<M>) -> &'a Scene {
        shown.scene.get_or_init(|| Scene {
            trouble: self.no_return.trouble(&self.model, &shown.moment),
            ..self.model.scene(&shown.moment)
        })
    }

    fn before(&self) -> &Shown<M> {
        let count = self.position().saturating_sub(1);
        self.before.get_or_init(|| Shown::new(self.history.moment(&self.model, count)))
    }

    /// Shows the moment after a step, and makes that step the run's next if it is not.
    fn advance(&mut self, step: Move<M::Step>) -> bool {
        let mut next = self.now.moment.clone();
        if !next.advance(&self.model, step) {
            return false;
        }
        if self.history.steps().get(self.position()) != Some(&step) {
            self.history.cut_at(&self.now.moment);
            self.loop_from = None;
            if !self.history.push(&self.model, step) {
                return false;
            }
        }
        self.before = std::mem::replace(&mut self.now, Shown::new(next)).into();
        true
    }
}

impl<M: Playable> Player for ModelPlayer<M> {
    fn claim(&mut self, text: &str) -> Result<()> {
        self.claims = claims::read(text, &|line| match self.model.paraphrase(line) {
            Some(read) => read.map(|_| Formula::of_text(line)),
            None => Formula::about(&self.model, line),
        })?;
        Ok(())
    }

    fn paraphrase(&self, claim: &str) -> Result<Paraphrase> {
        let in_logic = || Ok(Paraphrase::from(&Formula::about(&self.model, claim)?));
        self.model.paraphrase(claim).unwrap_or_else(in_logic).map_err(|it| it.shown_in(claim))
    }

    fn facts(&self) -> Vec<FactValue> {
        claims::facts(&self.model, &self.before().moment.state, &self.now.moment.state)
    }

    fn formula(&self, property: &str) -> Option<String> {
        let claim = (0..self.claims.len()).find(|&index| Options::claim_name(index) == property);
        claim
            .map(|index| self.claims[index].text().trim().to_owned())
            .or_else(|| self.model.formula(property))
    }

    fn properties(&self) -> Vec<(String, String)> {
        self.all_properties().into_iter().map(|it| (it.name.into(), it.title.into())).collect()
    }

    fn headlines(&self) -> Vec<[String; 2]> {
        self.all_properties().into_iter().map(|it| it.headlines.map(Into::into)).collect()
    }

    fn light_properties(&self) -> Vec<String> {
        let light = self.all_properties().into_iter().filter(|each| !each.claim.needs_graph());
        light.map(|property| property.name.into()).collect()
    }

    fn scope(&self) -> &'static str {
        if self.model.is_recording() { "In the recorded run" } else { "In every possible run" }
    }

    fn mistake(&self) -> Option<Diagnostic> {
        self.model.mistake()
    }

    fn notices(&self) -> Vec<String> {
        self.model.notices()
    }

    fn why_no_effect(&self, setting: &str) -> Option<&'static str> {
        self.model.why_no_effect(setting)
    }

    fn in_force(&self, setting: &str) -> Option<String> {
        self.model.in_force(setting)
    }

    fn names(&self, setting: &str) -> Vec<String> {
        self.model.names(setting)
    }

    fn lit_lines(&self, setting: &str) -> Vec<(usize, String)> {
        self.model.lit_lines(&self.now.moment, setting)
    }

    fn step_on_line(&self, setting: &str, line: usize) -> Option<String> {
        self.model.step_on_line(&self.now.moment, setting, line).map(|step| self.model.name(step))
    }

    fn view_panel(&self, view: &str) -> Vec<Widget> {
        self.model.view_panel(&self.now.moment, view)
    }

    fn actors(&self) -> Vec<String> {
        self.model.actors()
    }

    fn views(&self) -> Vec<View> {
        self.model.views()
    }

    fn picture(&self, view: &str, part: Option<usize>) -> Scene {
        self.model.picture(&self.now.moment, view, part)
    }

    fn way_to(&self, point: Point) -> Option<(usize, Vec<String>)> {
        let (from, steps) = self.model.way_to(&self.now.moment, point)?;
        Some((from, steps.into_iter().map(|step| self.model.name(step)).collect()))
    }

    fn pick_out(&mut self, nodes: &[usize]) {
        self.model.pick_out(nodes);
        self.seek(self.position());
    }

    fn drawable(&self) -> Option<&dyn Drawable> {
        self.model.drawable()
    }

    fn sheet(&self, sheet: usize) -> Diagram {
        self.model.sheet(&self.now.moment, sheet)
    }

    fn dot(&self) -> Result<String> {
        dot::of(&self.model)
    }

    fn panel(&self, pending: &str) -> Vec<Widget> {
        self.model.panel(&self.now.moment, pending)
    }

    fn tools(&self) -> Option<&dyn Tools> {
        self.model.tools()
    }

    fn export(&self, format: &str) -> Option<Export> {
        self.model.export(format, &self.claims)
    }

    fn log_names(&self) -> Vec<String> {
        self.model.log_names()
    }

    fn logs(&self, start: i64) -> Vec<(String, String)> {
        self.model.logs(self.moments(), start)
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Told> {
        let options = self.claiming(options);
        let chosen = options.chosen(&self.model);
        self.model
            .check(&options, watcher)
            .map(|finding| narration::tell(&self.model, &chosen, finding))
    }

    fn odds(&self, trial: &Trial, options: &Options, watcher: Watcher) -> Odds {
        odds::count(&self.model, trial, &self.claiming(options), watcher)
    }

    fn learn(&mut self, report: &Report<Told>) {
        self.no_return = PointsOfNoReturn::from(report);
        self.seek(self.position());
    }

    fn staged(&self, property: &str, trace: &[String], loop_from: Option<usize>) -> Vec<String> {
        let staged = loop_from.is_none().then(|| staging::staged(&self.model, property, trace));
        staged.flatten().unwrap_or_else(|| trace.to_vec())
    }

    fn length(&self) -> usize {
        self.history.steps().len()
    }

    fn position(&self) -> usize {
        self.now.moment.count
    }

    fn loop_from(&self) -> Option<usize> {
        self.loop_from
    }

    fn steps(&self) -> Vec<String> {
        self.history.steps().iter().map(|&taken| name_of(&self.model, taken)).collect()
    }

    fn entries(&self, range: Range<usize>) -> Vec<Entry> {
        let model = &self.model;
        self.history.describe(model, range, |before, taken, after| Entry {
            number: after.count,
            text: told(model, before, taken).text,
            time: model.clock(before).zip(model.clock(after)).map(|(start, end)| start..end),
            messages: model.messages(before, taken.step),
            levels: model.levels(&after.state),
        })
    }

    fn last_chance(&self) -> Option<LastChance> {
        self.no_return.last_chance(&self.model, &self.history)
    }

    fn can_take(&self, name: &str) -> bool {
        let (model, state) = (&self.model, &self.now.moment.state);
        move_named(model, state, name).is_some_and(|taken| after(model, state, taken).is_some())
    }

    fn has_broken(&self, property: &str) -> bool {
        self.no_return.has_broken(&self.model, &self.now.moment.state, property)
    }

    fn seek(&mut self, position: usize) {
        self.now = Shown::new(self.history.moment(&self.model, position));
        self.before = OnceCell::new();
    }

    fn forward(&mut self, seed: u64) -> bool {
        if let Some(start) = self.loop_from.filter(|_| self.position() == self.length()) {
            self.seek(start);
        }
        let recorded = self.history.steps().get(self.position()).copied();
        let chosen = || self.model.choose(&self.now.moment, &mut Dice::new(seed, self.position()));
        recorded.or_else(chosen).is_some_and(|step| self.advance(step))
    }

    fn take(&mut self, name: &str) -> Result<(), String> {
        let refusals = self.model.refusals(&self.now.moment);
        if let Some((_, why)) = refusals.into_iter().find(|(s, _)| self.model.name(*s) == name) {
            return Err(why);
        }
        match move_named(&self.model, &self.now.moment.state, name) {
            Some(step) if self.advance(step) => Ok(()),
            _ if self.position() >= MAX_STEPS => Err(too_long()),
            _ => Err("That is not possible now".to_owned()),
        }
    }

    fn load(&mut self, steps: &[String], loop_from: Option<usize>) -> Result<()> {
        if steps.len() > MAX_STEPS {
            refuse!("{}.", too_long());
        }
        let mut history = History::new(&self.model);
        for (number, name) in (1..).zip(steps) {
            let step = move_named(&self.model, &history.end().state, name);
            if !step.is_some_and(|step| history.push(&self.model, step)) {
                refuse!(
                    "Step {number} of the run, {}, is not possible with these settings.",
                    quoted(name);
                    "Remove the run, or its steps from there on."
                );
            }
        }
        let closes = |start| {
            self.model
                .has_come_back(&history.moment(&self.model, start).state, &history.end().state)
        };
        if let Some(start) = loop_from.filter(|&start| start >= steps.len() || !closes(start)) {
            refuse!("The run does not come back to step {start}."; "Remove its loop_from.");
        }
        (self.history, self.loop_from) = (history, loop_from);
        self.seek(0);
        Ok(())
    }

    fn choices(&self) -> Vec<Choice> {
        let (model, now) = (&self.model, &self.now.moment);
        let possible = numbered(model.choices(&now.state)).map(|taken| (taken, None));
        let refused = model.refusals(now).into_iter().map(|(step, why)| (step.into(), Some(why)));
        let choice = |(taken, refusal): (Move<M::Step>, Option<String>)| {
            let Told { text, step } = told(model, now, taken);
            let fatal = refusal.is_none() && self.no_return.is_fatal(model, &now.state, taken);
            Choice { step, text, fatal, refusal }
        };
        possible.chain(refused).map(choice).collect()
    }

    fn fit(&mut self, is_narrow: bool) {
        self.model.fit(is_narrow);
        self.seek(self.position());
    }

    fn scene(&self) -> &Scene {
        self.scene_of(&self.now)
    }

    fn frame(&self, fraction: f64) -> Scene {
        let Some(step) = self.now.moment.last.filter(|_| fraction < 1.0) else {
            return self.scene().clone();
        };
        let before = self.scene_of(self.before());
        match self.model.midway(&self.before().moment, step, fraction) {
            Some(exact) => Scene { trouble: before.trouble.clone(), ..exact },
            None => self.scene().coming_from(before, fraction),
        }
    }

    fn pace(&self) -> f64 {
        self.now.moment.last.map_or(0.0, |step| self.model.pace(&self.before().moment, step))
    }

    fn clock(&self) -> Option<f64> {
        self.model.clock(&self.now.moment)
    }
}

fn too_long() -> String {
    format!("A run can have at most {} steps", grouped(MAX_STEPS as u64))
}
