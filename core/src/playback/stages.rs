//! A check that gives each verdict as soon as it can, for someone who is waiting.

use super::{MAX_STEPS, Playback, Told};
use crate::check::{Finding, Options, Report, Verdict, Watcher};
use crate::words::grouped;

/// A model with up to this many states is checked in one go.
const GLANCE: usize = 150_000;

impl dyn Playback + '_ {
    /// Judges every property. A big model gives its near faults first, then the verdicts that
    /// need only the states, and last those that need the memory for every transition too.
    /// `early` is given the verdicts that are sure so far and whose traces can be played.
    pub fn check_in_stages(
        &self,
        options: &Options,
        watcher: Watcher,
        mut early: impl FnMut(Vec<Finding<Told>>),
    ) -> Report<Told> {
        let is_sure = |finding: &Finding<Told>| finding.verdict != Verdict::Unknown;
        let sure = |report: &Report<Told>| {
            let is_short =
                |f: &&Finding<Told>| f.trace.as_ref().is_none_or(|trace| trace.len() <= MAX_STEPS);
            report.properties.iter().filter(|f| is_sure(f)).filter(is_short).cloned().collect()
        };
        let max_states = GLANCE.min(options.max_states);
        let mut report = self.check(&Options { max_states, ..options.clone() }, watcher);
        if report.complete || report.states < GLANCE {
            return report;
        }
        early(sure(&report));

        let light = self.light_properties();
        let names = report.properties.iter().map(|finding| finding.name.clone());
        let heavy: Vec<String> = names.filter(|name| !light.contains(name)).collect();
        let deep = self.check(&Options { properties: light, ..options.clone() }, watcher);
        for finding in report.properties.iter_mut().filter(|finding| !is_sure(finding)) {
            finding.reason =
                Some(format!("The search stopped after {} states.", grouped(deep.states as u64)));
        }
        report = Report { properties: merged(report.properties, deep.properties), ..deep };
        if report.complete && !heavy.is_empty() {
            early(sure(&report));
            let last = self.check(&Options { properties: heavy, ..options.clone() }, watcher);
            report.properties = merged(report.properties, last.properties);
        }
        report
    }
}

fn merged(mut findings: Vec<Finding<Told>>, newer: Vec<Finding<Told>>) -> Vec<Finding<Told>> {
    for finding in newer {
        if let Some(old) = findings.iter_mut().find(|old| old.name == finding.name) {
            *old = finding;
        }
    }
    findings
}
