//! Plays a script with no pacing.

use std::io::{self, Write};

use anyhow::Result;
use trackside_core::checker::Diagnostic;
use trackside_core::design::File;
use trackside_core::railways::trainspotting::Cue;

use crate::placed_in;
use crate::session::Session;

/// Prints each reply and event after its tick. A fatal event is the last line, and the only one
/// of its tick.
pub fn play(session: &mut Session, script: &File) -> Result<()> {
    let mut out = io::stdout().lock();
    for (number, line) in (1..).zip(script.text.lines()) {
        let place = |mistake: Diagnostic| placed_in(script, mistake.on_line(number));
        let Some(ticks) = Cue::parse_ticks(line) else {
            if let Some(reply) = session.hear(line, place) {
                writeln!(out, "{} {reply}", session.ticks)?;
            }
            continue;
        };
        for _ in 0..ticks.map_err(place)? {
            let events = session.tick();
            if let Some(fatal) = events.iter().find(|event| event.explanation.is_some()) {
                return Ok(writeln!(out, "{} {fatal}", session.ticks)?);
            }
            events.iter().try_for_each(|event| writeln!(out, "{} {event}", session.ticks))?;
        }
    }
    Ok(())
}
