//! The one way in for files. Their encoding and their kind are told from the content.

mod encoding;

pub use self::encoding::{MAX_FILE_BYTES, check_size, decode};
use crate::problem::{Result, refuse};
use crate::scenario::Scenario;
use crate::trainspotting;

/// What a file holds, and what a user should know about how it was read.
pub type Opened = (Scenario, Vec<String>);

/// Reads a file of any kind.
pub fn open(name: &str, bytes: &[u8]) -> Result<Opened> {
    let text = decode(bytes)?;
    if text.trim().is_empty() {
        refuse!("The file is empty.");
    }
    if trainspotting::is_map(&text) {
        return trainspotting::open_map(&text);
    }
    if trainspotting::is_recording(&text) {
        return trainspotting::open_recording(&text);
    }
    if text.trim_start().starts_with('<') {
        return crate::net::open_pnml(&text);
    }
    if is_scenario(&text) {
        return Ok((Scenario::from_toml(&text)?, Vec::new()));
    }
    if crate::etcs::is_route_table(&text) {
        return crate::etcs::open_routes(&[(name, &text)]);
    }
    refuse!(
        "This is not a scenario (version = 1 …), a PNML net (<pnml> …), a map (TrainLineFile …), \
         a tsim recording or a table of routes (S1, MA1, …)."
    )
}

pub(crate) fn is_scenario(text: &str) -> bool {
    let keys = text.lines().filter_map(|line| Some(line.split_once('=')?.0));
    keys.map(|key| key.trim().trim_matches(['"', '\'']))
        .any(|key| key.eq_ignore_ascii_case("version") || key.eq_ignore_ascii_case("model"))
}
