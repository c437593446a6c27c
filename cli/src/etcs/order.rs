//! What the command line asks for.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use trackside_core::Scenario;
use trackside_core::railways::etcs::{DESIGN, Etcs};
use trackside_core::words::quoted;

use super::Args;
use crate::files::shown;
use crate::input;
use crate::notices::Notices;

/// How a train gets its next segment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Etcs1 { lock: bool },
    Etcs2,
}

impl Args {
    pub(super) fn mode(&self) -> Result<Mode> {
        Ok(match self.mode.to_uppercase().as_str() {
            "ETCS1" if self.is_rbc() => bail!("ETCS1 has no RBC. Write ETCS2 RBC."),
            "ETCS1" if self.avoid => bail!("--avoid needs the RBC, which only ETCS2 has."),
            "ETCS1" => Mode::Etcs1 { lock: !self.no_lock },
            "ETCS2" if self.no_lock => bail!("--no-lock is for ETCS1. The RBC reads no files."),
            "ETCS2" if self.is_rbc() && self.record.is_some() => {
                bail!("Give --record to the command that starts the trains.")
            }
            "ETCS2" => Mode::Etcs2,
            _ => bail!("There is no mode {}. Choose ETCS1 or ETCS2.", quoted(&self.mode)),
        })
    }

    pub(super) fn is_rbc(&self) -> bool {
        self.map.iter().any(|word| means_rbc(word))
    }

    /// The words that name the map.
    pub(super) fn map_words(&self) -> Vec<PathBuf> {
        self.map.iter().filter(|word| !means_rbc(word)).cloned().collect()
    }

    /// The model that the processes follow: the map's routes, in the mode of this command.
    pub(super) fn scenario(&self) -> Result<Scenario> {
        let mut scenario = Scenario::of(&DESIGN);
        let words = self.map_words();
        let is_map =
            matches!(&words[..], [word] if scenario.change("map", &word.to_string_lossy()).is_ok());
        if !is_map {
            scenario.change("routes", &routes_in(&words)?.join("\n"))?;
        }
        scenario.change("mode", &self.mode)?;
        scenario.change("lock", &(self.mode()? == Mode::Etcs1 { lock: true }).to_string())?;
        scenario.change("avoidance", &self.avoid.to_string())?;
        Ok(scenario)
    }
}

fn means_rbc(word: &Path) -> bool {
    word.as_os_str().eq_ignore_ascii_case("RBC")
}

fn routes_in(files: &[PathBuf]) -> Result<Vec<String>> {
    const MAPS: &str = "Give MAPPA1, MAPPA2 or a route file.";
    if let Some(missing) = files.iter().find(|file| !file.exists()) {
        bail!("There is no map or file {}. {MAPS}", shown(missing));
    }
    if files.is_empty() {
        bail!("The map is missing. {MAPS}");
    }
    let mut opened = input::read(files, &mut Notices::default())?;
    if *opened.scenario.model() != DESIGN {
        bail!("That file is for the model “{}”. {MAPS}", opened.scenario.model().name);
    }
    // Only the routes count. Building them gives a mistake its place in the file.
    opened.scenario.run = None;
    opened.build()?;
    Ok(Etcs::of(opened.scenario.values())?.routes())
}
