//! What the page asks of the browser. Any of it may be missing, and the page carries on.

pub mod address;
pub mod editor;
pub mod files;
mod window;

pub use self::window::*;
