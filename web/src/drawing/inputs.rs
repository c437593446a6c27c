//! What the diagram editor is given, and what it is told.

use std::cell::RefCell;
use std::rc::Rc;

use trackside_core::Player;
use trackside_core::diagram::{Change, Key, Tool};
use trackside_core::scene::{Point, Theme, Vec2};
use yew::prelude::*;

#[derive(Properties)]
pub struct Props {
    pub player: Rc<RefCell<Box<dyn Player>>>,
    /// Changes whenever the diagram may have.
    pub revision: u32,
    pub theme: Theme,
    /// With the number of the sheet.
    pub on_change: Callback<(usize, Vec<Change>)>,
    pub on_tool: Callback<Tool>,
    /// They stand at the end of the toolbar.
    pub buttons: Html,
}

impl Props {
    pub fn tools(&self) -> impl Iterator<Item = Tool> + use<> {
        let own = self.player.borrow().drawable().map(|it| it.tools()).unwrap_or_default();
        [Tool::SELECT].into_iter().chain(own.iter().copied())
    }
}

impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

pub enum Msg {
    Frame,
    Resized,
    Pointer(PointerEvent),
    DoubleClick(Point),
    KeyDown(KeyboardEvent),
    Command(Key),
    Take(Tool),
    Sheet(usize),
    Pan(Vec2),
    Zoom(f64, Option<Point>),
    Fit,
    /// The field of this index has another value.
    Typed(usize, String),
    /// Whether what was typed is to count, and whether the canvas gets the focus.
    Close(bool, bool),
}
