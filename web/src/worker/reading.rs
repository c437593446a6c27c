//! Reads files: small ones on the page's own thread, and big ones in a worker.

use serde_bytes::ByteBuf;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Result;
use trackside_core::{Scenario, files};

/// A scenario that is known to build, and the notices of its files.
pub fn read(files: &[(String, ByteBuf)]) -> Result<(Scenario, Vec<String>)> {
    let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    let mut opened = files::open(&files, DESIGNS)?;
    // A run that cannot be played is no reason to lose the design.
    let run = opened.scenario.run.take();
    opened.build()?;
    opened.scenario.run = run;
    Ok((opened.scenario, opened.notices))
}
