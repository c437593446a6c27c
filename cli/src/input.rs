//! What a command works on: a preset or a file, with some settings changed.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use trackside_core::scenario::LINK_PREFIX;
use trackside_core::{Playback, Scenario, catalogue, etcs, import};

use crate::files::{bytes, shown};

#[derive(clap::Args)]
pub struct Input {
    /// A preset, a share link, or a file: scenario, PNML, map, recording or route table.
    input: PathBuf,
    /// Change a setting. VALUE is TOML, and a bare word is a string.
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
}

impl Input {
    /// Builds the model, and prints its notices.
    pub fn open(&self) -> Result<(Scenario, Box<dyn Playback>)> {
        let mut scenario = self.scenario()?;
        for assignment in &self.set {
            scenario.assign(assignment)?;
        }
        let playback = scenario.open().with_context(|| shown(&self.input))?;
        playback.notices().iter().for_each(|notice| print_notice(notice));
        Ok((scenario, playback))
    }

    fn scenario(&self) -> Result<Scenario> {
        let name = self.input.to_string_lossy();
        if self.input.exists() {
            return read(&self.input);
        }
        if name.contains(LINK_PREFIX) {
            return Ok(Scenario::from_link(&name)?);
        }
        catalogue::preset(&name).map_err(|problem| match self.input.extension() {
            Some(_) => anyhow!("There is no file {}.", shown(&self.input)),
            None => problem.into(),
        })
    }
}

/// Reads a file of any kind, and prints its notices.
pub fn read(path: &Path) -> Result<Scenario> {
    let read = || -> Result<_> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Ok(import::open(&name, &bytes(path)?)?)
    };
    let (scenario, notices) = read().with_context(|| shown(path))?;
    notices.iter().for_each(|notice| print_notice(notice));
    Ok(scenario)
}

/// Reads files that each hold the route of the train for which they are named.
pub fn read_routes(paths: &[PathBuf]) -> Result<Scenario> {
    let text = |path: &Path| -> Result<_> { Ok(import::decode(&bytes(path)?)?) };
    let file = |path: &PathBuf| Ok((shown(path), text(path).with_context(|| shown(path))?));
    let files = paths.iter().map(file).collect::<Result<Vec<_>>>()?;
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    let (scenario, notices) = etcs::open_routes(&files)?;
    notices.iter().for_each(|notice| print_notice(notice));
    Ok(scenario)
}

fn print_notice(notice: &str) {
    eprintln!("notice: {notice}");
}
