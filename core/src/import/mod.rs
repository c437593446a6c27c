//! The one way in for files. Their encoding and their kind are told from the content.

mod encoding;

pub use self::encoding::{MAX_FILE_BYTES, check_size, decode};
use crate::problem::{Result, refuse};
use crate::scenario::Scenario;
use crate::{etcs, net, trainspotting};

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
    if is_net(&text) {
        return net::open_pnml(&text);
    }
    if is_scenario(&text) {
        // Text that was copied from a web page has no-break spaces, which TOML does not allow.
        let respaced = |problem| Scenario::from_toml(&text.replace('\u{a0}', " ")).or(Err(problem));
        return Ok((Scenario::from_toml(&text).or_else(respaced)?, Vec::new()));
    }
    etcs::refuse_log(name, &text)?;
    if etcs::is_route_table(&text) {
        return etcs::open_routes(&[(name, &text)]);
    }
    refuse!(
        "This is not a scenario (version = 1 …), a net (PNML, Tina, LoLA or APT), a map \
         (TrainLineFile …), a tsim recording or a table of routes (S1, MA1, …)."
    )
}

/// Reads files that were opened together. Only the routes of ETCS come as several.
pub fn open_together(files: &[(&str, &[u8])]) -> Result<Opened> {
    if let [(name, bytes)] = files {
        return open(name, bytes);
    }
    let texts = files.iter().map(|(name, bytes)| decode(bytes).map_err(|why| why.in_file(name)));
    let texts = texts.collect::<Result<Vec<_>>>()?;
    let is_other = |text: &String| is_scenario(text) || is_net(text) || trainspotting::is_map(text);
    if texts.iter().any(is_other) {
        refuse!("Open one file at a time. Only the route files T1, T2, … go together.");
    }
    etcs::open_routes(
        &files.iter().zip(&texts).map(|(file, text)| (file.0, &**text)).collect::<Vec<_>>(),
    )
}

fn is_net(text: &str) -> bool {
    text.trim_start().starts_with('<') || net::is_text_net(text)
}

pub(crate) fn is_scenario(text: &str) -> bool {
    let keys = text.lines().filter_map(|line| Some(line.split_once('=')?.0));
    keys.map(|key| key.trim().trim_matches(['"', '\'']))
        .any(|key| key.eq_ignore_ascii_case("version") || key.eq_ignore_ascii_case("model"))
}
