//! The `trackside` program: the playground's models and checker in a terminal.

mod check;
mod diagnostics;
mod etcs;
mod export;
mod facts;
mod files;
mod input;
mod invariants;
mod lab;
mod notices;
mod odds;
mod progress;
mod run;
mod signals;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use trackside_core::Scenario;
use trackside_core::catalogue::{DESIGNS, preset_names};

/// Check railway models of concurrency, and your own Promela, UPPAAL models, nets, Java and logs.
#[derive(Parser)]
#[command(name = "trackside", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print the presets.
    #[command(after_help = "Example: trackside list")]
    List,
    /// Explore every state and judge the properties.
    ///
    /// Exits with 0 if all hold, 1 if one is violated, 2 after bad input, and 3 if none is
    /// violated but one is unknown.
    #[command(after_help = "Example: trackside check ring.pml --set track=ring")]
    Check(check::Args),
    /// Print the names that claims may use, each with its value at the start.
    #[command(after_help = "Example: trackside facts ring/as-specified")]
    Facts(input::Input),
    /// Print the minimal place and transition invariants of a net.
    #[command(after_help = "Example: trackside invariants net/single-line --bounds")]
    Invariants(invariants::Args),
    /// Print one seeded run, a step a line.
    #[command(after_help = "Example: trackside run etcs/mappa2 --seed 3")]
    Run(run::Args),
    /// Count how many random runs show each fault.
    #[command(after_help = "Example: trackside odds etcs/mappa2 --runs 1000")]
    Odds(odds::Args),
    /// Write a model to standard output.
    #[command(after_help = "Example: trackside export junction/repaired --format pnml")]
    Export(export::Args),
    /// Run the ETCS exercise as real processes.
    ///
    /// For ETCS2, run `trackside etcs ETCS2 MAP` in one shell and `trackside etcs ETCS2 RBC MAP`
    /// in another. Exits with 0 when all trains have arrived, 1 after a deadlock or a collision,
    /// and 2 after an error.
    #[command(after_help = "Example: trackside etcs ETCS1 MAPPA1 --step-ms 100")]
    Etcs(etcs::Args),
    /// Print a script that makes a shell complete these commands.
    #[command(after_help = "Example: source <(trackside completions bash)")]
    Completions {
        #[arg(ignore_case = true)]
        shell: Shell,
    },
    /// Test a Java solution of Trainspotting at every pair of speeds, in virtual time.
    ///
    /// This is testing, not proof. It runs the folder's code with your rights, and needs a JDK.
    /// Exits with 0 if all pairs are clean, 1 if one is not, 2 after bad input, and 3 if none
    /// fails but the runs do not show what was asked.
    #[command(after_help = "Example: trackside lab Lab1 --up-to 20 --schedules 5")]
    Lab(lab::Args),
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
        Command::Completions { shell } => completions(shell),
        Command::Lab(args) => lab::run(&args),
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

fn completions(shell: Shell) -> Result<ExitCode> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "trackside", &mut script);
    print(&String::from_utf8(script)?)?;
    Ok(ExitCode::SUCCESS)
}
