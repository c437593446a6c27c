//! How the user likes the page: its theme, and the sizes of its panes.

use js_sys::JSON;
use serde::{Deserialize, Serialize};

use super::local;

const KEY: &str = "trackside/preferences";

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// Without one, the page follows the system.
    pub is_dark: Option<bool>,
    pub was_welcomed: bool,
    pub panes: Panes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pane {
    Design,
    Track,
    Charts,
    Verdicts,
    Choices,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Panes {
    /// The share of the workbench that a pane has been given, in per cent.
    shares: Vec<(Pane, f64)>,
    folded: Vec<Pane>,
    pub enlarged: Option<Pane>,
}

impl Preferences {
    pub fn load() -> Self {
        let stored = local::get(KEY).and_then(|text| JSON::parse(&text).ok());
        stored.and_then(|stored| serde_wasm_bindgen::from_value(stored).ok()).unwrap_or_default()
    }

    pub fn store(&self) {
        let value = serde_wasm_bindgen::to_value(self).unwrap_or_default();
        if let Ok(text) = JSON::stringify(&value) {
            local::set(KEY, &String::from(text));
        }
    }
}

impl Panes {
    pub const SHARES: std::ops::RangeInclusive<f64> = 12.0..=80.0;

    pub fn share(&self, pane: Pane) -> Option<f64> {
        self.shares.iter().find(|(each, _)| *each == pane).map(|(_, share)| *share)
    }

    /// Without a share, it gets its standard size again.
    pub fn resize(&mut self, pane: Pane, share: Option<f64>) {
        self.shares.retain(|(each, _)| *each != pane);
        self.shares
            .extend(share.map(|it| (pane, it.clamp(*Self::SHARES.start(), *Self::SHARES.end()))));
    }

    pub fn is_folded(&self, pane: Pane) -> bool {
        self.folded.contains(&pane) && self.enlarged != Some(pane)
    }

    pub fn fold(&mut self, pane: Pane, folds: bool) {
        self.folded.retain(|each| *each != pane);
        self.folded.extend(folds.then_some(pane));
        self.enlarged.take_if(|enlarged| folds && *enlarged == pane);
    }

    /// Brings a pane into view.
    pub fn reveal(&mut self, pane: Pane) {
        self.fold(pane, false);
        self.enlarged.take_if(|enlarged| *enlarged != pane);
    }
}
