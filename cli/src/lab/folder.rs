//! The files of a student's folder. It is only ever read.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, bail};
use trackside_core::checker::Diagnostic;

use crate::files::shown;

const MOST_ENTRIES: usize = 20_000;
/// A bigger file is no map or source, and is not copied.
const LARGEST_FILE: u64 = 2 << 20;
const MOST_COPIED_BYTES: u64 = 100 << 20;

pub struct Folder {
    pub given: PathBuf,
    /// The same, or its parent if it is the course's `src`, beside which the map is.
    root: PathBuf,
    /// Each starts with the root. The shallowest come first.
    pub files: Vec<PathBuf>,
}

impl Folder {
    pub fn read(given: &Path) -> Result<Self> {
        let hint = "Give the folder that holds one solution and its map.";
        if !fs::metadata(given).with_context(|| shown(given))?.is_dir() {
            bail!(Diagnostic::new(format!("{} is not a folder.", shown(given))).with_hint(hint));
        }
        let whole = given.canonicalize()?;
        let parent = whole.parent().filter(|_| whole.ends_with("src"));
        let mut files = parent.map_or(Vec::new(), |it| entries(it).unwrap_or_default());
        let mut open =
            entries(if parent.is_some() { &whole } else { given }).with_context(|| shown(given))?;
        for _ in 0..MOST_ENTRIES {
            let Some(path) = open.pop() else { break };
            // A link to a folder could lead in a circle.
            match path.is_dir() && !path.is_symlink() {
                true => open.extend(entries(&path).unwrap_or_default()),
                false => files.push(path),
            }
        }
        if !open.is_empty() {
            let mistake = format!("{} holds more than {MOST_ENTRIES} files.", shown(given));
            bail!(Diagnostic::new(mistake).with_hint(hint));
        }
        files.retain(|path| size(path).is_some_and(|size| size <= LARGEST_FILE));
        files.sort_by_cached_key(|path| (path.components().count(), path.clone()));
        Ok(Self { given: given.into(), root: parent.unwrap_or(given).into(), files })
    }

    /// How a file is named to the user.
    pub fn relative<'p>(&self, file: &'p Path) -> &'p Path {
        file.strip_prefix(&self.root).unwrap_or(file)
    }

    /// A solution runs in a copy, where it can read its map and write its logs.
    pub fn copy_to(&self, copy: &Path) -> io::Result<()> {
        fs::create_dir_all(copy)?;
        let mut room = MOST_COPIED_BYTES;
        for file in &self.files {
            let Some(left) = size(file).and_then(|size| room.checked_sub(size)) else { continue };
            // What cannot be read here could not be read by the solution either.
            let Ok(bytes) = fs::read(file) else { continue };
            write(&copy.join(self.relative(file)), &bytes)?;
            room = left;
        }
        Ok(())
    }
}

/// Writes a file, and makes its folder first.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, bytes)
}

/// Only of a plain file. To read a pipe could take for ever.
fn size(path: &Path) -> Option<u64> {
    fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|about| about.len())
}

/// Without what is hidden, and without the course's package, which ours replaces.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.') && name != "TSim" && name != "__MACOSX" {
            paths.push(entry.path());
        }
    }
    Ok(paths)
}
