//! What a train needs between here and its next sensor, and what it can give back.

use smallvec::SmallVec;
use strum::VariantArray;

use super::physics::centre_ahead;
use super::rail::{Cell, Hand, Place, Rail};
use super::state::{Phase, State};
use super::{Release, Trainspotting};

/// The first thing on a train's way that is not secured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    /// The semaphore of a section that starts at a cell: either of two, at a fork.
    Section([usize; 2], Cell),
    /// A switch in another position.
    Switch(Cell, Hand),
    /// A stop, because the line ends.
    Stop,
}

impl Need {
    pub fn cell(self) -> Option<Cell> {
        match self {
            Self::Section(_, cell) | Self::Switch(cell, _) => Some(cell),
            Self::Stop => None,
        }
    }
}

/// Some sections or trains.
pub(super) type Few = SmallVec<[usize; 8]>;

impl Trainspotting {
    pub(super) fn need(&self, state: &State, train: usize) -> Option<Need> {
        self.look_ahead(state, train, !self.is_first_version, |_| ())
    }

    /// The first need in the order of the track.
    pub(super) fn nearest_need(&self, state: &State, train: usize) -> Option<Need> {
        self.look_ahead(state, train, false, |_| ())
    }

    /// The first need, having called `held` with each section up to it. If crossings come last, a
    /// train never keeps one from the train whose road it waits for.
    fn look_ahead(
        &self,
        state: &State,
        train: usize,
        crossings_last: bool,
        mut held: impl FnMut(usize),
    ) -> Option<Need> {
        let (map, sections, mut crossing) = (&self.layout.map, &self.layout.sections, None);
        let mut lacks = |section, place: Place| {
            held(section);
            (state.holder(section) != Some(train))
                .then_some(Need::Section([section; 2], place.cell))
        };
        let need = self.follow(state, train, |place| {
            lacks(sections.road(map, place), place).map_or(Ok(()), Err)?;
            let need = sections.crossing(map, place.cell).and_then(|section| lacks(section, place));
            crossing = crossing.or(need);
            need.filter(|_| !crossings_last).map_or(Ok(()), Err)
        });
        match need {
            Ok(()) => crossing,
            Err(Need::Stop) => crossing.or(Some(Need::Stop)),
            Err(need) => Some(need),
        }
    }

    /// Follows the rails from the leading car to the next sensor, and calls `hold` with each place
    /// on the way, as far as the first need.
    fn follow(
        &self,
        state: &State,
        train: usize,
        mut hold: impl FnMut(Place) -> Result<(), Need>,
    ) -> Result<(), Need> {
        let (map, hands) = (&self.layout.map, &state.world.hands);
        let backwards = state.drivers[train].backwards;
        let [leader, _] = state.world.trains[train].ends(backwards);
        let (first, mut switches) = (centre_ahead(leader, backwards), SmallVec::<[Cell; 8]>::new());
        let mut entry = first;
        hold(leader)?;
        loop {
            let tile = map.tile(entry.cell);
            if !tile.rail.is_open(entry.side) || matches!(tile.rail, Rail::Buffer(_)) {
                return Err(Need::Stop);
            }
            hold(entry)?;
            if let Rail::Switch { branches, .. } = tile.rail {
                // Round a loop with no sensor, a switch cannot be set for both passes at once.
                if switches.contains(&entry.cell) {
                    return Ok(());
                }
                switches.push(entry.cell);
                let hand = match tile.rail.hand_for(entry.side) {
                    Some(hand) => hand,
                    None => {
                        let exits = branches.map(|side| Place { side, ..entry });
                        self.road_at_fork(state, train, entry, exits)?
                    }
                };
                if hands[usize::from(tile.switch)] != hand {
                    // The road beyond is ours, whichever way the switch lies.
                    let beyond = Place { side: tile.rail.through(entry.side, || hand), ..entry };
                    let _ = map.is_open(beyond.across()).then(|| hold(beyond.across()));
                    return Err(Need::Switch(entry.cell, hand));
                }
            }
            let is_next_sensor = tile.sensor.is_some() && entry.cell != leader.cell;
            entry = map.turned(entry, hands).across();
            if is_next_sensor || entry == first {
                return Ok(());
            }
        }
    }

    /// The branch whose road the train holds. The A road is the one straight on, or else the left.
    fn road_at_fork(
        &self,
        state: &State,
        train: usize,
        entry: Place,
        exits: [Place; 2],
    ) -> Result<Hand, Need> {
        let map = &self.layout.map;
        let a = usize::from(exits[1].side == entry.side.opposite());
        let road = |branch: usize| {
            let first = Some(exits[branch].across()).filter(|&first| map.is_open(first));
            self.layout.sections.road(map, first.unwrap_or(entry))
        };
        let ours = [a, 1 - a].into_iter().find(|&branch| state.holder(road(branch)) == Some(train));
        ours.map(|branch| Hand::VARIANTS[branch])
            .ok_or(Need::Section([a, 1 - a].map(road), entry.cell))
    }

    /// The sections under a train and on its way to the next sensor.
    fn in_use(&self, state: &State, train: usize) -> Few {
        let (map, sections) = (&self.layout.map, &self.layout.sections);
        let mut kept = Few::new();
        for &car in &state.world.trains[train].cars {
            kept.push(sections.road(map, car));
            kept.extend(sections.crossing(map, car.cell));
        }
        self.look_ahead(state, train, !self.is_first_version, |section| kept.push(section));
        kept
    }

    /// The sections that a train holds although all its cars are clear of them.
    pub(super) fn cleared(&self, state: &State, train: usize) -> Few {
        let (map, sections) = (&self.layout.map, &self.layout.sections);
        let (mut kept, cars) = (self.in_use(state, train), &state.world.trains[train]);
        // Going backwards, a car takes its next cell while it is still at the centre of the last.
        let beyond = cars.cars[0].across();
        if map.is_open(beyond) && cars.fouls(beyond.cell) {
            kept.push(sections.road(map, beyond));
            kept.extend(sections.crossing(map, beyond.cell));
        }
        state.held_by(train).filter(|section| !kept.contains(section)).collect()
    }

    /// The sections that a train can release, now that it has left a sensor.
    pub(super) fn spare(&self, state: &State, train: usize) -> Few {
        let (map, sections, hands) = (&self.layout.map, &self.layout.sections, &state.world.hands);
        let kept = self.in_use(state, train);
        let backwards = state.drivers[train].backwards;
        let [_, tail] = state.world.trains[train].ends(backwards);
        let tail = if backwards { map.turned(tail, hands) } else { tail };
        let road = sections.road(map, map.behind(tail, hands).unwrap_or(tail));
        let is_early =
            self.release == Release::Early && state.drivers[train].phase != Phase::Waiting;
        let is_done = is_early && self.is_past_last_sensor(state, tail, road);
        let is_spare =
            |section: &usize| if *section == road { is_done } else { !kept.contains(section) };
        state.held_by(train).filter(is_spare).collect()
    }

    /// Whether a road leads on from a place to a switch, with no sensor on the way.
    fn is_past_last_sensor(&self, state: &State, from: Place, road: usize) -> bool {
        let map = &self.layout.map;
        let next =
            |&place: &Place| map.ahead(place, &state.world.hands).filter(|&next| next != from);
        let is_beyond = |place: Place| self.layout.sections.road(map, place) != road;
        let mut way = std::iter::successors(Some(from), next).take(2 * map.tiles.len());
        way.find(|&place| is_beyond(place) || map.has_sensor(place.cell)).is_some_and(is_beyond)
    }

    /// For each way of meeting a need, the train that prevents it, if one does.
    pub(super) fn obstacles(&self, state: &State, need: Need) -> [Option<usize>; 2] {
        match need {
            Need::Section(either, _) => either.map(|section| state.holder(section)),
            Need::Switch(cell, _) => [state.world.trains.iter().position(|t| t.covers(cell)); 2],
            Need::Stop => [None; 2],
        }
    }
}
