//! Final markings as a user writes them: one on each line, such as `done, spare: 2`.

use rustc_hash::FxHashMap;
use trackside_checker::words::{listed, quoted};
use trackside_checker::{Result, refuse};

use crate::builder::{marking, number};
use crate::net::Net;

/// Stands for the marking with no token.
const EMPTY: &str = "{}";

impl Net {
    /// Reads markings such as `done, spare: 2`, one on each line, into the form of [`Net::finals`].
    pub fn read_markings(&self, text: &str) -> Result<Vec<Vec<(usize, u32)>>> {
        if text.trim().is_empty() {
            return Ok(Vec::new());
        }
        // The picture shows names, so a name wins over another place's id.
        let ids = self.places.iter().map(|place| place.id.as_str()).zip(0..);
        let names = self.places.iter().map(|place| place.name.as_str()).zip(0..);
        let places = Places { net: self, by_name: ids.chain(names).collect() };
        let mut markings = Vec::new();
        for (line, number) in text.lines().zip(1..) {
            markings.extend(places.read_line(line).map_err(|mistake| mistake.on_line(number))?);
        }
        Ok(markings)
    }

    /// A marking as a line that [`Net::read_markings`] takes.
    pub fn write_marking(&self, marking: &[(usize, u32)]) -> String {
        let entry = |&(place, tokens): &(usize, u32)| {
            let name = &self.places[place].name;
            let name = match name.contains([',', ';', ':', '=', '"', '{']) {
                true => format!("\"{}\"", name.replace('"', "\"\"")),
                false => name.clone(),
            };
            if tokens == 1 { name } else { format!("{name}: {tokens}") }
        };
        match marking {
            [] => EMPTY.to_owned(),
            _ => marking.iter().map(entry).collect::<Vec<_>>().join(", "),
        }
    }
}

struct Places<'a> {
    net: &'a Net,
    by_name: FxHashMap<&'a str, usize>,
}

impl Places<'_> {
    fn read_line(&self, line: &str) -> Result<Vec<Vec<(usize, u32)>>> {
        if line.matches('"').count() % 2 == 1 {
            refuse!("A quotation mark is not closed.");
        }
        let read = |text: &str| match text {
            EMPTY => Ok(Vec::new()),
            _ => marking(split(text, &[',']).map(|each| self.entry(each)).collect::<Result<_>>()?),
        };
        let has_entries = |text: &&str| split(text, &[',']).next().is_some();
        split(line, &[';']).filter(has_entries).map(read).collect()
    }

    fn entry(&self, text: &str) -> Result<(usize, u32)> {
        if let Some(&place) = self.by_name.get(text).filter(|_| !text.starts_with('"')) {
            return Ok((place, 1));
        }
        match split(text, &[':', '=']).collect::<Vec<_>>()[..] {
            [name] if name == text => Ok((self.find(name)?, 1)),
            [name, count] => Ok((self.find(name)?, number(count)?)),
            _ => refuse!("{} is not a place with a count.", quoted(text); "Write it as spare: 2."),
        }
    }

    fn find(&self, name: &str) -> Result<usize> {
        let inside = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let name = inside.map_or_else(|| name.to_owned(), |inside| inside.replace("\"\"", "\""));
        if let Some(&place) = self.by_name.get(name.as_str()) {
            return Ok(place);
        }
        let lower = name.to_lowercase();
        let names = self.net.places.iter().map(|place| &place.name);
        let alike = names.filter(|other| other.to_lowercase().contains(&lower)).take(4);
        let remedy = match listed(alike.map(|other| quoted(other)), "or") {
            alike if alike.is_empty() => "Give names or ids, such as done, spare: 2.".to_owned(),
            alike => format!("Did you mean {alike}?"),
        };
        refuse!("The net has no place {}.", quoted(&name); "{remedy}")
    }
}

/// The parts between separators that are not in quotes.
fn split<'t>(text: &'t str, separators: &'static [char]) -> impl Iterator<Item = &'t str> {
    let mut is_quoted = false;
    let separates = move |letter| {
        is_quoted ^= letter == '"';
        !is_quoted && separators.contains(&letter)
    };
    text.split(separates).map(str::trim).filter(|part| !part.is_empty())
}
