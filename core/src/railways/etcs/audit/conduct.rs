//! What can be judged of one train alone: that it keeps to the track, and that it arrives.

use super::notes::{Notes, Rule};
use super::trip::Trip;
use crate::railways::etcs::{Place, Route};
use crate::words::counted;

/// Whether some route has these places one after another.
fn is_on_a_route(places: &[Place]) -> bool {
    let starts =
        |route: Route, at| route.places().skip(at).take(places.len()).eq(places.iter().copied());
    Route::all().any(|route| (0..=route.hops()).any(|at| starts(route, at)))
}

/// What is wrong with a hop, to follow “goes” or “asks to go”.
fn flaw(before: Option<Place>, from: Place, to: Place) -> Option<String> {
    let why = match before {
        _ if !is_on_a_route(&[from]) => format!("but {from} is not on the track"),
        _ if !is_on_a_route(&[to]) => format!("but {to} is not on the track"),
        _ if !is_on_a_route(&[from, to]) => "but they do not meet".to_owned(),
        Some(before) if is_on_a_route(&[before, from]) && !is_on_a_route(&[before, from, to]) => {
            format!("for which a train from {before} would have to reverse")
        }
        _ => return None,
    };
    Some(format!("from {from} to {to}, {why}"))
}

pub(super) fn follows_track(trip: &Trip, notes: &mut Notes) {
    let (train, first) = (trip.train, trip.stays[0].place);
    // A program that logs after each move may leave out the first station.
    let is_first = |route: Route| route.place(1) == first;
    if first.is_segment() && !Route::all().any(is_first) {
        let why = format!("{train} is first seen on {first}, and its way there is not logged.");
        notes.doubt(&[Rule::Collision, Rule::Track], trip.row(0), &why);
    }
    for (index, stay) in trip.stays.iter().enumerate() {
        let Some(last) = stay.lines().last() else { continue };
        let (from, next) = (stay.place, trip.stays.get(index + 1));
        let before = trip.stays[..index].last().map(|stay| stay.place);
        let gone = next.filter(|next| !next.lines().is_empty()).map(|next| next.place);
        // One fault for each stay is enough, however often the train asks.
        let mut asked = stay.lines().chunk_by(|a, b| a.next == b.next).flat_map(|it| it.last());
        let bad_request = asked.find_map(|line| {
            let flaw = flaw(before, from, line.next.filter(|&next| Some(next) != gone)?)?;
            Some((line.row, format!("asks to go {flaw}")))
        });
        let mut bad_move =
            gone.and_then(|to| flaw(before, from, to)).map(|it| format!("goes {it}"));
        if let Some((wanted, to)) = last.next.zip(gone).filter(|(wanted, to)| wanted != to) {
            let deed = format!("asks for {wanted} from {from}, and is next seen on {to}");
            notes.doubt(&[Rule::Collision, Rule::Track], last.row, &format!("{train} {deed}."));
            let is_lost =
                next.and_then(|it| it.lines().first()).is_some_and(|it| it.follows_damage);
            bad_move = (!is_lost).then_some(deed);
        }
        if let Some((row, deed)) = bad_request.or(bad_move.map(|deed| (last.row, deed))) {
            notes.fault(Rule::Track, row, (train, None), deed);
        }
    }
}

pub(super) fn arrives(trip: &Trip, notes: &mut Notes) {
    let (Trip { train, last, .. }, end) = (trip, trip.end());
    // The line that cannot be read has its own doubt, and may be that of the arrival.
    if trip.has_arrived() || (last.precedes_damage && !last.is_rbcs) {
        return;
    }
    let (place, lines) = (end.place, end.lines());
    let deed = match lines.last().and_then(|line| line.next) {
        Some(next) => {
            let seconds = last.time - lines[0].time;
            let often = match lines.len() {
                1 => String::new(),
                count => format!(" {} in {seconds} s", counted(count, "time")),
            };
            format!("never arrives: it asks{often} for {next} from {place}, and there its log ends")
        }
        None if place.is_segment() => format!("never arrives: it is last seen on {place}"),
        None => {
            let why = format!("{train} stands at {place}, and asks for nothing.");
            return notes.doubt(&[Rule::Arrival], last.row, &why);
        }
    };
    if last.is_rbcs && notes.has_lost_answers {
        return notes.doubt(
            &[Rule::Arrival],
            last.row,
            &format!("{train} is last seen on {place}."),
        );
    }
    notes.fault(Rule::Arrival, last.row, (*train, None), deed);
}
