//! One train's way through one run, from its own log and the RBC's together.

use super::entries::Entry;
use super::notes::{ALL, Notes};
use super::runs::Run;
use crate::railways::etcs::{Place, Train};

/// No route is a quarter as long, so a longer trip has already left the track.
const MAX_STAYS: usize = 30;

/// When a train moved. A log shows only the last line before that and the first line after it, and
/// programs differ in which of the two they write as they move.
#[derive(Clone, Copy)]
pub(super) struct When {
    /// With the line before, as in the exercise, unless a grant or the program's habit tells.
    pub early: i32,
    /// The same, unless the lines are so far apart that it must have waited without a word.
    pub likely: i32,
    /// With the line after.
    pub late: i32,
}

/// A train at one place.
pub(super) struct Stay<'r> {
    pub place: Place,
    /// The lines of its own log from there, and those of the RBC's. An arrival may have neither.
    pub own: &'r [Entry],
    pub asked: &'r [Entry],
    pub entered: When,
    /// At the end of a trip, when it was last seen.
    pub left: When,
}

impl<'r> Stay<'r> {
    fn at(place: Place, own: &'r [Entry], asked: &'r [Entry]) -> Self {
        let never = When { early: 0, likely: 0, late: 0 };
        Self { place, own, asked, entered: never, left: never }
    }

    /// Its own lines, or else the RBC's.
    pub fn lines(&self) -> &'r [Entry] {
        if self.own.is_empty() { self.asked } else { self.own }
    }

    /// The lines that best show its requests.
    pub fn requests(&self) -> &'r [Entry] {
        if self.asked.is_empty() { self.own } else { self.asked }
    }

    /// The RBC's line that let it go on to a place, and was not taken back.
    pub fn grant(&self, to: Place) -> Option<&'r Entry> {
        let is_grant = |it: &&Entry| it.answer == Some(true) && it.next == Some(to);
        self.asked.iter().rev().take_while(is_grant).last()
    }
}

pub(super) struct Trip<'r> {
    pub train: Train,
    /// Never empty.
    pub stays: Vec<Stay<'r>>,
    pub has_rbc: bool,
    /// The last line about it.
    pub last: &'r Entry,
}

impl<'r> Trip<'r> {
    pub fn of(train: Train, run: &'r Run, pace: i32, notes: &mut Notes) -> Option<Self> {
        let by_place = |is_rbcs| run.journey(train, is_rbcs).chunk_by(|a, b| a.here == b.here);
        let mut asked: &[&[Entry]] = &by_place(true).take(MAX_STAYS + 1).collect::<Vec<_>>();
        let (has_rbc, mut stays) = (!asked.is_empty(), Vec::new());
        for own in by_place(false).take(MAX_STAYS + 1) {
            let found = asked.iter().position(|lines| lines[0].here == own[0].here);
            stays.push(Stay::at(own[0].here, own, found.map_or(&[], |index| asked[index])));
            asked = &asked[found.map_or(0, |index| index + 1)..];
        }
        // The RBC's log stands in for one that is missing or cut short.
        if stays.last().is_none_or(|stay| !stay.asked.is_empty()) {
            stays.extend(asked.iter().map(|lines| Stay::at(lines[0].here, &[], lines)));
        }
        let end = stays.last()?;
        let (last, request) = (end.lines().last()?, end.requests().last()?);
        let is_granted = |next: &Place| request.answer.unwrap_or(!next.is_segment());
        stays.extend(last.next.filter(is_granted).map(|next| Stay::at(next, &[], &[])));
        if stays.len() > MAX_STAYS {
            notes.doubt(ALL, last.row, &format!("{train} has moved too often to be followed."));
        }
        let mut trip = Self { train, stays, has_rbc, last };
        trip.time(pace, pace > 1 && run.logs_after_moving());
        Some(trip)
    }

    fn time(&mut self, pace: i32, logs_after_moving: bool) {
        let start = self.stays[0].lines().first().map_or(0, |line| line.time);
        let mut when = When { early: start, likely: start, late: start };
        for index in 0..self.stays.len() {
            let (stay, next) = (&self.stays[index], self.stays.get(index + 1));
            let before = stay.lines().last().map_or(when.likely, |line| line.time);
            let seen = next.and_then(|it| it.lines().first()).map(|it| it.time);
            let after = seen.unwrap_or(before + pace);
            let is_silent = after - before >= (2 * pace).max(pace + 2);
            // Where the train says that it is counts for more than what it was allowed.
            let grant = next.and_then(|next| stay.grant(next.place));
            let grant = grant.map(|it| it.time.min(seen.unwrap_or(it.time)).max(before));
            // Some programs do not sleep before the line of their arrival.
            let is_last = next.is_some_and(|next| !next.place.is_segment());
            let is_after = logs_after_moving && next.is_some();
            let known = grant.or(is_after.then_some(after));
            let left = When {
                early: known.unwrap_or(before),
                likely: known.unwrap_or(if is_silent { after - pace } else { before }),
                late: if is_last { after.max(before + pace) } else { after },
            };
            (self.stays[index].entered, self.stays[index].left) = (when, left);
            when = left;
        }
    }

    pub fn end(&self) -> &Stay<'r> {
        &self.stays[self.stays.len() - 1]
    }

    pub fn has_arrived(&self) -> bool {
        self.stays.len() > 1 && !self.end().place.is_segment() && self.unanswered().is_none()
    }

    /// The segment for which it asked last, if no line says what came of that.
    pub fn unanswered(&self) -> Option<Place> {
        self.end().requests().last().filter(|line| line.answer.is_none())?.next
    }

    /// The row that best shows it at the stay of this index.
    pub fn row(&self, index: usize) -> usize {
        self.stays[index].lines().first().unwrap_or(self.last).row
    }
}
