//! How trains move, in exact integers, so that states repeat.

use smallvec::SmallVec;

use super::map::{Map, Start};
use super::rail::{Cell, Hand, Place, Rail};

/// The length of a cell in px.
pub(super) const CELL: i32 = 20;
/// How near in px a car may come to another train, or to a switch that is to be set.
pub(super) const CLEARANCE: i32 = 10;
/// The parts of a px in a remainder. A train covers one per tick for each half of its speed.
pub(super) const PARTS: i32 = 20;
/// The ticks in a second.
pub(super) const TICKS_PER_SECOND: u32 = 10;

/// The twentieths of a px that a train covers while it brakes from a speed in halves.
pub(super) fn braking_distance(speed: i32) -> i32 {
    speed.abs() * (speed.abs() - 1) / 2
}

/// What ends a train's journey.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub(super) enum Crash {
    Collision,
    Derailment,
    Buffer,
}

/// What a train does to the track.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Happening {
    Active(Cell),
    Inactive(Cell),
    Crash(Crash),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Train {
    /// The engine first. A train that did not fit on the map has none.
    pub cars: SmallVec<[Place; 4]>,
    /// From each car's centre towards the side that it leaves by, in px.
    pub offset: i32,
    /// In halves of a px per second. Negative is backwards.
    pub speed: i32,
    pub target: i32,
    /// The distance still to be made up, in [`PARTS`].
    pub remainder: i32,
    /// Whether it last moved backwards.
    pub reversed: bool,
}

impl Train {
    pub fn is_at_rest(&self) -> bool {
        self.speed == 0 && self.target == 0
    }

    /// The car in front and the car at the back, when it goes this way.
    pub fn ends(&self, backwards: bool) -> [Place; 2] {
        let (engine, last) = (self.cars[0], self.cars[self.cars.len() - 1]);
        if backwards { [last, engine] } else { [engine, last] }
    }

    /// Where one of its cars is, in px.
    #[inline]
    fn position(&self, car: Place) -> (i32, i32) {
        let (x, y) = car.side.vector();
        let along = |cell: u8, share: i32| CELL * i32::from(cell) + self.offset * share;
        (along(car.cell.x, x), along(car.cell.y, y))
    }

    #[inline]
    fn is_near(&self, (x, y): (i32, i32)) -> bool {
        let mut cars = self.cars.iter().map(|&car| self.position(car));
        cars.any(|car| (car.0 - x).abs() < CLEARANCE && (car.1 - y).abs() < CLEARANCE)
    }

    /// Whether a car is too near the centre of a cell for a switch there to be set.
    pub fn fouls(&self, cell: Cell) -> bool {
        self.is_near((CELL * i32::from(cell.x), CELL * i32::from(cell.y)))
    }

    /// The same, or else whether it has cars on both sides of that centre.
    pub fn covers(&self, cell: Cell) -> bool {
        self.fouls(cell) || self.cars.iter().rev().skip(1).any(|car| car.cell == cell)
    }
}

/// Everything on a map that moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct World {
    pub trains: SmallVec<[Train; 2]>,
    /// The position of each switch.
    pub hands: SmallVec<[Hand; 16]>,
}

impl World {
    /// The start, and a notice for each train that does not fit.
    pub fn new(map: &Map) -> (Self, Vec<String>) {
        let hands = SmallVec::from_elem(Hand::Left, map.switches.len());
        let (mut world, mut notices) = (Self { trains: SmallVec::new(), hands }, Vec::new());
        for (number, start) in (1..).zip(&map.trains) {
            let cars = world.place(map, start).unwrap_or_else(|why| {
                notices.push(format!("Train {number} is dropped, but keeps its number: {why}."));
                SmallVec::new()
            });
            world.trains.push(Train { cars, ..Train::default() });
        }
        (world, notices)
    }

    fn place(&self, map: &Map, start: &Start) -> Result<SmallVec<[Place; 4]>, String> {
        let mut next = Some(start.engine).filter(|&engine| map.is_open(engine));
        let mut cars = SmallVec::<[Place; 4]>::new();
        for _ in 0..start.cars {
            let Some(car) = next else {
                return Err(format!("it does not fit on the rails at {}", start.engine.cell));
            };
            let others = self.trains.iter().flat_map(|train| &train.cars);
            if others.chain(&cars).any(|other| other.cell == car.cell) {
                return Err(format!("there is a car on {} already", car.cell));
            }
            cars.push(car);
            next = map.behind(car, &self.hands);
        }
        Ok(cars)
    }

    /// The trains that are on the map, each with its number from 0.
    pub fn placed(&self) -> impl Iterator<Item = (usize, &Train)> {
        self.trains.iter().enumerate().filter(|(_, train)| !train.cars.is_empty())
    }

    /// Lets a tenth of a second pass.
    #[inline]
    pub fn tick(&mut self, map: &Map, mut report: impl FnMut(usize, Happening)) {
        for number in 0..self.trains.len() {
            if let Err(crash) = self.roll(map, number, &mut |happening| report(number, happening)) {
                (self.trains[number].speed, self.trains[number].target) = (0, 0);
                report(number, Happening::Crash(crash));
            }
        }
    }

    #[inline]
    fn roll(
        &mut self,
        map: &Map,
        number: usize,
        report: &mut impl FnMut(Happening),
    ) -> Result<(), Crash> {
        let train = &mut self.trains[number];
        train.speed += (train.target - train.speed).signum();
        train.remainder += train.speed.abs();
        if train.speed != 0 {
            train.reversed = train.speed < 0;
        }
        if train.remainder < PARTS {
            return Ok(());
        }
        let mut offset = train.offset + train.remainder / PARTS * train.speed.signum();
        train.remainder %= PARTS;
        while !(0..CELL).contains(&offset) {
            train.offset = offset.clamp(0, CELL - 1);
            change_cells(train, map, &self.hands, report)?;
            offset -= CELL * train.speed.signum();
        }
        train.offset = offset;
        self.struck_by(number).map_or(Ok(()), |_| Err(Crash::Collision))
    }

    /// The train that this one's leading car touches.
    #[inline]
    pub fn struck_by(&self, number: usize) -> Option<usize> {
        let train = &self.trains[number];
        let leader = train.ends(train.reversed)[0];
        let touches = |other: &Train| {
            // Nearly always the engine alone shows that a train is far away.
            let is_in_reach = other.cars.first().is_some_and(|engine| {
                let (a, b) = (engine.cell, leader.cell);
                usize::from(a.x.abs_diff(b.x).max(a.y.abs_diff(b.y))) <= other.cars.len() + 1
            });
            is_in_reach && other.is_near(train.position(leader))
        };
        self.trains.iter().enumerate().position(|(index, other)| index != number && touches(other))
    }
}

/// The place to which a car moves on, or what becomes of it.
pub(super) fn next_place(
    map: &Map,
    hands: &[Hand],
    car: Place,
    backwards: bool,
) -> Result<Place, Crash> {
    // A buffer or a switch takes effect at the centre of its cell. A car passes that as it
    // enters the cell going forwards, and as it leaves the cell going backwards.
    let entry = centre_ahead(car, backwards);
    let tile = map.tile(entry.cell);
    let is_set_against = |needed| needed != hands[usize::from(tile.switch)];
    if !tile.rail.is_open(entry.side) || tile.rail.hand_for(entry.side).is_some_and(is_set_against)
    {
        return Err(Crash::Derailment);
    }
    match tile.rail {
        Rail::Buffer(_) => Err(Crash::Buffer),
        _ if backwards => map.behind(car, hands).ok_or(Crash::Derailment),
        _ => Ok(map.turned(entry, hands)),
    }
}

/// The cell whose centre a car comes to next, and the side from which it comes.
pub(super) fn centre_ahead(car: Place, backwards: bool) -> Place {
    if backwards { car } else { car.across() }
}

/// Moves every car on by one cell, or none of them.
fn change_cells(
    train: &mut Train,
    map: &Map,
    hands: &[Hand],
    report: &mut impl FnMut(Happening),
) -> Result<(), Crash> {
    let backwards = train.reversed;
    let mut moved = SmallVec::from_slice(&train.cars);
    for car in &mut moved {
        *car = next_place(map, hands, *car, backwards)?;
    }
    let left = train.ends(backwards)[1].cell;
    train.cars = moved;
    let reached = train.ends(backwards)[0].cell;

    let active = map.has_sensor(reached).then_some(Happening::Active(reached));
    let inactive = map.has_sensor(left).then_some(Happening::Inactive(left));
    // The engine's event comes first.
    let events = if backwards { [inactive, active] } else { [active, inactive] };
    events.into_iter().flatten().for_each(report);
    Ok(())
}
