//! The audit of a student's logs. They become one fixed run of [`Etcs`](super::Etcs), which is
//! played and judged like any other.
//!
//! Text → `source` → `entries` → `runs` → a `trip` for each train → `notes` and a `timeline`.

mod collisions;
mod conduct;
mod entries;
mod files;
mod grants;
mod line;
mod model;
mod notes;
mod runs;
mod source;
mod stamp;
mod timeline;
mod trip;
mod view;
mod words;

use trackside_checker::{Diagnostic, Result};

use self::collisions::Meetings;
use self::entries::{ALWAYS_RUN, Entry};
pub(super) use self::files::READER;
use self::grants::Tally;
use self::notes::{Notes, Rule};
use self::runs::Run;
use self::source::{Owner, Source};
use self::timeline::Frame;
use self::trip::Trip;
use super::Train;
use crate::words::{counted, listed};

/// The name of the setting that holds the logs.
pub(super) const LOGS: &str = "logs";

const TOO_FAST: &str =
    "The trains move several times a second, so whole seconds may not show a collision.";

/// Some logs, read and judged.
#[derive(Debug)]
pub(super) struct Audit {
    notes: Notes,
    /// The start, and the moment after each step.
    frames: Vec<Frame>,
    has_rbc: bool,
}

impl Audit {
    pub fn of(setting: &str) -> Result<Self> {
        let mut notes = Notes::on(Source::of(setting));
        let (entries, owners) = entries::read(&mut notes)?;
        if entries.is_empty() {
            let like =
                "Write lines like: [ACTUAL SEGMENT: S4], [NEXT: MA14], 27 APRIL 2018 16:14:10";
            let mistake = Diagnostic::new("No line of these logs says where a train is.");
            return Err(mistake
                .with_hint(like)
                .on_line(notes.unread.first().map_or(1, |row| *row)));
        }
        let mut audit = Self { notes, frames: Vec::new(), has_rbc: owners.contains(&Owner::Rbc) };
        let (mut tally, mut moves) = (Tally::default(), [0; 2]);
        let has_answers = entries.iter().any(|entry| entry.is_rbcs);
        for run in runs::split(&entries, &mut audit.notes)? {
            audit.add(&run, has_answers, &mut tally, &mut moves);
        }
        note_missing(&entries, &mut audit.notes);
        audit.notes.notices.insert(0, summary(&entries, moves, &tally));
        Ok(audit)
    }

    /// Judges one run, and adds its frames.
    fn add(&mut self, run: &Run, has_answers: bool, tally: &mut Tally, moves: &mut [usize; 2]) {
        let Self { notes, frames, .. } = self;
        let (pace, first_fault) = (run.pace(), notes.faults.len());
        let trips: Vec<Trip> =
            Train::all().filter_map(|train| Trip::of(train, run, pace, notes)).collect();
        let has_rbc = trips.iter().any(|trip| trip.has_rbc);
        for trip in &trips {
            conduct::follows_track(trip, notes);
            conduct::arrives(trip, notes);
            if has_rbc {
                grants::are_obeyed(trip, run.is_timed, notes);
            }
            for pair in trip.stays.windows(2) {
                let is_told = !pair[1].lines().is_empty() || !pair[0].asked.is_empty();
                moves[usize::from(!is_told)] += 1;
            }
        }
        if !has_rbc && has_answers {
            let why = "the RBC's log has no line from the time of this run.";
            notes.doubt(&[Rule::Grants], trips.first().map_or(0, |trip| trip.row(0)), why);
        }
        if pace == 0
            && run.is_timed
            && trips.len() > 1
            && !notes.notices.iter().any(|it| it == TOO_FAST)
        {
            notes.notices.push(TOO_FAST.to_owned());
        }
        let (is_timed, logs_after_moving) = (run.is_timed, run.logs_after_moving());
        let meetings = Meetings { trips: &trips, pace, is_timed, logs_after_moving };
        let handovers = meetings.judge(notes);
        // An unsafe grant is played in the RBC's own order, so that it can be seen.
        let is_safe = grants::are_safe(run, tally, notes);
        let handovers = if is_safe { &handovers[..] } else { &[] };
        timeline::film(&trips, handovers, first_fault, frames, notes);
    }

    pub fn notices(&self) -> Vec<String> {
        self.notes.notices.clone()
    }
}

/// An absent train and one whose log was lost look the same.
fn note_missing(entries: &[Entry], notes: &mut Notes) {
    let is_missing = |train: &Train| entries.iter().all(|entry| entry.train != *train);
    let missing = listed(Train::all().take(ALWAYS_RUN).filter(is_missing), "or");
    if missing.is_empty() {
        return;
    }
    notes.notices.push(format!("No log shows {missing}. The verdicts are about the other trains."));
    // A train that has to wait, where no other goes, gives away one that has no log.
    let waits = entries.chunk_by(|a, b| (a.train, a.next) == (b.train, b.next));
    let is_unexplained = |wait: &&[Entry]| {
        let is_holder = |it: &Entry| it.train != wait[0].train && Some(it.here) == wait[0].next;
        !wait[0].is_rbcs && wait[0].next.is_some() && !entries.iter().any(is_holder)
    };
    if let Some(wait) = waits.filter(|wait| wait.len() > 1).take(100).find(is_unexplained) {
        let why =
            format!("{} waits for a train that has no log here, perhaps {missing}.", wait[0].train);
        notes.doubt(&[Rule::Collision], wait[1].row, &why);
    }
}

/// `moves` are those that a line shows, and the arrivals that are only asked for.
fn summary(entries: &[Entry], moves: [usize; 2], tally: &Tally) -> String {
    let trains = Train::all().filter(|&train| entries.iter().any(|it| it.train == train)).count();
    let mut text =
        format!("The logs show {} and {}.", counted(trains, "train"), counted(moves[0], "move"));
    if moves[1] > 0 {
        let count = counted(moves[1], "last request");
        text += &format!(" A station is always granted, so the arrival is taken from {count}.");
    }
    if tally.requests > 0 {
        let (requests, refused) = (counted(tally.requests, "request"), tally.refused);
        text += &format!(" The RBC refused {refused} of {requests}");
        text += &match tally.refused_free {
            _ if refused == 0 => ".".to_owned(),
            0 => ", each for a busy segment.".to_owned(),
            free => format!(", {free} of them for a place that was free."),
        };
    }
    text
}
