//! Which train is which.

use super::layout::Step;

/// The net does not tell trains apart, so playback does.
#[derive(Clone, Default)]
pub struct Roster {
    /// For each section, the number of its train and the step that brought it.
    pub(super) trains: Vec<Option<(usize, Step)>>,
    pub(super) added: usize,
}

impl Roster {
    pub(super) fn name_on(&self, section: u8) -> String {
        self.trains[usize::from(section)].map_or("A train".to_owned(), |(id, _)| train_name(id))
    }
}

/// Numbers go round, as reporting numbers do, so that they fit on a train.
pub(super) fn train_name(id: usize) -> String {
    crate::words::train_name(id % 99)
}
