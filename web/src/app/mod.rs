//! The page's state, and what each message does to it. It knows nothing of how it is drawn.

mod claiming;
mod course;
mod design;
mod editing;
mod findings;
mod history;
mod jobs;
mod listeners;
mod looking;
mod message;
mod my_designs;
mod navigation;
mod opening;
mod playing;
mod saving;
mod sharing;
mod state;
mod tools;
mod transport;
mod update;

pub use self::claiming::CLAIM_BOX;
pub use self::design::Field;
pub use self::findings::{Asked, Heading, Progress};
pub use self::message::{
    Ask, Claim, Edit, Look, Manage, Menu, Msg, Play, RowMode, Sender, Study, Tab, Work,
};
pub use self::state::{App, Banner, Course};
pub use self::tools::grip;
