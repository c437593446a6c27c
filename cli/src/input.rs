//! What a command works on: a preset, a link or files, with some settings changed.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use trackside_core::scenario::LINK_PREFIX;
use trackside_core::words::listed;
use trackside_core::{Playback, Scenario, catalogue, import};

use crate::files::{bytes, shown};

/// Far more than belong together, and few enough to hold in memory.
const MAX_FILES: usize = 64;

#[derive(clap::Args)]
pub struct Input {
    /// A preset, a share link, or a file: scenario, PNML, map, recording or route table. The
    /// route files T1, T2, … may be given together, or as their folder.
    #[arg(required = true)]
    input: Vec<PathBuf>,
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
        let names = || listed(self.input.iter().map(|path| shown(path)), "and");
        let playback = scenario.open().with_context(names)?;
        playback.notices().iter().for_each(|notice| print_notice(notice));
        Ok((scenario, playback))
    }

    fn scenario(&self) -> Result<Scenario> {
        let word = match &self.input[..] {
            [word] if !word.exists() => word,
            paths => return read(paths),
        };
        let name = word.to_string_lossy();
        if name.contains(LINK_PREFIX) {
            return Ok(Scenario::from_link(&name)?);
        }
        catalogue::preset(&name).map_err(|problem| match word.extension() {
            Some(_) => anyhow!("There is no file {}.", shown(word)),
            None => problem.into(),
        })
    }
}

/// Reads a file of any kind, or files that belong together, and prints the notices. A folder
/// stands for the files in it.
pub fn read(paths: &[PathBuf]) -> Result<Scenario> {
    let mut files = Vec::new();
    for path in paths {
        ensure!(path.exists(), "There is no file {}.", shown(path));
        let paths = if path.is_dir() { files_in(path)? } else { vec![path.clone()] };
        for path in paths {
            files.push((shown(&path), bytes(&path).with_context(|| shown(&path))?));
            ensure!(files.len() <= MAX_FILES, "That is more than the limit of {MAX_FILES} files.");
        }
    }
    let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    let (scenario, notices) = match files[..] {
        [(name, _)] => import::open_together(&files).with_context(|| name.to_owned())?,
        _ => import::open_together(&files)?,
    };
    notices.iter().for_each(|notice| print_notice(notice));
    Ok(scenario)
}

/// In the order of their names, and without hidden files or editors' backups.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| shown(folder))? {
        let entry = entry.with_context(|| shown(folder))?;
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        match path.is_file() {
            _ if name.starts_with('.') || name.ends_with('~') => {}
            true => files.push(path),
            false => print_notice(&format!("{} is not a file, and was left out.", shown(&path))),
        }
    }
    ensure!(!files.is_empty(), "There is no file in the folder {}.", shown(folder));
    files.sort();
    Ok(files)
}

fn print_notice(notice: &str) {
    eprintln!("notice: {notice}");
}
