//! The designs in IndexedDB. Each change is one transaction, so tabs cannot come between each other.

use std::cell::RefCell;
use std::rc::Rc;

use idb::builder::{DatabaseBuilder, ObjectStoreBuilder};
use idb::{Error, KeyPath, ObjectStore, Transaction, TransactionMode};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;

use super::change::Change;
use super::design::{Designs, SavedDesign};

const DESIGNS: &str = "designs";
/// Changes under way that local storage has no room for.
const JOURNAL: &str = "journal";

/// What is now stored under some ids.
pub type Records = Vec<(String, Option<SavedDesign>)>;
/// Changes that have still to be made, by their keys in the journal.
pub type Unfinished = Vec<(String, Change)>;

#[derive(Clone, Default)]
pub struct Database(Rc<RefCell<Option<Rc<idb::Database>>>>);

impl Database {
    pub async fn load(&self) -> Result<(Designs, Unfinished), Error> {
        let transaction = self.begin(TransactionMode::ReadOnly).await?;
        let records = transaction.object_store(DESIGNS)?.get_all(None, None)?.await?;
        let entries = transaction.object_store(JOURNAL)?.get_all(None, None)?.await?;
        let entries = entries.into_iter().filter_map(|e| serde_wasm_bindgen::from_value(e).ok());
        let designs = records.into_iter().map(decode).map(|design| (design.id.clone(), design));
        Ok((designs.collect(), entries.collect()))
    }

    pub async fn read(&self, id: String) -> Result<Records, Error> {
        let store = self.begin(TransactionMode::ReadOnly).await?.object_store(DESIGNS)?;
        let design = get(&store, &id).await?;
        Ok(vec![(id, design)])
    }

    /// Makes a change, and takes these keys out of the journal.
    pub async fn write(&self, change: &Change, keys: &[String]) -> Result<Records, Error> {
        let transaction = self.begin(TransactionMode::ReadWrite).await?;
        let store = transaction.object_store(DESIGNS)?;
        let mut before = Designs::new();
        for id in change.ids() {
            before.extend(get(&store, id).await?.map(|design| (id.to_owned(), design)));
        }
        let mut after = before.clone();
        change.apply(&mut after);
        for id in change.ids().into_iter().filter(|&id| before.get(id) != after.get(id)) {
            match after.get(id) {
                Some(design) => drop(store.put(&encode(design)?, None)?.await?),
                None => store.delete(JsValue::from(id))?.await?,
            }
        }
        remove_notes(&transaction, keys).await?;
        if transaction.await?.is_aborted() {
            return Err(Error::DomExceptionNotFound);
        }
        Ok(change.ids().into_iter().map(|id| (id.to_owned(), after.remove(id))).collect())
    }

    /// Notes a change without waiting for any answer, which a closing page would not get.
    pub fn note(&self, key: &str, change: &Change) -> Option<()> {
        let connection = self.0.borrow().clone()?;
        let transaction = connection.transaction(&[JOURNAL], TransactionMode::ReadWrite).ok()?;
        let store = transaction.object_store(JOURNAL).ok()?;
        store.put(&encode(&(key, change)).ok()?, Some(&key.into())).ok()?;
        transaction.commit().ok().map(drop)
    }

    pub async fn forget(&self, keys: &[String]) -> Result<(), Error> {
        remove_notes(&self.begin(TransactionMode::ReadWrite).await?, keys).await
    }

    /// Connects again if the browser has closed the connection.
    async fn begin(&self, mode: TransactionMode) -> Result<Transaction, Error> {
        let begin = |connection: &idb::Database| connection.transaction(&[DESIGNS, JOURNAL], mode);
        if let Some(Ok(transaction)) = self.0.borrow().as_deref().map(begin) {
            return Ok(transaction);
        }
        let designs = ObjectStoreBuilder::new(DESIGNS).key_path(Some(KeyPath::new_single("id")));
        let mut connection = DatabaseBuilder::new("trackside")
            .version(1)
            .add_object_store(designs)
            .add_object_store(ObjectStoreBuilder::new(JOURNAL))
            .build()
            .await?;
        // An old tab must not keep a newer release from upgrading the database.
        connection.on_version_change(|event| {
            event.target().inspect(|db| db.unchecked_ref::<web_sys::IdbDatabase>().close());
        });
        connection.forget_callbacks();
        let transaction = begin(&connection);
        self.0.replace(Some(Rc::new(connection)));
        transaction
    }
}

/// Asks the browser not to clear the site's data when it runs short of room.
pub async fn ask_to_persist() {
    // Plain HTTP has no storage manager.
    let manager = web_sys::window().map(|window| window.navigator().storage());
    if let Some(Ok(answer)) = manager.filter(|it| !it.is_undefined()).map(|it| it.persist()) {
        drop(JsFuture::from(answer).await);
    }
}

async fn get(store: &ObjectStore, id: &str) -> Result<Option<SavedDesign>, Error> {
    Ok(store.get(JsValue::from(id))?.await?.map(decode))
}

async fn remove_notes(transaction: &Transaction, keys: &[String]) -> Result<(), Error> {
    for key in keys {
        transaction.object_store(JOURNAL)?.delete(JsValue::from(key))?.await?;
    }
    Ok(())
}

fn encode(value: &impl serde::Serialize) -> Result<JsValue, Error> {
    serde_wasm_bindgen::to_value(value).map_err(|error| Error::UpdateFailed(error.into()))
}

/// A record of an unknown shape is listed too, with all of it as its text.
fn decode(record: JsValue) -> SavedDesign {
    serde_wasm_bindgen::from_value(record.clone()).unwrap_or_else(|_| {
        let text = |value: Option<JsValue>| value.and_then(|v| v.as_string()).unwrap_or_default();
        SavedDesign {
            id: text(js_sys::Reflect::get(&record, &"id".into()).ok()),
            name: "Unreadable design".to_owned(),
            scenario: text(js_sys::JSON::stringify(&record).ok().map(Into::into)).into(),
            ..SavedDesign::default()
        }
    })
}
