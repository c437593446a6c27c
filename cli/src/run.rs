//! `trackside run`

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::builder::RangedU64ValueParser;
use trackside_core::Playback;
use trackside_core::etcs;
use trackside_core::export::trace_line;
use trackside_core::playback::MAX_STEPS;

use crate::input::Input;
use crate::{civil_time, print};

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
    /// Write the log files of ETCS into this folder.
    #[arg(long, value_name = "DIR")]
    logs: Option<PathBuf>,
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
    if let Some(folder) = &args.logs {
        write_logs(&*playback, folder)?;
    }
    let entries = playback.entries(0..playback.position());
    print(&entries.iter().map(|entry| trace_line(entry) + "\n").collect::<String>())?;
    if let Some(trouble) = &playback.scene().trouble {
        eprintln!("{}: {}", trouble.headline, trouble.explanation);
    }
    Ok(ExitCode::SUCCESS)
}

fn write_logs(playback: &dyn Playback, folder: &Path) -> Result<()> {
    let logs = etcs::logs(playback, civil_time());
    ensure!(!logs.is_empty(), "Only ETCS has log files. Leave out --logs.");
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    for (name, text) in logs {
        let path = folder.join(name);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
