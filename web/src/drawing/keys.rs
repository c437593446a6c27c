//! What the keys do on the editor's canvas.

use trackside_core::diagram::{Key, Tool};
use trackside_core::scene::Vec2;
use yew::prelude::*;

use super::{Drawing, Msg};

pub const HELP: &str = "Arrows move the cursor, and with Shift the selection. Enter clicks, and N goes to the next item. \
                        A tool’s underlined letter chooses it.";

fn command(event: &KeyboardEvent) -> Option<Key> {
    let (key, is_shifted) = (event.key().to_lowercase(), event.shift_key());
    let arrow =
        |x, y| if is_shifted { Key::Nudge(Vec2::new(x, y)) } else { Key::Cursor(Vec2::new(x, y)) };
    Some(match (&*key, event.ctrl_key() || event.meta_key()) {
        ("a", true) => Key::SelectAll,
        ("c", true) => Key::Copy,
        ("x", true) => Key::Cut,
        ("v", true) => Key::Paste,
        (_, true) => return None,
        ("arrowleft", _) => arrow(-1.0, 0.0),
        ("arrowright", _) => arrow(1.0, 0.0),
        ("arrowup", _) => arrow(0.0, -1.0),
        ("arrowdown", _) => arrow(0.0, 1.0),
        ("enter", _) => Key::Enter(is_shifted),
        (" ", _) => Key::Toggle,
        ("n", _) => Key::Next(is_shifted),
        ("b", _) => Key::Bend,
        ("f2", _) => Key::Open,
        ("delete" | "backspace", _) => Key::Delete,
        _ => return None,
    })
}

impl Drawing {
    /// A key that means nothing here is left to the page.
    pub(super) fn press(&mut self, ctx: &Context<Self>, event: &KeyboardEvent) {
        let is_bare = !(event.ctrl_key() || event.meta_key());
        let tool = self
            .tools(ctx)
            .find(|tool| is_bare && event.key().to_lowercase().chars().eq([tool.key]));
        match (tool, command(event)) {
            _ if event.alt_key() => return,
            (Some(tool), _) => ctx.link().send_message(Msg::Take(tool)),
            (_, Some(key)) => {
                if matches!(key, Key::Cursor(_) | Key::Next(_) | Key::Enter(_) | Key::Toggle) {
                    self.editor.start_keyboard(self.window.unwrap_or_default().view());
                }
                self.obey(ctx, key);
            }
            _ if event.key() == "Escape" && self.editor.cancel() => {}
            _ => return,
        }
        event.prevent_default();
    }

    pub(super) fn tools(&self, ctx: &Context<Self>) -> impl Iterator<Item = Tool> + use<> {
        let own = ctx.props().player.borrow().drawable().map(|it| it.tools()).unwrap_or_default();
        [Tool::SELECT].into_iter().chain(own.iter().copied())
    }
}
