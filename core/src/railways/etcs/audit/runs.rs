//! Tells apart the runs in logs that were appended to, and puts each run on one clock.

use trackside_checker::{Result, refuse};

use super::entries::{ALWAYS_RUN, Entry};
use super::notes::{Notes, Rule};
use super::stamp::Stamp;
use crate::railways::etcs::Train;
use crate::words::grouped;

/// Lines that are further apart than these seconds may be from different runs.
const PAUSE: i32 = 60;
const MAX_JOURNEYS: usize = 2_000;

/// What one file says of one train in one run. It is never empty.
type Journey = Vec<Entry>;

pub(super) struct Run {
    journeys: Vec<Journey>,
    start: Option<Stamp>,
    /// The time of its last line.
    end: i32,
    /// Whether every line has a time, and none goes back.
    pub is_timed: bool,
}

impl Run {
    /// What a train's own log says of it, or what the RBC's does.
    pub fn journey(&self, train: Train, is_rbcs: bool) -> &[Entry] {
        let is_it = |it: &&Journey| (it[0].train, it[0].is_rbcs) == (train, is_rbcs);
        self.journeys.iter().find(is_it).map_or(&[], |journey| journey)
    }

    /// The usual seconds from one request of a train to its next.
    pub fn pace(&self) -> i32 {
        let pairs = || self.journeys.iter().flat_map(|journey| journey.windows(2));
        let within = |most| pairs().filter(|pair| pair[1].time - pair[0].time <= most).count();
        let half = pairs().count().div_ceil(2);
        (0..PAUSE).find(|&seconds| within(seconds) >= half).unwrap_or(PAUSE)
    }

    /// Whether the trains log a move when it is done. Their second line then follows the first with
    /// no sleep between them.
    pub fn logs_after_moving(&self) -> bool {
        let own = self.journeys.iter().filter(|it| !it[0].is_rbcs && !it[0].here.is_segment());
        let starts = || own.clone().filter_map(|journey| journey.first_chunk());
        let at_once = starts().filter(|[first, second]| first.time == second.time).count();
        self.pace() > 0 && 2 * at_once > starts().count()
    }

    /// The time at which a journey starts, if it has any time in common with this run.
    fn offset(&self, journey: &Journey, slack: i32) -> Option<i32> {
        let Some((start, own)) = self.start.zip(journey[0].stamp) else { return Some(0) };
        let span = -slack - journey[journey.len() - 1].time..self.end + slack;
        own.since(start).filter(|&offset| offset > span.start && offset < span.end)
    }
}

pub(super) fn split(entries: &[Entry], notes: &mut Notes) -> Result<Vec<Run>> {
    let mut journeys: Vec<Journey> = Vec::new();
    for (is_rbcs, train) in
        [false, true].into_iter().flat_map(|it| Train::all().map(move |train| (it, train)))
    {
        let first = journeys.len();
        for &entry in entries.iter().filter(|it| (it.train, it.is_rbcs) == (train, is_rbcs)) {
            match journeys[first..].last_mut().filter(|it| !starts_anew(&it[it.len() - 1], &entry))
            {
                Some(journey) => journey.push(entry),
                None => journeys.push(vec![entry]),
            }
        }
    }
    if journeys.len() > MAX_JOURNEYS {
        let limit = grouped(MAX_JOURNEYS as u64);
        refuse!("The logs hold more than the limit of {limit} journeys."; "Remove the older runs.");
    }

    let mut runs: Vec<Run> = Vec::new();
    for mut journey in journeys {
        let (is_timed, Entry { train, is_rbcs, stamp, row, .. }) =
            (time(&mut journey, notes), journey[0]);
        let open = runs.iter().enumerate().filter(|it| it.1.journey(train, is_rbcs).is_empty());
        let near = open.filter_map(|(index, run)| Some((index, run.offset(&journey, PAUSE)?)));
        let (index, offset) = near.min_by_key(|it| it.1.abs()).unwrap_or_else(|| {
            if runs.iter().any(|run| run.offset(&journey, -1).is_some()) {
                let why = format!("{train} starts again while another run is under way.");
                notes.doubt(&[Rule::Collision, Rule::Grants], row, &why);
            }
            runs.push(Run { journeys: Vec::new(), start: stamp, end: 0, is_timed });
            (runs.len() - 1, 0)
        });
        let run = &mut runs[index];
        journey.iter_mut().for_each(|entry| entry.time += offset);
        run.end = run.end.max(journey[journey.len() - 1].time);
        run.is_timed &= is_timed;
        run.journeys.push(journey);
    }
    describe(&runs, notes);
    Ok(runs)
}

/// Whether an entry is the first of another run.
fn starts_anew(last: &Entry, entry: &Entry) -> bool {
    let is_soon =
        |(now, then): (Stamp, Stamp)| now.since(then).is_some_and(|it| (0..=PAUSE).contains(&it));
    let is_soon = entry.stamp.zip(last.stamp).is_none_or(is_soon);
    let goes_on = last.next.is_some_and(|next| [last.here, next].contains(&entry.here));
    match entry.here.is_segment() {
        false => entry.next.is_some() && !(is_soon && (goes_on || last.here == entry.here)),
        // A shorter log that was written over a longer one leaves the end of that.
        true => !is_soon && !goes_on && last.next.is_none_or(|next| !next.is_segment()),
    }
}

/// Counts the seconds from a journey's start, and says whether they can be trusted.
fn time(journey: &mut Journey, notes: &mut Notes) -> bool {
    let (mut last, mut time, mut flaw) = (journey[0].stamp, 0i32, None);
    for entry in journey {
        match entry.stamp.map(|stamp| stamp.since(last.replace(stamp).unwrap_or(stamp))) {
            // The bound keeps every sum of two times in range.
            Some(Some(seconds @ 0..)) => time = (time + seconds).min(1 << 28),
            Some(_) => flaw = flaw.or(Some((entry.row, "its time is out of order."))),
            None => flaw = flaw.or(Some((entry.row, "it has no time with seconds."))),
        }
        entry.time = time;
    }
    flaw.inspect(|(row, why)| notes.doubt(&[Rule::Collision], *row, why)).is_none()
}

fn describe(runs: &[Run], notes: &mut Notes) {
    let [_, second, ..] = runs else { return };
    let row = second.journeys[0][0].row;
    notes.notices.push(format!(
        "The logs hold {} runs, and all are judged. The second starts at {}. To judge one, remove \
         the lines of the others.",
        runs.len(),
        notes.source.cite(row)
    ));
    // A T5.log may be left over from the other map.
    let trains = || Train::all().take(ALWAYS_RUN);
    let is_in = |run: &Run, train| !run.journey(train, false).is_empty();
    let is_whole =
        |run| trains().all(|it| is_in(run, it) || !runs.iter().any(|run| is_in(run, it)));
    if !runs.iter().any(is_whole) {
        notes.doubt(&[Rule::Collision], row, "by their times, the logs are from different runs.");
    }
}
