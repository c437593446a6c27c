//! "My designs" as this tab knows them: what is stored, with the changes on their way laid over it.

use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{BroadcastChannel, MessageEvent};
use yew::Callback;

use super::change::Change;
use super::database::{Database, Records, Unfinished, ask_to_persist};
use super::design::{Designs, SavedDesign, new_id};
use super::{journal, version1};

/// An answer from the database or from another tab, for [`Library::receive`].
pub enum Event {
    Loaded(Option<(Designs, Unfinished)>),
    /// The change with this key is stored, or could not be.
    Written(String, Option<Records>),
    /// Another tab has changed the design with this id.
    Announced(String),
    Read(Records),
}

/// A change that the database does not have yet.
struct Pending {
    /// Keys sort in the order in which their changes must be made.
    key: String,
    change: Rc<Change>,
    /// Where it, or an earlier save that it has absorbed, stands in a journal.
    journal_keys: Vec<String>,
    /// It would outlast the page.
    is_journaled: bool,
    /// It was made in this tab, and not found in a journal.
    is_own: bool,
    is_due: bool,
    has_failed: bool,
}

pub struct Library {
    /// Without it nothing outlasts the page, and that is meant.
    database: Option<Database>,
    is_unreadable: bool,
    stored: Designs,
    pending: Vec<Pending>,
    designs: Designs,
    /// The ids and the spare ids of saves that were found in a journal.
    recovered: Vec<(String, String)>,
    is_writing: bool,
    tab: String,
    count: u32,
    other_tabs: Option<(BroadcastChannel, EventListener)>,
    on_event: Callback<Event>,
}

impl Library {
    pub fn new(is_lasting: bool, on_event: Callback<Event>) -> Self {
        let channel = is_lasting.then(|| BroadcastChannel::new("trackside").ok()).flatten();
        let other_tabs = channel.map(|channel| {
            let on_event = on_event.clone();
            let listener = EventListener::new(&channel, "message", move |event| {
                let id = event.unchecked_ref::<MessageEvent>().data().as_string();
                on_event.emit(Event::Announced(id.unwrap_or_default()));
            });
            (channel, listener)
        });
        Self {
            database: is_lasting.then(Database::default),
            is_unreadable: false,
            stored: Designs::new(),
            pending: Vec::new(),
            designs: Designs::new(),
            recovered: Vec::new(),
            is_writing: false,
            tab: new_id(),
            count: 0,
            other_tabs,
            on_event,
        }
    }

    /// Reads everything, with what closed tabs and version 1 have left.
    pub fn load(&self) {
        self.spawn(async |database| Event::Loaded(database.load().await.ok()));
    }

    pub fn get(&self, id: &str) -> Option<&SavedDesign> {
        self.designs.get(id)
    }

    /// The deleted designs or the others, with the last changed first.
    pub fn list(&self, are_deleted: bool) -> Vec<&SavedDesign> {
        let mut list: Vec<_> =
            self.designs.values().filter(|design| design.is_deleted == are_deleted).collect();
        list.sort_by(|a, b| b.changed.total_cmp(&a.changed));
        list
    }

    pub fn of_model(&self, model: &str) -> Vec<&SavedDesign> {
        self.list(false).into_iter().filter(|design| design.model == model).collect()
    }

    /// The name, with a number if another of the model's designs has it.
    pub fn free_name(&self, model: &str, name: &str) -> String {
        let designs = self.of_model(model);
        let mut names = [name.to_owned()].into_iter().chain((2..).map(|n| format!("{name} ({n})")));
        names.find(|name| designs.iter().all(|other| other.name != *name)).unwrap_or_default()
    }

    /// Where a design's last edit before a reload went, if another tab had been quicker.
    pub fn recovered_fork(&self, id: &str) -> Option<&SavedDesign> {
        self.recovered.iter().filter(|ids| ids.0 == id).find_map(|ids| self.get(&ids.1))
    }

    pub fn is_unreadable(&self) -> bool {
        self.is_unreadable
    }

    /// If the database has refused some work, whether the journal holds all of that.
    pub fn failure(&self) -> Option<bool> {
        let work = || self.pending.iter().filter(|each| each.change.is_work());
        work().any(|each| each.has_failed).then(|| work().all(|each| each.is_journaled))
    }

    pub fn submit(&mut self, mut change: Change) {
        let Some(database) = self.database.clone() else { return change.apply(&mut self.designs) };
        let dropped = if let Change::Erase { id } = &change { self.forget(id) } else { Vec::new() };
        if self.count == 0 {
            spawn_local(ask_to_persist());
        }
        let mut key = self.new_key();
        let (mut place, mut journal_keys, mut has_failed) = (self.pending.len(), dropped, false);
        // A save stands in for the one before, or a broken database would fill the journal.
        if let Change::Save(save) = &mut change
            && let Some(index) =
                self.pending.iter().rposition(|each| each.change.ids()[0] == save.design.id)
            && let Pending { is_own: true, change: earlier, .. } = &self.pending[index]
            && let Change::Save(earlier) = &**earlier
            && earlier.spare_id == save.spare_id
        {
            save.absorb(earlier);
            let earlier = self.pending.remove(index);
            key =
                format!("{}+{:09}", earlier.key.split('+').next().unwrap_or_default(), self.count);
            (place, journal_keys, has_failed) = (index, earlier.journal_keys, earlier.has_failed);
        }
        let is_journaled = journal::write(&key, &change);
        if is_journaled {
            journal_keys.retain(|key| !journal::remove(key));
        }
        if is_journaled || (change.is_work() && database.note(&key, &change).is_some()) {
            journal_keys.push(key.clone());
        }
        let change = Rc::new(change);
        let pending = Pending {
            key,
            change,
            journal_keys,
            is_journaled,
            is_own: true,
            is_due: true,
            has_failed,
        };
        self.pending.insert(place, pending);
        self.retry();
    }

    pub fn retry(&mut self) {
        self.pending.iter_mut().for_each(|each| each.is_due = true);
        self.proceed();
    }

    /// Does what can still be done as the page closes. Returns whether all work is sure to last.
    pub fn secure(&mut self) -> bool {
        let mut is_sure = true;
        for each in self.pending.iter_mut().filter(|each| !each.is_journaled) {
            is_sure &= !each.change.is_work();
            let note = |database: &Database| database.note(&each.key, &each.change);
            if !each.journal_keys.contains(&each.key)
                && self.database.as_ref().and_then(note).is_some()
            {
                each.journal_keys.push(each.key.clone());
            }
        }
        is_sure
    }

    pub fn receive(&mut self, event: Event) {
        match event {
            Event::Loaded(loaded) => {
                self.is_unreadable = loaded.is_none();
                let (stored, unfinished) = loaded.unwrap_or((self.stored.clone(), Vec::new()));
                self.stored = stored;
                self.recover(unfinished);
            }
            Event::Written(key, records) => self.finish(&key, records),
            Event::Announced(id) => {
                self.spawn(async |database| {
                    Event::Read(database.read(id).await.unwrap_or_default())
                });
            }
            Event::Read(records) => self.take_in(records),
        }
        self.proceed();
    }

    fn new_key(&mut self) -> String {
        self.count += 1;
        format!("{:015}-{}-{:09}", js_sys::Date::now() as u64, self.tab, self.count)
    }

    /// Drops all that would bring an erased design back, or wait in its way for room.
    /// Returns where that stands in the journals.
    fn forget(&mut self, id: &str) -> Vec<String> {
        version1::erase(id);
        let is_about_it = |each: &mut Pending| {
            let ids = each.change.ids();
            ids[0] == id && !ids[1..].iter().any(|&fork| self.designs.contains_key(fork))
        };
        self.pending.extract_if(.., is_about_it).flat_map(|each| each.journal_keys).collect()
    }

    fn recover(&mut self, mut found: Unfinished) {
        found.extend(journal::read());
        let unmigrated = version1::designs().filter(|design| !self.stored.contains_key(&design.id));
        // These keys sort before all others.
        found.extend(unmigrated.map(|design| (format!("-{}", design.id), Change::Migrate(design))));
        for (key, change) in found {
            if key.contains(&self.tab) || self.pending.iter().any(|each| each.key == key) {
                continue;
            }
            if let Change::Save(save) = &change {
                self.recovered.push((save.design.id.clone(), save.spare_id.clone()));
            }
            self.pending.push(Pending {
                journal_keys: vec![key.clone()],
                key,
                change: Rc::new(change),
                is_journaled: true,
                is_own: false,
                is_due: true,
                has_failed: false,
            });
        }
        self.pending.sort_by(|a, b| a.key.cmp(&b.key));
    }

    fn finish(&mut self, key: &str, records: Option<Records>) {
        self.is_writing = false;
        let index = self.pending.iter().position(|each| each.key == key);
        let Some(records) = records else {
            if let Some(each) = index.map(|index| &mut self.pending[index]) {
                (each.is_due, each.has_failed) = (false, true);
            }
            return;
        };
        if let Some(done) = index.map(|index| self.pending.remove(index)) {
            done.journal_keys.iter().for_each(|key| _ = journal::remove(key));
            // The database's own journal may have been written while the change was under way.
            if !done.is_journaled && done.journal_keys.contains(&done.key) {
                self.spawn(async move |database| {
                    drop(database.forget(&done.journal_keys).await);
                    Event::Read(Vec::new())
                });
            }
        }
        if let Some((channel, _)) = &self.other_tabs {
            records.iter().for_each(|(id, _)| drop(channel.post_message(&id.into())));
        }
        self.take_in(records);
    }

    fn take_in(&mut self, records: Records) {
        for (id, design) in records {
            match design {
                Some(design) => self.stored.insert(id, design),
                None => self.stored.remove(&id),
            };
        }
    }

    /// Lays the pending changes over what is stored, and starts to write the next.
    fn proceed(&mut self) {
        self.designs = self.stored.clone();
        self.pending.iter().for_each(|each| each.change.apply(&mut self.designs));
        // One design that does not fit must not hold up the others.
        let mut held_up = Vec::new();
        let next = self.pending.iter().find(|each| {
            let ids = each.change.ids();
            let is_free = each.is_due && !ids.iter().any(|id| held_up.contains(id));
            held_up.extend(ids);
            is_free
        });
        if let Some(next) = next.filter(|_| !self.is_writing) {
            let (key, change, keys) =
                (next.key.clone(), next.change.clone(), next.journal_keys.clone());
            self.spawn(async move |database| {
                Event::Written(key, database.write(&change, &keys).await.ok())
            });
            self.is_writing = true;
        }
    }

    fn spawn(&self, task: impl AsyncFnOnce(Database) -> Event + 'static) {
        if let Some(database) = self.database.clone() {
            let on_event = self.on_event.clone();
            spawn_local(async move { on_event.emit(task(database).await) });
        }
    }
}
