//! The changes that can be made to the stored designs. Making one twice does no harm.

use serde::{Deserialize, Serialize};

use super::design::{Designs, SavedDesign};

#[derive(Clone, Serialize, Deserialize)]
pub enum Change {
    Save(Save),
    /// Adds a design from version 1 of storage, unless it has been added.
    Migrate(SavedDesign),
    Rename {
        id: String,
        name: String,
    },
    SetDeleted {
        id: String,
        is_deleted: bool,
    },
    Erase {
        id: String,
    },
}

/// A compare-and-swap: a tab overwrites only what it has seen.
#[derive(Clone, Serialize, Deserialize)]
pub struct Save {
    pub design: SavedDesign,
    /// The contents that it may overwrite.
    pub replaces: Vec<String>,
    /// Where it goes if another tab has stored something else.
    pub spare_id: String,
    /// If not, only the run has changed, and that is not worth a second design.
    pub is_edit: bool,
}

impl Change {
    /// The design that it is about, then any other that it may touch.
    pub fn ids(&self) -> Vec<&str> {
        match self {
            Self::Save(save) => vec![&save.design.id, &save.spare_id],
            Self::Migrate(SavedDesign { id, .. })
            | Self::Rename { id, .. }
            | Self::SetDeleted { id, .. }
            | Self::Erase { id } => vec![id],
        }
    }

    /// Whether the user would miss it. What is migrated also stays where it was.
    pub fn is_work(&self) -> bool {
        !matches!(self, Self::Migrate(_) | Self::Save(Save { is_edit: false, .. }))
    }

    pub fn apply(&self, designs: &mut Designs) {
        match self {
            Self::Save(save) => save.apply(designs),
            Self::Migrate(design) => {
                designs.entry(design.id.clone()).or_insert_with(|| design.clone());
            }
            Self::Rename { id, name } => {
                if let Some(design) = designs.get_mut(id) {
                    design.name.clone_from(name);
                }
            }
            Self::SetDeleted { id, is_deleted } => {
                if let Some(design) = designs.get_mut(id) {
                    design.is_deleted = *is_deleted;
                }
            }
            Self::Erase { id } => drop(designs.remove(id)),
        }
    }
}

impl Save {
    /// Makes this do the job of an earlier save from the same tab as well.
    pub fn absorb(&mut self, earlier: &Self) {
        self.replaces.retain(|content| !earlier.replaces.contains(content));
        self.replaces.extend_from_slice(&earlier.replaces);
        self.is_edit |= earlier.is_edit;
    }

    fn apply(&self, designs: &mut Designs) {
        let new = self.design.clone();
        let is_forked = designs.contains_key(&self.spare_id);
        let design = match designs.get(if is_forked { &self.spare_id } else { &new.id }) {
            Some(old) if old.content == new.content => SavedDesign {
                scenario: new.scenario,
                is_deleted: old.is_deleted && !self.is_edit,
                ..old.clone()
            },
            _ if !self.is_edit => return,
            None => new,
            Some(old) if self.replaces.contains(&old.content) => {
                SavedDesign { id: old.id.clone(), name: old.name.clone(), ..new }
            }
            // The fork has moved on, so this save has been made before.
            Some(_) if is_forked => return,
            Some(old) => {
                let name = format!("{} (second version)", old.name);
                SavedDesign { id: self.spare_id.clone(), name, ..new }
            }
        };
        designs.insert(design.id.clone(), design);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn save(tab: &str, from: &str, to: &str) -> Change {
        Change::Save(Save {
            design: SavedDesign { id: "d".into(), content: to.into(), ..SavedDesign::default() },
            replaces: vec![from.into()],
            spare_id: tab.into(),
            is_edit: from != to,
        })
    }

    /// The designs that are not deleted, as `id=content`.
    fn after(changes: &[Change]) -> Vec<String> {
        let mut designs = Designs::new();
        save("first", "", "0").apply(&mut designs);
        changes.iter().for_each(|change| change.apply(&mut designs));
        let listed = designs.values().filter(|design| !design.is_deleted);
        listed.map(|design| format!("{}={}", design.id, design.content)).collect()
    }

    #[test]
    fn a_second_writer_forks_once_and_goes_on_in_its_fork() {
        let (a, b) = (save("a", "0", "1"), save("b", "0", "2"));
        let changes = [a.clone(), b.clone(), b.clone(), save("b", "2", "3"), b, a];
        assert_eq!(after(&changes), ["b=3", "d=1"]);
    }

    #[test]
    fn a_run_on_older_settings_neither_overwrites_nor_forks() {
        assert_eq!(after(&[save("a", "0", "1"), save("b", "0", "0")]), ["d=1"]);
    }

    #[test]
    fn an_edit_brings_a_removed_design_back_and_a_run_does_not() {
        let id = || "d".to_owned();
        for removal in
            [Change::SetDeleted { id: id(), is_deleted: true }, Change::Erase { id: id() }]
        {
            assert_eq!(after(&[removal.clone(), save("a", "0", "1")]), ["d=1"]);
            assert_eq!(after(&[removal, save("a", "0", "0")]), [""; 0]);
        }
    }
}
