//! Finds trains that block each other for good, although the rest of the yard may still flow.

use trackside_checker::Model;

use super::Junction;
use super::layout::{Holding, Step};
use crate::playback::Moment;
use crate::scene::Trouble;
use crate::words::listed;

impl Junction {
    pub(super) fn gridlock(&self, now: &Moment<Self>) -> Option<Trouble> {
        let trains = self.sections().filter_map(|at| Some((at, self.train(&now.state, at)?)));
        let mut stuck: Vec<(u8, u8)> = trains.collect();
        shrink(&mut stuck, |&train, stuck| self.blockers(train, stuck).is_some());
        // Trains that merely queue behind the knot are not part of it.
        let (all, mut knot) = (stuck.clone(), stuck);
        let waits_for = |train| self.blockers(train, &all).unwrap_or_default();
        shrink(&mut knot, |&train, knot| {
            waits_for(train).is_empty()
                || knot.iter().any(|&other| waits_for(other).contains(&train.0))
        });
        if knot.is_empty() {
            return None;
        }

        let wait = |&train: &(u8, u8)| {
            let here = format!("{} on {}", now.memo.name_on(train.0), self.section_name(train.0));
            let holder = |at| format!("{} ({})", self.section_name(at), now.memo.name_on(at));
            match waits_for(train) {
                blockers if blockers.is_empty() => format!("{here} has no way on"),
                blockers => {
                    format!("{here} waits for {}", listed(blockers.into_iter().map(holder), "or"))
                }
            }
        };
        let mut explanation = knot.iter().map(wait).collect::<Vec<_>>().join("; ") + ".";
        if !self.is_deadlocked(&now.state) {
            explanation += " Other trains still move, so this is no deadlock.";
        }
        let middle = |section| self.shown().section(section).middle();
        let arrows = |&train: &(u8, u8)| {
            waits_for(train).into_iter().map(move |to| (middle(train.0), middle(to)))
        };
        Some(Trouble {
            waits: knot.iter().flat_map(arrows).collect(),
            ..Trouble::new("Gridlock", explanation).at(knot.iter().map(|train| middle(train.0)))
        })
    }

    /// The sections whose `stuck` trains bar every way on for a train, if they do.
    fn blockers(&self, (section, kind): (u8, u8), stuck: &[(u8, u8)]) -> Option<Vec<u8>> {
        let is_fixed = |&(at, holding): &(u8, Holding)| {
            stuck.iter().any(|&(other, kind)| other == at && holding.matches(Some(kind)))
        };
        let barring = |step: Step| {
            let to = step.to()?;
            if is_fixed(&(to, Holding::Occupied)) {
                return Some(vec![to]);
            }
            let mut rules = self.interlocking.rules.iter().filter(|rule| rule.is_about(step, kind));
            let rule = rules.find(|rule| rule.conditions.iter().all(is_fixed))?;
            Some(rule.conditions.iter().map(|condition| condition.0).collect())
        };
        let each: Option<Vec<Vec<u8>>> =
            self.layout().ways_on(section, kind).map(barring).collect();
        let blockers = each?.concat();
        Some(self.sections().filter(|section| blockers.contains(section)).collect())
    }
}

/// Removes trains until every one that is left `belongs` among those left.
fn shrink<T>(trains: &mut Vec<T>, belongs: impl Fn(&T, &[T]) -> bool) {
    while let Some(index) = trains.iter().position(|train| !belongs(train, trains)) {
        trains.remove(index);
    }
}
