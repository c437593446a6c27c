//! The processes. PADRE_TRENI and the RBC are the two commands. REGISTRO and the trains are
//! children of PADRE_TRENI, which starts this same program for each of them.

mod children;
mod ending;
mod folder;
mod interlocking;
mod padre;
mod rbc;
mod registro;
mod train;
mod watch;
mod wire;

use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;

use super::Args;

/// How long a process sleeps before it looks again for signals and dead children.
const TICK: Duration = Duration::from_millis(10);

pub fn run(args: &Args) -> Result<ExitCode> {
    let mode = args.mode()?;
    match args.process.as_deref() {
        Some(name @ registro::NAME) => children::live(name, registro::run),
        Some(name) => children::live(name, || train::run(name, mode, args.step())),
        None if args.is_rbc() => rbc::run(args)?.announce(),
        None => padre::run(args, mode)?.announce(),
    }
}

impl Args {
    fn step(&self) -> Duration {
        Duration::from_millis(self.step_ms)
    }

    fn patience(&self) -> Duration {
        Duration::from_secs(self.wait)
    }

    /// The command that the other shell needs, with `role` before the map.
    fn other_command(&self, role: &str) -> String {
        let word = |path: &std::path::Path| match path.to_string_lossy() {
            plain if plain.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c)) => {
                plain.into()
            }
            other => format!("'{}'", other.replace('\'', r"'\''")),
        };
        let map: Vec<String> = self.map_words().iter().map(|path| word(path)).collect();
        format!("trackside etcs {role} {} --dir {}", map.join(" "), word(&self.dir))
    }
}

/// Shows a line. A run goes on even if nobody is reading.
fn say(line: &str) {
    crate::print(&format!("{line}\n")).ok();
}

/// Shows a notice in one piece, as other processes write to the same terminal.
fn notice(text: &str) {
    wire::write_line(std::io::stderr(), &format!("notice: {text}")).ok();
}
