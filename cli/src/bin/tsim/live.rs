//! Serves a controller on standard input and output, in real time.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use trackside_core::checker::Diagnostic;

use crate::session::Session;

/// The rest of a longer line is skipped.
const LONGEST_LINE: u64 = 4096;
/// The most commands that may hold up a tick that is due.
const BACKLOG: usize = 256;

/// Runs until the input ends.
pub fn serve(session: &mut Session, period: Duration) -> io::Result<()> {
    // Standard output is flushed at the end of every line.
    let (lines, mut out) = (listen(), io::stdout().lock());
    // Each tick is due at a time counted from the start, so lateness does not add up.
    let (mut due, mut overdue) = (Instant::now() + period, 0);
    loop {
        let patience = due.saturating_duration_since(Instant::now());
        let heard = if period.is_zero() && session.is_at_rest() {
            lines.recv().map_err(RecvTimeoutError::from)
        } else if overdue < BACKLOG {
            lines.recv_timeout(patience)
        } else {
            Err(RecvTimeoutError::Timeout)
        };
        match heard {
            Ok(line) => {
                overdue += usize::from(patience.is_zero());
                let reply = session.hear(&line, on_one_line);
                reply.iter().try_for_each(|reply| writeln!(out, "{reply}"))?;
            }
            Err(RecvTimeoutError::Timeout) => {
                (due, overdue) = (due + period, 0);
                session.tick().iter().try_for_each(|event| writeln!(out, "{event}"))?;
            }
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
    }
}

/// A controller's command stands in no file, and every byte counts in a pipe that nobody reads.
fn on_one_line(mistake: Diagnostic) -> Diagnostic {
    Diagnostic::new(mistake.sentences())
}

/// The lines of standard input, from a thread of their own.
fn listen() -> Receiver<String> {
    let (sender, lines) = mpsc::sync_channel(BACKLOG);
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Ok(Some(line)) = read_line(&mut input)
            && sender.send(line).is_ok()
        {}
    });
    lines
}

fn read_line(input: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    input.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes)?;
    if bytes.len() as u64 == LONGEST_LINE && !bytes.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    Ok((!bytes.is_empty()).then(|| String::from_utf8_lossy(&bytes).into_owned()))
}
