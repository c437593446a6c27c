//! Adding, removing and moving sensors by pointing at the picture.

use trackside_checker::{Diagnostic, Result};

use super::Trainspotting;
use super::rail::{Cell, Rail};
use crate::scene::Point;

impl Trainspotting {
    /// Where a cell is in the scene.
    pub fn cell_centre(&self, x: u8, y: u8) -> Point {
        self.plan().grid.centre(Cell { x, y })
    }

    /// The cell under a point of the scene, if it has rails.
    pub fn cell_at(&self, point: Point) -> Option<Cell> {
        self.plan().grid.cell_at(point).filter(|&cell| self.layout.map.rail(cell) != Rail::None)
    }

    /// Where the sensors are, in the order of their numbers.
    pub fn sensors(&self) -> &[Cell] {
        self.layout.map.sensors()
    }

    /// Whether there is a sensor under a point of the scene.
    pub fn sensor_at(&self, point: Point) -> bool {
        self.cell_at(point).is_some_and(|cell| self.layout.map.has_sensor(cell))
    }

    /// The `map` setting with the sensor under a point removed, or with one added there.
    ///
    /// A map's numbers have no gaps, so the last sensor takes the number of a removed one. All the
    /// others keep theirs.
    pub fn with_sensor_toggled(&self, point: Point) -> Result<String> {
        let (cell, mut map) = (self.rails_at(point)?, self.layout.map.clone());
        let Some(number) = map.tile(cell).sensor else {
            return Ok(map.with_sensor(None, Some(cell))?.to_string());
        };
        map.sensors.swap_remove(number.into());
        Ok(map.numbered().to_string())
    }

    /// What [`Self::with_sensor_toggled`] does to the numbers, if there is a sensor under the point.
    pub fn tell_removal(&self, point: Point) -> Option<String> {
        let cell = self.cell_at(point)?;
        let number = self.layout.map.tile(cell).sensor?;
        let (&last, others) = self.sensors().split_last()?;
        let mut news = format!("Sensor {number} on {cell} is removed.");
        if last != cell {
            news += &format!(" Sensor {} on {last} is now number {number}.", others.len());
        }
        Some(news)
    }

    /// The `map` setting with a sensor moved. It keeps its number.
    pub fn with_sensor_moved(&self, from: Point, to: Point) -> Result<String> {
        let (from, to) = (self.rails_at(from)?, self.rails_at(to)?);
        Ok(self.layout.map.with_sensor(Some(from), Some(to))?.to_string())
    }

    fn rails_at(&self, point: Point) -> Result<Cell> {
        self.cell_at(point).ok_or_else(|| Diagnostic::new("There are no rails there for a sensor."))
    }
}
