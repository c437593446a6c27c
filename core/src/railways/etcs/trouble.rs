//! The two faults, named and marked on the track.

use super::Etcs;
use super::rules::{Mission, State};
use crate::playback::Moment;
use crate::scene::Trouble;
use crate::words::listed;

impl Etcs {
    pub(super) fn crash(&self, now: &Moment<Self>) -> Option<Trouble> {
        let segment = self.collision(&now.state)?;
        let crashed = || self.trains_at(&now.state, segment);
        let trains = listed(crashed().map(|mission| mission.train), "and");
        let note = if segment.has_turnouts() { ", whose two rows are one segment" } else { "" };
        let explanation = format!(
            "{trains} are both on {segment}{note}. Each read 0 in its file before the other wrote 1."
        );
        let marks = crashed().map(|mission| self.stand(now, &mission).position());
        Some(Trouble::new("Collision", explanation).at(marks))
    }

    /// Two trains face to face. The track has no loop, so every cycle of waits is such a pair.
    pub(super) fn deadlock(&self, now: &Moment<Self>) -> Option<Trouble> {
        let state = &now.state;
        let waits: Vec<(Mission, Mission)> = self
            .missions(state)
            .filter_map(|each| Some((each, self.holder(state, &each)?)))
            .collect();
        let is_mutual = |(first, second): &&(Mission, Mission)| waits.contains(&(*second, *first));
        let cycles = || waits.iter().filter(is_mutual);
        let mut stuck: Vec<_> = cycles().map(|(mission, _)| mission.train).collect();
        if stuck.is_empty() {
            return None;
        }

        let name = |(first, second): &(Mission, Mission)| {
            let (here, there) = (first.here(), second.here());
            format!(
                "{} on {here} needs {there}, held by {}, which needs {here}.",
                first.train, second.train
            )
        };
        let mut sentences: Vec<_> = cycles().filter(|(a, b)| a.train < b.train).map(name).collect();
        while let Some((behind, holder)) =
            waits.iter().find(|(a, b)| !stuck.contains(&a.train) && stuck.contains(&b.train))
        {
            stuck.push(behind.train);
            sentences.push(format!(
                "{} waits for {}, held by {}.",
                behind.train,
                holder.here(),
                holder.train
            ));
        }

        let spot = |mission: &Mission| self.stand(now, mission).position();
        let arrows = cycles().map(|(waiting, holder)| (spot(waiting), spot(holder))).collect();
        let marks = cycles().map(|(mission, _)| spot(mission));
        Some(Trouble { waits: arrows, ..Trouble::new("Deadlock", sentences.join(" ")).at(marks) })
    }

    /// The train that another is waiting for. One that has read 0 waits for nobody.
    pub(super) fn holder(&self, state: &State, waiting: &Mission) -> Option<Mission> {
        let next = waiting.next().filter(|next| next.is_segment() && !waiting.has_read)?;
        self.trains_at(state, next).next()
    }
}
