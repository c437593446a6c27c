//! [`Playback`] for any [`Railway`].

use std::any::Any;
use std::cell::OnceCell;
use std::ops::Range;

use super::history::{History, MAX_STEPS};
use super::{
    Choice, Entry, LastChance, Odds, Playback, Told, Trial, diagnosis::Foresight, narration, odds,
};
use crate::check::{Options, Report, Watcher};
use crate::dice::Dice;
use crate::problem::{Result, refuse};
use crate::railway::{Moment, Railway};
use crate::scene::Scene;
use crate::words::{grouped, quoted};

pub(super) struct Player<R: Railway> {
    railway: R,
    history: History<R>,
    loop_from: Option<usize>,
    foresight: Foresight,
    now: Shown<R>,
    /// The moment a step before `now`, which only animation needs.
    before: OnceCell<Shown<R>>,
}

struct Shown<R: Railway> {
    moment: Moment<R>,
    scene: OnceCell<Scene>,
}

impl<R: Railway> Shown<R> {
    fn new(moment: Moment<R>) -> Self {
        Self { moment, scene: OnceCell::new() }
    }
}

impl<R: Railway> Player<R> {
    pub fn new(railway: R) -> Self {
        Self {
            history: History::new(&railway),
            loop_from: None,
            foresight: Foresight::default(),
            now: Shown::new(Moment::start(&railway)),
            before: OnceCell::new(),
            railway,
        }
    }

    fn scene_of<'a>(&self, shown: &'a Shown<R>) -> &'a Scene {
        shown.scene.get_or_init(|| Scene {
            trouble: self.foresight.trouble(&self.railway, &shown.moment),
            ..self.railway.scene(&shown.moment)
        })
    }

    fn before(&self) -> &Shown<R> {
        let count = self.position().saturating_sub(1);
        self.before.get_or_init(|| Shown::new(self.history.moment(&self.railway, count)))
    }

    /// Shows the moment after a step, and makes that step the run's next if it is not.
    fn advance(&mut self, step: R::Step) -> bool {
        let mut next = self.now.moment.clone();
        if !next.advance(&self.railway, step) {
            return false;
        }
        if self.history.steps().get(self.position()) != Some(&step) {
            self.history.cut_at(&self.now.moment);
            self.loop_from = None;
            if !self.history.push(&self.railway, step) {
                return false;
            }
        }
        self.before = std::mem::replace(&mut self.now, Shown::new(next)).into();
        true
    }
}

impl<R: Railway> Playback for Player<R> {
    fn railway(&self) -> &dyn Any {
        &self.railway
    }

    fn properties(&self) -> Vec<(&'static str, &'static str)> {
        self.railway.properties().iter().map(|each| (each.name, each.title)).collect()
    }

    fn light_properties(&self) -> Vec<String> {
        let light = self.railway.properties().into_iter().filter(|each| !each.claim.needs_graph());
        light.map(|property| property.name.to_owned()).collect()
    }

    fn notices(&self) -> Vec<String> {
        self.railway.notices()
    }

    fn why_no_effect(&self, setting: &str) -> Option<&'static str> {
        self.railway.why_no_effect(setting)
    }

    fn actors(&self) -> Vec<String> {
        self.railway.actors()
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Told> {
        self.railway.check(options, watcher).map(|finding| narration::tell(&self.railway, finding))
    }

    fn odds(&self, trial: &Trial, options: &Options, watcher: Watcher) -> Odds {
        odds::count(&self.railway, trial, options, watcher)
    }

    fn learn(&mut self, report: &Report<Told>) {
        self.foresight = Foresight::from(report);
        self.seek(self.position());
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

    fn run(&self) -> Vec<String> {
        self.history.steps().iter().map(|&step| self.railway.name(step)).collect()
    }

    fn entries(&self, range: Range<usize>) -> Vec<Entry> {
        let railway = &self.railway;
        self.history.describe(railway, range, |before, step, after| Entry {
            number: after.count,
            text: railway.tell(before, step),
            time: railway.clock(before).zip(railway.clock(after)).map(|(start, end)| start..end),
            messages: railway.messages(before, step),
            levels: railway.levels(&after.state),
        })
    }

    fn last_chance(&self) -> Option<LastChance> {
        self.foresight.last_chance(&self.railway, &self.history)
    }

    fn can_take(&self, name: &str) -> bool {
        let (railway, state) = (&self.railway, &self.now.moment.state);
        railway.named(state, name).is_some_and(|step| railway.play(state, step).is_some())
    }

    fn has_broken(&self, property: &str) -> bool {
        self.foresight.has_broken(&self.railway, &self.now.moment.state, property)
    }

    fn seek(&mut self, position: usize) {
        self.now = Shown::new(self.history.moment(&self.railway, position));
        self.before = OnceCell::new();
    }

    fn forward(&mut self, seed: u64) -> bool {
        if let Some(start) = self.loop_from.filter(|_| self.position() == self.length()) {
            self.seek(start);
        }
        let recorded = self.history.steps().get(self.position()).copied();
        let chosen =
            || self.railway.choose(&self.now.moment, &mut Dice::new(seed, self.position()));
        recorded.or_else(chosen).is_some_and(|step| self.advance(step))
    }

    fn take(&mut self, name: &str) -> Result<(), String> {
        let refusals = self.railway.refusals(&self.now.moment);
        if let Some((_, why)) = refusals.into_iter().find(|(s, _)| self.railway.name(*s) == name) {
            return Err(why);
        }
        match self.railway.named(&self.now.moment.state, name) {
            Some(step) if self.advance(step) => Ok(()),
            _ if self.position() >= MAX_STEPS => Err(too_long()),
            _ => Err("That is not possible now".to_owned()),
        }
    }

    fn load(&mut self, steps: &[String], loop_from: Option<usize>) -> Result<()> {
        if steps.len() > MAX_STEPS {
            refuse!("{}.", too_long());
        }
        let mut history = History::new(&self.railway);
        for (number, name) in (1..).zip(steps) {
            let step = self.railway.named(&history.end().state, name);
            if !step.is_some_and(|step| history.push(&self.railway, step)) {
                refuse!(
                    "Step {number} of the run, {}, is not possible with these settings. \
                     Remove the run, or its steps from there on.",
                    quoted(name)
                );
            }
        }
        let closes = |start| history.moment(&self.railway, start).state == history.end().state;
        if let Some(start) = loop_from.filter(|&start| start >= steps.len() || !closes(start)) {
            refuse!("The run does not come back to step {start}. Remove its loop_from.");
        }
        (self.history, self.loop_from) = (history, loop_from);
        self.seek(0);
        Ok(())
    }

    fn choices(&self) -> Vec<Choice> {
        let (railway, now) = (&self.railway, &self.now.moment);
        let possible = railway.choices(&now.state).into_iter().map(|step| (step, None));
        let refused = railway.refusals(now).into_iter().map(|(step, why)| (step, Some(why)));
        let choice = |(step, refusal): (R::Step, Option<String>)| Choice {
            step: railway.name(step),
            text: railway.tell(now, step),
            fatal: refusal.is_none() && self.foresight.is_fatal(railway, &now.state, step),
            refusal,
        };
        possible.chain(refused).map(choice).collect()
    }

    fn scene(&self) -> &Scene {
        self.scene_of(&self.now)
    }

    fn frame(&self, fraction: f64) -> Scene {
        let Some(step) = self.now.moment.last.filter(|_| fraction < 1.0) else {
            return self.scene().clone();
        };
        let before = self.scene_of(self.before());
        match self.railway.midway(&self.before().moment, step, fraction) {
            Some(exact) => Scene { trouble: before.trouble.clone(), ..exact },
            None => self.scene().coming_from(before, fraction),
        }
    }

    fn pace(&self) -> f64 {
        self.now.moment.last.map_or(0.0, |step| self.railway.pace(&self.before().moment, step))
    }

    fn clock(&self) -> Option<f64> {
        self.railway.clock(&self.now.moment)
    }

    fn moment(&self) -> &dyn Any {
        &self.now.moment
    }

    fn replay(&self, each: &mut dyn FnMut(&dyn Any)) {
        each(&Moment::start(&self.railway));
        self.history.describe(&self.railway, 0..self.length(), |_, _, after| each(after));
    }
}

fn too_long() -> String {
    format!("A run can have at most {} steps", grouped(MAX_STEPS as u64))
}
