//! `trackside run`

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::builder::RangedU64ValueParser;
use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Diagnostic;
use trackside_core::design::Design;
use trackside_core::files::trace_line;
use trackside_core::playback::{MAX_STEPS, Player};
use trackside_core::words::listed;

use crate::files::shown;
use crate::input::{Built, Input};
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
    /// Write the log files of the run into this folder, if the model keeps any.
    #[arg(long, value_name = "DIR")]
    logs: Option<PathBuf>,
}

pub fn step_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(0..=MAX_STEPS as u64)
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let Built { scenario, mut player, .. } = args.input.build()?;
    let recorded = scenario.run.as_ref();
    let seed = args.seed.or(recorded.map(|run| run.seed.into())).unwrap_or(1);
    let recorded_steps = recorded.map(|run| run.steps.len()).filter(|&steps| steps > 0);
    let steps = args.steps.or(recorded_steps).unwrap_or(DEFAULT_STEPS);

    // Loaded without its loop, a recorded run goes on under the scheduler.
    player.load(recorded.map_or(&[], |run| &run.steps[..steps.min(run.steps.len())]), None)?;
    while player.position() < steps && player.forward(seed) {}
    if let Some(folder) = &args.logs {
        write_logs(scenario.model(), &*player, folder)?;
    }
    let entries = player.entries(0..player.position());
    print(&entries.iter().map(|entry| trace_line(entry) + "\n").collect::<String>())?;
    if let Some(trouble) = &player.scene().trouble {
        eprintln!("{}: {}", trouble.headline, trouble.explanation);
    }
    Ok(ExitCode::SUCCESS)
}

fn write_logs(design: &Design, player: &dyn Player, folder: &Path) -> Result<()> {
    let logs = player.logs(civil_time());
    ensure!(!logs.is_empty(), no_logs(design));
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", shown(folder)))?;
    for (name, text) in logs {
        let path = folder.join(name);
        fs::write(&path, text).with_context(|| format!("cannot write {}", shown(&path)))?;
    }
    Ok(())
}

fn no_logs(open: &Design) -> Diagnostic {
    let has_logs = |design: &&'static Design| {
        Scenario::of(design).build().is_ok_and(|player| !player.log_names().is_empty())
    };
    let titles: Vec<_> = DESIGNS.iter().copied().filter(has_logs).map(|it| it.title).collect();
    let have = if titles.len() == 1 { "has" } else { "have" };
    let cause = match titles.contains(&open.title) {
        true => "This run was read from logs, so it writes none.".to_owned(),
        false => format!("Only {} {have} log files.", listed(titles, "and")),
    };
    Diagnostic::new(cause).with_hint("Leave out --logs.")
}
