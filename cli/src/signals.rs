//! Ctrl-C during a check, and signals that the caller wants ignored.

use std::process::{Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use signal_hook::consts::SIGINT;
use signal_hook::{flag, low_level};
use trackside_core::checker::Interrupt;

/// A quicker check is not worth the shell that [`is_ignored`] starts.
const DELAY: Duration = Duration::from_millis(100);

/// Shortly from now, the first Ctrl-C raises this interrupt, and the second ends the program. If
/// that cannot be arranged, the first ends it.
pub fn catch_ctrl_c() -> Interrupt {
    let pressed = Arc::new(AtomicBool::new(false));
    let interrupt = Interrupt::by(Arc::clone(&pressed));
    _ = thread::Builder::new().spawn(move || {
        thread::sleep(DELAY);
        if !is_ignored(SIGINT) {
            flag::register_conditional_default(SIGINT, Arc::clone(&pressed))?;
            flag::register(SIGINT, pressed)?;
        }
        anyhow::Ok(())
    });
    interrupt
}

/// Ends the program as Ctrl-C would have, which also stops a shell's loop over many files.
pub fn pass_on(interrupt: &Interrupt) -> Result<()> {
    if interrupt.is_raised() {
        low_level::emulate_default_handler(SIGINT)?;
    }
    Ok(())
}

/// Asking `sigaction` takes unsafe code, and only Linux has `/proc`. But a child inherits what is
/// ignored, so a shell survives sending itself the signal exactly if it is.
pub fn is_ignored(signal: i32) -> bool {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", &format!("kill -{signal} $$")]).stdin(Stdio::null());
    shell.output().is_ok_and(|output| output.status.success())
}
