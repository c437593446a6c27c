//! Naming, copying, exporting and deleting the user's designs.

use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::words::printable;

use super::message::Manage;
use super::state::App;
use crate::browser;
use crate::storage::{Change, Save, SavedDesign, new_id, with_drafts};

impl App {
    pub(super) fn manage(&mut self, manage: Manage) {
        self.finish_work();
        if !matches!(manage, Manage::Copy(_) | Manage::Export(_)) {
            // The control that has the focus is about to go.
            browser::focus("my-designs");
        }
        self.row_mode = None;
        match manage {
            Manage::Begin(id, mode) => self.row_mode = Some((id, mode)),
            Manage::Rename(id, name) if !name.trim().is_empty() => {
                self.library.submit(Change::Rename { id, name: printable(name.trim()) });
            }
            Manage::Cancel | Manage::Rename(..) => {}
            Manage::Copy(id) => self.copy(&id),
            Manage::Export(id) => self.export_saved(&id),
            Manage::Delete(id) => {
                if self.design.saved.as_ref().is_some_and(|saved| saved.id == id) {
                    let first = self.design.scenario.model().preset_names().next();
                    self.go(&first.unwrap_or_default());
                }
                self.library.submit(Change::SetDeleted { id, is_deleted: true });
            }
            Manage::Restore(id) => {
                self.library.submit(Change::SetDeleted { id, is_deleted: false })
            }
            Manage::Erase(id) => self.library.submit(Change::Erase { id }),
            Manage::Retry => self.library.retry(),
        }
    }

    fn copy(&mut self, id: &str) {
        let Some(original) = self.library.get(id) else { return };
        let design = SavedDesign {
            id: new_id(),
            name: self.library.free_name(&original.model, &format!("{} (copy)", original.name)),
            origin: String::new(),
            changed: js_sys::Date::now(),
            ..original.clone()
        };
        let save = Save { design, replaces: Vec::new(), spare_id: new_id(), is_edit: true };
        self.library.submit(Change::Save(save));
    }

    /// What cannot be read goes out as it is.
    fn export_saved(&mut self, id: &str) {
        let Some(saved) = self.library.get(id).cloned() else { return };
        let named = Scenario::read(&saved.scenario, DESIGNS).map(|mut scenario| {
            scenario.title.clone_from(&saved.name);
            scenario.to_toml()
        });
        let file = with_drafts(named.as_deref().unwrap_or(&saved.scenario), &saved.drafts);
        self.download(&format!("{}.toml", saved.name.trim_end_matches(".toml")), &file);
    }
}
