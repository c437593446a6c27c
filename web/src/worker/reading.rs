//! Reads files: small ones on the page's own thread, and big ones in a worker.

use serde_bytes::ByteBuf;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Result;
use trackside_core::{Scenario, files};
use web_sys::{TextDecoder, TextDecoderOptions};

/// A scenario that is known to build, and the notices of its files.
pub fn read(files: &[(String, ByteBuf)]) -> Result<(Scenario, Vec<String>)> {
    let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    let mut opened = files::open_with(&files, &decode, DESIGNS)?;
    // A run that cannot be played is no reason to lose the design.
    let run = opened.scenario.run.take();
    opened.build().or_else(|mistake| opened.scenario.build_to_edit().map_err(|_| mistake))?;
    opened.scenario.run = run;
    Ok((opened.scenario, opened.notices))
}

fn decode(label: &str, bytes: &[u8]) -> Option<String> {
    let options = TextDecoderOptions::new();
    options.set_fatal(true);
    TextDecoder::new_with_label_and_options(label, &options).ok()?.decode_with_u8_array(bytes).ok()
}
