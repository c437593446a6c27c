//! The children of PADRE_TRENI, from both sides.
//!
//! All of them report on one pipe, which so has their steps in the order in which they happened.
//! Each reads a pipe of its own, and stops when that closes: none can outlive PADRE_TRENI.

use std::io::{self, PipeReader, PipeWriter};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitCode, Stdio};

use anyhow::{Context, Result, bail};
use signal_hook::consts::SIGINT;
use trackside_core::railways::etcs::{Step, Train};

use super::ending::Ending;
use super::wire::{read_line, write_line};
use super::{Args, say};

/// What a child tells PADRE_TRENI.
pub enum Report {
    Ready,
    Took(Step),
    /// The train has arrived, and has closed its log.
    Done(Train),
    Failed(String),
}

impl Report {
    pub fn send(&self) -> Result<()> {
        let line = match self {
            Self::Ready => "ready".to_owned(),
            Self::Took(step) => step.to_string(),
            Self::Done(train) => format!("done {train}"),
            Self::Failed(cause) => cause.clone(),
        };
        Ok(write_line(io::stdout(), &line)?)
    }

    pub fn from_line(line: String) -> Self {
        let done = || Train::named(line.strip_prefix("done ")?).map(Self::Done);
        let ready = || (line == "ready").then_some(Self::Ready);
        Step::named(&line)
            .map(Self::Took)
            .or_else(done)
            .or_else(ready)
            .unwrap_or(Self::Failed(line))
    }
}

/// The life of a child. PADRE_TRENI puts a failure into words, and then ends the run.
pub fn live(name: &str, work: impl FnOnce() -> Result<()>) -> Result<ExitCode> {
    if let Err(error) = work() {
        Report::Failed(format!("{name} had to stop: {error:#}")).send().ok();
        wait_for_dismissal();
    }
    Ok(ExitCode::SUCCESS)
}

/// The next line from PADRE_TRENI.
pub fn next_order() -> Result<String> {
    read_line(&mut io::stdin().lock()).context("PADRE_TRENI has gone.")
}

/// Returns when PADRE_TRENI has gone.
pub fn wait_for_dismissal() {
    while next_order().is_ok() {}
}

/// The running children. Dropping this ends them all.
pub struct Children<'a> {
    args: &'a Args,
    reports: PipeWriter,
    running: Vec<(String, Child)>,
}

impl<'a> Children<'a> {
    /// No children yet, and the pipe on which they will report.
    pub fn new(args: &'a Args) -> Result<(Self, PipeReader)> {
        let (reader, reports) = io::pipe()?;
        Ok((Self { args, reports, running: Vec::new() }, reader))
    }

    pub fn start(&mut self, name: &str) -> Result<()> {
        let Args { mode, step_ms, no_lock, .. } = self.args;
        let child = Command::new(std::env::current_exe()?)
            .args(["etcs", mode, "--process", name, "--step-ms", &step_ms.to_string()])
            .args(no_lock.then_some("--no-lock"))
            .stdin(Stdio::piped())
            .stdout(self.reports.try_clone()?)
            .spawn()
            .with_context(|| format!("{name} cannot be started"))?;
        say(&format!("{name} is process {}.", child.id()));
        self.running.push((name.to_owned(), child));
        Ok(())
    }

    /// Sends a line to every child. One that has died is found by [`Children::check`].
    pub fn order(&self, line: &str) {
        for pipe in self.running.iter().filter_map(|(_, child)| child.stdin.as_ref()) {
            write_line(pipe, line).ok();
        }
    }

    /// Fails if a child has died before its time.
    pub fn check(&mut self) -> Result<()> {
        for (name, child) in &mut self.running {
            let Some(status) = child.try_wait()?.filter(|status| !status.success()) else {
                continue;
            };
            match status.signal() {
                // A terminal sends Ctrl-C to the children too, and they may get it first.
                Some(SIGINT) => bail!(Ending::interrupted(SIGINT)),
                Some(signal) => {
                    bail!("{name} was killed by signal {signal}, so the run was stopped.")
                }
                None => bail!("{name} failed ({status}), so the run was stopped."),
            }
        }
        Ok(())
    }
}

impl Drop for Children<'_> {
    fn drop(&mut self) {
        for (_, child) in &mut self.running {
            child.kill().ok();
        }
        for (_, child) in &mut self.running {
            child.wait().ok();
        }
    }
}
