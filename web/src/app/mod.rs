//! The page's state, and what each message does to it. It knows nothing of how it is drawn.

mod course;
mod design;
mod editing;
mod jobs;
mod listeners;
mod message;
mod my_designs;
mod navigation;
mod opening;
mod playing;
mod saving;
mod sharing;
mod state;
mod tab;
mod transport;
mod update;

pub use self::design::{Cells, Field, Progress};
pub use self::editing::{grip, onward};
pub use self::message::{Ask, Edit, Look, Manage, Menu, Msg, Play, RowMode, Sender, Study, Work};
pub use self::state::{App, Banner, Course};
pub use self::tab::Tab;
