//! Turns any engine's evidence into verdicts. No other code says "holds".

use crate::engine::{Coverage, Engine};
use crate::model::{Claim, Model, Move, Property};
use crate::options::Options;
use crate::replay::confirm;
use crate::report::{Finding, Report, Verdict};
use crate::words::{listed, quoted};

const VACUOUS: &str =
    "It holds only because a crash ends every run. Mend the crash, and it may fail.";

/// Judges the chosen properties on what an engine has seen. Evidence counts once it has replayed
/// through the model, and the lack of it only if the engine has seen everything.
pub fn judge<M: Model>(
    model: &M,
    engine: &impl Engine<M>,
    options: &Options,
) -> Report<Move<M::Step>> {
    let (coverage, chosen) = (engine.coverage(), options.chosen(model));
    let judged = chosen.iter().map(|property| {
        let unknown = Finding::unknown(&property.name, &property.title);
        finding(model, engine, &coverage, property).unwrap_or_else(|why| unknown.because(why))
    });
    // Without a finding, a mistyped name would leave a report that holds.
    let is_mistyped = |name: &&String| chosen.iter().all(|property| property.name != **name);
    let mistyped = options.properties.iter().filter(is_mistyped).map(|name| {
        let known = listed(model.properties().iter().map(|property| &property.name), "or");
        let reason = format!("There is no property {}. Choose from {known}.", quoted(name));
        Finding::unknown(name, name).because(reason)
    });
    let judges_errors = chosen.iter().any(|property| matches!(property.claim, Claim::NoError));
    let error = coverage.error.iter().filter(|_| !judges_errors);
    Report {
        states: coverage.states,
        transitions: coverage.transitions,
        complete: coverage.unfinished.is_none(),
        properties: judged.chain(mistyped).collect(),
        notices: error
            .map(|error| format!("Some runs are cut short by an error. {error}"))
            .collect(),
    }
}

/// The error is why the verdict is "unknown".
fn finding<M: Model>(
    model: &M,
    engine: &impl Engine<M>,
    coverage: &Coverage,
    property: &Property<M>,
) -> Result<Finding<Move<M::Step>>, String> {
    let evidence = engine.evidence(property)?;
    if let (false, Some(reason)) = (evidence.is_found, &coverage.unfinished) {
        return Err(reason.clone());
    }
    confirm(model, property, &evidence)?;
    let wants_witness = matches!(property.claim, Claim::Sometimes(_));
    let holds = evidence.is_found == wants_witness;
    let vacuous = holds && !wants_witness && evidence.always_crashes;
    Ok(Finding {
        verdict: if holds { Verdict::Holds } else { Verdict::Violated },
        vacuous,
        reason: if vacuous { Some(VACUOUS.to_owned()) } else { evidence.reason },
        loop_from: evidence.trace.as_ref().and_then(|trace| trace.loop_from),
        trace: evidence.trace.map(|trace| trace.moves),
        lost: evidence.lost,
        ..Finding::unknown(&property.name, &property.title)
    })
}
