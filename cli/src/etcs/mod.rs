//! `trackside etcs`: the ETCS exercise as real processes.
#![cfg_attr(not(unix), allow(dead_code))]

mod order;
#[cfg(unix)]
mod unix;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::value_parser;

#[derive(clap::Args)]
pub struct Args {
    /// ETCS1, where trains read the segments' files, or ETCS2, where they ask the RBC.
    #[arg(value_name = "ETCS1|ETCS2")]
    mode: String,
    /// MAPPA1, MAPPA2, a route file, or files T1 to T5 or their folder. With RBC before it, starts
    /// the RBC.
    #[arg(value_name = "[RBC] MAP", required_unless_present = "process")]
    map: Vec<PathBuf>,
    /// The folder for the segments' files, the sockets and the logs.
    #[arg(long, default_value = "./etcs-run")]
    dir: PathBuf,
    /// The milliseconds that a train sleeps after each request.
    #[arg(long, value_name = "N", default_value_t = 2000, value_parser = value_parser!(u64).range(0..=3_600_000))]
    step_ms: u64,
    /// ETCS1: do not lock a file between reading 0 and writing 1, so that trains can collide.
    #[arg(long)]
    no_lock: bool,
    /// ETCS2: the RBC grants a segment only if all trains can still arrive afterwards.
    #[arg(long)]
    avoid: bool,
    /// The seconds to wait for the other command, or for trains that have stopped moving.
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = value_parser!(u64).range(1..=86_400))]
    wait: u64,
    /// Save the trains' run as a scenario file, which the page replays.
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// How PADRE_TRENI starts its children: REGISTRO, or a train such as T1.
    #[arg(long, hide = true)]
    process: Option<String>,
}

/// Runs one of the exercise's processes to its end.
pub fn run(args: Args) -> Result<ExitCode> {
    #[cfg(unix)]
    return unix::run(&args);
    #[cfg(not(unix))]
    anyhow::bail!(
        "trackside etcs {} needs Unix sockets and signals, which this system does not have. Run \
         it on Linux, macOS or WSL, or play the model with: trackside run etcs/mappa1",
        args.mode
    )
}
