//! The RBC's table of segments and stations, and its decisions.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail};
use trackside_core::checker::Model;
use trackside_core::railways::etcs::{Act, Etcs, Place, State, Step, Train};

pub struct Interlocking {
    etcs: Etcs,
    /// Where the trains will be once they have used their grants.
    state: State,
    /// The trains in each place: 0 or 1 for a segment, any number for a station.
    counts: BTreeMap<Place, usize>,
    /// What each train that is using a grant has yet to release.
    leaving: BTreeMap<Train, Place>,
}

impl Interlocking {
    pub fn new(etcs: Etcs) -> Self {
        let state = etcs.start();
        let places = Place::stations().chain(Place::segments());
        let counts = places.map(|place| (place, etcs.trains_at(&state, place).count())).collect();
        Self { etcs, state, counts, leaving: BTreeMap::new() }
    }

    pub fn knows(&self, train: Train) -> bool {
        self.etcs.route(train).is_some()
    }

    /// Grants a move if the model does, and the train ahead has released the segment.
    pub fn request(&mut self, train: Train, here: Place, next: Place) -> Result<bool> {
        let mission = self.etcs.mission(&self.state, train).context("That train does not run.")?;
        if (mission.here(), mission.next()) != (here, Some(next))
            || self.leaving.contains_key(&train)
        {
            bail!("{here} to {next} is not the next move of {train}.");
        }
        let count = self.counts.entry(next).or_default();
        let after = self.etcs.after(&self.state, Step { train, act: Act::Move });
        let Some(after) = after.filter(|_| !next.is_segment() || *count == 0) else {
            return Ok(false);
        };
        *count += 1;
        self.state = after;
        self.leaving.insert(train, here);
        Ok(true)
    }

    pub fn release(&mut self, train: Train, place: Place) -> Result<()> {
        if self.leaving.get(&train) != Some(&place) {
            bail!("{train} is not leaving {place}.");
        }
        self.leaving.remove(&train);
        self.counts.entry(place).and_modify(|count| *count -= 1);
        Ok(())
    }

    /// The places that are not empty, such as "S6=2 MA3=1".
    pub fn summary(&self) -> String {
        let used = self.counts.iter().filter(|(_, count)| **count > 0);
        used.map(|(place, count)| format!("{place}={count}")).collect::<Vec<_>>().join(" ")
    }
}
