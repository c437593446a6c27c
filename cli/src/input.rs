//! What a command works on: a preset, a link or files, with some settings changed.

use std::collections::{HashSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::files::{self, Opened};
use trackside_core::playback::Player;
use trackside_core::scenario::LINK_PREFIX;
use trackside_core::words::listed;

use crate::files::{bytes, shown};
use crate::notices::Notices;

/// Far more than belong together, and few enough to hold in memory.
const MAX_FILES: usize = 64;

#[derive(clap::Args)]
pub struct Input {
    #[arg(required = true, help = help())]
    input: Vec<PathBuf>,
    /// Change a setting. VALUE is TOML, and a bare word is a string.
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
}

/// A model that is ready to run.
pub struct Built {
    pub scenario: Scenario,
    pub player: Box<dyn Player>,
    pub notices: Notices,
}

/// The designs say which kinds of file there are.
fn help() -> String {
    let readers = || DESIGNS.iter().flat_map(|design| design.readers);
    let kinds = listed(["a scenario"].into_iter().chain(readers().map(|it| it.what)), "or");
    let several = listed(readers().filter_map(|reader| reader.several), "or");
    format!(
        "A preset, a share link, or a file: {kinds}. Give {several} together, or as their folder"
    )
}

impl Input {
    /// Builds the model, and prints its notices.
    pub fn build(&self) -> Result<Built> {
        let mut notices = Notices::default();
        let mut opened = self.open(&mut notices)?;
        for assignment in &self.set {
            opened.scenario.apply(assignment)?;
        }
        let player = opened.build()?;
        notices.add(opened.scenario.notices(&*player));
        Ok(Built { scenario: opened.scenario, player, notices })
    }

    fn open(&self, notices: &mut Notices) -> Result<Opened> {
        let word = match &self.input[..] {
            [word] if !word.exists() => word,
            paths => return read(paths, notices),
        };
        let name = word.to_string_lossy();
        let scenario = if name.contains(LINK_PREFIX) {
            Scenario::read_link(&name, DESIGNS).map_err(|mistake| match mistake.line() {
                Some(_) => mistake.in_file("the link's scenario"),
                None => mistake,
            })?
        } else {
            Scenario::preset(&name, DESIGNS).map_err(|mistake| match word.extension() {
                Some(_) => anyhow!("There is no file {}.", shown(word)),
                None => mistake.into(),
            })?
        };
        Ok(scenario.into())
    }
}

/// Reads a file of any kind, or files that belong together. A folder stands for the files in it,
/// and a file brings those that it includes.
pub fn read(paths: &[PathBuf], notices: &mut Notices) -> Result<Opened> {
    let (mut files, mut seen) = (Vec::new(), HashSet::new());
    for path in paths {
        ensure!(path.exists(), "There is no file {}.", shown(path));
        let folder = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
        let mut open = VecDeque::from(if path.is_dir() {
            files_in(path, notices)?
        } else {
            vec![path.clone()]
        });
        while let Some(path) = open.pop_front() {
            if !seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                continue;
            }
            let content = bytes(&path).with_context(|| shown(&path))?;
            let needed =
                files::needs(&content, DESIGNS).into_iter().map(|name| path.with_file_name(name));
            open.extend(needed.filter(|needed| is_inside(needed, folder)));
            files.push((shown(&path), content));
            ensure!(files.len() <= MAX_FILES, "That is more than the limit of {MAX_FILES} files.");
        }
    }
    let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    let opened = files::open(&files, DESIGNS)?;
    notices.add(&opened.notices);
    Ok(opened)
}

/// A teacher checks other people's files, so an `#include` must not reach the teacher's own.
fn is_inside(file: &Path, folder: &Path) -> bool {
    let (file, folder) = (file.canonicalize(), Path::new(".").join(folder).canonicalize());
    file.ok()
        .zip(folder.ok())
        .is_some_and(|(file, folder)| file.starts_with(folder) && file.is_file())
}

/// In the order of their names, and without hidden files or editors' backups.
fn files_in(folder: &Path, notices: &mut Notices) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| shown(folder))? {
        let entry = entry.with_context(|| shown(folder))?;
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        match path.is_file() {
            _ if name.starts_with('.') || name.ends_with('~') => {}
            true => files.push(path),
            false => notices.add([format!("{} is not a file, and was left out.", shown(&path))]),
        }
    }
    ensure!(!files.is_empty(), "There is no file in the folder {}.", shown(folder));
    files.sort();
    Ok(files)
}
