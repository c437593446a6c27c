//! The page as HTML. Each file draws one panel from the app's state, and changes nothing.

mod charts;
mod choices;
mod claims;
mod controls;
mod diagnostic;
mod editor;
mod facts;
mod grid;
mod header;
mod help;
mod intro;
mod log;
mod messages;
mod my_designs;
mod odds;
mod page;
mod panes;
mod present;
mod run_notes;
mod scroller;
mod settings;
mod stage;
mod tabs;
mod tools;
mod verdicts;
mod widgets;

pub use self::page::page;
pub use self::tabs::scroll_to_current_step;
