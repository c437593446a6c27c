//! The entries of each file, and an account of every other line.

use std::ops::Range;

use trackside_checker::{Diagnostic, Result};

use super::line::Line;
use super::notes::{ALL, Notes, Rule};
use super::source::Owner;
use super::stamp::Stamp;
use crate::railways::etcs::{Place, Train};
use crate::words::{counted, listed, quoted};

/// Both of the exercise's maps have the trains up to this one.
pub(super) const ALWAYS_RUN: usize = 4;
/// How many lines a notice quotes.
const QUOTED: usize = 3;
/// How far back a train's last entry is sought among the RBC's.
const LOOK_BACK: usize = 100;

/// A line that says where a train is.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub row: usize,
    pub train: Train,
    pub is_rbcs: bool,
    pub here: Place,
    pub next: Option<Place>,
    pub answer: Option<bool>,
    pub stamp: Option<Stamp>,
    /// Seconds from the start of its run, once that is known.
    pub time: i32,
    /// Whether a line just before it, or just after it, may have been an entry too.
    pub follows_damage: bool,
    pub precedes_damage: bool,
}

/// The entries of all files, in their order, and whose files there are.
pub(super) fn read(notes: &mut Notes) -> Result<(Vec<Entry>, Vec<Owner>)> {
    let files = notes.source.files.clone();
    let named: Vec<Owner> = files.iter().filter_map(|(name, _)| Owner::of(name)).collect();
    let is_free = |train: &Train| !named.contains(&Owner::Train(train.index() as u32 + 1));
    // Some programs count their trains from 0.
    let zero = Train::all().skip(ALWAYS_RUN).find(is_free);
    let (mut entries, mut owners) = (Vec::new(), Vec::new());
    for (name, rows) in &files {
        let owner = Owner::of(name).or_else(|| (files.len() == 1).then(|| guess(rows, notes)));
        if owner.is_some_and(|owner| owners.contains(&owner)) {
            let mistake = Diagnostic::new(format!("{} is a second log of its kind.", quoted(name)));
            let hint = "Open one for each train, and one for the RBC.";
            return Err(mistake.with_hint(hint).on_line(rows.start - 1));
        }
        owners.extend(owner);
        let unread = notes.unread.len();
        let own = read_file(rows.clone(), owner, zero, notes);
        account(name, unread, notes);
        match (owner, own.first(), notes.unread.get(unread).copied()) {
            (Some(Owner::Train(0)), Some(first), _) => {
                notes.notices.push(format!("The train of {name} is shown as {}.", first.train));
            }
            (Some(Owner::Rbc), None, _) => {
                notes.doubts.push((&[Rule::Grants], format!("{name} has no entry.")));
            }
            (Some(Owner::Train(number)), None, Some(row))
                if number as usize <= ALWAYS_RUN && number > 0 =>
            {
                notes.doubt(ALL, row, "no line of this log says where its train is.");
            }
            _ => {}
        }
        entries.extend(own);
    }
    Ok((entries, owners))
}

/// Whose log a lone file is, if its name does not say.
fn guess(rows: &Range<usize>, notes: &Notes) -> Owner {
    let mut lines = rows.clone().map(|row| Line::read(notes.source.text(row)));
    let is_answer = |line: Line| line.is_entry() && line.train.is_some() && line.answer.is_some();
    if lines.any(is_answer) { Owner::Rbc } else { Owner::Train(1) }
}

fn read_file(
    rows: Range<usize>,
    owner: Option<Owner>,
    zero: Option<Train>,
    notes: &mut Notes,
) -> Vec<Entry> {
    let (mut entries, mut follows_damage) = (Vec::<Entry>::new(), false);
    let (is_rbcs, mut named) = (owner == Some(Owner::Rbc), None);
    for row in rows {
        let text = notes.source.text(row);
        // ctime() ends its date with a new line, which leaves the bracket on the next.
        if text.is_empty() || text == "]" {
            continue;
        }
        let (line, last) = (Line::read(text), entries.last().copied());
        let train = match owner {
            // A log that changes its mind about its train is that of several.
            Some(Owner::Train(number)) => {
                let is_same = line.train.is_none_or(|it| *named.get_or_insert(it) == it);
                (!line.is_entry() || is_same).then_some(number)
            }
            Some(Owner::Rbc) => line.train.filter(|_| line.answer.is_some()),
            None => None,
        };
        let train =
            train.and_then(|it| it.checked_sub(1).map_or(zero, |it| Train::all().nth(it as usize)));
        // A train that asks again may leave out where it is.
        let repeated = last.filter(|it| !is_rbcs && (it.next.is_none() || it.next == line.next));
        let here = line.here.or(repeated.map(|it| it.here)).filter(|_| line.is_entry());
        if let Some((train, here)) = train.zip(here) {
            let Line { next, answer, stamp, .. } = line;
            let (time, precedes_damage) = (0, false);
            entries.push(Entry {
                row,
                train,
                is_rbcs,
                here,
                next,
                answer,
                stamp,
                time,
                follows_damage,
                precedes_damage,
            });
            follows_damage = false;
            continue;
        }
        let is_about = |it: &&Entry| !is_rbcs || line.train == Some(it.train.index() as u32 + 1);
        let last = entries.iter().rev().take(LOOK_BACK).find(is_about).copied();
        let matters = could_hide_a_fault(text, &line, last);
        follows_damage |= matters || line.stamp.is_none();
        if matters {
            let why = format!("{} cannot be read, and could hide a fault.", quoted(text));
            notes.doubt(if is_rbcs { &[Rule::Grants] } else { ALL }, row, &why);
            notes.has_lost_answers |= is_rbcs;
            entries.last_mut().into_iter().for_each(|last| last.precedes_damage = true);
        }
        notes.unread.push(row);
    }
    entries
}

/// Prose cannot, if it names no segment but those of the entry before it, or lists a route.
fn could_hide_a_fault(text: &str, line: &Line, last: Option<Entry>) -> bool {
    let is_known = |place| last.is_some_and(|it| it.here == place || it.next == Some(place));
    let is_news = |place: Place| place.is_segment() && !is_known(place);
    let is_route = last.is_none() && !line.is_like_an_entry && line.others.len() > 4;
    // “[Attuale: --], [Next: S1]” comes before a train's start, and two dashes from an absent one.
    let is_idle = last.is_none() && text.contains("--") && !line.places().any(Place::is_segment);
    !is_route && !is_idle && (line.is_like_an_entry || line.places().any(is_news))
}

/// Counts and shows the unread lines of a file, which are those from an index on.
fn account(name: &str, from: usize, notes: &mut Notes) {
    let rows = &notes.unread[from..];
    let shown = rows.iter().take(QUOTED).map(|&row| {
        let cite = notes.source.cite(row);
        let line = cite.rsplit(", ").next().unwrap_or_default();
        format!("{line} {}", quoted(notes.source.text(row)))
    });
    let more = (rows.len() > QUOTED).then(|| format!("{} more", rows.len() - QUOTED));
    if !rows.is_empty() {
        let (count, shown) = (counted(rows.len(), "line"), listed(shown.chain(more), "and"));
        notes.notices.push(format!("{name}: {count} could not be read as an entry: {shown}."));
    }
}
