//! A map: rails, sensors, station pictures and where the trains start.

use std::fmt;

use trackside_checker::{Result, refuse};

use super::rail::{Cell, Hand, Place, Rail};

/// The most cells across, and the most down.
pub const MAX_SIZE: u8 = 200;
/// The most trains on a map.
pub const MAX_TRAINS: usize = 16;
/// The most cars in a train.
pub const MAX_CARS: u8 = 100;

/// A train as the map records it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Start {
    pub engine: Place,
    pub cars: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Tile {
    pub rail: Rail,
    /// The number of its sensor.
    pub sensor: Option<u16>,
    /// The number of its switch, if it is one.
    pub switch: u16,
}

/// The contents of a map file. `Display` writes the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Map {
    pub(super) width: u8,
    pub(super) height: u8,
    /// Row by row.
    pub(super) tiles: Vec<Tile>,
    /// In the order of their numbers, which is that of their records.
    pub(super) sensors: Vec<Cell>,
    pub(super) switches: Vec<Cell>,
    pub(super) stations: Vec<Cell>,
    pub(super) trains: Vec<Start>,
}

impl Map {
    /// Numbers the sensors and the switches.
    pub(super) fn numbered(mut self) -> Self {
        let is_switch = |cell: &Cell| matches!(self.rail(*cell), Rail::Switch { .. });
        self.switches = self.cells().filter(is_switch).collect();
        self.tiles.iter_mut().for_each(|tile| tile.sensor = None);
        for number in 0..self.sensors.len() {
            let index = self.index(self.sensors[number]);
            self.tiles[index].sensor = Some(number as u16);
        }
        for number in 0..self.switches.len() {
            let index = self.index(self.switches[number]);
            self.tiles[index].switch = number as u16;
        }
        self
    }

    /// Where the sensors are, in the order of their numbers.
    pub fn sensors(&self) -> &[Cell] {
        &self.sensors
    }

    pub(super) fn contains(&self, cell: Cell) -> bool {
        cell.x < self.width && cell.y < self.height
    }

    pub(super) fn index(&self, cell: Cell) -> usize {
        usize::from(cell.y) * usize::from(self.width) + usize::from(cell.x)
    }

    #[inline]
    pub(super) fn tile(&self, cell: Cell) -> Tile {
        if self.contains(cell) { self.tiles[self.index(cell)] } else { Tile::default() }
    }

    pub(super) fn rail(&self, cell: Cell) -> Rail {
        self.tile(cell).rail
    }

    pub(super) fn has_sensor(&self, cell: Cell) -> bool {
        self.tile(cell).sensor.is_some()
    }

    /// The cells that have rails, column by column.
    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> {
        let all = (0..self.width).flat_map(|x| (0..self.height).map(move |y| Cell { x, y }));
        all.filter(|&cell| self.rail(cell) != Rail::None)
    }

    /// Whether rails reach this side of this cell.
    pub(super) fn is_open(&self, place: Place) -> bool {
        self.rail(place.cell).is_open(place.side)
    }

    /// The same rail, facing the other way.
    #[inline]
    pub(super) fn turned(&self, place: Place, hands: &[Hand]) -> Place {
        let tile = self.tile(place.cell);
        let side = tile.rail.through(place.side, || hands[usize::from(tile.switch)]);
        Place { side, ..place }
    }

    /// The next place along the rails, unless they end.
    #[inline]
    pub(super) fn ahead(&self, place: Place, hands: &[Hand]) -> Option<Place> {
        self.is_open(place.across()).then(|| self.turned(place.across(), hands))
    }

    /// The place before this one, facing the same way, unless the rails end.
    #[inline]
    pub(super) fn behind(&self, place: Place, hands: &[Hand]) -> Option<Place> {
        Some(self.turned(place, hands).across()).filter(|&behind| self.is_open(behind))
    }

    /// The map with a sensor removed from one cell, or added to one, or both. A sensor that
    /// moves keeps its number.
    pub(super) fn with_sensor(&self, from: Option<Cell>, to: Option<Cell>) -> Result<Self> {
        if let Some(cell) = to.filter(|&cell| !self.rail(cell).is_plain()) {
            refuse!("A sensor needs plain rails, so it cannot go on {cell}.");
        }
        if let Some(cell) = to.filter(|&cell| self.has_sensor(cell) && to != from) {
            refuse!("There is a sensor on {cell} already.");
        }
        let mut map = self.clone();
        match from.map(|cell| (cell, self.tile(cell).sensor.map(usize::from))) {
            None => map.sensors.extend(to),
            Some((_, Some(number))) => drop(map.sensors.splice(number..=number, to)),
            Some((cell, None)) => refuse!("There is no sensor on {cell}."),
        }
        Ok(map.numbered())
    }
}

impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "TrainLineFile 2\n{} {}", self.width, self.height)?;
        // The sensors come last and in order, so that they keep their numbers.
        let bare = self.cells().filter(|&cell| !self.has_sensor(cell));
        for cell in bare.chain(self.sensors.iter().copied()) {
            let pieces: Vec<&str> = self.rail(cell).pieces().collect();
            let sensor = if self.has_sensor(cell) { "Sensor" } else { "NoSensor" };
            writeln!(f, "R {} {} {} {} {sensor}", cell.x, cell.y, pieces.len(), pieces.join(" "))?;
        }
        for Cell { x, y } in &self.stations {
            writeln!(f, "R {x} {y} Custom station")?;
        }
        for Start { engine: Place { cell, side }, cars } in &self.trains {
            writeln!(f, "T {} {} {cars} {side}", cell.x, cell.y)?;
        }
        writeln!(f, ".")
    }
}
