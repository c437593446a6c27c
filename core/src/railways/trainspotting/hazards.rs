//! The places before which a train may have to stop, and the sensors that guard them.

use std::collections::VecDeque;
use std::fmt;

use rustc_hash::FxHashMap;
use strum::VariantArray;

use super::map::Map;
use super::physics::{CELL, CLEARANCE, PARTS, braking_distance};

use super::rail::{Cell, Hand, Place, Rail};
use crate::words::{counted, listed};

/// Up to this many missing sensors get a sentence each.
const SPELLED_OUT: usize = 3;
/// The most places that one sentence names.
const LISTED_PLACES: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
enum Kind {
    Crossing,
    Merge,
    Fork,
    Buffer,
    #[strum(to_string = "end of the rails")]
    End,
}

/// A crossing, switch or buffer, approached from one side. `Display` describes it in a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hazard {
    /// Such as "the merge at (17,7) from the west".
    pub name: String,
    /// The last sensor before it, unless a train can get there without passing one.
    pub guard: Option<Guard>,
    /// The highest speed from which a train stops clear of it. There is none without a sensor,
    /// and none at a fork where no train ever has to stop.
    pub top_speed: Option<u8>,
    /// Whether no other hazard has a lower top speed.
    pub is_tightest: bool,
}

/// The last sensor before a hazard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guard {
    /// Its number.
    pub sensor: usize,
    /// How many cells before the hazard it lies.
    pub cells: usize,
    /// Where it is, facing the hazard.
    pub(super) place: Place,
}

impl fmt::Display for Hazard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(Guard { sensor, cells, .. }) = self.guard else {
            return write!(f, "There is no sensor before {}.", self.name);
        };
        write!(f, "Sensor {sensor} is {} before {}", counted(cells, "cell"), self.name)?;
        match self.top_speed {
            Some(speed) => write!(f, " and allows speed {speed}."),
            None => write!(f, ", where no train has to stop."),
        }
    }
}

/// The hazards that have no sensor, in words. Many share one sentence.
pub(super) fn unguarded(hazards: &[Hazard]) -> Vec<String> {
    let unguarded: Vec<&Hazard> = hazards.iter().filter(|it| it.guard.is_none()).collect();
    if unguarded.len() <= SPELLED_OUT {
        return unguarded.iter().map(ToString::to_string).collect();
    }
    let (mut places, mut more) = (Vec::<(&str, Vec<&str>)>::new(), 0);
    for (place, side) in unguarded.iter().filter_map(|it| it.name.rsplit_once(" from the ")) {
        match places.iter().position(|(other, _)| *other == place) {
            Some(index) => places[index].1.push(side),
            None if places.len() < LISTED_PLACES => places.push((place, vec![side])),
            None => more += 1,
        }
    }
    let each =
        places.iter().map(|(place, sides)| format!("{place} from the {}", listed(sides, "and")));
    let each: Vec<String> = each.chain((more > 0).then(|| format!("and {more} more"))).collect();
    vec![format!("There is no sensor before {} hazards: {}.", unguarded.len(), each.join("; "))]
}

/// Every hazard of a map on which so many trains run.
pub(super) fn survey(map: &Map, trains: usize) -> Vec<Hazard> {
    let guards = guards(map);
    let mut hazards = Vec::new();
    for approach in map.places() {
        let Some((kind, cell)) = hazard_after(map, approach) else { continue };
        let is_station = matches!(kind, Kind::Buffer | Kind::End);
        // A train that stopped before a junction would never get to its station.
        let guard = guards.get(&approach).and_then(|guard| *guard);
        let guard = guard.filter(|(_, is_direct)| *is_direct || !is_station).map(|guard| guard.0);
        // One other train cannot hold both roads of a fork.
        let may_stop = kind != Kind::Fork || trains > 2;
        let top_speed = guard.filter(|_| may_stop).map(|guard| {
            top_speed(CELL * guard.cells as i32 - if is_station { 0 } else { CLEARANCE })
        });
        let name = format!("the {kind} at {cell} from the {}", approach.side.opposite().compass());
        hazards.push(Hazard { name, guard, top_speed, is_tightest: false });
    }
    let lowest = hazards.iter().filter_map(|hazard| hazard.top_speed).min();
    for hazard in &mut hazards {
        hazard.is_tightest = lowest.is_some() && hazard.top_speed == lowest;
    }
    hazards
}

/// The highest speed that stops within some px. A train notices a sensor up to a tick late.
fn top_speed(room: i32) -> u8 {
    let fits = |halves: i32| halves + braking_distance(halves) <= room * PARTS;
    (0..=u8::MAX).take_while(|&speed| fits(2 * i32::from(speed))).last().unwrap_or(0)
}

fn hazard_after(map: &Map, approach: Place) -> Option<(Kind, Cell)> {
    let entry = approach.across();
    let kind = match map.rail(entry.cell) {
        _ if !map.is_open(entry) => return Some((Kind::End, approach.cell)),
        Rail::Crossing => Kind::Crossing,
        Rail::Switch { shared, .. } if shared == entry.side => Kind::Fork,
        Rail::Switch { .. } => Kind::Merge,
        Rail::Buffer(_) => Kind::Buffer,
        Rail::Plain(_) | Rail::None => return None,
    };
    Some((kind, entry.cell))
}

/// For a train that leaves each place, the nearest sensor that it has passed, and whether it has
/// come from there by plain rails. There is none if it can have come from the end of a line.
fn guards(map: &Map) -> FxHashMap<Place, Option<(Guard, bool)>> {
    let mut guards = FxHashMap::default();
    let onwards = |entry: Place| {
        let rail = map.rail(entry.cell);
        let exits = Hand::VARIANTS.iter().map(move |&hand| rail.through(entry.side, || hand));
        let exits = exits.map(move |side| Place { side, ..entry });
        exits.filter(move |&exit| {
            map.is_open(entry) && map.is_open(exit) && !map.has_sensor(exit.cell)
        })
    };
    let mut spread = |mut queue: VecDeque<(Place, Option<(Guard, bool)>)>| {
        while let Some((place, guard)) = queue.pop_front() {
            if guards.contains_key(&place) {
                continue;
            }
            guards.insert(place, guard);
            let is_plain = map.rail(place.across().cell).is_plain();
            let further = guard.map(|(guard, is_direct)| {
                (Guard { cells: guard.cells + 1, ..guard }, is_direct && is_plain)
            });
            queue.extend(onwards(place.across()).map(|next| (next, further)));
        }
    };

    let buffers = map.places().filter(|place| matches!(map.rail(place.cell), Rail::Buffer(_)));
    let open_ends = map.places().filter(|place| !map.is_open(place.across())).flat_map(onwards);
    spread(buffers.chain(open_ends).map(|place| (place, None)).collect());
    let at_sensor = |place: Place| {
        let sensor = map.tile(place.cell).sensor?.into();
        Some((place, Some((Guard { sensor, cells: 1, place }, true))))
    };
    spread(map.places().filter_map(at_sensor).collect());
    guards
}
