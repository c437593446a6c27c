//! The first way in for files.

use trackside_checker::Diagnostic;

use super::{Problem, Result};
use crate::catalogue::DESIGNS;
use crate::design::{Design, File, Reader};
use crate::files;
pub use crate::files::MAX_FILE_BYTES;
use crate::scenario::Scenario;

pub type Opened = (Scenario, Vec<String>);

pub fn check_size(bytes: u64) -> Result<()> {
    Ok(files::check_size(bytes)?)
}

pub fn decode(bytes: &[u8]) -> Result<String> {
    Ok(files::decode(bytes)?)
}

pub fn open(name: &str, bytes: &[u8]) -> Result<Opened> {
    open_together(&[(name, bytes)])
}

pub fn open_together(files: &[(&str, &[u8])]) -> Result<Opened> {
    opened(files::open(files, DESIGNS), files.len())
}

/// What one reader makes of some files, each as its name and its text.
pub(super) fn read(
    design: &'static Design,
    reader: &Reader,
    files: &[(&str, &str)],
) -> Result<Opened> {
    let files: Vec<File> = files.iter().map(|&(name, text)| File::new(name, text)).collect();
    opened(files::Opened::read(design, reader, &files), files.len())
}

/// A problem named its file only if there were several.
fn opened(read: Result<files::Opened, Diagnostic>, files: usize) -> Result<Opened> {
    match read {
        Ok(opened) => Ok((opened.scenario, opened.notices)),
        Err(it) if files == 1 => {
            Err(Problem { setting: None, line: it.line(), message: it.sentences() })
        }
        Err(mistake) => Err(mistake.into()),
    }
}
