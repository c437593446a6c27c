//! `trackside odds`

use std::process::ExitCode;

use anyhow::Result;
use clap::builder::RangedU64ValueParser;
use trackside_core::checker::Options;
use trackside_core::playback::Trial;
use trackside_core::words::{counted, grouped};

use crate::input::Input;
use crate::run::step_count;
use crate::{print, progress};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The number of runs.
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    runs: usize,
    /// The most steps in each run.
    #[arg(long, value_name = "N", default_value_t = Trial::STEPS, value_parser = step_count())]
    steps: usize,
    /// The seed of the first run. Each later run has the next number.
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Print the counts as JSON.
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let player = args.input.build()?.player;
    let trial = Trial { runs: args.runs, steps: args.steps, seed: args.seed };
    let odds = progress::watch(args.runs, "runs", |watcher| {
        player.odds(&trial, &Options::default(), watcher)
    });
    if args.json {
        print(&(serde_json::to_string_pretty(&odds)? + "\n"))?;
        return Ok(ExitCode::SUCCESS);
    }

    let (runs, steps) = (counted(odds.runs, "run"), counted(odds.steps, "step"));
    print(&format!("Faults in {runs} of at most {steps}, with 95 % confidence intervals:\n"))?;
    for tally in &odds.properties {
        let (count, share) = (grouped(tally.violated_runs as u64), tally.percentage(odds.runs));
        let example = tally.first_seed.map(|seed| format!(", first with --seed {seed}"));
        print(&format!("{:<24}{count:>10}  {share}{}\n", tally.name, example.unwrap_or_default()))?;
    }
    for name in &odds.untested {
        print(&format!("{name:<24}{:>10}  no single run can show this\n", "-"))?;
    }
    Ok(ExitCode::SUCCESS)
}
