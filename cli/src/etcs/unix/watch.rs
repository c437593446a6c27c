//! Follows the real trains through the model, which says where they are and what has gone wrong.

use std::collections::BTreeSet;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use trackside_core::Scenario;
use trackside_core::checker::Model;
use trackside_core::playback::{Playable, Player};
use trackside_core::railways::etcs::{Act, Etcs, Mission, State, Step, Train};
use trackside_core::words::listed;

use super::ending::Ending;
use super::say;

pub struct Watch {
    scenario: Scenario,
    player: Box<dyn Player>,
    /// A player does not show its state, so the same steps are taken here.
    etcs: Etcs,
    state: State,
    started: Instant,
    /// The trains with nothing new to say: they are done, or have been refused where they stand.
    settled: BTreeSet<Train>,
}

impl Watch {
    pub fn start(scenario: Scenario) -> Result<Self> {
        let (player, etcs) = (scenario.build()?, Etcs::of(scenario.values())?);
        let (state, started) = (etcs.start(), Instant::now());
        let watch = Self { scenario, player, etcs, state, started, settled: BTreeSet::new() };
        say(&format!(
            "\n   time  {}",
            watch.columns(|mission| mission.train.to_string()).trim_end()
        ));
        watch.show("The trains start");
        Ok(watch)
    }

    fn missions(&self) -> Vec<Mission> {
        self.etcs.missions(&self.state).collect()
    }

    fn columns(&self, text: impl Fn(&Mission) -> String) -> String {
        self.missions().iter().map(|mission| format!("{:<6}", text(mission))).collect()
    }

    fn show(&self, event: &str) {
        let places = self.columns(|mission| mission.here().to_string());
        say(&format!("{:7.2}  {places}{event}", self.started.elapsed().as_secs_f64()));
    }

    /// Takes a train's step in the model. A refusal is shown only the first time.
    pub fn follow(&mut self, step: Step) -> Result<()> {
        if step.act == Act::Wait && self.settled.contains(&step.train) {
            return Ok(());
        }
        match (self.player.take(&step.to_string()), step.act) {
            (Ok(()), Act::Wait) => self.settled.insert(step.train),
            (Ok(()), _) => self.settled.remove(&step.train),
            // The train ahead had moved on, but had not yet freed its segment.
            (Err(_), Act::Wait) => return Ok(()),
            (Err(cause), _) => bail!(Ending::fault(format!(
                "{} broke the rules: {cause}. Something else must have written to the MA files.",
                step.train
            ))),
        };
        self.state = self.etcs.play(&self.state, step).context("The step was lost.")?;
        let last = self.player.length();
        self.show(&self.player.entries(last - 1..last).pop().context("The step was lost.")?.text);
        Ok(())
    }

    pub fn note_done(&mut self, train: Train) {
        self.settled.insert(train);
    }

    /// How the run has ended, if it has. A deadlock ends it when the other trains have arrived.
    pub fn ending(&self) -> Option<Ending> {
        let (choices, missions) = (self.player.choices(), self.missions());
        let are_settled = self.settled.len() == missions.len();
        if choices.iter().any(|choice| choice.refusal.is_none()) {
            return None;
        }
        match &self.player.scene().trouble {
            // After a collision no train is even refused.
            Some(trouble) if are_settled || choices.is_empty() => {
                Some(Ending::fault(format!("{}: {}", trouble.headline, trouble.explanation)))
            }
            _ => are_settled.then(Ending::arrived),
        }
    }

    /// The trains that the model would let go on, and so are holding up the run.
    pub fn laggards(&self) -> String {
        let possible = self.player.choices().into_iter().filter(|choice| choice.refusal.is_none());
        let free: Vec<Train> =
            possible.filter_map(|choice| Some(Step::named(&choice.step)?.train)).collect();
        let is_awaited =
            |each: &Mission| free.contains(&each.train) || !self.settled.contains(&each.train);
        let awaited = self.missions().into_iter().filter(is_awaited);
        listed(awaited.map(|mission| format!("{} at {}", mission.train, mission.here())), "and")
    }

    /// The run so far as a scenario file.
    pub fn record(mut self) -> String {
        self.scenario.run = Some(self.player.run(1));
        self.scenario.to_toml()
    }
}
