//! Reads map files.

use std::ops::RangeInclusive;

use strum::VariantArray;
use trackside_checker::{Result, refuse};

use super::map::{MAX_CARS, MAX_SIZE, MAX_TRAINS, Map, Start, Tile};
use super::rail::{Cell, PIECES, Place, Rail, Side};
use crate::words::{listed, quoted};

/// The first word of a map file.
pub(super) const SIGNATURE: &str = "TrainLineFile";
const MAX_NOTICES: usize = 20;

/// The first few notices, and how many more there are.
pub(super) fn abridged(notices: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut notices = notices.into_iter();
    let mut first: Vec<String> = notices.by_ref().take(MAX_NOTICES).collect();
    let more = notices.count();
    first.extend((more > 0).then(|| format!("There are {more} more like these.")));
    first
}

impl Map {
    /// Reads a map file, with a notice for everything that had to be skipped.
    pub fn parse(text: &str) -> Result<(Self, Vec<String>)> {
        let lines = (1..).zip(text.trim_start_matches('\u{feff}').lines());
        let words = lines.flat_map(|(line, text)| text.split_whitespace().map(move |w| (line, w)));
        let mut reader = Reader { words, line: 1, notices: Vec::new() };
        let map = reader.map().map_err(|mistake| mistake.on_line(reader.line))?;
        Ok((map, abridged(reader.notices)))
    }
}

struct Reader<Words> {
    words: Words,
    /// Of the last word.
    line: usize,
    notices: Vec<String>,
}

impl<'t, Words: Iterator<Item = (usize, &'t str)>> Reader<Words> {
    fn map(&mut self) -> Result<Map> {
        if !self.word(SIGNATURE)?.eq_ignore_ascii_case(SIGNATURE) {
            refuse!("This is not a map. A map starts with “{SIGNATURE} 2”.");
        }
        self.number("the version", 1..=2)?;
        let width = self.number("the map's width", 1..=MAX_SIZE)?;
        let height = self.number("the map's height", 1..=MAX_SIZE)?;
        let mut map = Map {
            width,
            height,
            tiles: vec![Tile::default(); usize::from(width) * usize::from(height)],
            sensors: Vec::new(),
            switches: Vec::new(),
            stations: Vec::new(),
            trains: Vec::new(),
        };
        // For each cell, whether it has had its rails, and its picture.
        let mut recorded = vec![[false; 2]; map.tiles.len()];
        loop {
            match self.word("a record or the closing “.”")? {
                "R" | "r" => self.cell_record(&mut map, &mut recorded)?,
                "T" | "t" => self.train_record(&mut map)?,
                "." => break,
                other => refuse!(
                    "{} does not start a record.", quoted(other);
                    "Write R, T or “.”."
                ),
            }
        }
        if self.word("").is_ok() {
            self.notice("Everything after the closing “.” is skipped.");
        }
        Ok(map.numbered())
    }

    fn cell_record(&mut self, map: &mut Map, recorded: &mut [[bool; 2]]) -> Result<()> {
        let cell = self.cell(map)?;
        let index = map.index(cell);
        let rail = match self.word("1, 2 or Custom")? {
            "1" => self.piece()?,
            "2" => match self.piece()?.with(self.piece()?) {
                Some(rail) => rail,
                None => refuse!(
                    "The pieces on {cell} do not go together.";
                    "Give two that share one side, or HorizontalRail and VerticalRail."
                ),
            },
            word if word.eq_ignore_ascii_case("Custom") => {
                let name = self.word("the name of a picture")?;
                if !name.eq_ignore_ascii_case("station") {
                    self.notice(&format!("The unknown picture {} is skipped.", quoted(name)));
                } else if !std::mem::replace(&mut recorded[index][1], true) {
                    map.stations.push(cell);
                }
                return Ok(());
            }
            other => refuse!(
                "{} is not a number of pieces.", quoted(other);
                "Write 1, 2 or Custom."
            ),
        };
        if std::mem::replace(&mut recorded[index][0], true) {
            refuse!("{cell} has rails already."; "Give each cell one record.");
        }
        map.tiles[index].rail = rail;

        match self.word("Sensor or NoSensor")? {
            word if word.eq_ignore_ascii_case("NoSensor") => {}
            word if !word.eq_ignore_ascii_case("Sensor") => {
                self.notice(&format!("{} is read as NoSensor on {cell}.", quoted(word)));
            }
            _ if rail.is_plain() => map.sensors.push(cell),
            _ => self.notice(&format!("The sensor on {cell} is dropped: it needs plain rails.")),
        }
        Ok(())
    }

    fn train_record(&mut self, map: &mut Map) -> Result<()> {
        if map.trains.len() == MAX_TRAINS {
            refuse!("This is more than the limit of {MAX_TRAINS} trains."; "Remove some.");
        }
        let cell = self.cell(map)?;
        let cars = self.number("the number of cars", 1..=MAX_CARS)?;
        let word = self.word("the train's direction")?;
        let is_named = |side: &&Side| side.to_string().eq_ignore_ascii_case(word);
        let Some(&side) = Side::VARIANTS.iter().find(is_named) else {
            refuse!(
                "{} is not a direction.", quoted(word);
                "Write {}.", listed(Side::VARIANTS, "or")
            );
        };
        map.trains.push(Start { engine: Place { cell, side }, cars });
        Ok(())
    }

    fn cell(&mut self, map: &Map) -> Result<Cell> {
        let x = self.number("x on this map", 0..=map.width - 1)?;
        Ok(Cell { x, y: self.number("y on this map", 0..=map.height - 1)? })
    }

    fn piece(&mut self) -> Result<Rail> {
        let word = self.word("a piece")?;
        let Some((_, rail)) = PIECES.iter().find(|piece| piece.0.eq_ignore_ascii_case(word)) else {
            let names = listed(PIECES.map(|piece| piece.0), "or");
            refuse!("{} is not a piece.", quoted(word); "Write {names}.");
        };
        Ok(*rail)
    }

    fn number(&mut self, what: &str, range: RangeInclusive<u8>) -> Result<u8> {
        let (word, least, most) = (self.word(what)?, range.start(), range.end());
        match word.parse() {
            Ok(number) if range.contains(&number) => Ok(number),
            _ => refuse!(
                "{} cannot be {what}.", quoted(word);
                "Give a whole number from {least} to the limit of {most}."
            ),
        }
    }

    fn word(&mut self, what: &str) -> Result<&'t str> {
        let Some((line, word)) = self.words.next() else {
            refuse!("The map ends where {what} should come. It may have been cut short.");
        };
        self.line = line;
        Ok(word)
    }

    fn notice(&mut self, text: &str) {
        self.notices.push(format!("Line {}: {text}", self.line));
    }
}
