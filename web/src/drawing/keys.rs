//! What the keys do on the editor's canvas.

use trackside_core::diagram::Key;
use trackside_core::scene::Vec2;
use yew::prelude::*;

pub const HELP: &str = "Arrows move the cursor, and with Shift the selection. Enter clicks, and N goes to the next item. \
                        A tool’s underlined letter chooses it.";

pub fn command(event: &KeyboardEvent) -> Option<Key> {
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
