//! Turns any engine's evidence into verdicts. No other code says "holds".

use crate::engine::{Coverage, Engine, Evidence};
use crate::formula::Shape;
use crate::model::{Claim, Claimed, Model, Move, Property};
use crate::options::Options;
use crate::replay::confirm;
use crate::report::{Finding, Report, Verdict};
use crate::words::{listed, quoted};

const VACUOUS: &str =
    "It holds only because a crash ends every run. Mend the crash, and it may fail.";
const ONLY_THE_START: &str =
    "With no temporal operator it is only about the start. Did you mean “always”?";
/// Each premise takes another look at the states.
const MOST_PREMISES: usize = 64;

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
    let doubts = chosen.iter().flat_map(|property| {
        let doubts = if let Claim::Formula(claim) = &property.claim {
            claim.formula().doubts()
        } else {
            &[]
        };
        doubts.iter().map(|doubt| format!("{}: {doubt}", property.name))
    });
    Report {
        states: coverage.states,
        transitions: coverage.transitions,
        symbolic: coverage.symbolic.clone(),
        complete: coverage.unfinished.is_none(),
        properties: judged.chain(mistyped).collect(),
        notices: error
            .map(|error| format!("Some runs are cut short by an error. {error}"))
            .chain(doubts)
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
    let evidence = evidence(model, engine, coverage, property)?;
    let parts = confirm(model, property, &evidence)?;
    let wants_witness = property.claim.wants_witness();
    let holds = evidence.is_found == wants_witness;
    let is_existential =
        matches!(&property.claim, Claim::Formula(it) if it.formula().is_existential());
    let vacuity = match &property.claim {
        _ if !holds => None,
        _ if evidence.always_crashes && !wants_witness && !is_existential => {
            Some(VACUOUS.to_owned())
        }
        Claim::Formula(claim) => idle_premise(model, engine, coverage, claim),
        _ => evidence.vacuity,
    };
    Ok(Finding {
        verdict: if holds { Verdict::Holds } else { Verdict::Violated },
        vacuous: vacuity.is_some(),
        reason: vacuity.or(evidence.reason),
        parts,
        loop_from: evidence.trace.as_ref().and_then(|trace| trace.loop_from),
        trace: evidence.trace.map(|trace| trace.moves),
        lost: evidence.lost,
        ..Finding::unknown(&property.name, &property.title)
    })
}

/// What decides a property. The error is why nothing does.
fn evidence<M: Model>(
    model: &M,
    engine: &impl Engine<M>,
    coverage: &Coverage,
    property: &Property<M>,
) -> Result<Evidence<M::Step>, String> {
    let evidence = match &property.claim {
        Claim::Unreadable(why) => return Err(why.clone()),
        Claim::Formula(claim) if claim.formula().shape() == Shape::Start => {
            let is_found = !claim.truth(claim.formula().root(), &model.start())?;
            return Ok(Evidence { is_found, ..Evidence::none() }.because(ONLY_THE_START));
        }
        _ => engine.evidence(property)?,
    };
    match &coverage.unfinished {
        Some(reason) if !evidence.is_found => Err(reason.clone()),
        _ => Ok(evidence),
    }
}

/// Says which premise of a claim is never true, if one is not.
fn idle_premise<M: Model>(
    model: &M,
    engine: &impl Engine<M>,
    coverage: &Coverage,
    claim: &Claimed<M::State>,
) -> Option<String> {
    claim.formula().premises().take(MOST_PREMISES).find_map(|(text, is_at_start, never)| {
        let never = Property::new("", "", Claim::Formula(claim.with(never)));
        let is_found = evidence(model, engine, coverage, &never).ok()?.is_found;
        let why = match is_at_start {
            true => "is false at the start, and only the start is asked about. Did you mean “always (… -> …)”?",
            false => "is never true, so that part says nothing.",
        };
        (is_found == never.claim.wants_witness()).then(|| format!("Its premise {} {why}", quoted(text)))
    })
}
