//! The `trackside` program: the playground's models and checker in a terminal.

mod check;
mod diagnostics;
mod etcs;
mod export;
mod facts;
mod files;
mod input;
mod invariants;
mod notices;
mod odds;
mod progress;
mod run;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use trackside_core::Scenario;
use trackside_core::catalogue::{DESIGNS, preset_names};

/// Step, run and exhaustively check railway models of concurrency.
#[derive(Parser)]
#[command(name = "trackside", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print the presets.
    List,
    /// Explore every state and judge the properties.
    ///
    /// Exits with 0 if all hold, 1 if one is violated, 2 after bad input, and 3 if none is
    /// violated but one is unknown.
    Check(check::Args),
    /// Print the names that claims may use, each with its value at the start.
    Facts(input::Input),
    /// Print the minimal place and transition invariants of a net.
    Invariants(invariants::Args),
    /// Print one seeded run, a step a line.
    Run(run::Args),
    /// Count how many random runs show each fault.
    Odds(odds::Args),
    /// Write a model to standard output.
    Export(export::Args),
    /// Run the ETCS exercise as real processes.
    ///
    /// For ETCS2, run `trackside etcs ETCS2 MAP` in one shell and `trackside etcs ETCS2 RBC MAP`
    /// in another. Exits with 0 when all trains have arrived, 1 after a deadlock or a collision,
    /// and 2 after an error.
    Etcs(etcs::Args),
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::List => list(),
        Command::Check(args) => check::run(&args),
        Command::Facts(input) => facts::run(&input),
        Command::Invariants(args) => invariants::run(&args),
        Command::Run(args) => run::run(&args),
        Command::Odds(args) => odds::run(&args),
        Command::Export(args) => export::run(&args),
        Command::Etcs(args) => etcs::run(args),
    };
    outcome.unwrap_or_else(|error| {
        diagnostics::show_error("error", &error);
        ExitCode::from(2)
    })
}

/// Writes to standard output. A reader that has seen enough, as `head` does, is no error.
fn print(text: &str) -> io::Result<()> {
    match io::stdout().lock().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written,
    }
}

/// The local time as the logs want it.
fn civil_time() -> i64 {
    let now = jiff::Zoned::now();
    now.timestamp().as_second() + i64::from(now.offset().seconds())
}

fn list() -> Result<ExitCode> {
    for name in preset_names() {
        print(&format!("{name:<28}{}\n", Scenario::preset(&name, DESIGNS)?.about))?;
    }
    Ok(ExitCode::SUCCESS)
}
