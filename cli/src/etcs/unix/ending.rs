//! How a run ends: by itself, by a signal, or because a wait has gone on too long.

use std::fmt;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use trackside_core::words::printable;

use super::say;

/// An exit status and its reason. The command that ends a run tells it to the other.
#[derive(Debug)]
pub struct Ending {
    status: u8,
    message: String,
}

impl Ending {
    const ARRIVED: u8 = 0;
    const FAULT: u8 = 1;
    const ERROR: u8 = 2;

    pub fn arrived() -> Self {
        Self { status: Self::ARRIVED, message: "All trains have arrived.".to_owned() }
    }

    /// A deadlock or a collision.
    pub fn fault(message: String) -> Self {
        Self { status: Self::FAULT, message }
    }

    pub fn interrupted(signal: i32) -> Self {
        let cause = if signal == SIGINT { "Ctrl-C".to_owned() } else { format!("signal {signal}") };
        Self { status: 128 + signal as u8, message: format!("The run was interrupted by {cause}.") }
    }

    /// The ending that some work came to, or else the error that stopped it.
    pub fn of(outcome: Result<Self>) -> Self {
        let failure = |error| Self { status: Self::ERROR, message: format!("{error:#}") };
        outcome.unwrap_or_else(|error| error.downcast().unwrap_or_else(failure))
    }

    /// The line that tells the other command.
    pub fn to_line(&self) -> String {
        format!("end {} {}", self.status, self.message)
    }

    pub fn from_line(line: &str) -> Option<Self> {
        let (status, message) = line.strip_prefix("end ")?.split_once(' ')?;
        Some(Self { status: status.parse().ok()?, message: printable(message) })
    }

    pub fn announce(self) -> Result<ExitCode> {
        match self.status {
            Self::ARRIVED | Self::FAULT => say(&self.message),
            Self::ERROR => return Err(anyhow!(self.message)),
            _ => eprintln!("{self}"),
        }
        Ok(self.status.into())
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Ending {}

/// Catches the signals that ask a process to stop, so that it can clear up first. Those that were
/// ignored at the start, as under `nohup`, stay ignored, and so the children ignore them too.
pub struct Interrupts(Arc<AtomicUsize>);

impl Interrupts {
    pub fn catch() -> Result<Self> {
        let caught = Arc::default();
        for signal in
            [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&it| !crate::signals::is_ignored(it))
        {
            signal_hook::flag::register_usize(signal, Arc::clone(&caught), signal as usize)?;
        }
        Ok(Self(caught))
    }

    pub fn check(&self) -> Result<(), Ending> {
        match self.0.load(Ordering::SeqCst) {
            0 => Ok(()),
            signal => Err(Ending::interrupted(signal as i32)),
        }
    }
}

/// A time limit that does not run down while this process is suspended.
pub struct Patience {
    left: Duration,
    looked: Instant,
}

impl Patience {
    /// A longer gap between two looks is a Ctrl-Z, and not the fault of whoever is awaited.
    const LONGEST_GAP: Duration = Duration::from_millis(250);

    pub fn new(limit: Duration) -> Self {
        Self { left: limit, looked: Instant::now() }
    }

    pub fn has_run_out(&mut self) -> bool {
        let gap = std::mem::replace(&mut self.looked, Instant::now()).elapsed();
        self.left = self.left.saturating_sub(gap.min(Self::LONGEST_GAP));
        self.left.is_zero()
    }
}
