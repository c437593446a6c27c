//! `tsim`: stands in for the simulator of the Trainspotting lab, with no window.

#[path = "../../diagnostics.rs"]
mod diagnostics;
#[path = "../../files.rs"]
mod files;
mod live;
mod recorder;
mod relay;
mod scripted;
mod session;

use std::env;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::{ArgAction, Parser, value_parser};
use trackside_core::checker::Diagnostic;
use trackside_core::design::File;
use trackside_core::files::decode;
use trackside_core::railways::trainspotting::Map;

use crate::files::{bytes, shown};
use crate::recorder::Recorder;
use crate::session::Session;

/// Stands before whatever goes to standard error, which a controller may share.
const NAME: &str = "tsim";
/// Stands for `--record`, which the course's Main does not pass on.
const RECORD_VARIABLE: &str = "TSIM_RECORD";

/// Simulates trains on a map, for a controller that speaks on standard input and output.
#[derive(Parser)]
#[command(name = NAME, version, disable_help_flag = true, args_override_self = true)]
struct Cli {
    /// The map file.
    map: PathBuf,
    /// Real milliseconds for each tick of 0.1 s, from 0 to 100.
    #[arg(short, long, default_value_t = 100, value_parser = value_parser!(u64).range(0..=100))]
    speed: u64,
    /// Write the run to this file as it goes. Trackside can open it. TSIM_RECORD may name it too.
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// Play the commands and `tick N` lines in this file at once, up to the first fatal event.
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    /// Print help.
    #[arg(long, action = ArgAction::Help)]
    help: (),
    // The original takes these, so they are accepted.
    #[arg(short = 'p', short_aliases = ['w', 'h'], hide = true, allow_negative_numbers = true)]
    _number: Option<i64>,
    #[arg(short = 'q', short_alias = 'v', hide = true)]
    _flag: bool,
}

fn main() -> ExitCode {
    let is_hang_up = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    let mut cli = Cli::try_parse().unwrap_or_else(|error| {
        if error.use_stderr() {
            relay::to_java(&format!("{NAME}: {}", error.render()));
        }
        error.exit()
    });
    let asked = env::var_os(RECORD_VARIABLE).filter(|path| !path.is_empty());
    cli.record = cli.record.or(asked.map(PathBuf::from));
    match run(&cli) {
        Err(error) if !error.downcast_ref().is_some_and(is_hang_up) => {
            relay::to_java(&diagnostics::show_error(NAME, &error));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(cli: &Cli) -> Result<()> {
    let map = read(&cli.map)?;
    let (map, notices) = Map::parse(&map.text).map_err(|mistake| placed_in(&map, mistake))?;
    let script = cli.script.as_deref().map(read).transpose()?;
    let record = |path: &PathBuf| {
        let is_same = |input: &PathBuf| input.canonicalize().ok() == path.canonicalize().ok();
        let is_input = path.exists() && cli.script.iter().chain([&cli.map]).any(is_same);
        ensure!(!is_input, "{} would be overwritten. Record to another file.", shown(path));
        Recorder::create(path, &map).with_context(|| shown(path))
    };
    let recorder = cli.record.as_ref().map(record).transpose()?;
    let mut session = Session::new(map, &notices, recorder);
    match script {
        Some(script) => scripted::play(&mut session, &script),
        None => Ok(live::serve(&mut session, Duration::from_millis(cli.speed))?),
    }
}

fn read(path: &Path) -> Result<File> {
    let (name, bytes) = (shown(path), bytes(path).with_context(|| shown(path))?);
    let text = decode(&bytes).map_err(|mistake| mistake.in_file(&name))?;
    Ok(File::new(name, text))
}

fn placed_in(file: &File, mistake: Diagnostic) -> Diagnostic {
    mistake.shown_in(&file.text).in_file(&file.name)
}
