//! `trackside check`

use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::builder::RangedU64ValueParser;
use serde::Serialize;
use trackside_core::Told;
use trackside_core::check::{Finding, Options, Report, Verdict};
use trackside_core::words::{counted, listed, quoted};

use crate::input::Input;
use crate::{print, progress};

/// A longer trace is shown by its end.
const SHOWN_STEPS: usize = 60;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Judge only this property. May be given several times.
    #[arg(long, value_name = "NAME")]
    property: Vec<String>,
    /// Stop after this many states.
    #[arg(long, value_name = "N", default_value_t = Options::MAX_STATES,
          value_parser = RangedU64ValueParser::<usize>::new().range(1..=Options::MAX_STATES as u64))]
    max_states: usize,
    /// Print the report as JSON.
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Json<'a> {
    model: &'a str,
    #[serde(flatten)]
    report: &'a Report<Told>,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let (scenario, playback) = args.input.open()?;
    let exercise = scenario.exercise();
    let known: Vec<&str> = playback.properties().iter().map(|(name, _)| *name).collect();
    let properties: Vec<String> = args.property.iter().map(|name| name.to_lowercase()).collect();
    if let Some(name) = properties.iter().find(|name| !known.contains(&name.as_str())) {
        let known = listed(known, "or");
        bail!("{} has no property {}. Choose from {known}.", exercise.name, quoted(name));
    }

    let options = Options { properties, max_states: args.max_states, ..Options::default() };
    let report =
        progress::watch(args.max_states, "states", |watcher| playback.check(&options, watcher));
    if args.json {
        let json = Json { model: exercise.name, report: &report };
        print(&(serde_json::to_string_pretty(&json)? + "\n"))?;
    } else {
        let mut lines: Vec<String> = report.properties.iter().flat_map(describe).collect();
        lines.push(format!(
            "{}, {}{}",
            counted(report.states, "state"),
            counted(report.transitions as usize, "transition"),
            if report.complete { "" } else { ", and there are more" }
        ));
        lines.extend((!exercise.assumes.is_empty()).then(|| exercise.assumes.to_owned()));
        print(&(lines.join("\n") + "\n"))?;
    }
    Ok(ExitCode::from(match report.verdict() {
        Verdict::Holds => 0,
        Verdict::Violated => 1,
        Verdict::Unknown => 3,
    }))
}

fn describe(finding: &Finding<Told>) -> Vec<String> {
    let mut lines = vec![format!("{:<9} {}", <&str>::from(finding.verdict), finding.name)];
    lines.extend(finding.reason.iter().map(|reason| format!("          {reason}")));
    let Some(trace) = finding.trace.as_ref().filter(|_| finding.verdict == Verdict::Violated)
    else {
        return lines;
    };
    let hidden = trace.len().saturating_sub(SHOWN_STEPS);
    if hidden > 0 {
        lines.push(format!("          … {} (--json has them all)", counted(hidden, "step")));
    }
    for (index, told) in trace.iter().enumerate().skip(hidden) {
        lines.push(format!("        {:>4}  {}", index + 1, told.text));
    }
    let repeat = |start: usize| format!("          Repeat from step {} for ever.", start + 1);
    lines.extend(finding.loop_from.map(repeat));
    lines
}
