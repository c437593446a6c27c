//! The page as HTML. Each file draws one panel from the app's state, and changes nothing.

mod charts;
mod choices;
mod controls;
mod diagnostic;
mod grid;
mod header;
mod intro;
mod log;
mod messages;
mod my_designs;
mod page;
mod scroller;
mod settings;
mod stage;
mod tabs;
mod tools;
mod verdicts;
mod widgets;

pub use self::page::page;
pub use self::tabs::scroll_to_current_step;
