//! Changes to how things are shown.

use super::message::{Look, Menu};
use super::state::App;
use crate::browser;
use crate::storage::Panes;

impl App {
    pub(super) fn look(&mut self, look: Look) {
        let (edits_picture, panes) = (self.edits_picture(), &mut self.preferences.panes);
        match look {
            Look::Tab(tab) => {
                self.tab = tab;
                self.pick_out(Vec::new());
            }
            Look::Tool(tool) => (self.tool, self.transport.refusal) = (tool, None),
            Look::Part(part) => {
                self.part = part;
                self.transport.redraw();
            }
            Look::Hints(are_shown) => self.shows_hints = are_shown,
            Look::Menu(menu) => self.show_menu(menu),
            Look::Dismiss => self.banner = None,
            Look::Editing(is_editing) => self.set_editing(is_editing),
            Look::Present(is_presenting) => self.present(is_presenting),
            Look::Escape if self.menu.is_some() => self.show_menu(None),
            Look::Escape if self.is_presenting => self.present(false),
            Look::Escape if edits_picture => self.set_editing(false),
            Look::Escape => panes.enlarged = None,
            Look::Resize(pane, share) => panes.resize(pane, share),
            Look::Fold(pane, folds) => panes.fold(pane, folds),
            Look::Enlarge(pane) => panes.enlarged = pane,
            Look::Reveal(pane) => panes.reveal(pane),
            Look::StandardPanes => *panes = Panes::default(),
            Look::Welcomed => self.preferences.was_welcomed = true,
            Look::Dark(is_dark) => {
                self.preferences.is_dark = is_dark;
                self.theme = browser::apply_theme(is_dark);
            }
            Look::ChartWidth(width) => self.chart_width = width,
            Look::Window => {
                self.theme = browser::apply_theme(self.preferences.is_dark);
                self.fit_picture();
            }
        }
    }

    pub(super) fn fit_picture(&mut self) {
        if self.design.fit(browser::is_narrow()) {
            self.transport.redraw();
        }
    }

    fn show_menu(&mut self, menu: Option<Menu>) {
        if let Some(open) = self.menu.filter(|_| browser::has_focus_in(".popup")) {
            browser::focus(open.opener());
        }
        (self.menu, self.row_mode) = (menu, None);
        if menu == Some(Menu::MyDesigns) {
            self.finish_work();
            // A tab that has closed may have left its last edit in the journal.
            self.library.load();
        }
    }

    fn set_editing(&mut self, is_editing: bool) {
        (self.is_editing, self.transport.refusal) = (is_editing, None);
        self.design.pending.clear();
        self.transport.pause();
        self.transport.redraw();
    }

    fn present(&mut self, is_presenting: bool) {
        self.finish_work();
        self.set_editing(false);
        (self.is_presenting, self.menu) = (is_presenting, None);
        browser::fill_screen(is_presenting);
    }
}
