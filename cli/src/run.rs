//! `trackside run`

use std::process::ExitCode;

use anyhow::Result;
use clap::builder::RangedU64ValueParser;
use trackside_core::export::trace_line;
use trackside_core::playback::MAX_STEPS;

use crate::input::Input;
use crate::print;

const DEFAULT_STEPS: usize = 200;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The seed of the scheduler. [default: 1, or that of a recorded run]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Stop after this many steps. [default: 200, or the length of a recorded run]
    #[arg(long, value_name = "N", value_parser = step_count())]
    steps: Option<usize>,
}

pub fn step_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(0..=MAX_STEPS as u64)
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let (scenario, mut playback) = args.input.open()?;
    let recorded = scenario.run.as_ref();
    let seed = args.seed.or(recorded.map(|run| run.seed.into())).unwrap_or(1);
    let recorded_steps = recorded.map(|run| run.steps.len()).filter(|&steps| steps > 0);
    let steps = args.steps.or(recorded_steps).unwrap_or(DEFAULT_STEPS);

    // Loaded without its loop, a recorded run goes on under the scheduler.
    playback.load(recorded.map_or(&[], |run| &run.steps[..steps.min(run.steps.len())]), None)?;
    while playback.position() < steps && playback.forward(seed) {}
    let entries = playback.entries(0..playback.position());
    print(&entries.iter().map(|entry| trace_line(entry) + "\n").collect::<String>())?;
    if let Some(trouble) = &playback.scene().trouble {
        eprintln!("{}: {}", trouble.headline, trouble.explanation);
    }
    Ok(ExitCode::SUCCESS)
}
