//! Puts the lines of all logs into one order, as the frames of a film. Within what the times leave
//! open, a train leaves a segment before the next one enters it.

use super::collisions::Handover;
use super::entries::Entry;
use super::notes::{Notes, Rule};
use super::trip::Trip;
use crate::railways::etcs::{Act, Mission, Place, Route, Step, Train};

/// Of a long wait only the first requests and the last are played.
const FIRST_WAITS: usize = 2;

/// A train in a frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stand {
    pub train: Train,
    pub place: Place,
    /// The route on which it is drawn: the most like its own that has its place.
    route: Option<Route>,
    /// The last line of its own log so far, or 0.
    pub row: usize,
    pub waits: bool,
    pub has_arrived: bool,
}

impl Stand {
    fn at(trip: &Trip, index: usize, row: usize) -> Self {
        let (train, place) = (trip.train, trip.stays[index].place);
        let likeness = |route: &Route| {
            let has =
                |from, to| route.places().zip(route.places().skip(1)).any(|it| it == (from, to));
            let lines = trip.stays.iter().filter_map(|stay| stay.lines().last());
            lines.filter(|line| line.next.is_some_and(|next| has(line.here, next))).count()
        };
        let routes = Route::all().filter(|route| route.places().any(|it| it == place));
        let has_arrived = index + 1 == trip.stays.len() && trip.has_arrived();
        Self { train, place, route: routes.max_by_key(likeness), row, waits: false, has_arrived }
    }

    /// Where it is drawn, unless its place is not on the track.
    pub fn mission(&self) -> Option<Mission> {
        let (train, route) = (self.train, self.route?);
        let hops = route.places().position(|place| place == self.place)?;
        Some(Mission { train, route, hops, has_read: false })
    }
}

/// A moment of the logs, and the step that led to it.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub step: Step,
    pub text: String,
    /// Seconds from the start. Each run follows the one before at once.
    pub clock: f64,
    pub trains: Vec<Stand>,
    /// The RBC's last line so far, or 0.
    pub rbc_row: usize,
}

/// A request that is refused, or a move to the next stay.
#[derive(Clone, Copy)]
struct Event<'r> {
    stay: usize,
    time: i32,
    line: &'r Entry,
    /// Which request it is from there, if it is refused.
    attempt: Option<usize>,
}

/// A trip's events, the last first.
fn events<'r>(trip: &Trip<'r>) -> Vec<Event<'r>> {
    let mut events = Vec::new();
    for (index, stay) in trip.stays.iter().enumerate() {
        let next = trip.stays.get(index + 1);
        let line = next.and_then(|next| stay.grant(next.place).or(stay.lines().last()));
        let is_refused = |it: &&Entry| line.is_none_or(|line| line.row != it.row);
        let refused = stay.requests().iter().take_while(is_refused).filter(|it| it.next.is_some());
        let count = refused.clone().count();
        let shown = (1..).zip(refused).filter(|it| it.0 <= FIRST_WAITS || it.0 == count);
        let event = |time, line, attempt| Event { stay: index, time, line, attempt };
        events.extend(shown.map(|(attempt, line)| event(line.time, line, Some(attempt))));
        events.extend(line.map(|line| event(stay.left.likely, line, None)));
    }
    events.reverse();
    events
}

/// Adds the frames of a run, and tells each fault from an index on which frame shows it.
pub(super) fn film(
    trips: &[Trip],
    handovers: &[Handover],
    first_fault: usize,
    frames: &mut Vec<Frame>,
    notes: &mut Notes,
) {
    let Some(first) = trips.first() else { return };
    let mut now = Frame {
        step: Step { train: first.train, act: Act::Read },
        text: format!("Another run starts ({})", notes.source.cite(first.row(0))),
        clock: frames.last().map_or(0.0, |frame| frame.clock),
        trains: trips.iter().map(|trip| Stand::at(trip, 0, 0)).collect(),
        rbc_row: 0,
    };
    let (start, mut left): (_, Vec<_>) = (frames.len(), trips.iter().map(events).collect());
    let mut time = left.iter().filter_map(|events| Some(events.last()?.time)).min().unwrap_or(0);
    let mut stays = vec![0; trips.len()];
    loop {
        frames.push(now.clone());
        let rank = |(who, events): (usize, &Vec<Event>)| {
            let Event { stay, time, line, attempt } = *events.last()?;
            let blocks = |[ahead, behind]: &Handover| {
                *behind == (who, stay + 1) && stays[ahead.0] <= ahead.1
            };
            let is_blocked = attempt.is_none() && handovers.iter().any(blocks);
            // Without the RBC's order, a refusal is shown while its reason still stands.
            Some((
                is_blocked,
                time,
                if line.is_rbcs { line.row } else { attempt.map_or(1, |_| 0) },
                who,
            ))
        };
        let Some((.., who)) = left.iter().enumerate().filter_map(rank).min() else { break };
        let Some(event) = left[who].pop() else { break };
        now.clock += f64::from((event.time - time).max(0));
        time = time.max(event.time);
        stays[who] = event.stay + usize::from(event.attempt.is_none());
        advance(&mut now, who, &trips[who], &event, notes);
    }

    for fault in &mut notes.faults[first_fault..] {
        let shows = |frame: &Frame| {
            let stand = |train| frame.trains.iter().find(|stand| Some(stand.train) == train);
            let (one, other) = (stand(Some(fault.train)), stand(fault.other));
            match fault.rule {
                Rule::Arrival => false,
                Rule::Collision => {
                    one.zip(other).is_some_and(|(a, b)| a.place == b.place && a.place.is_segment())
                }
                _ => frame.rbc_row == fault.row || one.is_some_and(|it| it.row == fault.row),
            }
        };
        fault.frame =
            frames[start..].iter().position(shows).map_or(frames.len() - 1, |it| start + it);
    }
}

fn advance(now: &mut Frame, who: usize, trip: &Trip, event: &Event, notes: &Notes) {
    let (Event { line, attempt, .. }, stay, train) = (*event, &trip.stays[event.stay], trip.train);
    let own = match attempt {
        Some(_) => stay.own.iter().rfind(|own| own.time <= line.time).or(stay.own.first()),
        None => stay.own.last(),
    };
    let row = own.map_or(now.trains[who].row, |own| own.row);
    let stand = Stand::at(trip, event.stay + usize::from(attempt.is_none()), row);
    let (from, to, wanted) = (stay.place, stand.place, line.next.unwrap_or(stay.place));
    let text = match attempt {
        None if !to.is_segment() => format!("{train} arrives at {to}"),
        None if !from.is_segment() => format!("{train} leaves {from} for {to}"),
        None => format!("{train} moves from {from} to {to}"),
        Some(_) if line.answer == Some(false) => format!("{train} is refused {wanted}"),
        Some(_) => format!("{train} asks for {wanted}"),
    };
    let again = attempt.filter(|&it| it > 1).map(|it| format!(", at try {it}")).unwrap_or_default();
    let stamp = line.stamp.map(|stamp| format!(", {stamp}")).unwrap_or_default();
    now.text = format!("{text}{again} ({}{stamp})", notes.source.cite(line.row));
    now.step = Step { train, act: if attempt.is_some() { Act::Wait } else { Act::Move } };
    now.rbc_row = if line.is_rbcs { line.row } else { now.rbc_row };
    now.trains[who] = Stand { waits: attempt.is_some(), ..stand };
}
