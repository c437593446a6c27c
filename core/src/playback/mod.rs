//! Stepping, running and replaying. A model that is [`Playable`] gets a [`Player`], which is all
//! that the page and the commands see of it.

mod claims;
mod diagnosis;
mod dot;
mod history;
mod model_player;
mod narration;
mod odds;
mod panel;
mod playable;
mod player;
mod run;
mod stages;
mod staging;
mod tools;
mod trial;
mod view;

pub use self::claims::{FactValue, Paraphrase};
pub(crate) use self::claims::{check_in_two, for_all};
pub use self::history::MAX_STEPS;
pub(crate) use self::model_player::ModelPlayer;
pub use self::model_player::player;
pub use self::panel::{Action, Button, CellKind, Edit, Grid, Tone, Widget};
pub use self::playable::{Export, Moment, Playable};
pub use self::player::Player;
pub use self::run::{Choice, LastChance, Run, Told};
pub(crate) use self::stages::check_in_stages;
pub use self::tools::{Answer, Gesture, Grip, Job, Question, Tools};
pub use self::trial::{Odds, Tally, Trial};
pub use self::view::{Analysis, Chart, View};
pub use crate::charts::Entry;
