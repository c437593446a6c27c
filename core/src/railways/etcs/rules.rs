//! The states, steps and properties of ETCS.

use std::fmt;

use smallvec::SmallVec;
use strum::VariantArray;
use trackside_checker::{Claim, Fact, Goals, Model, Packer, Property, Unpacker};

use super::track::{Place, Route, Train};
use super::{Authority, Etcs, MAX_TRAINS};

/// How far one train has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Progress {
    hops: u8,
    /// It has read 0 in the next segment's file, and will not look again.
    has_read: bool,
}

/// How far every train has come. The MA files and the RBC's table follow from that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct State {
    trains: [Progress; MAX_TRAINS],
    /// With logs, how many of their steps have been played. Nothing else changes then.
    pub(super) frame: u32,
}

impl State {
    pub(super) fn at_frame(frame: u32) -> Self {
        Self { frame, ..Self::default() }
    }

    /// Puts a train where a mission says.
    pub(super) fn put(&mut self, mission: &Mission) {
        self.trains[mission.train.index()].hops = mission.hops as u8;
    }
}

/// What a train can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, VariantArray, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Act {
    /// It reads 0 in the next segment's file. This is a step only in ETCS1 without a lock.
    Read,
    /// It enters the next segment or its station, and frees the segment behind.
    Move,
    /// It asks and is refused. That changes nothing, so only playback counts it as a step.
    Wait,
}

/// One act of one train. It is displayed as its name in saved runs, such as "move T1".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    /// Who acts.
    pub train: Train,
    /// What it does.
    pub act: Act,
}

impl Step {
    /// The step that is displayed like this.
    pub fn named(name: &str) -> Option<Self> {
        let (word, train) = name.split_once(' ')?;
        let act = *Act::VARIANTS.iter().find(|&act| <&str>::from(act) == word)?;
        Some(Self { train: Train::named(train)?, act })
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", <&str>::from(self.act), self.train)
    }
}

/// A train, somewhere on its route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mission {
    /// The train.
    pub train: Train,
    /// Its route.
    pub route: Route,
    pub(super) hops: usize,
    pub(super) has_read: bool,
}

impl Mission {
    /// Where the train is.
    pub fn here(&self) -> Place {
        self.route.place(self.hops)
    }

    /// Where it goes next, unless it has arrived.
    pub fn next(&self) -> Option<Place> {
        (self.hops < self.route.hops()).then(|| self.route.place(self.hops + 1))
    }

    /// The segments that it has yet to enter, as a set.
    fn ahead(&self) -> u32 {
        self.route.places().skip(self.hops + 1).fold(0, |set, place| set | place.bit())
    }
}

impl Etcs {
    /// Where each train that runs is.
    pub fn missions(&self, state: &State) -> impl Iterator<Item = Mission> {
        self.trains().map(|(train, route)| {
            let Progress { hops, has_read } = state.trains[train.index()];
            Mission { train, route, hops: hops.into(), has_read }
        })
    }

    /// Where one train is, if it runs.
    pub fn mission(&self, state: &State, train: Train) -> Option<Mission> {
        self.missions(state).find(|mission| mission.train == train)
    }

    /// The trains at a place.
    pub fn trains_at(&self, state: &State, place: Place) -> impl Iterator<Item = Mission> {
        self.missions(state).filter(move |mission| mission.here() == place)
    }

    fn occupied(&self, state: &State) -> u32 {
        self.missions(state).fold(0, |set, mission| set | mission.here().bit())
    }

    /// The segment that holds two trains.
    pub(super) fn collision(&self, state: &State) -> Option<Place> {
        let mut occupied = 0;
        self.missions(state).map(|mission| mission.here()).find(|place| {
            let is_second = occupied & place.bit() != 0;
            occupied |= place.bit();
            is_second
        })
    }

    fn have_all_arrived(&self, state: &State) -> bool {
        self.missions(state).all(|mission| mission.next().is_none())
    }

    /// What a train would do next if nothing stood in its way.
    pub(super) fn wish(&self, mission: &Mission) -> Option<Step> {
        let is_unlocked = self.authority == Authority::Files { lock: false };
        let must_read = is_unlocked && mission.next()?.is_segment() && !mission.has_read;
        let act = if must_read { Act::Read } else { Act::Move };
        mission.next().map(|_| Step { train: mission.train, act })
    }

    /// The table of steps: what a train does and the state after it, unless it is refused.
    fn grant(&self, state: &State, occupied: u32, mission: &Mission) -> Option<(Step, State)> {
        let (step, next) = (self.wish(mission)?, mission.next()?);
        let is_free = occupied & next.bit() == 0;
        let mut after = *state;
        let progress = &mut after.trains[mission.train.index()];
        match step.act {
            Act::Read if is_free => progress.has_read = true,
            Act::Move if is_free || mission.has_read => {
                *progress = Progress { hops: progress.hops + 1, has_read: false };
            }
            _ => return None,
        }
        let is_avoided = self.authority == Authority::Rbc { avoidance: true }
            && !self.stranded(&after).is_empty();
        (!is_avoided).then_some((step, after))
    }

    /// Whether a train that has not arrived cannot go on.
    pub(super) fn is_refused(&self, state: &State, train: Train) -> bool {
        let on_its_way = self.mission(state, train).filter(|mission| mission.next().is_some());
        on_its_way
            .is_some_and(|mission| self.grant(state, self.occupied(state), &mission).is_none())
    }

    /// The trains that keep the others from all arriving, by the banker's algorithm: let out
    /// each train whose way is clear, while those at stations wait, and see who is left. This
    /// is exact, because the track has no loop on which two trains could pass.
    pub(super) fn stranded(&self, state: &State) -> SmallVec<[Mission; MAX_TRAINS]> {
        let mut left: SmallVec<[Mission; MAX_TRAINS]> =
            self.missions(state).filter(|m| m.here().is_segment()).collect();
        let mut occupied = self.occupied(state);
        while let Some(clear) = left.iter().position(|m| m.ahead() & occupied == 0) {
            occupied &= !left.remove(clear).here().bit();
        }
        left
    }

    /// The other trains that could never arrive if this one entered its next segment.
    pub(super) fn would_strand(&self, state: &State, train: Train) -> Vec<Train> {
        let mut after = *state;
        after.trains[train.index()].hops += 1;
        self.stranded(&after).iter().map(|mission| mission.train).filter(|&t| t != train).collect()
    }
}

impl Model for Etcs {
    type State = State;
    type Step = Step;

    fn start(&self) -> State {
        State::default()
    }

    fn steps(&self, state: &State, each: &mut dyn FnMut(Step, &State)) {
        if let Some((step, after)) = self.audit.as_ref().and_then(|audit| audit.next(state)) {
            return each(step, &after);
        }
        if self.collision(state).is_some() {
            return;
        }
        let occupied = self.occupied(state);
        for mission in self.missions(state) {
            if let Some((step, after)) = self.grant(state, occupied, &mission) {
                each(step, &after);
            }
        }
    }

    fn is_over(&self, state: &State) -> bool {
        match &self.audit {
            Some(audit) => audit.next(state).is_none(),
            None => self.have_all_arrived(state) || self.collision(state).is_some(),
        }
    }

    fn facts(&self) -> Vec<Fact<'_, State>> {
        self.audit.as_ref().map_or_else(|| self.own_facts(), |audit| audit.facts())
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        if let Some(audit) = &self.audit {
            return audit.properties();
        }
        let arrived =
            Goals::one("Some trains can never arrive.", |state| self.have_all_arrived(state));
        vec![
            Property::always("no-collision", "No collision", |state| {
                self.collision(state).is_none()
            })
            .headed("Trains never collide", "Trains can collide"),
            Property::no_deadlock()
                .headed("The line never deadlocks", "The whole line can deadlock"),
            Property::new("all-can-arrive", "All can arrive", Claim::Recoverable(arrived))
                .headed("Every train can always arrive", "A train can fail to arrive"),
        ]
    }

    fn pack(&self, state: &State, out: &mut Packer) {
        if self.audit.is_some() {
            out.put(state.frame, 32);
        }
        for progress in &state.trains[..self.table.len()] {
            out.put(progress.hops, 3);
            out.put(progress.has_read, 1);
        }
    }

    fn unpack(&self, packed: &mut Unpacker) -> State {
        let mut state = State::at_frame(if self.audit.is_some() { packed.take(32) } else { 0 });
        for progress in &mut state.trains[..self.table.len()] {
            *progress = Progress { hops: packed.take(3) as u8, has_read: packed.take_flag() };
        }
        state
    }
}
