//! `trackside check`

use std::process::ExitCode;
use std::thread;

use anyhow::{Result, bail};
use clap::builder::RangedU64ValueParser;
use serde::Serialize;
use serde_json::value::RawValue;
use trackside_core::checker::{Diagnostic, Finding, Job, Options, Threads, Verdict};
use trackside_core::playback::{Player, Told};
use trackside_core::words::{counted, listed, quoted, shortened};

use crate::input::{Built, Input};
use crate::{print, progress, signals};

/// A longer trace is shown by its end.
const SHOWN_STEPS: usize = 60;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Judge only this property. May be given several times.
    #[arg(long, value_name = "NAME")]
    property: Vec<String>,
    /// Judge this formula of LTL or CTL, and no property unless --property names it. May be given
    /// several times. `trackside facts` lists what it may speak of.
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    claim: Vec<String>,
    /// List the states, and stop after this many. That rules out decision diagrams.
    #[arg(long, value_name = "N",
          value_parser = RangedU64ValueParser::<usize>::new().range(1..=Options::MAX_STATES as u64))]
    max_states: Option<usize>,
    /// Visit every state one by one, with no reductions and no decision diagrams.
    #[arg(long)]
    unreduced: bool,
    /// Search a Promela program on this many threads, with the same report. [default: all cores]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=256))]
    threads: Option<usize>,
    /// Print the report as JSON.
    #[arg(long)]
    json: bool,
}

/// Scripts rely on these keys, so they are listed here and do not grow with the checker's report.
#[derive(Serialize)]
struct Json<'a> {
    model: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    engine: Option<&'a str>,
    /// These two are integers of any size.
    states: Box<RawValue>,
    transitions: Box<RawValue>,
    complete: bool,
    properties: Vec<JsonFinding<'a>>,
    notices: &'a [String],
}

#[derive(Serialize)]
struct JsonFinding<'a> {
    name: &'a str,
    title: &'a str,
    verdict: Verdict,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    vacuous: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: &'a Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: &'a Option<Vec<Told>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    loop_from: Option<usize>,
}

impl<'a> From<&'a Finding<Told>> for JsonFinding<'a> {
    fn from(finding: &'a Finding<Told>) -> Self {
        let Finding { name, title, reason, trace, .. } = finding;
        let Finding { verdict, vacuous, loop_from, .. } = *finding;
        Self { name, title, verdict, vacuous, reason, trace, loop_from }
    }
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let Built { scenario, mut player, mut notices } = args.input.build()?;
    let (design, claims) = (scenario.model(), claim(&args.claim, &mut *player)?);
    let properties = [chosen(&args.property, design.name, &*player)?, claims].concat();
    let options = Options::default().only(properties);
    let options = args.max_states.map_or(options.clone(), |most| options.with_max_states(most));
    let options = if args.unreduced { options.unreduced() } else { options };
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let options = options.with_threads(Threads::new(args.threads.unwrap_or_else(cores), lend));
    let options = options.with_interrupt(signals::catch_ctrl_c());
    let report =
        progress::watch(options.max_states, "states", |watcher| player.check(&options, watcher));
    notices.add(&report.notices);
    let (counts, is_symbolic) = (report.counts(), report.symbolic.is_some());
    if args.json {
        let json = Json {
            model: design.name,
            engine: is_symbolic.then_some("decision-diagrams"),
            states: RawValue::from_string(counts.states)?,
            transitions: RawValue::from_string(counts.transitions)?,
            complete: report.complete,
            properties: report.properties.iter().map(JsonFinding::from).collect(),
            notices: notices.all(),
        };
        print(&(serde_json::to_string_pretty(&json)? + "\n"))?;
    } else {
        let mut lines: Vec<String> = report.properties.iter().flat_map(describe).collect();
        lines.push(format!(
            "{}{}{}",
            counts.in_words().join(", "),
            if is_symbolic { ", by decision diagrams" } else { "" },
            if report.complete { "" } else { ", and there are more" }
        ));
        lines.extend((!design.assumes.is_empty()).then(|| design.assumes.to_owned()));
        print(&(lines.join("\n") + "\n"))?;
    }
    signals::pass_on(&options.interrupt)?;
    Ok(ExitCode::from(match report.verdict() {
        Verdict::Holds => 0,
        Verdict::Violated => 1,
        Verdict::Unknown => 3,
    }))
}

/// If the system refuses a thread, the others do its work.
fn lend(jobs: Vec<Job>, own: &mut dyn FnMut()) {
    thread::scope(|scope| {
        jobs.into_iter().for_each(|job| _ = thread::Builder::new().spawn_scoped(scope, job));
        own();
    });
}

/// Puts these claims in the place of the scenario's own, if there are any, and gives their names.
fn claim(claims: &[String], player: &mut dyn Player) -> Result<Vec<String>> {
    let lines: Vec<String> = claims.iter().map(|claim| claim.replace(['\n', '\r'], " ")).collect();
    let names: Vec<String> = (0..lines.len()).map(Options::claim_name).collect();
    for (line, name) in lines.iter().zip(&names) {
        player.paraphrase(line).map_err(|mistake| mistake.in_file(name))?;
    }
    if !lines.is_empty() {
        player.claim(&lines.join("\n"))?;
    }
    Ok(names)
}

/// The properties that were asked for. A mistyped one is bad input, and not a verdict of "unknown".
fn chosen(asked: &[String], model: &str, player: &dyn Player) -> Result<Vec<String>> {
    let known: Vec<String> = player.properties().into_iter().map(|(name, _)| name).collect();
    // A user's own names may differ only in case.
    let meant = |name: &String| {
        let alike = known.iter().filter(|it| it.eq_ignore_ascii_case(name));
        alike.min_by_key(|it| *it != name).unwrap_or(name).clone()
    };
    let asked: Vec<String> = asked.iter().map(meant).collect();
    if let Some(name) = asked.iter().find(|name| !known.contains(name)) {
        let mistake = Diagnostic::new(format!("{model} has no property {}.", quoted(name)));
        bail!(mistake.with_hint(format!("Choose from {}.", listed(known, "or"))));
    }
    Ok(asked)
}

fn describe(finding: &Finding<Told>) -> Vec<String> {
    let mark = if finding.vacuous { " (vacuously)" } else { "" };
    let mut lines = vec![format!("{:<9} {}{mark}", <&str>::from(finding.verdict), finding.name)];
    let is_claim = finding.name.starts_with("claim-");
    let has_formula = is_claim || finding.name.starts_with("query-");
    lines.extend(has_formula.then(|| format!("          {}", shortened(&finding.title, 200))));
    lines.extend(finding.reason.iter().map(|reason| format!("          {reason}")));
    let Some(trace) =
        finding.trace.as_ref().filter(|_| is_claim || finding.verdict != Verdict::Holds)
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
