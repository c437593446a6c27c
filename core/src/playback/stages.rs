//! A check that gives each verdict as soon as it can, for someone who is waiting.

use trackside_checker::{Finding, Options, Report, Verdict};

use super::history::MAX_STEPS;
use super::run::Told;
use crate::words::grouped;

/// A model with up to this many states is checked in one go.
const GLANCE: usize = 150_000;

/// Takes a glance, then judges the `light` properties, and then the others. A net keeps its
/// decision diagram from the second stage for the third.
pub(crate) fn check_in_stages(
    mut check: impl FnMut(&Options) -> Report<Told>,
    light: &[String],
    options: &Options,
    mut early: impl FnMut(Vec<Finding<Told>>),
) -> Report<Told> {
    let is_sure = |finding: &Finding<Told>| finding.verdict != Verdict::Unknown;
    let sure = |report: &Report<Told>| {
        let is_short =
            |f: &&Finding<Told>| f.trace.as_ref().is_none_or(|trace| trace.len() <= MAX_STEPS);
        report.properties.iter().filter(|f| is_sure(f)).filter(is_short).cloned().collect()
    };
    let mut glance = check(&options.with_max_states(GLANCE.min(options.max_states)));
    if glance.complete || glance.states < GLANCE {
        return glance;
    }
    early(sure(&glance));

    let names = glance.properties.iter().map(|finding| finding.name.clone());
    let heavy: Vec<String> = names.filter(|name| !light.contains(name)).collect();
    let mut report = check(&options.only(light));
    let stopped = format!("The search stopped after {} states.", grouped(report.states as u64));
    for finding in glance.properties.iter_mut().filter(|finding| !is_sure(finding)) {
        finding.reason = Some(stopped.clone());
    }
    glance.update(report.properties);
    report.properties = glance.properties;
    if report.complete && !heavy.is_empty() {
        early(sure(&report));
        report.update(check(&options.only(heavy)).properties);
    }
    report
}
