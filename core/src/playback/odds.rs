//! How often testing with random runs would meet each fault.

use serde::{Deserialize, Serialize};

use crate::check::{Doom, Options, Verdict, Watcher};
use crate::dice::Dice;
use crate::model::{Claim, Property, Test};
use crate::railway::{Moment, Railway};

/// The runs to play.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trial {
    /// How many.
    pub runs: usize,
    /// The most steps in each.
    pub steps: usize,
    /// The seed of the first. Each later run has the next number.
    pub seed: u64,
}

impl Trial {
    /// The length of a run unless another is asked for.
    pub const STEPS: usize = 500;
}

/// What the runs showed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Odds {
    /// The number of runs.
    pub runs: usize,
    /// The most steps in each.
    pub steps: usize,
    /// The properties that one finite run can show to be false.
    pub properties: Vec<Tally>,
    /// The names of the others.
    pub untested: Vec<String>,
}

/// How often one property was seen to fail.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    /// The property's name.
    pub name: String,
    /// The number of runs in which it failed.
    pub violated_runs: usize,
    /// The 95 % Wilson interval for the chance that one run fails.
    pub interval: [f64; 2],
    /// The seed of the first run that failed.
    pub first_seed: Option<u64>,
}

impl Tally {
    /// For example "12.5 % (12.3 to 12.7)".
    pub fn percentage(&self, runs: usize) -> String {
        let share = 100.0 * self.violated_runs as f64 / runs.max(1) as f64;
        let [low, high] = self.interval.map(|bound| 100.0 * bound);
        let digits = if high < 1.0 { 3 } else { 1 };
        format!("{share:.digits$} % ({low:.digits$} to {high:.digits$})")
    }
}

/// What a run must show for a property to have failed.
enum Symptom<'m, R: Railway> {
    NotAlways(Test<'m, R::State>),
    EndsDeadlocked,
    EndsIn(Option<Doom>),
}

pub(super) fn count<R: Railway>(
    railway: &R,
    trial: &Trial,
    options: &Options,
    watcher: Watcher,
) -> Odds {
    let (mut symptoms, mut properties, mut untested) = (Vec::new(), Vec::new(), Vec::new());
    for property in railway.properties() {
        let name = property.name.to_owned();
        match symptom(railway, property, options) {
            Some(symptom) => {
                symptoms.push(symptom);
                properties.push(Tally {
                    name,
                    violated_runs: 0,
                    interval: [0.0; 2],
                    first_seed: None,
                });
            }
            None => untested.push(name),
        }
    }
    for run in 0..trial.runs {
        let seed = trial.seed.wrapping_add(run as u64);
        let failed = play(railway, seed, trial.steps, &symptoms);
        for (tally, _) in properties.iter_mut().zip(failed).filter(|(_, failed)| *failed) {
            tally.violated_runs += 1;
            tally.first_seed.get_or_insert(seed);
        }
        if run % 100 == 0 {
            watcher(run);
        }
    }
    for tally in &mut properties {
        tally.interval = wilson(tally.violated_runs as f64, trial.runs.max(1) as f64);
    }
    Odds { runs: trial.runs, steps: trial.steps, properties, untested }
}

fn symptom<'m, R: Railway>(
    railway: &R,
    property: Property<'m, R>,
    options: &Options,
) -> Option<Symptom<'m, R>> {
    match property.claim {
        Claim::Always(good) => Some(Symptom::NotAlways(good)),
        Claim::NoDeadlock => Some(Symptom::EndsDeadlocked),
        // A model may ask more of it, but a run that gets stuck still shows the fault.
        _ if property.name == "no-deadlock" => Some(Symptom::EndsDeadlocked),
        // Only a check can say that a run has passed a point of no return.
        Claim::Recoverable(_) => {
            let properties = vec![property.name.to_owned()];
            let options = Options { properties, keep_doom: true, ..options.clone() };
            let finding = railway.check(&options, &mut |_| ()).properties.pop()?;
            let is_decided = finding.verdict == Verdict::Holds || finding.doom.is_some();
            is_decided.then_some(Symptom::EndsIn(finding.doom))
        }
        Claim::Sometimes(_) | Claim::Finite | Claim::Eventually(..) => None,
    }
}

/// Plays one run as Run would, and says which symptoms it shows.
fn play<R: Railway>(railway: &R, seed: u64, steps: usize, symptoms: &[Symptom<R>]) -> Vec<bool> {
    let (mut now, mut shown) = (Moment::start(railway), vec![false; symptoms.len()]);
    let mut is_last = false;
    while !is_last {
        let step = railway.choose(&now, &mut Dice::new(seed, now.count));
        let step = step.filter(|_| now.count < steps);
        is_last = step.is_none();
        for (shown, symptom) in shown.iter_mut().zip(symptoms) {
            *shown |= match symptom {
                Symptom::NotAlways(good) => !good(&now.state),
                Symptom::EndsDeadlocked => is_last && railway.is_deadlocked(&now.state),
                Symptom::EndsIn(doom) => {
                    is_last && doom.as_ref().is_some_and(|doom| doom.covers(railway, &now.state))
                }
            };
        }
        is_last = !step.is_some_and(|step| now.advance(railway, step));
    }
    shown
}

/// Unlike the usual "± two standard errors", this is sound when no run fails.
fn wilson(failed: f64, runs: f64) -> [f64; 2] {
    const Z: f64 = 1.96;
    let centre = (failed + Z * Z / 2.0) / (runs + Z * Z);
    let spread = Z / (runs + Z * Z) * (failed * (runs - failed) / runs + Z * Z / 4.0).sqrt();
    [(centre - spread).max(0.0), (centre + spread).min(1.0)]
}
