//! What the browser keeps: the user's designs, and the place at which each model was left.

mod change;
mod database;
mod design;
mod journal;
mod library;
mod local;
mod places;
mod preferences;
mod version1;

pub use self::change::{Change, Save};
pub use self::design::{Drafts, SavedDesign, fingerprint, new_id, with_drafts};
pub use self::library::{Event, Library};
pub use self::places::Places;
pub use self::preferences::{Pane, Panes, Preferences};
