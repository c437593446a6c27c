//! The diagram editor on the page: its canvas, its buttons, and the fields of what is selected.

mod component;
mod form;
mod inputs;
mod keys;
mod toolbar;
mod window;

pub use self::component::Drawing;
