//! How often testing with random runs would meet each fault.

use trackside_checker::{Claim, Dice, LostStates, Options, Property, Verdict, Watcher};

use super::playable::{Moment, Playable};
use super::trial::{Odds, Tally, Trial};

/// A property that one run can break, and where a check has found it lost.
type Tested<'m, M> = (Property<'m, M>, Option<LostStates>);

pub(super) fn count<M: Playable>(
    model: &M,
    trial: &Trial,
    options: &Options,
    watcher: Watcher,
) -> Odds {
    let (mut tested, mut properties, mut untested) = (Vec::new(), Vec::new(), Vec::new());
    for property in options.only([""; 0]).chosen(model) {
        let name = property.name.to_string();
        match prepare(model, property, options) {
            Some(property) => {
                tested.push(property);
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
        let failed = play(model, seed, trial.steps, &tested);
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

fn prepare<'m, M: Playable>(
    model: &M,
    property: Property<'m, M>,
    options: &Options,
) -> Option<Tested<'m, M>> {
    if !matches!(property.claim, Claim::Recoverable(_)) {
        return property.is_testable().then_some((property, None));
    }
    // Only a check can say that a run has passed a point of no return.
    let options = options.only([&*property.name]).keeping_lost_states();
    let finding = model.check(&options, &mut |_| ()).properties.pop()?;
    (finding.verdict == Verdict::Holds || finding.lost.is_some())
        .then_some((property, finding.lost))
}

/// Plays one run as Run would, and says which properties it breaks.
fn play<M: Playable>(model: &M, seed: u64, steps: usize, tested: &[Tested<M>]) -> Vec<bool> {
    let (mut now, mut broken) = (Moment::start(model), vec![false; tested.len()]);
    let mut is_last = false;
    while !is_last {
        let step = model.choose(&now, &mut Dice::new(seed, now.count));
        let step = step.filter(|_| now.count < steps);
        is_last = step.is_none();
        for (broken, (property, lost)) in broken.iter_mut().zip(tested) {
            // Any other fault lasts to the end, and is dearer to ask about.
            let can_pass = matches!(property.claim, Claim::Always(_) | Claim::Formula(_));
            *broken |=
                (is_last || can_pass) && property.is_broken_in(model, &now.state, lost.as_ref());
        }
        is_last = !step.is_some_and(|step| now.advance(model, step));
    }
    broken
}

/// Unlike the usual "± two standard errors", this is sound when no run fails.
fn wilson(failed: f64, runs: f64) -> [f64; 2] {
    const Z: f64 = 1.96;
    let centre = (failed + Z * Z / 2.0) / (runs + Z * Z);
    let spread = Z / (runs + Z * Z) * (failed * (runs - failed) / runs + Z * Z / 4.0).sqrt();
    [(centre - spread).max(0.0), (centre + spread).min(1.0)]
}
