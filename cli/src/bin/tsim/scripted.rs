//! Plays a script with no pacing.

use std::io::{self, Write};

use anyhow::Result;
use trackside_core::trainspotting::Cue;

use crate::session::Session;

/// Prints each reply and event after its tick. A fatal event is the last line, and the only one
/// of its tick.
pub fn play(session: &mut Session, script: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    for (number, line) in (1..).zip(script.lines()) {
        let Some(ticks) = Cue::ticks(line) else {
            if let Some(reply) = session.hear(line) {
                writeln!(out, "{} {reply}", session.ticks)?;
            }
            continue;
        };
        for _ in 0..ticks.map_err(|problem| problem.on_line(number))? {
            let events = session.tick();
            if let Some(fatal) = events.iter().find(|event| event.explanation.is_some()) {
                return Ok(writeln!(out, "{} {fatal}", session.ticks)?);
            }
            events.iter().try_for_each(|event| writeln!(out, "{} {event}", session.ticks))?;
        }
    }
    Ok(())
}
