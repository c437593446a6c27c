//! The keyboard: a cursor that stands in for the pointer, and commands for the selection.

use super::{Editor, GRID, Outcome, snapped};
use crate::diagram::{Change, Drawable, Item, Use};
use crate::scene::{Point, Rect, Vec2};

/// The cursor moves this far at a time.
const STRIDE: f64 = 4.0 * GRID;

/// A command that a key or a button gives.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Key {
    /// The cursor goes one stride this way.
    Cursor(Vec2),
    /// The selection goes one line of the grid this way.
    Nudge(Vec2),
    /// The cursor goes to the next item, or with `true` to the one before.
    Next(bool),
    /// A click at the cursor, perhaps with Shift. With nothing to add, it opens what is there.
    Enter(bool),
    /// What is at the cursor joins the selection, or leaves it.
    Toggle,
    /// The selected edge gets a corner at the cursor, or loses the one that is there.
    Bend,
    /// The fields of the selected item are shown.
    Open,
    /// Everything is selected.
    SelectAll,
    /// The selection is removed.
    Delete,
    /// The selection is kept for pasting.
    Copy,
    /// Both of those.
    Cut,
    /// What was copied is added beside its original.
    Paste,
}

impl Editor {
    /// Shows the keyboard's cursor: where the pointer has left it, or else in the middle of the view.
    pub fn start_keyboard(&mut self, view: Rect) {
        if !std::mem::replace(&mut self.has_keyboard, true) {
            let is_known = self.cursor != Point::ZERO && view.contains(self.cursor);
            self.cursor = snapped(if is_known { self.cursor } else { view.center() });
        }
    }

    /// Carries out a command on a sheet of a design.
    pub fn obey(&mut self, key: Key, design: &dyn Drawable, sheet: usize) -> Outcome {
        let here = self.item_at(self.cursor, 4.0);
        match (key, &self.selection[..]) {
            (Key::Cursor(way), _) => self.cursor = snapped(self.cursor + way * STRIDE),
            (Key::Nudge(way), _) => {
                self.cursor += way * GRID;
                return self.commit(self.shifted(way * GRID));
            }
            (Key::Next(is_back), _) => self.go_to_next(here, is_back),
            (Key::Enter(is_shifted), _) => {
                let outcome = self.click(self.cursor, 4.0, is_shifted);
                let opens = self.tool.usage == Use::Select
                    || self.tool.usage == Use::Add && matches!(here, Some(Item::Node(_)));
                return here.filter(|_| opens).map_or(outcome, Outcome::Open);
            }
            (Key::Toggle, _) => here.into_iter().for_each(|item| self.select(item, true)),
            (Key::Bend, &[Item::Edge(edge)]) => {
                let mut bends = self.diagram.edges[edge].bends.clone();
                match self.corner_at(self.cursor, STRIDE / 2.0).filter(|it| it.0 == edge) {
                    Some((_, corner)) => _ = bends.remove(corner),
                    None => {
                        bends.insert(self.corners_before(edge, self.cursor), snapped(self.cursor))
                    }
                }
                return self.commit(vec![Change::Bend(edge, bends)]);
            }
            (Key::Open, &[item]) => return Outcome::Open(item),
            (Key::Bend | Key::Open, _) => {}
            (Key::SelectAll, _) => self.selection = self.diagram.items().collect(),
            (Key::Copy, _) => self.copy(design, sheet),
            (Key::Cut | Key::Delete, selection) => {
                let changes = selection.iter().map(|&item| Change::Remove(item)).collect();
                if key == Key::Cut {
                    self.copy(design, sheet);
                }
                return self.change(changes, Vec::new());
            }
            (Key::Paste, _) => return self.paste(),
        }
        Outcome::Nothing
    }

    /// Only the tool that selects stops at edges, and selects on the way.
    fn go_to_next(&mut self, here: Option<Item>, is_back: bool) {
        let selects = self.tool.usage == Use::Select;
        let count = self.diagram.nodes.len() + if selects { self.diagram.edges.len() } else { 0 };
        // Another edge may cross this one's middle.
        let selected =
            self.selection.iter().copied().find(|&it| self.area(it).contains(self.cursor));
        let at = self.diagram.items().take(count).position(|it| Some(it) == selected.or(here));
        let next = match at {
            Some(at) => (at + if is_back { count - 1 } else { 1 }) % count,
            None if is_back => count.saturating_sub(1),
            None => 0,
        };
        if let Some(item) = self.diagram.items().nth(next) {
            self.cursor = self.area(item).center();
            if selects && self.selection.len() <= 1 {
                self.select(item, false);
            }
        }
    }
}
