//! A value for each setting of a design.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use toml::{Table, Value};
use trackside_checker::{Diagnostic, Result, refuse};

use super::setting::{CLAIMS, Kind, Setting, typed};
use crate::words::{listed, quoted};

/// A valid value for each setting of a design.
#[derive(Clone, Debug)]
pub struct Settings {
    design: &'static str,
    declared: &'static [Setting],
    values: Table,
    /// What each text has been [parsed](Settings::parsed) into. Copies share it.
    parsed: BTreeMap<&'static str, Arc<OnceLock<ByteBuf>>>,
}

/// Settings on their way to or from a worker: each one's text, and what it was parsed into.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SentSettings(Vec<(String, Option<ByteBuf>)>);

impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        self.design == other.design && self.values == other.values
    }
}

impl Settings {
    pub(super) fn defaults(design: &'static str, declared: &'static [Setting]) -> Self {
        let default = |setting: &Setting| {
            Some((setting.name.to_owned(), setting.accept(&setting.default.into()).ok()?))
        };
        let parsed = declared.iter().map(|setting| (setting.name, Arc::default())).collect();
        Self {
            design,
            declared,
            values: declared.iter().chain([&CLAIMS]).filter_map(default).collect(),
            parsed,
        }
    }

    fn all(&self) -> impl Iterator<Item = &'static Setting> + use<> {
        self.declared.iter().chain([&CLAIMS])
    }

    /// A setting's value as a user would type it.
    pub fn get(&self, name: &str) -> String {
        self.values.get(name).map(typed).unwrap_or_default()
    }

    /// Changes a setting to what a user typed, and says whether that made a difference.
    pub fn set(&mut self, key: &str, text: &str) -> Result<bool> {
        self.set_value(key, &text.into())
    }

    /// The settings as a model's own type, whose fields have their names.
    pub fn to<T: DeserializeOwned>(&self) -> Result<T> {
        let mut own = self.values.clone();
        own.remove(CLAIMS.name);
        own.try_into().map_err(|error| Diagnostic::new(error.message()))
    }

    /// One setting as a model's own type.
    pub fn one<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        let value = self.values.get(name).cloned().unwrap_or_else(|| "".into());
        value.try_into().map_err(|error| Diagnostic::new(error.message()))
    }

    /// What `parse` makes of a setting's text. The result is kept until the text changes, and is
    /// sent along to other threads, so a big file is parsed only once.
    pub fn parsed<T: Serialize + DeserializeOwned>(
        &self,
        name: &'static str,
        parse: impl FnOnce(&str) -> Result<T>,
    ) -> Result<T> {
        let kept = self.parsed.get(name);
        if let Some(value) = kept.and_then(|kept| postcard::from_bytes(kept.get()?).ok()) {
            return Ok(value);
        }
        let value = parse(&self.get(name)).map_err(|mistake| mistake.in_setting(name))?;
        if let (Some(kept), Ok(bytes)) = (kept, postcard::to_allocvec(&value)) {
            kept.get_or_init(|| bytes.into());
        }
        Ok(value)
    }

    pub(crate) fn value(&self, name: &str) -> Option<&Value> {
        self.values.get(name)
    }

    pub(crate) fn set_value(&mut self, key: &str, value: &Value) -> Result<bool> {
        let Some(setting) = self.all().find(|setting| setting.is_called(key)) else {
            let names = listed(self.all().map(|setting| setting.name), "or");
            refuse!("{} has no setting {}.", self.design, quoted(key); "Choose from {names}.");
        };
        let value = setting.accept(value)?;
        let is_new = self.values.get(setting.name) != Some(&value);
        if is_new {
            self.values.insert(setting.name.to_owned(), value);
            self.parsed.insert(setting.name, Arc::default());
        }
        Ok(is_new)
    }

    pub(crate) fn send(&self) -> SentSettings {
        let sent = |setting: &Setting| {
            let text = match self.values.get(setting.name) {
                Some(lines @ Value::Array(_)) if setting.kind == Kind::Lines => lines.to_string(),
                _ => self.get(setting.name),
            };
            (text, self.parsed.get(setting.name).and_then(|kept| kept.get().cloned()))
        };
        SentSettings(self.all().map(sent).collect())
    }

    pub(crate) fn receive(&mut self, sent: SentSettings) -> Result<()> {
        for (setting, (text, parsed)) in self.all().zip(sent.0) {
            let lines = (setting.kind == Kind::Lines).then(|| text.parse().ok()).flatten();
            self.set_value(setting.name, &lines.unwrap_or(Value::String(text)))?;
            self.parsed.extend(parsed.map(|bytes| (setting.name, Arc::new(bytes.into()))));
        }
        Ok(())
    }
}
