//! Who holds and who waits for each semaphore of a recorded program.

use super::notes::{Cause, Note};
use super::script::Script;
use super::state::State;
use super::{Operator, Trainspotting};
use crate::playback::Widget;
use crate::scene::Trouble;
use crate::words::train_name;

impl Trainspotting {
    pub(super) fn script(&self) -> Option<&Script> {
        let Operator::Script(script) = &self.layout.operator else { return None };
        Some(script)
    }

    /// The note that the script has come to.
    pub(super) fn note(&self, state: &State) -> Option<&Note> {
        self.script()?.note_at(state.cue.0 as usize)
    }

    pub(super) fn tell_note(&self, state: &State) -> String {
        match self.note(state) {
            Some(Note { thread, deed, object, place, .. }) => {
                format!("{thread} {deed} {object} at {place}")
            }
            None => "The controller has no more to say".to_owned(),
        }
    }

    /// The last note so far about each semaphore or lock, by name.
    fn latest_notes(&self, state: &State) -> Vec<&Note> {
        let mut latest: Vec<&Note> = Vec::new();
        for note in self.script().iter().flat_map(|it| it.notes_before(state.cue.0 as usize)) {
            match latest.binary_search_by(|it| it.object.cmp(&note.object)) {
                Ok(index) => latest[index] = note,
                Err(index) => latest.insert(index, note),
            }
        }
        latest
    }

    /// What a train's thread waits for, and what it holds.
    pub(super) fn noted(&self, state: &State, train: usize) -> (Option<String>, Vec<&String>) {
        let (name, notes) = (train_name(train), self.latest_notes(state));
        let is_among = |names: &str| names.split(", ").any(|it| it == name);
        let wait = notes.iter().find(|it| is_among(&it.waiters)).map(|it| match &*it.holders {
            "" => format!("waits for {}", it.object),
            holders => format!("waits for {}, held by {holders}", it.object),
        });
        (wait, notes.iter().filter(|it| is_among(&it.holders)).map(|it| &it.object).collect())
    }

    pub(super) fn semaphore_panel(&self, state: &State) -> Vec<Widget> {
        let last = (state.cue.0 as usize).checked_sub(1).filter(|_| state.cue.1 == 0);
        let last = last.and_then(|index| self.script()?.note_at(index));
        let row = |note: &Note| {
            let parts =
                [("", &note.remark), ("held by ", &note.holders), ("awaited by ", &note.waiters)];
            let parts = parts.iter().filter(|(_, text)| !text.is_empty());
            let parts: Vec<String> = parts.map(|(label, text)| format!("{label}{text}")).collect();
            let value = if parts.is_empty() { "free".to_owned() } else { parts.join("; ") };
            (note.object.clone(), value, last.is_some_and(|it| it.object == note.object))
        };
        let rows: Vec<_> = self.latest_notes(state).into_iter().map(row).collect();
        vec![match rows.is_empty() {
            true => Widget::Note("The program has no semaphore or lock yet.".into()),
            false => Widget::Values("Semaphores and locks".into(), rows),
        }]
    }

    /// What the program was doing, if its run ends here for this cause.
    pub(super) fn account(&self, state: &State, cause: Cause) -> Option<&str> {
        let ending = self.script()?.ending().filter(|ending| ending.cause == cause)?;
        self.cue(state).is_none().then_some(&ending.account)
    }

    pub(super) fn exception(&self, state: &State) -> Option<Trouble> {
        Some(Trouble::new("Exception", self.account(state, Cause::Exception)?))
    }
}
