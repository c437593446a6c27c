//! Nets as plain text, told apart by how they start.

mod apt;
mod lola;
mod ndr;
mod priorities;
mod scanner;
mod tina;

use trackside_checker::{Diagnostic, Result, refuse};

use crate::net::Net;

type Reader = fn(&str) -> Result<(Net, Vec<String>)>;

impl Net {
    /// Reads a net in PNML or in the text of Tina, LoLA or APT, with notices of what was left out.
    pub fn read(text: &str) -> Result<(Self, Vec<String>)> {
        let text = text.trim_start_matches('\u{feff}');
        match reader(text) {
            Some(read) => read(text),
            None if text.trim_start().starts_with('<') => Self::read_pnml(text),
            None => Err(Diagnostic::new(
                "This is not a net in PNML (<pnml> …), or in the text of Tina (tr …), LoLA \
                 (PLACE …) or APT (.type PN …).",
            )
            .on_line(1)),
        }
    }
}

/// Whether a text is meant as a net. Any XML is.
pub fn is_net(text: &str) -> bool {
    text.trim_start().starts_with('<') || reader(text).is_some()
}

fn reader(text: &str) -> Option<Reader> {
    let mut words = text.split_whitespace();
    Some(match (words.next()?, words.next()) {
        _ if tina::is_its_file(text) => tina::read,
        _ if ndr::is_its_file(text) => ndr::read,
        _ if lola::is_its_file(text) => lola::read,
        _ if apt::is_its_file(text) => apt::read,
        ("|0|", _) => |_| refuse!("This is GreatSPN's own format."; "Export the net as PNML."),
        ("PEP", Some("PetriBox" | "PTNet")) => {
            |_| refuse!("This is PEP's own format."; "Export the net as PNML.")
        }
        _ => return None,
    })
}
