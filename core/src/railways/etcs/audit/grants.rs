//! The RBC's answers, in the order of its lines. It logs no releases, but a train cannot release a
//! segment before it has been granted the next.

use super::entries::Entry;
use super::notes::{Notes, Rule};
use super::runs::Run;
use super::trip::Trip;
use crate::railways::etcs::{MAX_TRAINS, Place, Train};

#[derive(Default)]
pub(super) struct Tally {
    pub requests: usize,
    pub refused: usize,
    /// The refusals of a segment that no train held.
    pub refused_free: usize,
}

/// Notes each grant of a segment that another train holds, and says whether there was none.
pub(super) fn are_safe(run: &Run, tally: &mut Tally, notes: &mut Notes) -> bool {
    let mut unplayed: Vec<&[Entry]> = Train::all().map(|train| run.journey(train, true)).collect();
    let (mut held, mut is_safe) = ([None::<(Place, &Entry)>; MAX_TRAINS], true);
    // The row after which a line was last lost.
    let mut damage = 0;
    while let Some(line) = unplayed.iter().filter_map(|it| it.first()).min_by_key(|it| it.row) {
        let (train, is_granted) = (line.train, line.answer == Some(true));
        unplayed[train.index()] = &unplayed[train.index()][1..];
        held[train.index()] = None;
        let wanted = line.next.filter(|next| next.is_segment());
        let holder = held.iter().flatten().find(|it| Some(it.0) == wanted);
        tally.requests += 1;
        tally.refused += usize::from(!is_granted);
        tally.refused_free += usize::from(!is_granted && holder.is_none());
        if let Some((place, since)) = holder.filter(|_| is_granted) {
            let (other, cite) = (since.train, notes.source.cite(since.row));
            let deed = format!("is granted {place}, which {other} still holds ({cite})");
            let why = format!("{train} {deed}.");
            if since.row > damage {
                notes.fault(Rule::Grants, line.row, (train, Some(other)), deed);
            }
            notes.doubt(&[Rule::Collision], line.row, &why);
            is_safe = false;
        }
        held[train.index()] = Some((line.next.filter(|_| is_granted).unwrap_or(line.here), line));
        damage = if line.precedes_damage { line.row } else { damage };
    }
    is_safe
}

/// Notes each segment that a train entered without a grant.
pub(super) fn are_obeyed(trip: &Trip, is_timed: bool, notes: &mut Notes) {
    for (index, pair) in trip.stays.windows(2).enumerate() {
        let (train, to, row) = (trip.train, pair[1].place, trip.row(index + 1));
        if !to.is_segment() {
            continue;
        }
        if let Some(grant) = pair[0].grant(to) {
            if is_timed && pair[1].own.first().is_some_and(|seen| seen.time < grant.time - 1) {
                let cite = notes.source.cite(grant.row);
                let deed = format!("is on {to} before the RBC grants it ({cite})");
                notes.fault(Rule::Grants, row, (train, None), deed);
            }
            continue;
        }
        // A log that ends with a refusal may only have been cut short.
        let goes_on = trip.stays[index + 1..].iter().any(|stay| !stay.asked.is_empty());
        match pair[0]
            .asked
            .last()
            .filter(|it| it.next == Some(to) && goes_on && !notes.has_lost_answers)
        {
            Some(refusal) => {
                let cite = notes.source.cite(refusal.row);
                let deed = format!("enters {to}, which the RBC has refused it ({cite})");
                notes.fault(Rule::Grants, row, (train, None), deed);
            }
            None => {
                let why = format!("{train} is on {to}, and the RBC's log has no grant for that.");
                notes.doubt(&[Rule::Grants], row, &why);
            }
        }
    }
}
