//! Whether two trains shared a segment. The track has no passing loop, so along a stretch that both
//! use, one must be ahead all the way. They collide if the times allow neither to be.

use super::notes::{Notes, Rule};
use super::trip::{Stay, Trip, When};
use crate::railways::etcs::Place;

/// A train's trip, and the index of one of its stays.
type At<'t> = (&'t Trip<'t>, usize);

/// That one stay must end before another begins. Each is a trip's index and a stay's.
pub(super) type Handover = [(usize, usize); 2];

pub(super) struct Meetings<'t> {
    pub trips: &'t [Trip<'t>],
    pub pace: i32,
    pub is_timed: bool,
    pub logs_after_moving: bool,
}

impl Meetings<'_> {
    /// Notes each collision and each doubt, and gives the order of the trains everywhere else.
    pub fn judge(&self, notes: &mut Notes) -> Vec<Handover> {
        let mut handovers = Vec::new();
        for (second, trip) in self.trips.iter().enumerate() {
            for first in 0..second {
                for stretch in shared(&self.trips[first], trip) {
                    let Some(leader) = self.leader([first, second], &stretch, notes) else {
                        continue;
                    };
                    let stays = stretch.iter().map(|&[a, b]| [(first, a), (second, b)]);
                    handovers.extend(stays.map(|both| [both[leader], both[1 - leader]]));
                }
            }
            self.judge_last_request(trip, notes);
        }
        handovers
    }

    /// Which of two trains was ahead on a stretch, unless they collided.
    fn leader(&self, pair: [usize; 2], stretch: &[[usize; 2]], notes: &mut Notes) -> Option<usize> {
        let trips = pair.map(|index| &self.trips[index]);
        // By how many seconds a train is too slow to have been ahead.
        let lag = |ahead: usize, stretch: &[[usize; 2]], clock: fn(When) -> i32| {
            let stay = |who: usize, at: &[usize; 2]| &trips[who].stays[at[who]];
            let lag = |at| clock(stay(ahead, at).left) - clock(stay(1 - ahead, at).entered);
            stretch.iter().map(lag).fold(0, i32::max)
        };
        let overlap = |stretch: &[[usize; 2]], clock: fn(When) -> i32| {
            lag(0, stretch, clock).min(lag(1, stretch, clock))
        };
        let clocks: [fn(When) -> i32; 3] = [|it| it.early, |it| it.likely, |it| it.late];
        let [early, likely, late] = clocks.map(|clock| overlap(stretch, clock));
        let together = stretch.iter().find(|&&at| overlap(&[at], clocks[1]) > 0);
        let at = together.unwrap_or(&stretch[0]);
        let [one, other]: [At; 2] = [0, 1].map(|who| (trips[who], at[who]));
        let (place, row) = (one.0.stays[one.1].place, one.0.row(one.1));
        let witness = format!("{} ({})", other.0.train, notes.source.cite(other.0.row(other.1)));

        if self.is_timed && early > 0 && likely > 0 && late > 0 {
            let deed = match together {
                Some(_) => format!("is on {place} together with {witness}"),
                None => format!("gets past {witness} near {place}, where there is only one track"),
            };
            notes.fault(Rule::Collision, row, (one.0.train, Some(other.0.train)), deed);
            return None;
        }
        // A second either way is rounding. The RBC's grants leave no doubt about the time.
        let much = if self.logs_after_moving { 1 } else { self.pace.max(2) };
        let is_granted = trips.iter().all(|trip| trip.has_rbc);
        if (likely > 0 && late > 0) || likely >= much || (late >= much && !is_granted) {
            let why = format!(
                "{} may have been on {place} with {witness}. The logs do not say just when they moved.",
                one.0.train
            );
            notes.doubt(&[Rule::Collision], row, &why);
        }

        let ends_here =
            |who: usize| stretch.iter().find(|it| it[who] + 1 == trips[who].stays.len());
        let rank = |who: usize| {
            let before = at[who].checked_sub(1).map(|index| &trips[who].stays[index]);
            let grant = before.and_then(|stay| stay.grant(place)).map(|line| line.row);
            (
                lag(who, stretch, clocks[1]),
                ends_here(who).is_some(),
                grant,
                lag(who, stretch, clocks[2]),
            )
        };
        let leader = usize::from(rank(1) < rank(0));
        if ends_here(leader).is_some() {
            let (Trip { train, last, .. }, place) = (trips[leader], trips[leader].end().place);
            let follower = trips[1 - leader].train;
            let why = format!("{train} is last seen on {place}, which {follower} enters later.");
            notes.doubt(&[Rule::Collision], last.row, &why);
        }
        Some(leader)
    }

    /// A run that ends in a collision may leave no more of it than two requests for one segment.
    fn judge_last_request(&self, trip: &Trip, notes: &mut Notes) {
        let Some(wanted) = trip.unanswered() else { return };
        let (time, mut rival) = (trip.last.time, None);
        for other in self.trips.iter().filter(|other| other.train != trip.train) {
            let is_there = |index: &usize| {
                let stay = &other.stays[*index];
                stay.place == wanted && (stay.left.likely >= time || index + 1 == other.stays.len())
            };
            let there = (0..other.stays.len()).find(is_there).map(|index| &other.stays[index]);
            // It had long been taken, so the answer was no.
            let is_its_end = i32::from(other.end().place == wanted);
            let is_held =
                |stay: &Stay| stay.entered.likely + 1 < time && stay.left.late + is_its_end > time;
            if there.is_some_and(is_held) {
                return;
            }
            rival =
                rival.or((there.is_some() || other.unanswered() == Some(wanted)).then_some(other));
        }
        if let Some((rival, Place::Segment(_))) = rival.map(|it| (it.train, wanted)) {
            let why = format!(
                "{} and {rival} both go for {wanted}, and the logs end before they show who got it.",
                trip.train
            );
            notes.doubt(&[Rule::Collision], trip.last.row, &why);
        }
    }
}

/// The stretches that two trains both use, as the indices of their stays on each segment.
fn shared(one: &Trip, other: &Trip) -> Vec<Vec<[usize; 2]>> {
    let mut stretches: Vec<Vec<[usize; 2]>> = Vec::new();
    for (a, stay) in one.stays.iter().enumerate().filter(|it| it.1.place.is_segment()) {
        for b in (0..other.stays.len()).filter(|&b| other.stays[b].place == stay.place) {
            let leads_here = |last: &[usize; 2]| last[0] + 1 == a && last[1].abs_diff(b) == 1;
            match stretches.iter_mut().find(|stretch| stretch.last().is_some_and(leads_here)) {
                Some(stretch) => stretch.push([a, b]),
                None => stretches.push(vec![[a, b]]),
            }
        }
    }
    stretches
}
